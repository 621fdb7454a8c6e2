//! What a walk's rules mean for the members of an archive.
//!
//! A member goes by the last rule that matches its name, and otherwise as its archive does. So
//! including `*.zip` takes whole archives, and including `*.log` the logs in them too.

use std::path::Path;

use keysift_io::{Compression, Member};

use super::Walk;

const ARCHIVE_EXTENSIONS: [&str; 6] = ["zip", "tar", "jar", "war", "whl", "apk"];

impl Walk {
    /// Whether the rules select the text of a member of a file, or with `None` of standard input.
    /// A member with no names is the file itself.
    pub fn selects(&self, file: Option<&Path>, member: &Member) -> bool {
        if self.file_rules.is_empty() || !self.enters_archives {
            return true;
        }
        let by_member = member.names().rev().find_map(|name| self.verdict(name));
        let by_file = || match file {
            None => member.names().next().is_none().then_some(true),
            // The walk has admitted any other file, by the part of its path that counts there.
            Some(path) => {
                let whole = path.as_os_str().as_encoded_bytes();
                let name = path.file_name().unwrap_or_default().as_encoded_bytes();
                (!self.may_hold_included(name) || self.verdict(whole) == Some(true)).then_some(true)
            }
        };
        (by_member.or_else(by_file)).unwrap_or(!self.needs_include())
    }

    /// Whether the member is selected, or may be an archive with members that are.
    pub fn opens(&self, file: Option<&Path>, member: &Member) -> bool {
        let name = member.names().next_back().unwrap_or_default();
        let is_in_excluded_directory = self.excluded_directories.iter().any(|glob| {
            let mut folders = name.rsplit(|&byte| byte == b'/').skip(1);
            folders.any(|folder| glob.matches_suffix(folder))
        });
        !is_in_excluded_directory && (self.selects(file, member) || self.may_hold_included(name))
    }

    /// Whether a file that no rule matches is named like an archive. Its content would tell better,
    /// but the rules are there to leave files unopened.
    pub(super) fn may_hold_included(&self, name: &[u8]) -> bool {
        let content = || Compression::content_name(&*String::from_utf8_lossy(name));
        let is_archive = |it: &std::ffi::OsStr| {
            ARCHIVE_EXTENSIONS
                .iter()
                .any(|known| it.eq_ignore_ascii_case(known))
        };
        self.enters_archives
            && content().extension().is_some_and(is_archive)
            && self.verdict(name).is_none()
    }
}
