//! Ranges of z that cover the curve over a rectangle.
//!
//! The slabs over one rectangle are kept in their order around the circle of z. They are closed, and may
//! touch. Only what is proved free of the curve is cut away, so the curve passes an end of a slab only where
//! the next one touches.

use super::expand::{Chart, Curve};
use super::model::{Both, Model};
use super::rows::{Row, Rows};
use super::span::{Rectangle, Span, on_grid};
use crate::arith::interrupt::poll;
use crate::arith::{Interval, power_of_two};
use rug::Rational;

/// The tolerance of a model lies between these. It is lower where the two surfaces meet at a small angle, and
/// where the model is nearly linear, so that the error hides neither the angle nor the curvature.
const TOLERANCE: f64 = power_of_two(-16);
const LEAST_TOLERANCE: f64 = power_of_two(-43);
const CURVATURE_SHARE: f64 = power_of_two(-8);
/// A slab is split if z bends it by more than this.
const MOST_BEND: f64 = 1.5;
/// Over more slabs than this, a rectangle is better made smaller.
const MOST_SLABS: usize = 16;
/// Where a slab is split: off the middle, since curves so often lie in the plane z = 0.
const CUT: f64 = 1.0 / 32.0;

#[derive(Clone, Debug)]
pub struct Slab<'a> {
    pub chart: Chart,
    pub z: Span,
    /// Whether another slab may touch each end.
    is_open: [bool; 2],
    pub(super) model: Model<'a>,
    /// Those of the model, once the slab is sifted.
    pub(super) rows: Rows,
}

impl<'a> Slab<'a> {
    pub fn new(curve: &'a Curve, rectangle: &Rectangle, chart: Chart, z: Span) -> Self {
        Self::within(curve, rectangle, chart, z, TOLERANCE / 16.0)
    }

    fn within(curve: &'a Curve, rectangle: &Rectangle, chart: Chart, z: Span, tolerance: f64) -> Self {
        Self {
            model: curve.expand(chart, rectangle, &z, tolerance),
            chart,
            z,
            is_open: [false; 2],
            rows: Rows::default(),
        }
    }

    /// The two that cover every z.
    pub fn all(curve: &'a Curve, rectangle: &Rectangle) -> Vec<Self> {
        let whole = Span { centre: Rational::new(), radius: 1.into() };
        Chart::BOTH
            .map(|chart| Self { is_open: [true; 2], ..Self::new(curve, rectangle, chart, whole.clone()) })
            .into()
    }

    /// Moves to a part of one side. Of a side of the rectangle, the caller keeps track.
    pub fn restrict(&mut self, axis: usize, part: Interval) {
        self.model.restrict(axis, part);
        if axis == 2 {
            self.z = self.z.part(part);
        }
    }

    /// Brings the rows up to date, on a new model if the old one is worn.
    pub fn linearize(&mut self, curve: &'a Curve, rectangle: &Rectangle) -> &Rows {
        let [x, y, z]: [Both; 3] = self.model.gradient();
        let cross = |a: Both, b: Both| -> f64 { (a[0] * b[1] - a[1] * b[0]).abs() };
        let length = |k: usize| -> f64 { x[k].abs() + y[k].abs() + z[k].abs() };
        let sine: f64 =
            (cross(x, y) + cross(y, z) + cross(z, x)) / (length(0) * length(1) + f64::MIN_POSITIVE);
        let curved =
            |k: usize| -> f64 { 1.0 - (self.model.terms[0][k].abs() + length(k)) / self.model.norm[k] };
        let share: f64 = TOLERANCE.min(CURVATURE_SHARE * curved(0).min(curved(1)));
        self.model.tolerance = (share * sine.min(1.0)).max(LEAST_TOLERANCE);
        if self.model.is_worn() {
            self.model = curve.expand(self.chart, rectangle, &self.z, self.model.tolerance);
        }
        self.rows = Rows::new(&self.model);
        &self.rows
    }

    pub fn rows(&self) -> &Rows {
        &self.rows
    }

    /// The derivative of Q along the coordinate of the chart.
    pub fn slope_of_q(&self) -> Row {
        self.model.slope_of_q()
    }

    /// An estimate of the time that a visit takes, in nanoseconds.
    pub fn work(&self) -> u64 {
        1000 + 10 * self.model.terms.len() as u64
    }

    fn touches(&self, next: &Self) -> bool {
        if self.chart == next.chart {
            self.z.high() == next.z.low()
        } else {
            self.z.high() * next.z.low() == -1
        }
    }
}

/// A part of a rectangle along one axis, and the slabs over it.
pub fn restricted<'a>(
    rectangle: &Rectangle,
    slabs: &[Slab<'a>],
    axis: usize,
    part: Interval,
) -> (Rectangle, Vec<Slab<'a>>) {
    let (mut rectangle, mut slabs): (Rectangle, Vec<Slab>) = (rectangle.clone(), slabs.to_vec());
    rectangle[axis] = rectangle[axis].part(part);
    slabs.iter_mut().for_each(|slab| slab.restrict(axis, part));
    (rectangle, slabs)
}

/// A part of a slab around the range of the curve. The margin keeps the curve off its new ends.
pub(super) fn with_margin(range: Interval) -> Interval {
    let margin: f64 = range.width() / 16.0 + 1.0 / 128.0;
    on_grid(Interval { low: range.low - margin, high: range.high + margin }, 6)
}

/// Discards, shrinks and splits slabs until the rectangle has more to do with what is left than z has. `None`
/// if that takes more than `most` steps.
pub fn sift<'a>(
    curve: &'a Curve,
    rectangle: &Rectangle,
    mut slabs: Vec<Slab<'a>>,
    most: usize,
) -> Option<Vec<Slab<'a>>> {
    let mut kept: Vec<Slab> = Vec::new();
    let mut steps: usize = most + slabs.len();
    slabs.reverse();
    while let Some(mut slab) = slabs.pop() {
        poll();
        steps = steps.checked_sub(1)?;
        if slab.model.is_excluded() {
            continue;
        }
        let Some(range) = slab.linearize(curve, rectangle).range(2) else { continue };
        let part: Interval = with_margin(range);
        let [x, y, z]: [f64; 3] = slab.rows.bend;
        let is_open: [bool; 2] = [slab.is_open[0] && part.low == -1.0, slab.is_open[1] && part.high == 1.0];
        // It also pays to part from a neighbour, and to get short enough to share a chart with one.
        let pays: bool = slab.rows.gain_from_z || is_open != slab.is_open || slab.z.radius.to_f64() > 0.125;
        if part.width() < 1.4 && pays {
            slab.is_open = is_open;
            slab.restrict(2, part);
            slabs.push(slab);
        } else if z > MOST_BEND && z > x.max(y) {
            let mut upper: Slab = slab.clone();
            upper.restrict(2, Interval { low: CUT, high: 1.0 });
            slab.restrict(2, Interval { low: -1.0, high: CUT });
            (slab.is_open[1], upper.is_open[0]) = (true, true);
            slabs.extend([upper, slab]);
        } else {
            kept.push(slab);
        }
    }
    Some(kept)
}

/// Whether sifted slabs are regular, and few enough to try a picture of. If so, those that touched are
/// joined.
pub fn are_strands<'a>(curve: &'a Curve, rectangle: &Rectangle, slabs: &mut Vec<Slab<'a>>) -> bool {
    slabs.len() <= MOST_SLABS
        && slabs.iter().all(|slab| slab.rows.is_regular())
        && join_touching(curve, rectangle, slabs)
}

/// Replaces each run of sifted slabs that touch by one, so that the curve passes no end of a slab. Returns
/// false, and leaves a run as it is, unless that one fits a chart and is regular.
fn join_touching<'a>(curve: &'a Curve, rectangle: &Rectangle, slabs: &mut Vec<Slab<'a>>) -> bool {
    let count: usize = slabs.len();
    let mut touches: Vec<bool> =
        (0..count).map(|i| count > 1 && slabs[i].touches(&slabs[(i + 1) % count])).collect();
    let Some(last) = touches.iter().rposition(|&touches| !touches) else { return count == 0 };
    slabs.rotate_left(last + 1);
    touches.rotate_left(last + 1);
    for (start, length) in touches.split_inclusive(|&touches| !touches).map(<[bool]>::len).enumerate() {
        if length > 1 {
            let run: &[Slab] = &slabs[start..start + length];
            let Some((chart, z)) = hull(run) else { return false };
            let tolerance: f64 = run.iter().map(|slab| slab.model.tolerance).fold(TOLERANCE, f64::min);
            let mut joined: Slab = Slab::within(curve, rectangle, chart, z, tolerance);
            if !joined.linearize(curve, rectangle).is_regular() {
                return false;
            }
            slabs.splice(start..start + length, [joined]);
        }
    }
    true
}

/// The range of a run, in the chart in which it lies nearer to zero.
fn hull(run: &[Slab]) -> Option<(Chart, Span)> {
    let (first, last): (&Slab, &Slab) = (run.first()?, run.last()?);
    let in_chart = |chart: Chart| -> Option<(Chart, Span)> {
        let end = |slab: &Slab, z: Rational| -> Rational { if slab.chart == chart { z } else { -z.recip() } };
        run.iter()
            .all(|slab| slab.chart == chart || !slab.z.holds_zero())
            .then(|| (chart, Span::between(&end(first, first.z.low()), &end(last, last.z.high()))))
    };
    Chart::BOTH.into_iter().filter_map(in_chart).min_by(|a, b| a.1.centre.cmp_abs(&b.1.centre))
}
