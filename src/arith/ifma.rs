//! Products of medium length with AVX-512 IFMA, which is several times faster there than GMP.
//!
//! The operands are cut into digits of 52 bits. Each column of the schoolbook product sums the low
//! halves of its digit products and the high halves of those one column down. It is exact.

use smallvec::SmallVec;
use std::arch::x86_64::{
    __m512i, _mm512_loadu_epi64, _mm512_madd52hi_epu64, _mm512_madd52lo_epu64, _mm512_set1_epi64,
    _mm512_setzero_si512,
};
use std::ops::RangeInclusive;

/// The limbs of the shorter operand. Below, cutting into digits costs too much, and above, GMP's
/// subquadratic methods win. The top also keeps a column's sum below 2^63.
const SHORTER_LIMBS: RangeInclusive<usize> = 12..=640;
const DIGIT_BITS: usize = 52;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
/// This many columns are summed at a time, in four vectors.
const COLUMNS: usize = 32;

type Digits = SmallVec<[u64; 288]>;

/// Appends the `long.len() + short.len()` limbs of the product, if that is the faster way here.
#[inline]
pub fn multiply(product: &mut Vec<u64>, long: &[u64], short: &[u64]) -> bool {
    let suits: bool = SHORTER_LIMBS.contains(&short.len()) && long.len() >= 24 && is_available();
    if suits {
        // SAFETY: the processor has the instructions.
        unsafe { multiply_digits(product, long, short) };
    }
    suits
}

fn is_available() -> bool {
    matches!(super::simd::Path::current(), super::simd::Path::Avx512(_))
        && is_x86_feature_detected!("avx512ifma")
}

/// The digits, with `padding` zeros on both sides.
#[inline(always)]
fn digits(limbs: &[u64], padding: usize) -> Digits {
    let count: usize = (64 * limbs.len()).div_ceil(DIGIT_BITS);
    let mut digits: Digits = SmallVec::from_elem(0, count + 2 * padding);
    for (i, digit) in digits[padding..padding + count].iter_mut().enumerate() {
        let (index, shift): (usize, usize) = (i * DIGIT_BITS / 64, i * DIGIT_BITS % 64);
        let above: u64 = limbs.get(index + 1).copied().unwrap_or(0);
        *digit = ((u128::from(above) << 64 | u128::from(limbs[index])) >> shift) as u64 & DIGIT_MASK;
    }
    digits
}

#[target_feature(enable = "avx512f,avx512ifma,bmi2")]
fn multiply_digits(product: &mut Vec<u64>, long: &[u64], short: &[u64]) {
    let (a, b): (Digits, Digits) = (digits(long, COLUMNS), digits(short, 0));
    let (a, b): (&[u64], &[u64]) = (&a, &b);
    let (a_len, start): (usize, usize) = (a.len() - 2 * COLUMNS, product.len());
    let columns: usize = (a_len + b.len()).next_multiple_of(COLUMNS);
    product.resize(start + columns * DIGIT_BITS / 64, 0);
    let mut carry: u64 = 0;
    // 32 digits are 26 limbs exactly.
    let (chunks, _) = product[start..].as_chunks_mut::<{ COLUMNS * DIGIT_BITS / 64 }>();
    for (first, limbs) in (0..).step_by(COLUMNS).zip(chunks) {
        let (mut lows, mut highs): ([__m512i; 4], [__m512i; 4]) =
            ([_mm512_setzero_si512(); 4], [_mm512_setzero_si512(); 4]);
        // Row j adds a[k - j] b[j] to column k; beyond the ends of `a` it meets the padding.
        for j in (first + 1usize).saturating_sub(a_len)..b.len().min(first + COLUMNS) {
            let (row, factor): (&[u64], __m512i) =
                (&a[first + COLUMNS - j..][..COLUMNS], _mm512_set1_epi64(b[j] as i64));
            for (i, (low, high)) in lows.iter_mut().zip(&mut highs).enumerate() {
                // SAFETY: the slice has eight words, and the load needs no alignment.
                let part: __m512i = unsafe { _mm512_loadu_epi64(row[8 * i..][..8].as_ptr().cast()) };
                (*low, *high) =
                    (_mm512_madd52lo_epu64(*low, part, factor), _mm512_madd52hi_epu64(*high, part, factor));
            }
        }
        let (lows, highs): ([u64; COLUMNS], [u64; COLUMNS]) = (pulp::cast(lows), pulp::cast(highs));
        let mut column: [u64; COLUMNS + 2] = [0; COLUMNS + 2];
        for k in 0..COLUMNS {
            let sum: u64 = lows[k] + carry;
            (column[k], carry) = (sum & DIGIT_MASK, (sum >> DIGIT_BITS) + highs[k]);
        }
        for (i, limb) in limbs.iter_mut().enumerate() {
            let (k, shift): (usize, usize) = (64 * i / DIGIT_BITS, 64 * i % DIGIT_BITS);
            let third: u64 = column[k + 2].checked_shl((2 * DIGIT_BITS - shift) as u32).unwrap_or(0);
            *limb = column[k] >> shift | column[k + 1] << (DIGIT_BITS - shift) | third;
        }
    }
    product.truncate(start + long.len() + short.len());
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeds;
    use rug::{Integer, integer::Order};

    #[test]
    fn products_are_those_of_gmp_even_if_every_digit_is_full() {
        for mut random in seeds(300) {
            let len = random.pick(&[12, 13, 25, 26, 27, 52, 100, 639, 640]);
            let lengths = [len.max(24) + random.pick(&[0, 1, 2, 13, 700]), len];
            let full = random.pick(&[false, true]);
            let [a, b] = lengths
                .map(|len| (0..len).map(|_| if full { u64::MAX } else { random.word() }).collect::<Vec<_>>());
            let mut product = Vec::new();
            assert_eq!(multiply(&mut product, &a, &b), is_available());
            let [a, b, found] = [&a, &b, &product].map(|limbs| Integer::from_digits(limbs, Order::Lsf));
            assert!(!is_available() || (found == a * b && product.len() == lengths[0] + len));
        }
    }
}
