//! Every set of kernels that this processor has, against the definitions of the searches.

use super::*;
use crate::siqs::roots::Roots;
use crate::siqs::tests::factor_base;

fn found<T: Ord + Default + Clone>(room: usize, search: impl FnOnce(&mut [T]) -> usize) -> Vec<T> {
    let mut out = vec![T::default(); room + PADDING];
    let count = search(&mut out);
    out.truncate(count);
    out.sort_unstable();
    out
}

fn check_marked(kernels: impl Kernels, rng: &mut fastrand::Rng) {
    for range in [0..=127, 0..=130, 0..=255, 128..=255] {
        let bytes: Vec<u8> = (0..1024).map(|_| rng.u8(range.clone())).collect();
        let expected: Vec<u16> = (0..1024).filter(|&i| bytes[usize::from(i)] >= 128).collect();
        assert_eq!(found(1024, |out| kernels.marked(&bytes, out)), expected);
    }
}

fn check_narrow(kernels: impl Kernels, rng: &mut fastrand::Rng) {
    let base = factor_base(100, 2048);
    let primes = &base.narrow.primes;
    let mut roots = Roots::new(&base, 2).narrow;
    for (i, &p) in primes.iter().enumerate() {
        (roots.first[i], roots.second[i]) = (rng.u16(..p), rng.u16(..p));
    }
    for position in (0..32768).step_by(151) {
        let divides =
            |i: usize| [roots.first[i], roots.second[i]].contains(&(position % primes[i]));
        let expected: Vec<u16> = (0..primes.len() as u16).filter(|&i| divides(i.into())).collect();
        assert_eq!(
            found(primes.len(), |out| kernels.narrow_divisors(&base.narrow, &roots, position, out)),
            expected
        );
    }
}

fn check_wide(kernels: impl Kernels, rng: &mut fastrand::Rng) {
    const LEN: usize = 8 * GROUP;
    for (forward, start, interval) in [(false, 0, 32768), (true, 65000, 32768), (true, 1792, 1000)]
    {
        let primes = [(); LEN].map(|()| rng.u32(30_000..100_000));
        let [steps, mut first, mut second] = [(); 3].map(|()| primes.map(|p| rng.u32(..p)));
        let step = |i: usize| if forward { steps[i] } else { primes[i] - steps[i] };
        let moved =
            [first, second].map(|roots| std::array::from_fn(|i| (roots[i] + step(i)) % primes[i]));
        let run = WideRun {
            start,
            primes: &primes,
            steps: &steps,
            forward,
            first: &mut first,
            second: &mut second,
        };
        let mut hits = found(2 * LEN, |out| kernels.advance_wide(run, interval, out));
        assert_eq!([first, second], moved);
        let roots = moved.iter().flat_map(|roots| (start as u32..).zip(roots));
        let mut expected: Vec<Hit> =
            roots.filter(|&(_, &root)| root < interval).map(|(i, root)| i << 16 | root).collect();
        expected.sort_unstable();
        assert_eq!(hits, expected);

        hits.resize(hits.len().next_multiple_of(GROUP), Hit::MAX);
        for position in expected.iter().map(|&hit| hit as u16).chain(0..40) {
            let there = expected.iter().filter(|&&hit| hit as u16 == position);
            let there: Vec<u16> = there.map(|hit| (hit >> 16) as u16).collect();
            assert_eq!(found(LEN, |out| kernels.wide_divisors(&hits, position, out)), there);
        }
    }
}

fn check(kernels: impl Kernels) {
    let mut rng = fastrand::Rng::with_seed(1);
    kernels.compile(|| {
        check_marked(kernels, &mut rng);
        check_narrow(kernels, &mut rng);
        check_wide(kernels, &mut rng);
    });
}

#[test]
fn every_available_instruction_set_matches_the_definitions() {
    check(Portable);
    #[cfg(target_arch = "x86_64")]
    if let Some(kernels) = avx2::Avx2::detect() {
        check(kernels);
    }
    #[cfg(target_arch = "x86_64")]
    if let Some(kernels) = avx512::Avx512::detect() {
        check(kernels);
    }
}

/// The name of the kernels that [`dispatch`] chooses.
struct Chosen;

impl Task for Chosen {
    type Output = &'static str;

    fn run<K: Kernels>(self, _: K) -> &'static str {
        std::any::type_name::<K>().rsplit("::").next().unwrap()
    }
}

/// The kernels in rising order, and whether this processor has each.
fn availability() -> [(&'static str, bool); 3] {
    #[cfg(target_arch = "x86_64")]
    let [avx2, avx512] = [avx2::Avx2::detect().is_some(), avx512::Avx512::detect().is_some()];
    #[cfg(not(target_arch = "x86_64"))]
    let [avx2, avx512] = [false; 2];
    [("Portable", true), ("Avx2", avx2), ("Avx512", avx512)]
}

#[test]
fn the_environment_lowers_the_kernels() {
    // The setting is read once, so each value needs a process of its own.
    if let Ok(expected) = std::env::var("EXPECTED_SIEVE_KERNELS") {
        return assert_eq!(dispatch(Chosen), expected);
    }
    for (setting, allowed) in
        [("portable", 1), ("ADX", 2), ("avx2", 2), ("ifma", 3), ("unknown", 3)]
    {
        let best = availability()[..allowed].iter().rfind(|(_, available)| *available).unwrap().0;
        let output = std::process::Command::new(std::env::current_exe().unwrap())
            .arg("the_environment_lowers_the_kernels")
            .envs([("CORNACCHIA_KERNEL", setting), ("EXPECTED_SIEVE_KERNELS", best)])
            .output()
            .unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(report.contains("ok. 1 passed"), "{setting}: {report}");
    }
}
