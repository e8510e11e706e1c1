//! The cells of a subdivision, joined along their cuts.
//!
//! Every port has a slot, which also stands for the gap on the sides of its leaf from that port to the next.
//! A cell without the curve has one slot, for its one gap. The two parts of a cell list the same points of
//! the curve on their cut, in opposite order. That pairs the ports, and unites the gaps into regions.

use super::leaf::{Leaf, Shape};
use crate::space::contour::sketch::Partition;
use crate::space::track::Side;
use rug::Rational;

#[derive(Debug, Default)]
pub enum Node {
    #[default]
    Empty,
    Leaf(Box<Leaf>),
    /// The lower part has the number `first`, and the upper one the next.
    Split {
        axis: usize,
        at: Rational,
        first: usize,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Slot {
    node: usize,
    /// The same point, as a port of the neighbour.
    pub twin: Option<usize>,
    /// The least slot whose gap is in the same region.
    pub region: usize,
}

/// One side of a cell, counterclockwise.
#[derive(Debug, Default)]
pub struct Rim {
    pub first_gap: usize,
    pub ports: Vec<usize>,
}

#[derive(Debug, Default)]
pub struct Tree {
    nodes: Vec<Node>,
    first_slots: Vec<usize>,
    /// In the order of a walk through the tree, which is the same with any number of threads.
    pub slots: Vec<Slot>,
    pub rims: [Rim; 4],
}

impl Tree {
    pub fn new(found: Vec<(usize, Node)>, count: usize) -> Self {
        let mut tree = Self { first_slots: vec![0; count], ..Self::default() };
        tree.nodes.resize_with(count, Node::default);
        found.into_iter().for_each(|(number, node)| tree.nodes[number] = node);
        let mut gaps = Partition::new(0);
        // A cell is seen once on the way down, and once more when the rims of its parts are on top of `done`.
        let (mut pending, mut done): (Vec<(usize, bool)>, Vec<[Rim; 4]>) = (vec![(0, false)], Vec::new());
        while let Some((node, has_parts)) = pending.pop() {
            match tree.nodes[node] {
                Node::Split { first, .. } if !has_parts => {
                    pending.extend([(node, true), (first + 1, false), (first, false)])
                }
                Node::Split { axis, .. } => {
                    let upper: [Rim; 4] = done.pop().expect("both parts are done");
                    tree.join(axis, done.last_mut().expect("both parts are done"), upper, &mut gaps);
                }
                _ => done.push(tree.add_slots(node, &mut gaps)),
            }
        }
        tree.rims = done.remove(0);
        tree.slots.iter_mut().for_each(|slot| slot.region = gaps.leader(slot.region));
        tree
    }

    /// Leaves that lie apart, with the rims of each, and their gaps. The caller sets the regions and the
    /// outer rims.
    pub fn scattered(leaves: Vec<Leaf>) -> (Self, Vec<[Rim; 4]>, Partition) {
        let mut nodes: Vec<Node> = leaves.into_iter().map(|leaf| Node::Leaf(Box::new(leaf))).collect();
        nodes.resize_with(nodes.len().max(1), Node::default);
        let mut tree = Self { first_slots: vec![0; nodes.len()], nodes, ..Self::default() };
        let mut gaps = Partition::new(0);
        let rims: Vec<[Rim; 4]> = (0..tree.nodes.len()).map(|node| tree.add_slots(node, &mut gaps)).collect();
        (tree, rims, gaps)
    }

    fn add_slots(&mut self, node: usize, gaps: &mut Partition) -> [Rim; 4] {
        let first: usize = self.slots.len();
        self.first_slots[node] = first;
        let mut add = || self.slots.push(Slot { node, twin: None, region: gaps.push() });
        let Node::Leaf(leaf) = &self.nodes[node] else {
            add();
            return Side::ALL.map(|_| Rim { first_gap: first, ports: Vec::new() });
        };
        leaf.ports.iter().for_each(|_| add());
        for port in 0..leaf.ports.len() {
            if let Some(partner) = leaf.partner(port) {
                gaps.unite(first + port, first + leaf.before(partner));
            }
        }
        Side::ALL.map(|side| Rim {
            first_gap: first + leaf.gap_at_start_of(side),
            ports: (0..leaf.ports.len())
                .filter(|&port| leaf.ports[port].side == side)
                .map(|port| first + port)
                .collect(),
        })
    }

    /// Turns the rims of the lower part into those of the whole.
    fn join(&mut self, axis: usize, lower: &mut [Rim; 4], mut upper: [Rim; 4], gaps: &mut Partition) {
        let cut: usize = 1 + axis;
        let (own, other): (&Rim, &Rim) = (&lower[cut], &upper[(cut + 2) % 4]);
        assert_eq!(
            own.ports.len(),
            other.ports.len(),
            "both parts find every point of the curve on their cut"
        );
        let other_gaps = other.ports.iter().rev().chain([&other.first_gap]);
        [&own.first_gap].into_iter().chain(&own.ports).zip(other_gaps).for_each(|(&a, &b)| gaps.unite(a, b));
        for (&a, &b) in own.ports.iter().zip(other.ports.iter().rev()) {
            (self.slots[a].twin, self.slots[b].twin) = (Some(b), Some(a));
        }
        let (before, after): (usize, usize) = (cut - 1, cut + 1);
        upper[after].ports.append(&mut lower[after].ports);
        lower[before].ports.append(&mut upper[before].ports);
        lower[cut..=after].swap_with_slice(&mut upper[cut..=after]);
    }

    /// The slots of the ports on the outer sides, in the order of a leaf.
    pub fn outer_ports(&self) -> impl Iterator<Item = usize> {
        self.rims.iter().flat_map(|rim| &rim.ports).copied()
    }

    /// The leaf of a slot, and the number of its port there.
    pub fn port(&self, slot: usize) -> Option<(&Leaf, usize)> {
        let node: usize = self.slots[slot].node;
        let Node::Leaf(leaf) = &self.nodes[node] else { return None };
        Some((leaf, slot - self.first_slots[node]))
    }

    /// The leaves that hold some of the curve, each with its first slot.
    pub fn leaves(&self) -> impl Iterator<Item = (&Leaf, usize)> {
        (0..self.slots.len())
            .filter_map(|slot| self.port(slot).filter(|&(_, port)| port == 0).map(|(leaf, _)| (leaf, slot)))
    }

    /// The first slot of the leaf with a node or a cusp inside, in the subdivision of one that has.
    pub fn centre(&self) -> usize {
        self.leaves()
            .find(|(leaf, _)| matches!(leaf.shape, Shape::Centre(_)))
            .expect("the parts of a leaf have its vertex")
            .1
    }

    /// The slots by which the curve enters one leaf after the other, from this one to a vertex or an outer
    /// port.
    pub fn walk(&self, start: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(start), |&slot| {
            let (leaf, port): (&Leaf, usize) = self.port(slot)?;
            self.slots[slot - port + leaf.partner(port)?].twin
        })
    }

    /// The first slot of a cell that holds the point.
    pub fn find(&self, point: &[Rational; 2]) -> usize {
        let mut node: usize = 0;
        while let Node::Split { axis, at, first } = &self.nodes[node] {
            node = first + usize::from(point[*axis] > *at);
        }
        self.first_slots[node]
    }

    pub fn into_leaf(mut self, slot: usize) -> Box<Leaf> {
        let Node::Leaf(leaf) = std::mem::take(&mut self.nodes[self.slots[slot].node]) else {
            unreachable!("the slot is a port's")
        };
        leaf
    }
}
