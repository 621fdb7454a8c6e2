//! Documents whose text is encoded in a way that keysift does not read. Searched as bytes, they
//! would seem not to hold words that their readers see.

use std::io;

/// Installers and thumbnail caches start so too, and only its name shows such a file to be a document.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
const OLD_OFFICE: [&[u8]; 3] = [b".doc", b".xls", b".ppt"];

#[derive(Debug, thiserror::Error)]
#[error(
    "{0}, whose text keysift does not read; convert it, or give -I to skip it or -a to search its bytes"
)]
pub(super) struct Opaque(&'static str);

impl Opaque {
    /// Refuses a text with this name and these first bytes, if it is such a document.
    pub(super) fn check(name: &[u8], start: &[u8]) -> io::Result<()> {
        let is_named_as_office = || {
            // A brace follows the name of an archive's member.
            let mut endings = name.split(|&byte| byte == b'}');
            let name = endings.rfind(|it| !it.is_empty()).unwrap_or_default();
            (OLD_OFFICE.iter()).any(|it| name.to_ascii_lowercase().ends_with(it))
        };
        if start.starts_with(b"%PDF-") {
            Err(io::Error::other(Self("a PDF")))
        } else if start.starts_with(COMPOUND_FILE) && is_named_as_office() {
            Err(io::Error::other(Self(
                "a document of Office 2003 or earlier",
            )))
        } else {
            Ok(())
        }
    }

    pub(super) fn is_cause_of(error: &io::Error) -> bool {
        error.get_ref().is_some_and(|it| it.is::<Self>())
    }
}
