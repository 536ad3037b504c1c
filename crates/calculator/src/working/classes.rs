//! The classes of solutions of x² − D·y² = N, as numbers x + y·√D.

use arith::IBig;

use super::notation::{counted, short, signed, surd};
use super::{Point, Table, Working};

/// Solutions α = x + y·√D, no two of which differ by a factor ±εᵏ.
pub(super) struct Classes {
    pub(super) d: IBig,
    pub(super) members: Vec<Point>,
    /// Whether every class has a member.
    pub(super) is_complete: bool,
    /// ε, the least unit above 1 of norm 1.
    pub(super) unit: Point,
}

impl Classes {
    /// The product of x + y·√D and u + v·√D.
    pub(super) fn product(&self, (x, y): &Point, (u, v): &Point) -> Point {
        (x * u + y * v * &self.d, x * v + y * u)
    }

    /// Takes each member to the least of its class that has x, y > 0, as the answer gives it.
    pub(super) fn show_least_members(&self, out: &mut Working) {
        let zero = IBig::from(0u8);
        let is_positive = |(x, y): &Point| *x > zero && *y > zero;
        let inverse = (self.unit.0.clone(), -&self.unit.1);
        let least = |alpha: &Point| {
            // The larger of |x| and |y|·√D decides the sign of α, and ε keeps that sign.
            let (x, y) = alpha;
            let sign = if x * x > y * y * &self.d { x.signum() } else { y.signum() };
            let alpha = (x * &sign, y * &sign);
            let (mut k, mut member) = (0, alpha.clone());
            while is_positive(&member) {
                (k, member) = (k - 1, self.product(&member, &inverse));
            }
            while !is_positive(&member) {
                (k, member) = (k + 1, self.product(&member, &self.unit));
            }
            (member, k, alpha)
        };
        let mut rows: Vec<_> = self.members.iter().map(least).collect();
        rows.sort();
        let cells = |((x, y), k, alpha): &(Point, i32, Point)| {
            [surd(alpha, &self.d), signed(&IBig::from(*k)), short(x), short(y)]
        };
        let classes = counted(self.members.len(), "class", "classes");
        let so_far = if self.is_complete { "" } else { " so far" };
        let class = "Each solution α = x + y·√D gives the class of all ±α·ε^k.";
        out.begin(0, format!("{class} That makes {classes}{so_far}."));
        out.say(0, "In each, the least member with x, y > 0 is α·ε^k:");
        out.show(1, Table::of_first(["α", "k", "x", "y"], rows.iter().map(cells)));
    }
}
