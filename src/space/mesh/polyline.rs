//! The segments of a mesh: one for each arc, and one from there to each hub that the curve enters.
//!
//! A face of a leaf has at most one point of the curve. So a crossing of a smaller cell on that face is that point,
//! and the smaller cell gives the vertex its coordinates.

use super::cover::Tag;
use super::places::{Place, Position};
use super::stitch::Borrowed;
use super::tree::{Node, Placed, Tree};
use std::array::from_fn;

/// Stands for the apex, in the piece of a curve that a hub has.
pub const APEX: u32 = u32::MAX;
const UNSET: u32 = u32::MAX;

pub struct Polyline {
    pub positions: Vec<Position>,
    pub segments: Vec<[u32; 2]>,
    pub of_hubs: Vec<Borrowed>,
}

impl Polyline {
    /// Its vertices are numbered from `first` on.
    pub fn new(tree: &Tree, dimension: usize, first: u32) -> Self {
        let mut line =
            Self { positions: Vec::new(), segments: vec![[UNSET; 2]; tree.arcs.len()], of_hubs: Vec::new() };
        // The smaller cells come first.
        for (number, Placed { leaf, frame }) in tree.arcs.iter().enumerate().rev() {
            for end in 0..2 {
                if line.segments[number][end] != UNSET {
                    continue;
                }
                let (vertex, t): (u32, [u32; 3]) = (first + line.positions.len() as u32, leaf.end(end));
                // In the plane the last side is one point, so nothing can be kept inside it.
                let t: [u32; 3] = from_fn(|axis| if axis < dimension { t[axis] } else { 0 });
                line.positions.push(from_fn(|axis| Place { span: frame.spans[axis], t: t[axis] }));
                line.segments[number][end] = vertex;
                let face: usize = leaf.face_of_end(end);
                match tree.beyond(frame, face) {
                    Node { tag: Tag::Arc, number: other, .. } => {
                        let is_twin =
                            |&end: &usize| tree.arcs[other as usize].leaf.face_of_end(end) == face ^ 1;
                        let twin: usize = (0..2).find(is_twin).expect("neighbours agree on a face");
                        line.segments[other as usize][twin] = vertex;
                    }
                    Node { tag: Tag::Hub, number: owner, .. } => {
                        line.of_hubs.push(Borrowed { owner, ends: [[APEX, vertex], [vertex, APEX]][end] });
                    }
                    _ => {}
                }
            }
        }
        line
    }
}
