//! The file of a workload. Some take a minute to generate, so they are kept between runs.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use anyhow::{Context, Result};
use arith::UBig;

use super::Bench;
use super::answer::Answer;
use super::race::Lap;
use super::workload::Workload;

/// The code that generates the files. A change to it makes new ones.
const GENERATORS: [&str; 2] = [include_str!("../inputs.rs"), include_str!("shape.rs")];

/// Problems, and the file that holds them.
pub(super) struct Input {
    pub(super) lines: Vec<String>,
    pub(super) path: PathBuf,
}

impl Bench<'_> {
    pub(super) fn input(
        &self,
        &Workload { name, job, shape, lines, .. }: &Workload,
    ) -> Result<Input> {
        let count = self.settings.lines(lines);
        let mut key = DefaultHasher::new();
        (GENERATORS, self.settings.seed, count, format!("{job:?} {shape:?}")).hash(&mut key);
        let path = self.tools.scratch(&format!("inputs/{name}-{:016x}.txt", key.finish()));
        if !path.exists() {
            let lines = shape.lines(count, &mut self.settings.inputs(name));
            let text: String = lines.into_iter().map(|line| line + "\n").collect();
            // A run that is interrupted must not leave half a file under the final name.
            let draft = path.with_extension("draft");
            self.tools.shell.write_file(&draft, text)?;
            fs::rename(draft, &path)?;
        }
        Ok(Input { lines: fs::read_to_string(&path)?.lines().map(Into::into).collect(), path })
    }
}

impl Input {
    /// The problems, if they are lines of `d m`.
    pub(super) fn pairs(&self) -> Result<Vec<(UBig, UBig)>> {
        let pair = |line: &String| {
            let (d, m) = line.split_once(' ').context("a line has only one number")?;
            Ok((d.parse()?, m.parse()?))
        };
        self.lines.iter().map(pair).collect()
    }

    /// Reads the lines of a lap with `parse`, which is given the problem and then its answer.
    pub(super) fn read(
        &self,
        lap: Lap<String>,
        parse: impl Fn(&str, &str) -> Result<Answer>,
    ) -> Result<Lap<Answer>> {
        let mut problems = self.lines.iter();
        lap.map(|line| parse(problems.next().context("more answers than problems")?, &line))
    }
}
