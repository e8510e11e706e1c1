//! The choice of the next step. All of this only proposes a box, which `step` proves.
//!
//! The box lies ahead along the tangent. Each of its sides has its own length, which halves where it bends
//! the rows and doubles where it does not. A model is computed at the precision that its box needs.

use super::expand::{Chart, Curve};
use super::rows::Rows;
use super::span::{Rectangle, Sides, Span, flipped};
use super::step::{Implicit, Step, rows_on};
use crate::arith::interrupt::poll;
use crate::arith::{Dyadic, Round, Wide, power_of_two};
use crate::error::Result;
use rug::Rational;

/// The other chart takes over where the coordinate of one is larger than this.
const CHART_END: f64 = 1.25;
/// A side doubles if it bends the rows less than this.
const LEAST_BEND: f64 = 0.15;
/// A side of which the arc takes less than this does not double, and halves if it bends the rows. It shares its bend
/// with another side, which would else stay far too short in a box of very unequal sides.
const IDLE_WIDTH: f64 = 1.0 / 16.0;
/// The part of a step's radius by which its centre is ahead, so that it overlaps the one before.
const LEAD: f64 = 0.875;

pub struct Tracker<'a> {
    pub curve: &'a Curve,
    pub whole: &'a Rectangle,
    /// It gives up on boxes that are 4 to this power times smaller than the largest.
    pub depth: u32,
}

/// Where a step goes from its point.
#[derive(Clone, Copy)]
pub enum Heading {
    /// Both ways.
    Around,
    /// The way in which this coordinate rises, or else falls.
    Onward(usize, bool),
    /// To the right along x, from a point whose x is exact.
    East,
}

/// The radii of a box, in the chart of the point that it starts from.
pub type Pace = [Wide; 3];

/// A number of a few bits near a positive one.
fn short(x: Wide) -> Rational {
    Dyadic::from(x).rounded(x.exponent() - 4, Round::Down).to_rational()
}

/// A short number that is far nearer to `x` than `radius`.
fn rounded(x: &Rational, radius: Wide) -> Rational {
    Dyadic::floor_of_quotient(x.numer(), x.denom(), radius.exponent() - 10).to_rational()
}

impl Tracker<'_> {
    pub fn longest_pace(&self) -> Pace {
        let [x, y]: [Wide; 2] = self.whole.each_ref().map(|side| Wide::from_rational(&side.radius));
        [x, y, Wide::ONE].map(|radius| radius.scaled(-2))
    }

    /// The first answer of `test` as the box of the point is narrowed. `None` if the limit comes first.
    pub fn settle<P: Implicit, T>(&self, point: &mut P, test: impl Fn(&P) -> Option<T>) -> Result<Option<T>> {
        for _ in 0..self.depth / 4 {
            if let Some(answer) = test(point) {
                return Ok(Some(answer));
            }
            poll();
            point.tighten(self.curve)?;
        }
        Ok(None)
    }

    /// A step whose arc has the point: at its left end if it heads east, and else inside. It leaves the pace
    /// for the next one. `None` if the curve seems singular.
    pub fn step(&self, from: &mut impl Implicit, pace: &mut Pace, heading: Heading) -> Result<Option<Step>> {
        let longest: Pace = self.longest_pace();
        *pace = [0, 1, 2].map(|k| lesser(pace[k], longest[k]));
        while (0..3).all(|k| pace[k] > longest[k].scaled(-2 * i64::from(self.depth))) {
            poll();
            let is_narrow = |sides: &Sides<3>| -> bool {
                (0..3).all(|k| Wide::from_rational(&(&sides[k].1 - &sides[k].0).into()) < pace[k].scaled(-4))
            };
            let Some(mut point) = self.settle(from, |from| Some(from.sides()).filter(is_narrow))? else {
                break;
            };
            let (mut chart, mut radii): (Chart, Pace) = (from.chart(), *pace);
            let z: Wide = Wide::from_rational(&point[2].0).abs();
            if z > Wide::from(CHART_END) {
                point[2] = flipped(&point[2]).expect("it is far from zero");
                (chart, radii[2]) = (chart.other(), radii[2] / (z * z));
            }
            let (sides, axis): ([Span; 3], usize) = self.propose(chart, &point, &radii, heading);
            // Only along x can a step be this much shorter than the pace, which then hides the tangent.
            if Wide::from_rational(&sides[axis].radius) < radii[axis].scaled(-4) {
                *pace = [pace[0].scaled(-4), pace[1].scaled(-1), pace[2].scaled(-1)];
                continue;
            }
            let rows: Rows = rows_on(self.curve, chart, &sides);
            let holds = |k: usize| -> bool {
                matches!((heading, k), (Heading::East, 0))
                    || sides[k].low() < point[k].0 && point[k].1 < sides[k].high()
            };
            if (0..3).all(holds)
                && let Some(step) = Step::proved(chart, sides, axis, &rows)
            {
                radii[axis] = lesser(radii[axis], Wide::from_rational(&step.sides[axis].radius).scaled(1));
                let is_idle: [bool; 3] = step.widths().map(|width| width < IDLE_WIDTH);
                *pace = [0, 1, 2]
                    .map(|k| radii[k].scaled(i64::from(rows.bend[k] < LEAST_BEND) - i64::from(is_idle[k])));
                return Ok(Some(step));
            }
            let worst: f64 = rows.bend.into_iter().fold(0.0, f64::max);
            *pace = [0, 1, 2].map(|k| if rows.bend[k] < worst / 2.0 { pace[k] } else { pace[k].scaled(-1) });
        }
        Ok(None)
    }

    /// A box along the tangent, and its axis. That side is short enough for the tangent to keep off the
    /// others.
    fn propose(&self, chart: Chart, point: &Sides<3>, radii: &Pace, heading: Heading) -> ([Span; 3], usize) {
        let mut sides: [Span; 3] = [0, 1, 2].map(|k| Span {
            centre: rounded(&Span::between(&point[k].0, &point[k].1).centre, radii[k]),
            radius: short(radii[k]),
        });
        let [.., p, q]: [[f64; 3]; 5] = rows_on(self.curve, chart, &sides).all.map(|row| row.linear);
        let tangent: [f64; 3] = [(1, 2), (2, 0), (0, 1)].map(|(u, v)| p[u] * q[v] - p[v] * q[u]);
        let steepest: usize =
            (0..3).fold(0, |best, k| if tangent[k].abs() > tangent[best].abs() { k } else { best });
        let (axis, lead): (usize, f64) = match heading {
            Heading::Around => (steepest, 0.0),
            Heading::Onward(k, rises) => (steepest, if (tangent[k] > 0.0) == rises { LEAD } else { -LEAD }),
            Heading::East => (0, 1f64.copysign(tangent[0])),
        };
        // The time in which the tangent goes from the centre to the end of the step.
        let speed: f64 = (0..3)
            .map(|k| tangent[k].abs() * if k == axis { 1.0 } else { 2.0 })
            .fold(f64::MIN_POSITIVE, f64::max);
        for (side, part) in sides.iter_mut().zip(tangent) {
            side.centre = side.at((lead * part / speed * 256.0).round() / 256.0);
        }
        // In a box that is far too large, the tangent may be lost altogether.
        let share: f64 = if tangent == [0.0; 3] { 1.0 } else { tangent[axis].abs() / speed };
        sides[axis].radius = short(radii[axis] * Wide::from(share.max(power_of_two(-8))));
        if let Heading::East = heading {
            sides[0].centre = (&point[0].0 + &sides[0].radius).into();
        }
        (sides, axis)
    }
}

fn lesser(a: Wide, b: Wide) -> Wide {
    if a < b { a } else { b }
}
