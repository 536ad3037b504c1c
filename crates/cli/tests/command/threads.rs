//! The threads that the command starts, and what it does where it can start none.

use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use crate::pipes::{PATIENCE, Talk};
use crate::{finish, piped, start};

/// The command, as a user who may have so many threads in all. No such limit binds root.
fn limited(threads: usize, arguments: &str) -> Command {
    let mut command = Command::new("setpriv");
    if std::fs::metadata("/proc/self").unwrap().uid() == 0 {
        command.args(["--reuid=65534", "--regid=65534", "--clear-groups"]);
    }
    // Another user may have no way to the program's folder from the root.
    command.current_dir(Path::new(env!("CARGO_BIN_EXE_cornacchia")).parent().unwrap());
    command.args(["prlimit", &format!("--nproc={threads}"), "./cornacchia"]);
    command.args(arguments.split(' '));
    command
}

#[test]
fn the_command_carries_on_with_the_threads_that_it_can_start() {
    if !limited(1, "--version").output().is_ok_and(|output| output.status.success()) {
        return eprintln!("skipped: setpriv and prlimit cannot limit the threads here");
    }
    let factors = "32032215596496435569, 5439042183600204290159";
    for threads in [1, 2, 4, 7] {
        let one = finish(piped(limited(threads, "factor 2^137-1 --threads 8")), b"");
        assert_eq!((one.code, one.stdout), (0, factors.replace(", ", "\n") + "\n"));
        let many =
            finish(piped(limited(threads, "factor --threads 8 --input -")), b"6\n2^137-1\n7");
        let answers: Vec<_> = many.stdout.lines().map(|l| l.split_once(": ").unwrap().1).collect();
        assert_eq!((many.code, answers), (0, vec!["2, 3", factors, "7"]), "{}", many.stderr);
    }
}

#[test]
fn one_problem_that_needs_no_thread_starts_none() {
    let mut child = start("sqrt 0 2^200 --unsorted --threads 4");
    std::io::Read::read_exact(child.stdout.as_mut().unwrap(), &mut [0; 100]).unwrap();
    assert_eq!(std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count(), 1);
    drop(child.stdout.take());
    assert!(child.wait().unwrap().success());
}

#[test]
fn slow_rows_run_side_by_side_even_with_many_quick_rows_between_them() {
    let mut talk = Talk::start("sqrt --assume-prime --effort unlimited --threads 2 --input -");
    // One modular power, which keeps one thread busy for many minutes.
    talk.say(&format!("-3 2^216091-1\n{}", "2 7\n".repeat(3000)).repeat(2));
    let is_busy = |thread: &std::fs::DirEntry| {
        let stat = std::fs::read_to_string(thread.path().join("stat")).unwrap_or_default();
        // The fourteenth field is the time computed, in hundredths of a second.
        stat.split(' ').nth(13).is_some_and(|ticks| ticks.parse::<u64>().unwrap() >= 20)
    };
    let (threads, start) = (format!("/proc/{}/task", talk.child.id()), Instant::now());
    while std::fs::read_dir(&threads).unwrap().flatten().filter(is_busy).count() < 2 {
        assert!(start.elapsed() < PATIENCE, "only one row is being worked on");
        std::thread::sleep(Duration::from_millis(20));
    }
}
