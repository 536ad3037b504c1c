//! Lanes on every kernel that the processor has and on the model, against ibig.

use std::array::from_fn;

use ibig::UBig;

use super::{Lanes, LanesTask, WIDTH, with_lanes_on};
use crate::kernel::Kernel;
use crate::samples::{Samples, lane_sizes};

/// Feeds results back as operands, since a lane may hold a residue in either of two forms.
struct Chain<'a> {
    n: &'a UBig,
    operands: [[UBig; WIDTH]; 2],
}

impl LanesTask for Chain<'_> {
    type Output = ();

    fn run<L: Lanes>(self, lanes: &L) {
        let Self { n, operands: [mut a, mut b] } = self;
        let (mut x, mut y) = (lanes.load(&a), lanes.load(&b));
        for _ in 0..3 {
            let (mut sum, mut difference) = (x.clone(), x);
            lanes.add(&mut sum, &y);
            lanes.sub(&mut difference, &y);
            assert_eq!(lanes.store(&sum), from_fn(|i| (&a[i] + &b[i]) % n), "modulo {n:x}");
            lanes.mul(&mut sum, &y);
            lanes.square(&mut difference);
            (x, y) = (sum, difference);
            (a, b) = (
                from_fn(|i| (&a[i] + &b[i]) * &b[i] % n),
                from_fn(|i| (&a[i] + n - &b[i] % n).pow(2) % n),
            );
            assert_eq!([&x, &y].map(|z| lanes.store(z)), [a.clone(), b.clone()], "modulo {n:x}");
        }
        assert_eq!(lanes.store(&lanes.load(&from_fn(|_| n.clone()))), <[UBig; WIDTH]>::default());
    }
}

#[test]
fn lanes_agree_with_ibig_on_every_kernel() {
    let mut samples = Samples::new();
    let sizes = lane_sizes(530).chain([1042, 4158, 4639]);
    let moduli: Vec<_> = sizes.map(|bits| samples.modulus(bits)).collect();
    for n in moduli.iter().chain([&UBig::from(1u8)]) {
        let mut operands = [samples.residues(n), samples.residues(n)];
        operands[1].rotate_left(samples.index(WIDTH));
        operands[1][0] += n * samples.uniform(70);
        for kernel in Kernel::testable() {
            with_lanes_on(kernel, n, Chain { n, operands: operands.clone() }).unwrap();
        }
    }
}

#[test]
fn an_even_modulus_has_no_lanes() {
    for kernel in Kernel::testable() {
        for n in [0u8, 2, 10].map(UBig::from) {
            let task = Chain { n: &n, operands: Default::default() };
            assert_eq!(with_lanes_on(kernel, &n, task), None);
        }
    }
}
