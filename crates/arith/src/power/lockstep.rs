//! Loops over exponents in which every lane takes the same steps, whatever its bits.
//!
//! Each function reads `bits` bits of the exponents and leaves its results out of Montgomery form.

use std::mem::swap;

use crate::Stop;
use crate::cost::Watch;
use crate::kernel::vector::lengths::Lengths;
use crate::kernel::vector::many_moduli::Moduli;
use crate::kernel::vector::{Cpu, IFMA_LANES, Vector};
use crate::ring::windows::word_at;

/// The problems of one vector. Idle lanes keep old values, whose results nobody reads.
pub(super) struct Group<V> {
    pub(super) moduli: Moduli<V>,
    /// The limbs of the exponents.
    pub(super) exponent: Vec<V>,
    /// The power so far, or the term of even index.
    pub(super) x: Vec<V>,
    /// The base, or the term of odd index.
    pub(super) y: Vec<V>,
    /// For a Lucas sequence, −2·R² and −P·R².
    pub(super) addends: [Vec<V>; 2],
    spare: Vec<V>,
}

impl<V: Lengths> Group<V> {
    #[inline(never)]
    pub(super) fn new(cpu: V::Cpu, digits: usize) -> Self {
        let [x, y, spare] = [digits; 3].map(|length| vec![cpu.splat(0); length]);
        let moduli = V::moduli(cpu, digits);
        Self { moduli, exponent: Vec::new(), x, y, addends: Default::default(), spare }
    }
}

impl<V: Vector> Group<V> {
    /// Makes room for exponents of `bits` bits, all zero.
    pub(super) fn clear_exponents(&mut self, bits: usize) {
        self.exponent.clear();
        self.exponent.resize(bits.div_ceil(64), self.moduli.cpu().splat(0));
    }

    /// Takes x out of Montgomery form.
    #[inline(never)]
    fn redc_x(&mut self) {
        self.moduli.redc(&self.x, &mut self.spare);
        swap(&mut self.x, &mut self.spare);
    }
}

/// x ← c^exponent, for the base c in `y[0]`, which is less than half a digit's range.
///
/// Every squaring is followed by a multiplication by c or 1, which is one row of a product. That
/// row divides by 2^`DIGIT_BITS`, so x must start as that times R.
pub(super) fn small_base<V: Vector>(
    cpu: V::Cpu,
    groups: &mut [Group<V>],
    bits: usize,
    mut watch: Watch,
) -> Result<(), Stop> {
    cpu.run(
        #[inline(always)]
        || {
            let one = cpu.splat(1);
            for i in (0..bits).rev() {
                watch.tick(1)?;
                let bit = cpu.splat(1 << (i % 64));
                for group in &mut *groups {
                    let factor = one.blend(group.exponent[i / 64].has_bit(bit), group.y[0]);
                    group.moduli.square_mul_digit(&mut group.x, &factor);
                }
            }
            for group in groups {
                group.moduli.mul_digit(&mut group.x, one);
                group.redc_x();
            }
            Ok(())
        },
    )
}

/// x ← y^exponent, from x = 1. Windows are fixed, and each lane picks its own entry of the table.
#[inline(never)]
pub(super) fn windows<V: Vector>(
    cpu: V::Cpu,
    groups: &mut [Group<V>],
    bits: usize,
    table: &mut Vec<V>,
    mut watch: Watch,
) -> Result<(), Stop> {
    let width = (1..=5).min_by_key(|width| (1 << width) + bits / width).unwrap_or(1);
    // Entry e of group g starts at (e·groups + g)·digits.
    let digits = groups[0].x.len();
    let row = groups.len() * digits;
    table.clear();
    table.reserve(row << width);
    groups.iter().for_each(|group| table.extend_from_slice(&group.x));
    groups.iter().for_each(|group| table.extend_from_slice(&group.y));
    for entry in 2..1 << width {
        let even = entry % 2 == 0;
        let source = if even { entry / 2 } else { entry - 1 };
        table.extend_from_within(source * row..(source + 1) * row);
        for (group, x) in groups.iter().zip(table[entry * row..].chunks_mut(digits)) {
            if even { group.moduli.square(x) } else { group.moduli.mul(x, &group.y) }
        }
    }
    cpu.run(
        #[inline(always)]
        || {
            for (step, window) in (0..bits.div_ceil(width)).rev().enumerate() {
                for _ in 0..if step == 0 { 0 } else { width } {
                    watch.tick(1)?;
                    groups.iter_mut().for_each(|group| group.moduli.square(&mut group.x));
                }
                for (g, group) in groups.iter_mut().enumerate() {
                    pick(group, window * width, width, &table[g * digits..], row);
                    group.moduli.mul(&mut group.x, &group.y);
                }
            }
            groups.iter_mut().for_each(Group::redc_x);
            Ok(())
        },
    )
}

/// y ← the entries of `table`, `stride` apart, that `width` bits of the exponents from `position`
/// name.
#[inline(always)]
fn pick<V: Vector>(
    group: &mut Group<V>,
    position: usize,
    width: usize,
    table: &[V],
    stride: usize,
) {
    let cpu = group.moduli.cpu();
    let starts = &mut [0; IFMA_LANES][..V::LANES];
    for (lane, start) in starts.iter_mut().enumerate() {
        let limb = |i| group.exponent.get(position / 64 + i).map_or(0, |v: &V| v.lanes()[lane]);
        *start = (word_at(&[limb(0), limb(1)], position % 64) % (1 << width)) as usize * stride;
    }
    for (i, digit) in group.y.iter_mut().enumerate() {
        let mut picked = cpu.splat(0);
        for (lane, start) in starts.iter().enumerate() {
            picked = picked.blend(V::only(cpu, lane), table[start + i]);
        }
        *digit = picked;
    }
}

/// Takes (x, y) from V₀ = 2 and V₁ = P to the two terms whose indices are the exponent and the
/// next, by V₂ₖ = Vₖ² − 2 and V₂ₖ₊₁ = Vₖ·Vₖ₊₁ − P. The subtractions are part of the products.
#[inline(never)]
pub(super) fn lucas<V: Vector>(
    cpu: V::Cpu,
    groups: &mut [Group<V>],
    bits: usize,
    mut watch: Watch,
) -> Result<(), Stop> {
    // The odd term is the one to square just where a bit differs from the bit before it. Those
    // places are the ones of the exponent's Gray code.
    for group in &mut *groups {
        for lane in 0..V::LANES {
            let mut above = 0;
            for limb in group.exponent.iter_mut().rev().map(|vector| &mut vector.lanes_mut()[lane])
            {
                (*limb, above) = (*limb ^ (above << 63 | *limb >> 1), *limb);
            }
        }
    }
    cpu.run(
        #[inline(always)]
        || {
            for i in (0..bits).rev() {
                watch.tick(1)?;
                let bit = cpu.splat(1 << (i % 64));
                for Group { moduli, exponent, x, y, addends, spare } in &mut *groups {
                    let differs = exponent[i / 64].has_bit(bit);
                    for ((root, &even), &odd) in spare.iter_mut().zip(&*x).zip(&*y) {
                        *root = even.blend(differs, odd);
                    }
                    moduli.mul_add(y, x, &addends[1]);
                    moduli.square_add(spare, &addends[0]);
                    swap(x, spare);
                }
            }
            Ok(())
        },
    )?;
    for group in groups {
        for _ in 0..2 {
            group.redc_x();
            swap(&mut group.x, &mut group.y);
        }
    }
    Ok(())
}
