//! The problems of one line, from their text to their records.

use calculator::Argument::Integer;
use calculator::arith::Budget;
use calculator::command::Effort;
use calculator::number::{Meter, Setting};
use calculator::record::{Failure, Format, Printer, Remark, Sink};
use calculator::{Argument, Calculator, Field, Problem, Question};
use clap::ValueEnum;
use serde_json::{Value, json};

use crate::curve::Curve;
use crate::line::Request;
use crate::statement;

pub(crate) struct Task {
    calculator: Calculator,
    /// The arguments of each problem as they were typed, and their values.
    texts: Vec<Vec<String>>,
    problems: Vec<Result<Vec<Argument>, Failure>>,
    options: Value,
}

impl Task {
    /// Reads the arguments. Each problem will get a budget like `template`.
    pub(crate) fn new(request: Request, template: Budget) -> Self {
        let Request { mut question, problems: texts, effort, timeout } = request;
        let mut options = statement::options(&question);
        let level = effort.to_possible_value().filter(|_| effort != Effort::Normal);
        options["effort"] = level.as_ref().map(|level| level.get_name()).into();
        options["timeout"] = timeout.into();
        // Under `--limit` the page shows no rule, and so need not wait for the unit.
        if let Question::Pell(options) = &mut question {
            options.omits_unit = true;
        }
        let calculator =
            Calculator { effort: effort.into(), template, ..Calculator::new(question) };
        let problems = texts.iter().map(|texts| read(&calculator, texts)).collect();
        Self { calculator, texts, problems, options }
    }

    /// What the page can show before there is an answer.
    pub(crate) fn reading(&self) -> Value {
        let question = &self.calculator.question;
        let describe = |texts: &[String], arguments: &[Argument]| {
            json!({
                "heading": statement::heading(question, texts, arguments),
                "arguments": texts,
                "curve": Curve::of(question, arguments).map(|curve| curve.describe()),
                "isWholeFraction": statement::is_whole_fraction(question, arguments),
                "isIndefinite": matches!(arguments, [Integer(a), Integer(b), Integer(c)]
                    if &b.value * &b.value > 4 * &a.value * &c.value),
            })
        };
        let statements: Vec<_> = (self.texts.iter().zip(&self.problems))
            .map(|(texts, problem)| problem.as_ref().ok().map(|it| describe(texts, it)))
            .collect();
        json!({
            "command": question.name(),
            "options": self.options,
            "statements": statements,
            "hasWorking": question.has_working() && self.curve().is_some(),
        })
    }

    /// Writes what the command does for one problem under `--json`, and returns its `Notes`.
    pub(crate) fn answer(&mut self, index: usize, sink: &dyn Sink) -> Value {
        let mut printer = Printer::streaming(Format::Json, sink);
        let line = (self.problems.len() > 1).then_some(index as u64 + 1);
        // A failure is in the record too, which is where the page reads it.
        let problem = &mut self.problems[index];
        *problem = match std::mem::replace(problem, Ok(Vec::new())) {
            Ok(arguments) => {
                let problem = Problem { arguments: &arguments, plain_row: &[], line };
                drop(self.calculator.answer(problem, None, &mut printer));
                Ok(arguments)
            }
            Err(failure) => Err(printer.reject(line, failure)),
        };
        sink.write(&printer.take());
        // The page says itself that a list is only the start.
        let (starts, remarks): (Vec<_>, Vec<_>) = printer
            .take_remarks()
            .into_iter()
            .partition(|it| matches!(it, Remark::More(_) | Remark::Smallest(_)));
        json!({
            "isCut": !starts.is_empty(),
            "remarks": remarks.iter().map(Remark::to_string).collect::<Value>(),
            "readings": problem.as_ref().err().map(Failure::readings).unwrap_or_default(),
        })
    }

    /// The curve of the first problem.
    pub(crate) fn curve(&self) -> Option<Curve> {
        Curve::of(&self.calculator.question, self.problems.first()?.as_ref().ok()?)
    }

    /// The working of the first problem, as JSON.
    pub(crate) fn working(&self) -> Option<String> {
        let arguments = self.problems.first()?.as_ref().ok()?;
        let problem = Problem { arguments, plain_row: &[], line: None };
        Some(self.calculator.working(problem)?.json())
    }
}

fn read(calculator: &Calculator, texts: &[String]) -> Result<Vec<Argument>, Failure> {
    let fields: Vec<_> =
        texts.iter().map(|text| Field { text, setting: Setting::Quoted }).collect();
    let mut arguments = Vec::new();
    calculator.read(&fields, &mut Meter::default(), &mut arguments).map(|()| arguments)
}
