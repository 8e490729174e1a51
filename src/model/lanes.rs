//! Vector arithmetic that the models share.
//!
//! Nothing here uses fused multiply-add, so a cost has the same bits on every processor and in wasm.

use fearless_simd::prelude::*;
use std::ops::{Add, Div, Mul, Sub};

/// A vector of `f64` of any width.
pub trait Lanes<S: Simd>: SimdFloat<S, Element = f64> + Real {}
impl<S: Simd, V: SimdFloat<S, Element = f64> + Real> Lanes<S> for V {}

/// An `f64` or a vector of them, so that one formula serves both.
pub trait Real:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
}
impl<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>> Real for T {}

/// The lanes of the widest vector.
pub const WIDTH: usize = 8;

/// Each lane's number.
pub const LANE_NUMBERS: [f64; WIDTH] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0];

/// Three numbers, each copied to every lane.
#[inline(always)]
pub fn splat3<S: Simd, V: Lanes<S>>(simd: S, [a, b, c]: [f64; 3]) -> [V; 3] {
    [V::splat(simd, a), V::splat(simd, b), V::splat(simd, c)]
}

/// The natural logarithm of positive, normal numbers.
#[inline(always)]
pub fn ln<S: Simd, V: Lanes<S>>(x: V) -> V {
    const SQRT_HALF: u64 = std::f64::consts::FRAC_1_SQRT_2.to_bits();
    const TWO_TO_52: f64 = (1u64 << 52) as f64;
    // Split x into 2^exponent * fraction, with the fraction between sqrt(1/2) and sqrt(2).
    let shifted = x.to_bits() + (1f64.to_bits() - SQRT_HALF);
    let exponent = V::from_bits((shifted >> 52u32) | TWO_TO_52.to_bits()) - (TWO_TO_52 + 1023.0);
    let fraction = V::from_bits((shifted & ((1u64 << 52) - 1)) + SQRT_HALF);
    // ln(fraction) = 2 atanh(s), and ten terms of that series reach the last bit.
    let s = (fraction - 1.0) / (fraction + 1.0);
    let z = s * s;
    let z2 = z * z;
    let z4 = z2 * z2;
    let low = (z * (2.0 / 5.0) + 2.0 / 3.0) + z2 * (z * (2.0 / 9.0) + 2.0 / 7.0);
    let high = (z * (2.0 / 13.0) + 2.0 / 11.0) + z2 * (z * (2.0 / 17.0) + 2.0 / 15.0);
    let tail = low + z4 * (high + z4 * (2.0 / 19.0));
    exponent * std::f64::consts::LN_2 + (s + s + s * z * tail)
}

#[cfg(test)]
mod tests {
    use super::*;
    use fearless_simd::{Level, dispatch, f64x2};

    #[test]
    fn ln_agrees_with_the_standard_library() {
        let near_one = (-50..50).map(|step| 1.0 + f64::from(step) * 1e-9);
        for x in (-6000..6000).map(|step| 1.11f64.powi(step)).chain(near_one) {
            let found = dispatch!(Level::new(), simd => ln(f64x2::splat(simd, x))[0]);
            assert!(
                (found - x.ln()).abs() <= 1e-15 * x.ln().abs(),
                "ln({x}) gave {found}"
            );
        }
    }
}
