//! The searches in AVX2. The portable ones vectorise well, except where a table of permutations has
//! to stand in for a compress instruction.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Hit, Kernels, WideRun};

/// Proof that the processor has every feature that this file enables.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Self(()))
    }
}

impl Kernels for Avx2 {
    #[inline(always)]
    fn compile<R>(self, f: impl FnOnce() -> R) -> R {
        // SAFETY: `self` proves that the features are present.
        unsafe { compile(f) }
    }

    #[inline(always)]
    fn advance_wide(self, run: WideRun, interval: u32, out: &mut [Hit]) -> usize {
        // SAFETY: `self` proves that the features are present.
        unsafe { advance_wide(run, interval, out) }
    }

    #[inline(always)]
    fn marked(self, bytes: &[u8], out: &mut [u16]) -> usize {
        // SAFETY: `self` proves that the features are present.
        unsafe { marked(bytes, out) }
    }
}

/// For each 8-bit mask, the positions of its set bits, a byte each.
static CHOSEN: [u64; 256] = {
    let mut table = [0; 256];
    let mut mask = 1;
    while mask < 256 {
        table[mask] = table[mask & (mask - 1)] << 8 | mask.trailing_zeros() as u64;
        mask += 1;
    }
    table
};

/// An integer type, for which every pattern of bits is a value.
trait Lane: Copy {}
impl Lane for u8 {}
impl Lane for u32 {}

/// The first 32 bytes of `lanes`.
#[inline]
#[target_feature(enable = "avx2")]
fn load<T: Lane>(lanes: &[T]) -> __m256i {
    let lanes = &lanes[..32 / size_of::<T>()];
    // SAFETY: the slice is 32 bytes long, and the load needs no alignment.
    unsafe { _mm256_loadu_si256(lanes.as_ptr().cast()) }
}

/// Overwrites the first 8 of `lanes`.
#[inline]
#[target_feature(enable = "avx2")]
fn store(lanes: &mut [u32], vector: __m256i) {
    // SAFETY: the slice is 32 bytes long, and the store needs no alignment.
    unsafe { _mm256_storeu_si256(lanes[..8].as_mut_ptr().cast(), vector) }
}

#[target_feature(enable = "avx2,bmi1,popcnt")]
fn compile<R>(f: impl FnOnce() -> R) -> R {
    f()
}

#[target_feature(enable = "avx2,popcnt")]
fn advance_wide(run: WideRun, interval: u32, out: &mut [Hit]) -> usize {
    let interval = _mm256_set1_epi32(interval as i32);
    let mut indices = load(&std::array::from_fn::<_, 8, _>(|i| ((run.start + i) as u32) << 16));
    let moves = run.primes.as_chunks::<8>().0.iter().zip(run.steps.as_chunks::<8>().0);
    let roots = run.first.as_chunks_mut::<8>().0.iter_mut().zip(run.second.as_chunks_mut().0);
    let mut found = 0;
    for ((first, second), (primes, steps)) in roots.zip(moves) {
        let (primes, steps) = (load(primes), load(steps));
        let back = if run.forward { _mm256_sub_epi32(primes, steps) } else { steps };
        for roots in [first, second] {
            let moved = _mm256_sub_epi32(load(roots), back);
            let moved = _mm256_min_epu32(moved, _mm256_add_epi32(moved, primes));
            store(roots, moved);
            let inside =
                _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpgt_epi32(interval, moved))) as u8;
            let order = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(CHOSEN[usize::from(inside)] as i64));
            store(
                &mut out[found..],
                _mm256_permutevar8x32_epi32(_mm256_or_si256(moved, indices), order),
            );
            found += inside.count_ones() as usize;
        }
        indices = _mm256_add_epi32(indices, _mm256_set1_epi32(8 << 16));
    }
    found
}

#[target_feature(enable = "avx2,bmi1,popcnt")]
fn marked(bytes: &[u8], out: &mut [u16]) -> usize {
    let mut found = 0;
    for (line, bytes) in bytes.as_chunks::<64>().0.iter().enumerate() {
        let half = |bytes| u64::from(_mm256_movemask_epi8(load(bytes)) as u32);
        let mut marks = half(&bytes[..32]) | half(&bytes[32..]) << 32;
        let end = found + marks.count_ones() as usize;
        // Few lines have more than four marks, so writing four at a time makes the branch predictable.
        for slots in out[found..].as_chunks_mut::<4>().0 {
            for slot in slots {
                *slot = (64 * line) as u16 + marks.trailing_zeros() as u16;
                marks &= marks.wrapping_sub(1);
            }
            if marks == 0 {
                break;
            }
        }
        found = end;
    }
    found
}
