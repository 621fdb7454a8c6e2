//! A scratch folder in which several commands run one after another.

use std::fs;
use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use flate2::Compression;
use tempfile::TempDir;

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub(crate) fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names =
            Vec::from_iter(entries.map(|it| it.unwrap().file_name().into_string().unwrap()));
        names.sort();
        names
    }

    /// `keysift` with these arguments, split at each space. Two spaces hold an empty argument.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_keysift"));
        command.args(line.split(' ')).current_dir(&self.0);
        command.stdin(Stdio::null());
        command
    }

    /// Expects this exit code and output, and one line of message for each part given.
    #[track_caller]
    pub(crate) fn expect(&self, line: &str, code: i32, out: &[u8], messages: &[&str]) -> &Self {
        let output = self.command(line).output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        let context = format!("{line:?} said {said:?}");
        let shown = |bytes: &[u8]| bytes.escape_ascii().to_string();
        assert_eq!(shown(&output.stdout), shown(out), "{context}");
        assert_eq!(output.status.code(), Some(code), "{context}");
        let lines = Vec::from_iter(said.lines().filter(|it| it.starts_with("keysift: ")));
        assert_eq!(lines.len(), messages.len(), "{context}");
        for (line, part) in lines.iter().zip(messages) {
            assert!(line.contains(part), "{context}");
        }
        self
    }

    #[track_caller]
    pub(crate) fn prints(&self, line: &str, out: impl AsRef<[u8]>) -> &Self {
        self.expect(line, 0, out.as_ref(), &[])
    }

    #[track_caller]
    pub(crate) fn fails(&self, line: &str, message: &str) -> &Self {
        self.expect(line, 2, b"", &[message])
    }
}

pub(crate) fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(bytes.as_ref()).unwrap();
    packer.finish().unwrap()
}

pub(crate) fn gunzip(packed: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    (flate2::read::GzDecoder::new(packed).read_to_end(&mut bytes)).unwrap();
    bytes
}

pub(crate) fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    marked.encode_utf16().flat_map(to_bytes).collect()
}

/// The text with each kind of line end in each encoding.
pub(crate) fn ways_to_save(clean: &str) -> impl Iterator<Item = Vec<u8>> {
    ["\n", "\r\n", "\r"].into_iter().flat_map(|line_end| {
        let text = clean.replace('\n', line_end);
        [
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            format!("\u{feff}{text}").into(),
            text.into(),
        ]
    })
}
