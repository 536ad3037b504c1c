//! `solve_many`: the order in which its problems are taken, and the limits that they share.
//!
//! Without a timeout they go to the library as they come. With one, a slow problem could use up the
//! time of all that follow it. So they are taken shortest first, and in a [`QuickPass`] before any gets
//! its full effort.

use std::iter::zip;
use std::mem::take;
use std::sync::{Arc, Mutex};
use std::thread::available_parallelism;
use std::time::{Duration, Instant};

use arith::internal::{cost, paid};
use arith::{Budget, Effort, IBig, Stop};
use calculator::QuickPass;
use factor::internal::parallel_map;
use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyList;
use represent::{Error, Operand, Problem, Solutions, presolve, solve_batch, solve_batch_if_smooth};

use crate::definite::{LIST_LESS, Smooth};
use crate::failure::{Failure, gave_up_class};
use crate::integers::{Divisors, Int, Pair, pair};
use crate::job::{PATIENCE, lock};
use crate::limits::{Limits, QUICK_BITS, QUICK_WORK, Reply};
use crate::objects::{List, Object};
use crate::room;

/// The most problems that go to the library at a time. More keep the threads busier when some are
/// slow, and fewer hold less memory.
const MOST_PER_BATCH: usize = 4096;

/// The problems that share the work of one [`QuickPass`]. More fill the SIMD lanes better, and fewer
/// spread better over threads.
const PROBLEMS_PER_CHUNK: usize = 128;

/// Progress is reported after each batch. So where it is watched, the size of a batch is adjusted
/// until one takes about this long.
const TIME_PER_REPORT: Duration = Duration::from_millis(200);

/// The most of a timeout that goes to the quick pass. Among very many slow problems it would take all
/// the time, and finish none of them.
const QUICK_SHARE: f64 = 0.25;

/// Only lists of more solutions than this count towards the limit on the memory of all the lists.
/// Otherwise one long list could leave no room for the short answers after it.
const SHORT_LIST: u64 = 16;

type Solved = Result<Solutions, Error>;
type Listed = Result<Vec<Pair>, Error>;

/// The answer to each problem. Each starts as "out of time", so that a caller who stops waiting for
/// the worker can take them as they are.
type Answers = Arc<Mutex<Vec<Listed>>>;

/// The bytes that each problem takes, whatever its answer.
const BYTES_PER_PROBLEM: usize = size_of::<([IBig; 2], Listed, [usize; 4])>();

struct Problems {
    pairs: Vec<[IBig; 2]>,
    primitive: bool,
    signed: bool,
    smooth: Option<Smooth>,
    factors: Divisors,
}

/// The answer for each d of `ds` with the m at the same place in `ms`.
#[pyfunction]
pub(crate) fn solve_many<'py>(
    ds: &Bound<'py, PyList>,
    ms: &Bound<'py, PyList>,
    primitive: bool,
    signed: bool,
    smooth: Option<Smooth>,
    factors: Divisors,
    limits: Option<Limits>,
) -> Reply<'py> {
    let (py, limits) = (ds.py(), limits.unwrap_or_default());
    room::take(py, (ds.len() * BYTES_PER_PROBLEM) as u64)?;
    let mut pairs = Vec::with_capacity(ds.len());
    for (index, (d, m)) in zip(ds, ms).enumerate() {
        let (Int(d), Int(m)) = (d.extract()?, m.extract()?);
        if d < IBig::from(1u8) {
            let message = format!("the pair at index {index}: {}", Error::NonPositiveD);
            return Err(PyValueError::new_err(message));
        }
        pairs.push([d, m]);
    }
    let answers = Arc::new(Mutex::new(vec![Err(Stop::Deadline.into()); pairs.len()]));
    let problems = Problems { pairs, primitive, signed, smooth, factors };
    let if_late = Ok(converted(answers.clone(), limits.effort));
    let job = move |budget: &mut Budget| {
        Run::new(&problems, &answers, budget, limits).solve_all();
        Ok(converted(answers.clone(), limits.effort))
    };
    limits.run_long(py, job, if_late)
}

impl Problems {
    fn pose(&self, indices: &[usize]) -> Vec<Problem> {
        let pose = |&index: &usize| {
            let [d, m] = self.pairs[index].clone();
            let problem = Problem::new(d, Operand::with_divisors(m, self.factors.0.clone()));
            problem.primitive(self.primitive).signed(self.signed)
        };
        indices.iter().map(pose).collect()
    }

    /// Solves them on all threads, each with its own copy of `budget`.
    fn solve(&self, indices: &[usize], budget: &Budget) -> Vec<Solved> {
        let problems = self.pose(indices);
        match &self.smooth {
            Some(Smooth(primes)) => solve_batch_if_smooth(&problems, primes, budget),
            None => solve_batch(&problems, budget),
        }
    }

    /// Solves them in one [`QuickPass`], in which the slow ones give up.
    fn solve_if_quick(&self, indices: &[usize], limits: &Budget) -> Vec<Solved> {
        let problems = self.pose(indices);
        let presolved = match self.smooth {
            Some(_) => vec![None; problems.len()],
            None => presolve(&problems, limits),
        };
        let mut pass = QuickPass::new(QuickPass::WORK_PER_CHUNK, limits);
        let solve = |(problem, presolved): (Problem, _)| match (presolved, &self.smooth) {
            (Some(solutions), _) => Ok(solutions),
            (None, Some(Smooth(primes))) => problem.solve_if_smooth(primes, pass.next_budget()),
            (None, None) => problem.solve(pass.next_budget()),
        };
        zip(problems, presolved).map(solve).collect()
    }
}

/// The state of the worker.
struct Run<'a> {
    problems: &'a Problems,
    answers: &'a Answers,
    limits: Limits,
    /// The only budget with the caller's progress callback, which is told how many problems are done.
    reports: &'a Budget,
    /// The limits for solving one problem.
    solving: Budget,
    /// The limits for listing its solutions. The deadline is later, so that a problem that was solved
    /// in time is not lost.
    listing: Budget,
    /// The memory of the long lists so far.
    list_bytes: u64,
    done: u64,
}

impl<'a> Run<'a> {
    fn new(
        problems: &'a Problems,
        answers: &'a Answers,
        budget: &'a Budget,
        limits: Limits,
    ) -> Self {
        let solving = budget.clone().with_progress(drop);
        let mut listing = solving.clone();
        if let Some(later) = limits.deadline.and_then(|it| it.checked_add(PATIENCE / 2)) {
            listing = listing.with_deadline(later);
        }
        Self {
            problems,
            answers,
            limits,
            reports: budget,
            solving,
            listing,
            list_bytes: 0,
            done: 0,
        }
    }

    fn solve_all(mut self) {
        self.report();
        let mut all: Vec<usize> = (0..self.problems.pairs.len()).collect();
        let Some(deadline) = self.limits.deadline else { return self.solve_in_full(&all) };
        let bits =
            |&index: &usize| self.problems.pairs[index].iter().map(paid::bits).sum::<usize>();
        all.sort_by_cached_key(bits);
        // A long number is never quick: even its gcds, which no budget covers, take too long.
        let (short, long) = all.split_at(all.partition_point(|index| bits(index) <= QUICK_BITS));
        let (unlisted, unsolved) = self.answer_if_quick(short, deadline);
        for indices in [&unlisted, &unsolved, long] {
            self.solve_in_full(indices);
        }
    }

    /// Answers the problems that take little work. Returns those that were solved but have a long
    /// list, and those that were not solved.
    fn answer_if_quick(
        &mut self,
        indices: &[usize],
        deadline: Instant,
    ) -> (Vec<usize>, Vec<usize>) {
        let now = Instant::now();
        let end = now + deadline.saturating_duration_since(now).mul_f64(QUICK_SHARE);
        let limits = self.solving.clone().with_deadline(end);
        let (mut unlisted, mut unsolved) = (Vec::new(), Vec::new());
        for batch in indices.chunks(MOST_PER_BATCH) {
            if limits.check().is_err() {
                unsolved.extend(batch);
                continue;
            }
            let chunks: Vec<_> = batch.chunks(PROBLEMS_PER_CHUNK).collect();
            let work = chunks.len() as u64 * QuickPass::WORK_PER_CHUNK;
            let solve = |chunk: &&[usize]| self.problems.solve_if_quick(chunk, &limits);
            let solved = parallel_map(&chunks, work, &limits, solve);
            for (&index, solved) in zip(batch, solved.into_iter().flatten()) {
                match solved.map(|all| self.list(index, &all, self.listing.part(QUICK_WORK))) {
                    Ok(Err(Error::GaveUp(_))) => unlisted.push(index),
                    Ok(listed) => self.keep(index, listed),
                    Err(Error::NotSmooth) => self.keep(index, Err(Error::NotSmooth)),
                    Err(_) => unsolved.push(index),
                }
            }
            self.report();
        }
        (unlisted, unsolved)
    }

    /// Gives each problem the whole effort, until the deadline.
    fn solve_in_full(&mut self, mut indices: &[usize]) {
        let threads = || self.solving.threads().or(available_parallelism().ok().map(usize::from));
        let fewest = if self.limits.is_watched { threads().unwrap_or(1) } else { MOST_PER_BATCH };
        let mut length = fewest;
        while !indices.is_empty() && self.solving.check().is_ok() {
            let start = Instant::now();
            let (batch, rest) = indices.split_at(length.min(indices.len()));
            indices = rest;
            for (&index, solved) in zip(batch, self.problems.solve(batch, &self.solving)) {
                let listed = solved.and_then(|all| self.list(index, &all, self.listing.clone()));
                self.keep(index, listed);
            }
            self.report();
            length = if start.elapsed() < TIME_PER_REPORT { 2 * length } else { length / 2 };
            length = length.min(MOST_PER_BATCH).max(fewest);
        }
    }

    /// The sorted list, if there is room for it beside the others.
    fn list(&mut self, index: usize, solutions: &Solutions, mut budget: Budget) -> Listed {
        if solutions.is_empty() {
            return Ok(Vec::new());
        }
        let count = u64::try_from(solutions.count()).unwrap_or(u64::MAX);
        let [_, m] = &self.problems.pairs[index];
        let bytes = count.saturating_mul(room::pair_bytes(paid::bits(m) / 2));
        let total = self.list_bytes.saturating_add(if count > SHORT_LIST { bytes } else { 0 });
        if total > cost::MAX_BYTES || !room::has_room(bytes) {
            return Err(Error::TooLarge);
        }
        let sorted = solutions.sorted(&mut budget)?;
        self.list_bytes = total;
        Ok(sorted.into_iter().map(pair).collect())
    }

    fn keep(&mut self, index: usize, listed: Listed) {
        // A caller that has stopped waiting has taken the answers away.
        if let Some(answer) = lock(self.answers).get_mut(index) {
            *answer = listed;
        }
        self.done += 1;
    }

    fn report(&self) {
        self.reports.report("solving", self.done, self.problems.pairs.len() as u64);
    }
}

/// The list for Python. It reads `answers` only when it is converted, so it can be made beforehand.
fn converted(answers: Answers, effort: Effort) -> Object {
    Object::from_fn(move |py| {
        let answers = take(&mut *lock(&answers));
        let (list, mut give_ups) = (PyList::empty(py), GiveUps { py, effort, made: Vec::new() });
        for answer in answers {
            match answer.map(|pairs| List(pairs).into_pyobject(py)) {
                Ok(Ok(pairs)) => list.append(pairs)?,
                Ok(Err(error)) if error.is_instance_of::<PyMemoryError>(py) => {
                    list.append(give_ups.of(Error::TooLarge)?)?;
                }
                Ok(Err(error)) => return Err(error),
                Err(error) => list.append(give_ups.of(error)?)?,
            }
        }
        Ok(list.into_any())
    })
}

/// The exceptions of one call. Equal errors share one object, so that a million problems that ran out
/// of time cost no more than their places in the list. A partial factorization gets its own.
struct GiveUps<'py> {
    py: Python<'py>,
    effort: Effort,
    made: Vec<(Error, Bound<'py, PyAny>)>,
}

impl<'py> GiveUps<'py> {
    fn of(&mut self, error: Error) -> Reply<'py> {
        if let Some((_, exception)) = self.made.iter().find(|(made, _)| *made == error) {
            return Ok(exception.clone());
        }
        let failure = match Failure::from(error.clone()) {
            failure if error == Error::TooLarge => failure.or_ask_less(LIST_LESS),
            failure => failure,
        };
        let exception = failure.after(self.effort, &Budget::default()).exception(self.py);
        if !exception.is_instance(self.py, gave_up_class(self.py)?) {
            return Err(exception);
        }
        let exception = exception.into_value(self.py).into_bound(self.py).into_any();
        if !matches!(error, Error::Unfactored(_)) {
            self.made.push((error, exception.clone()));
        }
        Ok(exception)
    }
}
