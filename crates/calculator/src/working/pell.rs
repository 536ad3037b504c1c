//! x² − D·y² = N by Lagrange's method: a continued fraction for each root of D modulo N/g².

use arith::{Budget, Factorization, IBig, UBig, exact_sqrt};

use super::classes::Classes;
use super::expansion::{End, Expansion};
use super::notation::{factored, pair, short, signed, sum, surd};
use super::roots::{Roots, divisors};
use super::solve::Shown;
use super::{EarlyEnd, Outcome, Point, Working, ending};
use crate::number::{Number, bits};
use crate::question::Pell;

/// The most squares g² whose solutions are worked out. Only the first few are shown.
const SQUARES_FOLLOWED: usize = 32;
/// The most roots that are shown: the first with a table, and the others in a line.
const ROOTS_SHOWN: usize = 6;
/// The most solutions that are named for the roots and the squares that are not shown.
const OTHERS_NAMED: usize = 16;

/// The working of x² − `d`·y² = `n`, as far as a fraction of a second gets.
///
/// There is none unless `d` is positive and no square, and `n` is not 0.
pub fn pell(d: &IBig, n: &Number, options: &Pell, budget: &Budget) -> Option<Working> {
    if bits(&n.value) == 0 || !UBig::try_from(d).is_ok_and(|d| exact_sqrt(&d).is_none()) {
        return None;
    }
    let title = format!("{} = {}", sum(&[(&1.into(), "x²"), (&-d, "y²")]), signed(&n.value));
    Some(Working::brief(title, bits(d).max(bits(&n.value)), budget, |out, budget| {
        let classes = Indefinite::new(d, ["x", "y"], out, budget).classes(n, options.primitive)?;
        classes.show_least_members(out);
        if options.limit.is_none() && options.within.is_none() {
            return Ok(());
        }
        let problem =
            pell::Problem::new(d.clone(), n.value.clone()).with_divisors(n.divisors.clone());
        ending::positive(problem.primitive(options.primitive), options, out, budget)
    }))
}

/// The solutions with gcd(x, y) = g. They are g times the primitive ones for m = N/g².
struct Multiples {
    g: IBig,
    m: IBig,
    /// That of |m|.
    factorization: Factorization<UBig>,
    roots: Roots,
    /// Each root w with its expansion. There is none for m = 1.
    expansions: Vec<(IBig, Expansion)>,
}

impl Multiples {
    fn new(
        d: &IBig,
        sign: &IBig,
        (g, factorization): (UBig, Factorization<UBig>),
        budget: &mut Budget,
    ) -> Outcome<Self> {
        let m = sign * IBig::from(factorization.value());
        let roots = Roots::new(d, &factorization, Ord::min, budget)?;
        let mut expansions = Vec::new();
        for w in roots.some.iter().map(IBig::from).filter(|_| m != IBig::from(1u8)) {
            let expansion = Expansion::new(d, &w, &m, std::slice::from_ref(&m), budget)?;
            expansions.push((w, expansion));
        }
        Ok(Self { g: g.into(), m, factorization, roots, expansions })
    }

    /// The solution for the root `w` if it has one, and that for −w if it is another root.
    fn members_for(&self, w: &IBig, expansion: &Expansion) -> Vec<Point> {
        let (x, y) = &expansion.last_row().point;
        let (x, y) = (x * &self.g, y * &self.g);
        match expansion.end {
            End::Found if bits(&(2 * w % &self.m)) == 0 => vec![(x, y)],
            End::Found => vec![(x.clone(), y.clone()), (x, -y)],
            End::Repeats | End::TooLong => Vec::new(),
        }
    }

    /// A member of each class that was found.
    fn members(&self) -> Vec<Point> {
        if self.m == IBig::from(1u8) {
            return vec![(self.g.clone(), 0.into())];
        }
        self.expansions.iter().flat_map(|(w, expansion)| self.members_for(w, expansion)).collect()
    }

    fn is_complete(&self) -> bool {
        self.roots.count.is_none() && self.expansions.iter().all(|(_, it)| it.end != End::TooLong)
    }

    /// What came of one root. Rows are named only if it `has_table`.
    fn verdict(&self, w: &IBig, expansion: &Expansion, has_table: bool) -> String {
        let j = expansion.last_row().j;
        let members: Vec<_> = self.members_for(w, expansion).iter().map(pair).collect();
        let times =
            if bits(&self.g) > 1 { format!("times {}, ", short(&self.g)) } else { "".into() };
        let found = format!("{times}the solution {}", members.join(", and for −w "));
        let alike = "Its continued fraction, worked alike,";
        match (expansion.end, has_table) {
            (End::Found, true) => format!("Row {j} has the value m: {found}."),
            (End::Found, false) => format!("{alike} reaches the value m: {found}."),
            (End::Repeats, true) => format!(
                "After row {j} the values repeat, and none is m: no solution belongs to ±w."
            ),
            (End::Repeats, false) => {
                format!("{alike} repeats without the value m: no solution belongs to ±w.")
            }
            (End::TooLong, _) => {
                format!("The value m is not reached in {j} steps, and this root is left open.")
            }
        }
    }
}

/// The working of x² − D·y² = N as it is being written.
pub(super) struct Indefinite<'a> {
    d: &'a IBig,
    unknowns: [&'a str; 2],
    /// How many of each have been shown.
    roots: usize,
    solutions: usize,
    out: &'a mut Working,
    budget: &'a mut Budget,
}

impl<'a> Indefinite<'a> {
    pub(super) fn new(
        d: &'a IBig,
        unknowns: [&'a str; 2],
        out: &'a mut Working,
        budget: &'a mut Budget,
    ) -> Self {
        Self { d, unknowns, roots: 0, solutions: 0, out, budget }
    }

    /// The classes for `n` ≠ 0, of which there is at least one.
    pub(super) fn classes(&mut self, n: &Number, primitive: bool) -> Outcome<Classes> {
        let (magnitude, sign) = (n.factorize(self.budget)?, n.value.signum());
        let value = match factored(&magnitude) {
            positive if sign > IBig::from(0u8) => positive,
            product if product.contains('=') => format!("−{}", product.replace("= ", "= −")),
            _ => signed(&n.value),
        };
        self.out.say(0, format!("D = {} and N = {value}", short(self.d)));

        let mut squares = divisors(&magnitude, 2);
        let (mut members, mut is_complete) = (Vec::new(), true);
        let mut has_others = false;
        let followed = if primitive { 1 } else { SQUARES_FOLLOWED };
        for (i, square) in squares.by_ref().take(followed).enumerate() {
            let multiples = Multiples::new(self.d, &sign, square, self.budget)?;
            if i < Shown::BRIEF.squares && self.roots < ROOTS_SHOWN {
                self.show(&multiples)?;
            } else {
                has_others = true;
            }
            members.extend(multiples.members());
            is_complete &= multiples.is_complete();
        }
        is_complete &= primitive || squares.next().is_none();

        if has_others {
            self.out.begin(0, "The other squares g² that divide N are treated alike.");
        }
        // Those that were shown come first.
        if let others @ [_, ..] = &members[self.solutions..] {
            let named: Vec<_> = others.iter().take(OTHERS_NAMED).map(pair).collect();
            let more = if others.len() > OTHERS_NAMED { ", and more" } else { "" };
            self.out.say(0, format!("What was left out gives {}{more}.", named.join(", ")));
        }

        if !members.is_empty() {
            let unit = self.unit(&n.value)?;
            return Ok(Classes { d: self.d.clone(), members, is_complete, unit });
        } else if !is_complete {
            return Err(EarlyEnd::Limit(
                "it has neither found a solution nor ruled one out".into(),
            ));
        }
        let kind =
            if primitive { "primitive solution, and only those are wanted" } else { "solution" };
        self.out.begin(0, format!("No root gives a {kind}."));
        Err(EarlyEnd::NoSolution)
    }

    /// The roots modulo m, and what each gives.
    fn show(&mut self, multiples: &Multiples) -> Outcome {
        let Multiples { g, m, factorization, roots, expansions } = multiples;
        let ([x, y], name) = (self.unknowns, short(g));
        let heading = match bits(g) {
            1 => format!("Primitive solutions, with gcd({x}, {y}) = 1, for m = N:"),
            _ => format!(
                "Solutions with gcd({x}, {y}) = {name} are {name} times a primitive one for m = \
                 N/{name}² = {}:",
                signed(m)
            ),
        };
        self.out.begin(0, heading);
        self.out.roots_by_prime(self.d, factorization, Shown::BRIEF.primes, self.budget)?;
        if *m == IBig::from(1u8) {
            self.out.say(1, format!("1² − D·0² = 1 gives the solution ({name}, 0)."));
            self.solutions += 1;
        } else if roots.some.is_empty() {
            self.out
                .say(1, "So D has no square root modulo m, and there is no primitive solution.");
        } else if factorization.factors().len() > 1 {
            self.out.say(1, format!("Modulo m: {}", roots.listed("w ≡ ", "±")));
        }
        for (w, expansion) in expansions {
            if self.roots == ROOTS_SHOWN {
                self.out.say(1, "The other roots are treated alike.");
                break;
            }
            let (root, verdict) =
                (format!("w = {}.", short(w)), multiples.verdict(w, expansion, self.roots == 0));
            if self.roots == 0 {
                self.out.begin(1, format!("{root} The continued fraction of (w + √D)/|m|:"));
                self.table(2, expansion, "m", "|m|·A_j − w·B_j");
                self.out.say(2, verdict);
            } else {
                self.out.say(1, format!("{root} {verdict}"));
            }
            self.roots += 1;
            self.solutions += multiples.members_for(w, expansion).len();
        }
        Ok(())
    }

    /// The least positive solution of x² − D·y² = 1. For `n` = −1 its table has been shown already.
    fn unit(&mut self, n: &IBig) -> Outcome<Point> {
        let (d, one) = (self.d, IBig::from(1u8));
        let expansion = Expansion::new(d, &0.into(), &one, &[-&one, one.clone()], self.budget)?;
        if *n == -&one {
            self.out.begin(0, "The unit is the square of that solution:");
        } else {
            self.out.begin(0, "The unit comes from the continued fraction of √D:");
            self.table(1, &expansion, "±1", "A_j");
        }
        let row = expansion.last_row();
        if expansion.end != End::Found {
            return Err(EarlyEnd::Limit(format!("the period of √D is longer than {}", row.j)));
        }
        let (x, y) = &row.point;
        let (unit, squared) = match row.value == one {
            true => (row.point.clone(), String::new()),
            false => ((x * x + d * y * y, 2 * x * y), format!("({})² = ", surd(&row.point, d))),
        };
        self.out.say(1, format!("ε = {squared}{}", surd(&unit, d)));
        Ok(unit)
    }

    /// The table, and for the first one what its columns mean.
    fn table(&mut self, depth: usize, expansion: &Expansion, label: &str, formula_of_x: &str) {
        let [x, y] = self.unknowns;
        if self.roots == 0 {
            self.out
                .say(depth, "Row j has the complete quotient (P_j + √D)/Q_j and its floor q_j.");
            let formulas = format!("{x}_j = {formula_of_x} and {y}_j = B_j");
            self.out.say(depth, format!("Its convergent A_j/B_j gives {formulas}."));
        }
        self.out.show(depth, expansion.table(self.unknowns, label, self.roots == 0));
    }
}
