//! A search as in SQIsign: write a 256-bit M as x² + y² + p·(z² + t²).
//!
//! Any (z, t) will do, so a candidate M − p·(z² + t²) that is hard to factor is skipped.

use represent::{Budget, Error, IBig, Problem, Smooth, UBig};

fn main() -> Result<(), Error> {
    let p = (UBig::from(1u8) << 216) * UBig::from(5u8) - 1u8;
    let target = UBig::from(3u8).pow(161);
    let smooth = Smooth::new(1000);

    let (mut skipped, mut impossible) = (0, 0);
    for (z, t) in (1u32..1000).flat_map(|z| (0..=z).map(move |t| (z, t))) {
        let m = &target - &p * (z * z + t * t);
        let solutions = match Problem::new(1, &m).solve_if_smooth(&smooth, &mut Budget::default()) {
            Err(Error::NotSmooth) => {
                skipped += 1;
                continue;
            }
            other => other?,
        };
        let Some((x, y)) = solutions.iter().next() else {
            impossible += 1;
            continue;
        };
        assert_eq!(&x * &x + &y * &y, IBig::from(m));
        println!("x = {x}\ny = {y}\nz = {z}\nt = {t}");
        println!("after {impossible} candidates proved impossible and {skipped} skipped");
        break;
    }
    Ok(())
}
