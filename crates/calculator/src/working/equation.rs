//! Any equation of degree at most 2: its kind, the change of variables, and the reduced equation.

use std::iter::once;

use arith::ibig::ops::UnsignedAbs;
use arith::{Budget, IBig, UBig, exact_sqrt};
use conic::{Family, Shape};

use super::notation::{factored, short, signed, sum, typeset};
use super::pell::Indefinite;
use super::roots::divisors;
use super::solve::{Definite, Shown};
use super::substitution::{Linear, Substitution};
use super::{EarlyEnd, Outcome, Working, ending, hyperbola, line, parabola};
use crate::number::{Equation, Number, bits};
use crate::question::{Points, Solve};

/// The working of `equation` under its conditions and the `options`, as far as a fraction of a second
/// gets.
///
/// There is none for 0 = 0.
pub fn equation(equation: &Equation, options: &Points, budget: &Budget) -> Option<Working> {
    let coefficients = &equation.coefficients;
    let longest = coefficients.iter().map(bits).fold(0, usize::max);
    if longest == 0 {
        return None;
    }
    let terms: Vec<_> = coefficients.iter().zip(["x²", "x·y", "y²", "x", "y", ""]).collect();
    let mut working = Working::brief(
        format!("{} = 0", sum(&terms)),
        longest,
        budget,
        |out, budget| {
            let conditions = ending::conditions(equation, options);
            if let Some(conditions) = &conditions {
                out.say(0, format!("That is the equation multiplied out. Its conditions come last: {conditions}."));
            }
            let mut reducer = Reducer { equation, has_families: false, out, budget };
            reducer.reduce()?;
            if reducer.has_families && conditions.is_none() && options.limit.is_none() {
                return Ok(());
            }
            ending::points(equation, options, out, budget)
        },
    );
    working.rename(equation.names());
    Some(working)
}

/// The working of an equation as it is being written.
struct Reducer<'a> {
    equation: &'a Equation,
    /// Whether it has ended with the families of the answer.
    has_families: bool,
    out: &'a mut Working,
    budget: &'a mut Budget,
}

impl Reducer<'_> {
    fn reduce(&mut self) -> Outcome {
        let problem = self.equation.problem();
        let [a, b, c, d, e, f] = &self.equation.coefficients;
        let discriminant = b * b - 4 * a * c;
        let nature = match UBig::try_from(&discriminant).map(|it| exact_sqrt(&it)) {
            Err(_) => ", which is negative",
            Ok(None) => ", which is positive and no square",
            Ok(Some(_)) if bits(&discriminant) > 0 => ", which is a square",
            Ok(Some(_)) => "",
        };
        let terms = match [a, b, c].into_iter().any(|it| bits(it) > 0) {
            true => format!(
                "The terms of degree 2 have the discriminant {}{nature}",
                signed(&discriminant)
            ),
            false => "There is no term of degree 2".into(),
        };
        self.out.say(0, format!("Kind: {}. {terms}.", problem.kind()));

        match problem.shape(self.budget)? {
            Shape::None(reason) => {
                self.out.begin(0, typeset(&format!("The coefficients show that {reason}.")));
                Err(EarlyEnd::NoSolution)
            }
            Shape::Linear => self.lines(&[[d, e, f].map(IBig::clone)]),
            Shape::Central { form, x0, y0, n, m } => {
                let zero = IBig::from(0u8);
                self.central(form, [[n.clone(), zero.clone(), -x0], [zero, n, -y0]], &m)
            }
            Shape::Split { factors, k } => self.split(factors, k),
            Shape::Parabolic { matrix, q, k } => {
                self.parabolic(matrix.map(|[p, q]| [p, q, 0.into()]), &q, k)
            }
        }
    }

    /// a·U² + b·UV + c·V² = m, whose discriminant is no square.
    fn central(&mut self, mut form: [IBig; 3], mut variables: [Linear; 2], m: &IBig) -> Outcome {
        // Completing the square multiplies by a, so the smaller of a and c takes its place.
        if (&form[2]).unsigned_abs() < (&form[0]).unsigned_abs() {
            form.reverse();
            variables.reverse();
        }
        // 4a·m = (2a·U + b·V)² − (b² − 4ac)·V², and for an even b each term has a factor 4.
        let ([a, b, c], [u, v]) = (form, variables);
        let halving = if &b & 1u8 == 0 { 2 } else { 1 };
        let x = [0, 1, 2].map(|i| (2 * &a * &u[i] + &b * &v[i]) * a.signum() / halving);
        let [d, n] = [&b * &b - 4 * &a * c, 4 * a * m].map(|it| it / (halving * halving));

        let (one, zero, minus_d) = (IBig::from(1u8), IBig::from(0u8), -&d);
        let variables = [x, v];
        let is_reduced = variables == [[1, 0, 0], [0, 1, 0]].map(|form| form.map(IBig::from));
        let unknowns @ [x, y] = if is_reduced { ["x", "y"] } else { ["X", "Y"] };
        let substitution = Substitution::new(unknowns, variables);
        let left = sum(&[(&one, &format!("{x}²")), (&minus_d, &format!("{y}²"))]);
        let reduced = format!("{left} = {}", signed(&n));
        substitution.introduce(
            &self.equation.coefficients,
            [&one, &zero, &minus_d],
            &reduced,
            self.out,
        );
        let n = self.with_hints(n, &substitution);
        let way_back = (!is_reduced).then_some(&substitution);

        if n.value == zero {
            let reason = match d < zero {
                true => "Neither term is negative".into(),
                false => format!("{} is no square", short(&d)),
            };
            self.out.say(0, format!("{reason}, so {x} = {y} = 0."));
            way_back.map_or(Ok(()), |it| {
                it.lead_back(once((zero.clone(), zero)), &1u8.into(), self.out)
            })
        } else if d < zero {
            self.ellipse(minus_d.unsigned_abs(), &n, unknowns, way_back)
        } else {
            let classes =
                Indefinite::new(&d, unknowns, self.out, self.budget).classes(&n, false)?;
            match way_back {
                Some(way_back) => hyperbola::lead_back(&classes, way_back, self.out, self.budget)?,
                None => classes.show_least_members(self.out),
            }
            self.families(|families, out| hyperbola::explain_step(families, &d, &substitution, out))
        }
    }

    /// X² + `d`·Y² = `m` ≠ 0.
    fn ellipse(
        &mut self,
        d: UBig,
        m: &Number,
        unknowns: [&str; 2],
        way_back: Option<&Substitution>,
    ) -> Outcome {
        if m.value < IBig::from(0u8) {
            self.out.say(0, "The left side is never negative.");
            return Err(EarlyEnd::NoSolution);
        }
        let m = m.factorize(self.budget)?;
        let problem = represent::Problem::new(&d, &m).signed(true);
        // The table of the way back takes the place of one of Euclid's.
        let shown = Shown { tables: if way_back.is_some() { 1 } else { 2 }, ..Shown::BRIEF };
        Definite { d, unknowns, shown, out: self.out, budget: self.budget }
            .all(&m, Solve { signed: true, ..Solve::default() })?;
        let solutions = problem.solve(self.budget)?;
        if solutions.is_empty() {
            self.out.begin(0, "No root gives a solution.");
            return Err(EarlyEnd::NoSolution);
        }
        way_back.map_or(Ok(()), |it| it.lead_back(solutions.iter(), &solutions.count(), self.out))
    }

    /// A·B = `k`.
    fn split(&mut self, factors: [Linear; 2], k: IBig) -> Outcome {
        let substitution = Substitution::new(["A", "B"], factors.clone());
        let (form, reduced) = ([0u8, 1, 0].map(IBig::from), format!("A·B = {}", signed(&k)));
        substitution.introduce(&self.equation.coefficients, form.each_ref(), &reduced, self.out);
        if bits(&k) == 0 {
            self.out.say(0, "So A = 0 or B = 0.");
            return self.lines(&factors);
        }
        let magnitude = self.with_hints(k.clone(), &substitution).factorize(self.budget)?;
        self.out.say(0, format!("So ±A is a divisor of {}.", factored(&magnitude)));
        let count =
            magnitude.factors().iter().fold(UBig::from(2u8), |count, (_, e)| count * (e + 1));
        let both_signs = |(a, _)| [IBig::from(&a), -IBig::from(a)];
        let pairs = divisors(&magnitude, 1).flat_map(both_signs).map(|a| (a.clone(), &k / a));
        substitution.lead_back(pairs, &count, self.out)
    }

    /// q(u) + `k`·v = 0.
    fn parabolic(&mut self, variables: [Linear; 2], q: &[IBig; 3], k: IBig) -> Outcome {
        let substitution = Substitution::new(["u", "v"], variables.clone());
        let left = sum(&[(&q[2], "u²"), (&q[1], "u"), (&k, "v"), (&q[0], "")]);
        let zero = IBig::from(0u8);
        let reduced = format!("{left} = 0");
        substitution.introduce(
            &self.equation.coefficients,
            [&q[2], &zero, &zero],
            &reduced,
            self.out,
        );
        self.out.say(0, "The change has determinant 1, so it takes integers to integers and back.");
        if k == zero {
            let lines = parabola::lines(q, &variables[0], self.out);
            return self.lines(&lines);
        }
        let k = self.with_hints(k, &substitution);
        parabola::classes(q, &k, self.out, self.budget)?;
        self.families(|families, out| parabola::lead_back(families, &substitution, out))
    }

    /// The integer points of each line, which together are all the solutions.
    fn lines(&mut self, lines: &[Linear]) -> Outcome {
        let solved = lines.iter().filter(|line| line::has_points(line, self.out)).count();
        if solved == 0 { Err(EarlyEnd::NoSolution) } else { self.families(|_, _| {}) }
    }

    /// Ends with the families of the answer, after `lead` has shown how they come from the working.
    fn families(&mut self, lead: impl FnOnce(&[Family], &mut Working)) -> Outcome {
        let solutions = self.equation.problem().solve(self.budget)?;
        if solutions.is_empty() {
            return Err(EarlyEnd::NoSolution);
        }
        lead(solutions.families(), self.out);
        ending::families(solutions.families(), self.out);
        self.has_families = true;
        Ok(())
    }

    /// A number to factor. The denominator of the way back tends to share factors with it.
    fn with_hints(&self, value: IBig, substitution: &Substitution) -> Number {
        let denominator = Some((&substitution.denominator).unsigned_abs());
        let denominator = denominator.filter(|it| it.bit_len() > 1);
        Number {
            value,
            divisors: self.equation.divisors.iter().cloned().chain(denominator).collect(),
        }
    }
}
