//! Kronecker substitution: a polynomial as its value at 2^width.
//!
//! Coefficients below 2^(width - 1) in size are the balanced digits of that value, so two such
//! polynomials with the same value are the same.

use super::shape::terms;
use crate::arith::limbs::limbs;
use rug::Integer;
use rug::integer::Order;

/// The value at 2^`width`, for coefficients of at most `width` bits.
pub(super) fn pack(coefficients: &[Integer], width: u64) -> Integer {
    let width: usize = width as usize;
    let words: usize = coefficients.len() * width / 64 + 2;
    let mut by_sign: [Vec<u64>; 2] = [vec![0; words], vec![0; words]];
    for (i, c) in terms(coefficients) {
        let target: &mut [u64] = &mut by_sign[usize::from(c.cmp0().is_lt())][i * width / 64..];
        for (j, &limb) in limbs(c).iter().enumerate() {
            let shifted: u128 = u128::from(limb) << (i * width % 64);
            target[j] |= shifted as u64;
            target[j + 1] |= (shifted >> 64) as u64;
        }
    }
    let [positive, negative]: [Integer; 2] = by_sign.map(|words| Integer::from_digits(&words, Order::Lsf));
    positive - negative
}

/// The coefficients, at most 2^(`width` - 1) in size, of a polynomial with this value at 2^`width`.
/// The last ones may be zero.
pub(super) fn unpack(value: &Integer, width: u64) -> Vec<Integer> {
    let (source, width): (&[u64], usize) = (limbs(value), width as usize);
    let word = |i: usize| u128::from(source.get(i).copied().unwrap_or(0));
    let mut field: Vec<u64> = vec![0; width.div_ceil(64)];
    let (top, top_bit): (usize, usize) = ((width - 1) / 64, (width - 1) % 64);
    let mut carry: bool = false;
    let digit = |i: usize| {
        let (start, shift): (usize, usize) = (i * width / 64, i * width % 64);
        for (j, target) in field.iter_mut().enumerate() {
            *target = ((word(start + j + 1) << 64 | word(start + j)) >> shift) as u64;
        }
        // A field f with its top bit set stands for f + carry - 2^width = -(!f + !carry).
        let negative: bool = field[top] >> top_bit & 1 == 1;
        if negative {
            field.iter_mut().for_each(|w| *w = !*w);
        }
        field[top] &= u64::MAX >> (63 - top_bit);
        if std::mem::replace(&mut carry, negative) != negative {
            for w in &mut field {
                *w = w.wrapping_add(1);
                if *w != 0 {
                    break;
                }
            }
        }
        let used: usize = field.iter().rposition(|&w| w != 0).map_or(0, |last| last + 1);
        let size: Integer =
            if used == 0 { Integer::new() } else { Integer::from_digits(&field[..used], Order::Lsf) };
        if negative != value.cmp0().is_lt() { -size } else { size }
    };
    (0..(64 * source.len()).div_ceil(width) + 1).map(digit).collect()
}
