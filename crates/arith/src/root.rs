//! Integer roots.

use std::num::NonZeroU32;

use crate::Natural;

/// ⌊√n⌋.
pub fn isqrt<T: Natural>(n: &T) -> T {
    iroot(n, NonZeroU32::MIN.saturating_add(1))
}

/// √n if `n` is a square.
pub fn exact_sqrt<T: Natural>(n: &T) -> Option<T> {
    Some(isqrt(n)).filter(|root| root.clone() * root == *n)
}

/// The `k`-th root of `n`, rounded down.
pub fn iroot<T: Natural>(n: &T, k: NonZeroU32) -> T {
    let k = k.get();
    if k == 1 || n.is_zero() {
        return n.clone();
    }
    let mut x = T::from(1) << n.bits().div_ceil(k as usize);
    loop {
        let quotient = x.checked_pow(k - 1).map_or_else(T::default, |power| n.clone() / power);
        let next = (x.clone() * T::from(u64::from(k - 1)) + quotient) / T::from(k.into());
        if next >= x {
            return x;
        }
        x = next;
    }
}
