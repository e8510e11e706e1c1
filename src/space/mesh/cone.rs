//! The proof that the set is a cone in a cell around a special point p.
//!
//! Each other point of the cell is p + r (q - p), for one r in (0, 1] and one q on a face of the cell, of any
//! dimension, that does not hold p. That cuts the cell into pyramids, triangles and rays.
//!
//! **Theorem.** Suppose that on each of these pieces, at each point of the set, the derivatives of the equations
//! along the piece's face have full rank. Then the set in the cell is isotopic to the cone from p over its part
//! on the boundary.
//!
//! *Proof.* The pieces and their parts in the set are a Whitney stratification, on each stratum of which r is a
//! submersion, and r is proper. By Thom's first isotopy lemma it is a trivial fibration. ∎
//!
//! The condition is checked on f(p + r (q - p)) / r^m, where m is the exact order of f at p, by subdivision
//! for r from 0 to 1. In a small enough cell, that succeeds at nodes and all other ordinary multiple points.
//! Where it fails even at r = 0, as at a cusp, exact algebra proves that p is the only `critical` point of the cell.
//!
//! A part of the set that lies in the boundary of the box is a stratum as it is: a face or an edge of the box, or a
//! branch of a curve in a face. The pyramids are checked with their boundaries, which covers such a branch.

use super::arc;
use super::critical::{Critical, Outcome};
use super::equations::Equations;
use super::expand::{Expander, Models};
use super::grid::{Facet, Grid, Region, WHOLE, end_of, facets, width_of};
use super::model::{Layout, Model, Monomial, Outline, ROUNDING, powers};
use super::special::Special;
use crate::arith::power_of_two;
use crate::error::Result;
use crate::mpoly::Sparse;
use crate::system::Solution;
use rug::Rational;

/// The subdivision of one piece gives up past this depth, or this many boxes.
const MOST_DEPTH: u32 = 40;
const MOST_BOXES: u32 = 3000;

/// The equations on a face of the box that holds p, with their orders at p.
struct Germ {
    traces: Vec<Sparse>,
    expander: Expander,
    orders: Vec<u8>,
}

pub struct Cone<'a> {
    set: &'a Equations,
    point: &'a Special,
    germs: Vec<(Facet, Germ)>,
}

/// The order of `p` at a point. It is known to be at least `least`, which spares costly proofs of zeros.
fn order(p: &Sparse, axes: &[usize], point: &Solution, least: u8) -> Result<u8> {
    let (mut derivatives, mut order): (Vec<(usize, Sparse)>, u8) = (vec![(0, p.clone())], 0);
    while order < least
        || point.is_zero_of(&derivatives.iter().map(|d| d.1.clone()).collect::<Vec<Sparse>>())?
    {
        let next = |(first, p): (usize, Sparse)| (first..axes.len()).map(move |k| (k, p.derivative(axes[k])));
        (derivatives, order) =
            (derivatives.into_iter().flat_map(next).filter(|d| !d.1.is_zero()).collect(), order + 1);
    }
    Ok(order)
}

impl Germ {
    /// `is_singular` says that the minors of the traces are known to vanish at the point.
    fn new(
        set: &Equations,
        traces: Vec<Sparse>,
        axes: &[usize],
        point: &Solution,
        is_singular: bool,
    ) -> Result<Self> {
        // The traces of a space curve on a face may have lost the factor that vanishes at the point.
        let least: u8 = match set.codimension() {
            1 => 1 + u8::from(is_singular),
            _ => u8::from(axes.len() != 2),
        };
        let mut orders: Vec<u8> =
            traces.iter().map(|p| order(p, axes, point, least)).collect::<Result<_>>()?;
        let mut tested: Vec<Sparse> = traces.clone();
        if let ([f, g], [1, 1]) = (&traces[..], &orders[..])
            && (is_singular || point.is_zero_of(&set.minors(&traces, axes)?)?)
        {
            // Two surfaces that are tangent. f' g - g' f vanishes on their curve, to a higher order at p, and
            // on that curve its minors with f are multiples of those of g.
            for &axis in axes {
                let other: Sparse = set.determinant([&f.derivative(axis), f], [&g.derivative(axis), g])?;
                if !other.is_zero() && !point.is_zero_of(&[f.derivative(axis)])? {
                    (orders[1], tested[1]) = (order(&other, axes, point, 2)?, other);
                    break;
                }
            }
        }
        Ok(Self { expander: set.expander(&tested), traces, orders })
    }
}

/// Whether the rank is full at every zero of models in r and two coordinates of a face. `is_square` says that
/// there are as many as the codimension; more or fewer must have no common zero.
fn has_full_rank(layout: &Layout, models: Models, is_square: bool) -> bool {
    let mut stack: Vec<(Models, u32)> = vec![(models, 0)];
    for _ in 0..MOST_BOXES {
        let Some((mut models, depth)) = stack.pop() else { return true };
        if let [f, g] = &mut models[..] {
            *g = g.reduced_by(f);
        }
        let outlines: Vec<Outline> = models.iter().map(|model| model.outline(layout)).collect();
        let is_settled: bool = match &outlines[..] {
            [f] => is_square && (f.is_monotone(1) || f.is_monotone(2)),
            [f, g] => {
                is_square && arc::is_monotone(f, g, 0) || arc::is_excluded(layout, &models[0], &models[1])
            }
            _ => false,
        };
        if is_settled || outlines.iter().any(|f| f.sign().is_some()) {
            continue;
        }
        if depth == MOST_DEPTH {
            return false;
        }
        let weight = |k: usize| -> f64 {
            outlines.iter().map(|f| (0.25 * f.linear[k].abs() + f.slope_spread(k)) / (f.norm + f.slack)).sum()
        };
        let axis: usize = (0..3).max_by(|&a, &b| weight(a).total_cmp(&weight(b))).unwrap_or(0);
        let lower: Models = models.iter_mut().map(|model| model.halve(layout, axis)).collect();
        stack.extend([(models, depth + 1), (lower, depth + 1)]);
    }
    false
}

impl<'a> Cone<'a> {
    /// For the set that `polynomials` define near the point.
    pub fn new(set: &'a Equations, grid: &Grid, point: &'a Special, polynomials: &[Sparse]) -> Result<Self> {
        let mut germs: Vec<(Facet, Germ)> = Vec::new();
        for facet in facets(set.dimension) {
            let axes: Vec<usize> = set.free_axes(facet);
            if !axes.is_empty() && (0..3).all(|k| facet[k].is_none() || facet[k] == point.facet[k]) {
                let traces: Vec<Sparse> = set.traces(polynomials, &grid.bounds, facet)?;
                let is_singular: bool = point.is_singular && facet == WHOLE && set.polynomials.len() <= 2;
                germs.push((facet, Germ::new(set, traces, &axes, &point.solution, is_singular)?));
            }
        }
        Ok(Self { set, point, germs })
    }

    /// `centre` is off p by at most 2^-55 of each side of `cell`, and exact on a face of the box.
    pub fn examine(&self, cell: &Region, centre: &[Rational; 3], critical: &mut Critical) -> Result<Outcome> {
        let around: Region = around(cell, centre);
        let local = |k: usize, end: bool| (end_of(&cell[k], end).clone() - &centre[k]) / width_of(&cell[k]);
        let ends: Vec<[f64; 2]> =
            (0..self.set.dimension).map(|k| [false, true].map(|end| local(k, end).to_f64())).collect();
        let mut hard: Vec<(&Germ, Facet)> = Vec::new();
        for (own, germ) in self.germs.iter().filter(|(_, germ)| !germ.traces.is_empty()) {
            let models: Models = germ.expander.expand_each(&around);
            let is_square: bool = models.len() == self.set.codimension();
            let held = |face: &Facet| -> Facet {
                [0, 1, 2].map(|k| face[k].filter(|_| face[k] == self.point.facet[k]))
            };
            for face in
                facets(self.set.dimension).into_iter().filter(|face| held(face) == *own && face != own)
            {
                let (layout, chart): (Layout, Models) = self.blow_up(germ, &models, face, &ends);
                let passes = |half: f64| -> bool {
                    has_full_rank(
                        &layout,
                        chart.iter().map(|f| f.narrowed(&layout, 0, half, half)).collect(),
                        is_square,
                    )
                };
                if !passes(0.5) {
                    if passes(0.0) {
                        return Ok(Outcome::TooLarge);
                    }
                    hard.push((germ, face));
                }
            }
        }
        for (germ, face) in hard {
            match critical.is_regular(self.point, &germ.traces, cell, face)? {
                Outcome::Proved => {}
                other => return Ok(other),
            }
        }
        Ok(Outcome::Proved)
    }

    /// The models of f(p + r (q - p)) / r^m for q on `face`, in r and then the coordinates of q.
    fn blow_up(&self, germ: &Germ, models: &Models, face: Facet, ends: &[[f64; 2]]) -> (Layout, Models) {
        let (source, axes): (&Layout, Vec<usize>) = (&germ.expander.layout, self.set.free_axes(face));
        let image = |m: &Monomial, order: u8| -> Option<Monomial> {
            let along = |k: usize| -> u8 { axes.get(k).map_or(0, |&axis| m[axis]) };
            Some([m.iter().sum::<u8>().checked_sub(order)?, along(0), along(1)])
        };
        let layout = Layout::new(
            germ.orders
                .iter()
                .flat_map(|&order| source.monomials.iter().filter_map(move |m| image(m, order))),
        );
        let at = |k: usize| -> f64 { face[k].map_or(1.0, |end| ends[k][usize::from(end)]) };
        let factors: [Vec<f64>; 3] = [0, 1, 2].map(|k| powers(at(k), source.degree));
        let chart = |(model, &order): (&Model, &u8)| -> Model {
            let mut chart: Model = Model::zero(&layout);
            for (c, m) in model.coefficients.iter().zip(&source.monomials) {
                if let Some(target) = image(m, order) {
                    chart.coefficients[layout.place(target)] +=
                        (0..3).fold(*c, |c, k| c * factors[k][usize::from(m[k])]);
                }
            }
            // The move from the centre to p, the rounded ends, and the sums above.
            let steps: f64 = (8 * source.degree + source.monomials.len()) as f64;
            chart.error = 2.0 * model.error + steps * ROUNDING * model.norm();
            axes.iter().enumerate().fold(chart, |chart, (k, &axis)| {
                chart.narrowed(&layout, 1 + k, 0.5 * (ends[axis][0] + ends[axis][1]), 0.5 + power_of_two(-40))
            })
        };
        let charts: Models = models.iter().zip(&germ.orders).map(chart).collect();
        (layout, charts)
    }
}

/// The box that reaches as far from `centre` as `cell` is wide.
pub fn around(cell: &Region, centre: &[Rational; 3]) -> Region {
    [0, 1, 2].map(|k| (centre[k].clone() - width_of(&cell[k]), width_of(&cell[k]) + &centre[k]))
}
