//! What the workings of X² + d·Y² = m and X² − D·Y² = N share: the squares that divide the right
//! side, and the square roots modulo what is left.

use arith::{Budget, Factorization, IBig, UBig, residue};

use super::notation::{counted, power, short, signed};
use super::{Outcome, Working};

/// The most pairs ±w that are followed.
const PAIRS: usize = 8;

/// Each g with `step`-th power dividing `m`, and m over that power. The first is g = 1.
pub(super) fn divisors(
    m: &Factorization<UBig>,
    step: u32,
) -> impl Iterator<Item = (UBig, Factorization<UBig>)> {
    // The exponents of g, counted up like the digits of an odometer.
    let next = move |exponents: &Vec<u32>| {
        let i = (0..exponents.len()).find(|&i| step * (exponents[i] + 1) <= m.factors()[i].1)?;
        let mut next = exponents.clone();
        next[..i].fill(0);
        next[i] += 1;
        Some(next)
    };
    std::iter::successors(Some(vec![0; m.factors().len()]), next).map(move |exponents| {
        let powers = || m.factors().iter().zip(&exponents);
        let g = powers().fold(UBig::from(1u8), |g, ((p, _), e)| g * p.get().pow(*e as usize));
        let rest = powers().map(|((p, all), e)| (p.clone(), all - step * e));
        let rest = rest.filter(|(_, e)| *e > 0).collect();
        let value = m.value() / g.pow(step as usize);
        (g, Factorization::proved(value, rest))
    })
}

/// A few square roots, one of each pair ±w.
pub(super) struct Roots {
    pub(super) some: Vec<UBig>,
    /// How many there are, if `some` leaves any pair out.
    pub(super) count: Option<UBig>,
}

impl Roots {
    /// Those of `a` modulo `n`, with `pick` choosing between w and n − w.
    pub(super) fn new(
        a: &IBig,
        n: &Factorization<UBig>,
        pick: fn(UBig, UBig) -> UBig,
        budget: &mut Budget,
    ) -> Outcome<Self> {
        let a = residue(a, n.value()).ok_or(arith::Error::ZeroModulus)?;
        let all = modsqrt::roots(&a, n, budget)?;
        let picked = |w: UBig| pick((n.value() - &w) % n.value(), w);
        let mut some: Vec<_> = all.iter().take(2 * PAIRS).map(picked).collect();
        some.sort_unstable();
        some.dedup();
        let complete = all.count() <= UBig::from(2 * PAIRS);
        Ok(Self { some, count: (!complete).then(|| all.count()) })
    }

    pub(super) fn listed(&self, opening: &str, sign: &str) -> String {
        let signed = |w: &UBig| format!("{}{}", if w.bit_len() > 0 { sign } else { "" }, short(w));
        let roots: Vec<_> = self.some.iter().take(PAIRS + 1).map(signed).collect();
        match &self.count {
            _ if roots.is_empty() => "no root".into(),
            None => format!("{opening}{}", roots.join(", ")),
            Some(count) => {
                format!("{opening}{}, ... ({} roots in all)", roots.join(", "), short(count))
            }
        }
    }
}

impl Working {
    /// The square roots of `a` modulo each of the first few prime powers of `m`.
    pub(super) fn roots_by_prime(
        &mut self,
        a: &IBig,
        m: &Factorization<UBig>,
        shown: usize,
        budget: &mut Budget,
    ) -> Outcome {
        for (p, e) in m.factors().iter().take(shown) {
            let roots = Roots::new(a, &Factorization::new([(p.clone(), *e)])?, Ord::min, budget)?;
            let roots = roots.listed("w ≡ ", "±");
            self.say(1, format!("w² ≡ {} mod {}: {roots}", signed(a), power(p, *e)));
        }
        self.and_so_on(m, shown);
        Ok(())
    }

    /// Stands for the lines of the primes of `m` after the first `shown`.
    pub(super) fn and_so_on(&mut self, m: &Factorization<UBig>, shown: usize) {
        if let more @ 1.. = m.factors().len().saturating_sub(shown) {
            self.say(1, format!("and so on for {}", counted(more, "more prime", "more primes")));
        }
    }
}
