//! Folds: the zeros of f at which its derivatives along one or two axes vanish too. The sections of a box along these
//! axes have the same topology as long as they meet no fold. All here is for one equation without square roots.

use super::critical::may_lie_in;
use super::equations::{Equations, if_finite};
use super::grid::{Facet, Grid, Region, facets};
use crate::error::Result;
use crate::mpoly::{Exponents, MultiPolynomial, Sparse};
use crate::plane::curve::{PlaneCurve, PlanePoint};
use crate::system::{Completeness, Solution, SolveOptions};
use rug::Rational;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

/// The zeros of the discriminant along one axis. It holds each line on which f has a multiple root.
struct Shadow {
    discriminant: Sparse,
    /// The other axes.
    axes: Vec<usize>,
    /// At least one on each bounded component, if the shadow is in a plane.
    points: Vec<PlanePoint>,
}

/// Whether a polynomial in the coordinate along `axis` alone has a root in `side`.
fn has_root(p: &Sparse, axis: usize, side: &(Rational, Rational)) -> Result<bool> {
    Ok(p.is_zero() || !p.to_univariate(axis).real_roots_in(&side.0, &side.1)?.is_empty())
}

impl Shadow {
    /// `None` if f does not depend on the axis, or the work is past a limit.
    fn new(set: &Equations, axis: usize) -> Result<Option<Self>> {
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
    fn misses(&self, set: &Equations, region: &Region) -> Result<bool> {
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

pub struct Folds<'a> {
    set: &'a Equations,
    grid: &'a Grid,
    shadows: HashMap<usize, Option<Shadow>>,
    /// For the sections that lack one axis: all real folds, if they are finitely many.
    points: HashMap<Vec<usize>, Option<Vec<Solution>>>,
}

impl<'a> Folds<'a> {
    pub fn new(set: &'a Equations, grid: &'a Grid) -> Self {
        Self { set, grid, shadows: HashMap::new(), points: HashMap::new() }
    }

    /// True only if `region` has no fold along these `axes`.
    pub fn miss(&mut self, axes: &[usize], region: &Region) -> Result<bool> {
        if let &[axis] = axes {
            let shadow: &Option<Shadow> = match self.shadows.entry(axis) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(slot) => slot.insert(Shadow::new(self.set, axis)?),
            };
            if shadow.as_ref().map_or(Ok(false), |shadow| shadow.misses(self.set, region))? {
                return Ok(true);
            }
        }
        if axes.len() + 1 < self.set.dimension {
            return Ok(false);
        }
        if !self.points.contains_key(axes) {
            let equations: Vec<Sparse> =
                [self.set.polynomials.clone(), self.set.minors(&self.set.polynomials, axes)?].concat();
            let found =
                self.set.solve(equations, &SolveOptions { prove: true, ..SolveOptions::default() })?;
            let all =
                found.filter(|found| found.complete == Completeness::Proved).map(|found| found.solutions);
            self.points.insert(axes.into(), all);
        }
        let Some(points) = &self.points[axes] else { return Ok(false) };
        points
            .iter()
            .try_fold(true, |all, point| Ok(all && !may_lie_in(point, region, self.grid.bits_of(region))?))
    }

    /// True only if f has a zero in the lowest section of `region` along these `axes`. In a plane, it looks for one
    /// with a tangent along an axis, which each closed curve has.
    pub fn section_has_zero(&self, axes: &[usize], region: &Region) -> Result<bool> {
        let section: Facet = [0, 1, 2].map(|k| (!axes.contains(&k)).then_some(false));
        let f: Sparse = self.set.restrict(&self.set.polynomials[0], region, section)?;
        let &[u, v] = axes else { return has_root(&f, axes[0], &region[axes[0]]) };
        let f: Sparse = f.map_monomials(2, |e| -> Exponents { Exponents::from_slice(&[e[u], e[v]]) });
        let plane = Equations { dimension: 2, radicands: Vec::new(), polynomials: Vec::new() };
        let options = SolveOptions {
            bounds: Some(vec![region[u].clone(), region[v].clone()]),
            ..SolveOptions::default()
        };
        Ok(plane.solve(vec![f.derivative(1), f], &options)?.is_some_and(|found| !found.solutions.is_empty()))
    }
}
