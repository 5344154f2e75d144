//! The `tierline` command, run as a user runs it.

#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

mod analyses;
mod endings;
mod grammars;
mod published;
mod showing;
mod words;

use std::fs;
use std::io::Write;
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

const SPREAD: &str = "\
title Spreading
rule Meeussen's rule
  tones     H H>0
  segments  V V
  line      H1-V1 H2-V2
rule Doubling
  tones     H
  segments  V (V)
  line      H-V1
  link      H-V2
word bába -> bábá \"father\"
word tá-tá-ta -> tátáta
";

const KANPAT_FOMA: &str = "\
define Place N -> m || _ p ;
define Nasal p -> m // m _ ;
define Default N -> n ;
regex Place .o. Nasal .o. Default ;
";

const KANPAT_TWOLC: &str = r#"
Alphabet a k m n p t N:m N:n p:m ;
Rules
"N is m before p" N:m <=> _ p: ;
"p is m after m" p:m <=> :m _ ;
"#;

/// A scratch folder to run in, which has the three analyses above.
struct Folder(TempDir);

/// What a run left behind.
#[derive(Debug)]
struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
            .with("spread.tier", SPREAD)
            .with("kanpat.foma", KANPAT_FOMA)
            .with("kanpat.twolc", KANPAT_TWOLC)
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    fn applying_to_a_pipe(&self, jobs: &str) -> std::process::Child {
        let mut command = self.command(&["apply", "spread.tier", "-", "-j", jobs]);
        command.spawn().unwrap()
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tierline"));
        command.current_dir(&self.0).args(arguments);
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &[&str]) -> Ran {
        self.pipe("", arguments)
    }

    fn pipe(&self, input: &str, arguments: &[&str]) -> Ran {
        let mut child = self.command(arguments).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        std::thread::scope(|scope| {
            // A command that refuses to run does not read its input.
            scope.spawn(move || stdin.write_all(input.as_bytes()).ok());
            Ran::of(child)
        })
    }
}

impl Ran {
    fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        Self {
            status: output.status.code().expect("no signal should end it"),
            out: String::from_utf8_lossy(&output.stdout).into_owned(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The output of a run that succeeded and had nothing else to say.
    #[track_caller]
    fn quietly(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (0, ""), "{}", self.out);
        self.out
    }

    /// The output of a run that ended with this status, and whose messages have these pieces.
    #[track_caller]
    fn saying(self, status: i32, pieces: &[&str]) -> String {
        assert_eq!(self.status, status, "{self:?}");
        for piece in pieces {
            assert!(self.err.contains(piece), "no {piece:?} in {self:?}");
        }
        self.out
    }
}
