//! The changes of a searcher's options that may need other tables.

use fca_core::table::NoMemory;

use crate::{
    AddressRange, AddressRangeError, Boundary, Engine, Error, KeywordLimits, KeywordSet, Searcher,
    SearcherBuilder,
};

impl Searcher {
    /// The same searcher with another boundary, as for [whole words](Self::with_whole_words).
    ///
    /// [The host boundary](Boundary::host) has tables of its own, so a change to or from it builds
    /// them anew. That passes over the memory budget, takes the default engine if a forced one
    /// refuses, and leaves a malformed range to match as text.
    /// [`try_with_boundary`](Self::try_with_boundary) reports each of those instead.
    #[must_use]
    pub fn with_boundary(&self, boundary: Boundary) -> Self {
        if boundary.is_host() == self.boundary().is_host() {
            let mut searcher = self.clone();
            searcher.query.set_boundary(boundary);
            return searcher;
        }
        let rebuilt = |engine| self.rebuilt(boundary.clone(), engine, usize::MAX);
        let built = rebuilt(self.engine()).or_else(|_| rebuilt(Engine::default()));
        // The default engine takes any keywords, so only the system's memory can be lacking.
        let mut searcher = built.unwrap_or_else(|_| NoMemory::Refused.abort());
        searcher.query.set_max_memory(self.query.max_memory());
        searcher
    }

    /// As [`with_boundary`](Self::with_boundary), with the checks that a build makes.
    ///
    /// ```
    /// use keysift::{Boundary, Error, Searcher};
    ///
    /// let hosts = Searcher::new(["10.0.0.0/8"])?.try_with_boundary(Boundary::host())?;
    /// assert!(hosts.is_match("from 10.1.2.3"));
    /// let refused = Searcher::new(["10.0.0.0/33"])?.try_with_boundary(Boundary::host());
    /// assert!(matches!(refused, Err(Error::MalformedRange { position: 0, .. })));
    /// # Ok::<(), keysift::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The change is to or from the host boundary, and a range is malformed, the tables do not fit
    /// in memory, or the engine cannot take the keywords.
    pub fn try_with_boundary(&self, boundary: Boundary) -> Result<Self, Error> {
        if boundary.is_host() == self.boundary().is_host() {
            return Ok(self.with_boundary(boundary));
        }
        refuse_malformed_ranges(&boundary, self.keywords(), self.exceptions())?;
        self.rebuilt(boundary, self.engine(), self.query.max_memory())
    }

    /// The same searcher with another engine, built from the keywords unless it is in use already.
    ///
    /// # Errors
    ///
    /// The engine cannot run here or take the keywords.
    pub fn with_engine(&self, engine: Engine) -> Result<Self, Error> {
        match engine.is_served_by(&self.engine()) {
            true => Ok(self.clone()),
            false => self.rebuilt(self.boundary().clone(), engine, self.query.max_memory()),
        }
    }

    fn rebuilt(
        &self,
        boundary: Boundary,
        engine: Engine,
        max_memory: usize,
    ) -> Result<Self, Error> {
        let mut builder = SearcherBuilder::of(self.query.finder.view, self.match_kind(), boundary);
        (builder.engine(engine)).limits(KeywordLimits::default().max_memory(max_memory));
        if let Some(exceptions) = self.exceptions() {
            builder.except(exceptions.clone());
        }
        let mut built = builder.assemble(self.keywords().clone(), None, None)?;
        built.query.set_escaping(self.query.escaping());
        let tags = self.tags.clone();
        Ok(Self { tags, ..built })
    }
}

/// Under the host boundary, the error for the first entry that has a range's form and is none.
pub(super) fn refuse_malformed_ranges(
    boundary: &Boundary,
    keywords: &KeywordSet,
    exceptions: Option<&KeywordSet>,
) -> Result<(), Error> {
    let is_malformed = |entry| AddressRange::of_keyword(entry) == Err(AddressRangeError::Malformed);
    let lists = [keywords].into_iter().chain(exceptions).zip([false, true]);
    for (list, is_exception) in lists.filter(|_| boundary.is_host()) {
        if let Some((position, entry)) = list.iter().enumerate().find(|it| is_malformed(it.1)) {
            return Err(Error::MalformedRange {
                position,
                is_exception,
                text: String::from_utf8_lossy(entry).into(),
            });
        }
    }
    Ok(())
}
