//! Where the curve passes the faces of a slab that stand on the sides of its rectangle.

use super::expand::Curve;
use super::model::Model;
use super::rows::{Row, Rows};
use super::slab::Slab;
use super::span::on_grid;
use crate::arith::Interval;

/// The parts of one face that are examined, before the rectangle is better split.
const MOST_PARTS: u32 = 64;
const CUT: f64 = 3.0 / 64.0;

/// A side of a rectangle. They are numbered counterclockwise, from the lower one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Side(pub usize);

impl Side {
    pub const ALL: [Self; 4] = [Self(0), Self(1), Self(2), Self(3)];

    /// The coordinate that changes along the side.
    pub fn along(self) -> usize {
        self.0 % 2
    }

    /// The one that does not.
    pub fn across(self) -> usize {
        1 - self.0 % 2
    }

    /// The local value of that one.
    pub fn end(self) -> f64 {
        [-1.0, 1.0, 1.0, -1.0][self.0]
    }

    /// The corner at which it starts.
    pub fn start(self) -> [f64; 2] {
        [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]][self.0]
    }

    /// 1 if counterclockwise is the way up along the side, and else -1.
    pub fn way(self) -> f64 {
        if self.0 < 2 { 1.0 } else { -1.0 }
    }
}

/// A point of the curve on a face.
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    pub side: Side,
    /// Holds its local coordinates.
    pub at: [Interval; 3],
    /// Whether Q rises along z there, if that is known.
    pub rises: Option<bool>,
}

/// A part of a face: its model, and what takes its own two coordinates to those of the slab.
#[derive(Clone)]
struct Part<'a> {
    model: Model<'a>,
    centre: [Interval; 3],
    radius: [Interval; 3],
    /// Whether it is known to hold exactly one point of the curve.
    is_proved: bool,
}

impl Part<'_> {
    fn outer(&self, axis: usize, inner: Interval) -> Interval {
        self.centre[axis] + self.radius[axis] * inner
    }

    fn restrict(&mut self, axis: usize, part: Interval) {
        self.model.restrict(axis, part);
        self.centre[axis] = self.outer(axis, Interval::point(part.middle()));
        self.radius[axis] = self.radius[axis] * Interval::point(part.width() / 2.0);
    }

    /// Shrinks to the ranges with a margin, where that is worth it.
    fn shrink(&mut self, ranges: [Interval; 2]) -> bool {
        // In a part that is any smaller, the error of the model would drown its derivatives.
        let Model { error, norm, layout, .. }: &Model = &self.model;
        let least: f64 = 16.0 * layout.most_degree * (error[0] / norm[0]).max(error[1] / norm[1]);
        let mut has_shrunk: bool = false;
        for (axis, range) in [0, 2].into_iter().zip(ranges) {
            let margin: f64 = range.width() / 8.0 + least.max(1.0 / 512.0);
            let part: Interval = on_grid(Interval { low: range.low - margin, high: range.high + margin }, 10);
            if part.width() < 1.4 {
                self.restrict(axis, part);
                has_shrunk = true;
            }
        }
        has_shrunk
    }
}

fn is_inside(range: Interval) -> bool {
    range.low > -1.0 && range.high < 1.0
}

impl<'a> Slab<'a> {
    /// Adds all points of the curve on a closed face. Each is a regular solution there, and off the edges of
    /// the face. `None` if that cannot be shown. They are enclosed within about `width` along the side, where
    /// that is cheap.
    pub fn crossings(
        &self,
        curve: &'a Curve,
        side: Side,
        width: f64,
        found: &mut Vec<Crossing>,
    ) -> Option<()> {
        if self.rows.all.iter().any(|row| row.avoids_face(side.across(), side.end())) {
            return Some(());
        }
        let model: Model = self.model.face(&curve.flat, side.across(), side.end());
        let mut parts: Vec<Part> = vec![Part {
            model,
            centre: [Interval::point(0.0); 3],
            radius: [Interval::point(1.0); 3],
            is_proved: false,
        }];
        let mut steps: u32 = MOST_PARTS;
        while let Some(mut part) = parts.pop() {
            steps = steps.checked_sub(1)?;
            if part.model.is_excluded() {
                continue;
            }
            let rows = Rows::new(&part.model);
            let (Some(along), Some(z)) = (rows.range(0), rows.range(2)) else { continue };
            // Two rows change sign between opposite edges, so by Miranda's theorem they have a common zero.
            // They are independent combinations of P and Q, and have only one.
            part.is_proved |=
                rows.is_graph_over(1) && is_inside(rows.all[2].zeros(0)) && is_inside(rows.all[0].zeros(2));
            let mut at: [Interval; 3] = [Interval::point(side.end()); 3];
            (at[side.along()], at[2]) = (part.outer(0, along), part.outer(2, z));
            let q: &Row = &rows.all[4];
            let rises: Option<bool> = q.is_monotone(2).then_some(q.linear[2] > 0.0);
            let is_tight: bool = at[side.along()].width() <= width && (rises.is_some() || !curve.is_contour);
            if !(part.is_proved && is_tight) && part.shrink([along, z]) {
                parts.push(part);
            } else if part.is_proved {
                is_inside(at[side.along()]).then_some(())?;
                found.push(Crossing { side, at, rises });
            } else {
                let axis: usize = if rows.bend[0] > rows.bend[2] { 0 } else { 2 };
                let mut upper: Part = part.clone();
                upper.restrict(axis, Interval { low: CUT, high: 1.0 });
                part.restrict(axis, Interval { low: -1.0, high: CUT });
                parts.extend([upper, part]);
            }
        }
        Some(())
    }
}
