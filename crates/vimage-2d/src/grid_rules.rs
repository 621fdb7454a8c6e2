//! Rules typed as small grids of letters, as the editor of Venter (2021) had them.

use std::collections::BTreeMap;

use fca_core::escape::visible;

use crate::{Layer, Length, Rect, Rule, Unit};

/// A rule of more squares is better drawn in a layout editor.
const MOST_SQUARES: usize = 1 << 16;

/// In all the rules of a text, where a square counts once for each of its layers and at least once.
const MOST_SQUARES_IN_ALL: usize = 1 << 20;

/// A text that is no set of rules.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct GridError {
    line: usize,
    cause: String,
}

/// A rule whose rows are being read.
#[derive(Default)]
struct Grid {
    name: String,
    line: usize,
    /// The columns' widths, and the rows' heights from the top.
    sizes: [Vec<Length>; 2],
    /// For each square its layers, or `None` for any.
    rows: Vec<Vec<Option<Vec<Layer>>>>,
    empty: Vec<Layer>,
}

impl Rule {
    /// The rules of a text, sorted by name, with coordinates in `unit`: the layout's.
    ///
    /// `rule` starts one. `columns` and `rows` give the sizes of its grid, from the left and from the
    /// top, or one size for all. In the grid, `.` is empty, `?` is anything, and a letter is the layers
    /// that an earlier line has given it. `empty` names further layers that must have nothing in the
    /// window. A `#` starts a comment, but in a rule's name only if it is a word of its own.
    ///
    /// ```
    /// use vimage_2d::{Rect, Rule, Unit};
    ///
    /// let text = "m = 68/20 \n rule gap \n columns 100 200 140 200 100 \n rows 0.1um \n ..... \n .m.m. \n .....";
    /// assert_eq!(Rule::from_grids(text, Unit::NANOMETRE)?[0].window(), Rect::new(0, 0, 740, 300));
    /// # Ok::<(), vimage_2d::GridError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first line that is wrong.
    pub fn from_grids(text: &str, unit: Unit) -> Result<Vec<Self>, GridError> {
        let rule = |it: &Grid| {
            it.to_rule(unit).map_err(|cause| GridError {
                line: it.line,
                cause,
            })
        };
        grids(text)?.iter().map(rule).collect()
    }

    /// The layers that [those rules](Self::from_grids) compare, in order, for reading the layout that gives their unit.
    ///
    /// # Errors
    ///
    /// The first line that is wrong.
    pub fn layers_of_grids(text: &str) -> Result<Vec<Layer>, GridError> {
        let mut layers = std::collections::BTreeSet::new();
        for grid in grids(text)? {
            layers.extend(
                grid.rows
                    .into_iter()
                    .flatten()
                    .flatten()
                    .flatten()
                    .chain(grid.empty),
            );
        }
        Ok(layers.into_iter().collect())
    }
}

/// Sorted by name.
fn grids(text: &str) -> Result<Vec<Grid>, GridError> {
    let (mut letters, mut grids) = (BTreeMap::new(), Vec::new());
    let mut squares_left = MOST_SQUARES_IN_ALL;
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    for (line, text) in (1..).zip(text.split(['\n', '\r'])) {
        read_line(text, line, &mut letters, &mut grids, &mut squares_left)
            .map_err(|cause| GridError { line, cause })?;
    }
    grids.sort_by(|a, b| a.name.cmp(&b.name));
    if let Some([_, twin]) = grids.windows(2).find(|pair| pair[0].name == pair[1].name) {
        return Err(GridError {
            line: twin.line,
            cause: format!("a second rule is named '{}'", visible(&twin.name)),
        });
    }
    if grids.is_empty() {
        return Err(GridError {
            line: 1,
            cause: "no line starts a rule, as `rule NAME` does".into(),
        });
    }
    Ok(grids)
}

fn read_line(
    text: &str,
    line: usize,
    letters: &mut BTreeMap<char, Vec<Layer>>,
    grids: &mut Vec<Grid>,
    squares_left: &mut usize,
) -> Result<(), String> {
    let words = |text| {
        str::split(text, |it: char| {
            it.is_whitespace() || it == ',' || it == ';'
        })
        .filter(|it| !it.is_empty())
    };
    let layers = |text| match words(text)
        .map(str::parse)
        .collect::<Result<Vec<Layer>, _>>()
    {
        Ok(layers) if !layers.is_empty() => Ok(layers),
        _ => Err("expected layers, such as 68/20".to_owned()),
    };
    let is_drawn = |row: &str| {
        row.contains('#') && row.contains('.') && row.chars().all(|it| "#.? \t".contains(it))
    };
    let names_hash = (text.split_once('='))
        .is_some_and(|(letter, given)| letter.trim() == "#" && layers(given).is_ok());
    if is_drawn(text) || names_hash {
        return Err("# starts a comment; draw with a letter".into());
    }
    let mut spend = |squares: usize| {
        *squares_left = squares_left.checked_sub(squares).ok_or_else(|| {
            format!("the rules pass the limit of {MOST_SQUARES_IN_ALL} squares, counted once for each layer")
        })?;
        Ok::<_, String>(())
    };
    let whole = text.trim();
    let text = whole.split('#').next().unwrap_or_default().trim();
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    let name = name_in(&whole[word.len()..]);
    let word = word.trim_end_matches(':').to_ascii_lowercase();
    if let Some((letter, given)) = text.split_once('=').filter(|_| word != "rule") {
        let letter = letter
            .trim()
            .parse::<char>()
            .ok()
            .filter(|it| !".?".contains(*it));
        letters.insert(letter.ok_or("one letter stands before =")?, layers(given)?);
        return Ok(());
    }
    match (word.as_str(), grids.last_mut()) {
        ("", _) => {}
        ("rule", _) if name.is_empty() => return Err("the rule has no name".into()),
        ("rule", _) => grids.push(Grid {
            name: name.into(),
            line,
            ..Grid::default()
        }),
        (_, None) => {
            return Err(
                "not GDSII or OASIS, and a text of rules starts with `m = 68/20` or `rule NAME`"
                    .into(),
            );
        }
        ("columns" | "rows", Some(grid)) => {
            let sizes = &mut grid.sizes[usize::from(word == "rows")];
            sizes.extend(Length::parse_all(words(rest)).map_err(|it| it.to_string())?);
            check_units(words(rest))?;
        }
        ("empty", Some(grid)) => {
            spend(words(rest).count())?;
            grid.empty.extend(layers(rest)?);
        }
        (_, Some(grid)) => {
            let square = |letter| match letter {
                '.' => Ok(Some(Vec::new())),
                '?' => Ok(None),
                _ => letters.get(&letter).cloned().map(Some).ok_or_else(|| {
                    let letter = letter.escape_debug();
                    format!(
                        "'{letter}' has no layers; put a line such as `{letter} = 68/20` before it"
                    )
                }),
            };
            if (grid.rows.len() + 1) * words(text).map(|it| it.chars().count()).sum::<usize>()
                > MOST_SQUARES
            {
                return Err(format!("a grid has at most {MOST_SQUARES} squares"));
            }
            for letter in words(text).flat_map(str::chars) {
                spend(letters.get(&letter).map_or(1, Vec::len))?;
            }
            let row = words(text)
                .flat_map(str::chars)
                .map(square)
                .collect::<Result<Vec<_>, _>>()?;
            if let Some(first) = grid.rows.first().filter(|it| it.len() != row.len()) {
                return Err(format!(
                    "the row has {} squares, and the first has {}",
                    row.len(),
                    first.len()
                ));
            }
            grid.rows.push(row);
        }
    }
    Ok(())
}

/// What follows `rule`, up to a comment. People number their rules, as in `rule line #2`.
fn name_in(rest: &str) -> &str {
    let words = rest.split_inclusive(char::is_whitespace);
    let is_comment =
        |word: &str| word.starts_with('#') && word.trim_end().bytes().all(|it| it == b'#');
    let len = words
        .take_while(|word| !is_comment(word))
        .map(str::len)
        .sum();
    rest[..len].trim()
}

/// In `0.1 0.2um` the last unit plainly serves both sizes, but the 100 of `100 0.2um` has two readings.
fn check_units<'a>(sizes: impl Iterator<Item = &'a str> + Clone) -> Result<(), String> {
    let mut bare = sizes.clone().filter(|it| !it.ends_with('m'));
    let ends_in_micrometres = sizes
        .last()
        .is_some_and(|it| it.ends_with('m') && !it.ends_with("nm"));
    match bare.clone().next() {
        Some(first) if ends_in_micrometres && bare.all(|it| it.parse::<i32>().is_ok()) => {
            Err(format!(
                "{first} may be in database units or in micrometres; give every size a unit, or none"
            ))
        }
        _ => Ok(()),
    }
}

impl Grid {
    /// The places of the lines along an axis, in the order of the text.
    fn lines(&self, axis: usize, unit: Unit) -> Result<Vec<i32>, String> {
        let (count, word) = [(self.rows[0].len(), "columns"), (self.rows.len(), "rows")][axis];
        let sizes = &self.sizes[axis];
        if sizes.len() != 1 && sizes.len() != count {
            return Err(format!(
                "the grid has {count} {word}; give `{word}` as many sizes, or one for all"
            ));
        }
        let mut lines = vec![0_i32];
        for (at, size) in sizes.iter().cycle().take(count).enumerate() {
            let size = Some(size.in_units(unit).map_err(|it| it.to_string())?).filter(|&it| it > 0);
            lines.push(
                size.and_then(|it| lines[at].checked_add(it))
                    .ok_or("sizes are above 0, and their sum fits 32 bits")?,
            );
        }
        Ok(lines)
    }

    fn to_rule(&self, unit: Unit) -> Result<Rule, String> {
        if self.rows.first().is_none_or(Vec::is_empty) {
            return Err("the rule has no grid".into());
        }
        let (xs, down) = (self.lines(0, unit)?, self.lines(1, unit)?);
        let height = down[self.rows.len()];
        let mut layers = BTreeMap::from_iter(self.empty.iter().map(|&it| (it, Vec::new())));
        let mut dont_care = Vec::new();
        for (row, ys) in self.rows.iter().zip(down.windows(2)) {
            for (square, xs) in row.iter().zip(xs.windows(2)) {
                let rect = Rect::new(xs[0], height - ys[0], xs[1], height - ys[1]);
                match square {
                    Some(drawn) => drawn
                        .iter()
                        .for_each(|&it| layers.entry(it).or_default().push(rect)),
                    None => dont_care.push(rect),
                }
            }
        }
        if let Some(layer) = self.empty.iter().find(|it| !layers[it].is_empty()) {
            return Err(format!(
                "layer {layer} is to be empty, and the grid draws on it"
            ));
        }
        let window = Rect::new(0, 0, xs[xs.len() - 1], height);
        Rule::from_rects(&self.name, window, &Vec::from_iter(layers), dont_care)
            .map_err(|it| it.to_string())
    }
}
