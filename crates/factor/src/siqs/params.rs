//! How large to make everything, by the size of n: a measured table, interpolated.

/// The most positions sieved for one form. They fit the first-level cache, and the sum of a
/// position and a prime below this bound fits 16 bits.
pub(super) const MAX_INTERVAL: usize = 1 << 15;

/// Primes that the vector loops take at a time. A factor base is a whole number of groups.
pub(super) const GROUP: usize = 32;

/// The largest factor base whose matrix has 16-bit row and column numbers.
const MAX_PRIMES: usize = (1 << 16) - 8 * GROUP;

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
    /// Whether there is enough work to repay starting other threads.
    pub(super) parallel: bool,
}

/// Below this many bits the whole sieve takes about a millisecond, and stays on one thread.
const PARALLEL_BITS: usize = 136;

/// Columns: bits of n; the fields of [`Params`] in order; log₂ of the expected work.
/// The last row is extrapolated.
#[rustfmt::skip]
const TABLE: [[f64; 9]; 15] = [
    [  0.,    32.,   512.,   4.,  8.,  8.0,  9.0,  0., 14.5],
    [ 64.,    64.,  2560.,  11., 14., 10.0, 11.5,  0., 15.8],
    [ 80.,    96.,  3072.,  16., 17., 12.5, 13.0,  0., 16.9],
    [ 96.,   160.,  5632.,  24., 20., 15.5, 15.5,  0., 18.1],
    [112.,   256.,  7168.,  36., 24., 18.5, 16.5,  0., 19.4],
    [128.,   448., 10240.,  52., 27., 21.0, 18.0,  0., 20.9],
    [144.,   832., 12288.,  64., 29., 23.0, 19.5,  0., 22.4],
    [160.,  1536., 16384.,  80., 31., 25.0, 21.0,  0., 24.1],
    [180.,  2752., 24576., 110., 33., 26.5, 22.0,  0., 25.9],
    [200.,  4800., 32768., 140., 35., 28.0, 23.0,  0., 27.9],
    [232., 16000., 32768., 160., 37., 35.0, 27.0,  0., 30.8],
    [233., 14000., 32768., 160., 36., 40.0, 26.5, 41., 30.9],
    [266., 32000., 32768., 160., 36., 45.5, 28.0, 47., 34.3],
    [300., 60000., 32768., 160., 36., 50.0, 29.0, 52., 37.4],
    [336., 65280., 32768., 160., 36., 54.0, 30.0, 56., 41.3],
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
