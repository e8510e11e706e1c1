//! The test that a surface is one disc in a cell (Mourrain et al., SYNAPS, section 2.4).
//!
//! Call f monotone along an axis if that derivative has one strict sign at all zeros of f. Then no line along the
//! axis has two zeros.
//!
//! **Theorem.** Let f have no zero at a corner, and at most one on each edge, a simple one. Let it be monotone along
//! an axis on the closed cell, and along an axis of each closed face on that face. Then the surface misses the cell
//! if all corners have one sign. Otherwise it is an unknotted disc, whose boundary crosses once each edge whose ends
//! differ in sign, and has at most one arc on each face.
//!
//! *Proof.* A face has no closed curve, and the signs at its corners do not alternate, so it has one arc or none.
//! The positive corners are connected, and so are the negative ones, so the arcs form one loop. The surface is a
//! graph over the set where f has opposite signs on the two faces across the monotone axis. The frontier of that
//! set lies in the image of the loop, a Jordan curve, so the set is the inside of it. ∎
//!
//! `shape` and `rim` test a `bundle` of cells in the lanes of vectors. What they leave open is taken up one cell at
//! a time: here if it is because of rounding, and in `walls` if it is because of the box.

mod bundle;
mod quadric;
mod rim;
mod shape;
mod slab;
mod walls;

pub use bundle::Bundle;

use super::cube::{CASES, Case, Leaf, corner_facet, edge_facet, fixed, members};
use super::grid::Level;
use super::model::{Layout, Model};
use super::patch::{Patch, SHAPE_SHARE, VERTEX_SHARE, Verdict};
use super::walk::{Cell, Walk};
use crate::arith::power_of_two;
use crate::arith::simd::{LANES, dispatch_vectors};
use quadric::Weights;
use rim::{Rim, Rims, bernstein_matrix, rims};
use shape::{Shape, Shapes};
use walls::Walls;

/// A vertex stays this far from a corner if the tolerance allows, so that single precision tells them apart.
const MARGIN: f64 = power_of_two(-11);
/// The edges along each set of axes.
const EDGES_ALONG: [u16; 8] = [0, 0xf, 0xf0, 0xff, 0xf00, 0xf0f, 0xff0, 0xfff];

/// What the tests need to know of a layout.
pub struct Tables {
    weights: [Weights; 4],
    bernstein: Vec<Vec<f64>>,
}

impl Tables {
    pub fn new(layout: &Layout) -> Self {
        let weights: [Weights; 4] =
            [Some(0), Some(1), Some(2), None].map(|along| Weights::new(layout, along));
        Self { weights, bernstein: bernstein_matrix(layout.degree) }
    }
}

/// The tests of the cells of one depth.
struct Tests<'a> {
    walk: &'a Walk<'a>,
    layout: &'a Layout,
    /// The error that a crossing may have along each axis, in the cell's coordinates.
    allowed: [f64; 3],
}

impl Tests<'_> {
    fn rims(&self, bundle: &Bundle) -> Rims {
        rims(bundle, self.layout, &self.walk.task.tables.bernstein, self.allowed)
    }

    /// Whether a corner is positive, computed afresh. `None` if it is a zero.
    #[cold]
    fn corner_afresh(&self, cell: &Cell, corner: usize) -> Option<bool> {
        self.walk.on_patch(cell, None, |patch| {
            patch.exactly_on(corner_facet(corner))[0].outline(self.layout).sign()
        })
    }

    #[cold]
    fn edge_afresh(&self, cell: &Cell, edge: usize) -> Rims {
        self.rims(&Bundle::of(&self.walk.on_patch(cell, None, |patch| patch.exactly_on(edge_facet(edge)))[0]))
    }

    /// For a cell whose inside has passed, and has this `number` among the `rims`.
    #[inline]
    fn finish(
        &self,
        cell: &Cell,
        model: impl Fn() -> Model,
        mut shape: Shape,
        rims: &mut Rims,
        number: usize,
    ) -> Verdict {
        let (mut rim, mut walls): (Rim, Option<Walls>) = (rims.get(number), None);
        rim.simple_edges |= EDGES_ALONG[usize::from(shape.monotone_axes())];
        if cell.walls & (shape.unclear_faces() | self.walk.contacts.faces) != 0 {
            let settle = |patch: &Patch| {
                Walls::new(self.walk.contacts, patch, &model(), shape.unclear_faces(), self.allowed)
            };
            let settled: &Walls = match self.walk.on_patch(cell, None, settle) {
                Ok(settled) => walls.insert(settled),
                Err(verdict) => return verdict,
            };
            if settled.is_crossed {
                shape.distance = self.walk.task.grid.level(cell.path.depth).diameter;
            }
            if shape.distance > SHAPE_SHARE * self.walk.tolerance {
                return Verdict::Split;
            }
            settled.set_corners(&mut rim);
        }
        for corner in members(rim.unsure_corners) {
            let Some(is_positive) = self.corner_afresh(cell, corner) else {
                return Verdict::unclear(cell.walls);
            };
            rim.positive_corners = rim.positive_corners & !(1 << corner) | u8::from(is_positive) << corner;
        }
        if walls.is_some_and(|walls| !walls.set_edges(&mut rim, rims, number)) {
            return Verdict::Suspect;
        }
        let case: &Case = &CASES[usize::from(rim.positive_corners)];
        rim.located_edges |= !case.crossed;
        for edge in members(!(rim.simple_edges & rim.located_edges) & 0xfff) {
            if rim.faint_edges >> edge & 1 == 1 {
                let fresh: Rims = self.edge_afresh(cell, edge);
                rim.simple_edges |= fresh.get(0).simple_edges & 1 << edge;
                rim.located_edges = rim.located_edges & !(1 << edge)
                    | (fresh.get(0).located_edges | !case.crossed) & 1 << edge;
                rims.set_crossing(number, edge, fresh.crossing(0, edge));
            }
            if rim.simple_edges >> edge & 1 == 0 {
                return Verdict::unclear(cell.walls);
            }
            if rim.located_edges >> edge & 1 == 0 {
                return Verdict::Split;
            }
        }
        if case.crossed == 0 {
            return Verdict::Empty;
        }
        let crossings: [u32; 6] = case
            .edges
            .map(usize::from)
            .map(|edge| fixed(rims.crossing(number, edge), self.allowed[edge / 4].min(MARGIN)));
        Verdict::Disc(Leaf { key: rim.positive_corners, crossings }, shape.distance)
    }
}

/// The verdict on each of the `cells` of one depth. Those that will be split get a fresh model if they need one.
pub fn examine(walk: &Walk, cells: &[Cell], bundle: &mut Bundle) -> Vec<Verdict> {
    let (layout, level): (&Layout, Level) =
        (&walk.task.expander.layout, walk.task.grid.level(cells[0].path.depth));
    let tests =
        Tests { walk, layout, allowed: level.radii.map(|radius| VERTEX_SHARE * walk.tolerance / radius) };
    let (weights, tolerance): (&[Weights; 4], f64) =
        (&walk.task.tables.weights, SHAPE_SHARE * walk.tolerance);
    let shapes: Vec<Shape> =
        dispatch_vectors(Shapes { bundle, layout, weights, radii: level.radii, tolerance });

    let mut passed: Vec<usize> = Vec::with_capacity(cells.len());
    let first_verdict = |(k, (cell, shape)): (usize, (&Cell, &Shape))| -> Verdict {
        if let Some(verdict) = walk.near_hubs(cell) {
            verdict
        } else if shape.is_empty() {
            Verdict::Empty
        } else if shape.monotone_axes() == 0 {
            Verdict::Suspect
        } else if shape.distance > tolerance {
            Verdict::Split
        } else {
            if shape.unclear_faces() & !cell.walls == 0 {
                passed.push(k);
            }
            Verdict::unclear(cell.walls)
        }
    };
    let mut verdicts: Vec<Verdict> = cells.iter().zip(&shapes).enumerate().map(first_verdict).collect();
    if !passed.is_empty() {
        let mut rims: Rims = tests.rims(&bundle.gathered::<LANES>(&passed));
        for (number, k) in passed.into_iter().enumerate() {
            verdicts[k] = tests.finish(&cells[k], || bundle.get(k), shapes[k], &mut rims, number);
        }
    }
    for k in (0..cells.len()).filter(|&k| shapes[k].is_blurred() && verdicts[k].is_open()) {
        bundle.set(k, &walk.task.expander.expand(&walk.region(&cells[k]), None)[0]);
    }
    verdicts
}
