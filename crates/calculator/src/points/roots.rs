//! One unknown. f(x) ≡ 0 modulo N is the conic f(x) = N·y, and f(x) = 0 is the same with N = 0.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use arith::ibig::ops::{Abs, DivEuclid, RemEuclid};
use arith::internal::{Memory, paid};
use arith::{Budget, IBig, UBig};
use conic::{Family, Obstruction};
use ternary::Error;

use crate::number::{Number, Univariate, bits};
use crate::question::Points;

/// Where the conditions leave no more values than this, each is tried, and a modulus of more than a
/// word is not factored.
const MOST_TRIED: u32 = 1 << 16;

/// Trying a value, or placing a family, costs about this many products.
const PRODUCTS_PER_VALUE: u64 = 8;

/// A root, and every step-th integer from there to the last. The step is not 0.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Run {
    /// |`first`|, by which runs are ordered.
    size: IBig,
    first: IBig,
    step: IBig,
    last: IBig,
}

impl Run {
    fn new(first: IBig, step: IBig, last: IBig) -> Option<Self> {
        (first <= last).then(|| Self { size: (&first).abs(), first, step, last })
    }

    fn single(root: IBig) -> Option<Self> {
        Self::new(root.clone(), 1.into(), root)
    }

    fn rest(self) -> Option<Self> {
        Self::new(self.first + &self.step, self.step, self.last)
    }
}

pub(super) struct Roots {
    /// Those that meet the conditions. No two runs share a root.
    runs: Vec<Run>,
    /// What is left of them, once the smallest have been asked for.
    queue: Option<BinaryHeap<Reverse<Run>>>,
    /// Why the equation has no root at all.
    pub(super) reason: Option<String>,
}

impl Roots {
    pub(super) fn new(
        equation: &Univariate,
        modulus: Option<&Number>,
        options: &Points,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let n = modulus.map(|it| it.value.clone()).unwrap_or_default();
        let length = equation.coefficients.iter().map(bits).fold(bits(&n), usize::max);
        let (least, most) = range(equation, modulus.is_some().then_some(&n), options);
        let mut roots = Self { runs: Vec::new(), queue: None, reason: None };
        if bits(&n) > 64 && &most - &least < MOST_TRIED.into() {
            let all =
                std::iter::successors(Run::new(least, 1.into(), most), |it| it.clone().rest());
            for Run { first: x, .. } in all {
                paid::products(PRODUCTS_PER_VALUE, length, budget)?;
                if bits(&(value(&equation.coefficients, &x) % &n)) == 0 {
                    roots.runs.extend(Run::single(x));
                }
            }
            return Ok(roots);
        }

        let [a, b, c] = equation.coefficients.clone();
        let hints = modulus.iter().flat_map(|it| &it.divisors).chain(&equation.divisors);
        let curve = conic::Problem::new([a, 0.into(), 0.into(), b, -n, c]);
        let solutions = curve.with_divisors(hints.cloned().collect()).solve(budget)?;
        roots.reason = solutions.obstruction().map(|why| reason(equation, modulus.is_some(), why));
        let mut memory = Memory::default();
        for family in solutions.families() {
            let Family::Polynomials { polynomials: [[start, step, _], _] } = family else {
                continue;
            };
            paid::products(PRODUCTS_PER_VALUE, length, budget)?;
            memory.hold(8, length, budget)?;
            if modulus.is_some() {
                let first = &least + (start - &least).rem_euclid(step);
                roots.runs.extend(Run::new(first, step.abs(), most.clone()));
            } else if (&least..=&most).contains(&start)
                && equation.nonzero.iter().all(|it| bits(&value(it, start)) > 0)
            {
                roots.runs.extend(Run::single(start.clone()));
            }
        }
        Ok(roots)
    }

    pub(super) fn count(&self) -> UBig {
        let lengths = self.runs.iter().map(|run| (&run.last - &run.first) / &run.step + 1u8);
        lengths.fold(IBig::default(), |sum, it| sum + it).try_into().unwrap_or_default()
    }

    pub(super) fn try_next(&mut self, budget: &mut Budget) -> Result<Option<IBig>, Error> {
        let queue =
            self.queue.get_or_insert_with(|| self.runs.iter().cloned().map(Reverse).collect());
        paid::products(PRODUCTS_PER_VALUE, queue.peek().map_or(0, |it| bits(&it.0.last)), budget)?;
        let Some(Reverse(run)) = queue.pop() else { return Ok(None) };
        let root = run.first.clone();
        queue.extend(run.rest().map(Reverse));
        Ok(Some(root))
    }

    pub(super) fn sorted(&self, budget: &mut Budget) -> Result<Vec<IBig>, Error> {
        let length = self.runs.iter().map(|run| bits(&run.last)).max().unwrap_or(0);
        Memory::default().hold(self.count(), length, budget)?;
        let mut roots = Vec::new();
        for run in &self.runs {
            let members = std::iter::successors(Some(run.first.clone()), |x| Some(x + &run.step));
            roots.extend(members.take_while(|x| *x <= run.last));
            budget.check()?;
        }
        paid::sort(&mut roots, budget)?;
        Ok(roots)
    }
}

fn value([a, b, c]: &[IBig; 3], x: &IBig) -> IBig {
    (a * x + b) * x + c
}

/// The least and the largest value that a root may have.
fn range(equation: &Univariate, modulus: Option<&IBig>, options: &Points) -> (IBig, IBig) {
    // An integer root that is not 0 divides a coefficient that is not 0.
    let largest = equation.coefficients.iter().map(Abs::abs).fold(IBig::default(), Ord::max);
    let (mut least, mut most) = modulus.map_or((-&largest, largest), |n| (0.into(), n - 1u8));
    let mut forms = equation.at_least_zero.clone();
    forms.extend(options.positive.then(|| [1, -1].map(IBig::from)));
    forms.extend(options.within.iter().flat_map(|it| [1, -1].map(|p| [p.into(), it.clone()])));
    for [p, r] in forms {
        match p.cmp(&0.into()) {
            Ordering::Greater => least = least.max(-r.div_euclid(p)),
            Ordering::Less => most = most.min(r.div_euclid(-p)),
            Ordering::Equal if r < 0.into() => return (1.into(), 0.into()),
            Ordering::Equal => {}
        }
    }
    (least, most)
}

/// The reason of `conic`, in words that know of no y.
fn reason(equation: &Univariate, is_congruence: bool, obstruction: &Obstruction) -> String {
    let [a, b, c] = &equation.coefficients;
    match obstruction {
        Obstruction::Content(g) if is_congruence => {
            format!("{g} divides the modulus and every coefficient but the constant")
        }
        _ if is_congruence || bits(a) + bits(b) == 0 => obstruction.to_string(),
        _ if b * b < 4 * a * c => Obstruction::NoRealPoint.to_string(),
        _ => "no real root is an integer".into(),
    }
}
