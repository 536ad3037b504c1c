//! The cycle of a form, and where the candidates turn up in it.
//!
//! Two forms are properly equivalent exactly if the expansions of their roots meet after numbers of
//! steps whose sum is even (Serret's theorem, keeping track of the determinant). If the root of f
//! gets there with the multiplier φ, and that of (n, β, ·) with ψ, then α = φ·ψ̄/Q is a solution of
//! f(x, y) = n, where Q is the denominator of the complete quotient at which they meet.
//!
//! The *growth* of a walk is the length in bits of its multiplier, which [`Growth`] follows without
//! multiplying. Positions count from the first reduced quotient of f, in both directions. Nothing is multiplied
//! while searching, so a step is one division of words for a Δ of up to 124 bits.

use arith::internal::Memory;
use arith::{Budget, Natural, Stop, UBig};
use contfrac::internal::Reduced;
use rustc_hash::FxHashMap;

use crate::candidates::Candidate;
use crate::form::{Equation, Reduction};
use crate::growth::Growth;
use crate::{Error, Obstruction};

/// The work that a walk pays for at a time. More would read the clock less often, and overcharge a
/// short cycle.
const WORK_PER_PAYMENT: u64 = 1 << 11;

/// The steps between two reports of progress.
const STEPS_PER_REPORT: u64 = 1 << 22;

/// The bytes of a meeting in a list that may be half empty.
const BYTES_PER_MEETING: u64 = 32;

/// The stage that a long walk reports.
const WALKING: &str = "walking the cycle";

/// The reduced complete quotients of a form's root, and the candidates to look for among them.
#[derive(Debug)]
pub(crate) struct Cycle {
    pub(crate) equation: Equation,
    pub(crate) start: Reduction,
    pub(crate) candidates: Vec<Candidate>,
    /// The numbers of the candidates, by the place where they count.
    index: FxHashMap<Place, Vec<usize>>,
    /// The bits by which the growth of a walk can exceed those of a solution: see
    /// [`Self::growth_to_meet`].
    margin: u64,
}

/// The low words of the P and Q of a reduced quotient, and whether its position is odd.
type Place = (u64, u64, bool);

#[inline]
fn place<T: Natural>(reduced: &Reduced<T>, odd: bool) -> Place {
    (reduced.p.low_word(), reduced.q.low_word(), odd)
}

/// A solution and its negative, not yet multiplied out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meeting {
    pub(crate) position: i64,
    /// The number of the candidate.
    pub(crate) candidate: usize,
}

/// A walk from the start in one direction, which can be taken up again.
#[derive(Clone, Debug)]
pub(crate) struct Walk<T = UBig> {
    /// The quotient at `position`. Its meetings are still to come.
    pub(crate) reduced: Reduced<T>,
    pub(crate) position: i64,
    /// The length of the numbers that the steps so far would multiply out to.
    pub(crate) growth: Growth,
    backwards: bool,
    /// The steps that are paid for and not yet taken.
    credit: u64,
}

impl<T: Natural> Walk<T> {
    #[inline]
    fn step(&mut self) {
        let quotient = if self.backwards { self.reduced.retreat() } else { self.reduced.advance() };
        self.growth.push(&quotient);
        self.position += if self.backwards { -1 } else { 1 };
    }

    /// The same walk, with its quotient in another type.
    fn with<U>(&self, reduced: Reduced<U>) -> Walk<U> {
        let Self { position, growth, backwards, credit, .. } = *self;
        Walk { reduced, position, growth, backwards, credit }
    }
}

impl Cycle {
    pub(crate) fn new(
        equation: Equation,
        candidates: Vec<Candidate>,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let form = &equation.form;
        let start = form.reduce(&form.a, &form.b, budget)?;
        let mut index = FxHashMap::with_capacity_and_hasher(candidates.len(), Default::default());
        let mut longest = 0;
        for (i, Candidate { point, multiplier, .. }) in candidates.iter().enumerate() {
            budget.check()?;
            let place = place(&point.reduced, point.odd != start.odd);
            index.entry(place).or_insert_with(|| Vec::with_capacity(1)).push(i);
            longest = form.bits_of(multiplier).max(longest);
        }
        let margin = form.bits_of(&start.multiplier) + longest + form.root.bit_len() as u64 + 1;
        Ok(Self { equation, start, candidates, index, margin })
    }

    /// The reason for "no solution" if no candidate is in the cycle.
    pub(crate) fn obstruction(&self) -> Obstruction {
        if self.equation.primitive { Obstruction::PrimitiveClass } else { Obstruction::Class }
    }

    /// A walk forwards has met every α below 2^`bits` once its growth exceeds this. So has a walk
    /// backwards met every α whose conjugate is below 2^`bits`.
    ///
    /// Let φ be the multiplier of the start, and w = φ·ψ̄. The norm of φ is a multiple of Q₀, and so
    /// is that of w, which is not 0. Hence Q₀/|w| ≤ |w̄|.
    ///
    /// A meeting at j ≥ 0 has α = w·ξ₁⋯ξⱼ/Q₀, so ξ₁⋯ξⱼ ≤ |α|·|w̄|. The growth measures ξ₀⋯ξⱼ₋₁
    /// instead, which is at most ξ₀ < 2√Δ times as much.
    ///
    /// A meeting at j < 0 has ᾱ = ±w̄·ηⱼ⋯η₋₁/Q₀, where ηᵢ = −1/ξ̄ᵢ₊₁ are the complete quotients of the
    /// walk backwards. So their product is at most |ᾱ|·|w|.
    ///
    /// Either way the growth is below `bits` plus the lengths of three factors: φ, ψ and 2√Δ. Those
    /// are the margin. It holds the length of 2√Δ three times, since a number x + y·√Δ such as φ or ψ
    /// is below 2√Δ times its longer coordinate.
    pub(crate) fn growth_to_meet(&self, bits: u64) -> u64 {
        bits + self.margin
    }

    /// The price of a step of a walk.
    pub(crate) fn step_work(&self) -> u64 {
        let start = &self.start.reduced;
        start.in_words().map_or(start.step_work(), |words| words.step_work())
    }

    /// The walk through the positions 0, 1, 2, …
    pub(crate) fn forwards(&self) -> Walk {
        let reduced = self.start.reduced.clone();
        Walk { reduced, position: 0, growth: Growth::NONE, backwards: false, credit: 0 }
    }

    /// The walk through the positions −1, −2, …
    pub(crate) fn backwards(&self) -> Walk {
        let mut walk = Walk { backwards: true, ..self.forwards() };
        walk.step();
        walk
    }

    /// Every meeting of `walk` until its growth exceeds `limit`, whether that is a small part of the
    /// cycle or many turns of it.
    pub(crate) fn meet_below(
        &self,
        mut walk: Walk,
        limit: u64,
        budget: &mut Budget,
    ) -> Result<Vec<Meeting>, Error> {
        let (mut meetings, mut memory) = (Vec::new(), Memory::default());
        while self.meet_next(&mut walk, limit, &mut meetings, budget)? {
            memory.raise_to(meetings.len() as u64 * BYTES_PER_MEETING, budget)?;
        }
        Ok(meetings)
    }

    /// Walks past the next position that has meetings, and adds them. Says whether there was one
    /// before the growth exceeded `limit`.
    pub(crate) fn meet_next(
        &self,
        walk: &mut Walk,
        limit: u64,
        meetings: &mut Vec<Meeting>,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let Some(reduced) = walk.reduced.in_words() else {
            return self.walk_on(walk, limit, meetings, budget);
        };
        let mut in_words = walk.with(reduced);
        let met = self.walk_on(&mut in_words, limit, meetings, budget);
        *walk = in_words.with(in_words.reduced.clone().into());
        met
    }

    fn walk_on<T: Natural>(
        &self,
        walk: &mut Walk<T>,
        limit: u64,
        meetings: &mut Vec<Meeting>,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let known = meetings.len();
        while meetings.len() == known && walk.growth.bits() <= limit {
            if walk.credit == 0 {
                walk.credit = pay_for_steps(walk.reduced.step_work(), budget)?;
                if walk.position.unsigned_abs() % STEPS_PER_REPORT + walk.credit > STEPS_PER_REPORT
                {
                    budget.report(WALKING, walk.growth.bits(), limit);
                }
            }
            self.visit(&walk.reduced, walk.position, meetings);
            walk.step();
            walk.credit -= 1;
        }
        Ok(meetings.len() > known)
    }

    /// For each class, or for `enough` of them, the meeting that is nearest to the start. They come by
    /// distance. `None` if they are not known after so many `steps` each way.
    pub(crate) fn meet_once(
        &self,
        enough: usize,
        steps: u64,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Meeting>>, Stop> {
        let enough = enough.min(self.candidates.len());
        match self.start.reduced.in_words() {
            Some(start) => self.go_round(start, enough, steps, budget),
            None => self.go_round(self.start.reduced.clone(), enough, steps, budget),
        }
    }

    /// Walks both ways from `start`, until the two walks meet or `enough` candidates have turned up.
    ///
    /// They meet half a period away, or a whole period if that is odd and so changes the parity. The
    /// processor overlaps their divisions.
    fn go_round<T: Natural>(
        &self,
        start: Reduced<T>,
        enough: usize,
        steps: u64,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Meeting>>, Stop> {
        let mut meetings = Vec::new();
        let mut meets_the_last = |reduced: &Reduced<T>, position| {
            self.visit(reduced, position, &mut meetings);
            meetings.len() >= enough
        };
        let work = 2 * start.step_work();
        let (mut ahead, mut behind, mut distance) = (start.clone(), start, 0i64);
        let mut done = meets_the_last(&ahead, 0);
        while !done && distance.unsigned_abs() < steps {
            let paid = pay_for_steps(work, budget)?;
            if distance.unsigned_abs() % STEPS_PER_REPORT + paid > STEPS_PER_REPORT {
                budget.report(WALKING, distance.unsigned_abs(), steps);
            }
            done = (0..paid).any(|_| {
                ahead.advance();
                behind.retreat();
                distance += 1;
                meets_the_last(&ahead, distance)
                    || ahead == behind
                    || meets_the_last(&behind, -distance)
            });
        }
        Ok(done.then_some(meetings))
    }

    /// Adds the meetings at `position`, where the quotient is `reduced`.
    #[inline]
    fn visit<T: Natural>(&self, reduced: &Reduced<T>, position: i64, meetings: &mut Vec<Meeting>) {
        if let Some(found) = self.index.get(&place(reduced, position % 2 != 0)) {
            self.confirm(found, [reduced.p.to_ubig(), reduced.q.to_ubig()], position, meetings);
        }
    }

    /// Adds the candidates `found` that have this P and Q, in more than their low words.
    fn confirm(
        &self,
        found: &[usize],
        [p, q]: [UBig; 2],
        position: i64,
        meetings: &mut Vec<Meeting>,
    ) {
        for &candidate in found {
            let reduced = &self.candidates[candidate].point.reduced;
            if reduced.p == p && reduced.q == q {
                meetings.push(Meeting { position, candidate });
            }
        }
    }
}

/// Pays for the next few steps, each of so much `work`, and returns their number.
#[inline]
pub(crate) fn pay_for_steps(work: u64, budget: &mut Budget) -> Result<u64, Stop> {
    let steps = WORK_PER_PAYMENT.div_ceil(work);
    budget.spend(steps * work).map(|()| steps)
}
