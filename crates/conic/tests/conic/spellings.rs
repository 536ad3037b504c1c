//! A question costs about the same work however it is put.

use conic::{Budget, Conditions, IBig, Problem, UBig};
use fastrand::Rng;

/// If one spelling is answered with some work, every other is with this many times as much, and the
/// floor. That pays for the small boxes, and for the attempts to factor before each.
const FACTOR: u64 = 8;
const FLOOR: u64 = 1 << 27;

/// The work that each spelling gets at first.
const FIRST_WORK: u64 = 5 << 22;

/// One way to put a question. It gives the answer as text, or `None` if it gives up.
type Spelling = Box<dyn Fn(&mut Budget) -> Option<String>>;

fn spelling<T: std::fmt::Debug, E>(
    ask: impl Fn(&mut Budget) -> Result<T, E> + 'static,
) -> Spelling {
    Box::new(move |budget| ask(budget).ok().map(|answer| format!("{answer:?}")))
}

/// Whether any of the `spellings` was answered.
fn check(spellings: &[Spelling], context: &str) -> bool {
    let run = |ask: &Spelling, work| {
        let budget = &mut Budget::new(work).with_threads(1);
        ask(budget).map(|answer| (work - budget.remaining(), answer))
    };
    let outcomes: Vec<_> = spellings.iter().map(|ask| run(ask, FIRST_WORK)).collect();
    let Some((least, expected)) = outcomes.iter().flatten().min() else { return false };
    for (i, (ask, outcome)) in spellings.iter().zip(&outcomes).enumerate() {
        let outcome = outcome.clone().or_else(|| run(ask, FACTOR * least + FLOOR));
        let answer = outcome.map(|(_, answer)| answer);
        assert_eq!(answer.as_ref(), Some(expected), "spelling {i} of {context}, after {least}");
    }
    true
}

fn number(bits: usize, random: &mut Rng) -> IBig {
    (0..bits).fold(IBig::from(1), |n, _| 2 * n + u8::from(random.bool()))
}

/// A right side for x² + d·y²: small, with a planted solution, with very many divisors, or a high power.
fn right_side(d: &IBig, random: &mut Rng) -> IBig {
    let mut value = |x_bits: usize, y_bits: usize| {
        number(random.usize(..=x_bits), random).pow(2)
            + d * number(random.usize(..=y_bits), random).pow(2)
    };
    let factors: Vec<_> = (0..30).map(|_| value(4, 0)).collect();
    let (near, far) = (value(150, 9), value(150, 100));
    match random.u8(..6) {
        0 => random.i32(1..1000).into(),
        1 | 2 => near,
        3 => far,
        4 => factors.iter().take(random.usize(1..=30)).fold(1.into(), |n, it| n * it),
        _ => factors[0].pow(random.usize(1..=600) / (1 + d.to_string().len() / 4) + 1),
    }
}

/// The `conditions`, and the same with one that no solution of a finite list breaks.
fn with_vacuous(conditions: Conditions, m: &IBig) -> [Conditions; 2] {
    [conditions.clone(), conditions.at_least_zero([1.into(), 0.into(), m.pow(2) * 1000])]
}

/// Adds what `ask` makes of the `problem` under the `conditions`, with and without a vacuous one.
fn add_selections<T: std::fmt::Debug + 'static>(
    spellings: &mut Vec<Spelling>,
    problem: &Problem,
    conditions: [Conditions; 2],
    ask: fn(conic::Selection, &mut Budget) -> Result<T, conic::Error>,
) {
    for conditions in conditions {
        let problem = problem.clone();
        spellings.push(spelling(move |it| ask(problem.select(conditions.clone(), it)?, it)));
    }
}

fn conic(d: &IBig, m: &IBig) -> Problem {
    Problem::new([1.into(), 0.into(), d.clone(), 0.into(), 0.into(), -m])
}

/// `solve`, `form` and `equation`.
fn definite(d: &IBig, m: &IBig, question: u8) -> Vec<Spelling> {
    let posed =
        [represent::Problem::new(d.clone(), m), represent::Problem::form(1, 0, d.clone(), m)];
    let (problem, mut spellings) = (conic(d, m), Vec::new());
    let quadrant = Conditions::new().at_least_zero([1, 0, 0]).at_least_zero([0, 1, 0]);
    let signed = question != 0;
    let conditions = with_vacuous(if signed { Conditions::new() } else { quadrant }, m);
    for posed in posed.map(|it| it.signed(signed)) {
        spellings.push(match question {
            0 | 1 => spelling(move |it| posed.solve(it).map(|all| Some(all.count()))),
            2 => spelling(move |it| posed.solve(it).map(|all| all.is_empty())),
            _ => spelling(move |it| posed.solve(it)?.sorted(it)),
        });
    }
    match question {
        0 | 1 => add_selections(&mut spellings, &problem, conditions, |mut all, it| all.count(it)),
        2 => add_selections(&mut spellings, &problem, conditions, is_empty),
        _ => {
            add_selections(&mut spellings, &problem, conditions, |mut all, it| all.sorted(it));
            spellings.push(spelling(move |it| problem.solve(it).map(|all| all.points().to_vec())));
        }
    }
    spellings
}

fn is_empty(mut selection: conic::Selection, budget: &mut Budget) -> Result<bool, conic::Error> {
    Ok(selection.count_up_to(1, budget)? == 0)
}

/// `pell` and `equation`.
fn indefinite(d: &IBig, m: &IBig, question: u8, bound: IBig) -> Vec<Spelling> {
    let (posed, problem) = (pell::Problem::new(d.clone(), m.clone()), conic(&-d, m));
    let mut spellings = Vec::new();
    match question {
        0 => {
            spellings.push(spelling(move |it| posed.positive(it)?.try_next(it)));
            let conditions = with_vacuous(Conditions::new().positive(), m);
            add_selections(&mut spellings, &problem, conditions, |mut all, it| all.try_next(it));
        }
        1 => {
            let conditions = with_vacuous(Conditions::new().within(bound.clone()), &bound);
            spellings.push(spelling(move |it| posed.within(bound.clone(), it)));
            add_selections(&mut spellings, &problem, conditions, |mut all, it| all.sorted(it));
        }
        2 => {
            spellings.push(spelling(move |it| posed.why_none(it).map(|reason| reason.is_some())));
            let conditions = with_vacuous(Conditions::new(), m);
            add_selections(&mut spellings, &problem, conditions.clone(), is_empty);
            add_selections(&mut spellings, &problem, conditions, |mut all, it| all.is_finite(it));
        }
        _ => {
            spellings.push(spelling(move |it| match posed.solve(it)? {
                solutions if solutions.is_empty() => Ok(0),
                solutions => solutions.classes(it).map(|classes| 2 * classes.least().len()),
            }));
            spellings.push(spelling(move |it| problem.solve(it).map(|all| all.families().len())));
        }
    }
    spellings
}

/// (a·x + 1)·(a·y + 1) = m, which only `equation` takes.
fn split(a: i32, m: &IBig, question: u8) -> Vec<Spelling> {
    let problem = Problem::new([0.into(), (a * a).into(), 0.into(), a.into(), a.into(), 1 - m]);
    let (conditions, mut spellings) = (with_vacuous(Conditions::new(), m), Vec::new());
    match question {
        0 => add_selections(&mut spellings, &problem, conditions, |mut all, it| all.try_next(it)),
        1 => add_selections(&mut spellings, &problem, conditions, |mut all, it| all.count(it)),
        2 => add_selections(&mut spellings, &problem, conditions, is_empty),
        _ => {
            add_selections(&mut spellings, &problem, conditions, |mut all, it| all.sorted(it));
            spellings.push(spelling(move |it| problem.solve(it).map(|all| all.points().to_vec())));
        }
    }
    spellings
}

fn check_seeded(seed: u64, problems: usize) {
    let (random, mut answered) = (&mut Rng::with_seed(seed), 0);
    for _ in 0..problems {
        // It is 3 modulo 4, and so no square.
        let d = 4 * number([0, 2, 8, 24, 90, 300][random.usize(..6)], random) + 3;
        let (kind, question) = (random.u8(..5), random.u8(..4));
        let m = right_side(&if kind < 2 { IBig::clone(&d) } else { -&d }, random);
        let (a, bound) = ([1, 1, 2, 101][random.usize(..4)], number(random.usize(..80), random));
        let context = format!("question {question} of kind {kind} for {d}, {m}, {a}, {bound}");
        let spellings = match kind {
            0 | 1 => definite(&d, &m, question),
            2 | 3 => indefinite(&d, &m, question, bound),
            _ => split(a, &m, question),
        };
        answered += usize::from(check(&spellings, &context));
    }
    assert!(answered > problems / 2 && answered < problems, "{answered}");
}

#[test]
fn no_spelling_gives_up_where_another_is_quick() {
    check_seeded(1, 100);
}

#[test]
#[ignore = "slow"]
fn nor_on_hundreds_more() {
    check_seeded(2, 500);
}

#[test]
fn a_count_of_divisors_costs_about_the_factoring() {
    let n = (1..=1000).fold(IBig::from(1), |n, it| n * it);
    let [zero, one] = [0, 1].map(IBig::from);
    let ordered = Conditions::new().positive().at_least_zero([-1, 1, 0]);
    let count = |coefficients: [&IBig; 6], conditions: Conditions| {
        let budget = &mut Budget::new(1 << 30);
        let problem = Problem::new(coefficients.map(IBig::clone));
        problem.select(conditions, budget).unwrap().count(budget).unwrap().unwrap()
    };
    // The divisors of n to some `power`, over a power of 2.
    let divisors = |power: usize, twos: usize| {
        let primes = (2..1000).filter(|p| (2..*p).all(|q| p % q != 0));
        let exponent = |p: usize| (1..10).map(|k| 1000 / p.saturating_pow(k)).sum::<usize>();
        let choices = primes.map(|p| power * exponent(p) + 1 - if p == 2 { twos } else { 0 });
        choices.fold(UBig::from(1u8), |count, it| count * it)
    };
    assert_eq!(
        count([&zero, &one, &zero, &zero, &zero, &-&n], ordered.clone()),
        divisors(1, 0) / 2u8
    );
    let fractions = ordered.nonzero([0, 1, 0, 0, 0, 0]);
    assert_eq!(
        count([&zero, &one, &zero, &-&n, &-&n, &zero], fractions),
        (divisors(2, 0) + 1u8) / 2u8
    );
    let squares = [&one, &zero, &-&one, &zero, &zero, &-&n];
    assert_eq!(count(squares, Conditions::new().positive()), divisors(1, 2) / 2u8);
}
