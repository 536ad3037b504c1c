//! `--input`: many problems, answered on every thread and written in order.
//!
//! One thread waits for the input, so that no other has to. The main thread cuts what it reads
//! into rows, and sees to it that finished answers do not linger. The workers parse, solve, format
//! and write. They are rayon's own threads, so one without rows helps with another's factoring.

mod job;
mod primes;
mod queue;
mod tally;
mod worker;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Barrier, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{panic, process, thread};

use crate::answer::Context;
use crate::args::Task;
use crate::input::{Decoder, Table};
use crate::output::{Console, Status};
use crate::text::escaped;
use queue::Queue;
use tally::Tally;

/// The longest that a finished answer waits behind a slow row after it.
const TICK: Duration = Duration::from_millis(20);
/// After this long without input, words in the first rows are answered, not kept as a title.
const PAUSE: Duration = Duration::from_millis(500);

/// Answers every row of the file at `path`.
pub(crate) fn run(path: &Path, task: &Task, console: &Console) -> Result<Status, String> {
    let unreadable = |error| format!("cannot read '{}': {error}", escaped(&path.to_string_lossy()));
    let blocks = if path == Path::new("-") {
        read_ahead(io::stdin())
    } else {
        read_ahead(File::open(path).map_err(unreadable)?)
    };
    let workers = rayon::current_num_threads();
    let (queue, tally) = (Queue::new(console, workers), Mutex::new(Tally::default()));
    let ready = Barrier::new(workers);
    let read = rayon::in_place_scope(|scope| {
        scope.spawn_broadcast(|_, _| {
            // A thread that had not started could do so inside a part of another's problem.
            ready.wait();
            let work = panic::AssertUnwindSafe(|| worker::work(&queue, Context { task, console }));
            // The others would wait for ever for the answer of a worker that panicked.
            let own = panic::catch_unwind(work).unwrap_or_else(|_| process::abort());
            lock(&tally).merge(own);
        });
        supervise(&blocks, Table::new(task.question.names()), &queue, console)
    });
    let status = lock(&tally).report(console);
    read.map_err(unreadable)?;
    Ok(status)
}

/// The decoded blocks of `reader`, read on a thread of their own.
fn read_ahead(reader: impl Read + Send + 'static) -> Receiver<io::Result<Vec<u8>>> {
    let (sender, receiver) = mpsc::sync_channel(1);
    thread::spawn(move || {
        let mut decoder = Decoder::new(reader);
        while let Some(block) = decoder.block().transpose() {
            let failed = block.is_err();
            if sender.send(block).is_err() || failed {
                break;
            }
        }
    });
    receiver
}

/// Fills the queue, and returns when the last answer has been taken from it.
fn supervise(
    blocks: &Receiver<io::Result<Vec<u8>>>,
    mut table: Table,
    queue: &Queue,
    console: &Console,
) -> io::Result<()> {
    let (mut last_tick, mut last_block) = (Instant::now(), Instant::now());
    let mut tick = || {
        if last_tick.elapsed() >= TICK {
            queue.flush();
            console.wait_for(queue.first_open_line());
            last_tick = Instant::now();
        }
    };
    let read = loop {
        tick();
        if !queue.wait(TICK) {
            continue;
        }
        match blocks.recv_timeout(TICK) {
            Ok(Ok(block)) => {
                queue.push(table.feed(&block));
                last_block = Instant::now();
            }
            // A line that the error cut short must not be answered as if it were whole.
            Ok(Err(error)) => break Err(error),
            Err(RecvTimeoutError::Timeout) if last_block.elapsed() < PAUSE => {}
            Err(RecvTimeoutError::Timeout) => queue.push(table.pause()),
            Err(RecvTimeoutError::Disconnected) => {
                queue.push(table.finish());
                break Ok(());
            }
        }
    };
    queue.close();
    while !queue.wait(TICK) {
        tick();
    }
    read
}

/// A panic ends the process, so no lock is ever seen poisoned.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
