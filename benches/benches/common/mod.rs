//! The one way in which every layer is timed.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion};
use inputs::Inputs;

/// Short runs by default; criterion's own options override them.
pub(crate) fn criterion() -> Criterion {
    Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args()
}

/// Times `call` as `name/size` for each size, on the seeded problems that `make` gives.
///
/// The calls take the problems in turn, as a branch predictor would learn a single one by heart.
/// Problems are made only for the benchmarks that run.
pub(crate) fn time<P, R>(
    criterion: &mut Criterion,
    name: &str,
    sizes: &[usize],
    make: impl Fn(&mut Inputs, usize) -> Vec<P>,
    call: impl Fn(&P) -> R,
) {
    let mut group = criterion.benchmark_group(name);
    for &size in sizes {
        let (mut problems, mut turn) = (None, 0);
        group.bench_function(BenchmarkId::from_parameter(size), |bencher| {
            let problems = problems.get_or_insert_with(|| make(&mut Inputs::new(1), size));
            bencher.iter(|| {
                turn = if turn == 0 { problems.len() } else { turn } - 1;
                call(black_box(&problems[turn]))
            });
        });
    }
}

/// How many problems of a size to make: fewer of those that are slow to find. A run under
/// `cargo test` only checks that each benchmark works, and is not optimised.
pub(crate) fn enough(bits: usize) -> usize {
    if cfg!(debug_assertions) { 1 } else { ((1 << 23) / bits / bits).clamp(2, 1024) }
}
