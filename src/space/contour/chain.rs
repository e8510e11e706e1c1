//! δ-approximations: chains of boxes along the curve, and what decides whether a box is fine enough.

use super::Sides;
use super::statement::refusal;
use crate::error::Result;
use crate::limits;
use rug::Rational;

/// Boxes in their order along an arc. They cover it, each of them meets it, and each meets the next.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ContourChain<const N: usize> {
    /// The edge that the arc is, or lies over. The chain runs the same way. `None` if it all lies over one
    /// point of the plane.
    pub edge: Option<usize>,
    /// The lower and the upper end of each coordinate of each box.
    pub boxes: Vec<[(Rational, Rational); N]>,
}

/// What is asked of the boxes.
#[derive(Clone, Copy)]
pub struct Gauge<'a> {
    pub width: &'a Rational,
    pub is_in_space: bool,
    /// Only the curve with a z strictly between these is wanted.
    pub depths: Option<&'a (Rational, Rational)>,
}

impl Gauge<'_> {
    pub fn fits(&self, (low, high): &(Rational, Rational)) -> bool {
        Rational::from(high - low) <= *self.width
    }

    /// The least number of boxes along a stretch of this length.
    pub fn count_for(&self, length: Rational) -> usize {
        (length / self.width).floor().numer().to_usize().unwrap_or(usize::MAX)
    }
}

pub fn check_count(boxes: usize) -> Result<()> {
    limits::check("the number of pieces of an approximation", boxes as u64, limits::MAX_CONTOUR_CELLS)
}

pub fn unbounded<T>(place: &[(Rational, Rational)]) -> Result<T> {
    let [x, y]: [f64; 2] = [0, 1].map(|k| place[k].0.to_f64());
    refusal(format!(
        "the space curve is unbounded, or nearly so, over ({x:.9}, {y:.9}); give a range of depths to enclose"
    ))
}

impl ContourChain<3> {
    pub(super) fn new(edge: Option<usize>, boxes: Vec<Sides<3>>) -> Self {
        Self { edge, boxes }
    }

    pub(super) fn map<const N: usize>(self, change: impl Fn(Sides<3>) -> Sides<N>) -> ContourChain<N> {
        ContourChain { edge: self.edge, boxes: self.boxes.into_iter().map(change).collect() }
    }
}
