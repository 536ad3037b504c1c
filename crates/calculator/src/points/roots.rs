//! One unknown. f(x) ≡ 0 modulo N is the conic f(x) = N·y, and f(x) = 0 is the same with N = 0.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use arith::ibig::ops::{Abs, DivEuclid, RemEuclid};
use arith::internal::{Memory, cost, paid};
use arith::{Budget, IBig, UBig};
use conic::{Family, Obstruction};
use ternary::Error;

use crate::number::{Number, Univariate, bits};
use crate::question::Points;

/// Before a modulus of more than a word is factored, this many values are tried.
const MOST_TRIED: u32 = 1 << 16;

/// A count goes prime by prime if this much work factors the modulus: some tens of milliseconds.
const WORK_TO_FACTOR: u64 = 1 << 25;

/// Trying a value, or taking a root from its run, costs about this many products.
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

/// The roots that meet the conditions. Nothing is factored before it is needed.
pub(super) struct Roots {
    equation: Univariate,
    modulus: Option<Number>,
    least: IBig,
    most: IBig,
    /// The values below this have been tried one by one, and their roots given.
    tried: IBig,
    /// The runs that are left, once trying has ended.
    queue: Option<BinaryHeap<Reverse<Run>>>,
    /// Once it is known that there is no root: the reason, unless that is the conditions.
    pub(super) none: Option<Option<String>>,
}

impl Roots {
    pub(super) fn new(equation: &Univariate, modulus: Option<&Number>, options: &Points) -> Self {
        let (least, most) = range(equation, modulus.map(|it| &it.value), options);
        let (equation, modulus, tried) = (equation.clone(), modulus.cloned(), least.clone());
        Self { equation, modulus, least, most, tried, queue: None, none: None }
    }

    pub(super) fn try_next(&mut self, budget: &mut Budget) -> Result<Option<IBig>, Error> {
        if self.queue.is_none() {
            while self.is_tried(&self.tried) {
                let is_root = self.is_root(&self.tried, budget)?;
                self.tried += 1u8;
                if is_root {
                    return Ok(Some(&self.tried - 1u8));
                }
            }
            self.queue = Some(self.runs(budget)?.into_iter().map(Reverse).collect());
        }
        let queue = self.queue.get_or_insert_default();
        loop {
            paid::products(PRODUCTS_PER_VALUE, bits(&self.most), budget)?;
            let Some(Reverse(run)) = queue.pop() else { return Ok(None) };
            let root = run.first.clone();
            queue.extend(run.rest().map(Reverse));
            if root >= self.tried {
                return Ok(Some(root));
            }
        }
    }

    pub(super) fn count(&mut self, budget: &mut Budget) -> Result<UBig, Error> {
        // By the Chinese remainder theorem, a count of all the roots is a product.
        if let Some(n) = self.modulus.as_ref().filter(|n| n.value == &self.most - &self.least + 1u8)
            && let Ok(primes) = budget.with_part(WORK_TO_FACTOR, |budget| n.factorize(budget))
            && primes.factors().len() > 1
        {
            let mut count = UBig::from(1u8);
            for (p, exponent) in primes.factors() {
                let power = Number::from(p.get().pow(*exponent as usize));
                let free = Univariate { at_least_zero: Vec::new(), ..self.equation.clone() };
                count *= length(&Self::new(&free, Some(&power), &Points::default()).runs(budget)?);
            }
            if count.bit_len() > 0 {
                return Ok(count);
            }
        }
        Ok(length(&self.runs(budget)?))
    }

    pub(super) fn sorted(&mut self, budget: &mut Budget) -> Result<Vec<IBig>, Error> {
        let (runs, mut roots) = (self.runs(budget)?, Vec::new());
        Memory::default().hold(length(&runs), bits(&self.most), budget)?;
        for run in &runs {
            let members = std::iter::successors(Some(run.first.clone()), |x| Some(x + &run.step));
            roots.extend(members.take_while(|x| *x <= run.last));
            budget.check()?;
        }
        paid::sort(&mut roots, budget)?;
        Ok(roots)
    }

    /// Whether `x` is one of the first values under a long modulus.
    fn is_tried(&self, x: &IBig) -> bool {
        let is_long = self.modulus.as_ref().is_some_and(|n| bits(&n.value) > 64);
        is_long && *x <= self.most && x - &self.least < MOST_TRIED.into()
    }

    fn is_root(&self, x: &IBig, budget: &mut Budget) -> Result<bool, Error> {
        let value = value(&self.equation.coefficients, x);
        budget.spend(PRODUCTS_PER_VALUE * cost::product(bits(&value)))?;
        Ok(self.modulus.iter().all(|n| bits(&(&value % &n.value)) == 0))
    }

    /// All of them. No two runs share a root.
    fn runs(&mut self, budget: &mut Budget) -> Result<Vec<Run>, Error> {
        let Self { equation, modulus, least, most, .. } = &*self;
        let (mut runs, mut why) = (Vec::new(), None);
        if self.is_tried(most) {
            for x in (0..MOST_TRIED).map(|i| least + i).take_while(|x| x <= most) {
                runs.extend(self.is_root(&x, budget)?.then(|| Run::single(x)).flatten());
            }
        } else {
            let [a, b, c] = equation.coefficients.clone();
            let n = modulus.as_ref().map(|it| it.value.clone()).unwrap_or_default();
            let hints = modulus.iter().flat_map(|it| &it.divisors).chain(&equation.divisors);
            let curve = conic::Problem::new([a, 0.into(), 0.into(), b, -n, c]);
            let solutions = curve.with_divisors(hints.cloned().collect()).solve(budget)?;
            why = solutions.obstruction().map(|it| reason(equation, modulus.is_some(), it));
            let mut memory = Memory::default();
            for family in solutions.families() {
                let Family::Polynomials { polynomials: [[x, step, _], _] } = family else {
                    continue;
                };
                memory.hold(8, bits(most), budget)?;
                if modulus.is_some() {
                    let first = least + (x - least).rem_euclid(step);
                    runs.extend(Run::new(first, step.abs(), most.clone()));
                } else if (least..=most).contains(&x)
                    && equation.nonzero.iter().all(|it| bits(&value(it, x)) > 0)
                {
                    runs.extend(Run::single(x.clone()));
                }
            }
        }
        self.none = runs.is_empty().then_some(why);
        Ok(runs)
    }
}

fn length(runs: &[Run]) -> UBig {
    let lengths = runs.iter().map(|run| (&run.last - &run.first) / &run.step + 1u8);
    lengths.fold(IBig::default(), |sum, it| sum + it).try_into().unwrap_or_default()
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
