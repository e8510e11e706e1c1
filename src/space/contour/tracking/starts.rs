//! A point on each component of the space curve over the box: corollary 8 of the paper.
//!
//! A component reaches a side of the box, or it is closed and has a point with the least x. There the tangent
//! has no part along x, so R = P_y Q_z - P_z Q_y vanishes. On a contour R is P_y P_zz, and each factor is
//! solved for itself. The two charts make z unbounded.

use super::Tracking;
use super::solver::{Bounds, Equations, Special};
use crate::arith::{Interval, Wide};
use crate::error::Result;
use crate::mpoly::Sparse;
use crate::space::contour::statement::on_side;
use crate::space::track::{
    Chart, Curve, Implicit, Rectangle, Side, Sides, Slab, Span, is_inside, restricted, sift,
};
use crate::system::Root;
use rug::Rational;

/// The z at which the charts meet. No point with short coordinates lies there.
const SEAM: (u32, u32) = (1_113_556_213, 1 << 30);
/// Once the box is cut into this many cells, the solver gets the rest as it is.
const MOST_CELLS: u32 = 4096;

/// The third equation of a system, beside P and Q.
#[derive(Clone, Copy)]
enum Condition {
    On(Side),
    /// The projection has a tangent along y.
    Turn,
    Cusp,
}

impl Tracking<'_> {
    pub(super) fn starts(&self) -> Result<Vec<Special>> {
        let cusps: Option<Condition> = self.scene.curve.is_contour.then_some(Condition::Cusp);
        self.points(Side::ALL.map(Condition::On).into_iter().chain(cusps).chain([Condition::Turn]))
    }

    /// Boxes of at most this width around the x-critical points. A contour has one at a cusp only if its
    /// tangent there is along y.
    pub fn critical_points(&self, width: &Rational) -> Result<Vec<Sides<2>>> {
        let mut boxes: Vec<Sides<2>> = Vec::new();
        for point in self.points([Condition::Turn].into_iter())? {
            point.root.narrowed(1 - Wide::from_rational(width).exponent())?;
            let [x, y, _]: Sides<3> = point.sides();
            boxes.push([x, y]);
        }
        boxes.sort();
        Ok(boxes)
    }

    fn points(&self, conditions: impl Iterator<Item = Condition>) -> Result<Vec<Special>> {
        let tasks: Vec<(Condition, Chart)> =
            conditions.flat_map(|condition| Chart::BOTH.map(|chart| (condition, chart))).collect();
        self.gather(&tasks, |&(condition, chart)| self.solutions(condition, chart))
    }

    fn solutions(&self, condition: Condition, chart: Chart) -> Result<Vec<Special>> {
        let [p, q]: [Sparse; 2] = self.scene.curve.equations(chart);
        let seam: Rational = if chart == Chart::Near { SEAM.into() } else { Rational::from(SEAM).recip() };
        let mut bounds: Bounds =
            self.scene.whole.iter().map(Span::ends).chain([(-seam.clone(), seam)]).collect();
        let mut fixed: Option<(usize, Rational)> = None;
        let (equations, irregular, on_border): (Vec<Sparse>, &str, &str) = match condition {
            Condition::On(side) => {
                bounds.remove(side.across());
                fixed = Some((side.across(), self.scene.whole[side.across()].at(side.end())));
                (
                    vec![on_side(&p, &self.scene.whole, side)?, on_side(&q, &self.scene.whole, side)?],
                    "the space curve does not cross a side of the box at an angle, or hardly,",
                    "the curve passes a corner of the box",
                )
            }
            Condition::Turn => {
                let r: Sparse = match self.scene.curve.is_contour {
                    true => p.derivative(1),
                    false => {
                        &p.derivative(1).checked_mul(&q.derivative(2))?
                            - &p.derivative(2).checked_mul(&q.derivative(1))?
                    }
                };
                (
                    vec![p, q, r],
                    "the space curve is singular or has a degenerate x-critical point, or nearly so,",
                    "an x-critical point lies on a side of the box",
                )
            }
            Condition::Cusp => {
                let slope: Sparse = q.derivative(2);
                (
                    vec![p, q, slope],
                    "the space curve is singular, or a line of sight has a higher contact than at an ordinary cusp, \
                     or nearly so,",
                    "a cusp lies on a side of the box",
                )
            }
        };
        let (equations, depth): (Equations, u32) = (Equations::new(equations), self.tracker.depth);
        let roots: Vec<Root> = equations.solve(std::slice::from_ref(&bounds), depth)?.or_else(|_| {
            equations.solve(&self.pieces(chart, &bounds[bounds.len() - 1], condition), depth)?.or_else(
                |piece| {
                    let mut place: Bounds = equations.irregular_place(piece)?;
                    if let Some((axis, value)) = &fixed {
                        place.insert(*axis, (value.clone(), value.clone()));
                    }
                    self.fail(irregular, &place)
                },
            )
        })?;
        let mut points: Vec<Special> = Vec::new();
        for root in roots {
            let mut point = Special { root, chart, fixed: fixed.clone() };
            if self.decide(&mut point, on_border, |point| is_inside(&point.unknowns(), &bounds))? {
                points.push(point);
            }
        }
        Ok(points)
    }

    /// Boxes in the unknowns of a system that cover the curve, and are each about as large as its features.
    /// The solver cuts all sides alike, so it needs them where the curve is far smaller than the box in some
    /// direction.
    fn pieces(&self, chart: Chart, z: &(Rational, Rational), condition: Condition) -> Vec<Bounds> {
        let (curve, whole): (&Curve, &Rectangle) = (&self.scene.curve, &self.scene.whole);
        let side: Option<Side> = if let Condition::On(side) = condition { Some(side) } else { None };
        let first = Slab::new(curve, whole, chart, Span::between(&z.0, &z.1));
        let mut pending: Vec<(Rectangle, Vec<Slab>, u32)> = vec![(whole.clone(), vec![first], 0)];
        let (mut pieces, mut cells): (Vec<Bounds>, u32) = (Vec::new(), 0);
        while let Some((rectangle, slabs, depth)) = pending.pop() {
            let sifted: Option<Vec<Slab>> =
                sift(curve, &rectangle, slabs.clone(), 16 * self.tracker.depth as usize);
            cells += 1;
            let is_last: bool = sifted.is_none() || depth >= self.tracker.depth || cells > MOST_CELLS;
            let slabs: Vec<Slab> = sifted.unwrap_or(slabs);
            if is_last || slabs.iter().all(|slab| slab.rows().is_regular()) {
                let plane = (0..2)
                    .filter(|&k| side.is_none_or(|side| side.along() == k))
                    .map(|k| rectangle[k].ends());
                pieces.extend(slabs.iter().map(|slab| plane.clone().chain([slab.z.ends()]).collect()));
                continue;
            }
            let bend = |axis: usize| -> f64 { slabs.iter().map(|slab| slab.rows().bend[axis]).sum() };
            let axis: usize = usize::from(bend(1) > bend(0));
            for part in [Interval { low: -1.0, high: 0.0 }, Interval { low: 0.0, high: 1.0 }] {
                if side.is_none_or(|side| side.along() == axis || side.end() == part.low + part.high) {
                    let (rectangle, slabs): (Rectangle, Vec<Slab>) =
                        restricted(&rectangle, &slabs, axis, part);
                    pending.push((rectangle, slabs, depth + 1));
                }
            }
        }
        pieces
    }
}
