//! rusqsieve on one integer of up to 256 bits a line from standard input, on one thread.
//!
//! Prints the prime factors of each, ascending and repeated, then the seconds that the calls
//! alone took.

use std::error::Error;
use std::io::{read_to_string, stdin};
use std::num::NonZeroUsize;
use std::time::Instant;

use rusqsieve::{FactorConfig, Natural, Parallelism, factor_with};

fn main() -> Result<(), Box<dyn Error>> {
    let numbers: Vec<Natural<4>> =
        read_to_string(stdin())?.lines().map(str::parse).collect::<Result<_, _>>()?;
    let config = FactorConfig::default().with_parallelism(Parallelism::Threads(NonZeroUsize::MIN));
    let start = Instant::now();
    let answers: Vec<_> = numbers.into_iter().map(|n| factor_with(n, config.clone())).collect();
    let elapsed = start.elapsed();
    for factors in answers {
        println!("{}", factors?.expanded().map(Natural::to_string).collect::<Vec<_>>().join(" "));
    }
    println!("{:.9}", elapsed.as_secs_f64());
    Ok(())
}
