//! Exact division, term by term.

use crate::arith::interrupt::poll;
use crate::arith::limbs::bit_length;
use crate::poly::content::poll_if_large;
use crate::poly::shape::{terms, zeros};
use rug::Integer;

/// Long division, which gives up on a quotient with more than `most_bits` bits.
pub fn quotient(a: &[Integer], b: &[Integer], most_bits: u64) -> Option<Vec<Integer>> {
    let (leading, lower): (&Integer, &[Integer]) = b.split_last()?;
    let lower_terms: Vec<(usize, &Integer)> = terms(lower).collect();
    let mut rest: Vec<Integer> = zeros(a.len());
    terms(a).for_each(|(i, c)| rest[i].clone_from(c));
    let mut remainder: Integer = Integer::new();
    for shift in (0..a.len() - lower.len()).rev() {
        let (below, [top, ..]) = rest[shift..].split_at_mut(lower.len()) else { return None };
        if top.cmp0().is_eq() {
            continue;
        }
        poll();
        remainder.clone_from(leading);
        top.div_rem_mut(&mut remainder);
        if remainder.cmp0().is_ne() || bit_length(top) as u64 > most_bits {
            return None;
        }
        for &(i, c) in &lower_terms {
            poll_if_large(c);
            below[i] -= c * &*top;
        }
    }
    let quotient: Vec<Integer> = rest.split_off(lower.len());
    rest.iter().all(|c| c.cmp0().is_eq()).then_some(quotient)
}
