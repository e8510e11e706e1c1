//! The room that an expression takes as it is written, which is checked before it is evaluated.

use super::Parsed;
use super::terms::{Budget, TERM_BITS};
use super::token::{Kind, Token};
use crate::limits;

/// Enough for a polynomial of the highest degree, and half as many again.
const MAX_TERMS: u64 = limits::MAX_DEGREE * 3 / 2;
const MAX_FACTORS: u64 = 100_000;

/// Pays for the terms of all sums, and bounds the factors that wait to be multiplied at one time.
pub fn reserve(tokens: &[Token], budget: &mut Budget) -> Parsed<()> {
    let (mut terms, mut factors): (u64, u64) = (0, 0);
    // For each open bracket, the factors outside it.
    let mut outside: Vec<u64> = Vec::new();
    let mut after_operand: bool = false;
    for token in tokens {
        match token.kind {
            // The evaluation stops here.
            Kind::Open if outside.len() as u64 == limits::MAX_NESTING => break,
            Kind::Open => outside.push(factors),
            Kind::Close => drop(outside.pop()),
            Kind::Plus | Kind::Minus if after_operand => {
                terms += 1;
                factors = outside.last().copied().unwrap_or(0);
                token.blame(limits::check("the number of terms", terms + 1, MAX_TERMS))?;
                token.blame(budget.spend(TERM_BITS))?;
            }
            Kind::Minus | Kind::Number | Kind::Name => {
                factors += 1;
                token.blame(limits::check("the number of factors in a product", factors, MAX_FACTORS))?;
            }
            _ => {}
        }
        after_operand = matches!(token.kind, Kind::Number | Kind::Name | Kind::Superscript | Kind::Close);
    }
    Ok(())
}
