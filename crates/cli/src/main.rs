//! The `cornacchia` command. It parses, calls the libraries and prints.
//!
//! [`args`] reads the command line, [`input`] and [`number`] the problems. [`answer`] puts each to
//! a library, [`batch`] does so for many at once, and [`output`] writes the records.

mod answer;
mod args;
mod batch;
mod input;
mod number;
mod output;
mod text;

use std::process::ExitCode;

use args::{Request, Task};
use input::Field;
use number::Setting;
use output::{Console, Format, Printer, Status};

fn main() -> ExitCode {
    let console = Console::open();
    let status = match args::parse() {
        Request::Print(text) => {
            console.write(&text);
            Ok(Status::Solved)
        }
        Request::Refuse(usage) => {
            console.note(&usage);
            Ok(Status::Invalid)
        }
        Request::Run(task) => run(&task, &console),
    };
    let status = status.unwrap_or_else(|message| {
        console.complain(&message);
        Status::Invalid
    });
    console.close();
    ExitCode::from(status.exit_code())
}

fn run(task: &Task, console: &Console) -> Result<Status, String> {
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(task.common.threads.map_or_else(cores, usize::from));
    // With `--input` this thread hands out the rows, and so cannot work on them.
    let pool = if task.common.input.is_some() { pool } else { pool.use_current_thread() };
    pool.build_global().map_err(|error| format!("cannot start the threads: {error}"))?;
    match &task.common.input {
        Some(path) => batch::run(path, task, console),
        None => Ok(run_one(task, console)),
    }
}

/// Answers the problem on the command line.
fn run_one(task: &Task, console: &Console) -> Status {
    let texts: Vec<_> = task.numbers.iter().map(|number| text::plain(number)).collect();
    let fields: Vec<_> =
        texts.iter().map(|text| Field { text, setting: Setting::Quoted }).collect();
    let context = answer::Context { task, console };
    let format = if task.common.json { Format::Json } else { Format::Lines };
    let mut printer = Printer::new(format, console);
    let outcome = context.answer(&fields, None, &mut printer);
    printer.hand_over();
    outcome.map_or_else(
        |failure| {
            console.complain(&failure);
            failure.status
        },
        |()| Status::Solved,
    )
}
