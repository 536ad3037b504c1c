//! The solver of the web page: `calculator`, for a worker in the visitor's browser.
//!
//! `words` cuts a typed line into arguments, and `line` reads them as the command
//! does. A `task` answers with the command's JSON. Beside that the page gets a `statement` of
//! each problem, the points of its `curve` and the first members of each `family`, in the shapes of
//! `page/protocol.ts`.
//!
//! This file is all that knows of JavaScript.

mod curve;
mod family;
mod line;
mod statement;
mod task;
mod words;

use calculator::arith::{Budget, IBig};
use calculator::record::Sink;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    /// Takes the next bytes of an answer. It throws once the answer is too long for a page.
    fn write(bytes: &[u8]);
    fn progress(stage: &str, done: f64, total: f64);
    /// Is told of a panic, just before the trap. A trap without one is a lack of memory.
    fn panicked(message: &str);
}

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| panicked(&panic.to_string())));
}

/// A typed line that has been read.
#[wasm_bindgen]
pub struct Task(Result<task::Task, line::Message>);

#[wasm_bindgen]
impl Task {
    #[wasm_bindgen(constructor)]
    pub fn new(line: &str) -> Self {
        let watched = Budget::unlimited()
            .with_progress(|now| progress(now.stage, now.done as f64, now.total as f64));
        Self(line::read(line).map(|request| task::Task::new(request, watched)))
    }

    /// How the line was understood: a `Reading`, as JSON.
    pub fn reading(&self) -> String {
        self.0.as_ref().map_or_else(line::Message::to_json, task::Task::reading).to_string()
    }

    /// Writes the record of a problem to the host, and returns its `Notes`, as JSON.
    pub fn answer(&mut self, index: usize) -> Option<String> {
        Some(self.0.as_mut().ok()?.answer(index, &Host).to_string())
    }

    /// The `most` smallest points of the first problem's curve with p·x + q·y + r ≥ 0 for each three
    /// of the `inequalities`: a `Found`, as JSON.
    pub fn points(&self, inequalities: Vec<String>, most: usize) -> Option<String> {
        let curve = self.0.as_ref().ok()?.curve()?;
        Some(curve.points(integers(&inequalities)?.as_chunks().0, most).to_string())
    }

    /// The working of the first problem, if it has one: a list of `Paragraph`s, as JSON.
    pub fn working(&self) -> Option<String> {
        self.0.as_ref().ok()?.working()
    }
}

/// A `Family` as JSON, for the `numbers` of one in a record, in their order there.
#[wasm_bindgen]
pub fn family(numbers: Vec<String>, unknowns: Vec<String>) -> Option<String> {
    Some(family::describe(&integers(&numbers)?, &unknowns)?.to_string())
}

fn integers(texts: &[String]) -> Option<Vec<IBig>> {
    texts.iter().map(|text| text.parse().ok()).collect()
}

struct Host;

impl Sink for Host {
    fn write(&self, answers: &[u8]) {
        write(answers);
    }

    /// A record in JSON holds its working itself.
    fn note(&self, _: &str) {}
}
