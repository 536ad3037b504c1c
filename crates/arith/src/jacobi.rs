//! The Jacobi symbol.

use crate::Natural;

/// The Jacobi symbol (a/n), or `None` if `n` is even.
pub fn jacobi<T: Natural>(a: &T, n: &T) -> Option<i8> {
    if !n.is_odd() {
        return None;
    }
    let (mut a, mut n, mut sign) = (a.reduce(n), n.clone(), 1);
    while !a.is_zero() {
        let twos = a.twos();
        a = a >> twos;
        if (twos % 2 == 1 && matches!(n.low_word() % 8, 3 | 5))
            != (a.low_word() & n.low_word() & 2 != 0)
        {
            sign = -sign;
        }
        (a, n) = (n % &a, a);
    }
    Some(if n.is_one() { sign } else { 0 })
}
