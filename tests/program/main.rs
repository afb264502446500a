//! The real binary, from outside.

mod answers;
#[cfg(unix)]
mod auditing;
mod commands;
mod figures;
mod files;
#[cfg(unix)]
mod graphics;
mod pages;
mod steps;
#[cfg(unix)]
mod terminal;
mod variants;

use std::path::{Path, PathBuf};

use serde_json::Value;

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(name)
}

/// A finished run.
struct Run {
    code: Option<i32>,
    out: String,
    errors: String,
}

/// An empty working folder.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn leash(&self, arguments: &str) -> Run {
        run(self.0.path(), arguments, b"")
    }
}

fn run(folder: &Path, arguments: &str, input: &[u8]) -> Run {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_leash"));
    let output = command.current_dir(folder).args(arguments.split_whitespace()).write_stdin(input).output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { code: output.status.code(), out, errors }
}

impl Run {
    #[track_caller]
    fn text(self) -> String {
        assert_eq!(self.code, Some(0), "{}", self.errors);
        self.out
    }

    #[track_caller]
    fn json(self) -> Value {
        serde_json::from_str(&self.text()).unwrap()
    }

    #[track_caller]
    fn fails(&self, code: i32, words: &str) {
        assert_eq!((self.code, self.out.as_str()), (Some(code), ""), "{}", self.errors);
        assert!(self.errors.to_lowercase().contains(&words.to_lowercase()), "no {words:?} in {:?}", self.errors);
    }
}

#[track_caller]
fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is not a number"))
}
