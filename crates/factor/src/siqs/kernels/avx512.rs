//! The searches in AVX-512, whose compress instructions keep the chosen lanes without a branch.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Hit, Kernels, NarrowPrimes, RootTable, WideRun, narrow_groups, ones};

/// Proof that the processor has every feature that this file enables.
#[derive(Clone, Copy)]
pub(super) struct Avx512(());

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vbmi2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Self(()))
    }
}

impl Kernels for Avx512 {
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

    #[inline(always)]
    fn narrow_divisors(
        self,
        primes: &NarrowPrimes,
        roots: &RootTable<u16>,
        position: u16,
        out: &mut [u16],
    ) -> usize {
        // SAFETY: `self` proves that the features are present.
        unsafe { narrow_divisors(primes, roots, position, out) }
    }

    #[inline(always)]
    fn wide_divisors(self, hits: &[Hit], position: u16, out: &mut [u16]) -> usize {
        // SAFETY: `self` proves that the features are present.
        unsafe { wide_divisors(hits, position, out) }
    }
}

/// An integer type, for which every pattern of bits is a value.
trait Lane: Copy {}
impl Lane for u8 {}
impl Lane for u16 {}
impl Lane for u32 {}

/// The first 64 bytes of `lanes`.
#[inline]
#[target_feature(enable = "avx512f")]
fn load<T: Lane>(lanes: &[T]) -> __m512i {
    let lanes = &lanes[..64 / size_of::<T>()];
    // SAFETY: the slice is 64 bytes long, and the load needs no alignment.
    unsafe { _mm512_loadu_si512(lanes.as_ptr().cast()) }
}

/// Overwrites the first 64 bytes of `lanes`.
#[inline]
#[target_feature(enable = "avx512f")]
fn store<T: Lane>(lanes: &mut [T], vector: __m512i) {
    let lanes = &mut lanes[..64 / size_of::<T>()];
    // SAFETY: the slice is 64 bytes long, any bits are a `Lane`, and the store needs no alignment.
    unsafe { _mm512_storeu_si512(lanes.as_mut_ptr().cast(), vector) }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi2,bmi1,bmi2,popcnt")]
fn compile<R>(f: impl FnOnce() -> R) -> R {
    f()
}

#[target_feature(enable = "avx512f,popcnt")]
fn advance_wide(run: WideRun, interval: u32, out: &mut [Hit]) -> usize {
    let interval = _mm512_set1_epi32(interval as i32);
    let mut indices = load(&std::array::from_fn::<_, 16, _>(|i| ((run.start + i) as u32) << 16));
    let moves = run.primes.as_chunks::<16>().0.iter().zip(run.steps.as_chunks::<16>().0);
    let roots = run.first.as_chunks_mut::<16>().0.iter_mut().zip(run.second.as_chunks_mut().0);
    let mut found = 0;
    for ((first, second), (primes, steps)) in roots.zip(moves) {
        let (primes, steps) = (load(primes), load(steps));
        let back = if run.forward { _mm512_sub_epi32(primes, steps) } else { steps };
        for roots in [first, second] {
            let moved = _mm512_sub_epi32(load(roots), back);
            let moved = _mm512_min_epu32(moved, _mm512_add_epi32(moved, primes));
            store(roots, moved);
            let inside = _mm512_cmplt_epu32_mask(moved, interval);
            let hits = _mm512_or_si512(moved, indices);
            store(&mut out[found..], _mm512_mask_compress_epi32(hits, inside, hits));
            found += inside.count_ones() as usize;
        }
        indices = _mm512_add_epi32(indices, _mm512_set1_epi32(16 << 16));
    }
    found
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,popcnt")]
fn marked(bytes: &[u8], out: &mut [u16]) -> usize {
    let lanes = load(&std::array::from_fn::<_, 64, _>(|i| i as u8));
    let mut start = _mm512_setzero_si512();
    let mut found = 0;
    for line in bytes.as_chunks::<64>().0 {
        let marks = _mm512_movepi8_mask(load(line));
        let chosen = _mm512_mask_compress_epi8(lanes, marks, lanes);
        let positions = |half| _mm512_add_epi16(_mm512_cvtepu8_epi16(half), start);
        store(&mut out[found..], positions(_mm512_castsi512_si256(chosen)));
        let count = marks.count_ones() as usize;
        if count > 32 {
            store(&mut out[found + 32..], positions(_mm512_extracti64x4_epi64::<1>(chosen)));
        }
        found += count;
        start = _mm512_add_epi16(start, _mm512_set1_epi16(64));
    }
    found
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,popcnt")]
fn narrow_divisors(
    primes: &NarrowPrimes,
    roots: &RootTable<u16>,
    position: u16,
    out: &mut [u16],
) -> usize {
    let position = _mm512_set1_epi16(position as i16);
    let mut indices = load(&std::array::from_fn::<_, 32, _>(|i| i as u16));
    let mut found = 0;
    for [primes, inverses, limits, first, second] in narrow_groups(primes, roots) {
        let shifted = _mm512_add_epi16(position, load(primes));
        let quotients = |roots: &[u16]| {
            _mm512_mullo_epi16(_mm512_sub_epi16(shifted, load(roots)), load(inverses))
        };
        let divides = _mm512_cmple_epu16_mask(
            _mm512_min_epu16(quotients(first), quotients(second)),
            load(limits),
        );
        store(&mut out[found..], _mm512_mask_compress_epi16(indices, divides, indices));
        found += divides.count_ones() as usize;
        indices = _mm512_add_epi16(indices, _mm512_set1_epi16(32));
    }
    found
}

#[target_feature(enable = "avx512f,avx512bw,bmi1")]
fn wide_divisors(hits: &[Hit], position: u16, out: &mut [u16]) -> usize {
    let position = _mm512_set1_epi16(position as i16);
    let mut found = 0;
    for hits in hits.as_chunks::<32>().0 {
        // The low halves of the first 16 hits in the even lanes, and of the rest in the odd lanes.
        let rest = _mm512_slli_epi32::<16>(load(&hits[16..]));
        let positions = _mm512_mask_blend_epi16(0xaaaa_aaaa, load(hits), rest);
        for lane in ones(_mm512_cmpeq_epi16_mask(positions, position).into()) {
            out[found] = (hits[lane / 2 + lane % 2 * 16] >> 16) as u16;
            found += 1;
        }
    }
    found
}
