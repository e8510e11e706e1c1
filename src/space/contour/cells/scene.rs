//! What all searches in one box share.

use super::border::Border;
use super::rule::Budget;
use crate::arith::Wide;
use crate::error::Result;
use crate::mpoly::Sparse;
use crate::poly::Polynomial;
use crate::space::contour::statement::{View, over};
use crate::space::track::{Chart, Curve, Rectangle, Side, Span};
use rug::Rational;

#[derive(Debug)]
pub struct Scene {
    pub curve: Curve,
    pub whole: Rectangle,
    pub border: Border,
    pub budget: Budget,
}

impl Scene {
    pub(in crate::space::contour) fn new(view: &View, whole: &Rectangle, budget: Budget) -> Self {
        let curve = Curve::new(&view.equations[0], view.equations.get(1));
        Self { curve, whole: whole.clone(), border: Border::default(), budget }
    }

    /// Whether each side of a rectangle lies on a side of the box.
    pub fn outer_sides(&self, rectangle: &Rectangle) -> [bool; 4] {
        Side::ALL
            .map(|side| rectangle[side.across()].at(side.end()) == self.whole[side.across()].at(side.end()))
    }

    /// Its roots are the points of the space curve over a point of the plane.
    pub fn common_factor(&self, chart: Chart, point: &[Rational; 2]) -> Result<Polynomial> {
        let [p, q]: [Sparse; 2] = self.curve.equations(chart);
        Ok(over(&p, point)?.gcd(&over(&q, point)?))
    }

    /// A message that names the middle of a place, to about nine digits of the box's size.
    pub fn near(&self, cause: &str, place: &[(Rational, Rational)]) -> String {
        let [x, y]: [f64; 2] = [0, 1].map(|axis| {
            let unit: f64 =
                10f64.powi(9 - (Wide::from_rational(&self.whole[axis].radius).log2() * 0.301) as i32);
            let centre: f64 = Span::between(&place[axis].0, &place[axis].1).centre.to_f64();
            Some((centre * unit).round() / unit + 0.0).filter(|rounded| rounded.is_finite()).unwrap_or(centre)
        });
        format!("{cause} near ({x}, {y})")
    }
}
