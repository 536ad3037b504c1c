//! The steps of a schoolbook product with `mulx`, `adcx` and `adox`.
//!
//! The low halves of the products run on the carry flag and the high halves on the overflow flag
//! (E. Ozturk and others, *New instructions supporting large integer arithmetic on Intel
//! architecture processors*, 2012). Compilers do not keep two such chains apart, hence assembly.

#![allow(unsafe_code)]

use std::arch::asm;
use std::arch::x86_64::{_addcarry_u64, _subborrow_u64};

use super::steps::LimbSteps;
use super::{Modulus, karatsuba, limbs};

pub(super) fn is_supported() -> bool {
    is_x86_feature_detected!("bmi2") && is_x86_feature_detected!("adx")
}

/// Prepares `n`, given as limbs, if the processor has the instructions.
pub(super) fn modulus(n: &[u64]) -> Option<Modulus> {
    is_supported().then(|| karatsuba::modulus::<Adx>(n))
}

/// Plain arithmetic, if the processor has the instructions.
pub(super) fn schoolbook() -> Option<&'static limbs::Schoolbook> {
    is_supported().then_some(&const { limbs::schoolbook::<Adx>() })
}

/// Private, so that its code is reached only through the functions above, which check the processor.
struct Adx;

impl LimbSteps for Adx {
    #[inline(always)]
    fn row(window: &mut [u64], a: &[u64], b: u64, addend: u64) -> u64 {
        let a = &a[..window.len()];
        let mut w = addend;
        // Each triple is a limb's index, the register below it and its own. A register is added
        // into the one below and then takes the high half of a product, which shifts the window.
        macro_rules! row {
            ($($i:literal $below:ident $own:ident),+; $top:ident) => {
                // SAFETY: `modulus` found BMI2 and ADX. The block reads one limb of `a` for each
                // limb of `window`, and the two have the same length.
                unsafe {
                    asm!(
                        "xor {low:e}, {low:e}",
                        $(
                            concat!("adox {", stringify!($below), "}, {", stringify!($own), "}"),
                            concat!("mulx {", stringify!($own), "}, {low}, [{a} + 8 * ", $i, "]"),
                            concat!("adcx {", stringify!($below), "}, {low}"),
                        )+
                        "mov {low:e}, 0",
                        concat!("adox {", stringify!($top), "}, {low}"),
                        concat!("adcx {", stringify!($top), "}, {low}"),
                        $($own = inout(reg) window[$i],)+
                        w = inout(reg) w,
                        low = out(reg) _,
                        a = in(reg) a.as_ptr(),
                        in("rdx") b,
                        options(pure, readonly, nostack),
                    )
                }
            };
        }
        match window.len() {
            1 => row!(0 w w0; w0),
            2 => row!(0 w w0, 1 w0 w1; w1),
            3 => row!(0 w w0, 1 w0 w1, 2 w1 w2; w2),
            4 => row!(0 w w0, 1 w0 w1, 2 w1 w2, 3 w2 w3; w3),
            5 => row!(0 w w0, 1 w0 w1, 2 w1 w2, 3 w2 w3, 4 w3 w4; w4),
            6 => row!(0 w w0, 1 w0 w1, 2 w1 w2, 3 w2 w3, 4 w3 w4, 5 w4 w5; w5),
            7 => row!(0 w w0, 1 w0 w1, 2 w1 w2, 3 w2 w3, 4 w3 w4, 5 w4 w5, 6 w5 w6; w6),
            8 => row!(0 w w0, 1 w0 w1, 2 w1 w2, 3 w2 w3, 4 w3 w4, 5 w4 w5, 6 w5 w6, 7 w6 w7; w7),
            _ => unreachable!("a window has one to eight limbs"),
        }
        w
    }

    #[inline(always)]
    #[allow(unused_unsafe, reason = "older compilers ask for it")]
    fn add(a: u64, b: u64, carry: bool) -> (u64, bool) {
        let mut sum = 0;
        // SAFETY: every x86-64 processor has `adc`.
        let carry = unsafe { _addcarry_u64(carry.into(), a, b, &mut sum) };
        (sum, carry != 0)
    }

    #[inline(always)]
    #[allow(unused_unsafe, reason = "older compilers ask for it")]
    fn sub(a: u64, b: u64, borrow: bool) -> (u64, bool) {
        let mut difference = 0;
        // SAFETY: every x86-64 processor has `sbb`.
        let borrow = unsafe { _subborrow_u64(borrow.into(), a, b, &mut difference) };
        (difference, borrow != 0)
    }

    /// The doubling runs on the carry flag and the squares on the overflow flag.
    #[inline(always)]
    fn double_and_add_squares(t: &mut [u64], a: &[u64]) {
        let t = &mut t[..2 * a.len()];
        // SAFETY: `modulus` found BMI2 and ADX. For each limb of `a` the loop reads that limb, and
        // reads and writes two of `t`, which is twice as long. `lea` and `jrcxz` keep the flags.
        unsafe {
            asm!(
                "xor edx, edx",
                "jmp 3f",
                "2:",
                "mov rdx, [{a}]",
                "mulx rdx, {low}, rdx",
                "mov {limb}, [{t}]",
                "adcx {limb}, {limb}",
                "adox {limb}, {low}",
                "mov [{t}], {limb}",
                "mov {limb}, [{t} + 8]",
                "adcx {limb}, {limb}",
                "adox {limb}, rdx",
                "mov [{t} + 8], {limb}",
                "lea {a}, [{a} + 8]",
                "lea {t}, [{t} + 16]",
                "lea rcx, [rcx - 1]",
                "3:",
                "jrcxz 4f",
                "jmp 2b",
                "4:",
                t = inout(reg) t.as_mut_ptr() => _,
                a = inout(reg) a.as_ptr() => _,
                low = out(reg) _,
                limb = out(reg) _,
                inout("rcx") a.len() => _,
                out("rdx") _,
                options(nostack),
            );
        }
    }

    /// In assembly because the compiler merges a run of selections into one branch.
    #[inline(always)]
    fn select(condition: bool, yes: u64, mut no: u64) -> u64 {
        // SAFETY: every x86-64 processor has `cmov`, and the block touches only registers.
        unsafe {
            asm!(
                "test {condition}, {condition}",
                "cmovnz {no}, {yes}",
                condition = in(reg_byte) u8::from(condition),
                yes = in(reg) yes,
                no = inout(reg) no,
                options(pure, nomem, nostack),
            );
        }
        no
    }
}
