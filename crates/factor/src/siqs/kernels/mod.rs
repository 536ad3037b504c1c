//! The four searches that a compiler does not vectorise, because each keeps only some of its lanes.
//!
//! The trait's own methods are the portable versions. An instruction set overrides them with ones
//! that find the same things, in any order.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(test)]
mod tests;

use super::base::NarrowPrimes;
use super::params::GROUP;
use super::residues::lanes;
use super::roots::RootTable;

/// Room that an output needs beyond the most it can receive, since whole vectors are stored.
pub(super) const PADDING: usize = 64;

/// A wide prime that divides a value: its index in the high half, the position in the low.
pub(super) type Hit = u32;

/// A whole number of groups of wide primes, on their way to the next form.
pub(super) struct WideRun<'a> {
    /// The index of the first prime in the factor base.
    pub(super) start: usize,
    pub(super) primes: &'a [u32],
    pub(super) steps: &'a [u32],
    /// Whether the steps are added rather than subtracted.
    pub(super) forward: bool,
    pub(super) first: &'a mut [u32],
    pub(super) second: &'a mut [u32],
}

/// Each search writes what it finds to the start of `out`, and returns how much that is.
pub(super) trait Kernels: Copy {
    /// Calls `f`, with whatever is inlined into it compiled for this instruction set.
    #[inline(always)]
    fn compile<R>(self, f: impl FnOnce() -> R) -> R {
        f()
    }

    /// Moves the roots of `run`, and finds those that land below `interval`.
    #[inline(always)]
    fn advance_wide(self, run: WideRun, interval: u32, out: &mut [Hit]) -> usize {
        let mut found = 0;
        let moves = run.primes.as_chunks::<GROUP>().0.iter().zip(run.steps.as_chunks::<GROUP>().0);
        let roots =
            run.first.as_chunks_mut::<GROUP>().0.iter_mut().zip(run.second.as_chunks_mut().0);
        for (group, ((first, second), (&primes, &steps))) in roots.zip(moves).enumerate() {
            let back = if run.forward { lanes(|i| primes[i] - steps[i]) } else { steps };
            for roots in [first, second] {
                let moved = lanes(|i| roots[i] as i32 - back[i] as i32);
                *roots = lanes(|i| (moved[i] + (moved[i] >> 31 & primes[i] as i32)) as u32);
                for lane in ones(mask(lanes(|i| (roots[i] as i32) < interval as i32))) {
                    out[found] = ((run.start + group * GROUP + lane) as u32) << 16 | roots[lane];
                    found += 1;
                }
            }
        }
        found
    }

    /// Finds, in order, the positions of the bytes whose top bit is set. There is a whole number of
    /// cache lines.
    #[inline(always)]
    fn marked(self, bytes: &[u8], out: &mut [u16]) -> usize {
        let mut found = 0;
        for (line, bytes) in bytes.as_chunks::<64>().0.iter().enumerate() {
            let words = bytes.as_chunks().0.iter();
            let marks = words
                .rfold(0, |high, &word| high << 8 | gather_bits(u64::from_le_bytes(word) >> 7));
            for lane in ones(marks) {
                out[found] = (64 * line + lane) as u16;
                found += 1;
            }
        }
        found
    }

    /// Finds the indices of the narrow primes that have a root congruent to `position`.
    #[inline(always)]
    fn narrow_divisors(
        self,
        primes: &NarrowPrimes,
        roots: &RootTable<u16>,
        position: u16,
        out: &mut [u16],
    ) -> usize {
        let mut found = 0;
        for (group, [primes, inverses, limits, first, second]) in
            narrow_groups(primes, roots).enumerate()
        {
            let divides = lanes(|i| {
                let test = |root: u16| {
                    (position + primes[i] - root).wrapping_mul(inverses[i]) <= limits[i]
                };
                test(first[i]) | test(second[i])
            });
            for lane in ones(mask(divides)) {
                out[found] = (group * GROUP + lane) as u16;
                found += 1;
            }
        }
        found
    }

    /// Finds the indices of the primes that hit `position`, in a whole number of groups of hits.
    #[inline(always)]
    fn wide_divisors(self, hits: &[Hit], position: u16, out: &mut [u16]) -> usize {
        let mut found = 0;
        for hits in hits.as_chunks::<GROUP>().0 {
            if hits.iter().fold(false, |any, &hit| any | (hit & 0xffff == position.into())) {
                for hit in hits.iter().filter(|&&hit| hit as u16 == position) {
                    out[found] = (hit >> 16) as u16;
                    found += 1;
                }
            }
        }
        found
    }
}

/// A computation that can run on any [`Kernels`].
pub(super) trait Task {
    type Output;

    fn run<K: Kernels>(self, kernels: K) -> Self::Output;
}

/// Runs `task` with the best kernels that this processor has and `CORNACCHIA_KERNEL` allows.
pub(super) fn dispatch<T: Task>(task: T) -> T::Output {
    #[cfg(target_arch = "x86_64")]
    {
        static WIDEST: std::sync::OnceLock<u32> = std::sync::OnceLock::new();
        let setting = || std::env::var("CORNACCHIA_KERNEL").ok();
        let widest = *WIDEST.get_or_init(|| widest_vector_bits(setting().as_deref()));
        if let Some(kernels) = avx512::Avx512::detect().filter(|_| widest >= 512) {
            return task.run(kernels);
        } else if let Some(kernels) = avx2::Avx2::detect().filter(|_| widest >= 256) {
            return task.run(kernels);
        }
    }
    task.run(Portable)
}

/// The widest vectors that a value of `CORNACCHIA_KERNEL` allows.
#[cfg(target_arch = "x86_64")]
fn widest_vector_bits(setting: Option<&str>) -> u32 {
    match setting.map(str::to_ascii_lowercase).as_deref() {
        Some("portable") => 0,
        Some("adx" | "avx2") => 256,
        _ => 512,
    }
}

#[derive(Clone, Copy)]
struct Portable;

impl Kernels for Portable {}

/// For each group of narrow primes: the primes, their inverses and limits, and both roots.
#[inline(always)]
fn narrow_groups<'a>(
    primes: &'a NarrowPrimes,
    roots: &'a RootTable<u16>,
) -> impl Iterator<Item = [&'a [u16; GROUP]; 5]> {
    let groups = |column: &'a [u16]| column.as_chunks::<GROUP>().0.iter();
    let constants =
        groups(&primes.primes).zip(groups(&primes.inverses)).zip(groups(&primes.limits));
    let roots = groups(&roots.first).zip(groups(&roots.second));
    constants
        .zip(roots)
        .map(|(((p, inverse), limit), (first, second))| [p, inverse, limit, first, second])
}

/// The lowest bits of the eight bytes of `word`, side by side.
#[inline(always)]
fn gather_bits(word: u64) -> u64 {
    (word & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56
}

/// The flags as bits.
#[inline(always)]
pub(super) fn mask(flags: [bool; GROUP]) -> u64 {
    let bytes = lanes(|i| u8::from(flags[i]));
    bytes
        .as_chunks()
        .0
        .iter()
        .rfold(0, |high, &word| high << 8 | gather_bits(u64::from_le_bytes(word)))
}

/// The positions of the set bits of `mask`, ascending.
#[inline(always)]
pub(super) fn ones(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lowest
    })
}
