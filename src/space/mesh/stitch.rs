//! Telling which crossings of neighbouring leaves are the same point of a surface.
//!
//! An edge of a leaf has at most one point of the surface. So a crossing of a smaller cell on that edge is that
//! point. The smallest cell gives the vertex its coordinates, so that it lies strictly inside the edge or face of
//! every cell that has it. Up to four cells around an edge share a crossing, each with the next across a face.

use super::cover::Tag;
use super::cube::{CASES, Case, FULL, corners_of, members};
use super::places::{Place, Position};
use super::tree::{Node, Placed, Tree};
use crate::parallel;
use std::array::from_fn;
use std::num::NonZeroUsize;
use std::ops::{Index, Range};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU8, AtomicU32};

/// The leaves that a thread takes at a time.
const CHUNK: usize = 1024;

/// A crossing of a leaf: 8 times the number of the leaf, plus its place in the loop.
pub type Slot = u32;

/// A directed segment on a face of a leaf or a hub, as a smaller neighbour has it.
#[derive(Clone, Copy)]
pub struct Borrowed {
    pub owner: u32,
    pub ends: [u32; 2],
}

/// One item for each leaf, in chunks that threads made.
pub struct ByLeaf<T>(pub Vec<Vec<T>>);

impl<T> Index<u32> for ByLeaf<T> {
    type Output = T;

    fn index(&self, leaf: u32) -> &T {
        &self.0[leaf as usize / CHUNK][leaf as usize % CHUNK]
    }
}

/// Only one neighbour writes each twin, so nothing here depends on the order of the threads.
struct Joint {
    /// For each crossing, the same point beyond the face before it and beyond that after it, or itself.
    twins: [[AtomicU32; 2]; 6],
    split: AtomicU8,
}

/// How a leaf is meshed.
pub struct Plan {
    /// For each crossing, that of the smallest cell which is the same point.
    leaders: [Slot; 6],
    /// Among the vertices of the chunk, for each crossing that is its own leader, and for the centre.
    numbers: [u16; 7],
    /// A bit for each segment of the loop that smaller neighbours replace by several.
    pub split: u8,
    /// A bit for each crossing that is its own leader.
    owned: u8,
}

/// What the leaves of one chunk add to the mesh.
#[derive(Default)]
pub struct Share {
    pub leaves: Range<u32>,
    pub first_vertex: u32,
    pub vertices: usize,
    /// Apart from those on borrowed segments.
    pub triangles: usize,
    /// Their segments on larger leaves and on hubs, between slots.
    pub of_leaves: Vec<Borrowed>,
    pub of_hubs: Vec<Borrowed>,
}

pub struct Stitches {
    pub plans: ByLeaf<Plan>,
    pub shares: Vec<Share>,
}

impl Placed {
    pub fn case(&self) -> &'static Case {
        &CASES[usize::from(self.leaf.key)]
    }

    fn crossing(&self, place: usize) -> Position {
        let edge: usize = self.case().edges[place].into();
        let mut t: [u32; 3] = from_fn(|axis| FULL * (corners_of(edge)[0] as u32 >> axis & 1));
        t[edge / 4] = self.leaf.crossings[place];
        from_fn(|axis| Place { span: self.frame.spans[axis], t: t[axis] })
    }

    /// The mean of the crossings. They are not all on one face, so it is inside.
    fn centre(&self) -> Position {
        let (length, mut sums): (u8, [u64; 3]) = (self.case().length, [0; 3]);
        for position in (0..length.into()).map(|place| self.crossing(place)) {
            sums = from_fn(|axis| sums[axis] + u64::from(position[axis].t));
        }
        let mean = |axis: usize| -> u32 { ((sums[axis] / u64::from(length)) as u32).clamp(1, FULL - 1) };
        from_fn(|axis| Place { span: self.frame.spans[axis], t: mean(axis) })
    }
}

fn link(tree: &Tree, joints: &ByLeaf<Joint>, leaves: Range<u32>) -> Share {
    let mut share = Share { leaves: leaves.clone(), ..Share::default() };
    for leaf in leaves {
        let (placed, joint): (&Placed, &Joint) = (&tree.discs[leaf as usize], &joints[leaf]);
        let case: &Case = placed.case();
        // Of two leaves, the later one does the work. Gather its segments first, which takes no branch.
        let is_due = |place: usize| -> bool {
            let other: Node = tree.beyond(&placed.frame, case.faces[place].into());
            (other.tag == Tag::Hub) | (other.tag == Tag::Disc) & (other.number < leaf)
        };
        let due: u8 = (0..6).fold(0, |due, place| due | u8::from(is_due(place)) << place) & case.all();
        for start in members(due) {
            let (face, end): (usize, usize) = (case.faces[start].into(), case.after(start));
            let other: Node = tree.beyond(&placed.frame, face);
            let segment =
                Borrowed { owner: other.number, ends: [end, start].map(|place| 8 * leaf + place as u32) };
            if other.tag == Tag::Hub {
                share.of_hubs.push(segment);
                continue;
            }
            // The neighbour runs through this face the other way.
            let (theirs, their_joint): (&Case, &Joint) =
                (&CASES[usize::from(other.key)], &joints[other.number]);
            let their_start: usize = theirs.segments[face ^ 1].expect("neighbours agree on a face").into();
            let ends =
                [(start, case.before(start), theirs.after(their_start), 1), (end, end, their_start, 0)];
            let mut is_whole: bool = true;
            for (place, side, their_place, way) in ends {
                if tree.is_flush(&placed.frame, face, case.faces[side].into()) {
                    joint.twins[place][way].store(8 * other.number + their_place as u32, Relaxed);
                    their_joint.twins[their_place][1 - way].store(8 * leaf + place as u32, Relaxed);
                } else {
                    is_whole = false;
                }
            }
            if !is_whole {
                their_joint.split.fetch_or(1 << their_start, Relaxed);
                share.of_leaves.push(segment);
            }
        }
    }
    share
}

/// The plans for the leaves of a chunk, and their numbers of vertices and of triangles.
fn plan(tree: &Tree, joints: &ByLeaf<Joint>, leaves: Range<u32>) -> (Vec<Plan>, usize, usize) {
    let twins = |slot: Slot| -> [Slot; 2] {
        joints[slot / 8].twins[slot as usize % 8].each_ref().map(|twin| twin.load(Relaxed))
    };
    let (mut vertices, mut triangles): (u16, usize) = (0, 0);
    let of_leaf = |leaf: u32| -> Plan {
        let (case, split): (&Case, u8) = (tree.discs[leaf as usize].case(), joints[leaf].split.load(Relaxed));
        let mut plan = Plan { leaders: [0; 6], numbers: [0; 7], split, owned: 0 };
        for place in 0..6 {
            let slot: Slot = 8 * leaf + place as u32;
            let [before, after]: [Slot; 2] = twins(slot);
            // Going on in the same direction around the edge crosses the other face.
            let leader: Slot = slot.max(before).max(after).max(twins(before)[0]).max(twins(after)[1]);
            let is_owned: bool = (leader == slot) & (place < usize::from(case.length));
            (plan.leaders[place], plan.numbers[place]) = (leader, vertices);
            plan.owned |= u8::from(is_owned) << place;
            vertices += u16::from(is_owned);
        }
        let has_centre: bool = case.clear_crossings(split) == 0;
        plan.numbers[6] = vertices;
        vertices += u16::from(has_centre);
        triangles += (case.all() & !split).count_ones() as usize + 2 * usize::from(has_centre) - 2;
        plan
    };
    (leaves.map(of_leaf).collect(), vertices.into(), triangles)
}

impl Stitches {
    pub fn new(tree: &Tree, threads: NonZeroUsize) -> Self {
        let count: u32 = tree.discs.len() as u32;
        let chunks: Vec<Range<u32>> =
            (0..count).step_by(CHUNK).map(|first| first..count.min(first + CHUNK as u32)).collect();
        let alone = |leaf: u32| -> Joint {
            Joint { twins: from_fn(|place| from_fn(|_| (8 * leaf + place as u32).into())), split: 0.into() }
        };
        let joints = ByLeaf(parallel::map(&chunks, threads, |leaves| leaves.clone().map(alone).collect()));
        let mut shares: Vec<Share> =
            parallel::map(&chunks, threads, |leaves| link(tree, &joints, leaves.clone()));
        let planned = parallel::map(&chunks, threads, |leaves| plan(tree, &joints, leaves.clone()));
        let (mut plans, mut first_vertex): (Vec<Vec<Plan>>, u32) = (Vec::new(), 0);
        for (share, (chunk, vertices, triangles)) in shares.iter_mut().zip(planned) {
            (share.first_vertex, share.vertices, share.triangles) = (first_vertex, vertices, triangles);
            first_vertex += vertices as u32;
            plans.push(chunk);
        }
        Self { plans: ByLeaf(plans), shares }
    }

    fn numbered(&self, leaf: u32, place: usize) -> u32 {
        self.shares[leaf as usize / CHUNK].first_vertex + u32::from(self.plans[leaf].numbers[place])
    }

    #[inline]
    pub fn vertex(&self, slot: Slot) -> u32 {
        let leader: Slot = self.plans[slot / 8].leaders[slot as usize % 8];
        self.numbered(leader / 8, leader as usize % 8)
    }

    /// The vertex inside a leaf that has no clear crossing.
    pub fn centre(&self, leaf: u32) -> u32 {
        self.numbered(leaf, 6)
    }

    /// Of the vertices of a share, in order.
    pub fn positions(&self, tree: &Tree, share: &Share) -> Vec<Position> {
        let mut positions: Vec<Position> = Vec::with_capacity(share.vertices);
        for leaf in share.leaves.clone() {
            let (placed, plan): (&Placed, &Plan) = (&tree.discs[leaf as usize], &self.plans[leaf]);
            positions.extend(members(plan.owned).map(|place| placed.crossing(place)));
            if placed.case().clear_crossings(plan.split) == 0 {
                positions.push(placed.centre());
            }
        }
        positions
    }
}
