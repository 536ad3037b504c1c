//! The `cornacchia` command. It parses, calls the libraries and prints.
//!
//! [`args`] reads the command line, [`input`] and [`number`] the problems. [`answer`] puts each to
//! a library, [`batch`] does so for many at once, and [`output`] writes the records.

mod answer;
mod args;
mod batch;
mod decimal;
mod input;
mod number;
mod output;
mod text;

use std::process::{self, ExitCode};

use answer::Context;
use args::Request;
use input::Field;
use number::{Meter, Setting};
use output::{Console, Format, Printer, Status};

/// The work that is tried before the progress bar gets its thread: about a millisecond.
const WORK_WITHOUT_BAR: u64 = 1_000_000;

fn main() -> ExitCode {
    // A thread that panicked must not pass for one that has come to the end of its input.
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        report(panic);
        process::abort()
    }));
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
        Request::Run(task) => {
            let context = Context { task: &task, console: &console };
            match &task.common.input {
                Some(path) => batch::run(path, context),
                None => Ok(run_one(context)),
            }
        }
    };
    let status = status.unwrap_or_else(|message| {
        console.complain(&message);
        Status::Invalid
    });
    ExitCode::from(status.exit_code())
}

/// Answers the problem on the command line.
fn run_one(context: Context) -> Status {
    let Context { task, console } = context;
    let texts: Vec<_> = task.numbers.iter().map(|number| text::plain(number)).collect();
    let fields: Vec<_> =
        texts.iter().map(|text| Field { text, setting: Setting::Quoted }).collect();
    let format = if task.common.json { Format::Json } else { Format::Lines };
    let mut printer = Printer::in_memory(format);
    let quick = console.has_bar().then(|| {
        let mut arguments = Vec::new();
        let parsed = context.parse(&fields, &mut Meter::default(), &mut arguments);
        context.trial(&arguments, WORK_WITHOUT_BAR, 0).answer(parsed, None, &mut printer)
    });
    let outcome = quick.flatten().unwrap_or_else(|| {
        let _bar = console.working_on(None);
        printer = Printer::streaming(format, console);
        context.answer(&fields, None, &mut printer)
    });
    console.write(&printer.take());
    outcome.map_or_else(
        |failure| {
            console.complain(&failure);
            failure.status()
        },
        |()| Status::Solved,
    )
}
