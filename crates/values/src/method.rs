//! What each method costs, and the choice of the cheapest for the next stretch of the range.
//!
//! A walk over the cones pays for every row, however short the stretch, so it wins only on a long
//! one. How much of a lazy list will be read is not known. So each stretch is planned to be about as
//! long as all before it, which wastes at most a constant factor.
//!
//! Prices are in a budget's units, and were measured on a Zen 3. The estimates use only those
//! operations on floats that give the same result on every processor.

use arith::UBig;
use arith::internal::cost;

use crate::cones::{Cone, Cones};
use crate::problem::Wanted;
use crate::sieve::Piece;

/// The sieve's prices: a row, a point, and a byte of its tables.
const SIEVE_ROW: f64 = 20.0;
const SIEVE_POINT: f64 = 1.5;
const SIEVE_BYTE: f64 = 0.25;
/// How many times as much its rows and points cost if x and y must be coprime.
const COPRIME_FACTOR: f64 = 2.5;
/// Eratosthenes' price for a number, and for a number times the root of the largest.
const ERATOSTHENES: (f64, f64) = (1.5, 5e-6);
/// The prices of a row and of a point among big integers, in products.
pub(crate) const SPARSE_ROW: u64 = 12;
pub(crate) const SPARSE_POINT: u64 = 8;
/// The price of one call of `represent` or `pell`, apart from its factoring and its cycle.
const SOLVER_CALL: f64 = 500.0;

/// A piece has this many numbers for each row, within the two limits on its tables. More spreads the
/// cost of the rows, and less keeps the tables in a nearer cache.
const NUMBERS_PER_ROW: f64 = 64.0;
const PIECE_BYTES: (f64, f64) = (32_768.0, 2_097_152.0);
/// The size of the pieces that are sieved at a time. More can keep more threads busy.
const BATCH_BYTES: f64 = 16e6;
/// The most values that are collected at a time, times their length in words.
const SPARSE_WORDS: usize = 1 << 16;

/// How to go on.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Method {
    Sieve(Batch),
    /// Collect at most this many values.
    Sparse(usize),
    OneByOne,
}

/// Pieces for the sieve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Batch {
    pub(crate) first: u64,
    pub(crate) pieces: u64,
    /// The numbers, the bytes and the work of each piece.
    pub(crate) length: u64,
    pub(crate) bytes: u64,
    pub(crate) work: u64,
}

/// What the prices need to know of the cones.
#[derive(Clone, Debug)]
pub(crate) struct Prices {
    wanted: Wanted,
    cones: f64,
    /// About how many points there are for each number.
    pub(crate) density: f64,
    /// The least c of a cone, and the rows of all cones over those of that one.
    least_c: UBig,
    row_factor: f64,
}

impl Prices {
    pub(crate) fn new(cones: &Cones, wanted: Wanted) -> Self {
        let open = || cones.iter().filter(|cone| !cone.is_ray());
        // The area in which the values are at most 1, as two triangles that meet on the diagonal.
        // A large b bends the boundary far inwards, and the area is then about log(b)/b.
        let area = |cone: &Cone| {
            let [a, b, c] = &cone.coefficients;
            let [a, c, diagonal] = [a, c, &cone.least()].map(|value| 1.0 / float(value).sqrt());
            ((a + c) * diagonal / 2.0).min((b.bit_len() + 1) as f64 / float(b))
        };
        let least_c = open().map(|cone| &cone.coefficients[2]).min().expect("there is a cone");
        let rows = |cone: &Cone| 1.0 / float(&(&cone.coefficients[2] / least_c)).sqrt();
        Self {
            wanted,
            cones: cones.iter().count() as f64,
            density: open().map(area).sum(),
            least_c: least_c.clone(),
            row_factor: open().map(rows).sum(),
        }
    }

    /// The method with the least price for a number, from `next` on. The stretch should hold about
    /// so many `points`, and at most the numbers that are `left`.
    pub(crate) fn choose(&self, next: &UBig, points: f64, left: f64) -> Method {
        let bits = next.bit_len();
        // Factoring takes about twice as long for each twelve bits.
        let search = if self.wanted.primes { bits as u64 } else { 200 << (bits / 12).min(50) };
        let one_by_one = search as f64 + SOLVER_CALL + self.cones;

        let most = points.min(SPARSE_WORDS.div_ceil(bits.div_ceil(64)) as f64);
        let stretch = (most / self.density).min(left);
        let products =
            self.rows(next) * SPARSE_ROW as f64 / stretch + self.density * SPARSE_POINT as f64;
        let sparse = products * cost::product(bits) as f64;

        if let Ok(first) = u64::try_from(next) {
            let batch = self.batch(first, (points / self.density).min(left));
            if (batch.work as f64) < one_by_one.min(sparse) * batch.length as f64 {
                return Method::Sieve(batch);
            }
        }
        if sparse < one_by_one { Method::Sparse(most as usize) } else { Method::OneByOne }
    }

    /// The pieces for as much of a `stretch` as memory allows.
    fn batch(&self, first: u64, stretch: f64) -> Batch {
        let bytes_per_number = Piece::bytes_per_word(self.wanted) as f64 / 64.0;
        let stretch = stretch.clamp(1.0, BATCH_BYTES / bytes_per_number);
        let last = first.saturating_add(stretch as u64);
        let rows = self.rows(&last.into());
        let room = (rows * NUMBERS_PER_ROW * bytes_per_number).clamp(PIECE_BYTES.0, PIECE_BYTES.1);
        let pieces = (stretch * bytes_per_number / room).ceil();
        let length = (stretch / pieces).ceil();
        let (points, bytes) = (length * self.density, length * bytes_per_number);

        let mut work = rows * SIEVE_ROW + points * SIEVE_POINT;
        if self.wanted.primes {
            let root = last.isqrt() as f64;
            work += (length + root) * (ERATOSTHENES.0 + ERATOSTHENES.1 * root);
        } else if self.wanted.primitive {
            work *= COPRIME_FACTOR;
        }
        Batch {
            first,
            pieces: pieces as u64,
            length: length as u64,
            bytes: bytes as u64,
            work: (work + bytes * SIEVE_BYTE).ceil() as u64,
        }
    }

    /// About how many rows have a value up to `n`. A cone has at most √(n/c).
    fn rows(&self, n: &UBig) -> f64 {
        self.cones + self.row_factor * float(&(n / &self.least_c)).sqrt()
    }
}

/// `n` for an estimate, which stays finite and so never meets ∞/∞.
pub(crate) fn float(n: &UBig) -> f64 {
    n.to_f64().min(1e300)
}
