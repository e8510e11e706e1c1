//! The exact coordinates of vertices, and their roundings.
//!
//! That the mesh is embedded depends only on the order of the coordinates along each axis: cells have sides of
//! positive length, and a vertex lies strictly inside its edge, face or cell. Rounding is monotone, so a
//! rounded mesh is as good if it keeps these apart.

use super::cube::FULL;
use super::grid::{Grid, width_of};
use crate::arith::{Dyadic, Round, Wide};
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::sync::OnceLock;

/// Up to so many splits, a cut is placed in doubles. Each adds 2^-53 of the larger end of the box to its error.
const SHALLOW: u32 = 20;

/// One coordinate: `t` of [`FULL`] parts along a span.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    pub span: u32,
    pub t: u32,
}

pub type Position = [Place; 3];

/// A side of some cells, or one number.
#[derive(Debug)]
pub struct Span {
    pub doubles: [f64; 2],
    /// How many splits lead to it.
    pub splits: u32,
    /// The number of its lower half, if it has been split. The upper one follows.
    halves: u32,
    /// For each end, the first node of the first depth at which cells end there.
    pub first_nodes: [u32; 2],
    parent: u32,
    /// Few meshes need it.
    exact: OnceLock<Box<(Rational, Rational)>>,
}

#[derive(Debug)]
pub struct Spans {
    /// The first three are the sides of the box.
    pub all: Vec<Span>,
    first_cuts: [Rational; 3],
}

/// The point `t` of [`FULL`] parts along.
#[inline]
pub fn between([low, high]: [f64; 2], t: u32) -> f64 {
    std::hint::select_unpredictable(t == FULL, high, low + (high - low) * (f64::from(t) / f64::from(FULL)))
}

/// The nearest double, but for a part in 2^70. It is monotone.
pub fn nearest(x: &Rational) -> f64 {
    if x.cmp0().is_eq() {
        return 0.0;
    }
    Dyadic::floor_of_quotient(x.numer(), x.denom(), Wide::from_rational(x).exponent() - 80)
        .to_f64(Round::Nearest)
}

impl Span {
    fn new(side: (Rational, Rational)) -> Self {
        let doubles: [f64; 2] = [nearest(&side.0), nearest(&side.1)];
        Self { doubles, splits: 0, halves: 0, first_nodes: [0; 2], parent: 0, exact: Box::new(side).into() }
    }

    pub fn is_open(&self) -> bool {
        self.doubles[0] < self.doubles[1]
    }
}

impl Spans {
    pub fn new(grid: &Grid) -> Self {
        let first_cuts: [Rational; 3] = std::array::from_fn(|axis| grid.wall_at(axis, 1, 1.into()));
        Self { all: grid.bounds.iter().cloned().map(Span::new).collect(), first_cuts }
    }

    pub fn get(&self, span: u32) -> &Span {
        &self.all[span as usize]
    }

    /// A span that is not shallow was cut from the exact side of its parent, so this does not recurse far.
    pub fn side(&self, span: u32) -> &(Rational, Rational) {
        self.get(span).exact.get_or_init(|| {
            let parent: u32 = self.get(span).parent;
            let ((low, high), cut) = (self.side(parent), self.cut(parent));
            Box::new(if span == self.get(parent).halves { (low.clone(), cut) } else { (cut, high.clone()) })
        })
    }

    fn cut(&self, span: u32) -> Rational {
        let (low, high): &(Rational, Rational) = self.side(span);
        self.first_cuts.get(span as usize).cloned().unwrap_or_else(|| Rational::from(low + high) >> 1u32)
    }

    /// The number of the lower half. `first_node` is the first node of the depth of the cells that get the halves.
    #[inline]
    pub fn split(&mut self, span: u32, first_node: u32) -> u32 {
        if self.get(span).halves == 0 {
            self.add_halves(span, first_node);
        }
        self.get(span).halves
    }

    #[cold]
    fn add_halves(&mut self, parent: u32, first_node: u32) {
        let &Span { doubles, splits, first_nodes, .. } = self.get(parent);
        let middle: f64 = if (1..SHALLOW).contains(&splits) {
            0.5 * (doubles[0] + doubles[1])
        } else {
            // The ends may be off by more than the span is long, and the walls must stay in order.
            nearest(&self.cut(parent)).clamp(doubles[0], doubles[1])
        };
        self.all[parent as usize].halves = self.all.len() as u32;
        for cut_end in [1, 0] {
            let mut half =
                Span { doubles, splits: splits + 1, halves: 0, first_nodes, parent, exact: OnceLock::new() };
            (half.doubles[cut_end], half.first_nodes[cut_end]) = (middle, first_node);
            self.all.push(half);
        }
    }

    /// The side with this `index` among those that so many `splits` of `axis` make. It must have been made.
    pub fn find(&self, axis: usize, splits: u32, index: &Integer) -> &Span {
        let half = |span: u32, bit: u32| -> u32 { self.get(span).halves + u32::from(index.get_bit(bit)) };
        self.get((0..splits).rev().fold(axis as u32, half))
    }

    pub fn add_point(&mut self, point: &[Rational; 3]) -> Position {
        point.each_ref().map(|x| {
            self.all.push(Span::new((x.clone(), x.clone())));
            Place { span: self.all.len() as u32 - 1, t: 0 }
        })
    }

    pub fn exact(&self, place: Place) -> Rational {
        let side: &(Rational, Rational) = self.side(place.span);
        width_of(side) * Rational::from((place.t, FULL)) + &side.0
    }

    /// Writes the doubles, which are off by at most 2^-48 of the larger end of the box. Returns whether each place
    /// inside a span is still inside.
    pub fn round(&self, positions: &[Position], points: &mut [[f64; 3]]) -> bool {
        let mut are_apart: bool = true;
        for (x, place) in points.as_flattened_mut().iter_mut().zip(positions.as_flattened()) {
            let [low, high]: [f64; 2] = self.get(place.span).doubles;
            *x = between([low, high], place.t);
            are_apart &= place.t.is_multiple_of(FULL) | (low < *x) & (*x < high);
        }
        are_apart
    }

    /// So many digits after the point keep all places apart, and move none by `distance`.
    pub fn decimals(&self, distance: f64) -> u32 {
        let widths =
            (0..self.all.len() as u32).map(|span| width_of(self.side(span))).filter(|width| *width != 0);
        let bits: f64 = widths
            .map(|width| 33.0 - Wide::from_rational(&width).log2())
            .fold(1.0 - distance.log2(), f64::max);
        (bits * std::f64::consts::LOG10_2).ceil().max(1.0) as u32
    }
}

/// Rounded to `decimals` digits after the point.
pub fn decimal(x: Rational, decimals: u32) -> String {
    let units: Integer = (x * Integer::from(10).pow(decimals)).round().into_numer_denom().0;
    let digits: String = format!("{:0>width$}", units.as_abs().to_string(), width = decimals as usize + 1);
    let (whole, fraction): (&str, &str) = digits.split_at(digits.len() - decimals as usize);
    let text: String = format!("{}{whole}.{fraction}", if units < 0 { "-" } else { "" });
    text.trim_end_matches('0').trim_end_matches('.').into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeds;

    #[test]
    fn rounded_walls_keep_their_order() {
        let grid = Grid::new(&vec![((-1).into(), 1.into()); 3], 0);
        for mut random in seeds(40) {
            let (mut spans, mut span) = (Spans::new(&grid), random.between(0, 2) as u32);
            // Toward 0, where doubles are dense, and then toward a wall that was placed in doubles.
            let (turn, last) = (random.between(5, 18), random.between(0, 1) as u32);
            for splits in 0..80 {
                let is_upper = if splits < turn { u32::from(spans.cut(span) < 0) } else { last };
                let lower = spans.split(span, 0);
                let ([low, middle], [same, high]) = (spans.get(lower).doubles, spans.get(lower + 1).doubles);
                assert!(low <= middle && middle == same && same <= high);
                span = lower + is_upper;
            }
        }
    }
}
