//! Long division of polynomials.

use super::field::{Field, Lanes, end_turn};
use crate::arith::interrupt::poll;
use crate::arith::simd::{Kernel, dispatch};

/// The multiples of the divisor that one pass subtracts. Their sum must stay exact.
const ROWS: usize = 6;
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
    let mut padded: Vec<L> = vec![L::splat(0.0); ROWS - 1];
    padded.extend_from_slice(b);
    let mut len: usize = a.len();
    while len > degree {
        if a[len - 1].non_zero() == 0 {
            len -= 1;
        } else if let Some(exponents) = &sparse {
            len -= 1;
            a[len] = field.mul::<FUSED>(a[len], inverse);
            let (factor, window): (L, &mut [L]) = (a[len].negated(), &mut a[len - degree..]);
            for &i in exponents {
                window[i] = field.reduce::<FUSED>(factor.mul_add::<FUSED>(b[i], window[i]));
            }
            work.add(exponents.len());
        } else if len - degree >= ROWS {
            subtract_rows::<L, FUSED, ROWS>(field, &mut a[len - degree - ROWS..len], &padded, inverse);
            len -= ROWS;
            work.add(degree);
        } else {
            subtract_rows::<L, FUSED, 1>(field, &mut a[len - degree - 1..len], b, inverse);
            len -= 1;
            work.add(degree);
        }
    }
}

/// Divides where the quotient has N coefficients. `b` is the divisor times x^(N - 1), as long as `a`.
#[inline(always)]
fn subtract_rows<L: Lanes, const FUSED: bool, const N: usize>(
    field: Field<L>,
    a: &mut [L],
    b: &[L],
    inverse: L,
) {
    let (rest, quotient): (&mut [L], &mut [L]) = a.split_at_mut(b.len() - N);
    // The quotient negated, from the top down.
    let mut factors: [L; N] = [L::splat(0.0); N];
    for row in 0..N {
        let mut top: L = quotient[N - 1 - row];
        for earlier in 0..row {
            top = factors[earlier].mul_add::<FUSED>(b[b.len() - 1 - row + earlier], top);
        }
        quotient[N - 1 - row] = field.mul::<FUSED>(field.reduce::<FUSED>(top), inverse);
        factors[row] = quotient[N - 1 - row].negated();
    }
    for (x, column) in rest.iter_mut().zip(b.windows(N)) {
        let mut sum: L = *x;
        for row in 0..N {
            sum = factors[row].mul_add::<FUSED>(column[row], sum);
        }
        *x = field.reduce::<FUSED>(sum);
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
