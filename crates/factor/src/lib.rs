#![doc = include_str!("../README.md")]

mod parallel;
mod primes;
