//! Counting real roots by the theorems of Sturm and Tarski, on Sturm-Habicht sequences.
//!
//! Members that are proportional to the one before are left out, and the others take the signs of
//! the signed remainders. So plain sign variations count rightly on defective sequences too.

use super::Polynomial;
use super::subresultants::{Keep, Subresultants};
use crate::arith::Sign;
use crate::{Error, Result};
use rug::{Integer, Rational};

/// A Sturm sequence of a polynomial's square-free part.
pub(crate) struct SturmChain(Vec<Polynomial>);

impl SturmChain {
    /// Fails on the zero polynomial, and if the sequence would outgrow memory.
    pub fn new(p: &Polynomial) -> Result<Self> {
        let simple: Polynomial = p.square_free_part()?;
        Ok(Self(simple.subresultant_sequence(&simple.derivative())?))
    }

    /// The sign variations at `x`. Those at a less those at b count the distinct roots in (a, b].
    pub fn variations(&self, x: &Rational) -> usize {
        let mut variations: Variations = Variations::default();
        self.0.iter().for_each(|member| variations.push(member.sign_at_rational(x)));
        variations.count
    }

    /// The distinct roots in the closed range, for `low` <= `high`.
    pub fn count(&self, low: &Rational, high: &Rational) -> usize {
        self.variations(low) - self.variations(high) + usize::from(self.0[0].sign_at_rational(low).is_eq())
    }
}

/// The changes in a list of signs, zeros left out.
#[derive(Default)]
struct Variations {
    last: Option<Sign>,
    count: usize,
}

impl Variations {
    fn push(&mut self, sign: Sign) {
        if sign.is_ne() {
            self.count += usize::from(self.last.replace(sign) == Some(sign.reverse()));
        }
    }
}

/// The Cauchy index of b / a between two points that are not roots of a, for deg a > deg b.
/// `signs` gives the signs of a polynomial at the two; no member of the sequence is kept.
fn cauchy_index(a: &Polynomial, b: &Polynomial, signs: impl Fn(&Polynomial) -> [Sign; 2]) -> Result<i64> {
    if b.is_zero() {
        return Ok(0);
    }
    let mut ends: [Variations; 2] = Default::default();
    let mut push = |p: &Polynomial, opposite: bool| {
        for (end, sign) in ends.iter_mut().zip(signs(p)) {
            end.push(if opposite { sign.reverse() } else { sign });
        }
    };
    let mut position: Subresultants = Subresultants::new(a, b, Keep::Last)?;
    push(a, false);
    push(b, false);
    while position.advance()? {
        push(&position.current.polynomial, position.current.opposite);
    }
    Ok(ends[0].count as i64 - ends[1].count as i64)
}

impl Polynomial {
    /// The number of distinct real roots, by the Sturm-Habicht sequence.
    ///
    /// Fails on the zero polynomial, and if the sequence would outgrow memory.
    ///
    /// ```
    /// use algreal::Polynomial;
    /// assert_eq!(Polynomial::from_integers([0, 0, -2, 0, 1])?.count_real_roots()?, 3);
    /// # Ok::<(), algreal::Error>(())
    /// ```
    pub fn count_real_roots(&self) -> Result<usize> {
        self.degree().ok_or(Error::ZeroPolynomial)?;
        let at_infinity = |p: &Self| {
            let sign: Sign = p.leading().cmp0();
            [if p.coefficients().len() % 2 == 1 { sign } else { sign.reverse() }, sign]
        };
        Ok(cauchy_index(self, &self.derivative(), at_infinity)? as usize)
    }

    /// The number of distinct roots from `low` to `high`, both included.
    ///
    /// Fails like [`count_real_roots`](Self::count_real_roots), and on an empty range.
    ///
    /// ```
    /// use algreal::Polynomial;
    /// let p = Polynomial::from_integers([0, 0, -2, 0, 1])?;
    /// assert_eq!(p.count_real_roots_in(&0.into(), &2.into())?, 2);
    /// # Ok::<(), algreal::Error>(())
    /// ```
    pub fn count_real_roots_in(&self, low: &Rational, high: &Rational) -> Result<usize> {
        Ok(self.sturm_query(&Self::constant(1), low, high)? as usize)
    }

    /// The sum of the signs of `q` at the distinct roots from `low` to `high`, both included.
    ///
    /// Fails like [`count_real_roots_in`](Self::count_real_roots_in).
    ///
    /// ```
    /// use algreal::Polynomial;
    /// let (p, q) = (Polynomial::from_integers([-2, 0, 1])?, Polynomial::from_integers([-3, 2])?);
    /// assert_eq!(p.sturm_query(&q, &1.into(), &2.into())?, -1); // 2 sqrt(2) < 3
    /// # Ok::<(), algreal::Error>(())
    /// ```
    pub fn sturm_query(&self, q: &Self, low: &Rational, high: &Rational) -> Result<i64> {
        self.degree().ok_or(Error::ZeroPolynomial)?;
        if low > high {
            return Err(Error::EmptyRange);
        }
        for end in [low, high] {
            self.check_value_at(end)?;
            q.check_value_at(end)?;
        }
        // Tarski's theorem needs ends that are not roots, so roots there are divided out.
        let mut inner: Self = self.clone();
        let mut on_ends: i64 = 0;
        for end in [low, high] {
            if inner.sign_at_rational(end).is_eq() {
                let factor: Self = Self::new(vec![Integer::from(-end.numer()), end.denom().clone()]);
                inner = inner.square_free_part()?.divide_exact(&factor).expect("a root gives a factor");
                on_ends += q.sign_at_rational(end) as i64;
            }
        }
        if low == high {
            return Ok(on_ends);
        }
        let numerator: Self = inner.derivative().checked_mul(q)?.pseudo_remainder(&inner)?;
        Ok(on_ends + cauchy_index(&inner, &numerator, |p| [low, high].map(|end| p.sign_at_rational(end)))?)
    }
}
