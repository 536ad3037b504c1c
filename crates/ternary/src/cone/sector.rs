//! A part of the plane of the parameters (s, t), as in the tree of Stern and Brocot.
//!
//! For a basis u, w of ℤ², each coprime pair strictly between the two is u + w, or lies between that
//! and one of them. A form whose three coefficients in such a basis have one sign grows away from 0 all
//! through the sector, and so can rule it out. The steps w + u, w + 2u, … may go on for long before
//! that happens, so they are taken in strides that double.

use arith::IBig;
use arith::ibig::ops::Abs;

use super::binary::Binary;
use super::formula::{Formula, combine};
use crate::integers::{Range, is_negative, is_positive};
use crate::quadric::{Linear, ONE};

/// The coprime pairs between w and a far edge. Each form `[a, b, c]` is a·k² + b·k + c at w + k·u.
#[derive(Clone, Debug)]
pub(super) struct Sector {
    unknowns: Formula,
    /// Each asks for form + constant ≥ 0. Those that hold throughout are dropped.
    conditions: Vec<(Binary, IBig)>,
    edge: Edge,
    /// Whether w itself belongs to it.
    pub(super) has_start: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Edge {
    /// The far edge is u, and the next cut is at w + 2ⁿ·u.
    Open(usize),
    /// The far edge is w + 2ⁿ·u.
    Closed(usize),
}

/// What a form that keeps its sign does inside a sector.
struct Bound {
    is_negative: bool,
    /// No value is nearer to 0.
    nearest: IBig,
}

/// The form with w + 2ⁿ·u in the place of w.
fn advanced([a, b, c]: &Binary, n: usize) -> Binary {
    let step = a << n;
    let half_way = b + &step;
    let value = c + (&half_way << n);
    [a.clone(), half_way + step, value]
}

impl Sector {
    /// Two sectors that hold one of (s, t) and (−s, −t) for every coprime pair.
    pub(super) fn halves(formula: &Formula, conditions: &[Linear]) -> [Self; 2] {
        let conditions = conditions.iter().map(|it| (combine(formula, it), it[ONE].clone()));
        let (unknowns, conditions) = (formula.clone(), conditions.collect());
        let first = Self { unknowns, conditions, edge: Edge::Open(0), has_start: true };
        [first.map(|[a, b, c]| [c.clone(), -b, a.clone()]), first]
    }

    fn map(&self, change: impl Fn(&Binary) -> Binary) -> Self {
        let conditions = self.conditions.iter().map(|(form, it)| (change(form), it.clone()));
        Self {
            unknowns: self.unknowns.each_ref().map(&change),
            conditions: conditions.collect(),
            ..*self
        }
    }

    /// The values of x, y and z at w.
    pub(super) fn start(&self) -> [&IBig; 3] {
        self.unknowns.each_ref().map(|[_, _, c]| c)
    }

    /// The m ≥ 1 for which m times the start meets the conditions.
    pub(super) fn multiples(&self) -> Range {
        let mut multiples = Range { least: Some(1.into()), most: None };
        self.conditions.iter().for_each(|([_, _, c], constant)| multiples.keep(c, constant));
        multiples
    }

    /// Whether a condition that holds at w goes on to hold at every w + k·u.
    pub(super) fn is_open_ended(&self) -> bool {
        let never_falls = |([a, b, _], _): &(Binary, _)| !is_negative(a) && !is_negative(b);
        matches!(self.edge, Edge::Open(_)) && self.conditions.iter().all(never_falls)
    }

    /// The sector without its start, or `None` if a condition fails all through it.
    pub(super) fn interior(mut self) -> Option<Self> {
        if self.edge == Edge::Closed(0) {
            // w and w + u are a basis too.
            self = self.map(|[a, b, c]| [c.clone(), b + (c << 1), a + b + c]);
            self.edge = Edge::Open(0);
        }
        let (edge, mut is_ruled_out) = (self.edge, false);
        self.conditions.retain(|(form, constant)| {
            let Some(bound) = edge.bound(form) else { return true };
            let fails = is_negative(&(bound.nearest + constant));
            is_ruled_out |= fails && bound.is_negative;
            fails || bound.is_negative
        });
        (!is_ruled_out).then_some(Self { has_start: false, ..self })
    }

    /// No point of an interior has a smaller size.
    pub(super) fn least_size(&self) -> IBig {
        let bounds = self.unknowns.iter().filter_map(|form| self.edge.bound(form));
        bounds.map(|bound| bound.nearest.abs()).max().unwrap_or_default()
    }

    /// Whether a condition falls without end in every direction inside, and so leaves finitely many.
    pub(super) fn is_bounded(&self) -> bool {
        self.conditions.iter().any(|(form, _)| {
            let [a, b, c] = self.edge.coefficients(form);
            let falls = is_negative(&b) || (is_negative(&a) && is_negative(&c));
            falls && ![a, b, c].iter().any(is_positive)
        })
    }

    /// Cuts an interior in two. The cut is the start of the first.
    pub(super) fn split(self) -> [Self; 2] {
        let (n, edge) = match self.edge {
            Edge::Open(n) => (n, Edge::Open(n + 1)),
            Edge::Closed(n) => (n - 1, Edge::Closed(n - 1)),
        };
        let far = Self { edge, has_start: true, ..self.map(|form| advanced(form, n)) };
        [far, Self { edge: Edge::Closed(n), ..self }]
    }
}

impl Edge {
    /// The form in the basis of the two edges, but for a factor 2 in the middle if this is closed.
    fn coefficients(self, form: &Binary) -> Binary {
        let (Self::Closed(n), [a, b, c]) = (self, form) else { return form.clone() };
        [c + (((a << n) + b) << n), c + (b << (n - 1)), c.clone()]
    }

    /// A point inside is α times one edge and β times the other. If the sector is open, α and β are
    /// at least 1. If it is closed, α + β is.
    fn bound(self, form: &Binary) -> Option<Bound> {
        let coefficients = self.coefficients(form);
        let is_negative = coefficients.iter().any(is_negative);
        if is_negative && coefficients.iter().any(is_positive) {
            return None;
        }
        let [a, b, c] = coefficients;
        let nearest = match self {
            Self::Open(_) => a + b + c,
            Self::Closed(_) if is_negative => a.max(b).max(c),
            Self::Closed(_) => a.min(b).min(c),
        };
        Some(Bound { is_negative, nearest })
    }
}
