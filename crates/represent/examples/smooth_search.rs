//! A search as in SQIsign: write a 256-bit M as x² + y² + p·(z² + t²).
//!
//! Any (z, t) will do, so a candidate M − p·(z² + t²) that is hard to factor is skipped. It needs
//! crypto-bigint 0.7, and the feature `crypto-bigint-07` of `represent`.

use crypto_bigint::U256;
use represent::{Error, Smooth, Solution, solve_if_smooth};

fn main() -> Result<(), Error> {
    let p = (U256::from(5u8) << 216) - U256::ONE;
    let target = (0..161).fold(U256::ONE, |power, _| power * U256::from(3u8));
    let smooth = Smooth::new(1000);

    let (mut skipped, mut impossible) = (0, 0);
    for (z, t) in (1u32..1000).flat_map(|z| (0..=z).map(move |t| (z, t))) {
        let m = target - p * U256::from(z * z + t * t);
        let solutions = match solve_if_smooth(U256::ONE, m, &smooth) {
            Err(Error::NotSmooth) => {
                skipped += 1;
                continue;
            }
            other => other?,
        };
        let Some(&Solution { x, y }) = solutions.first() else {
            impossible += 1;
            continue;
        };
        assert_eq!(x * x + y * y, m);
        println!("x = {x:#x}\ny = {y:#x}\nz = {z}\nt = {t}");
        println!("after {impossible} candidates proved impossible and {skipped} skipped");
        break;
    }
    Ok(())
}
