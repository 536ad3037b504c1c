//! Montgomery products on 64-bit limbs: the whole product or square first, then the reduction.
//!
//! One operand is cut into strips of up to eight limbs. A strip sweeps over the other operand with
//! its partial sum in a window of registers, so memory is touched once a row and not once a
//! product. Up to eight limbs there is one strip and every loop unrolls.
//!
//! Ç. Koç, T. Acar and B. Kaliski, *Analyzing and comparing Montgomery multiplication algorithms*,
//! IEEE Micro 16 (1996), call this order separated operand scanning.

use std::hint::select_unpredictable;

use super::digits::is_below;
use super::{Modulus, Routines, with_workspace};

/// The widest window: what the registers of x86-64 hold.
const STRIP: usize = 8;

/// The one step that differs between instruction sets.
pub(super) trait Row {
    /// Computes window + a·b + addend, returns its lowest limb and leaves the rest in `window`.
    /// `a` is as long as `window`, which has 1 to [`STRIP`] limbs.
    fn row(window: &mut [u64], a: &[u64], b: u64, addend: u64) -> u64;
}

pub(super) fn routines<R: Row>(length: usize) -> Routines {
    match length {
        3 => fixed::<R, 3>(),
        4 => fixed::<R, 4>(),
        5 => fixed::<R, 5>(),
        6 => fixed::<R, 6>(),
        7 => fixed::<R, 7>(),
        8 => fixed::<R, 8>(),
        _ => Routines { add, sub, mul: mul::<R>, square: square::<R> },
    }
}

/// Runs `$body` for each `$i` below `$end` ≤ [`STRIP`], as straight code.
macro_rules! unrolled {
    ($i:ident < $end:expr => $body:block) => {
        unrolled!($i, $end, $body, 0 1 2 3 4 5 6 7)
    };
    ($i:ident, $end:expr, $body:block, $($value:literal)+) => {
        $(if $value < $end {
            let $i: usize = $value;
            $body
        })+
    };
}

/// Calls `$step::<R, K>(offset, ..)` for each strip of a number of `$length` limbs.
macro_rules! for_strips {
    ($length:expr, $step:ident($($argument:expr),+)) => {
        for offset in (0..$length).step_by(STRIP) {
            match $length - offset {
                1 => $step::<R, 1>(offset, $($argument),+),
                2 => $step::<R, 2>(offset, $($argument),+),
                3 => $step::<R, 3>(offset, $($argument),+),
                4 => $step::<R, 4>(offset, $($argument),+),
                5 => $step::<R, 5>(offset, $($argument),+),
                6 => $step::<R, 6>(offset, $($argument),+),
                7 => $step::<R, 7>(offset, $($argument),+),
                _ => $step::<R, STRIP>(offset, $($argument),+),
            }
        }
    };
}

fn fixed<R: Row, const N: usize>() -> Routines {
    Routines {
        add: |a, b, n| {
            let carry = add_limbs(&mut a[..N], &b[..N], false);
            reduce_once::<N>(a, carry, &n.digits);
        },
        sub: |a, b, n| {
            let mask = u64::from(sub_limbs(&mut a[..N], &b[..N], false)).wrapping_neg();
            add_limbs(&mut a[..N], &strip::<N>(&n.digits).map(|limb| limb & mask), false);
        },
        mul: |a, b, n| {
            let (mut low, mut high, b) = ([0; N], [0; N], &b[..N]);
            unrolled!(i < N => { low[i] = R::row(&mut high, a, b[i], 0) });
            reduce_fixed::<R, N>(a, [low, high], n);
        },
        square: |a, n| {
            let mut t = [[0; N]; 2];
            triangle::<R, N>([0; N], &a[..N], t.as_flattened_mut());
            double_and_add_squares(t.as_flattened_mut(), &a[..N]);
            reduce_fixed::<R, N>(a, t, n);
        },
    }
}

#[inline(always)]
fn reduce_fixed<R: Row, const N: usize>(out: &mut [u64], t: [[u64; N]; 2], n: &Modulus) {
    let [mut window, high] = t;
    clear::<R, N>(&mut window, n);
    let carry = add_limbs(&mut window, &high, false);
    reduce_once::<N>(&mut window, carry, &n.digits);
    out[..N].copy_from_slice(&window);
}

/// Brings a + carry·R from below 2n to below n, without a branch.
#[inline(always)]
fn reduce_once<const N: usize>(a: &mut [u64], carry: bool, n: &[u64]) {
    let mut less = strip::<N>(a);
    let keep = sub_limbs(&mut less, &n[..N], false) & !carry;
    unrolled!(i < N => { a[i] = select_unpredictable(keep, a[i], less[i]) });
}

#[inline(always)]
fn strip<const K: usize>(limbs: &[u64]) -> [u64; K] {
    let limbs = &limbs[..K];
    std::array::from_fn(|i| limbs[i])
}

/// window ← (window + q·n)/2^(64K) on the lowest K limbs of n, for the q that makes it exact.
#[inline(always)]
fn clear<R: Row, const K: usize>(window: &mut [u64; K], n: &Modulus) -> [u64; K] {
    let (mut q, inverse, n) = ([0; K], n.inverse[0], &n.digits[..K]);
    unrolled!(i < K => {
        q[i] = window[0].wrapping_mul(inverse);
        R::row(window, n, q[i], 0);
    });
    q
}

/// t ← window + Σ aᵢ·aⱼ·2^(64(i+j)) over i < j < K.
#[inline(always)]
fn triangle<R: Row, const K: usize>(mut window: [u64; K], a: &[u64], t: &mut [u64]) {
    let t = &mut t[..2 * K];
    unrolled!(i < K => {
        t[2 * i] = window[i];
        t[2 * i + 1] = if i + 1 < K { R::row(&mut window[i + 1..], &a[i + 1..], a[i], 0) } else { 0 };
    });
}

/// t ← 2t + Σ aᵢ²·2^(128i).
#[inline(always)]
fn double_and_add_squares(t: &mut [u64], a: &[u64]) {
    let (mut top, mut carry) = (0, false);
    for (pair, &a) in t.as_chunks_mut::<2>().0.iter_mut().zip(a) {
        let square = u128::from(a) * u128::from(a);
        let [low, high] = *pair;
        *pair = [low << 1 | top, high << 1 | low >> 63];
        top = high >> 63;
        carry = add_limbs(pair, &[square as u64, (square >> 64) as u64], carry);
    }
}

/// Adds a·b to the limbs `t` and the window below them; what does not fit stays in the window.
#[inline(always)]
fn sweep<R: Row, const K: usize>(window: &mut [u64; K], a: &[u64], b: &[u64], t: &mut [u64]) {
    let a = &a[..K];
    for (t, &b) in t.iter_mut().zip(b) {
        *t = R::row(window, a, b, *t);
    }
}

fn mul_strip<R: Row, const K: usize>(offset: usize, t: &mut [u64], a: &[u64], b: &[u64]) {
    let mut window = [0; K];
    sweep::<R, K>(&mut window, &a[offset..], b, &mut t[offset..]);
    t[offset + b.len()..][..K].copy_from_slice(&window);
}

fn square_strip<R: Row, const K: usize>(offset: usize, t: &mut [u64], a: &[u64]) {
    let (mut window, (earlier, own)) = ([0; K], a.split_at(offset));
    sweep::<R, K>(&mut window, own, earlier, &mut t[offset..]);
    triangle::<R, K>(window, &own[..K], &mut t[2 * offset..]);
}

/// Clears a strip of t, and parks there the carries that belong R times higher.
fn reduce_strip<R: Row, const K: usize>(offset: usize, t: &mut [u64], n: &Modulus) {
    let (own, later) = t[offset..].split_at_mut(K);
    let mut window = strip(own);
    let q = clear::<R, K>(&mut window, n);
    sweep::<R, K>(&mut window, &q, &n.digits[K..], later);
    own.copy_from_slice(&window);
}

fn mul<R: Row>(a: &mut [u64], b: &[u64], n: &Modulus) {
    with_workspace(2 * a.len(), |t| {
        t[..a.len()].fill(0);
        for_strips!(a.len(), mul_strip(t, a, b));
        reduce::<R>(a, t, n);
    });
}

fn square<R: Row>(a: &mut [u64], n: &Modulus) {
    with_workspace(2 * a.len(), |t| {
        for_strips!(a.len(), square_strip(t, a));
        double_and_add_squares(t, a);
        reduce::<R>(a, t, n);
    });
}

fn reduce<R: Row>(out: &mut [u64], t: &mut [u64], n: &Modulus) {
    for_strips!(out.len(), reduce_strip(t, n));
    let (carries, high) = t.split_at(out.len());
    out.copy_from_slice(high);
    add(out, carries, n);
}

fn add(a: &mut [u64], b: &[u64], n: &Modulus) {
    if by_fours(add_limbs, a, b) || !is_below(a, &n.digits) {
        by_fours(sub_limbs, a, &n.digits);
    }
}

fn sub(a: &mut [u64], b: &[u64], n: &Modulus) {
    if by_fours(sub_limbs, a, b) {
        by_fours(add_limbs, a, &n.digits);
    }
}

/// Runs a carry chain in unrolled pieces, within which the carry stays in the processor's flag.
#[inline(always)]
fn by_fours(chain: impl Fn(&mut [u64], &[u64], bool) -> bool, a: &mut [u64], b: &[u64]) -> bool {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks_mut::<4>(), b.as_chunks::<4>());
    let carry = a.iter_mut().zip(b).fold(false, |carry, (a, b)| chain(a, b, carry));
    chain(a_rest, b_rest, carry)
}

#[inline(always)]
fn add_limbs(a: &mut [u64], b: &[u64], mut carry: bool) -> bool {
    for (a, &b) in a.iter_mut().zip(b) {
        let (sum, first) = a.overflowing_add(b);
        let (sum, second) = sum.overflowing_add(carry.into());
        (*a, carry) = (sum, first | second);
    }
    carry
}

#[inline(always)]
fn sub_limbs(a: &mut [u64], b: &[u64], mut borrow: bool) -> bool {
    for (a, &b) in a.iter_mut().zip(b) {
        let (difference, first) = a.overflowing_sub(b);
        let (difference, second) = difference.overflowing_sub(borrow.into());
        (*a, borrow) = (difference, first | second);
    }
    borrow
}
