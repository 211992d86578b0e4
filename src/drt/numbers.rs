//! Arithmetic that takes much code on a small processor, so that there is one compact copy.

/// Whether a faster way to the same result is worth its code.
pub(super) const FOR_SPEED: bool = cfg!(not(target_os = "none"));

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn add_product(sum: &mut i128, wide: &i128, factor: i64) {
    // The compiler would otherwise have every caller copy the four words.
    let wide = if FOR_SPEED { wide } else { core::hint::black_box(wide) };
    *sum += wide * i128::from(factor);
}

/// `value` times 2 to the `bits`, rounded down. The result means nothing from a size of 2⁶³.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn fixed(value: f64, bits: u32) -> i64 {
    let exponent = (value.to_bits() >> 52) as u32 & 0x7ff;
    let size = (value.to_bits() << 12 >> 2 | u64::from(exponent != 0) << 62) as i64;
    let mantissa = if value.is_sign_negative() { -size } else { size };
    mantissa >> (1023 + 62 - bits).saturating_sub(exponent).min(63)
}

/// The nearest integer to a value of size below 2³¹. A half is rounded up.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn nearest(value: f64) -> i32 {
    fixed(value + 0.5, 0) as i32
}

/// The square root of a whole number, correctly rounded.
#[inline(always)]
pub(super) fn root(square: f64) -> f64 {
    if FOR_SPEED { libm::sqrt(square) } else { root_by_bits(square) }
}

fn root_by_bits(square: f64) -> f64 {
    let (exponent, mut rest) = (square.to_bits() >> 52, square.to_bits() << 12 >> 11 | 1 << 53);
    if exponent == 0 {
        return square;
    } else if exponent & 1 == 0 {
        rest *= 2;
    }
    // Twice the root, which has one bit more than a mantissa. No root lies halfway between two.
    let (mut twice, mut bit) = (0, 1 << 53);
    while bit != 0 {
        if twice + bit <= rest {
            (twice, rest) = (twice + 2 * bit, rest - twice - bit);
        }
        (rest, bit) = (2 * rest, bit / 2);
    }
    f64::from_bits(((twice + 2) >> 2) + ((exponent + 1021) >> 1 << 52))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_roots_are_the_same() {
        let mut random = fastrand::Rng::with_seed(1);
        for square in (0..5000).chain((0..100_000).map(|round| random.u64(..) >> (20 + round % 30))) {
            assert_eq!(root_by_bits(square as f64), libm::sqrt(square as f64), "{square}");
        }
    }

    #[test]
    fn fixed_rounds_down() {
        let mut random = fastrand::Rng::with_seed(2);
        let sizes = (-70..18).map(|exponent| libm::ldexp(random.f64(), exponent));
        for size in sizes.chain([0.0, 5e-324, 0.5, 1.0, 262_144.0]) {
            for (value, bits) in [(size, 0), (-size, 0), (size, 44), (-size, 44)] {
                assert_eq!(
                    fixed(value, bits),
                    libm::floor(libm::ldexp(value, bits as i32)) as i64,
                    "{value}"
                );
            }
        }
    }
}
