//! Finding the real solutions by subdivision.
//!
//! One loop, `search`, runs one of two rules: `bernstein` on tensors, or `intervals` on sparse polynomials.
//! Both discard a box only by a proof, and report a solution only as a certified ball. All of this needs the
//! default floating-point mode.

mod bernstein;
mod chart;
mod domain;
mod family;
mod intervals;
mod lanes;
mod patch;
mod precondition;
mod projection;
mod rows;
mod search;
mod tensor;
mod zoom;

pub use domain::Domain;
pub use family::{IntervalSystem, SolutionRegion};
pub use search::{Effort, Harvest, Rule, Stop, search};

use super::Strategy;
use super::certify::{Ball, Square, distinct};
use crate::arith::Interval;
use crate::limits;
use crate::mpoly::Sparse;
use bernstein::Bernstein;
use chart::{Chart, Sides};
use intervals::{Intervals, Target};
use rows::Rows;
use rug::Rational;
use std::sync::atomic::{AtomicI64, Ordering};

/// Where a side is split: off its middle, since round numbers are so often solutions.
const CUT: f64 = 0.489_257_812_5;
/// The most unknowns, and the highest degree in one, for which there are tensors.
const MOST_LANES: usize = 8;
const MOST_DEGREE: u32 = 255;
/// Tensors are used unless they have this many times more entries than the equations have terms.
const SPARSE_RATIO: usize = 2000;
/// A cell is given up at 2 to minus these powers, and twice the length of the coefficients.
const DEEPEST: i64 = 1024;
const DEEPEST_AT_INFINITY: i64 = 64;

/// What a search is for.
pub struct Goal<'a> {
    square: &'a Square,
    /// Equations that solutions satisfy too.
    further: &'a [Sparse],
    pub domain: Domain<'a>,
    strategy: Strategy,
    can_exclude: bool,
    /// The depth of the deepest patch at a finite place.
    depth: AtomicI64,
    /// The depth at which the caller has a better way.
    pub deepest: i64,
}

pub enum Found {
    Solution(Ball),
    /// Each member of a family has one solution in `outer`, and that lies in `inner`.
    Region {
        outer: Sides,
        inner: Sides,
    },
    Undecided(Vec<(Rational, Rational)>),
}

/// Every wanted solution is one of `balls` or lies in an undecided box. Balls are distinct real solutions
/// of the square system, and may lie outside the domain or miss the further equations.
pub struct Subdivided {
    pub balls: Vec<Ball>,
    pub undecided: Vec<Vec<(Rational, Rational)>>,
}

impl<'a> Goal<'a> {
    pub fn new(square: &'a Square, further: &'a [Sparse], domain: Domain<'a>, strategy: Strategy) -> Self {
        Self {
            square,
            further,
            can_exclude: domain.can_exclude(),
            domain,
            strategy,
            depth: 0.into(),
            deepest: i64::MAX,
        }
    }

    fn rows(&self) -> impl Iterator<Item = &'a Sparse> + use<'a> {
        self.square.equations().iter().chain(self.further)
    }

    fn is_too_deep(&self, depth: i64, at_infinity: bool) -> bool {
        let longest: i64 = self.rows().map(|p| p.bits() as i64).max().unwrap_or(0);
        let start: i64 =
            self.domain.start().into_iter().flatten().map(|side| -side.width().magnitude()).fold(0, i64::max);
        self.domain.width.is_none()
            && depth
                > self
                    .deepest
                    .min(start + 2 * longest + if at_infinity { DEEPEST_AT_INFINITY } else { DEEPEST })
    }

    fn note_depth(&self, depth: i64) {
        self.depth.fetch_max(depth, Ordering::Relaxed);
    }

    /// Whether a search went so deep at a finite place that a multiple solution is likely.
    pub fn met_a_cluster(&self) -> bool {
        self.depth.load(Ordering::Relaxed) > 16
    }

    fn charts(&self) -> Vec<Chart> {
        if self.domain.start().is_some() {
            vec![Chart::AFFINE]
        } else {
            Chart::all(self.square.frame().unknowns).collect()
        }
    }

    pub fn subdivide(&self, effort: &Effort) -> Result<Subdivided, Stop> {
        if self.domain.is_too_wide() {
            return Err(Stop::Stuck);
        }
        let n: usize = self.square.frame().unknowns;
        let lanes: usize = if n <= 4 { 4 } else { MOST_LANES };
        let rows: Vec<&Sparse> = self.rows().take(lanes.max(n)).collect();
        let found: Vec<Found> = match self.uses_tensors(&rows)? {
            true if lanes == 4 => self.by_tensors::<4>(rows, effort)?,
            true => self.by_tensors::<MOST_LANES>(rows, effort)?,
            false => self.by_intervals(effort)?,
        };
        let (mut balls, mut undecided): (Vec<Ball>, Vec<Vec<(Rational, Rational)>>) = Default::default();
        for item in found {
            match item {
                Found::Solution(ball) => balls.push(ball),
                Found::Undecided(sides) if !sides.is_empty() => undecided.push(sides),
                _ => {}
            }
        }
        undecided.sort();
        Ok(Subdivided { balls: distinct(self.square, balls)?, undecided })
    }

    fn uses_tensors(&self, rows: &[&Sparse]) -> crate::error::Result<bool> {
        let n: usize = self.square.frame().unknowns;
        // No chart has a higher degree in one unknown than the total degree.
        let total: u32 = rows.iter().map(|p| p.degree_in_first(n)).max().unwrap_or(0);
        let terms: usize = rows.iter().map(|p| p.len()).sum();
        let most: usize = (limits::MAX_TENSOR as usize / 4).min(SPARSE_RATIO * terms);
        if self.strategy == Strategy::Krawczyk
            || n <= 4 && (total as usize + 1).saturating_pow(n as u32) <= most && total <= MOST_DEGREE
        {
            return Ok(self.strategy != Strategy::Krawczyk);
        }
        let shapes: Vec<tensor::Shape> =
            self.charts().into_iter().map(|chart| patch::shape_of(rows, n, chart)).collect();
        let len: usize = shapes.iter().map(|shape| shape.len).max().unwrap_or(0);
        let degree: u32 = shapes.iter().flat_map(|shape| shape.degrees.iter().copied()).max().unwrap_or(0);
        if self.strategy == Strategy::Automatic {
            return Ok(n <= MOST_LANES && degree <= MOST_DEGREE && len <= most);
        }
        limits::check("the number of variables of a Bernstein strategy", n as u64, MOST_LANES as u64)?;
        limits::check(
            "the degree in one variable of a Bernstein strategy",
            degree.into(),
            MOST_DEGREE.into(),
        )?;
        limits::check("the number of coefficients of a tensor", len as u64, limits::MAX_TENSOR / 4)?;
        Ok(true)
    }

    fn by_tensors<const W: usize>(&self, rows: Vec<&Sparse>, effort: &Effort) -> Result<Vec<Found>, Stop> {
        let rule = Bernstein::<W> { goal: self, rows };
        search(&rule, rule.start()?, effort)
    }

    fn by_intervals(&self, effort: &Effort) -> Result<Vec<Found>, Stop> {
        let frame = self.square.frame();
        let start: Sides = self
            .domain
            .start()
            .map_or_else(|| patch::whole(frame.unknowns), |sides| sides.iter().map(Interval::from).collect());
        if !start.iter().all(|side| side.is_finite()) {
            return Err(Stop::Stuck);
        }
        let charts: Vec<(Chart, Rows)> =
            self.charts().into_iter().map(|chart| (chart, Rows::exact(self.rows(), frame, chart))).collect();
        let cells: Vec<intervals::Cell> =
            (0..charts.len()).map(|chart| intervals::Cell { chart, sides: start.clone() }).collect();
        search(
            &Intervals { charts, domain: &self.domain, start, target: Target::Solutions(self.square) },
            cells,
            effort,
        )
    }
}

impl Stop {
    /// For a search with a width, which is stuck only where doubles cannot reach that.
    pub fn into_error(self) -> crate::error::Error {
        match self {
            Stop::Failed(error) => error,
            _ => crate::error::Error::InvalidArgument(
                "the width is too small, or the box too large, for interval arithmetic in doubles".into(),
            ),
        }
    }
}
