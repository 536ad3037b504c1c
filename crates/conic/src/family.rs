//! The two shapes of an infinite family of solutions.

use arith::{Budget, IBig};

use crate::point::Point;
use crate::polynomial::{Polynomial, point_at, smallest_at, substitute};
use crate::recurrence::{advance, neighbour};
use crate::{Error, is_zero};

/// Infinitely many solutions, one for each integer.
///
/// The member at 0 is one of the smallest, by the larger of |x| and |y|. The `Display` is a formula
/// in plain ASCII.
///
/// Loading through `serde` refuses polynomials that are both constant, and a step that has the wrong
/// determinant, has a trace of at most 2, or leaves the start where it is. A family does not carry
/// its equation, so other damage goes unnoticed. If the data is in doubt, put five members into the
/// equation: then all of them solve it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub enum Family {
    /// A line, or a part of a parabola.
    Polynomials {
        /// `[c0, c1, c2]` for x and for y. Each is c0 + c1·t + c2·t², for every integer t.
        polynomials: [[IBig; 3]; 2],
    },
    /// A part of a hyperbola: the start, and all that the step or its inverse makes of it.
    Recurrence {
        /// The member at 0.
        start: (IBig, IBig),
        /// `[[p, q, k], [r, s, l]]` for (x, y) → (p·x + q·y + k, r·x + s·y + l), where ps − qr = 1.
        /// All the families of one equation have the same step.
        step: [[IBig; 3]; 2],
    },
}

impl Family {
    /// The same points, with the smallest at t = 0, and x or else y growing there.
    pub(crate) fn of_polynomials(pair: [Polynomial; 2]) -> Self {
        let offset = smallest_at(&pair);
        let [x, y] = pair.map(|polynomial| substitute(&polynomial, &offset, &1.into()));
        let sign = if is_zero(&x[1]) { y[1].signum() } else { x[1].signum() };
        Self::Polynomials { polynomials: [x, y].map(|[c0, c1, c2]| [c0, c1 * &sign, c2]) }
    }

    /// The x and y of the member at 0.
    pub(crate) fn origin(&self) -> [&IBig; 2] {
        match self {
            Self::Polynomials { polynomials: [x, y] } => [&x[0], &y[0]],
            Self::Recurrence { start: (x, y), .. } => [x, y],
        }
    }

    /// The member at t = `index`, or that many steps from the start, in either direction.
    ///
    /// It costs a few products of numbers as long as the answer.
    ///
    /// ```
    /// use conic::Budget;
    ///
    /// let hyperbola = conic::solve([1, 1, -1, 3, -2, -2])?;
    /// let family = &hyperbola.families()[0];
    /// let far = family.member(&(-50).into(), &mut Budget::default())?;
    /// assert_eq!(family.iter().nth(100), Some(far));
    /// # Ok::<(), conic::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::GaveUp`] or [`Error::TooLarge`], if the member is too long.
    pub fn member(&self, index: &IBig, budget: &mut Budget) -> Result<(IBig, IBig), Error> {
        match self {
            Self::Polynomials { polynomials } => Ok(point_at(polynomials, index)),
            Self::Recurrence { start, step } => advance(step, start, index, budget),
        }
    }

    /// The members at 0, 1, −1, 2, −2, and so on without end. Each costs a few products.
    ///
    /// ```
    /// let line = conic::solve([0, 0, 0, 6, 10, -4])?;
    /// let first: Vec<_> = line.families()[0].iter().take(3).map(|(x, y)| format!("{x},{y}")).collect();
    /// assert_eq!(first, ["-1,1", "4,-2", "-6,4"]);
    /// # Ok::<(), conic::Error>(())
    /// ```
    pub fn iter(&self) -> impl Iterator<Item = (IBig, IBig)> + Clone + Send + Sync + use<> {
        let family = self.clone();
        // The last member in each direction, once there is one.
        let mut ends: [Option<Point>; 2] = [None, None];
        (0i64..).map(move |index| {
            let forwards = index % 2 == 1;
            match &family {
                Self::Polynomials { polynomials } => point_at(
                    polynomials,
                    &IBig::from(if forwards { index / 2 + 1 } else { -index / 2 }),
                ),
                Self::Recurrence { start, .. } if index == 0 => start.clone(),
                Self::Recurrence { start, step } => {
                    let end = &mut ends[usize::from(forwards)];
                    let next = neighbour(
                        step,
                        end.as_ref().unwrap_or(start),
                        forwards,
                        &mut Budget::unlimited(),
                    );
                    end.insert(next.expect("an unlimited budget has no end")).clone()
                }
            }
        })
    }
}
