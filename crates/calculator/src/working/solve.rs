//! x² + d·y² = m: the Algorithm of Motohashi's paper on every root, in its notation.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::Operations;
use arith::{Budget, Factorization, IBig, Prime, UBig};
use represent::Solutions;

use super::notation::{factored, short};
use super::roots::{Roots, divisors};
use super::table::euclid_table;
use super::{Outcome, Working};
use crate::number::Number;
use crate::question::Solve;

/// What the columns of the first table mean.
const LEGEND: &str = "Euclid's algorithm on m and w has the remainders t_j and the quotients q_j. \
                      Each D_j is q_j·D_j−1 + D_j−2, and ν is the last row with t_ν² > m.";

/// The working behind the `solutions` of x² + `d`·y² = `m`.
pub fn solve(
    d: &IBig,
    m: &Number,
    options: Solve,
    solutions: &Solutions,
    mut budget: Budget,
) -> Working {
    let mut out = Working::default();
    out.begin(0, format!("x² + {}·y² = {}", short(d), short(&m.value)));
    if m.value < IBig::from(1u8) {
        let text = "The left side is never negative, and is 0 only at (0, 0), which is not proper.";
        out.say(0, text);
    } else {
        let outcome = positive(d, m, options, &mut out, &mut budget);
        out.end(outcome);
    }
    let conclusion = match solutions.obstruction() {
        Some(obstruction) => format!("No solution: {obstruction}."),
        None => format!("Solutions in all: {}.", short(&solutions.count())),
    };
    out.begin(0, conclusion);
    out
}

fn positive(
    d: &IBig,
    m: &Number,
    options: Solve,
    out: &mut Working,
    budget: &mut Budget,
) -> Outcome {
    let m = if options.assume_prime && m.value > IBig::from(1u8) {
        Prime::assume((&m.value).unsigned_abs())?.into()
    } else {
        m.factorize(budget)?
    };
    let d = d.unsigned_abs();
    Definite { d, unknowns: ["x", "y"], shown: Shown::FULL, out, budget }.all(&m, options)
}

/// The most that a working shows of each.
pub(super) struct Shown {
    /// The squares g² that divide the right side.
    pub(super) squares: usize,
    /// The primes of one modulus.
    pub(super) primes: usize,
    /// The tables of Euclid's algorithm. Each one that is shown takes one off.
    pub(super) tables: usize,
}

impl Shown {
    const FULL: Self = Self { squares: 8, primes: 8, tables: 8 };
    /// For a working that has other steps too, and should fit a screen.
    pub(super) const BRIEF: Self = Self { squares: 3, primes: 4, tables: 2 };
}

/// The working of x² + d·y² = m as it is being written.
pub(super) struct Definite<'a> {
    pub(super) d: UBig,
    pub(super) unknowns: [&'a str; 2],
    pub(super) shown: Shown,
    pub(super) out: &'a mut Working,
    pub(super) budget: &'a mut Budget,
}

impl Definite<'_> {
    /// Every solution is g times a proper solution for m/g², where g = gcd(x, y).
    pub(super) fn all(&mut self, m: &Factorization<UBig>, options: Solve) -> Outcome {
        let [x, y] = self.unknowns;
        self.out.say(0, format!("d = {} and m = {}", short(&self.d), factored(m)));
        self.out.say(0, "Cornacchia's algorithm tries each square root w of −d modulo m. References such as (1.5) are to Motohashi's paper.");
        self.out.begin(0, format!("Proper solutions, with gcd({x}, {y}) = 1:"));
        self.proper(m, &UBig::from(1u8))?;
        for (i, (g, rest)) in divisors(m, 2).enumerate().skip(1).take_while(|_| !options.primitive)
        {
            if i == self.shown.squares || self.shown.tables == 0 {
                self.out.begin(0, "The other squares g² that divide m are treated alike.");
                break;
            }
            let name = short(&g);
            let multiples = format!("{name} times a proper solution for m/{name}²");
            self.out.begin(0, format!("Solutions with gcd({x}, {y}) = {name} are {multiples}."));
            self.out.say(0, format!("So now m = {}", factored(&rest)));
            self.proper(&rest, &g)?;
        }
        if self.d.is_one() {
            self.out.say(0, format!("Since d = 1, {x} and {y} may change places (Remark 1)."));
        }
        if options.signed {
            self.out.say(0, format!("Each of {x} and {y} may take either sign."));
        }
        Ok(())
    }

    /// The roots of (1.5), and what each gives.
    fn proper(&mut self, m: &Factorization<UBig>, g: &UBig) -> Outcome {
        if m.value().is_one() {
            self.out.say(1, format!("1² + d·0² = 1 gives the solution ({}, 0).", short(g)));
            return Ok(());
        }
        let minus_d = -IBig::from(&self.d);
        self.out.roots_by_prime(&minus_d, m, self.shown.primes, self.budget)?;
        let roots = Roots::new(&minus_d, m, Ord::max, self.budget)?;
        if roots.some.is_empty() {
            self.out.say(
                1,
                "So −d has no square root modulo m (1.5), and there is no proper solution.",
            );
            return Ok(());
        }
        let listed = roots.listed("w = ", "");
        let choice = match &roots.some[..] {
            [w] if w.bit_len() == 0 => "there is only one root",
            [w, ..] if w.bit_len() == 0 => "taking 0, and m/2 ≤ w < m from each other pair ±w",
            _ => "taking m/2 ≤ w < m from each pair ±w",
        };
        self.out.say(1, format!("Modulo m, {choice} (1.5): {listed}"));
        for w in &roots.some {
            if self.shown.tables == 0 {
                self.out.say(1, "The other roots are treated alike.");
                break;
            }
            self.shown.tables -= 1;
            self.root(m.value(), w, g)?;
        }
        Ok(())
    }

    /// The Algorithm on one root.
    fn root(&mut self, m: &UBig, w: &UBig, g: &UBig) -> Outcome {
        self.budget.check()?;
        let trace = cornacchia::trace(&self.d, m, w)?;
        self.out.begin(1, format!("w = {}", short(w)));
        if !self.out.has_table() {
            self.out.say(2, LEGEND);
        }
        self.out.show(2, euclid_table(w, m, trace.nu)?);
        let [t_nu, t_next, d_nu] = [&trace.t_nu, &trace.t_next, &trace.d_nu].map(short);
        let row = format!("ν = {}: t_ν = {t_nu}, t_ν+1 = {t_next}, D_ν = {d_nu}", trace.nu);
        self.out.say(2, format!("{t_next}² ≤ m < {t_nu}², so by (1.6) {row}"));
        let sum = format!("t_ν+1² + d·D_ν² = {t_next}² + {}·{d_nu}²", short(&self.d));
        let line = match trace.solution {
            Some(found) if g.is_one() => {
                format!("{sum} = m: the solution ({}, {})", short(&found.x), short(&found.y))
            }
            Some(found) => {
                let (x, y) = (short(&(found.x * g)), short(&(found.y * g)));
                format!("{sum} = m: times {}, the solution ({x}, {y})", short(g))
            }
            None => {
                let value = trace.t_next.pow(2) + &self.d * trace.d_nu.pow(2);
                format!(
                    "{sum} = {} = {}·m, not m: no proper solution belongs to this w",
                    short(&value),
                    short(&(&value / m))
                )
            }
        };
        self.out.say(2, line);
        Ok(())
    }
}
