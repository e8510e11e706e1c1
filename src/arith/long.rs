//! Floating-point numbers of many limbs, with the exponent counted in limbs.
//!
//! An operation first cuts its operands toward zero, to a given number of limbs L, and is then
//! exact. With e = 2^(-64 (L - 1)), a product is off by at most 2e |a b|, a sum by at most
//! 2e max(|a|, |b|), and neither is larger than the same operation on |a| and |b|. MPFR would do,
//! but its exponent range and flags belong to the host program.

use super::Dyadic;
use super::limbs::{limbs, shifted_floor};
use gmp_mpfr_sys::gmp;
use rug::Integer;
use rug::integer::Order;

/// `limbs * 2^(64 exponent)`, borrowed; the last limb is not zero.
#[derive(Clone, Copy)]
pub struct View<'a> {
    limbs: &'a [u64],
    exponent: i64,
    negative: bool,
}

impl<'a> View<'a> {
    pub fn of_integer(n: &'a Integer) -> Self {
        View { limbs: limbs(n), exponent: 0, negative: n.cmp0().is_lt() }
    }

    /// A word that is not zero.
    pub fn of_word(word: &'a u64) -> Self {
        View { limbs: std::slice::from_ref(word), exponent: 0, negative: false }
    }

    pub fn len(self) -> usize {
        self.limbs.len()
    }

    fn top(self) -> i64 {
        self.exponent + self.limbs.len() as i64
    }
}

/// The owner of a [`View`]. It keeps its allocation from one result to the next.
#[derive(Clone, Default)]
pub struct Long {
    limbs: Vec<u64>,
    exponent: i64,
    negative: bool,
}

impl Long {
    pub fn view(&self) -> View<'_> {
        let zeros: usize = self.limbs.iter().take_while(|&&limb| limb == 0).count();
        View { limbs: &self.limbs[zeros..], exponent: self.exponent + zeros as i64, negative: self.negative }
    }

    pub fn to_dyadic(&self) -> Dyadic {
        let size: Integer = Integer::from_digits(&self.limbs, Order::Lsf);
        Dyadic::new(if self.negative { -size } else { size }, 64 * self.exponent)
    }

    fn assign(&mut self, value: View) {
        self.limbs.clear();
        self.limbs.extend_from_slice(value.limbs);
        (self.exponent, self.negative) = (value.exponent, value.negative);
    }

    fn drop_leading_zeros(&mut self) {
        while self.limbs.last() == Some(&0) {
            self.limbs.pop();
        }
    }
}

impl From<&Dyadic> for Long {
    fn from(x: &Dyadic) -> Long {
        let aligned: Integer = shifted_floor(x.mantissa(), x.exponent().rem_euclid(64));
        Long {
            limbs: limbs(&aligned).to_vec(),
            exponent: x.exponent().div_euclid(64),
            negative: x.sign().is_lt(),
        }
    }
}

/// A working precision, which records whether any operation has lost a limb.
pub struct Precision {
    pub limbs: usize,
    pub exact: bool,
}

impl Precision {
    pub fn new(limbs: usize) -> Self {
        assert!(limbs >= 2);
        Precision { limbs, exact: true }
    }

    /// `x` without its limbs below position `floor`.
    fn cut<'a>(&mut self, x: View<'a>, floor: i64) -> View<'a> {
        let dropped: usize = (floor - x.exponent).clamp(0, x.len() as i64) as usize;
        self.exact &= dropped == 0;
        View { limbs: &x.limbs[dropped..], exponent: x.exponent.max(floor), ..x }
    }

    pub fn multiply(&mut self, product: &mut Long, a: View, b: View) {
        let (a, b): (View, View) =
            (self.cut(a, a.top() - self.limbs as i64), self.cut(b, b.top() - self.limbs as i64));
        let (long, short): (&[u64], &[u64]) =
            if a.len() >= b.len() { (a.limbs, b.limbs) } else { (b.limbs, a.limbs) };
        product.limbs.clear();
        if short.is_empty() {
            return;
        }
        (product.exponent, product.negative) = (a.exponent + b.exponent, a.negative != b.negative);
        product.limbs.reserve(long.len() + short.len());
        // SAFETY: the operands are not empty and the first is the longer. The product has room for
        // both lengths, all of which GMP writes, and being borrowed mutably it overlaps neither.
        unsafe {
            let target: *mut u64 = product.limbs.as_mut_ptr();
            gmp::mpn_mul(target, long.as_ptr(), long.len() as _, short.as_ptr(), short.len() as _);
            product.limbs.set_len(long.len() + short.len());
        }
        product.drop_leading_zeros();
    }

    pub fn add(&mut self, sum: &mut Long, a: View, b: View) {
        if a.limbs.is_empty() || b.limbs.is_empty() {
            let only: View = if a.limbs.is_empty() { b } else { a };
            return sum.assign(self.cut(only, only.top() - self.limbs as i64));
        }
        let top: i64 = a.top().max(b.top());
        let floor: i64 = a.exponent.min(b.exponent).max(top - self.limbs as i64);
        let (a, b): (View, View) = (self.cut(a, floor), self.cut(b, floor));
        sum.limbs.clear();
        sum.limbs.resize((top - floor) as usize + 1, 0);
        sum.limbs[(a.exponent - floor) as usize..][..a.len()].copy_from_slice(a.limbs);
        (sum.exponent, sum.negative) = (floor, a.negative);
        let upper: &mut [u64] = &mut sum.limbs[(b.exponent - floor) as usize..];
        assert!(upper.len() > b.len());
        let (target, len): (*mut u64, gmp::size_t) = (upper.as_mut_ptr(), upper.len() as _);
        // SAFETY: `upper` is longer than `b`, which is not empty and lies elsewhere; GMP allows
        // these three operations in place.
        unsafe {
            if b.limbs.is_empty() {
            } else if a.negative == b.negative {
                gmp::mpn_add(target, target, len, b.limbs.as_ptr(), b.len() as _);
            } else if gmp::mpn_sub(target, target, len, b.limbs.as_ptr(), b.len() as _) != 0 {
                let whole: *mut u64 = sum.limbs.as_mut_ptr();
                gmp::mpn_neg(whole, whole, sum.limbs.len() as _);
                sum.negative = b.negative;
            }
        }
        sum.drop_leading_zeros();
    }

    /// `x^n` for n >= 1, with no more than the error of n - 1 products.
    pub fn power(&mut self, x: View, n: usize) -> Long {
        let (mut power, mut square): (Long, Long) = Default::default();
        power.assign(x);
        for bit in (0..n.ilog2()).rev() {
            self.multiply(&mut square, power.view(), power.view());
            if n >> bit & 1 == 1 {
                self.multiply(&mut power, square.view(), x);
            } else {
                std::mem::swap(&mut power, &mut square);
            }
        }
        power
    }
}
