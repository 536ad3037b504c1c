//! Which method is tried when, on a number of more than one word.

use arith::internal::{Operations, cost};
use arith::{Budget, Stop, UBig, is_prime};

use crate::ecm::multiword::Curves;
use crate::special::{algebraic, lehman, p_minus_one};
use crate::trial::{self, Division};
use crate::{power, siqs};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Method {
    TrialDivision,
    FurtherTrialDivision,
    PerfectPower,
    AlgebraicFactors,
    PrimalityTest,
    Splitting,
}

/// The methods for a number of up to [`LONG_BITS`] bits.
const SHORT_ORDER: &[Method] =
    &[Method::TrialDivision, Method::PrimalityTest, Method::PerfectPower, Method::Splitting];

/// The methods for a longer one.
const LONG_ORDER: &[Method] = &[
    Method::TrialDivision,
    Method::PerfectPower,
    Method::FurtherTrialDivision,
    Method::AlgebraicFactors,
    Method::PrimalityTest,
    Method::Splitting,
];

/// Above this many bits a primality test costs so much that every cheap method goes first.
const LONG_BITS: usize = 2048;

/// Curves may take one part in this many of the work expected of the sieve. More curves help the
/// usual number, which has a smallish prime; they are lost on a product of two equal halves.
const PRETEST_SHARE: u64 = 2;

/// Work for curves on top of that share. It pays for the first batch on two words, which succeeds
/// too often to be skipped, however quick the sieve.
const PRETEST_FLOOR: u64 = 40_000;

/// The work of each round of the search for special forms. A round starts afresh, so the steps are
/// wide. The first is due just beyond what a number of two words takes; the last takes half a second.
const ROUNDS: [u64; 8] = [1 << 14, 1 << 16, 1 << 18, 1 << 20, 1 << 22, 1 << 24, 1 << 26, 1 << 28];

/// A round is due when the general methods have had, or are about to have, this many times its work.
/// More costs the usual number less, and keeps a special one waiting longer. Curves in
/// lanes take less than their price, so the share of the time is larger than that of the work.
const SPECIAL_SHARE: u64 = 200;

/// How far the work on one number has come.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Search {
    /// The number has no prime up to this.
    pub(crate) trial_bound: u32,
    /// The batches of curves that it, or a multiple of it, has survived.
    pub(crate) batches: u64,
    /// The rounds of the search for special forms that it has survived.
    rounds: usize,
    /// The methods that are left. A word has none: it is for [`crate::word`].
    methods: &'static [Method],
}

/// What was learnt about a number.
pub(crate) enum Finding {
    /// Nothing but that the method failed.
    Nothing,
    Prime,
    /// It is this root to this power.
    Power(UBig, u32),
    /// It has these small primes, one at least.
    SmallPrimes(Division),
    /// These numbers may split it, or another part of the whole.
    Divisors(Vec<UBig>),
}

impl Search {
    /// The search on a number of `bits` bits, given what is known from a multiple of it.
    #[inline]
    pub(crate) fn new(bits: usize, trial_bound: u32, batches: u64) -> Self {
        let order = if bits > LONG_BITS { LONG_ORDER } else { SHORT_ORDER };
        let is_divided = trial_bound >= trial::bound(bits);
        let methods = if bits <= 64 { &[] } else { &order[usize::from(is_divided)..] };
        Self { trial_bound, batches, rounds: 0, methods }
    }

    #[inline]
    pub(crate) fn awaits_trial_division(&self) -> bool {
        self.methods.first() == Some(&Method::TrialDivision)
    }

    /// Whether only the methods that may take long are left.
    #[inline]
    pub(crate) fn is_splitting(&self) -> bool {
        self.methods == [Method::Splitting]
    }

    pub(crate) fn awaits_primality_test(&self) -> bool {
        self.methods.contains(&Method::PrimalityTest)
    }

    /// Tries the next method on `n`, a part of `whole`. The whole is taken once it has been examined
    /// for algebraic factors.
    pub(crate) fn advance(
        &mut self,
        n: UBig,
        whole: &mut Option<UBig>,
        budget: &mut Budget,
    ) -> Result<Finding, Stop> {
        let finding = match self.methods[0] {
            Method::TrialDivision => self.divide(n, Division::through_table, budget)?,
            Method::FurtherTrialDivision => self.divide(n, Division::beyond_table, budget)?,
            Method::PerfectPower => power::root(&n, self.trial_bound, budget)?
                .map_or(Finding::Nothing, |(root, k)| Finding::Power(root, k)),
            Method::AlgebraicFactors => {
                let allowance = cost::modular_power(n.bits(), n.bits()) / SPECIAL_SHARE;
                algebraic_factors(whole, allowance, budget)?
                    .map_or(Finding::Nothing, Finding::Divisors)
            }
            Method::PrimalityTest if is_prime(&n, budget)? => Finding::Prime,
            Method::PrimalityTest => Finding::Nothing,
            Method::Splitting => return self.split(&n, whole, budget).map(Finding::Divisors),
        };
        self.methods = &self.methods[1..];
        Ok(finding)
    }

    /// Runs a trial division. The primes that it finds count even if it is then stopped, since the
    /// search on their cofactor meets the same stop.
    fn divide(
        &mut self,
        n: UBig,
        run: fn(&mut Division, &mut Budget) -> Result<(), Stop>,
        budget: &mut Budget,
    ) -> Result<Finding, Stop> {
        let mut division = Division::new(n, self.trial_bound);
        let outcome = run(&mut division, budget);
        self.trial_bound = division.bound;
        if division.powers.is_empty() {
            return outcome.map(|()| Finding::Nothing);
        }
        Ok(Finding::SmallPrimes(division))
    }

    /// Curves for a while, then the sieve; or curves to the end, if the sieve is out of reach. The
    /// rounds of the search for special forms come in between.
    fn split(
        &mut self,
        n: &UBig,
        whole: &mut Option<UBig>,
        budget: &mut Budget,
    ) -> Result<Vec<UBig>, Stop> {
        let mut curves = Curves::resume(n, &mut self.batches, budget)?;
        let sieve_work = Some(siqs::cost(n.bits())).filter(|&work| work < budget.remaining());
        let curve_work = match sieve_work {
            // The sieve's cost is an estimate, so it keeps most of what the budget has to spare.
            Some(sieve) => (sieve / PRETEST_SHARE + PRETEST_FLOOR)
                .min(curves.work_done + (budget.remaining() - sieve) / 4),
            None => curves.work_done.saturating_add(budget.remaining()),
        };
        let general_work = curve_work + sieve_work.unwrap_or(0);
        while let Some(&allowance) = ROUNDS.get(self.rounds)
            && let due = allowance * SPECIAL_SHARE
            && due <= general_work
        {
            if let Some(divisors) = curves.find(due.min(curve_work), curve_work, budget)? {
                return Ok(divisors);
            }
            if let Some(divisors) = special_forms(n, whole, allowance, budget)? {
                return Ok(divisors);
            }
            self.rounds += 1;
        }
        match curves.find(curve_work, curve_work, budget)? {
            Some(divisors) => Ok(divisors),
            None if sieve_work.is_some() => siqs::split(n, budget),
            None => Err(Stop::OutOfWork),
        }
    }
}

/// One round of the methods that split only numbers of a special form, in about `allowance` work.
/// Most of it goes to p − 1, the only one that also finds primes of the usual number.
fn special_forms(
    n: &UBig,
    whole: &mut Option<UBig>,
    allowance: u64,
    budget: &mut Budget,
) -> Result<Option<Vec<UBig>>, Stop> {
    if let Some(divisors) = algebraic_factors(whole, allowance, budget)? {
        return Ok(Some(divisors));
    }
    if let Some(divisors) = algebraic::of_divisor(n, allowance / 8, budget)? {
        return Ok(Some(divisors));
    }
    if let Some(divisor) = lehman::divisor(n, allowance / 8, budget)? {
        return Ok(Some(vec![divisor]));
    }
    Ok(p_minus_one::divisor(n, allowance / 4 * 3, budget)?.map(|divisor| vec![divisor]))
}

/// The algebraic factors of the whole number, the first time that `allowance` covers the search.
fn algebraic_factors(
    whole: &mut Option<UBig>,
    allowance: u64,
    budget: &mut Budget,
) -> Result<Option<Vec<UBig>>, Stop> {
    let Some(n) = whole.as_ref().filter(|n| power::highest_root_cost(n) <= allowance) else {
        return Ok(None);
    };
    let divisors = algebraic::of_number(n, budget)?;
    *whole = None;
    Ok(divisors)
}
