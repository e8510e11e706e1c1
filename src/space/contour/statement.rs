//! A surface or a space curve as its user states it, and the direction in which it is seen.

use super::Sides;
use crate::error::{Error, Result};
use crate::limits;
use crate::mpoly::{MultiPolynomial, Sparse};
use crate::poly::Polynomial;
use crate::space::track::{Rectangle, Side};
use crate::text::{Reader, Statement, read_system};
use rug::{Integer, Rational};
use std::str::FromStr;
use std::sync::Arc;

/// A surface P = 0 or a space curve P = Q = 0, seen along the last of its three variables.
///
/// Its [`contour`](Self::contour) is the outline of the surface, or the projection of the curve.
#[derive(Clone, Debug)]
pub struct Projection(pub(crate) Arc<View>);

#[derive(Clone, Debug)]
pub(crate) struct View {
    /// As they were stated.
    stated: Vec<Sparse>,
    /// In the coordinates of the view, which is along the last one.
    pub(super) equations: Vec<Sparse>,
    names: Vec<String>,
    /// The variable that is dropped, and how much each of the others grows with it along a line of sight.
    depth: usize,
    slopes: [Rational; 2],
}

pub(super) fn refusal<T>(cause: impl Into<String>) -> Result<T> {
    Err(Error::InvalidArgument(cause.into()))
}

impl Projection {
    /// The surface `p` = 0. Fails if `p` is constant, has more than three variables or a degree past
    /// [`MAX_CONTOUR_DEGREE`](crate::limits::MAX_CONTOUR_DEGREE).
    pub fn of_surface(p: &MultiPolynomial) -> Result<Self> {
        Self::new(vec![numerator(p)?], Vec::new())
    }

    /// The curve `p` = `q` = 0. Fails as [`of_surface`](Self::of_surface) does.
    pub fn of_curve(p: &MultiPolynomial, q: &MultiPolynomial) -> Result<Self> {
        Self::new(vec![numerator(p)?, numerator(q)?], Vec::new())
    }

    fn new(stated: Vec<Sparse>, names: Vec<String>) -> Result<Self> {
        check_polynomials(&stated)?;
        Ok(Self(Arc::new(View {
            equations: stated.clone(),
            stated,
            names,
            depth: 2,
            slopes: Default::default(),
        })))
    }

    /// The same surface or curve, projected along `direction` onto the plane z = 0. For a direction within
    /// that plane it is the plane y = 0, and for one along x the plane x = 0. The two other variables are the
    /// plane's coordinates.
    pub fn along(&self, direction: &[Rational; 3]) -> Result<Self> {
        let Some(depth) = direction.iter().rposition(|part| part.cmp0().is_ne()) else {
            return refusal("the direction of view is zero");
        };
        let order: [usize; 3] = order(depth);
        let slopes: [Rational; 2] = [0, 1].map(|k| (&direction[order[k]] / &direction[depth]).into());
        let seen = |p: &Sparse| -> Result<Sparse> {
            let mut p: Sparse = p.map_monomials(3, |e| order.iter().map(|&k| e[k]).collect());
            for (k, slope) in slopes.iter().enumerate().filter(|(_, slope)| slope.cmp0().is_ne()) {
                let line: Sparse =
                    Sparse::variable(3, k).combine(slope.denom(), &Sparse::variable(3, 2), slope.numer());
                p = p.substitute(k, &line, &Sparse::constant(3, slope.denom()))?;
            }
            Ok(p.primitive_part())
        };
        let equations: Vec<Sparse> = self.0.stated.iter().map(seen).collect::<Result<_>>()?;
        Ok(Self(Arc::new(View { equations, depth, slopes, ..(*self.0).clone() })))
    }

    /// The names of the three variables, if it was read from a text; otherwise none.
    pub fn names(&self) -> &[String] {
        &self.0.names
    }
}

/// The variables that are the coordinates of a view along `depth`.
fn order(depth: usize) -> [usize; 3] {
    [[1, 2, 0], [0, 2, 1], [0, 1, 2]][depth]
}

fn numerator(p: &MultiPolynomial) -> Result<Sparse> {
    if p.variables() > 3 {
        return refusal(format!("a surface or a space curve needs three variables, not {}", p.variables()));
    }
    Ok(p.numerator(3).into_owned())
}

fn check_polynomials(polynomials: &[Sparse]) -> Result<()> {
    for p in polynomials {
        if p.is_zero() {
            return refusal("a polynomial is zero, so its equation holds in all of space");
        }
        if p.is_constant() {
            return refusal("a polynomial is constant, so its equation holds nowhere");
        }
        limits::check("the degree of a surface", p.degree().into(), limits::MAX_CONTOUR_DEGREE)?;
    }
    Ok(())
}

impl Reader {
    /// Reads a file's bytes: one equation for a surface, or two for a curve. The three variables are those of
    /// `names`, or else those in the text, ordered as for a [`System`](crate::System::read).
    pub fn projection(&mut self, text: &[u8], names: Option<&[&str]>) -> Result<Projection> {
        let Statement { names, radicands, constraints }: Statement = read_system(text, names, self)?;
        if constraints.iter().any(|(_, relation)| relation.is_some()) {
            return refusal("a contour takes equations only, and no inequality");
        }
        if !radicands.is_empty() {
            return refusal("a contour needs rational coefficients, without square roots");
        }
        let stated: Vec<Sparse> = constraints.into_iter().map(|(p, _)| p).collect();
        if !(1..=2).contains(&stated.len()) {
            return refusal(format!(
                "a surface has one equation and a space curve has two, but there are {}",
                stated.len()
            ));
        }
        check_polynomials(&stated)?;
        if names.len() != 3 {
            let hint: &str = if names.len() < 3 { "; name all three if one does not occur" } else { "" };
            return refusal(format!(
                "a surface or a space curve needs three variables, not {} ({}){hint}",
                names.len(),
                names.join(", ")
            ));
        }
        Projection::new(stated, names)
    }
}

/// As [`Reader::projection`], with the variables of the text.
impl FromStr for Projection {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Reader::default().projection(text.as_bytes(), None)
    }
}

/// A positive multiple of `p` with a number in the place of a variable.
pub(super) fn fixed(p: &Sparse, variable: usize, value: &Rational) -> Result<Sparse> {
    let constant = |n: &Integer| -> Sparse { Sparse::constant(p.variables(), n) };
    p.substitute(variable, &constant(value.numer()), &constant(value.denom()))
}

/// A positive multiple of `p` over the line of a side, in the coordinate along that and z.
pub(super) fn on_side(p: &Sparse, whole: &Rectangle, side: Side) -> Result<Sparse> {
    let p: Sparse = fixed(p, side.across(), &whole[side.across()].at(side.end()))?;
    Ok(p.map_monomials(2, |e| [e[side.along()], e[2]][..].into()))
}

/// A positive multiple of `p` on the line of sight through a point.
pub(super) fn over(p: &Sparse, point: &[Rational; 2]) -> Result<Polynomial> {
    let degrees: [usize; 3] = [0, 1, 2].map(|k| p.degree_in(k) as usize);
    let bits = |k: usize| -> u64 {
        u64::from(point[k].numer().significant_bits() + point[k].denom().significant_bits())
            * degrees[k] as u64
    };
    limits::check_expansion((p.bits() + bits(0) + bits(1)) * (degrees.iter().sum::<usize>() as u64 + 3))?;
    let [x, y]: [Vec<Integer>; 2] = [0, 1].map(|k| {
        let top: Integer = rug::ops::Pow::pow(point[k].denom(), degrees[k] as u32).into();
        let next = |power: &Integer| Some(Integer::from(power / point[k].denom()) * point[k].numer());
        std::iter::successors(Some(top), next).take(degrees[k] + 1).collect()
    });
    let mut coefficients: Vec<Integer> = vec![Integer::new(); degrees[2] + 1];
    let (mut last, mut weight): ([u32; 2], Integer) = ([u32::MAX; 2], Integer::new());
    for (e, c) in p.terms() {
        if last != e[..2] {
            (last, weight) = ([e[0], e[1]], (&x[e[0] as usize] * &y[e[1] as usize]).into());
        }
        coefficients[e[2] as usize] += c * &weight;
    }
    Ok(Polynomial::new(coefficients))
}

/// The coefficient of z^`power`.
pub(super) fn coefficient(p: &Sparse, power: u32) -> Sparse {
    p.coefficients_in(2).remove(&power).unwrap_or_else(|| Sparse::zero(3))
}

impl View {
    pub(super) fn is_surface(&self) -> bool {
        self.equations.len() == 1
    }

    /// P and Q.
    pub(super) fn pair(&self) -> [Sparse; 2] {
        let p: &Sparse = &self.equations[0];
        [p.clone(), self.equations.get(1).cloned().unwrap_or_else(|| p.derivative(2))]
    }

    /// Fails unless P and Q meet in a curve.
    pub(super) fn check(&self) -> Result<()> {
        let [p, q]: [Sparse; 2] = self.pair();
        if p.degree_in(2) == 0 && (self.is_surface() || q.degree_in(2) == 0) {
            return refusal(
                "no equation changes along the direction of view, so the set consists of lines of sight",
            );
        }
        match (p.gcd(&q)?.is_constant(), self.is_surface()) {
            (true, _) => Ok(()),
            (false, false) => refusal(
                "the two polynomials have a common factor, so they share a surface and not only a curve",
            ),
            (false, true) => refusal(
                "the polynomial and its derivative along the view have a common factor: a factor of it is repeated, or \
                 does not change along the direction of view",
            ),
        }
    }

    /// Its zeros are a curve at z = infinity, unless it is constant.
    pub(super) fn at_infinity(&self) -> Result<Sparse> {
        let p: &Sparse = &self.equations[0];
        let second: Sparse = match self.equations.get(1) {
            Some(q) => coefficient(q, q.degree_in(2)),
            None => coefficient(p, p.degree_in(2) - 1),
        };
        coefficient(p, p.degree_in(2)).gcd(&second)
    }

    /// For a surface, and a point off its contour.
    pub(super) fn sheets(&self, point: &[Rational; 2]) -> Result<usize> {
        let line: Polynomial = over(&self.equations[0], point)?;
        let at_infinity: bool = line.degree() < Some(self.equations[0].degree_in(2) as usize);
        Ok(line.real_roots()?.len() + usize::from(at_infinity))
    }

    /// How much wider a box can be in the stated variables than in the view's.
    pub(super) fn stretch(&self) -> Rational {
        self.slopes[0].clone().abs().max(self.slopes[1].clone().abs()) + 1
    }

    /// A box in the stated variables around one in the view's.
    pub(super) fn stated_box(&self, mut sides: Sides<3>) -> Sides<3> {
        for (k, slope) in self.slopes.iter().enumerate() {
            let [a, b]: [Rational; 2] = [&sides[2].0, &sides[2].1].map(|z| (z * slope).into());
            sides[k].0 += (&a).min(&b);
            sides[k].1 += a.max(b);
        }
        sides[self.depth..].rotate_right(1);
        sides
    }
}
