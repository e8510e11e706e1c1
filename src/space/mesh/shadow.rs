//! Where a line along an axis may be tangent to a surface or a plane curve, or pass through a singular point.

use super::equations::{Equations, if_finite};
use super::grid::{Facet, Region, facets};
use crate::error::Result;
use crate::mpoly::{Exponents, MultiPolynomial, Sparse};
use crate::plane::curve::{PlaneCurve, PlanePoint};
use rug::Rational;

/// The zeros of the discriminant along one axis. It holds each line on which f has a multiple root.
pub struct Shadow {
    discriminant: Sparse,
    /// The other axes.
    axes: Vec<usize>,
    /// At least one on each bounded component, if the shadow is in a plane.
    points: Vec<PlanePoint>,
}

/// Whether a polynomial in the coordinate along `axis` alone has a root in `side`.
pub fn has_root(p: &Sparse, axis: usize, side: &(Rational, Rational)) -> Result<bool> {
    Ok(p.is_zero() || !p.to_univariate(axis).real_roots_in(&side.0, &side.1)?.is_empty())
}

impl Shadow {
    /// For one equation without square roots. `None` if it does not depend on the axis, or the work is past a limit.
    pub fn new(set: &Equations, axis: usize) -> Result<Option<Self>> {
        let f: &Sparse = &set.polynomials[0];
        let axes: Vec<usize> = (0..set.dimension).filter(|&k| k != axis).collect();
        let find = || -> Result<Self> {
            let discriminant: Sparse = f.resultant(&f.derivative(axis), axis)?.square_free_part()?;
            let mut points: Vec<PlanePoint> = Vec::new();
            if axes.len() == 2 && !discriminant.is_constant() {
                let flat: Sparse =
                    discriminant.map_monomials(2, |e| -> Exponents { axes.iter().map(|&k| e[k]).collect() });
                let curve = PlaneCurve::new(&MultiPolynomial::new(flat, 1.into()))?;
                points.extend(
                    curve.events()?.iter().flat_map(|event| &event.points).map(|at| at.point.clone()),
                );
            }
            Ok(Self { discriminant, axes: axes.clone(), points })
        };
        if f.degree_in(axis) == 0 { Ok(None) } else { if_finite(find()) }
    }

    /// Whether it misses the closed `region`. If not, it has a point on an edge, or a whole component inside.
    pub fn misses(&self, set: &Equations, region: &Region) -> Result<bool> {
        let is_edge = |facet: &Facet| self.axes.iter().filter(|&&k| facet[k].is_none()).count() == 1;
        let is_along_the_axis = |facet: &Facet| (0..3).all(|k| self.axes.contains(&k) || facet[k].is_none());
        for edge in facets(set.dimension).into_iter().filter(is_edge).filter(is_along_the_axis) {
            let along: usize = self.axes[usize::from(edge[self.axes[0]].is_some())];
            if has_root(&set.restrict(&self.discriminant, region, edge)?, along, &region[along])? {
                return Ok(false);
            }
        }
        for point in &self.points {
            let meets = |(side, &k): (&(f64, f64), &usize)| region[k].0 <= side.1 && region[k].1 >= side.0;
            if point.enclosure().iter().zip(&self.axes).all(meets) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
