//! The exact values of decimal numbers and of superscripts.

use super::terms::Budget;
use super::token::{is_minus, superscript_digit};
use crate::arith::interrupt;
use crate::{Integer, Rational, Result, limits};

/// The value of a number token: digits, perhaps with a point and an exponent.
pub fn decimal(text: &str, budget: &mut Budget) -> Result<Rational> {
    interrupt::poll();
    if let Ok(small) = text.parse::<u64>() {
        return Ok(small.into());
    }
    let (mantissa, exponent): (&str, &str) = text.split_once(['e', 'E']).unwrap_or((text, ""));
    let (whole, fraction): (&str, &str) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: String = [whole, fraction].concat();
    let significant: &str = digits.trim_start_matches('0');
    if significant.is_empty() {
        return Ok(Rational::new());
    }
    let size: i64 = saturating_value(exponent.chars().filter_map(|c| c.to_digit(10).map(|d| d as usize)));
    let shift: i64 =
        if exponent.starts_with(is_minus) { -size } else { size }.saturating_sub(fraction.len() as i64);
    limits::check_bits(bits_of_digits(significant.len() as u64 + shift.max(0) as u64))?;
    limits::check_bits(bits_of_digits(shift.unsigned_abs()))?;
    budget.spend(bits_of_digits(shift.unsigned_abs()))?;
    let value: Integer = significant.parse().expect("a number token holds only digits here");
    let scale: Integer = Integer::u_pow_u(10, shift.unsigned_abs() as u32).into();
    Ok(if shift < 0 { (value, scale).into() } else { (value * scale).into() })
}

/// The value of a superscript token.
pub fn superscript(text: &str) -> i64 {
    let size: i64 = saturating_value(text.chars().filter_map(superscript_digit));
    if text.starts_with('⁻') { -size } else { size }
}

fn saturating_value(digits: impl Iterator<Item = usize>) -> i64 {
    digits.fold(0, |value, digit| value.saturating_mul(10).saturating_add(digit as i64))
}

/// An upper bound: log2(10) < 3.322.
fn bits_of_digits(count: u64) -> u64 {
    count.saturating_mul(3322).div_ceil(1000)
}
