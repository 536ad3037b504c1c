//! The command at the other end of a pipe.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::Child;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::{HARD, start};

/// Long enough that only a command that is stuck can fail a test.
pub(crate) const PATIENCE: Duration = Duration::from_secs(120);

/// A running command whose input stays open.
pub(crate) struct Talk {
    pub(crate) child: Child,
    lines: Receiver<String>,
}

impl Talk {
    pub(crate) fn start(arguments: &str) -> Self {
        let mut child = start(arguments);
        let (sender, lines) = mpsc::channel();
        let stdout = BufReader::new(child.stdout.take().unwrap());
        std::thread::spawn(move || {
            stdout.lines().map_while(Result::ok).try_for_each(|l| sender.send(l))
        });
        Self { child, lines }
    }

    pub(crate) fn say(&mut self, text: &str) {
        self.child.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
    }

    pub(crate) fn hear(&mut self) -> String {
        self.lines.recv_timeout(PATIENCE).expect("an answer")
    }
}

impl Drop for Talk {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

#[test]
fn each_question_is_answered_before_the_next_is_asked() {
    for options in ["--threads 1", "--threads 3", "--assume-prime"] {
        let mut talk = Talk::start(&format!("solve {options} --input -"));
        for (question, answer) in [
            ("5 29\n", "5 29: 3 2"),
            ("what?\n", "line 2: invalid"),
            ("1 2\r", "1 2: 1 1"),
            ("\n# a comment\n2 3\n1 ", "2 3: 1 1"),
            ("x\n", "line 6: invalid"),
        ] {
            talk.say(question);
            assert!(talk.hear().starts_with(answer), "{question:?}");
        }
    }
}

#[test]
fn a_conversation_may_open_with_one_digit_or_with_words() {
    for (question, answer) in [("6\n", "6: 2, 3"), ("hello\n", "line 1: invalid")] {
        let mut talk = Talk::start("factor --input -");
        talk.say(question);
        assert!(talk.hear().starts_with(answer));
    }
}

#[test]
fn an_endless_problem_holds_back_no_earlier_answer() {
    for threads in [1, 2] {
        let mut talk =
            Talk::start(&format!("factor --effort unlimited --threads {threads} --input -"));
        talk.say(&format!("{}{HARD}\n6\n", "6\n".repeat(100)));
        (0..100).for_each(|_| assert_eq!(talk.hear(), "6: 2, 3"));
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    for source in ["0 2^200", "--input -"] {
        let mut child = start(&format!("sqrt --unsorted {source}"));
        // A command that is given numbers reads nothing, but has not ended either.
        child.stdin.as_mut().unwrap().write_all(b"0 2^200\n0 2^200\n").unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_cornacchia"));
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let output = command.args(["factor", "6"]).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"));
}

#[test]
#[cfg(target_os = "linux")]
fn endless_listings_stream_in_bounded_memory() {
    let mut child = start("sqrt --unsorted --threads 3 --input -");
    child.stdin.as_mut().unwrap().write_all("0 2^400\n".repeat(5).as_bytes()).unwrap();
    let mut answers = child.stdout.take().unwrap().take(100 << 20);
    assert_eq!(std::io::copy(&mut answers, &mut std::io::sink()).unwrap(), 100 << 20);
    assert!(crate::peak_memory(&child) < 64);
    drop(answers);
    assert!(child.wait().unwrap().success());
}

#[test]
#[cfg(target_os = "linux")]
fn memory_does_not_grow_with_the_input() {
    let mut talk = Talk::start("solve --assume-prime --threads 2 --input -");
    let mut peak_after = |rows: usize| {
        talk.say(&"3 2\n".repeat(rows));
        (0..rows).for_each(|_| assert!(talk.hear().starts_with("3 2: none")));
        crate::peak_memory(&talk.child)
    };
    let (early, late) = (peak_after(100_000), peak_after(1_000_000));
    assert!(late <= early + 12, "{early} MiB, then {late}");
}
