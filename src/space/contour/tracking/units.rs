//! Powers of two as units, in which a box is about the unit cube.
//!
//! The solver cuts the widest side of a cell. In a lopsided box it runs out of patience before it gets to the
//! narrow ones.

use super::solver::Bounds;
use crate::arith::interrupt::poll;
use crate::arith::{self, Dyadic, Wide};
use crate::error::Result;
use crate::mpoly::Sparse;
use crate::system::{Ball, Frame, Root, Square};
use rug::{Integer, Rational};
use std::sync::Arc;

/// A box is lopsided if a side is 2 to this power times as wide as another, or as the unit cube.
const MOST_BITS: i64 = 5;

/// The exponent of the unit of each unknown.
pub struct Units(Vec<i64>);

impl Units {
    pub fn for_lopsided(bounds: &Bounds) -> Option<Self> {
        let widths = bounds.iter().map(|(low, high)| Wide::from_rational(&(high - low).into()));
        let exponents: Vec<i64> = widths.map(|width| width.exponent()).collect();
        let least: i64 = exponents.iter().copied().fold(0, i64::min);
        exponents.iter().any(|exponent| exponent - least > MOST_BITS).then_some(Self(exponents))
    }

    pub fn are_large(&self) -> bool {
        self.0.iter().any(|&exponent| exponent > MOST_BITS)
    }

    /// A box in these units if `way` is -1, and back from them if it is 1.
    pub fn bounds(&self, bounds: &Bounds, way: i64) -> Bounds {
        let side = |((low, high), exponent): (&(Rational, Rational), &i64)| -> (Rational, Rational) {
            let unit: Rational = Dyadic::from(Wide::power_of_two(way * exponent)).to_rational();
            ((low * &unit).into(), unit * high)
        };
        bounds.iter().zip(&self.0).map(side).collect()
    }

    pub fn system(&self, square: &Square) -> Arc<Square> {
        let shift = |e: &[u32]| -> i64 { e.iter().zip(&self.0).map(|(&e, unit)| i64::from(e) * unit).sum() };
        let scaled = |p: &Sparse| -> Sparse {
            let least: i64 = p.terms().map(|(e, _)| shift(e)).min().unwrap_or(0);
            let terms = p.terms().map(|(e, c)| (e.into(), Integer::from(c << (shift(e) - least) as usize)));
            Sparse::from_terms(self.0.len(), terms)
        };
        let frame: Arc<Frame> = Arc::new(Frame::plain(self.0.len(), &[]));
        Arc::new(Square::new(&frame, square.equations().iter().map(scaled).collect()))
    }

    /// A solution in these units, as one of `square`. It is regular, so Newton's method finds it in the end.
    pub fn ball(&self, square: &Square, root: &Root) -> Result<Ball> {
        let mut bits: i64 = 32;
        loop {
            poll();
            let finer: Arc<Ball> = root.narrowed(bits + self.0.iter().copied().fold(0, i64::max))?;
            let sides: Vec<arith::Bounds> =
                finer.sides().zip(&self.0).map(|(side, &exponent)| side.scaled(exponent)).collect();
            let centre: Vec<Dyadic> = sides.iter().map(arith::Bounds::middle).collect();
            let ball: Option<Ball> = square.certify(&centre, bits, bits, 8 * bits);
            if let Some(ball) = ball.filter(|ball| ball.is_alone_in(&sides)) {
                return Ok(ball);
            }
            bits *= 2;
        }
    }
}
