//! Tests of the built command, as a user or a script meets it.

mod advice;
mod arguments;
mod batches;
mod cases;
mod explain;
mod files;
mod habits;
mod limits;
mod listings;
mod notation;
mod pipes;
mod quadratic;
mod released;
mod selection;
#[cfg(target_os = "linux")]
mod threads;
mod unknowns;
mod values;

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

/// The product of two large primes, 1 mod 4, written as a sum so that it gives neither away.
const HARD: &str = "(2^255-19)*(2^224-2^96+1)+0";

/// What a finished command left behind.
#[derive(Debug, PartialEq)]
struct Run {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Run {
    fn records(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
    }

    fn record(&self) -> Value {
        let [record] = self.records().try_into().expect("one record");
        record
    }

    fn without_title_notes(self) -> Self {
        let others = self.stderr.split_inclusive('\n').filter(|l| !l.contains("taken for a title"));
        Self { stderr: others.collect(), ..self }
    }

    /// Checks that the command ended with `code` and a message that holds `words`.
    #[track_caller]
    fn fails(&self, code: i32, words: &str) {
        assert!(self.code == code && self.stderr.contains(words), "{words:?} and {code}? {self:?}");
    }
}

/// Starts the command with the space-separated `arguments`, and a pipe on each stream.
fn start(arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cornacchia"));
    command.args(arguments.split_terminator(' '));
    piped(command)
}

fn piped(mut command: Command) -> Child {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn run(arguments: &str) -> Run {
    run_with(arguments, b"")
}

/// Runs the command with arguments that may have spaces in them.
fn run_words(arguments: &[&str]) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cornacchia"));
    command.args(arguments);
    finish(piped(command), b"")
}

/// Runs the command on a line in which, as for a shell, single quotes keep words together.
fn run_quoted(line: &str) -> Run {
    // Every second piece is in quotes.
    let pieces = line.split('\'').enumerate();
    let words = pieces.flat_map(|(i, piece)| piece.split_terminator([' ', '\0'][i % 2]));
    run_words(&Vec::from_iter(words.filter(|word| !word.is_empty())))
}

/// Runs the command with `--json` on the rows of `input`.
fn feed(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    run_with(&format!("{arguments} --json --input -"), input.as_ref())
}

fn run_with(arguments: &str, input: &[u8]) -> Run {
    finish(start(arguments), input)
}

fn finish(mut child: Child, input: &[u8]) -> Run {
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may rightly end without reading it all.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] = [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
    Run { code: output.status.code().expect(&stderr), stdout, stderr }
}

/// The most memory that a running command has used, in MiB.
#[cfg(target_os = "linux")]
fn peak_memory(child: &Child) -> u64 {
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    peak.trim_end_matches("kB").trim().parse::<u64>().unwrap() >> 10
}
