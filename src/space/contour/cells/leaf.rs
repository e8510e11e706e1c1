//! A cell in which the picture is known.
//!
//! The curve passes no end of a slab, and has no closed loop in one, being a graph over an axis. So it
//! consists of arcs between its crossings of the sides: two crossings of one slab are the ends of one arc,
//! and none means no curve.

use crate::arith::Interval;
use crate::plane::curve::PlanePoint;
use crate::space::contour::Sides;
use crate::space::contour::map::VertexKind;
use crate::space::track::{Crossing, Curve, Rectangle, Side, Slab, Strand};
use rug::Rational;

/// Crossings are first enclosed only this tightly, which is mostly enough to order them.
const LOOSE: f64 = 2.0;

/// A point at which the curve meets the sides of a leaf.
#[derive(Clone, Copy, Debug)]
pub struct Port {
    pub side: Side,
    /// Holds its local coordinate along the side, and no other port's.
    pub along: Interval,
    pub strand: usize,
    /// On a strand with a cusp, this tells its two arcs apart.
    pub rises: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Each strand is a smooth arc between two ports, and they do not meet.
    Arcs,
    /// An arc runs from each port to a node or a cusp inside.
    Centre(VertexKind),
    /// An arc runs from each other port to this one, which is on a side of the box.
    Fan(VertexKind, usize),
}

#[derive(Debug)]
pub struct Leaf {
    pub rectangle: Rectangle,
    /// How often each side of the box was split to get here.
    pub depth: [u32; 2],
    pub strands: Vec<Strand>,
    /// Counterclockwise from the lower left corner. One at a corner counts to the side that starts there.
    pub ports: Vec<Port>,
    pub shape: Shape,
    /// A port on a side of the box that is known exactly, as a point whose first coordinate runs along that
    /// side.
    pub contact: Option<(usize, PlanePoint)>,
}

impl Port {
    pub fn new(crossing: &Crossing, strand: usize) -> Self {
        Self { side: crossing.side, along: crossing.at[crossing.side.along()], strand, rises: crossing.rises }
    }

    /// Its interval, counted counterclockwise.
    fn stretch(&self) -> (f64, f64) {
        if self.side.way() > 0.0 {
            (self.along.low, self.along.high)
        } else {
            (-self.along.high, -self.along.low)
        }
    }

    /// Holds its local coordinates.
    pub fn at(&self) -> [Interval; 2] {
        [0, 1]
            .map(|axis| if axis == self.side.along() { self.along } else { Interval::point(self.side.end()) })
    }

    pub fn is_at_corner(&self) -> bool {
        self.stretch().1 == -1.0
    }
}

/// Puts ports in their order. `None` if their intervals do not tell it.
pub fn sort(ports: &mut [Port]) -> Option<()> {
    ports.sort_by(|a, b| a.side.cmp(&b.side).then(a.stretch().0.total_cmp(&b.stretch().0)));
    ports
        .windows(2)
        .all(|pair| pair[0].side != pair[1].side || pair[0].stretch().1 < pair[1].stretch().0)
        .then_some(())
}

/// Two ports for each slab, or none, enclosed within about this width.
fn ports_of(curve: &Curve, slabs: &[Slab], width: f64) -> Option<Vec<Port>> {
    let (mut ports, mut crossings): (Vec<Port>, Vec<Crossing>) = Default::default();
    for (number, slab) in slabs.iter().enumerate() {
        Side::ALL.into_iter().try_for_each(|side| slab.crossings(curve, side, width, &mut crossings))?;
        [0, 2].contains(&crossings.len()).then_some(())?;
        ports.extend(crossings.drain(..).map(|crossing| Port::new(&crossing, number)));
    }
    Some(ports)
}

impl Leaf {
    /// For regular slabs that do not touch. `None` if the picture is not plain. It may have no strand.
    pub fn new(curve: &Curve, rectangle: &Rectangle, depth: [u32; 2], slabs: &[Slab]) -> Option<Self> {
        let all: Vec<Strand> = slabs.iter().map(|slab| Strand::new(curve, slab)).collect::<Option<_>>()?;
        let are_simple =
            |(i, j): (usize, usize)| all[i].strip.avoids(&all[j].strip) || all[i].is_transversal_to(&all[j]);
        (0..all.len()).flat_map(|i| (0..i).map(move |j| (i, j))).all(are_simple).then_some(())?;
        let mut ports: Vec<Port> = ports_of(curve, slabs, LOOSE)?;
        if sort(&mut ports).is_none() {
            ports = ports_of(curve, slabs, 0.0)?;
            sort(&mut ports)?;
        }
        let (mut strands, mut has_cusp): (Vec<Strand>, bool) = (Vec::new(), false);
        for (slab, strand) in all.into_iter().enumerate() {
            let mut ends = ports.iter_mut().filter(|port| port.strand == slab);
            if let (Some(a), Some(b)) = (ends.next(), ends.next()) {
                has_cusp |= strand.may_have_a_cusp() && a.rises? != b.rises?;
                (a.strand, b.strand) = (strands.len(), strands.len());
                strands.push(strand);
            }
        }
        // Two arcs that meet at most once, and at an angle, do so if and only if their ends alternate.
        let mut open: Vec<usize> = Vec::new();
        for port in &ports {
            if open.pop_if(|strand| *strand == port.strand).is_none() {
                open.push(port.strand);
            }
        }
        let shape: Shape = match (has_cusp, open.is_empty(), strands.len()) {
            (false, true, _) => Shape::Arcs,
            (false, false, 2) => Shape::Centre(VertexKind::Node),
            (true, _, 1) => Shape::Centre(VertexKind::Cusp),
            _ => return None,
        };
        Some(Self { rectangle: rectangle.clone(), depth, strands, ports, shape, contact: None })
    }

    /// The other end of the arc from a port, unless that ends at a vertex in the leaf.
    pub fn partner(&self, port: usize) -> Option<usize> {
        let strand: usize = self.ports[port].strand;
        (0..self.ports.len())
            .find(|&other| self.shape == Shape::Arcs && other != port && self.ports[other].strand == strand)
    }

    /// The port that comes before a place in the list.
    pub fn before(&self, port: usize) -> usize {
        (port + self.ports.len() - 1) % self.ports.len()
    }

    /// The last port before the corner at which a side starts.
    pub fn gap_at_start_of(&self, side: Side) -> usize {
        self.before(self.ports.partition_point(|port| port.side < side))
    }

    pub fn sides(&self) -> Sides<2> {
        self.rectangle.each_ref().map(|side| side.ends())
    }

    /// A piece of a side that holds a port, and no other point of the curve.
    pub fn sides_of(&self, port: usize) -> Sides<2> {
        [0, 1].map(|axis| self.rectangle[axis].ends_of(self.ports[port].at()[axis]))
    }

    /// A point of the same side between a port and the next one.
    pub fn point_after(&self, port: usize) -> [Rational; 2] {
        let side: Side = self.ports[port].side;
        let next: f64 =
            self.ports.get(port + 1).filter(|next| next.side == side).map_or(1.0, |next| next.stretch().0);
        let at = |t: f64| -> Rational { self.rectangle[side.along()].at(t * side.way()) };
        let mut point: [Rational; 2] =
            [(at(self.ports[port].stretch().1) + at(next)) / 2, self.rectangle[side.across()].at(side.end())];
        point.rotate_left(side.along());
        point
    }

    /// A slab around one strand, with a margin.
    pub fn slab<'a>(&self, curve: &'a Curve, strand: usize) -> Slab<'a> {
        let strand: &Strand = &self.strands[strand];
        Slab::new(curve, &self.rectangle, strand.chart, strand.close_range())
    }
}

/// The assumption that seems to fail in a cell that does not become plain.
pub fn diagnosis(curve: &Curve, slabs: &[Slab], is_regular: bool, is_outer: [bool; 4]) -> &'static str {
    if !is_regular {
        "the space curve is singular or holds a line of sight, or nearly so,"
    } else if slabs.iter().any(|slab| Strand::new(curve, slab).is_none()) {
        if curve.is_contour {
            "a line of sight has a higher contact than at an ordinary cusp, or nearly so,"
        } else {
            "the space curve is tangent to a line of sight, or nearly so,"
        }
    } else {
        match slabs.len() {
            1 if is_outer.contains(&true) => "the curve runs along a side of the box, or nearly so,",
            1 => "the curve runs along a cut of the subdivision",
            2 => "two branches of the projection touch, overlap or meet at a cusp, or nearly so,",
            _ => "more than two branches of the projection meet, or nearly so,",
        }
    }
}
