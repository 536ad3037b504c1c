//! `equation` in one or three unknowns, and with `--rational`; and what it prints for any number.

use arith::{Budget, IBig, UBig};
use ternary::{Answer, Cone, Error};

use super::attempt::{Attempt, instead};
use super::listing::Size;
use crate::number::{Equation, Statement, Ternary, bits};
use crate::points::{self, Search};
use crate::question::Points;
use crate::record::{Failure, Remark, Status, json};
use crate::{Argument, formula, reason};

/// How many solutions are listed where they may have no end.
pub(super) const SMALLEST: u64 = 10;

/// The search for one more than those gets this much work: about a second.
const WORK_FOR_ONE_MORE: u64 = 1 << 30;

type Posed<'a> = &'a dyn Fn(&mut Budget) -> Result<Search, Error>;

impl Attempt<'_, '_> {
    pub(super) fn statement(&mut self, it: &Statement, options: &Points) -> Result<(), Failure> {
        self.start(it.unknowns(), options, points::refusal(it, options))?;
        points::remark(it, options).into_iter().for_each(|remark| self.printer.remark(remark));
        match it {
            Statement::One(it, modulus) => self
                .search(&[], options, &|budget| Search::one(it, modulus.as_ref(), options, budget)),
            Statement::Three(equation) => self.three(equation, options),
            Statement::Two(_) => unreachable!("two unknowns are an argument of their own"),
        }
    }

    /// Two unknowns, with an option that the integer points of a conic do not have.
    pub(super) fn rational(&mut self, it: &Equation, options: &Points) -> Result<(), Failure> {
        self.start(&it.unknowns, options, points::refusal_in_two(it, options))?;
        self.printer.member("kind", &json::string(&it.problem().kind().to_string()));
        match it.homogenised().solve(self.budget).map_err(|error| self.failure(&error))? {
            Answer::Cone(cone) => {
                let size = self.pay_for(size_of(&cone))?;
                self.columns(&it.unknowns);
                self.list("solutions", size, [cone.rational_point()], |printer, point| {
                    printer.tuple(&point.map(|(p, q)| formula::Fraction(p, q)));
                })?;
                self.family(&cone, || formula::rational_points(&cone, it.names()))
            }
            Answer::OnlyZero(why) => self.nothing(options, &reason::no_rational_point(&why)),
        }
    }

    fn start(
        &mut self,
        unknowns: &[String],
        options: &Points,
        refusal: Option<&str>,
    ) -> Result<(), Failure> {
        self.name_unknowns(unknowns);
        if let Some(refusal) = refusal {
            return Err(Failure::invalid(refusal));
        } else if options.explain {
            self.printer.remark(Remark::NoWorking);
        }
        Ok(())
    }

    pub(super) fn name_unknowns(&mut self, unknowns: &[String]) {
        self.printer.member("unknowns", &json::array(unknowns.iter().map(|it| json::string(it))));
    }

    fn three(&mut self, equation: &Ternary, options: &Points) -> Result<(), Failure> {
        let pose = |budget: &mut Budget| Search::three(equation, options, budget);
        if options.selects() || equation.has_conditions() {
            return self.search(&equation.unknowns, options, &pose);
        }
        match equation.problem().solve(self.budget) {
            Err(Error::NotCone) => self.search(&equation.unknowns, options, &pose),
            Err(error) => Err(self.unsearched(&error, options, &pose)),
            Ok(Answer::OnlyZero(why)) => {
                self.printer.remark(Remark::OnlyZero(reason::only_zero(&why)));
                self.all_of(&<[IBig; 3]>::default(), 3)
            }
            Ok(Answer::Cone(cone)) => {
                let size = self.pay_for(size_of(&cone))?;
                self.columns(&equation.unknowns);
                // In JSON, the solutions are those that are in no family.
                let shown = (!self.printer.is_json()).then(|| cone.point());
                self.list("solutions", size, shown, |printer, point| printer.tuple(&point))?;
                self.family(&cone, || formula::cone(&cone, equation.names()))
            }
        }
    }

    fn family(&mut self, cone: &Cone, text: impl Fn() -> String) -> Result<(), Failure> {
        let form = |form: &[IBig; 3]| json::array(form.iter().map(json::integer));
        let family = match self.printer.is_json() {
            true => format!(r#"{{"forms":{}}}"#, json::array(cone.forms().iter().map(form))),
            false => text(),
        };
        self.stream("families", size_of(cone), [family], |printer, family| {
            printer.text(|out| out.extend(family.bytes()));
        })
    }

    /// The count; or all the solutions if they are proved to end; or else the smallest.
    fn search(&mut self, columns: &[String], options: &Points, pose: Posed) -> Result<(), Failure> {
        let unsearched = |this: &Self, error| this.unsearched(&error, options, pose);
        let mut search = pose(self.budget).map_err(|error| unsearched(self, error))?;
        if options.count {
            let count = search.count(self.budget).map_err(|error| unsearched(self, error))?;
            if let Some(reason) = search.reason() {
                return self.nothing(options, &reason);
            }
            self.count_or_infinite(count);
            return Ok(());
        } else if options.limit.is_none() {
            match search.sorted(self.budget) {
                Ok(values) if values.is_empty() => {}
                Ok(values) => {
                    self.columns(columns);
                    return self.all_of(&values, search.unknowns());
                }
                Err(Error::Infinite | Error::Unbounded) => {}
                Err(error) => return Err(unsearched(self, error)),
            }
        }

        let next = |this: &mut Self, is_first| {
            search.try_next(this.budget).map_err(|error| match is_first {
                true => this.fruitless(&error, options),
                false => this.failure(&error),
            })
        };
        if !self.smallest(columns, options, next)? {
            return self.nothing(options, &search.reason().unwrap_or_default());
        } else if options.limit.is_none() {
            match self.budget.with_part(WORK_FOR_ONE_MORE, |budget| search.try_next(budget)) {
                Ok(None) => return Ok(()),
                Ok(Some(_)) => self.printer.mark_more(),
                // A batch has too little work to tell, and passes the problem on.
                Err(error) if self.is_shared => return Err(self.failure(&error)),
                Err(_) => {}
            }
            self.printer.remark(Remark::Smallest(SMALLEST));
        }
        Ok(())
    }

    /// Lists what `next` finds, which is told whether that would be the first. Returns false if there
    /// is nothing.
    pub(super) fn smallest(
        &mut self,
        columns: &[String],
        options: &Points,
        mut next: impl FnMut(&mut Self, bool) -> Result<Option<Vec<IBig>>, Failure>,
    ) -> Result<bool, Failure> {
        let mut is_first = true;
        self.solutions_lazily(options.limit.unwrap_or(SMALLEST), |this| {
            let solution = next(this, is_first)?;
            if solution.is_some() && std::mem::take(&mut is_first) {
                this.printer.member("families", "[]");
                this.columns(columns);
            }
            Ok(solution)
        })
    }

    pub(super) fn count_or_infinite(&mut self, count: Option<UBig>) {
        self.printer.status(Status::Solved);
        match count {
            Some(count) => self.printer.count(&count),
            None => self.printer.infinite_count(),
        }
    }

    /// Lists solutions whose `values` stand in one list.
    fn all_of(&mut self, values: &[IBig], unknowns: usize) -> Result<(), Failure> {
        let longest = values.iter().map(bits).max().unwrap_or(0);
        let size = Size { items: (values.len() / unknowns) as u64, bits: unknowns * longest };
        let size = self.pay_for(size)?;
        self.printer.member("families", "[]");
        self.list("solutions", size, values.chunks(unknowns), |printer, it| printer.tuple(it))
    }

    pub(super) fn nothing(&mut self, options: &Points, why: &str) -> Result<(), Failure> {
        if !options.count {
            self.printer.member("families", "[]");
        }
        self.none("solutions", options.count, &|out| out.extend(why.bytes()))
    }

    pub(super) fn columns(&mut self, unknowns: &[String]) {
        let are_usual = unknowns.iter().zip(["x", "y", "z"]).all(|(it, usual)| it == usual);
        if !self.printer.is_json() && !are_usual {
            self.printer.remark(Remark::Columns(unknowns.into()));
        }
    }

    /// The end of a search that has found no solution, which proves nothing.
    fn fruitless(&self, error: &Error, options: &Points) -> Failure {
        let (Error::GaveUp(stop), None, None) = (error, &options.within, self.three_squares())
        else {
            return self.failure_or_less(error, self.three_squares().as_deref());
        };
        let reason = format_args!(
            "there may be a solution, but none was found: {stop}; use --within B to settle a box"
        );
        Failure::new(Status::GaveUp, reason)
    }

    /// The advice for x² + y² + z² = N, which `squares` answers without a search.
    fn three_squares(&self) -> Option<String> {
        let [Argument::Statement(statement)] = self.problem.arguments else { return None };
        let Statement::Three(Ternary { coefficients: [terms @ .., _], .. }) = &**statement else {
            return None;
        };
        let sum = [1, 0, 0, 1, 0, 1, 0, 0, 0].map(|n| n * terms[0].signum());
        (bits(&terms[0]) == 1 && *terms == sum)
            .then(|| "for a sum of three squares use `squares 3 N`".into())
    }

    /// The failure to answer in full, with a smaller question that can be answered.
    fn unsearched(&self, error: &Error, options: &Points, pose: Posed) -> Failure {
        let has_small = || self.is_quick(|it| Some(pose(it).ok()?.try_next(it).ok()?.is_some()));
        let advice = match error {
            Error::Unbounded => Some("use --within B to count those in a box".into()),
            _ if error.is_gave_up() && options.limit.is_none() && has_small() => {
                Some(instead("--limit K", options.count, "for the smallest solutions"))
            }
            _ => self.three_squares(),
        };
        self.failure_or_less(error, advice.as_deref())
    }
}

fn size_of(cone: &Cone) -> Size {
    Size { items: 1, bits: cone.forms().as_flattened().iter().map(bits).sum() }
}
