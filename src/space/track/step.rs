//! One step of the tracker: a box that holds one arc of the curve, and a parallelotope around that arc.
//!
//! The test is an interval Newton step with one coordinate as its parameter, as in appendix A.2 of Imbach,
//! Moroz and Pouget. The parallelotope is where two rows may vanish.

use super::expand::{Chart, Curve};
use super::model::MARGIN;
use super::rows::{Row, Rows, solve};
use super::slab::Slab;
use super::span::{Sides, Span, on_grid, thin_part};
use crate::arith::{Interval, exponent_of, power_of_two};
use crate::error::Result;
use rug::Rational;

const WHOLE: Interval = Interval { low: -1.0, high: 1.0 };
/// No parallelotope is thicker than this part of its box, so that a zoom gains much.
const MOST_THICKNESS: f64 = 1.0 / 6.0;

/// A point of the curve that is known by a box around it, which can be narrowed.
pub trait Implicit {
    fn chart(&self) -> Chart;
    fn sides(&self) -> Sides<3>;
    fn tighten(&mut self, curve: &Curve) -> Result<()>;
}

#[derive(Clone, Debug)]
pub struct Step {
    pub chart: Chart,
    pub sides: [Span; 3],
    /// The arc has one point for each value of this coordinate.
    pub axis: usize,
    rows: [Row; 2],
}

/// The rows of a box.
pub(super) fn rows_on(curve: &Curve, chart: Chart, [x, y, z]: &[Span; 3]) -> Rows {
    let rectangle: [Span; 2] = [x.clone(), y.clone()];
    Slab::new(curve, &rectangle, chart, z.clone()).linearize(curve, &rectangle).clone()
}

impl Step {
    /// `None` unless the curve in the box is one arc between the two faces across the axis.
    ///
    /// For each value of that coordinate, two rows change sign between opposite edges. So they have a common
    /// zero by Miranda's theorem, and only one if the curve is a graph.
    pub(super) fn proved(chart: Chart, sides: [Span; 3], axis: usize, rows: &Rows) -> Option<Self> {
        let (u, v): (usize, usize) = ((axis + 1) % 3, (axis + 2) % 3);
        let is_inside = |row: &Row, own: usize| -> bool {
            row.zeros(own).size() < 1.0 && row.rest < MOST_THICKNESS * row.linear[own].abs()
        };
        (rows.is_graph_over(axis) && is_inside(&rows.all[v], u) && is_inside(&rows.all[u], v)).then(|| Self {
            chart,
            sides,
            axis,
            rows: [rows.all[v], rows.all[u]],
        })
    }

    /// For a box in which the caller knows the curve.
    pub fn within(curve: &Curve, chart: Chart, sides: [Span; 3], axis: usize) -> Self {
        let all: [Row; 5] = rows_on(curve, chart, &sides).all;
        Self { chart, sides, axis, rows: [all[(axis + 2) % 3], all[(axis + 1) % 3]] }
    }

    /// Holds the local coordinates of the arc over a part of the axis.
    fn over(&self, part: Interval) -> [Interval; 3] {
        let middle: f64 = part.middle();
        let rest: f64 = (part.high - middle).max(middle - part.low) * MARGIN;
        let mut ranges: [Interval; 3] =
            solve([self.rows[0], self.rows[1], Row { rest, ..Row::fixing(self.axis, middle) }]);
        ranges[self.axis] = part;
        ranges.map(|range| range.intersection(WHOLE).expect("the arc is in the box"))
    }

    /// How much of each local coordinate the parallelotope takes.
    pub(super) fn widths(&self) -> [f64; 3] {
        self.over(WHOLE).map(|range| range.width())
    }

    /// A box around the parallelotope.
    pub fn hull(&self) -> Sides<3> {
        let ranges: [Interval; 3] = self.over(WHOLE);
        [0, 1, 2].map(|k| self.sides[k].ends_of(on_grid(ranges[k], 8)))
    }

    /// The step for a part of the axis. No side shrinks more than that one, so what is not linear fades.
    pub fn zoom(&self, curve: &Curve, part: Interval) -> Self {
        let (ranges, bits): ([Interval; 3], i64) = (self.over(part), 4 - exponent_of(part.width()));
        let sides: [Span; 3] = [0, 1, 2].map(|k| {
            let margin: f64 = (part.width() - ranges[k].width()).max(0.0) / 2.0;
            let range = Interval { low: ranges[k].low - margin, high: ranges[k].high + margin };
            self.sides[k].part(on_grid(range, bits))
        });
        Self::within(curve, self.chart, sides, self.axis)
    }

    /// The same arc in a box that is far thinner along some of these coordinates, if there is one.
    pub fn squeezed(&self, curve: &Curve, axes: [bool; 3]) -> Option<Self> {
        let ranges: [Interval; 3] = self.over(WHOLE);
        let parts: [Option<Interval>; 3] = [0, 1, 2].map(|k| thin_part(ranges[k]).filter(|_| axes[k]));
        let side = |k: usize| -> Span { self.sides[k].part(parts[k].unwrap_or(WHOLE)) };
        parts
            .iter()
            .any(Option::is_some)
            .then(|| Self::within(curve, self.chart, [0, 1, 2].map(side), self.axis))
    }

    /// The point of the arc with this value on the axis.
    pub fn mark(&self, value: Rational) -> Mark {
        Mark { step: self.clone(), value }
    }

    /// The point at the upper or at the lower end of the axis.
    pub fn end(&self, is_upper: bool) -> Mark {
        self.mark(self.sides[self.axis].at(if is_upper { 1.0 } else { -1.0 }))
    }
}

/// A point of a step, whose coordinate on the axis is exact.
#[derive(Clone, Debug)]
pub struct Mark {
    step: Step,
    value: Rational,
}

impl Mark {
    fn ranges(&self) -> [Interval; 3] {
        self.step.over(self.step.sides[self.step.axis].local(&self.value))
    }
}

impl Implicit for Mark {
    fn chart(&self) -> Chart {
        self.step.chart
    }

    fn sides(&self) -> Sides<3> {
        let ranges: [Interval; 3] = self.ranges();
        [0, 1, 2].map(|k| match k == self.step.axis {
            true => (self.value.clone(), self.value.clone()),
            false => self.step.sides[k].ends_of(on_grid(ranges[k], 40)),
        })
    }

    fn tighten(&mut self, curve: &Curve) -> Result<()> {
        let ranges: [Interval; 3] = self.ranges();
        let reach: f64 =
            ranges.iter().map(|range| range.width() / 2.0).fold(power_of_two(-16), f64::max).min(0.25);
        let own: Interval = ranges[self.step.axis];
        self.step =
            self.step.zoom(curve, Interval::new((own.low - reach).max(-1.0), (own.high + reach).min(1.0)));
        Ok(())
    }
}
