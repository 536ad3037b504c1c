//! Lanes in AVX-512 IFMA vectors, all with the same modulus.

use std::array::from_fn;
use std::marker::PhantomData;

use super::{Lanes, LanesTask, WIDTH};
use crate::Natural;
use crate::cost;
use crate::kernel::abreast::{self, MAX_DIGITS, Moduli, digits_for, set_lane};
use crate::kernel::digits::{Divisor, regroup};
use crate::kernel::ifma::{Ifma, RADIX, Vector};
use crate::natural::Operations;

pub(super) fn suits<T: Natural>(n: &T) -> bool {
    n.is_odd() && !n.is_one() && digits_for(n.bits()) <= MAX_DIGITS
}

/// Up to four digits a product is hardly longer than a call, so the task is compiled for each.
pub(super) fn run<T: Natural, K: LanesTask>(cpu: Ifma, n: &T, task: K) -> K::Output {
    let digits = digits_for(n.bits());
    if const { T::MAX_BITS <= 64 } || digits == 2 {
        run_on::<[Vector; 2], T, K>(cpu, n, task)
    } else if const { T::MAX_BITS <= 128 } || digits == 3 {
        run_on::<[Vector; 3], T, K>(cpu, n, task)
    } else if digits == 4 {
        run_on::<[Vector; 4], T, K>(cpu, n, task)
    } else {
        run_on::<Vec<Vector>, T, K>(cpu, n, task)
    }
}

fn run_on<S: Storage, T: Natural, K: LanesTask>(cpu: Ifma, n: &T, task: K) -> K::Output {
    let lanes = Vectors::<S, T>::new(cpu, n);
    cpu.run(
        #[inline(always)]
        || task.run(&lanes),
    )
}

/// The digits of eight residues.
trait Storage: AsRef<[Vector]> + AsMut<[Vector]> + Clone + Send + Sync {
    fn filled(with: Vector, length: usize) -> Self;
    fn mul(&mut self, b: &Self, moduli: &Moduli);
    fn square(&mut self, moduli: &Moduli);
}

impl<const K: usize> Storage for [Vector; K] {
    fn filled(with: Vector, _: usize) -> Self {
        [with; K]
    }

    #[inline(always)]
    fn mul(&mut self, b: &Self, moduli: &Moduli) {
        moduli.cpu().run(
            #[inline(always)]
            || abreast::product::<K, 1, false>(self, b, moduli),
        );
    }

    #[inline(always)]
    fn square(&mut self, moduli: &Moduli) {
        moduli.cpu().run(
            #[inline(always)]
            || abreast::product::<K, 1, true>(self, &[], moduli),
        );
    }
}

impl Storage for Vec<Vector> {
    fn filled(with: Vector, length: usize) -> Self {
        vec![with; length]
    }

    #[inline(always)]
    fn mul(&mut self, b: &Self, moduli: &Moduli) {
        moduli.mul(self, b);
    }

    #[inline(always)]
    fn square(&mut self, moduli: &Moduli) {
        moduli.square(self);
    }
}

struct Vectors<'a, S, N> {
    n: &'a N,
    moduli: Moduli,
    /// R² mod n.
    r_squared: Vec<Vector>,
    storage: PhantomData<S>,
}

impl<'a, S: Storage, N: Natural> Vectors<'a, S, N> {
    fn new(cpu: Ifma, n: &'a N) -> Self {
        let length = digits_for(n.bits());
        let (mut digits, mut r_squared) = (vec![0; length], vec![0; length]);
        n.with_limbs(|n| regroup::<64, RADIX>(n, &mut digits));
        Divisor::<RADIX>::new(&digits).power_of_two(&mut r_squared, 2 * RADIX as usize * length);
        let splat = |digits: &[u64]| digits.iter().map(|&digit| cpu.splat(digit)).collect();
        let moduli = Moduli::new(splat(&digits));
        Self { n, moduli, r_squared: splat(&r_squared), storage: PhantomData }
    }
}

impl<S: Storage, N: Natural> Lanes for Vectors<'_, S, N> {
    type Element = S;

    fn load<T: Natural>(&self, values: &[T; WIDTH]) -> S {
        let mut element = S::filled(self.moduli.cpu().splat(0), self.r_squared.len());
        let digits = &mut [0; MAX_DIGITS][..self.r_squared.len()];
        for (lane, value) in values.iter().enumerate() {
            let mut import = |limbs: &[u64]| regroup::<64, RADIX>(limbs, digits);
            if value.bits() <= self.n.bits() {
                value.with_limbs(&mut import);
            } else {
                (value.to_ubig() % self.n.to_ubig()).with_limbs(&mut import);
            }
            set_lane(element.as_mut(), lane, digits);
        }
        self.moduli.mul(element.as_mut(), &self.r_squared);
        element
    }

    fn store<T: Natural>(&self, a: &S) -> [T; WIDTH] {
        let mut values = S::filled(self.moduli.cpu().splat(0), self.r_squared.len());
        self.moduli.leave(a.as_ref(), values.as_mut());
        from_fn(|lane| abreast::integer(values.as_ref(), lane))
    }

    #[inline(always)]
    fn add_assign(&self, a: &mut S, b: &S) {
        self.moduli.cpu().run(
            #[inline(always)]
            || abreast::sum::<false>(a.as_mut(), b.as_ref(), &self.moduli),
        );
    }

    #[inline(always)]
    fn sub_assign(&self, a: &mut S, b: &S) {
        self.moduli.cpu().run(
            #[inline(always)]
            || abreast::sum::<true>(a.as_mut(), b.as_ref(), &self.moduli),
        );
    }

    #[inline(always)]
    fn mul_assign(&self, a: &mut S, b: &S) {
        a.mul(b, &self.moduli);
    }

    #[inline(always)]
    fn square_assign(&self, a: &mut S) {
        a.square(&self.moduli);
    }

    fn product_cost(&self) -> u64 {
        super::product_cost(cost::modular_product(self.n.bits()))
    }
}
