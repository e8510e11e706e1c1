//! Where a search looks, and where it gives up on a cell.

use super::chart::{Chart, Sides};
use super::rows::Rows;
use super::search::Stop;
use crate::arith::limbs::bit_length;
use crate::arith::{Bounds, Interval};
use crate::error::Result;
use crate::limits;
use crate::mpoly::Sparse;
use crate::system::frame::Frame;
use rug::Rational;
use std::sync::atomic::{AtomicI64, AtomicU64, Ordering};

/// A box is searched through the charts if a side is 2 to this power times as wide as it is far from 0,
/// and as wide as the unit cube. One tensor on it would see all solutions as one cluster.
const WIDE_BITS: i64 = 4;
/// Well below the largest end of an `Interval`.
const WIDEST_BITS: i64 = 480;
/// A side of no width gets one, this many bits below its size.
const FLAT_BITS: i64 = 24;
/// The narrow cells that a search may examine at first, for each unknown.
const PATIENCE: i64 = 6000;
/// So many solutions earn a search as many narrow cells as it had at first.
const SOLUTIONS_PER_PATIENCE: i64 = 20;

/// It holds all that is wanted, and perhaps a little more: solutions are filtered exactly afterwards.
pub struct Domain<'a> {
    frame: &'a Frame,
    /// The user's box, and that in the scaled unknowns, widened.
    bounds: Option<&'a [(Rational, Rational)]>,
    scaled: Vec<Bounds>,
    intervals: Sides,
    /// Polynomials that are not negative where solutions are wanted.
    conditions: Option<Rows>,
    /// A box is left undecided once no side is wider.
    pub width: Option<&'a Rational>,
    undecided: AtomicU64,
    /// How many more narrow cells there may be, and how many each solution adds.
    patience: AtomicI64,
    reward: i64,
}

fn magnitude(x: &Rational) -> Option<i64> {
    x.cmp0().is_ne().then(|| bit_length(x.numer()) - bit_length(x.denom()))
}

fn shifted(x: &Rational, shift: i64) -> Rational {
    if shift >= 0 { (x << shift as usize).into() } else { (x >> shift.unsigned_abs() as usize).into() }
}

impl<'a> Domain<'a> {
    /// A `width` needs a box.
    pub fn new(
        frame: &'a Frame,
        bounds: Option<&'a [(Rational, Rational)]>,
        conditions: &[Sparse],
        width: Option<&'a Rational>,
    ) -> Self {
        let side = |((low, high), &scale): (&(Rational, Rational), &i64)| -> Bounds {
            let (low, high): (Rational, Rational) = (shifted(low, -scale), shifted(high, -scale));
            if let Some(size) = magnitude(&(&high - &low).into()) {
                return Bounds::of_rationals(&low, &high, size - 10);
            }
            let unit: i64 = magnitude(&low).unwrap_or(0) - FLAT_BITS;
            let margin: Rational = shifted(&1.into(), unit);
            Bounds::of_rationals(&(low - &margin), &(high + margin), unit)
        };
        let scaled: Vec<Bounds> = bounds.unwrap_or_default().iter().zip(&frame.scales).map(side).collect();
        let intervals: Sides = scaled.iter().map(Interval::from).collect();
        let conditions: Option<Rows> =
            (!conditions.is_empty()).then(|| Rows::exact(conditions.iter(), frame, Chart::AFFINE));
        let patience: i64 = PATIENCE * frame.unknowns as i64;
        Self {
            frame,
            bounds,
            scaled,
            intervals,
            conditions,
            width,
            undecided: 0.into(),
            patience: patience.into(),
            reward: patience / SOLUTIONS_PER_PATIENCE,
        }
    }

    /// Lets the search examine only so many narrow cells at first, for a caller that has a cheap alternative.
    pub fn limit_patience(&mut self, cells: i64) {
        let patience: i64 = cells.min(*self.patience.get_mut());
        (self.patience, self.reward) = (patience.into(), patience / SOLUTIONS_PER_PATIENCE);
    }

    /// The box of the scaled unknowns to start from, or `None` for all the charts.
    pub fn start(&self) -> Option<&[Bounds]> {
        let is_wide = |side: &Bounds| -> bool {
            let nearest: i64 =
                if side.sign().is_some() { side.low.magnitude().min(side.high.magnitude()) } else { 0 };
            side.width().magnitude() > nearest.max(1) + WIDE_BITS
        };
        // A width is in the user's units. The cells of a chart may have to be far finer than that in one
        // direction before they meet it in another, and a curve of solutions would take countless ones.
        let takes_charts = |side: &Bounds| -> bool {
            is_wide(side) && (self.width.is_none() || side.magnitude() > WIDEST_BITS)
        };
        (self.bounds.is_some() && !self.scaled.iter().any(takes_charts)).then_some(&self.scaled)
    }

    /// Whether a search to a width would not end, because doubles cannot tell the box from infinity.
    pub fn is_too_wide(&self) -> bool {
        self.width.is_some()
            && self.start().is_none()
            && self.scaled.iter().any(|side| side.magnitude() > WIDEST_BITS)
    }

    /// Whether [`excludes`](Self::excludes) can hold for a part of the start.
    pub fn can_exclude(&self) -> bool {
        self.conditions.is_some() || self.bounds.is_some() && self.start().is_none()
    }

    /// Whether nothing is wanted in a box of a chart.
    pub fn excludes(&self, chart: Chart, sides: &[Interval]) -> bool {
        // In a chart, y_j t_k = t_j and y_k t_k = 1.
        let misses = |(j, (&side, &wanted)): (usize, (&Interval, &Interval))| -> bool {
            match chart.0 {
                None => side.intersection(wanted).is_none(),
                Some(k) => (wanted * sides[k])
                    .intersection(if j == k { Interval::point(1.0) } else { side })
                    .is_none(),
            }
        };
        let violates = |rows: &Rows| -> bool {
            rows.values(&rows.monomials(&chart.flip(sides.into()))).iter().any(|value| value.high < 0.0)
        };
        sides.iter().zip(&self.intervals).enumerate().any(misses)
            || self.conditions.as_ref().is_some_and(violates)
    }

    /// A regular solution or a cluster takes a few narrow cells for each bit. Around a singular solution their
    /// number can grow exponentially, long before any is as narrow as the limit on depth.
    pub fn note_narrow_cell(&self) -> std::result::Result<(), Stop> {
        if self.width.is_none() && self.patience.fetch_sub(1, Ordering::Relaxed) <= 0 {
            Err(Stop::Stuck)
        } else {
            Ok(())
        }
    }

    pub fn note_solution(&self) {
        self.patience.fetch_add(self.reward, Ordering::Relaxed);
    }

    /// The part of a box of a chart that lies in the user's box, if it is narrow enough to be left
    /// undecided. It has no sides if it is empty.
    pub fn as_undecided(
        &self,
        chart: Chart,
        sides: impl FnOnce() -> Vec<Bounds>,
    ) -> Result<Option<Vec<(Rational, Rational)>>> {
        let (Some(width), Some(bounds)) = (self.width, self.bounds) else { return Ok(None) };
        let Some(sides) = chart.flip_exactly(sides()) else { return Ok(None) };
        let mut part: Vec<(Rational, Rational)> = Vec::new();
        for ((side, &scale), (least, most)) in sides.into_iter().zip(&self.frame.scales).zip(bounds) {
            let (low, high): (Rational, Rational) = side.scaled(scale).to_rationals();
            let (low, high): (Rational, Rational) = (low.max(least.clone()), high.min(most.clone()));
            if low > high {
                return Ok(Some(Vec::new()));
            }
            if Rational::from(&high - &low) > *width {
                return Ok(None);
            }
            part.push((low, high));
        }
        let count: u64 = self.undecided.fetch_add(1, Ordering::Relaxed) + 1;
        limits::check("the number of undecided boxes", count, limits::MAX_UNDECIDED)?;
        Ok(Some(part))
    }
}
