//! The cycle of a form, and where the candidates turn up in it.
//!
//! Two forms are properly equivalent exactly if the expansions of their roots meet after numbers of
//! steps whose sum is even (Serret's theorem, keeping track of the determinant). If the root of f
//! gets there with the multiplier φ, and that of (n, β, ·) with ψ, then α = φ·ψ̄/Q is a solution of
//! f(x, y) = n, where Q is the denominator of the complete quotient at which they meet.
//!
//! Positions count from the first reduced quotient of f, in both directions. Nothing is multiplied
//! while searching, so a step is one division of words for a Δ of up to 124 bits.

use arith::{Budget, IBig, Natural, Stop, UBig};
use contfrac::internal::Reduced;
use rustc_hash::FxHashMap;

use crate::Error;
use crate::form::{Form, Reduction};
use crate::number::Number;
use crate::paid::Memory;
use crate::product::{look_ahead, multiplier};

/// The work that a walk pays for at a time. More would read the clock less often, and overcharge a
/// short cycle.
pub(crate) const WORK_PER_PAYMENT: u64 = 1 << 11;

/// The reduced complete quotients of a form's root.
#[derive(Clone, Debug)]
pub(crate) struct Cycle {
    pub(crate) form: Form,
    start: Reduction,
}

/// A solution and its negative, not yet multiplied out.
#[derive(Clone, Debug)]
pub(crate) struct Meeting {
    position: i64,
    /// The candidate's multiplier g·ψ.
    multiplier: Number,
}

/// The candidates' multipliers, by the place where they count.
type Index<T> = FxHashMap<Place<T>, Vec<Number>>;

/// The P and Q of a reduced quotient, and whether its position is odd.
type Place<T> = (T, T, bool);

#[inline]
fn place<T: Natural>(reduced: &Reduced<T>, position: i64) -> Place<T> {
    (reduced.p.clone(), reduced.q.clone(), position % 2 != 0)
}

impl Cycle {
    pub(crate) fn of(form: Form, budget: &mut Budget) -> Result<Self, Stop> {
        Ok(Self { start: form.reduce(&form.a, &form.b, budget)?, form })
    }

    /// For each class, the meeting that is nearest to the start. They come by distance.
    pub(crate) fn meet_once(
        &self,
        candidates: Vec<Reduction>,
        budget: &mut Budget,
    ) -> Result<Vec<Meeting>, Stop> {
        match self.start.reduced.in_words() {
            Some(start) => go_round(start, self.index(candidates, budget)?, budget),
            None => go_round(self.start.reduced.clone(), self.index(candidates, budget)?, budget),
        }
    }

    /// Every meeting for which α and its conjugate are below 2^`bits`, and some more. The walk ends
    /// there, whether that is a small part of the cycle or many turns of it.
    pub(crate) fn meet_below(
        &self,
        bits: usize,
        candidates: Vec<Reduction>,
        budget: &mut Budget,
    ) -> Result<Vec<Meeting>, Error> {
        // Let w be the start's multiplier times ψ̄. Then ξ₁·ξ₂⋯ξⱼ = α·Q₀/w, which is at most |α·w̄|
        // as Q₀ divides the norm of w. The same holds backwards, with the conjugates. One more
        // factor 2√Δ makes up for counting q₀ instead of qⱼ.
        let longest = candidates.iter().map(|it| it.multiplier.bits()).max().unwrap_or(0);
        let limit =
            bits + self.start.multiplier.bits() + longest + 3 * (self.form.root.bit_len() + 1);

        let index: Index<UBig> = self.index(candidates, budget)?;
        let (mut meetings, mut memory) = (Vec::new(), Memory::default());
        for direction in [1, -1] {
            let (mut reduced, mut position, mut quotient_bits) =
                (self.start.reduced.clone(), 0i64, 0);
            // Each ξ exceeds its quotient, and each two in a row have a product above 2.
            while quotient_bits.max(position.unsigned_abs() / 2) <= limit as u64 {
                if let Some(found) = index
                    .get(&place(&reduced, position))
                    .filter(|_| (direction, position) != (-1, 0))
                {
                    memory.hold(3 * found.len(), longest, budget)?;
                    meetings.extend(
                        found.iter().cloned().map(|multiplier| Meeting { position, multiplier }),
                    );
                }
                budget.spend(reduced.step_work())?;
                let quotient = if direction == 1 { reduced.advance() } else { reduced.retreat() };
                quotient_bits += quotient.bit_len() as u64 - 1;
                position += direction;
            }
        }
        Ok(meetings)
    }

    fn index<T: Natural>(
        &self,
        candidates: Vec<Reduction>,
        budget: &Budget,
    ) -> Result<Index<T>, Stop> {
        let mut index = Index::with_capacity_and_hasher(candidates.len(), Default::default());
        for Reduction { reduced, odd, multiplier } in candidates {
            budget.check()?;
            let narrow = |n| T::from_ubig(n).expect("reduced quotients of one Δ have one width");
            let place = (narrow(&reduced.p), narrow(&reduced.q), odd != self.start.odd);
            index.entry(place).or_insert_with(|| Vec::with_capacity(1)).push(multiplier);
        }
        Ok(index)
    }

    /// Gives `visit` the α of each meeting, up to its sign. In each direction the `meetings` must
    /// come by distance, so that one running product serves them all.
    pub(crate) fn multiply_out(
        &self,
        meetings: &[Meeting],
        budget: &mut Budget,
        mut visit: impl FnMut(Number, &mut Budget) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let discriminant = &self.form.discriminant;
        look_ahead(
            meetings.iter().map(|it| it.position.unsigned_abs()).max().unwrap_or(0),
            budget,
        )?;
        for backwards in [false, true] {
            // The steps of the mirror image have the conjugates of the multipliers of steps back.
            let oriented = |number: Number| if backwards { number.conjugate() } else { number };
            let start = &self.start.reduced;
            let mut reduced = if backwards { start.mirror() } else { start.clone() };
            let (mut phi, mut distance) = (self.start.multiplier.clone(), 0);
            for meeting in meetings.iter().filter(|it| (it.position < 0) == backwards) {
                let steps = meeting.position.unsigned_abs() - distance;
                if steps > 0 {
                    let q = IBig::from(&reduced.q);
                    let further = oriented(multiplier(&mut reduced, steps, discriminant, budget)?);
                    phi = phi.times(&further, &q, discriminant, budget)?;
                    distance += steps;
                }
                let psi = meeting.multiplier.clone().conjugate();
                visit(phi.times(&psi, &IBig::from(&reduced.q), discriminant, budget)?, budget)?;
            }
        }
        Ok(())
    }
}

/// Walks both ways from `start`, until the two walks meet or no candidate is left.
///
/// They meet half a period away, or a whole period if that is odd and so changes the parity. The
/// processor overlaps their divisions.
fn go_round<T: Natural>(
    start: Reduced<T>,
    mut index: Index<T>,
    budget: &mut Budget,
) -> Result<Vec<Meeting>, Stop> {
    let mut meetings = Vec::new();
    // Says whether that was the last candidate.
    let mut visit = |reduced: &Reduced<T>, position| {
        index.remove(&place(reduced, position)).is_some_and(|found| {
            meetings.extend(found.into_iter().map(|multiplier| Meeting { position, multiplier }));
            index.is_empty()
        })
    };
    let work = 2 * start.step_work();
    let steps_per_payment = WORK_PER_PAYMENT.div_ceil(work);
    let (mut ahead, mut behind, mut distance) = (start.clone(), start, 0);
    let mut done = visit(&ahead, 0);
    while !done {
        budget.spend(steps_per_payment * work)?;
        done = (0..steps_per_payment).any(|_| {
            ahead.advance();
            behind.retreat();
            distance += 1;
            visit(&ahead, distance) || ahead == behind || visit(&behind, -distance)
        });
    }
    Ok(meetings)
}
