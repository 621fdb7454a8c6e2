//! A command with its input and expected result, and the one function that checks it.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::io::{Seek, Write};
use std::process::{Command, Output};

/// Unless told otherwise, a case expects no output, no message and exit code 0.
#[derive(Clone, Default)]
pub(crate) struct Case {
    args: Vec<OsString>,
    files: Vec<(&'static str, Vec<u8>)>,
    stdin: Vec<u8>,
    stdout: Vec<u8>,
    message: &'static str,
    code: i32,
}

/// `keysift search` with these arguments, split at spaces.
pub(crate) fn search(args: &str) -> Case {
    let args = args.split(' ').filter(|arg| !arg.is_empty());
    args.fold(Case::default(), Case::arg)
}

impl Case {
    pub(crate) fn arg(mut self, arg: impl AsRef<OsStr>) -> Self {
        self.args.push(arg.as_ref().into());
        self
    }

    pub(crate) fn file(mut self, name: &'static str, content: impl AsRef<[u8]>) -> Self {
        self.files.push((name, content.as_ref().into()));
        self
    }

    pub(crate) fn stdin(mut self, content: impl AsRef<[u8]>) -> Self {
        self.stdin = content.as_ref().into();
        self
    }

    pub(crate) fn prints(mut self, stdout: impl AsRef<[u8]>) -> Self {
        self.stdout = stdout.as_ref().into();
        self
    }

    pub(crate) fn exits(mut self, code: i32) -> Self {
        self.code = code;
        self
    }

    /// Expects exit code 2, and a message that holds this text.
    pub(crate) fn fails(mut self, message: &'static str) -> Self {
        self.message = message;
        self.exits(2)
    }

    /// Runs a program on the case's arguments, in a folder that holds the case's files.
    pub(crate) fn run(&self, program: &mut Command) -> Output {
        let folder = tempfile::tempdir().unwrap();
        for (name, content) in &self.files {
            fs::write(folder.path().join(name), content).unwrap();
        }
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(&self.stdin).unwrap();
        stdin.rewind().unwrap();
        let program = program.args(&self.args).current_dir(&folder);
        program.stdin(stdin).output().unwrap()
    }
}

pub(crate) fn keysift(subcommand: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_keysift"));
    command.arg(subcommand);
    command
}

#[track_caller]
pub(crate) fn check(cases: impl IntoIterator<Item = Case>) {
    for (number, case) in cases.into_iter().enumerate() {
        let output = case.run(&mut keysift("search"));
        let stderr = String::from_utf8(output.stderr).expect("messages are text");
        let context = format!("case {number}, {:?}, said {stderr:?}", case.args);
        assert_eq!(
            output.stdout.escape_ascii().to_string(),
            case.stdout.escape_ascii().to_string(),
            "{context}"
        );
        assert_eq!(output.status.code(), Some(case.code), "{context}");
        assert_eq!(stderr.is_empty(), case.message.is_empty(), "{context}");
        assert!(stderr.contains(case.message), "{context}");
    }
}
