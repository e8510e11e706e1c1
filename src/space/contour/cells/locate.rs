//! Point location: down the tree, and on into the leaf for as long as the point lies within the strip of a
//! strand.

use super::atlas::{Atlas, Label};
use super::leaf::{Leaf, Shape};
use super::tree::Tree;
use crate::algebraic::Root;
use crate::arith::Interval;
use crate::error::Result;
use crate::mpoly::Sparse;
use crate::poly::Polynomial;
use crate::space::contour::map::{ContourFace, Location};
use crate::space::contour::statement::{View, over};
use crate::space::track::{Side, Strand};
use rug::Rational;

/// A point that is still undecided after this many refinements is tested exactly.
const PATIENCE: u32 = 3;

impl Atlas {
    /// For a point of the cell with this first slot.
    pub(in crate::space::contour) fn locate(
        &self,
        mut first: usize,
        point: &[Rational; 2],
        view: &View,
        faces: &[ContourFace],
    ) -> Result<Location> {
        let mut finer: Option<(Tree, Vec<Label>)> = None;
        // For each chart, the common factor of P and Q over the point.
        let mut common: [Option<Polynomial>; 2] = [None, None];
        let mut round: u32 = 0;
        loop {
            let (tree, labels): (&Tree, &[Label]) =
                finer.as_ref().map_or((&self.tree, &self.labels), |(tree, labels)| (tree, labels));
            let Some((leaf, _)) = tree.port(first) else { return Ok(Location::Face(labels[first].face)) };
            let labels: &[Label] = &labels[first..first + leaf.ports.len()];
            if let Some(gap) = clear_gap(leaf, point) {
                return Ok(Location::Face(labels[gap].face));
            }
            if round >= PATIENCE {
                let roots = leaf
                    .strands
                    .iter()
                    .map(|strand| self.root(strand, point, &mut common[strand.chart as usize]));
                let roots: Vec<Option<Root>> = roots.collect::<Result<_>>()?;
                if let Some(location) = on_curve(leaf, labels, point, &roots) {
                    return Ok(location);
                }
                // One strand of a contour parts two faces, whose sheets differ.
                if let ([None], [a, b], true) =
                    (&roots[..], labels, view.is_surface() && !matches!(leaf.shape, Shape::Fan(..)))
                {
                    return Ok(Location::Face(if faces[a.face].sheets == Some(view.sheets(point)?) {
                        a.face
                    } else {
                        b.face
                    }));
                }
                if let ([Some(root)], Shape::Centre(_)) = (&roots[..], leaf.shape) {
                    let [_, q]: [Sparse; 2] = self.scene.curve.equations(leaf.strands[0].chart);
                    let rises: bool = over(&q.derivative(2), point)?.checked_sign_at(&root.value)?.is_gt();
                    let edge: Option<usize> = labels[usize::from(leaf.ports[1].rises == Some(rises))].edge;
                    return Ok(Location::Edge(edge.expect("both arcs of a cusp are labelled")));
                }
            }
            let parts: Tree = self.scene.refine(leaf, [true; 2])?;
            let labels: Vec<Label> = inherited(&parts, labels);
            (first, finer, round) = (parts.find(point), Some((parts, labels)), round + 1);
        }
    }

    /// The common root of P and Q on a strand over the point.
    fn root(
        &self,
        strand: &Strand,
        point: &[Rational; 2],
        common: &mut Option<Polynomial>,
    ) -> Result<Option<Root>> {
        let common: &Polynomial = match common {
            Some(common) => common,
            None => common.insert(self.scene.common_factor(strand.chart, point)?),
        };
        Ok(common.real_roots_in(&strand.z.low(), &strand.z.high())?.pop())
    }
}

/// The gap of a corner that lies on the same side of every strip as the point. The segment between them
/// misses the curve.
fn clear_gap(leaf: &Leaf, point: &[Rational; 2]) -> Option<usize> {
    let local: [Interval; 2] = [0, 1].map(|axis| leaf.rectangle[axis].local(&point[axis]));
    let sees = |side: &Side| -> bool {
        let corner: [Interval; 2] = side.start().map(Interval::point);
        leaf.strands.iter().all(|Strand { strip, .. }| {
            strip.side_of(local).is_some_and(|own| strip.side_of(corner) == Some(own))
        })
    };
    Side::ALL.into_iter().find(sees).map(|side| leaf.gap_at_start_of(side))
}

/// Where on the curve a point is, with these roots on the strands. `None` if it is off the curve, or if the
/// leaf does not tell the edge.
fn on_curve(
    leaf: &Leaf,
    labels: &[Label],
    point: &[Rational; 2],
    roots: &[Option<Root>],
) -> Option<Location> {
    let strand: usize = roots.iter().position(Option::is_some)?;
    let is_here = |port: &usize| {
        std::iter::zip(point, leaf.sides_of(*port)).all(|(x, (low, high))| low <= *x && *x <= high)
    };
    if let Some(vertex) = (0..labels.len()).filter(is_here).find_map(|port| labels[port].vertex) {
        return Some(Location::Vertex(vertex));
    }
    match (leaf.shape, roots) {
        (Shape::Centre(_), [Some(_), Some(_)] | [Some(Root { multiplicity: 2.., .. })]) => {
            labels[0].centre.map(Location::Vertex)
        }
        (Shape::Arcs, _) => (0..labels.len())
            .filter(|&port| leaf.ports[port].strand == strand)
            .find_map(|port| labels[port].edge)
            .map(Location::Edge),
        _ => None,
    }
}

/// The labels of the parts of a leaf. Every region and every arc of a leaf reaches its sides. An arc gets its
/// edge at one end at least.
fn inherited(parts: &Tree, outer: &[Label]) -> Vec<Label> {
    let mut labels: Vec<Label> =
        vec![Label { centre: outer[0].centre, ..Label::default() }; parts.slots.len()];
    for (slot, label) in parts.outer_ports().zip(outer) {
        labels[parts.slots[slot].region].face = label.face;
        labels[slot].vertex = label.vertex;
        if label.edge.is_some() {
            parts.walk(slot).for_each(|slot| labels[slot].edge = label.edge);
        }
    }
    for (number, slot) in parts.slots.iter().enumerate() {
        labels[number].face = labels[slot.region].face;
    }
    labels
}
