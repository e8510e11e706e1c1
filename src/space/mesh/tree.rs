//! The tree of all cells, and the neighbours of its leaves. Nodes and leaves are numbered one depth after another,
//! so a smaller cell has a higher number.

use super::cover::{Run, Tag};
use super::cube::Leaf;
use super::grid::Grid;
use super::places::Spans;
use crate::arith::interrupt::poll;
use std::array::from_fn;

/// The node for what is beyond the box, and that of the box.
const OUTSIDE: u32 = 0;
const ROOT: u32 = 1;

#[derive(Clone, Copy)]
pub struct Node {
    pub tag: Tag,
    /// That of a disc.
    pub key: u8,
    /// Of the disc, the arc or the hub; or of the node of the lower half, which that of the upper one follows.
    pub number: u32,
}

/// Where a cell is.
#[derive(Clone, Copy)]
pub struct Frame {
    pub spans: [u32; 3],
    /// Beyond each face, the smallest node that is no smaller.
    pub around: [u32; 6],
}

pub struct Placed {
    pub leaf: Leaf,
    pub frame: Frame,
}

pub struct Tree {
    nodes: Vec<Node>,
    pub discs: Vec<Placed>,
    pub arcs: Vec<Placed>,
    pub spans: Spans,
}

fn nodes(runs: &[Run]) -> Vec<Node> {
    let mut nodes: Vec<Node> = Vec::with_capacity(1 + runs.iter().map(|run| run.tags.len()).sum::<usize>());
    nodes.push(Node { tag: Tag::Empty, key: 0, number: 0 });
    let (mut halves, mut discs, mut arcs): (u32, u32, u32) = (ROOT + 1, 0, 0);
    for run in runs {
        poll();
        let (first, mut hubs) = (discs, run.hubs.iter().copied());
        // What the tag is cannot be foreseen, so nothing branches on it but what a surface seldom has.
        nodes.extend(run.tags.iter().map(|&tag| {
            let key: u8 = run.discs.get((discs - first) as usize).map_or(0, |leaf| leaf.key);
            let number: u32 = match tag {
                Tag::Hub => hubs.next().expect("a run has each of its hubs"),
                Tag::Arc => arcs,
                _ => std::hint::select_unpredictable(tag == Tag::Split, halves, discs),
            };
            halves += 2 * u32::from(tag == Tag::Split);
            discs += u32::from(tag == Tag::Disc);
            arcs += u32::from(tag == Tag::Arc);
            Node { tag, key, number }
        }));
    }
    nodes
}

impl Tree {
    pub fn new(grid: &Grid, mut runs: Vec<Run>) -> Self {
        runs.sort_unstable_by(|a, b| a.start.cmp(&b.start));
        let count: usize = runs.iter().map(|run| run.discs.len()).sum();
        let mut tree = Self {
            nodes: nodes(&runs),
            discs: Vec::with_capacity(count),
            arcs: Vec::new(),
            spans: Spans::new(grid),
        };
        let (discs, arcs): (Vec<Vec<Leaf>>, Vec<Vec<Leaf>>) =
            runs.into_iter().map(|run| (run.discs, run.arcs)).unzip();
        let (mut discs, mut arcs) = (discs.into_iter().flatten(), arcs.into_iter().flatten());
        let mut keep = |tree: &mut Self, node: u32, frame: Frame, parents: &mut Vec<Frame>| match tree.nodes
            [node as usize]
            .tag
        {
            Tag::Split => parents.push(frame),
            Tag::Disc => {
                tree.discs.push(Placed { leaf: discs.next().expect("a run has each of its discs"), frame })
            }
            Tag::Arc => {
                tree.arcs.push(Placed { leaf: arcs.next().expect("a run has each of its arcs"), frame })
            }
            Tag::Empty | Tag::Hub => {}
        };
        let (mut parents, mut next): (Vec<Frame>, Vec<Frame>) = (Vec::new(), Vec::new());
        let root = Frame { spans: [0, 1, 2], around: [OUTSIDE; 6] };
        keep(&mut tree, ROOT, root, &mut parents);
        let (mut depth, mut lower): (usize, u32) = (0, ROOT + 1);
        while !parents.is_empty() {
            poll();
            let (axis, first): (usize, u32) = (grid.level(depth).axis, lower);
            next.reserve(2 * parents.len());
            for parent in parents.drain(..) {
                let halves: [Frame; 2] = match axis {
                    0 => tree.halves::<0>(&parent, lower, first),
                    1 => tree.halves::<1>(&parent, lower, first),
                    _ => tree.halves::<2>(&parent, lower, first),
                };
                keep(&mut tree, lower, halves[0], &mut next);
                keep(&mut tree, lower + 1, halves[1], &mut next);
                lower += 2;
            }
            std::mem::swap(&mut parents, &mut next);
            depth += 1;
        }
        tree
    }

    /// `lower` is the node of the lower half, and `first` the first one of that depth.
    #[inline(always)]
    fn halves<const AXIS: usize>(&mut self, parent: &Frame, lower: u32, first: u32) -> [Frame; 2] {
        let span: u32 = self.spans.split(parent.spans[AXIS], first);
        let mut halves: [Frame; 2] = [*parent; 2];
        (halves[0].spans[AXIS], halves[1].spans[AXIS]) = (span, span + 1);
        for (face, &other) in parent.around.iter().enumerate() {
            let Node { tag, number, .. } = self.nodes[other as usize];
            let [below, above]: [u32; 2] = from_fn(|half| {
                std::hint::select_unpredictable(tag == Tag::Split, number + half as u32, other)
            });
            (halves[0].around[face], halves[1].around[face]) = match (face / 2 == AXIS, face % 2) {
                (false, _) => (below, above),
                (true, 0) => (above, lower),
                (true, _) => (lower + 1, below),
            };
        }
        halves
    }

    /// What is beyond a face. If it is split, smaller cells have that face as their neighbour.
    pub fn beyond(&self, frame: &Frame, face: usize) -> Node {
        self.nodes[frame.around[face] as usize]
    }

    /// Whether the cell beyond `face` ends in the plane of the face `side` too.
    pub fn is_flush(&self, frame: &Frame, face: usize, side: usize) -> bool {
        frame.around[face] >= self.spans.get(frame.spans[side / 2]).first_nodes[side % 2]
    }
}
