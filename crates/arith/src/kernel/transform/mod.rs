//! Long products by the number-theoretic transform.
//!
//! A number is cut into coefficients of about 104 bits, and each is held as its residues modulo eight
//! primes of 30 bits. Those are a *row*. A vector holds one row or two, so every step does the same to
//! all lanes, and none moves data between them. The polynomial is split into 2ᵏ remainders of 4 to 7
//! coefficients, the *leaves*, so that a length is never padded by more than a quarter. The leaves are
//! multiplied by the schoolbook method. Nothing here is floating point.
//!
//! # Why it is exact
//!
//! A coefficient is below 10³² < 2^106.4 in either [`Radix`], and the shorter operand has at most
//! [`MAX_COEFFICIENTS`]/2 = 2²³ of them. So a coefficient c of the product is below 2^235.8, which is
//! less than a quarter of the product M of the primes. So is that of a sum of two binary products, as
//! their coefficients are below 2¹⁰⁴.
//!
//! Let yᵢ < 2pᵢ be the residue of c·pᵢ/M. Then the sum of yᵢ·M/pᵢ is c + k·M for some k ≤ 16. It is
//! formed digit by digit without carries, and the digits below the top one add less than 2³⁶ to that,
//! where the top digit of M is above 2⁵². So rounding the quotient of the two top digits gives k.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod butterflies;
mod primes;
mod radix;
mod residues;

use std::marker::PhantomData;

use primes::{MAX_LEVELS, Row, SCALES};
pub(crate) use radix::{Binary, Decimal, Radix};
use residues::{Cell, OneRow, Portable, Residues, Twiddle, Words};

use super::Kernel;
#[cfg(target_arch = "x86_64")]
use super::vector::{Cpu, avx2::Avx2, ifma::Ifma};
use crate::{Budget, Stop};

/// The most coefficients in two operands together.
pub(crate) const MAX_COEFFICIENTS: usize = 4 << MAX_LEVELS;

/// Evaluates `$body` with `$w` as the `$kernel`'s instruction set for [`OneRow`].
macro_rules! with_words {
    ($kernel:expr, |$w:ident| $body:expr) => {
        match $kernel {
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 | Kernel::Ifma if Avx2::detect().is_some() => {
                let $w = Avx2::detect().expect("it has just been detected");
                $body
            }
            _ => {
                let $w = Portable;
                $body
            }
        }
    };
}

/// The same with its widest vectors.
macro_rules! with_widest {
    ($kernel:expr, |$w:ident| $body:expr) => {
        match $kernel {
            #[cfg(target_arch = "x86_64")]
            Kernel::Ifma if Ifma::detect().is_some() => {
                let $w = Ifma::detect().expect("it has just been detected");
                $body
            }
            kernel => with_words!(kernel, |$w| $body),
        }
    };
}

/// What products of one length share.
pub(crate) struct Transform<R> {
    kernel: Kernel,
    /// The coefficients in a leaf.
    leaf: usize,
    twiddles: Vec<Twiddle>,
    inverses: Vec<Twiddle>,
    radix: PhantomData<R>,
}

/// A transformed operand, which can be a factor any number of times.
#[derive(Clone)]
pub(crate) struct Spectrum(Vec<Cell>);

/// A product that is still transformed.
pub(crate) struct Product(Vec<Cell>);

impl<R: Radix> Transform<R> {
    /// For operands of at most these lengths, which have at most [`MAX_COEFFICIENTS`] together.
    pub(crate) fn new(kernel: Kernel, lengths: [usize; 2]) -> Self {
        let total: usize = lengths.iter().map(|it| it.div_ceil(R::UNITS_PER_COEFFICIENT)).sum();
        assert!(total <= MAX_COEFFICIENTS, "the operands are too long for an exact product");
        let rows = total.max(17) - 1;
        let leaves = rows.div_ceil(7).next_power_of_two();
        let [twiddles, inverses] = [false, true]
            .map(|inverse| with_words!(kernel, |w| butterflies::twiddles(w, leaves / 2, inverse)));
        Self { kernel, leaf: rows.div_ceil(leaves), twiddles, inverses, radix: PhantomData }
    }

    /// For products modulo 1 less than the base to some [`Self::period`], which is at least `length`.
    pub(crate) fn cyclic(kernel: Kernel, length: usize) -> Self {
        Self::new(kernel, [length, 1])
    }

    /// The units after which a product wraps round.
    pub(crate) fn period(&self) -> usize {
        self.rows() * R::UNITS_PER_COEFFICIENT
    }

    fn rows(&self) -> usize {
        2 * self.twiddles.len() * self.leaf
    }

    pub(crate) fn forward(&self, number: &[R::Unit], budget: &Budget) -> Result<Spectrum, Stop> {
        let mut rows = with_words!(self.kernel, |w| residues::<_, R>(w, number, self.rows()));
        with_widest!(self.kernel, |w| butterflies::split(w, &mut rows, &self.twiddles, budget))?;
        Ok(Spectrum(rows))
    }

    /// `a` times `b`, or without that times itself.
    pub(crate) fn multiply(&self, Spectrum(mut a): Spectrum, b: Option<&Spectrum>) -> Product {
        let (b, twiddles) = (b.map(|b| &b.0[..]), &self.twiddles);
        with_widest!(self.kernel, |w| match self.leaf {
            4 => butterflies::multiply_leaves::<_, 4>(w, &mut a, b, twiddles),
            5 => butterflies::multiply_leaves::<_, 5>(w, &mut a, b, twiddles),
            6 => butterflies::multiply_leaves::<_, 6>(w, &mut a, b, twiddles),
            _ => butterflies::multiply_leaves::<_, 7>(w, &mut a, b, twiddles),
        });
        Product(a)
    }

    /// The sum of two products.
    pub(crate) fn add(&self, Product(mut a): Product, Product(b): &Product) -> Product {
        with_words!(self.kernel, |w| Words::run(
            w,
            #[inline(always)]
            || for (a, b) in a.iter_mut().zip(b) {
                *a = w.store(w.below_2p(w.add(w.load(a), w.load(b))));
            }
        ));
        Product(a)
    }

    /// The lowest `length` units of the `product` plus the `addend`.
    pub(crate) fn inverse(
        &self,
        Product(mut rows): Product,
        addend: &[R::Unit],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<R::Unit>, Stop> {
        let count = length.div_ceil(R::UNITS_PER_COEFFICIENT);
        let mut number = vec![R::Unit::default(); count * R::UNITS_PER_COEFFICIENT];
        let scale = &SCALES[self.twiddles.len().ilog2() as usize + 1];
        with_widest!(self.kernel, |w| butterflies::join(w, &mut rows, &self.inverses, budget))?;
        rows.resize(count, Cell::default());
        with_words!(self.kernel, |w| recombine::<_, R>(w, &mut rows, scale, addend, &mut number));
        number.truncate(length);
        Ok(number)
    }

    /// The lowest `length` units of `number`·`factor` + `addend`.
    pub(crate) fn multiply_add(
        &self,
        number: &[R::Unit],
        factor: &Spectrum,
        addend: &[R::Unit],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<R::Unit>, Stop> {
        self.inverse(
            self.multiply(self.forward(number, budget)?, Some(factor)),
            addend,
            length,
            budget,
        )
    }
}

/// The coefficients of a `number`, each below 2p, and zeros up to the `length`.
fn residues<W: OneRow, R: Radix>(w: W, number: &[R::Unit], length: usize) -> Vec<Cell> {
    let mut rows = Vec::with_capacity(length + 2);
    w.run(
        #[inline(always)]
        || {
            for start in (0..number.len()).step_by(R::UNITS_PER_COEFFICIENT) {
                let digits = R::read(&number[start..]);
                rows.push(w.store(w.reduce(weighted_sum(w, &digits, &R::TABLES.powers))));
            }
        },
    );
    rows.resize(length, Cell::default());
    rows
}

/// Fills `out` with the `addend` plus the number whose coefficients have these residues, once scaled.
fn recombine<W: OneRow, R: Radix>(
    w: W,
    rows: &mut [Cell],
    scale: &Row,
    addend: &[R::Unit],
    out: &mut [R::Unit],
) {
    let multiples = &R::TABLES.multiples;
    w.run(
        #[inline(always)]
        || {
            // In a pass of its own, so that the long chain of products below does not wait for it.
            let scale = w.twiddle(w.load(scale));
            for row in &mut *rows {
                *row = w.store(w.times(w.load(row), scale));
            }
            let (mut overhang, mut carry) = ([0; 4], 0);
            for (index, out) in out.chunks_exact_mut(R::UNITS_PER_COEFFICIENT).enumerate() {
                let [low, high] = w.unzip(weighted_sum(w, &rows[index], &R::TABLES.cofactors));
                let top = const { R::TABLES.multiples[1][7] as u64 };
                let multiple = &multiples[((high[3] as u64 + top / 2) / top) as usize];
                let mut digits =
                    addend.get(index * R::UNITS_PER_COEFFICIENT..).map_or([0; 4], R::read);
                for j in 0..4 {
                    let sum = low[j] - multiple[j] + overhang[j] + i64::from(digits[j]) + carry;
                    (overhang[j], carry) = (high[j] - multiple[4 + j], R::carry(sum));
                    digits[j] = (sum - carry * R::BASE) as u32;
                }
                R::write(digits, out);
            }
        },
    );
}

#[inline(always)]
fn weighted_sum<W: OneRow, const N: usize>(w: W, weights: &[u32; N], rows: &[Row; N]) -> W::Wide {
    let mut sum = w.mul_word(w.load(&rows[0]), weights[0]);
    for i in 1..N {
        sum = w.add_wide(sum, w.mul_word(w.load(&rows[i]), weights[i]));
    }
    sum
}
