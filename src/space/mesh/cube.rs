//! The corners, edges and faces of a cell, and what the signs at its corners say about them.
//!
//! Corner c is at the upper end of each axis whose bit it has. Face 2 a + s is at end s of axis a. Edge
//! 4 a + i + 2 j runs along axis a, at the ends i and j of the two axes [`across`] it.

use super::grid::{Facet, across};

/// A coordinate in a cell runs from 0 to this.
pub const FULL: u32 = 1 << 31;

/// The part of the set in one cell, where it is a disc or an arc.
#[derive(Clone, Copy)]
pub struct Leaf {
    /// For a disc, the corners at which the polynomial is positive. For an arc, the face where it enters,
    /// plus 8 times the face where it leaves.
    pub key: u8,
    /// For a disc, where it crosses each edge of its loop. For an arc, where it crosses each of its two faces.
    /// All are strictly between 0 and [`FULL`], unless the arc is a `strand`.
    pub crossings: [u32; 6],
}

impl Leaf {
    pub fn face_of_end(&self, end: usize) -> usize {
        usize::from(self.key >> (3 * end) & 7)
    }

    /// The coordinates of an end of an arc.
    pub fn end(&self, end: usize) -> [u32; 3] {
        let face: usize = self.face_of_end(end);
        let ([u, v], mut point): ([usize; 2], [u32; 3]) = (across(face / 2), [FULL * (face as u32 % 2); 3]);
        (point[u], point[v]) = (self.crossings[2 * end], self.crossings[2 * end + 1]);
        point
    }
}

/// From a coordinate between -1 and 1, at least `margin` away from these.
pub fn fixed(t: f64, margin: f64) -> u32 {
    (((t.clamp(margin - 1.0, 1.0 - margin) + 1.0) * f64::from(FULL / 2)) as u32).clamp(1, FULL - 1)
}

/// The places of the bits of `set`, rising.
#[inline]
pub fn members(set: impl Into<u16>) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set.into()), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

pub const fn corners_of(edge: usize) -> [usize; 2] {
    let [u, v]: [usize; 2] = across(edge / 4);
    let lower: usize = (edge & 1) << u | (edge >> 1 & 1) << v;
    [lower, lower | 1 << (edge / 4)]
}

pub const fn faces_of(edge: usize) -> [usize; 2] {
    let [u, v]: [usize; 2] = across(edge / 4);
    [2 * u + (edge & 1), 2 * v + (edge >> 1 & 1)]
}

/// The edge between two neighbouring corners.
const fn edge_between(a: usize, b: usize) -> usize {
    let axis: usize = (a ^ b).trailing_zeros() as usize;
    let [u, v]: [usize; 2] = across(axis);
    4 * axis + (a >> u & 1) + 2 * (a >> v & 1)
}

pub fn corner_facet(corner: usize) -> Facet {
    [0, 1, 2].map(|axis| Some(corner >> axis & 1 == 1))
}

pub fn edge_facet(edge: usize) -> Facet {
    let mut facet: Facet = corner_facet(corners_of(edge)[0]);
    facet[edge / 4] = None;
    facet
}

/// A bit for each edge of a face.
pub fn edges_of(face: usize) -> u16 {
    (0..12).filter(|&edge| faces_of(edge).contains(&face)).fold(0, |edges, edge| edges | 1 << edge)
}

/// The loop that follows from the signs at the corners, if no face has four crossings. Seen from the positive
/// side, it runs counterclockwise. Crossings and segments have places in it: segment k starts at crossing k.
#[derive(Clone, Copy)]
pub struct Case {
    pub length: u8,
    /// A bit for each edge that is crossed.
    pub crossed: u16,
    /// The edge of each crossing, and the face of each segment. Past the length, they are 0.
    pub edges: [u8; 6],
    pub faces: [u8; 6],
    /// The segment on each face.
    pub segments: [Option<u8>; 6],
    /// The place before and after each.
    neighbours: [[u8; 2]; 6],
}

/// The edges between which the loop runs on a face.
const fn ends_on(signs: usize, face: usize) -> Option<[usize; 2]> {
    let [u, v]: [usize; 2] = across(face / 2);
    let first: usize = (face % 2) << (face / 2);
    let (a, b): (usize, usize) = if face % 2 == 1 { (1 << u, 1 << v) } else { (1 << v, 1 << u) };
    // Counterclockwise from outside.
    let ring: [usize; 5] = [first, first | a, first | a | b, first | b, first];
    let (mut ends, mut is_crossed, mut k): ([usize; 2], bool, usize) = ([0; 2], false, 0);
    while k < 4 {
        if (signs >> ring[k] ^ signs >> ring[k + 1]) & 1 == 1 {
            ends[signs >> ring[k + 1] & 1] = edge_between(ring[k], ring[k + 1]);
            is_crossed = true;
        }
        k += 1;
    }
    if is_crossed { Some(ends) } else { None }
}

impl Case {
    /// A bit for each place.
    pub fn all(&self) -> u8 {
        (1 << self.length) - 1
    }

    pub fn before(&self, place: usize) -> usize {
        self.neighbours[place][0].into()
    }

    pub fn after(&self, place: usize) -> usize {
        self.neighbours[place][1].into()
    }

    /// A bit for each crossing that is no end of these `segments`.
    pub fn clear_crossings(&self, segments: u8) -> u8 {
        self.all() & !(segments | segments << 1 | segments >> (self.length - 1))
    }

    const fn new(signs: usize) -> Self {
        let mut case = Self {
            length: 0,
            crossed: 0,
            edges: [0; 6],
            faces: [0; 6],
            segments: [None; 6],
            neighbours: [[0; 2]; 6],
        };
        let (mut edge, mut face): (usize, usize) = (0, 6);
        while edge < 12 {
            if (signs >> corners_of(edge)[0] ^ signs >> corners_of(edge)[1]) & 1 == 1 {
                (case.crossed, face) = (case.crossed | 1 << edge, faces_of(edge)[0]);
            }
            edge += 1;
        }
        while face < 6 && case.segments[face].is_none() {
            let Some([from, to]) = ends_on(signs, face) else { break };
            let place: u8 = case.length;
            (case.edges[place as usize], case.faces[place as usize]) = (from as u8, face as u8);
            (case.segments[face], case.length) = (Some(place), place + 1);
            case.neighbours[place as usize] = [place.saturating_sub(1), 0];
            case.neighbours[case.neighbours[place as usize][0] as usize][1] = place;
            case.neighbours[0][0] = place;
            face = faces_of(to)[0] + faces_of(to)[1] - face;
        }
        case
    }
}

pub static CASES: [Case; 256] = {
    let (mut cases, mut signs): ([Case; 256], usize) = ([Case::new(0); 256], 0);
    while signs < 256 {
        cases[signs] = Case::new(signs);
        signs += 1;
    }
    cases
};
