//! Exact division, term by term.

use super::Division;
use crate::arith::interrupt::poll;
use crate::arith::limbs::bit_length;
use crate::poly::content::poll_if_large;
use crate::poly::shape::{terms, zeros};
use rug::Integer;

/// Long division, for an `a` that is no shorter than `b`. Undecided once the quotient has more than
/// `most_bits` bits.
pub fn quotient(a: &[Integer], b: &[Integer], most_bits: u64) -> Division {
    let (leading, lower): (&Integer, &[Integer]) = (&b[b.len() - 1], &b[..b.len() - 1]);
    let lower_terms: Vec<(usize, &Integer)> = terms(lower).collect();
    let mut rest: Vec<Integer> = zeros(a.len());
    terms(a).for_each(|(i, c)| rest[i].clone_from(c));
    let mut remainder: Integer = Integer::new();
    for shift in (0..a.len() - lower.len()).rev() {
        let (below, above): (&mut [Integer], &mut [Integer]) = rest[shift..].split_at_mut(lower.len());
        let top: &mut Integer = &mut above[0];
        if top.cmp0().is_eq() {
            continue;
        }
        poll();
        remainder.clone_from(leading);
        top.div_rem_mut(&mut remainder);
        if remainder.cmp0().is_ne() {
            return Division::Inexact;
        }
        if bit_length(top) as u64 > most_bits {
            return Division::Undecided;
        }
        for &(i, c) in &lower_terms {
            poll_if_large(c);
            below[i] -= c * &*top;
        }
    }
    let quotient: Vec<Integer> = rest.split_off(lower.len());
    if rest.iter().all(|c| c.cmp0().is_eq()) { Division::Exact(quotient) } else { Division::Inexact }
}
