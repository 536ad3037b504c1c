//! Unrelated powers in the lanes of vectors: each has its own base, exponent and modulus.
//!
//! Lanes run in step, so windows are fixed and each lane picks its own entry of the table. A base
//! ±c of one digit needs no table: every squaring is followed by a multiplication by c or 1, which
//! is one row of a product. That row divides by 2⁵², so residues carry a factor 2⁵²·R, not R.

use super::WIDTH;
use crate::cost::{self, Watch};
use crate::kernel::abreast::{MAX_DIGITS, Moduli, digits_for, integer, set_lane};
use crate::kernel::digits::{Divisor, regroup};
use crate::kernel::ifma::{Ifma, RADIX, Vector};
use crate::natural::Operations;
use crate::ring::windows::word_at;
use crate::{Budget, Natural, Power, Stop};

/// The bits of a base that counts as small.
const SMALL_BITS: usize = RADIX as usize - 1;

/// What powers must have in common to share a vector.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Shape {
    digits: usize,
    small_base: bool,
}

impl Shape {
    /// The shape of a power with an odd modulus above 1, unless it is too large for lanes.
    pub(crate) fn of<T: Natural>(power: &Power<T>) -> Option<Self> {
        let digits = digits_for(power.modulus.bits());
        (digits <= MAX_DIGITS).then(|| Self { digits, small_base: small_base(power).is_some() })
    }

    /// The most powers for one call of [`Bank::powers`]. Short products wait for their own results, and
    /// several vectors in turn fill the gaps; long ones would only crowd the cache.
    pub(crate) fn capacity(self) -> usize {
        WIDTH * if self.digits <= 6 { 4 } else { 1 }
    }

    /// Whether lanes are faster than one power after another, for exponents of these lengths.
    pub(crate) fn pays(self, exponent_bits: impl Iterator<Item = usize> + Clone) -> bool {
        // A vector takes as long as this many single powers with its longest exponent.
        let singles = match self.digits {
            ..=3 => 4,
            digits => 2 + digits / 24,
        };
        let vectors = exponent_bits.clone().count().div_ceil(WIDTH);
        exponent_bits.clone().sum::<usize>() >= singles * vectors * exponent_bits.max().unwrap_or(0)
    }
}

/// The small c with base = c or n − c, and whether it is the latter.
#[inline]
fn small_base<T: Natural>(Power { base, modulus, .. }: &Power<T>) -> Option<(u64, bool)> {
    if base.bits() <= SMALL_BITS {
        return Some((base.low_word(), false));
    }
    let c = modulus.low_word().wrapping_sub(base.low_word());
    (c.bits() <= SMALL_BITS && base.checked_add(&T::from(c))? == *modulus).then_some((c, true))
}

/// The vectors for powers of one shape. They are reused: allocating them takes as long as a short
/// power.
pub(crate) struct Bank {
    cpu: Ifma,
    shape: Shape,
    groups: Vec<Group>,
    table: Vec<Vector>,
}

/// One vector of problems. Idle lanes keep old values, whose results nobody reads.
struct Group {
    moduli: Moduli,
    /// The power so far, in Montgomery form.
    power: Vec<Vector>,
    /// The bases: c itself if small, otherwise in Montgomery form. At the end, the results.
    base: Vec<Vector>,
    /// The limbs of the exponents.
    exponent: Vec<Vector>,
    /// The lanes whose result has yet to change sign.
    negated: [bool; WIDTH],
}

impl Bank {
    pub(crate) fn new(cpu: Ifma, shape: Shape) -> Self {
        Self { cpu, shape, groups: Vec::new(), table: Vec::new() }
    }

    /// Computes `problems`, which have the bank's shape and are paid for, and hands each result to
    /// `out` with its position.
    pub(crate) fn powers<T: Natural>(
        &mut self,
        problems: &[&Power<T>],
        budget: &Budget,
        mut out: impl FnMut(usize, T),
    ) -> Result<(), Stop> {
        let (Shape { digits, .. }, zero) = (self.shape, self.cpu.splat(0));
        let bits = problems.iter().map(|power| power.exponent.bits()).max().unwrap_or(0);
        self.groups.resize_with(problems.len().div_ceil(WIDTH), || Group::new(zero, digits));
        let mut scratch = [0; 2 * MAX_DIGITS];
        for (group, problems) in self.groups.iter_mut().zip(problems.chunks(WIDTH)) {
            group.exponent.clear();
            group.exponent.resize(bits.div_ceil(64), zero);
            for (lane, problem) in problems.iter().enumerate() {
                // A constant length unrolls the set-up where it weighs most.
                match digits {
                    2 => group.load(lane, problem, &mut [0; 2 * 2]),
                    3 => group.load(lane, problem, &mut [0; 2 * 3]),
                    _ => group.load(lane, problem, &mut scratch[..2 * digits]),
                }
            }
        }
        self.raise(bits, budget)?;
        for (i, power) in problems.iter().enumerate() {
            let (group, lane) = (&self.groups[i / WIDTH], i % WIDTH);
            let value: T = integer(&group.base, lane);
            out(i, if group.negated[lane] { value.neg_mod(&power.modulus) } else { value });
        }
        Ok(())
    }

    /// Leaves the results in `base`. No exponent is longer than `bits`.
    fn raise(&mut self, bits: usize, budget: &Budget) -> Result<(), Stop> {
        let Self { cpu, shape: Shape { digits, small_base }, ref mut groups, ref mut table } =
            *self;
        let watch =
            Watch::new(budget, WIDTH as u64 * cost::modular_product(RADIX as usize * digits));
        cpu.run(
            #[inline(always)]
            || match small_base {
                true => by_rows(cpu, bits, groups, watch),
                false => by_windows(cpu, digits, bits, groups, table, watch),
            },
        )?;
        for group in groups {
            group.moduli.leave(&group.power, &mut group.base);
        }
        Ok(())
    }
}

impl Group {
    fn new(zero: Vector, digits: usize) -> Self {
        let [moduli, power, base] = [digits; 3].map(|length| vec![zero; length]);
        Self {
            moduli: Moduli::new(moduli),
            power,
            base,
            exponent: Vec::new(),
            negated: [false; WIDTH],
        }
    }

    /// Puts a problem into a lane. `scratch` holds two numbers.
    #[inline(always)]
    fn load<T: Natural>(&mut self, lane: usize, problem: &Power<T>, scratch: &mut [u64]) {
        let (n, x) = scratch.split_at_mut(scratch.len() / 2);
        let r_bits = RADIX as usize * n.len();
        problem.exponent.with_limbs(|limbs| set_lane(&mut self.exponent, lane, limbs));
        problem.modulus.with_limbs(|limbs| regroup::<64, RADIX>(limbs, n));
        self.moduli.set(lane, n);
        let divisor = Divisor::<RADIX>::new(n);
        let small = small_base(problem);
        self.negated[lane] =
            small.is_some_and(|(_, negative)| negative) & problem.exponent.is_odd();
        if let Some((c, _)) = small {
            set_lane(&mut self.base, lane, &[c]);
            divisor.power_of_two(x, r_bits + RADIX as usize);
        } else {
            let reduced = problem.base.reduce(&problem.modulus);
            reduced.with_limbs(|limbs| regroup::<64, RADIX>(limbs, x));
            divisor.shift_left(x, r_bits);
            set_lane(&mut self.base, lane, x);
            divisor.power_of_two(x, r_bits);
        }
        set_lane(&mut self.power, lane, x);
    }
}

#[inline(always)]
fn by_rows(cpu: Ifma, bits: usize, groups: &mut [Group], mut watch: Watch) -> Result<(), Stop> {
    let one = cpu.splat(1);
    for i in (0..bits).rev() {
        watch.tick()?;
        let bit = cpu.splat(1 << (i % 64));
        for group in &mut *groups {
            let factor = one.replace(group.exponent[i / 64].meets(bit), group.base[0]);
            group.moduli.square_and_scale(&mut group.power, &factor);
        }
    }
    for group in groups {
        group.moduli.scale(&mut group.power, one);
    }
    Ok(())
}

#[inline(always)]
fn by_windows(
    cpu: Ifma,
    digits: usize,
    bits: usize,
    groups: &mut [Group],
    table: &mut Vec<Vector>,
    mut watch: Watch,
) -> Result<(), Stop> {
    let width = (1..=5).min_by_key(|width| (1 << width) + bits / width).unwrap_or(1);
    // Entry e of group g starts at (e·groups + g)·digits.
    let row = groups.len() * digits;
    table.clear();
    table.reserve(row << width);
    table.extend(groups.iter().flat_map(|group| &group.power));
    table.extend(groups.iter().flat_map(|group| &group.base));
    for entry in 2..1 << width {
        let even = entry % 2 == 0;
        let source = if even { entry / 2 } else { entry - 1 };
        table.extend_from_within(source * row..(source + 1) * row);
        for (group, x) in groups.iter().zip(table[entry * row..].chunks_mut(digits)) {
            if even { group.moduli.square(x) } else { group.moduli.mul(x, &group.base) }
        }
    }
    for (step, window) in (0..bits.div_ceil(width)).rev().enumerate() {
        for _ in 0..if step == 0 { 0 } else { width } {
            watch.tick()?;
            for group in &mut *groups {
                group.moduli.square(&mut group.power);
            }
        }
        let (first, offset) = (window * width / 64, window * width % 64);
        for (g, group) in groups.iter_mut().enumerate() {
            // Each lane's window, then the start of its entry in the table.
            let limb = |i: usize| group.exponent.get(i).map_or([0; WIDTH], |limb| *limb.lanes());
            let (low, high) = (limb(first), limb(first + 1));
            let mut starts = [0; WIDTH];
            for (lane, start) in starts.iter_mut().enumerate() {
                let entry = word_at(&[low[lane], high[lane]], offset) % (1 << width);
                *start = entry as usize * row + g * digits;
            }
            for (i, digit) in group.base.iter_mut().enumerate() {
                let mut picked = cpu.splat(0);
                for (lane, start) in starts.iter().enumerate() {
                    picked = picked.replace(1 << lane, table[start + i]);
                }
                *digit = picked;
            }
            group.moduli.mul(&mut group.power, &group.base);
        }
    }
    Ok(())
}
