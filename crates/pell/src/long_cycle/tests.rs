//! Giant steps, forced on cycles that are short enough to walk.

use arith::IBig;
use fastrand::Rng;

use super::*;
use crate::Problem;
use crate::candidates::candidates;
use crate::local::factor_right_side;

impl Cycle {
    /// That of a valid `problem` which no single prime rules out.
    pub(crate) fn of(problem: &Problem) -> Option<Self> {
        let budget = &mut Budget::default();
        let (equation, None) = problem.equation(budget).ok()? else { return None };
        let factors = factor_right_side(&equation, budget).ok()?.ok()?;
        let candidates = candidates(&equation, factors.factors(), budget).ok()?;
        Self::new(equation, candidates, budget).ok()
    }
}

/// An equation whose Δ has up to about so many `bits`. Half the forms are x² − D·y², a third of the
/// periods are odd, and Δ and m often have square factors.
fn equation(random: &mut Rng, bits: u32) -> Option<Cycle> {
    let bits = random.u32(2..=bits);
    let mut draw = |bits: u32| random.i64(-1 << bits..=1 << bits);
    let (f, g) = (1 + draw(3).max(0), 1 + draw(2).max(0));
    let half = draw(bits / 2);
    let [a, b, c] = match draw(8).rem_euclid(4) {
        0 => [1, 0, -draw(bits).abs() * f * f],
        1 => [1, 0, -(draw(bits / 2).pow(2) + half * half)],
        2 => [half, draw(bits / 2), -half],
        _ => [half, draw(bits / 2) * f, draw(bits / 2) * f * f],
    };
    let (x, y) = (draw(6), draw(3));
    let m = match draw(8).rem_euclid(3) {
        0 => draw(10),
        1 => a * x * x + b * x * y + c * y * y,
        _ => -(a * x * x + b * x * y + c * y * y),
    };
    let problem = Problem::form(a, b, c, m * g * g).primitive(draw(8) > 100);
    Cycle::of(&problem).filter(|cycle| (1..=12).contains(&cycle.candidates.len()))
}

fn giant_steps_equal_the_walk(seed: u64, equations: usize, bits: u32) {
    let (random, budget) = (&mut Rng::with_seed(seed), &mut Budget::unlimited());
    let (mut solved, mut odd) = (0, 0);
    for cycle in std::iter::repeat_with(|| equation(random, bits)).flatten().take(equations) {
        let cycle = &cycle;
        let (equation, form) = (&cycle.equation, &cycle.equation.form);
        let meetings = cycle.meet_once(usize::MAX, u64::MAX, budget).unwrap().unwrap();
        let mut walked: Vec<_> = meetings.iter().map(|meeting| meeting.candidate).collect();
        walked.sort_unstable();

        let base = Point { reduced: cycle.start.reduced.clone(), odd: cycle.start.odd };
        let targets: Vec<_> = cycle.candidates.iter().map(point).collect();
        let findings =
            giant::go_round(form, &base, &targets, budget, &mut |_, _| Ok(false)).unwrap();
        let found: Vec<_> =
            (0..targets.len()).filter(|target| findings.contains(*target)).collect();
        assert_eq!(found, walked, "{equation:?}");
        // This also goes through the genus, the symmetry and the early end.
        let count = count_by_giant_steps(cycle, Findings::all_are_found, budget).unwrap();
        assert_eq!(count.unwrap_or_default(), walked.len().into(), "{equation:?}");

        let period = Period::find(form, u64::MAX, budget).unwrap().unwrap();
        if period.bits > 20_000 {
            let measured = findings.unit_bits().unwrap();
            assert!(measured.abs_diff(period.bits) < period.bits / 20, "{equation:?}");
        }
        solved += usize::from(!walked.is_empty());
        odd += usize::from(period.is_odd());
    }
    let unsolved = equations - solved;
    assert!(solved.min(unsolved).min(odd) > equations / 20, "{solved} solved, {odd} odd");
}

#[test]
fn on_short_cycles() {
    giant_steps_equal_the_walk(1, 2000, 20);
}

#[test]
fn on_cycles_of_several_rounds() {
    giant_steps_equal_the_walk(2, 300, 38);
}

#[test]
#[ignore = "slow"]
fn on_many_more() {
    giant_steps_equal_the_walk(3, 8000, 42);
}

/// D = (2ᵏ + 3)² − 8 has a period of about 2k steps (Shanks, 1969), on either side of the limit of words.
#[test]
fn in_big_integers() {
    let (random, budget) = (&mut Rng::with_seed(4), &mut Budget::unlimited());
    let mut counts = Vec::new();
    for k in (55..66).chain([90, 130]) {
        let root = (IBig::from(1u8) << k) + 3u8;
        let d = root.pow(2) - 8u8;
        let planted = (&root + random.i32(-9..9)).pow(2) - &d;
        for n in (-16..16).map(IBig::from).chain((k < 66).then_some(planted)) {
            let Some(cycle) = &Cycle::of(&Problem::new(d.clone(), n)) else { continue };
            let walked = cycle.meet_once(usize::MAX, u64::MAX, budget).unwrap().unwrap().len();
            let base = Point { reduced: cycle.start.reduced.clone(), odd: cycle.start.odd };
            let targets: Vec<_> = cycle.candidates.iter().map(point).collect();
            if !targets.is_empty() {
                let form = &cycle.equation.form;
                let findings =
                    giant::go_round(form, &base, &targets, budget, &mut |_, _| Ok(false));
                let findings = findings.unwrap();
                assert_eq!((0..targets.len()).filter(|i| findings.contains(*i)).count(), walked);
                counts.push(walked);
            }
        }
    }
    assert!(counts.contains(&0) && counts.contains(&2));
}
