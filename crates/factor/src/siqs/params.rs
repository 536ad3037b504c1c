//! How large to make everything, by the size of n: a measured table, interpolated.

/// The most positions sieved for one form. They fit the first-level cache, and the sum of a
/// position and a prime below this bound fits 16 bits.
pub(super) const MAX_INTERVAL: usize = 1 << 15;

/// Primes that the vector loops take at a time. A factor base is a whole number of groups.
pub(super) const GROUP: usize = 32;

/// The largest factor base whose rows have 16-bit numbers.
const MAX_PRIMES: usize = (1 << 16) - GROUP;

/// The interval is a multiple of this many positions, which share one threshold.
pub(super) const STRIP: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Params {
    /// Odd primes in the factor base. More make smooth values commoner, but need more of them.
    pub(super) primes: usize,
    /// Positions sieved for one form. More spread the cost of changing form over larger values.
    pub(super) interval: usize,
    /// How many of the smallest primes are not sieved. They hit most often and tell least.
    pub(super) skipped: usize,
    /// Bits that the skipped primes are trusted to supply. More miss fewer smooth values, and send
    /// more positions to the second test.
    pub(super) allowance: f64,
    /// Bits of a value that may stay unexplained after the second test. More miss fewer relations,
    /// and send more positions to trial division.
    pub(super) slack: f64,
    /// Bits of a large prime. More keep more relations, which pair up ever more rarely.
    pub(super) large_bits: f64,
    /// Bits of a cofactor that is worth splitting into two large primes; none at small sizes.
    pub(super) double_bits: f64,
    /// Whether there is enough work to repay waking other threads.
    pub(super) parallel: bool,
}

/// Below this many bits the whole sieve takes about a millisecond, and stays on one thread.
const PARALLEL_BITS: usize = 136;

/// Columns: bits of n; the fields of [`Params`] in order; log₂ of the expected work.
#[rustfmt::skip]
const TABLE: [[f64; 9]; 12] = [
    [  0.,    32.,  1024.,  4.,  6., 10., 10.,  0., 15.0],
    [ 64.,    64.,  4096.,  6.,  8., 14., 13.,  0., 16.0],
    [ 96.,   160.,  8192., 12., 12., 18., 16.,  0., 17.5],
    [128.,   448., 32768., 24., 16., 22., 19.,  0., 20.3],
    [160.,  1280., 32768., 32., 20., 25., 21.,  0., 24.0],
    [200.,  4480., 32768., 48., 24., 29., 24.,  0., 29.0],
    [216.,  7000., 32768., 48., 24., 32., 25.,  0., 31.0],
    [217.,  7000., 32768., 48., 24., 40., 25., 40., 31.1],
    [232., 11000., 32768., 48., 24., 43., 25., 42., 33.0],
    [266., 28000., 32768., 48., 24., 47., 27., 46., 36.5],
    [300., 56000., 32768., 48., 24., 51., 28., 50., 40.0],
    [336., 65504., 32768., 48., 24., 55., 29., 54., 44.0],
];

/// The table's row for `bits`, between its two neighbours.
fn row(bits: usize) -> Option<[f64; 9]> {
    let bits = bits as f64;
    let pair = TABLE.windows(2).find(|pair| bits <= pair[1][0])?;
    let (low, high) = (pair[0], pair[1]);
    let weight = (bits - low[0]) / (high[0] - low[0]);
    Some(std::array::from_fn(|i| low[i] + weight * (high[i] - low[i])))
}

/// The expected work of splitting a number of `bits` bits, or `u64::MAX` if it is out of range.
pub(crate) fn cost(bits: usize) -> u64 {
    row(bits).map_or(u64::MAX, |[.., work]| work.exp2() as u64)
}

impl Params {
    pub(super) fn for_bits(bits: usize) -> Option<Self> {
        let [_, primes, interval, skipped, allowance, slack, large_bits, double_bits, _] =
            row(bits)?;
        Some(Self {
            primes: (primes / GROUP as f64).round() as usize * GROUP,
            interval: (interval as usize).next_multiple_of(STRIP),
            skipped: skipped as usize,
            allowance,
            slack,
            large_bits,
            double_bits,
            parallel: bits >= PARALLEL_BITS,
        })
    }

    /// Parameters with more primes to make forms from, and more relations from each form.
    pub(super) fn widened(&self) -> Self {
        Self {
            primes: (2 * self.primes).min(MAX_PRIMES),
            interval: (2 * self.interval).min(MAX_INTERVAL),
            slack: self.slack + 1.0,
            ..*self
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_size_keeps_the_limits_that_the_sieve_relies_on() {
        for params in (0..).map_while(Params::for_bits) {
            for params in [params.widened(), params] {
                assert!(params.primes % GROUP == 0 && params.primes <= MAX_PRIMES);
                assert!(params.interval % STRIP == 0 && params.interval <= MAX_INTERVAL);
                assert!(params.skipped < params.primes);
                assert!(params.large_bits < 32.0 && params.double_bits < 62.0);
            }
        }
    }

    #[test]
    fn cost_grows_until_the_range_ends_past_100_digits() {
        assert!((0..400).all(|bits| cost(bits) <= cost(bits + 1)));
        assert!(cost(333) < u64::MAX);
        assert_eq!(cost(400), u64::MAX);
    }
}
