//! The library as a guest in its caller's process.

use std::collections::HashSet;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Barrier, Mutex, mpsc};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use factor::internal::parallel_map;
use factor::{Budget, Error, Stop, UBig, factor};

/// A wait of this long is a hang. No passing test waits at all.
const HANG: Duration = Duration::from_secs(120);

/// An estimate of work that is worth any number of threads.
const LONG: u64 = 1 << 40;

/// Runs `body` in a new process that runs only the test `name`, since the count of busy threads and
/// rayon's global pool belong to the process.
fn in_own_process(name: &str, variables: &[(&str, &str)], body: fn()) {
    if std::env::var_os("IN_OWN_PROCESS").is_some() {
        return body();
    }
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args([name, "--test-threads=1"]).env("IN_OWN_PROCESS", "1");
    let output = command.envs(variables.iter().copied()).output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(report.contains("ok. 1 passed"), "{output:?}");
}

/// Whether 2¹³⁷ − 1 comes out right. It is the product of two primes that take the sieve.
fn sieves(budget: Budget) -> bool {
    let found = factor(&((UBig::from(1u8) << 137) - 1u8), &mut { budget });
    found.is_ok_and(|n| n.to_string() == "32032215596496435569 * 5439042183600204290159")
}

/// The threads that run 64 jobs, none of which ends before `expected` threads have taken one.
fn threads_used(budget: &Budget, expected: usize) -> HashSet<ThreadId> {
    let (seen, start) = (Mutex::new(HashSet::new()), Instant::now());
    parallel_map(&[(); 64], LONG, budget, |()| {
        seen.lock().unwrap().insert(thread::current().id());
        while seen.lock().unwrap().len() < expected && start.elapsed() < HANG {
            thread::sleep(Duration::from_micros(100));
        }
        thread::sleep(Duration::from_micros(100));
    });
    seen.into_inner().unwrap()
}

#[test]
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
fn it_carries_on_alone_where_no_thread_can_start() {
    let no_room_for_a_stack = [("RUST_MIN_STACK", "1152921504606846976")];
    in_own_process("where_no_thread_can_start", &no_room_for_a_stack, || {
        assert!(thread::Builder::new().spawn(|| ()).is_err());
        assert!(sieves(Budget::default().with_threads(4)));
    });
}

#[test]
fn a_busy_pool_delays_neither_an_answer_nor_a_deadline() {
    let (workers, (sender, receiver)) = (rayon::current_num_threads(), mpsc::channel());
    let gate = Arc::new(Barrier::new(workers + 1));
    let held = gate.clone();
    rayon::spawn_broadcast(move |_| {
        held.wait();
        held.wait();
    });
    gate.wait();
    thread::spawn(move || {
        let hard = ((UBig::from(1u8) << 521) - 1u8) * ((UBig::from(1u8) << 607) - 1u8);
        let deadline = Instant::now() + Duration::from_millis(30);
        let stopped = factor(&hard, &mut Budget::unlimited().with_deadline(deadline));
        let on_time =
            matches!(stopped, Err(Error::GaveUp(partial)) if partial.stop == Stop::Deadline);
        sender.send(on_time && sieves(Budget::default()))
    });
    let outcome = receiver.recv_timeout(HANG);
    gate.wait();
    assert_eq!(outcome, Ok(true));
}

#[test]
#[cfg(unix)]
#[allow(unsafe_code)]
fn it_works_in_the_child_of_a_fork() {
    use std::os::unix::process::CommandExt;

    in_own_process("child_of_a_fork", &[("RAYON_NUM_THREADS", "3")], || {
        assert!(sieves(Budget::default()));
        let in_child = || {
            thread::spawn(|| {
                thread::sleep(HANG);
                std::process::abort()
            });
            if sieves(Budget::default()) { Ok(()) } else { Err(std::io::ErrorKind::Other.into()) }
        };
        let mut command = Command::new(std::env::current_exe().unwrap());
        // SAFETY: no other thread of this process is working, so none holds a lock at the fork.
        unsafe { command.arg("--list").pre_exec(in_child) };
        assert!(command.output().unwrap().status.success());
    });
}

#[test]
fn the_limit_is_the_budget_then_the_pool_then_the_variable() {
    in_own_process("the_limit_is_the_budget", &[("RAYON_NUM_THREADS", "3")], || {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(5).build().unwrap();
        let chosen = |threads| Budget::default().with_threads(threads);
        assert_eq!(threads_used(&chosen(1), 1), [thread::current().id()].into());
        assert_eq!(pool.install(|| threads_used(&chosen(2), 2)).len(), 2);
        assert_eq!(pool.install(|| threads_used(&Budget::default(), 5)).len(), 5);
        assert_eq!(threads_used(&Budget::default(), 3).len(), 3);
        assert!(sieves(Budget::default()));
        assert!(rayon::ThreadPoolBuilder::new().build_global().is_ok(), "it had been started");
    });
}

#[test]
fn nested_calls_share_the_limit() {
    in_own_process("nested_calls_share", &[], || {
        let budget = &Budget::default().with_threads(4);
        let (running, most) = (AtomicUsize::new(0), AtomicUsize::new(0));
        parallel_map(&[(); 12], LONG, budget, |()| {
            parallel_map(&[(); 12], LONG, budget, |()| {
                most.fetch_max(running.fetch_add(1, SeqCst) + 1, SeqCst);
                thread::sleep(Duration::from_micros(200));
                running.fetch_sub(1, SeqCst);
            })
        });
        assert!(most.into_inner() <= 4);
    });
}

#[test]
fn the_last_item_of_a_batch_gets_every_thread() {
    in_own_process("the_last_item_of_a_batch", &[], || {
        let (budget, start) = (&Budget::default().with_threads(3), Instant::now());
        let (running, most) = (AtomicUsize::new(0), AtomicUsize::new(0));
        parallel_map(&[false, false, false, true], LONG, budget, |&hard| {
            while hard && most.load(SeqCst) < 3 && start.elapsed() < HANG {
                parallel_map(&[(); 12], LONG, budget, |()| {
                    most.fetch_max(running.fetch_add(1, SeqCst) + 1, SeqCst);
                    thread::sleep(Duration::from_millis(1));
                    running.fetch_sub(1, SeqCst);
                });
            }
        });
        assert_eq!(most.into_inner(), 3);
    });
}

#[test]
fn a_map_keeps_the_order_and_a_short_one_starts_no_thread() {
    let (items, budget): (Vec<u32>, _) = ((0..1000).collect(), &Budget::default().with_threads(64));
    for work in [0, 300_000, LONG] {
        assert_eq!(parallel_map(&items, work, budget, |&i| i), items);
    }
    let caller = thread::current().id();
    assert_eq!(parallel_map(&items, 1000, budget, |_| thread::current().id()), [caller; 1000]);
}

#[test]
fn progress_comes_on_the_calling_thread() {
    let reports = Arc::new(Mutex::new(HashSet::new()));
    let log = reports.clone();
    assert!(sieves(Budget::default().with_threads(16).with_progress(move |progress| {
        log.lock().unwrap().insert((progress.stage, thread::current().id()));
    })));
    let reports = reports.lock().unwrap();
    assert!(!reports.is_empty() && reports.iter().all(|&(_, id)| id == thread::current().id()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_slow_report_of_the_sieve_holds_up_no_other_thread() {
    // The first report lasts until the helper has done all the rest and ended.
    in_own_process("a_slow_report", &[], || {
        static REPORTS: AtomicUsize = AtomicUsize::new(0);
        let threads = || std::fs::read_dir("/proc/self/task").unwrap().count();
        let (alone, start) = (threads(), Instant::now());
        assert!(sieves(Budget::default().with_threads(2).with_progress(move |progress| {
            if progress.stage == "quadratic sieve" {
                REPORTS.fetch_add(1, SeqCst);
                while threads() > alone {
                    assert!(start.elapsed() < HANG, "the helper never finished");
                    thread::sleep(Duration::from_millis(1));
                }
            }
        })));
        assert!(REPORTS.load(SeqCst) <= 1);
    });
}

#[test]
fn a_panic_in_the_callback_ends_an_endless_search() {
    let hard = ((UBig::from(1u8) << 521) - 1u8) * ((UBig::from(1u8) << 607) - 1u8);
    let search = thread::spawn(move || {
        let callback = |progress: factor::Progress| assert!(progress.done < 5_000_000);
        factor(&hard, &mut Budget::unlimited().with_threads(16).with_progress(callback))
    });
    assert!(search.join().is_err());
}
