//! A ternary quadratic form, and changes of its basis.

use std::cmp::Reverse;

use arith::ibig::ops::Abs;
use arith::internal::paid;
use arith::{Budget, IBig, Stop};

use super::binary::{self, Basis, Binary};
use crate::integers::{Point, content, dot, is_negative, is_zero, longest};
use crate::quadric::{Quadric, others};

/// Diagonalising costs about this many products of the longest coefficient.
const PRODUCTS_TO_DIAGONALISE: u64 = 512;

/// The form Q of an equation in a basis e₀, e₁, e₂ of a sublattice of ℤ³, perhaps divided by a number.
#[derive(Clone, Debug)]
pub(crate) struct Form {
    /// Q(eᵢ).
    pub(super) squares: [IBig; 3],
    /// The coefficient of the product of the two coordinates that are not the i-th.
    pub(super) products: [IBig; 3],
    /// The x, y and z of each eᵢ.
    pub(super) basis: [Point; 3],
}

/// The index that is neither `i` nor `j`.
pub(super) fn third(i: usize, j: usize) -> usize {
    3 - i - j
}

impl Form {
    /// That of a cone. Other equations have none.
    pub(crate) fn of(equation: &Quadric) -> Option<Self> {
        let [xx, xy, xz, yy, yz, zz, lower @ ..] = equation.0.clone();
        let basis = [0, 1, 2].map(|i| [0, 1, 2].map(|j| IBig::from(i == j)));
        let form = Self { squares: [xx, yy, zz], products: [yz, xz, xy], basis };
        (lower.iter().all(is_zero) && !is_zero(&form.determinant())).then_some(form)
    }

    /// Half the determinant of the second derivatives. It is 4abc for a·x² + b·y² + c·z², and −1 for
    /// y² − xz.
    pub(super) fn determinant(&self) -> IBig {
        let ([a, b, c], [yz, xz, xy]) = (&self.squares, &self.products);
        a * (((b * c) << 2) - yz * yz) + xy * (yz * xz - c * xy) - b * xz * xz
    }

    pub(super) fn coefficients(&self) -> impl Iterator<Item = &IBig> {
        self.squares.iter().chain(&self.products)
    }

    pub(super) fn bits(&self) -> usize {
        longest(self.coefficients())
    }

    /// The form on the plane of eᵢ and eⱼ.
    pub(super) fn on_plane(&self, i: usize, j: usize) -> Binary {
        [&self.squares[i], &self.products[third(i, j)], &self.squares[j]].map(IBig::clone)
    }

    /// The multiples of the two other basis vectors that make eₖ orthogonal to both, by Cramer's rule:
    /// two numerators, and their denominator, which is the discriminant of that plane.
    pub(super) fn to_orthogonal(&self, k: usize) -> ([IBig; 2], IBig) {
        let [i, j] = others(k);
        let (plane, [with_i, with_j]) = (self.on_plane(i, j), [j, i].map(|n| &self.products[n]));
        let [a, b, c] = &plane;
        let numerators = [((c * with_i) << 1) - b * with_j, ((a * with_j) << 1) - b * with_i];
        (numerators, binary::discriminant(&plane))
    }

    /// For each coordinate, whether its sign can be changed alone.
    pub(super) fn symmetries(&self) -> [bool; 3] {
        [0, 1, 2].map(|i| others(i).into_iter().all(|j| is_zero(&self.products[j])))
    }

    /// Divides by a common `divisor` of the coefficients.
    pub(super) fn divide(&mut self, divisor: &IBig) {
        self.squares.iter_mut().chain(&mut self.products).for_each(|n| *n /= divisor);
    }

    pub(super) fn make_primitive(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        let mut common = IBig::from(0u8);
        for n in self.coefficients() {
            common = paid::gcd(&common, n, budget)?;
        }
        self.divide(&common);
        Ok(())
    }

    /// Adds `k`·eⱼ to eᵢ.
    pub(super) fn shear(&mut self, i: usize, j: usize, k: &IBig) {
        if is_zero(k) {
            return;
        }
        let (shared, step) = (third(i, j), k * &self.squares[j]);
        self.squares[i] += k * (&self.products[shared] + &step);
        self.products[shared] += step << 1;
        self.products[j] += k * &self.products[i];
        self.basis[i] = [0, 1, 2].map(|n| &self.basis[i][n] + k * &self.basis[j][n]);
    }

    /// Replaces eᵢ and eⱼ with the two `combinations` of them.
    pub(super) fn transform(&mut self, i: usize, j: usize, combinations: &Basis) {
        let combine = |x: &IBig, y: &IBig| combinations.each_ref().map(|[s, t]| s * x + t * y);
        [self.squares[i], self.products[third(i, j)], self.squares[j]] =
            binary::substitute(&self.on_plane(i, j), combinations);
        [self.products[j], self.products[i]] = combine(&self.products[j], &self.products[i]);
        for n in 0..3 {
            [self.basis[i][n], self.basis[j][n]] = combine(&self.basis[i][n], &self.basis[j][n]);
        }
    }

    /// A linear form that is 0 at no real solution but (0, 0, 0), or `None` if there is no other.
    ///
    /// In an orthogonal basis, it is the coordinate whose square has the odd sign out. So for
    /// a·x² + b·y² = c·z² it is z.
    pub(super) fn height(&self, budget: &mut Budget) -> Result<Option<Point>, Stop> {
        paid::products(PRODUCTS_TO_DIAGONALISE, self.bits(), budget)?;
        let diagonal = self.clone().diagonalised();
        let signs = diagonal.squares.each_ref().map(is_negative);
        let odd = (0..3).find(|&i| others(i).iter().all(|&j| signs[j] != signs[i]));
        Ok(odd.map(|odd| {
            let ([a, b, c], [yz, xz, xy]) = (self.squares.each_ref(), self.products.clone());
            let rows = [[2 * a, xy.clone(), xz.clone()], [xy, 2 * b, yz.clone()], [xz, yz, 2 * c]];
            let gradient = rows.map(|row| dot(&row, diagonal.basis[odd].each_ref()));
            let common = content(&gradient);
            gradient.map(|n| n / &common)
        }))
    }

    /// The process of Gram and Schmidt. The largest squares go first, which skews the basis least.
    fn diagonalised(mut self) -> Self {
        let mut order = [0, 1, 2];
        order.sort_by_key(|&i| Reverse((&self.squares[i]).abs()));
        for (done, &i) in order.iter().enumerate() {
            let later = &order[done + 1..];
            // The determinant is not 0, so an eᵢ with Q(eᵢ) = 0 is not orthogonal to all the rest.
            for &j in later {
                let product = &self.products[third(i, j)];
                if is_zero(&self.squares[i]) && !is_zero(product) {
                    let cancels = is_zero(&(product + &self.squares[j]));
                    self.shear(i, j, &if cancels { -1 } else { 1 }.into());
                }
            }
            for &j in later {
                let [a, b, _] = self.on_plane(i, j);
                if !is_zero(&b) {
                    self.transform(i, j, &[[1.into(), 0.into()], [-b, a << 1]]);
                }
            }
        }
        self
    }
}
