//! The candidate orders of an elliptic curve with complex multiplication.
//!
//! If 4p = t² + |D|·y², a curve over Fₚ with discriminant D has p + 1 ± t points. For D = −3 the
//! six units give six twists. One of them here is secp256k1.

use cornacchia::{Budget, Prime, Solution, UBig, solve_4p};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let budget = &mut Budget::default();
    let p = (UBig::from(1u8) << 256) - (1u64 << 32) - 977u32;
    let prime = Prime::new(p.clone(), budget)?;
    let Solution { x: t, y } = solve_4p(&3u8.into(), &prime, None, budget)?.ok_or("p is inert")?;

    let distance = |a: UBig, b: UBig| if a > b { a - b } else { b - a };
    let traces = [(&t + &y * 3u8) >> 1, distance(t.clone(), &y * 3u8) >> 1, t];
    for order in traces.iter().flat_map(|t| [&p + 1u8 - t, &p + 1u8 + t]) {
        let is_prime = Prime::new(order.clone(), budget).is_ok();
        println!("{order:#x}{}", if is_prime { "  prime" } else { "" });
    }
    Ok(())
}
