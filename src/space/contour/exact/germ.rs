//! The real branches of a plane curve at a point, by Newton's polygon (Walker, "Algebraic curves", chapter
//! IV).
//!
//! On one side of the point, each half of a branch is a series b = sum of c a^e in the distance a > 0, with
//! rational exponents and real coefficients. It is followed until it parts from all other series, complex
//! ones too. Later terms bring no new denominator.

use crate::error::{Error, Result};
use crate::mpoly::{MultiPolynomial, Sparse};
use crate::plane::curve::PlanePoint;
use crate::real::Real;
use crate::space::contour::map::VertexKind;
use rug::{Integer, Rational};
use std::collections::BTreeMap;

/// The coefficient of b^j a^i, at `[j, i]`. It may be zero.
type Terms = BTreeMap<[u32; 2], Real>;

#[derive(Clone)]
pub struct Half {
    is_right: bool,
    /// The common denominator of the exponents.
    ramification: u32,
    series: Vec<(Rational, Real)>,
}

impl Half {
    /// That of its branch: the least order of a and b in a parameter.
    fn multiplicity(&self) -> Rational {
        self.series.first().map_or(1.into(), |(e, _)| e.clone().min(1.into())) * self.ramification
    }

    /// Whether the other is what the parameter gives at its negative values.
    fn continues(&self, other: &Self) -> Result<bool> {
        let mut is_same: bool = self.ramification == other.ramification
            && (self.is_right != other.is_right) == (self.ramification % 2 == 1)
            && self.series.len() == other.series.len();
        for ((e, c), (f, d)) in self.series.iter().zip(&other.series) {
            let is_odd: bool = Rational::from(e * self.ramification).numer().is_odd();
            is_same = is_same && e == f && (if is_odd { c + d } else { c - d }).sign()?.is_eq();
        }
        Ok(is_same)
    }

    /// `None` for a vertical tangent.
    fn slope(&self) -> Option<Real> {
        match self.series.first() {
            Some((e, _)) if *e < 1 => None,
            Some((e, c)) if *e == 1 => Some(if self.is_right { c.clone() } else { -c.clone() }),
            _ => Some(Real::from(0)),
        }
    }
}

/// What these halves make, in their order around the point.
pub fn kind_of(halves: &[Half]) -> Result<VertexKind> {
    let is_smooth = |a: &Half, b: &Half| -> Result<bool> { Ok(a.multiplicity() == 1 && a.continues(b)?) };
    // A double branch is an ordinary cusp if one coordinate has the order 2 in its parameter, and the other
    // has a term of order 3. If a has a higher order than 3, such a term of b goes with a new parameter.
    let has_order_3 = |a: &Half| -> bool {
        a.ramification == 3 || a.ramification == 2 && a.series.iter().any(|(e, _)| *e == (3, 2))
    };
    let differ = |a: &Half, b: &Half| -> Result<bool> {
        match (a.slope(), b.slope()) {
            (Some(s), Some(t)) => Ok((s - t).sign()?.is_ne()),
            (s, t) => Ok(s.is_some() || t.is_some()),
        }
    };
    Ok(match halves {
        [a, b] if is_smooth(a, b)? => VertexKind::Smooth,
        [a, b] if a.multiplicity() == 2 && has_order_3(a) && a.continues(b)? => VertexKind::Cusp,
        [a, b, c, d] if is_smooth(a, c)? && is_smooth(b, d)? && differ(a, b)? => VertexKind::Node,
        _ => VertexKind::Singular,
    })
}

/// Whether a polynomial in u and v vanishes at a point.
pub fn vanishes(p: &Sparse, point: &PlanePoint) -> Result<bool> {
    Ok(point.sign_of(&MultiPolynomial::new(p.resized(2), 1.into()))?.is_eq())
}

/// The halves at a point of a square-free curve without a vertical line, counterclockwise from below.
pub fn halves(p: &Sparse, point: &PlanePoint) -> Result<Vec<Half>> {
    let mut terms: Terms = p.terms().map(|(e, c)| ([e[1], e[0]], c.clone().into())).collect();
    for axis in 0..2 {
        terms = shifted(&terms, axis, &point.coordinate(1 - axis)?.into());
    }
    // The point proves a zero much faster than its coordinates do.
    let mut row: Sparse = p.clone();
    for j in 0.. {
        let (mut derivative, mut i): (Sparse, u32) = (row.clone(), 0);
        while i <= p.degree() && vanishes(&derivative, point)? {
            terms.remove(&[j, i]);
            (derivative, i) = (derivative.derivative(0), i + 1);
        }
        if i == 0 {
            break;
        }
        row = row.derivative(1);
    }
    let mirrored: Terms =
        terms.iter().map(|(&e, c)| (e, if e[1] % 2 == 1 { -c.clone() } else { c.clone() })).collect();
    let side = |terms: &Terms, is_right: bool| {
        expand(terms, &Half { is_right, ramification: 1, series: Vec::new() })
    };
    Ok(side(&terms, true)?.into_iter().chain(side(&mirrored, false)?.into_iter().rev()).collect())
}

/// With `c` added to one variable.
fn shifted(terms: &Terms, axis: usize, c: &Real) -> Terms {
    let mut powers: Vec<Real> = vec![Real::from(1)];
    let mut sums = Terms::new();
    for (&exponents, coefficient) in terms {
        let n: u32 = exponents[axis];
        while powers.len() <= n as usize {
            powers.push(&powers[powers.len() - 1] * c);
        }
        for m in 0..=n {
            let mut key: [u32; 2] = exponents;
            key[axis] = m;
            let term: Real = Real::from(Integer::from(Integer::binomial_u(n, m)))
                * coefficient
                * &powers[(n - m) as usize];
            sums.entry(key).and_modify(|sum| *sum = &*sum + &term).or_insert(term);
        }
    }
    sums
}

/// The halves that start as `known` does, from the bottom up. In `terms`, a is the root of the distance by
/// the ramification, and b is the rest of the series over its last known power.
fn expand(terms: &Terms, known: &Half) -> Result<Vec<Half>> {
    // The first term of each power of b, up to the first one without a.
    let mut firsts: Vec<([u32; 2], &Real)> = Vec::new();
    for (&[j, i], c) in terms {
        if firsts.last().is_none_or(|&([last, least], _)| last < j && least > 0) && c.sign()?.is_ne() {
            firsts.push(([j, i], c));
        }
    }
    let (mut below, mut above): (Vec<Half>, Vec<Half>) = Default::default();
    while let Some((([j, i], top), rest @ [_, ..])) = firsts.split_last() {
        let slope = |([k, l], _): &([u32; 2], &Real)| Rational::from((i64::from(*l) - i64::from(*i), j - k));
        let least: Rational = rest.iter().map(slope).min().expect("there is a term");
        let end: usize = rest.iter().position(|term| slope(term) == least).expect("the least is among them");
        let mut edge: Vec<Real> = vec![Real::from(0); (j - rest[end].0[0]) as usize + 1];
        for ([k, _], c) in rest.iter().filter(|term| slope(term) == least).chain([&([*j, *i], *top)]) {
            edge[(k - rest[end].0[0]) as usize] = (*c).clone();
        }
        let [p, q]: [u32; 2] =
            [least.numer(), least.denom()].map(|n| n.to_u32().expect("the slope is positive"));
        let mut positive: Vec<Half> = Vec::new();
        for (c, is_simple) in roots(&edge)? {
            let mut half: Half = known.clone();
            let last: Rational = known.series.last().map_or(0.into(), |(e, _)| e.clone());
            half.series.push((last + Rational::from(&least / known.ramification), c.clone()));
            half.ramification *= q;
            let list: &mut Vec<Half> = if c.sign()?.is_lt() { &mut below } else { &mut positive };
            if is_simple {
                list.push(half);
                continue;
            }
            // a becomes a^q, and b becomes a^p (c + b). The terms that this leaves out are zero.
            let scaled = terms.iter().filter_map(|(&[k, l], c)| {
                Some(([k, (q * l + p * k).checked_sub(q * i + p * j)?], c.clone()))
            });
            list.append(&mut expand(&shifted(&scaled.collect(), 0, &c), &half)?);
        }
        above.splice(..0, positive);
        firsts.truncate(end + 1);
    }
    // If b is a factor, the series ends.
    below.extend((firsts[0].0[0] > 0).then(|| known.clone()));
    below.append(&mut above);
    Ok(below)
}

/// The real roots in ascending order, each with whether it is simple.
fn roots(coefficients: &[Real]) -> Result<Vec<(Real, bool)>> {
    if let [constant, slope] = coefficients {
        return Ok(vec![(-constant.checked_div(slope)?, true)]);
    }
    let mut roots: Vec<(Real, bool)> = Vec::new();
    loop {
        let root: Real = match Real::root_of_reals(coefficients, roots.len()) {
            Err(Error::RootIndex { .. }) => return Ok(roots),
            root => root?,
        };
        let terms = coefficients.iter().enumerate().skip(1);
        let slope: Real =
            terms.rfold(Real::from(0), |sum, (k, c)| sum * &root + Real::from(Integer::from(k)) * c);
        roots.push((root, slope.sign()?.is_ne()));
    }
}
