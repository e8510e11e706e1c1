//! Sparse polynomials over Q in numbered atoms.

use crate::arith::interrupt::poll;
use crate::arith::limbs::bit_length;
use crate::real::ball::split_double;
use rug::ops::NegAssign;
use rug::{Integer, Rational};
use smallvec::{SmallVec, smallvec};
use std::borrow::Cow;

/// `(atom, power)`, ascending in the atom, with positive powers.
pub type Monomial = SmallVec<[(u32, u32); 2]>;
pub type Term = (Monomial, Integer);
pub type Terms = SmallVec<[Term; 1]>;

/// Integer terms over a common denominator, in lowest terms. The default is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Form {
    /// Ascending in the monomial; no coefficient is zero.
    terms: Terms,
    /// Above 1; `None` stands for 1, and saves its allocation.
    denominator: Option<Integer>,
}

impl Form {
    /// From a fraction in lowest terms, with a denominator above 1 or none.
    pub fn constant(numerator: Integer, denominator: Option<Integer>) -> Form {
        if numerator == 0 {
            return Form::default();
        }
        Form { terms: SmallVec::from_buf([(Monomial::new(), numerator)]), denominator }
    }

    pub fn of_double(x: f64) -> Form {
        let (mantissa, exponent): (i64, i64) = split_double(x);
        let denominator: Option<Integer> = (exponent < 0).then(|| Integer::from(1) << -exponent as u32);
        let numerator: Integer = if x.abs() < 1e18 && exponent >= 0 {
            Integer::from(mantissa << exponent)
        } else {
            Integer::from(mantissa) << exponent.max(0) as u32
        };
        Form::constant(numerator, denominator)
    }

    pub fn of_rational(q: &Rational) -> Form {
        Form::constant(q.numer().clone(), (*q.denom() != 1).then(|| q.denom().clone()))
    }

    pub fn atom(atom: u32) -> Form {
        Form { terms: SmallVec::from_buf([(smallvec![(atom, 1)], Integer::from(1))]), denominator: None }
    }

    /// From terms in any order, over a positive denominator.
    pub fn new(mut terms: Terms, denominator: Option<Integer>) -> Form {
        if terms.len() > 1 {
            terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
            terms.dedup_by(|later, first| {
                later.0 == first.0 && {
                    first.1 += &later.1;
                    true
                }
            });
        }
        terms.retain(|term| term.1 != 0);
        let mut form: Form = Form { terms, denominator };
        if let Some(denominator) = form.denominator.clone() {
            form.cancel(denominator);
        }
        form
    }

    /// Restores lowest terms, where all that can cancel divides `common`, a factor of the denominator.
    fn cancel(&mut self, mut common: Integer) {
        for (_, coefficient) in &self.terms {
            if common == 1 {
                break;
            }
            common.gcd_mut(coefficient);
        }
        if common != 1 {
            self.terms.iter_mut().for_each(|term| term.1.div_exact_mut(&common));
            self.denominator.iter_mut().for_each(|denominator| denominator.div_exact_mut(&common));
        }
        self.denominator.take_if(|denominator| *denominator == 1 || self.terms.is_empty());
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn denominator(&self) -> Cow<'_, Integer> {
        self.denominator.as_ref().map_or_else(|| Cow::Owned(Integer::from(1)), Cow::Borrowed)
    }

    pub fn denominator_bits(&self) -> u64 {
        self.denominator.as_ref().map_or(0, bit_length) as u64
    }

    /// The length of the longest integer.
    pub fn bits(&self) -> u64 {
        self.terms.iter().map(|term| bit_length(&term.1) as u64).fold(self.denominator_bits(), u64::max)
    }

    /// Each `(atom, power)` of each term.
    pub fn factors(&self) -> impl Iterator<Item = (u32, u32)> {
        self.terms.iter().flat_map(|term| term.0.iter().copied())
    }

    pub fn to_rational(&self) -> Option<Rational> {
        match (self.terms(), &self.denominator) {
            ([], _) => Some(Rational::new()),
            ([(monomial, numerator)], None) if monomial.is_empty() => Some(numerator.into()),
            ([(monomial, numerator)], Some(denominator)) if monomial.is_empty() => {
                Some(Rational::from((numerator, denominator)))
            }
            _ => None,
        }
    }

    /// The inverse of a constant that is not zero; `None` for any other form.
    pub fn inverse_of_constant(&self) -> Option<Form> {
        let [(monomial, numerator)] = self.terms() else { return None };
        monomial.is_empty().then(|| {
            let above: Integer = self.denominator().into_owned() * numerator.cmp0() as i32;
            Form::constant(above, Some(numerator.clone().abs()).filter(|below| *below != 1))
        })
    }

    /// A positive rational c and a form f with coprime integer coefficients such that this is c f.
    /// The form must not be zero.
    pub fn split_content(&self) -> (Rational, Form) {
        let content: Integer = self.terms.iter().fold(Integer::new(), |common, term| common.gcd(&term.1));
        let terms: Terms =
            self.terms.iter().map(|term| (term.0.clone(), term.1.div_exact_ref(&content).into())).collect();
        (Rational::from((content, self.denominator().into_owned())), Form { terms, denominator: None })
    }

    pub fn negate(&mut self) {
        self.terms.iter_mut().for_each(|term| term.1.neg_assign());
    }

    /// With the sign of `atom` changed, which occurs in no higher power than the first.
    pub fn conjugate(&self, atom: u32) -> Form {
        let mut result: Form = self.clone();
        result
            .terms
            .iter_mut()
            .filter(|term| term.0.contains(&(atom, 1)))
            .for_each(|term| term.1.neg_assign());
        result
    }

    /// `(q, r)` such that this is q atom^`power` + r, and r has only lower powers of the atom.
    pub fn divide_by_power(self, atom: u32, power: u32) -> (Form, Form) {
        let (mut quotient, mut remainder): (Terms, Terms) = Default::default();
        for (mut monomial, coefficient) in self.terms {
            if let Some(factor) = monomial.iter_mut().find(|factor| factor.0 == atom && factor.1 >= power) {
                factor.1 -= power;
                monomial.retain(|factor| factor.1 > 0);
                quotient.push((monomial, coefficient));
            } else {
                remainder.push((monomial, coefficient));
            }
        }
        (Form::new(quotient, self.denominator.clone()), Form::new(remainder, self.denominator))
    }

    /// Adds or subtracts `other`. Only factors that the denominators share can cancel (Knuth, 4.5.1).
    pub fn add(&mut self, other: &Form, subtract: bool) {
        let (mut common, mut theirs): (Option<Integer>, Option<Integer>) = (None, None);
        match (&mut self.denominator, &other.denominator) {
            (None, None) => {}
            (Some(own), Some(other)) if own == other => common = Some(other.clone()),
            (Some(own), None) => theirs = Some(own.clone()),
            (own, Some(other)) => {
                let own: &mut Integer = own.get_or_insert_with(|| Integer::from(1));
                let shared: &Integer = common.insert(own.gcd_ref(other).into());
                let missing: Integer = other.div_exact_ref(shared).into();
                theirs = Some(own.div_exact_ref(shared).into());
                if missing != 1 {
                    self.terms.iter_mut().for_each(|term| term.1 *= &missing);
                    *own *= missing;
                }
            }
        }
        for (monomial, coefficient) in &other.terms {
            let place: usize =
                self.terms.binary_search_by(|term| term.0.cmp(monomial)).unwrap_or_else(|place| {
                    self.terms.insert(place, (monomial.clone(), Integer::new()));
                    place
                });
            let sum: &mut Integer = &mut self.terms[place].1;
            match (&theirs, subtract) {
                (None, false) => *sum += coefficient,
                (None, true) => *sum -= coefficient,
                (Some(scale), false) => *sum += coefficient * scale,
                (Some(scale), true) => *sum -= coefficient * scale,
            }
            if *sum == 0 {
                self.terms.remove(place);
            }
        }
        if let Some(common) = common {
            self.cancel(common);
        }
    }

    /// The product, in which the square of an atom is replaced by the integer that `square` gives.
    pub fn times<'a>(&self, other: &Form, square: impl Fn(u32) -> Option<&'a Integer>) -> Form {
        let mut terms: Terms = Terms::with_capacity(self.len() * other.len());
        for (left, a) in &self.terms {
            for (right, b) in &other.terms {
                let mut term: Term = (Monomial::from_slice(left), Integer::from(a * b));
                for &(atom, power) in right {
                    match (term.0.binary_search_by_key(&atom, |factor| factor.0), square(atom)) {
                        (Err(place), _) => term.0.insert(place, (atom, power)),
                        (Ok(place), None) => term.0[place].1 += power,
                        (Ok(place), Some(radicand)) => {
                            term.0.remove(place);
                            term.1 *= radicand;
                        }
                    }
                }
                if terms.len() % 1024 == 1023 || bit_length(&term.1) > 1 << 14 {
                    poll();
                }
                terms.push(term);
            }
        }
        let denominator: Option<Integer> = match (&self.denominator, &other.denominator) {
            (Some(a), Some(b)) => Some((a * b).into()),
            (a, b) => a.as_ref().or(b.as_ref()).cloned(),
        };
        Form::new(terms, denominator)
    }

    pub fn scaled(&self, factor: &Rational) -> Form {
        self.times(&Form::of_rational(factor), |_| None)
    }
}
