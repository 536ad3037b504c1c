//! The `cornacchia` command: arguments, files, batches and the terminal, around `calculator`.
//!
//! [`args`] reads the command line and [`input`] the rows of a file. [`batch`] answers many rows at
//! once, and [`output`] holds the standard streams.

mod args;
mod batch;
mod input;
mod output;

use std::process::{self, ExitCode};

use arith::Budget;
use calculator::number::{Meter, Setting};
use calculator::record::{Failure, Format, Printer, Remark, Status};
use calculator::{Batch, Calculator, Field, Problem};

use args::{Problems, Request, Task};
use batch::Tally;
use output::Console;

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
        Request::Run(task) => run(*task, &console),
    };
    let status = status.unwrap_or_else(|message| {
        console.complain(&message);
        Status::Invalid
    });
    ExitCode::from(status.exit_code())
}

fn run(mut task: Task, console: &Console) -> Result<Status, String> {
    task.calculator.template = console.watch(match task.common.threads {
        Some(threads) => Budget::unlimited().with_threads(threads.into()),
        None => Budget::unlimited(),
    });
    Ok(match &task.problems {
        Problems::Typed(problems) if problems.len() == 1 => {
            let format = if task.common.json { Format::Json } else { Format::Lines };
            let (outcome, remarks) = answer(&task.calculator, console, &problems[0], None, format);
            remarks.iter().for_each(|remark| console.complain(remark));
            let Err(failure) = outcome else { return Ok(Status::Solved) };
            console.complain(&failure);
            failure.status()
        }
        Problems::Typed(problems) => {
            let mut tally = Tally::default();
            for (line, arguments) in (1..).zip(problems) {
                let format = task.row_format();
                let (outcome, remarks) =
                    answer(&task.calculator, console, arguments, Some(line), format);
                tally.add(line, outcome, remarks);
            }
            tally.report("argument", console)
        }
        Problems::Rows { path, if_empty } => match (batch::run(path, &task, console)?, if_empty) {
            (None, Some(mistake)) => {
                console.note(&task.usage(mistake));
                Status::Invalid
            }
            (status, _) => status.unwrap_or(Status::Solved),
        },
    })
}

/// Writes the record of a problem on the command line.
fn answer(
    calculator: &Calculator,
    console: &Console,
    texts: &[String],
    line: Option<u64>,
    format: Format,
) -> (Result<(), Failure>, Vec<Remark>) {
    let fields: Vec<_> =
        texts.iter().map(|text| Field { text, setting: Setting::Quoted }).collect();
    let (deadline, mut arguments) = (calculator.deadline(), Vec::new());
    let mut printer = Printer::in_memory(format);
    let early =
        match calculator.read(&fields, &mut Meter::default(), &mut arguments) {
            Err(failure) => Some(Err(printer.reject(line, failure))),
            Ok(()) if console.has_bar() => Batch::new(calculator, &arguments, WORK_WITHOUT_BAR)
                .answer(0..arguments.len(), &[], line, &mut printer),
            Ok(()) => None,
        };
    let outcome = early.unwrap_or_else(|| {
        let _bar = console.working_on(line);
        printer = Printer::streaming(format, console);
        let problem = Problem { arguments: &arguments, plain_row: &[], line };
        calculator.answer(problem, deadline, &mut printer)
    });
    console.write(&printer.take());
    (outcome, printer.take_remarks())
}
