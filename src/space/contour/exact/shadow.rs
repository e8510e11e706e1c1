//! The resultants of P and Q, in the coordinates u and v in which the box is |v| <= 1, |u - k v| <= 1.

use super::germ::vanishes;
use crate::algebraic::Algebraic;
use crate::arith::{Bounds, Dyadic, Interval, Wide};
use crate::error::Result;
use crate::limits;
use crate::mpoly::{MultiPolynomial, Sparse};
use crate::plane::curve::{PlaneCurve, PlanePoint};
use crate::real::Real;
use crate::space::contour::Sides;
use crate::space::contour::statement::{View, coefficient, fixed};
use crate::space::track::Rectangle;
use rug::{Integer, Rational};

#[derive(Debug)]
pub struct Shadow {
    whole: Rectangle,
    /// k, which is at least 2.
    pub(super) shear: i32,
    /// P and Q in u, v and z.
    pair: [Sparse; 2],
    /// Coprime and square-free. Every arc of the projection is on one of them.
    pub(super) factors: Vec<Sparse>,
    /// The square-free product of the resultant in z and the lines of the box.
    pub(super) body: Sparse,
    pub(super) curve: PlaneCurve,
    /// The square-free resultant in v, with z in the place of v, and its curve.
    pub(super) outline: Sparse,
    pub(super) profile: PlaneCurve,
    /// Where a surface folds at infinity.
    at_infinity: Sparse,
    is_surface: bool,
}

/// The curve of a polynomial that is not zero, in these two of its three variables.
pub fn plane_curve(p: &Sparse, [first, second]: [usize; 2]) -> Result<PlaneCurve> {
    PlaneCurve::new(&MultiPolynomial::new(p.map_monomials(2, |e| [e[first], e[second]][..].into()), 1.into()))
}

/// `p` with `constant + factor * line` in the place of a variable.
fn moved(
    p: &Sparse,
    variable: usize,
    constant: &Rational,
    factor: &Rational,
    line: &Sparse,
) -> Result<Sparse> {
    let [a, b, denominator]: [Integer; 3] = [
        factor.numer() * constant.denom(),
        constant.numer() * factor.denom(),
        factor.denom() * constant.denom(),
    ]
    .map(Integer::from);
    Ok(p.substitute(
        variable,
        &line.combine(&a, &Sparse::constant(3, 1), &b),
        &Sparse::constant(3, denominator),
    )?
    .primitive_part())
}

impl Shadow {
    /// `None` if the degree is too high.
    pub(in crate::space::contour) fn new(view: &View, whole: &Rectangle) -> Result<Option<Self>> {
        let [p, q]: [Sparse; 2] = view.pair();
        let resultant: Sparse = p.resultant(&q, 2)?;
        let reduced: Sparse = resultant.square_free_part()?;
        if u64::from(reduced.degree()) > limits::MAX_EXACT_CONTOUR_DEGREE {
            return Ok(None);
        }
        let [u, v]: [Sparse; 2] = [0, 1].map(|k| Sparse::variable(3, k));
        let slanted = |shear: i32| -> Sparse { u.combine(&1.into(), &v, &(-shear).into()) };
        let sheared = |p: &Sparse, shear: i32| -> Result<Sparse> {
            let p: Sparse = moved(p, 1, &whole[1].centre, &whole[1].radius, &v)?;
            moved(&p, 0, &whole[0].centre, &whole[0].radius, &slanted(shear))
        };
        // The terms of the highest degree vanish in finitely many directions.
        let mut shear: i32 = 2;
        while sheared(&reduced, shear)?.degree_in(1) < reduced.degree() {
            shear += 1;
        }
        let mut body: Sparse = sheared(&reduced, shear)?;
        for (line, end) in [&v, &slanted(shear)].into_iter().flat_map(|line| [(line, -1), (line, 1)]) {
            let side: Sparse = line - &Sparse::constant(3, end);
            if body.divide_exact(&side)?.is_none() {
                body = body.checked_mul(&side)?;
            }
        }
        let (image, at_infinity): (Sparse, Sparse) = match view.is_surface() {
            true => (
                resultant.primitive_part().divided_by(&coefficient(&p, p.degree_in(2)).primitive_part())?,
                view.at_infinity()?,
            ),
            false => (resultant, Sparse::constant(3, 1)),
        };
        let factors = image.square_free_factors()?.into_iter().map(|(factor, _)| sheared(&factor, shear));
        let pair: [Sparse; 2] = [sheared(&p, shear)?, sheared(&q, shear)?];
        let outline: Sparse = pair[0]
            .resultant(&pair[1], 1)?
            .square_free_part()?
            .map_monomials(3, |e| [e[0], e[2], 0][..].into());
        Ok(Some(Self {
            whole: whole.clone(),
            shear,
            factors: factors.collect::<Result<_>>()?,
            curve: plane_curve(&body, [0, 1])?,
            profile: plane_curve(&outline, [0, 1])?,
            outline,
            is_surface: view.is_surface(),
            at_infinity: sheared(&at_infinity, shear)?,
            pair,
            body,
        }))
    }

    pub(super) fn sheared(&self, point: &[Rational; 2]) -> [Rational; 2] {
        let [x, v]: [Rational; 2] =
            [0, 1].map(|k| Rational::from(&point[k] - &self.whole[k].centre) / &self.whole[k].radius);
        [x + Rational::from(&v * self.shear), v]
    }

    pub(super) fn upright(&self, u: &Rational, v: &Rational) -> [Rational; 2] {
        let local: [Rational; 2] = [u - Rational::from(v * self.shear), v.clone()];
        [0, 1].map(|k| Rational::from(&local[k] * &self.whole[k].radius) + &self.whole[k].centre)
    }

    /// A box in x and y around one in u and v.
    pub(super) fn upright_box(&self, [u, v]: &Sides<2>) -> Sides<2> {
        let ([left, top], [right, bottom]): ([Rational; 2], [Rational; 2]) =
            (self.upright(&u.0, &v.1), self.upright(&u.1, &v.0));
        [(left, right), (bottom, top)]
    }

    /// With sides of at most 2^-b for this b, a box in u and v is within these widths in x and y.
    pub(super) fn bits_for(&self, widths: &[Rational; 2]) -> i64 {
        let bits = |k: usize| -> i64 {
            Wide::from_rational(&(Rational::from(&self.whole[k].radius * (self.shear + 1)) / &widths[k]))
                .exponent()
                + 2
        };
        bits(0).max(bits(1)).max(0)
    }

    /// The v and z of the points of the space curve over a `u` that is no event.
    fn section(&self, u: &Rational) -> Result<Vec<(PlanePoint, u32)>> {
        let [p, q]: [Sparse; 2] = [fixed(&self.pair[0], 0, u)?, fixed(&self.pair[1], 0, u)?];
        match p.is_constant() || q.is_constant() {
            true => Ok(Vec::new()),
            false => plane_curve(&p, [1, 2])?.intersections(&plane_curve(&q, [1, 2])?),
        }
    }

    /// The arcs of the profile on which the points over such a `u` and a height lie.
    pub(super) fn lifts(&self, u: &Rational, v: &Algebraic) -> Result<Vec<usize>> {
        let depths: Vec<PlanePoint> = self.profile.points_over(&PlanePoint::new(&u.clone().into(), v))?;
        let mut lifts: Vec<usize> = Vec::new();
        for (point, _) in self.section(u)? {
            if point.compare_coordinate(&PlanePoint::new(v, v), 0)?.is_eq() {
                for (lift, depth) in depths.iter().enumerate() {
                    lifts.extend(point.compare_coordinate(depth, 1)?.is_eq().then_some(lift));
                }
            }
        }
        Ok(lifts)
    }

    /// Whether each of these heights over such a `u` is the image of a real point.
    pub(super) fn are_images(&self, u: &Rational, heights: &[Algebraic]) -> Result<Vec<bool>> {
        let points: Vec<(PlanePoint, u32)> = self.section(u)?;
        let mut are_images: Vec<bool> = Vec::new();
        for v in heights {
            let level = PlanePoint::new(v, v);
            let mut is_image: bool = fixed(&self.at_infinity, 0, u)?.to_univariate(1).vanishes_at(v);
            for (point, _) in &points {
                is_image = is_image || point.compare_coordinate(&level, 0)?.is_eq();
            }
            are_images.push(is_image);
        }
        Ok(are_images)
    }

    /// Whether a real point of the space curve lies over `point`. Its z is on the profile, unless every z
    /// will do, or a surface folds at infinity.
    pub(super) fn is_image(&self, point: &PlanePoint) -> Result<bool> {
        let (p, top): (&Sparse, u32) = (&self.pair[0], self.pair[0].degree_in(2));
        if self.is_surface
            && vanishes(&coefficient(p, top), point)?
            && vanishes(&coefficient(p, top - 1), point)?
        {
            return Ok(true);
        }
        for depth in self.profile.points_over(point)? {
            if self.is_on_space_curve(point, &depth)? {
                return Ok(true);
            }
        }
        self.has_line_over(point)
    }

    pub(super) fn has_line_over(&self, point: &PlanePoint) -> Result<bool> {
        for part in self.pair.iter().flat_map(|p| p.coefficients_in(2).into_values()) {
            if !vanishes(&part, point)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// For a point in u and v, and one whose second coordinate is z.
    pub(super) fn is_on_space_curve(&self, point: &PlanePoint, depth: &PlanePoint) -> Result<bool> {
        let rough = |point: &PlanePoint, k: usize| -> Result<Interval> {
            let (low, high): (Rational, Rational) = point.approximate_absolute(k, 60)?;
            Ok(Interval::from(&Bounds::of_rationals(&low, &high, -64)))
        };
        let sides: [Interval; 3] = [rough(point, 0)?, rough(point, 1)?, rough(depth, 1)?];
        let enclosed = |c: &Integer| Interval::from(&Bounds::point(Dyadic::new(c, 0)));
        if !self.pair.iter().all(|p| value(p, &sides, enclosed).holds_zero()) {
            return Ok(false);
        }
        let exact: [Real; 3] =
            [point.coordinate(0)?, point.coordinate(1)?, depth.coordinate(1)?].map(Real::from);
        let is_zero =
            |p: &Sparse| -> Result<bool> { Ok(value(p, &exact, |c| Real::from(c.clone())).sign()?.is_eq()) };
        Ok(is_zero(&self.pair[0])? && is_zero(&self.pair[1])?)
    }
}

fn value<T>(p: &Sparse, point: &[T; 3], number: impl Fn(&Integer) -> T) -> T
where
    T: Clone + std::ops::Add<Output = T> + std::ops::Mul<Output = T>,
{
    p.terms().fold(number(&Integer::ZERO), |sum, (exponents, c)| {
        let factors =
            std::iter::zip(point, exponents).flat_map(|(x, &e)| std::iter::repeat_n(x.clone(), e as usize));
        sum + factors.fold(number(c), T::mul)
    })
}
