//! Long division of polynomials.

use super::field::{Field, LAZY_PRODUCTS, Lanes, end_turn};
use crate::arith::interrupt::poll;
use crate::arith::simd::{Kernel, dispatch};

/// The updates of a coefficient between two polls.
const WORK_PER_POLL: usize = 1 << 18;

/// The coefficients updated so far.
#[derive(Default)]
pub(super) struct Work(pub usize);

impl Work {
    #[inline(always)]
    pub fn add(&mut self, updates: usize) {
        if self.0 % WORK_PER_POLL + updates >= WORK_PER_POLL {
            poll();
        }
        self.0 += updates;
    }
}

/// Replaces `a`, which is no shorter than `b`, by the remainder followed by the quotient. Lanes in
/// which the leading coefficient of `b` is zero get no meaningful result.
pub fn divide<L: Lanes>(field: &Field<L>, a: &mut [L], b: &[L]) {
    struct Divide<'a, L>(&'a Field<L>, &'a mut [L], &'a [L]);

    impl<L: Lanes> Kernel for Divide<'_, L> {
        type Output = ();

        #[inline(always)]
        fn run<const FUSED: bool>(self) {
            long_division::<L, FUSED>(*self.0, self.1, self.2, &mut Work::default());
        }
    }

    dispatch(Divide(field, a, b));
}

#[inline(always)]
pub(super) fn long_division<L: Lanes, const FUSED: bool>(
    field: Field<L>,
    a: &mut [L],
    b: &[L],
    work: &mut Work,
) {
    let degree: usize = b.len() - 1;
    let inverse: L = field.invert::<FUSED>(b[degree]);
    let sparse: Option<Vec<usize>> = sparse_exponents(&b[..degree]);
    // The rows subtracted since the places under the divisor were last reduced.
    let mut pending: usize = 0;
    for shift in (0..a.len() - degree).rev() {
        let (window, above): (&mut [L], &mut [L]) = a[shift..].split_at_mut(degree);
        if above[0].non_zero() == 0 {
            continue;
        }
        above[0] = field.mul::<FUSED>(field.reduce::<FUSED>(above[0]), inverse);
        let factor: L = above[0].negated();
        work.add(sparse.as_ref().map_or(degree, Vec::len));
        if let Some(exponents) = &sparse {
            for &i in exponents {
                window[i] = field.reduce::<FUSED>(factor.mul_add::<FUSED>(b[i], window[i]));
            }
        } else if pending + 1 < LAZY_PRODUCTS {
            pending += 1;
            for (x, &c) in window.iter_mut().zip(b) {
                *x = factor.mul_add::<FUSED>(c, *x);
                end_turn::<L>();
            }
        } else {
            pending = 0;
            for (x, &c) in window.iter_mut().zip(b) {
                *x = field.reduce::<FUSED>(factor.mul_add::<FUSED>(c, *x));
                end_turn::<L>();
            }
        }
    }
    for x in &mut a[..degree] {
        *x = field.reduce::<FUSED>(*x);
        end_turn::<L>();
    }
}

/// The places that are not zero, if they are few.
#[inline(always)]
fn sparse_exponents<L: Lanes>(coefficients: &[L]) -> Option<Vec<usize>> {
    let mut exponents: Vec<usize> = Vec::new();
    for (i, c) in coefficients.iter().enumerate() {
        if c.non_zero() != 0 {
            if exponents.len() >= coefficients.len() / 16 {
                return None;
            }
            exponents.push(i);
        }
    }
    Some(exponents)
}
