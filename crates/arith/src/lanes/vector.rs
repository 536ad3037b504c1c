//! Lanes in vectors, all with the same modulus.

use std::array::from_fn;
use std::marker::PhantomData;

use super::{Lanes, LanesTask, Residues, WIDTH};
use crate::UBig;
use crate::kernel::digits::Divisor;
use crate::kernel::vector::lengths::Lengths;
use crate::kernel::vector::many_moduli::{Moduli, set_lane};
use crate::kernel::vector::{Cpu, Vector, VectorTask};
use crate::natural::Operations;

/// Runs a task modulo the odd `n`, or hands it back if vectors do not suit that size.
pub(super) struct OnVectors<'a, K> {
    pub(super) n: &'a UBig,
    pub(super) task: K,
}

impl<K: LanesTask> VectorTask for OnVectors<'_, K> {
    type Output = Result<K::Output, K>;

    fn run<V: Lengths>(self, cpu: V::Cpu) -> Self::Output {
        let Some(digits) = V::digits_for(self.n.bits()) else { return Err(self.task) };
        // Up to four digits a product is hardly longer than a call, so the task is compiled for
        // each such length, where the vectors have it.
        if const { V::UNROLLED[0] <= 4 } {
            match digits {
                2 => return Ok(self.run_on::<V, [V; 2]>(cpu, digits)),
                3 => return Ok(self.run_on::<V, [V; 3]>(cpu, digits)),
                4 => return Ok(self.run_on::<V, [V; 4]>(cpu, digits)),
                _ => {}
            }
        }
        Ok(self.run_on::<V, Vec<V>>(cpu, digits))
    }
}

impl<K: LanesTask> OnVectors<'_, K> {
    fn run_on<V: Lengths, S: Storage<V>>(self, cpu: V::Cpu, digits: usize) -> K::Output {
        let lanes = Vectors::<V, S>(Shared::new(cpu, self.n, digits), PhantomData);
        cpu.run(
            #[inline(always)]
            || self.task.run(&lanes),
        )
    }
}

/// The digits of [`WIDTH`] residues. If a vector has fewer lanes, one set follows another.
trait Storage<V>: AsRef<[V]> + Clone + Send + Sync {
    fn from_vec(digits: Vec<V>) -> Self;
    fn sum<const SUBTRACT: bool>(&mut self, b: &Self, moduli: &Moduli<V>);
    fn mul(&mut self, b: &Self, moduli: &Moduli<V>);
    fn square(&mut self, moduli: &Moduli<V>);
}

/// For vectors of [`WIDTH`] lanes. The operations are inlined into the task.
impl<V: Vector, const K: usize> Storage<V> for [V; K] {
    fn from_vec(digits: Vec<V>) -> Self {
        from_fn(|i| digits[i])
    }

    #[inline(always)]
    fn sum<const SUBTRACT: bool>(&mut self, b: &Self, moduli: &Moduli<V>) {
        moduli.cpu().run(
            #[inline(always)]
            || moduli.sum::<SUBTRACT>(self, b),
        );
    }

    #[inline(always)]
    fn mul(&mut self, b: &Self, moduli: &Moduli<V>) {
        moduli.cpu().run(
            #[inline(always)]
            || moduli.product::<K, 1, false>(self, b, &[]),
        );
    }

    #[inline(always)]
    fn square(&mut self, moduli: &Moduli<V>) {
        moduli.cpu().run(
            #[inline(always)]
            || moduli.product::<K, 1, true>(self, &[], &[]),
        );
    }
}

/// The operations are kept out of line: each is long, and a task inlines many.
impl<V: Vector> Storage<V> for Vec<V> {
    fn from_vec(digits: Self) -> Self {
        digits
    }

    #[inline(never)]
    fn sum<const SUBTRACT: bool>(&mut self, b: &Self, moduli: &Moduli<V>) {
        for set in sets(moduli) {
            let (a, b) = (&mut self[set.clone()], &b[set]);
            if SUBTRACT { moduli.sub(a, b) } else { moduli.add(a, b) }
        }
    }

    #[inline(never)]
    fn mul(&mut self, b: &Self, moduli: &Moduli<V>) {
        sets(moduli).for_each(|set| moduli.mul(&mut self[set.clone()], &b[set]));
    }

    #[inline(never)]
    fn square(&mut self, moduli: &Moduli<V>) {
        sets(moduli).for_each(|set| moduli.square(&mut self[set]));
    }
}

/// Where each set of digits lies in a [`Storage`].
#[inline(always)]
fn sets<V: Vector>(moduli: &Moduli<V>) -> impl Iterator<Item = std::ops::Range<usize>> {
    let length = moduli.length();
    (0..WIDTH / V::LANES).map(move |set| set * length..(set + 1) * length)
}

struct Vectors<'a, V, S>(Shared<'a, V>, PhantomData<S>);

/// The part of [`Vectors`] that does not depend on the storage.
struct Shared<'a, V> {
    n: &'a UBig,
    moduli: Moduli<V>,
    /// R² mod n.
    r_squared: Vec<V>,
}

impl<'a, V: Lengths> Shared<'a, V> {
    #[inline(never)]
    fn new(cpu: V::Cpu, n: &'a UBig, digits: usize) -> Self {
        let (mut moduli, mut r_squared) = (V::moduli(cpu, digits), vec![cpu.splat(0); digits]);
        n.with_limbs(|n| {
            let mut limbs = vec![0; n.len()];
            Divisor::<64>::new(n).power_of_two(&mut limbs, 2 * moduli.r_bits());
            for lane in 0..V::LANES {
                moduli.set(lane, n);
                set_lane(&mut r_squared, lane, &limbs);
            }
        });
        Self { n, moduli, r_squared }
    }

    #[inline(never)]
    fn load(&self, values: &[UBig; WIDTH]) -> Vec<V> {
        let mut element = self.r_squared.repeat(WIDTH / V::LANES);
        for (set, values) in sets(&self.moduli).zip(values.chunks(V::LANES)) {
            let digits = &mut element[set];
            for (lane, value) in values.iter().enumerate() {
                value.reduce(self.n).with_limbs(|limbs| set_lane(digits, lane, limbs));
            }
            self.moduli.mul(digits, &self.r_squared);
        }
        element
    }

    #[inline(never)]
    fn store(&self, element: &[V]) -> [UBig; WIDTH] {
        let (mut plain, mut limbs) = (element.to_vec(), vec![0; self.n.bits().div_ceil(64)]);
        sets(&self.moduli).for_each(|set| self.moduli.redc(&element[set.clone()], &mut plain[set]));
        from_fn(|i| {
            let length = self.moduli.length();
            let digits = &plain[i / V::LANES * length..][..length];
            self.moduli.read_lane(digits, i % V::LANES, &mut limbs);
            UBig::from_limbs(&limbs)
        })
    }
}

impl<V: Lengths, S: Storage<V>> Lanes for Vectors<'_, V, S> {
    fn load(&self, values: &[UBig; WIDTH]) -> S {
        S::from_vec(self.0.load(values))
    }

    fn store(&self, a: &S) -> [UBig; WIDTH] {
        self.0.store(a.as_ref())
    }
}

impl<V: Lengths, S: Storage<V>> Residues for Vectors<'_, V, S> {
    type Element = S;

    #[inline(always)]
    fn add(&self, a: &mut S, b: &S) {
        a.sum::<false>(b, &self.0.moduli);
    }

    #[inline(always)]
    fn sub(&self, a: &mut S, b: &S) {
        a.sum::<true>(b, &self.0.moduli);
    }

    #[inline(always)]
    fn mul(&self, a: &mut S, b: &S) {
        a.mul(b, &self.0.moduli);
    }

    #[inline(always)]
    fn square(&self, a: &mut S) {
        a.square(&self.0.moduli);
    }

    #[inline(never)]
    fn outlined<O>(&self, f: impl FnOnce() -> O) -> O {
        self.0.moduli.cpu().run(f)
    }
}
