//! The sieve proper: which values of a form are probably smooth.
//!
//! Each position has a byte that starts below 128 by the logarithm it has to collect. Every prime
//! adds its logarithm where it divides, and a byte that reaches 128 is *marked*. The smallest primes
//! would make most of those additions, so they are left out, and tested at the marked positions only.
//!
//! A form gets one interval, short enough for the first-level cache. Changing form is cheap in
//! vector lanes, and this keeps the values small and needs no buckets for the wide primes.

use std::ops::Range;

use arith::{Budget, Stop};

use super::aligned::Aligned;
use super::base::{FactorBase, NarrowPrimes};
use super::family::{Family, Form, FormChange, TruncatedFamily};
use super::hits::{FORMS_AHEAD, Hits};
use super::kernels::{self, Kernels, PADDING, Task, mask, ones};
use super::params::{GROUP, MAX_INTERVAL, STRIP};
use super::relations::FamilyRelations;
use super::residues::lanes;
use super::roots::Roots;
use super::tables::SieveTables;
use super::trial::TrialDivider;

/// Any 16-bit number is an index, so the inner loops check no bounds.
type Bytes = [u8; 1 << 16];

/// Loops of up to this many hits a root are unrolled. They serve most of the narrow primes.
const UNROLLED: usize = 5;

/// Factors 2 that the second test counts. Each further one is half as likely to be there.
const MAX_TWOS: u32 = 7;

/// One thread's memory.
pub(super) struct Sieve<'a> {
    base: &'a FactorBase,
    tables: &'a SieveTables,
    roots: Roots,
    /// The logarithms and limits of the narrow primes. Zeros switch off the primes of A, whose roots
    /// mean nothing.
    logs: Vec<u8>,
    narrow: NarrowPrimes,
    bytes: Aligned<u8>,
    hits: Hits,
    positions: Vec<u16>,
    divisors: Vec<u16>,
}

impl<'a> Sieve<'a> {
    pub(super) fn new(base: &'a FactorBase, tables: &'a SieveTables, terms: usize) -> Self {
        Self {
            base,
            tables,
            roots: Roots::new(base, terms),
            logs: tables.logs.clone(),
            narrow: base.narrow.clone(),
            bytes: Aligned::zeros(size_of::<Bytes>()),
            hits: Hits::new(base, tables),
            positions: vec![0; tables.interval + PADDING],
            divisors: vec![0; base.len() + PADDING],
        }
    }

    /// The relations from every form whose A has the primes `indices`.
    pub(super) fn run(
        &mut self,
        indices: &[u16],
        budget: &Budget,
    ) -> Result<FamilyRelations, Stop> {
        let family = Family::new(self.base, indices.to_vec());
        kernels::dispatch(Job { sieve: self, family, budget })
    }

    #[inline(always)]
    fn run_with(
        &mut self,
        kernels: impl Kernels,
        family: Family,
        budget: &Budget,
    ) -> Result<FamilyRelations, Stop> {
        let (base, tables) = (self.base, self.tables);
        self.roots.start(base, &family, tables.interval);
        self.logs.copy_from_slice(&tables.logs);
        self.narrow.limits.copy_from_slice(&base.narrow.limits);
        for i in family.indices.iter().map(|&i| usize::from(i)) {
            (self.logs[i], self.narrow.limits[i]) = (0, 0);
        }
        let truncated = TruncatedFamily::new(base, &family);
        let divider = TrialDivider::new(base, tables.bounds);
        let mut batch = FamilyRelations::new(family);
        batch.work = tables.family_cost;
        let moves: Vec<FormChange> = batch.family.forms().collect();
        for moves in moves.chunks(FORMS_AHEAD) {
            budget.check()?;
            self.hits.list(kernels, base, tables, &mut self.roots.wide, moves);
            for (turn, &next) in moves.iter().enumerate() {
                self.roots.advance_narrow(base, next);
                self.reset();
                self.add_logs(turn);
                let marked = kernels.marked(&self.bytes[..tables.interval], &mut self.positions);
                let form = truncated.form(next.signs);
                let survivors = self.test_skipped(&form, marked);
                batch.work += tables.cost(marked, survivors);
                for survivor in 0..survivors {
                    let position = self.positions[survivor];
                    let divisors = self.divisors(kernels, turn, position);
                    divider.examine(&form, tables.x(position), divisors, &mut batch);
                }
            }
        }
        Ok(batch)
    }

    #[inline(always)]
    fn reset(&mut self) {
        let strips = self.bytes.as_chunks_mut().0;
        for (strip, &start) in strips.iter_mut().zip(&self.tables.starts) {
            *strip = [start; STRIP];
        }
    }

    /// Sieves. Its loops are scalar, so one copy serves every instruction set.
    #[inline(never)]
    fn add_logs(&mut self, turn: usize) {
        let bytes: &mut Bytes = self.bytes.first_chunk_mut().expect("allocated at this length");
        for (range, times) in &self.tables.narrow_runs {
            let Range { start, end } = *range;
            let roots = self.roots.narrow.first[start..end]
                .iter()
                .zip(&self.roots.narrow.second[start..end]);
            let primes = self.base.narrow.primes[start..end].iter().zip(&self.logs[start..end]);
            let run =
                primes.zip(roots).map(|((&p, &log), (&first, &second))| (p, log, [first, second]));
            match times {
                0 => add_run(bytes, run, 0),
                1 => add_run(bytes, run, 1),
                2 => add_run(bytes, run, 2),
                3 => add_run(bytes, run, 3),
                4 => add_run(bytes, run, 4),
                5 => add_run(bytes, run, 5),
                _ => add_run(bytes, run, *times),
            }
        }
        for (hits, &(_, log)) in self.hits.runs(turn).zip(&self.tables.wide_runs) {
            hits.iter().for_each(|&hit| add(bytes, hit as u16, log));
        }
    }

    /// The second test: keeps those of the first `marked` positions that the skipped primes and the
    /// power of two lift over the allowance, and returns how many they are.
    #[inline(always)]
    fn test_skipped(&mut self, form: &Form, marked: usize) -> usize {
        let (narrow, roots, tables) = (&self.narrow, &self.roots.narrow, self.tables);
        let list = &mut self.positions[..];
        let bytes: &Bytes = self.bytes.first_chunk().expect("allocated at this length");
        let mut survivors = 0;
        for start in (0..marked).step_by(GROUP) {
            let positions: [u16; GROUP] = *list[start..].first_chunk().expect("padded");
            let mut sums = lanes(|i| {
                let low = form.low_bits(tables.x(positions[i]));
                (1..=MAX_TWOS)
                    .map(|twos| if low << (16 - twos) == 0 { tables.log_two } else { 0 })
                    .sum::<u16>()
            });
            let constants =
                narrow.primes[..tables.skipped].iter().zip(&*narrow.inverses).zip(&*narrow.limits);
            let varying = roots.first.iter().zip(&*roots.second).zip(&self.logs);
            for (((&p, &inverse), &limit), ((&first, &second), &log)) in constants.zip(varying) {
                sums = lanes(|i| {
                    let quotient =
                        |root: u16| positions[i].wrapping_add(p - root).wrapping_mul(inverse);
                    let divides = quotient(first).min(quotient(second)) <= limit;
                    sums[i] + if divides { log.into() } else { 0 }
                });
            }
            let sieved = lanes(|i| bytes[usize::from(positions[i])]);
            let passes = mask(lanes(|i| sums[i] + u16::from(sieved[i]) >= tables.pass));
            for lane in ones(passes & ((1 << GROUP.min(marked - start)) - 1)) {
                list[survivors] = positions[lane];
                survivors += 1;
            }
        }
        survivors
    }

    /// The primes that divide the value at `position`, apart from those of A.
    #[inline(always)]
    fn divisors(&mut self, kernels: impl Kernels, turn: usize, position: u16) -> &[u16] {
        let out = &mut self.divisors;
        let mut count = kernels.narrow_divisors(&self.narrow, &self.roots.narrow, position, out);
        count += kernels.wide_divisors(self.hits.padded(turn), position, &mut out[count..]);
        &out[..count]
    }
}

#[inline(always)]
fn add(bytes: &mut Bytes, position: u16, log: u8) {
    let byte = &mut bytes[usize::from(position)];
    *byte = byte.wrapping_add(log);
}

/// Sieves with primes whose roots hit the interval `times` times for certain, and perhaps once more.
#[inline(always)]
fn add_run(bytes: &mut Bytes, run: impl Iterator<Item = (u16, u8, [u16; 2])>, times: usize) {
    for (p, log, roots) in run {
        let end = p * times as u16;
        if times <= UNROLLED {
            for k in 0..times as u16 {
                roots.iter().for_each(|root| add(bytes, root + k * p, log));
            }
        } else {
            // A loop without a count keeps the compiler from a futile attempt to vectorise it.
            let mut offset = 0;
            while offset < end {
                roots.iter().for_each(|root| add(bytes, root + offset, log));
                offset += p;
            }
        }
        // A miss lands past the interval, which is cheaper than a branch, and not far past it, which
        // spares the cache.
        for root in roots.map(|root| root + end) {
            add(bytes, root.min((root & 0xff) | MAX_INTERVAL as u16), log);
        }
    }
}

struct Job<'a, 'b> {
    sieve: &'b mut Sieve<'a>,
    family: Family,
    budget: &'b Budget,
}

impl Task for Job<'_, '_> {
    type Output = Result<FamilyRelations, Stop>;

    fn run<K: Kernels>(self, kernels: K) -> Self::Output {
        kernels.compile(
            #[inline(always)]
            || self.sieve.run_with(kernels, self.family, self.budget),
        )
    }
}
