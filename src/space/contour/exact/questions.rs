//! Point location in the columns, and boxes along their arcs.

use super::columns::{Station, Stop};
use super::drawing::Columns;
use super::kinds::isolated_zeros;
use crate::algebraic::Algebraic;
use crate::arith::Wide;
use crate::arith::interrupt::poll;
use crate::error::Result;
use crate::plane::curve::PlanePoint;
use crate::space::contour::Sides;
use crate::space::contour::chain::check_count;
use crate::space::contour::map::Location;
use rug::Rational;
use std::cmp::Ordering;

/// A point of the body, and for one in space the point of the profile over it.
#[derive(Clone)]
pub struct Knot {
    pub plane: PlanePoint,
    pub depth: Option<PlanePoint>,
}

fn enclosure(point: &PlanePoint, bits: i64) -> Result<Sides<2>> {
    Ok([point.approximate_absolute(0, bits)?, point.approximate_absolute(1, bits)?])
}

fn hull(a: &Sides<2>, b: &Sides<2>) -> Sides<2> {
    [0, 1].map(|k| ((&a[k].0).min(&b[k].0).clone(), (&a[k].1).max(&b[k].1).clone()))
}

/// A number near the middle between the u of two points, which ascend.
pub fn middle(left: &PlanePoint, right: &PlanePoint, mut bits: i64) -> Result<Rational> {
    loop {
        let (low, high): (Rational, Rational) =
            (left.approximate_absolute(0, bits)?.1, right.approximate_absolute(0, bits)?.0);
        if Rational::from(&high - &low) << bits as usize > 8 {
            return Ok(Rational::from(((low + high) << (bits - 1) as usize).floor().numer()) >> bits as usize);
        }
        bits += 8;
    }
}

impl Columns {
    pub fn locate(&self, point: &[Rational; 2]) -> Result<Location> {
        let [u, v]: [Rational; 2] = self.shadow.sheared(point);
        let strip: usize = self.stations.partition_point(|station| station.u.cmp_rational(&u).is_lt());
        let Some(station) = self.stations.get(strip).filter(|station| station.u.cmp_rational(&u).is_eq())
        else {
            let heights: Vec<Algebraic> = self.shadow.heights(&u)?;
            let cell: usize = heights.partition_point(|height| height.cmp_rational(&v).is_lt());
            let is_on_arc: bool = heights.get(cell).is_some_and(|height| height.cmp_rational(&v).is_eq());
            let edge: Option<Location> = if is_on_arc { self.edge(strip, cell) } else { None };
            return Ok(edge.or_else(|| self.face(strip, cell..=cell + 1)).expect("the point is in the box"));
        };
        let here = PlanePoint::new(&u.into(), &v.into());
        for (rank, Stop { point, arcs, .. }) in station.stops.iter().enumerate() {
            let location: Option<Location> = match point.compare_coordinate(&here, 1)? {
                Ordering::Less => continue,
                Ordering::Greater => self.face(strip, arcs[0].start..=arcs[0].start),
                Ordering::Equal => {
                    let point: Option<usize> = self.points.binary_search(&(strip, rank, true)).ok();
                    let vertex: Option<Location> =
                        point.and_then(|point| self.legend.vertex_of_point[point]).map(Location::Vertex);
                    let edge =
                        || (0..2).find_map(|k| arcs[k].clone().find_map(|arc| self.edge(strip + k, arc)));
                    vertex
                        .or_else(edge)
                        .or_else(|| (0..2).find_map(|k| self.face(strip + k, arcs[k].start..=arcs[k].end)))
                }
            };
            return Ok(location.expect("the point is in the box"));
        }
        unreachable!("the upper side of the box has a stop")
    }

    /// The face of the first of these cells that is in the box.
    fn face(&self, strip: usize, mut cells: impl Iterator<Item = usize>) -> Option<Location> {
        self.legend.face_of_region[cells.find_map(|cell| self.region(strip, cell))?].map(Location::Face)
    }

    /// The edge of an arc that is part of the projection in the box.
    fn edge(&self, strip: usize, arc: usize) -> Option<Location> {
        let segment: usize =
            self.segments[self.first_cells[strip] + arc].filter(|_| self.strips[strip].arcs[arc].is_image)?;
        Some(Location::Edge(self.legend.edge_of_segment[segment]))
    }

    fn enclose_point(&self, point: usize, widths: &[Rational; 2]) -> Result<Sides<2>> {
        let (station, rank, _): (usize, usize, bool) = self.points[point];
        Ok(self.shadow.upright_box(&enclosure(
            &self.stations[station].stops[rank].point,
            self.shadow.bits_for(widths),
        )?))
    }

    pub fn enclose_vertex(&self, vertex: usize, widths: &[Rational; 2]) -> Result<Sides<2>> {
        self.enclose_point(self.legend.point_of_vertex[vertex], widths)
    }

    /// Boxes of at most these widths that cover an edge, in their order along it.
    pub fn knots(&self, edge: usize, widths: &[Rational; 2]) -> Result<Vec<Sides<2>>> {
        let mut knots: Vec<Sides<2>> = Vec::new();
        for &dart in &self.legend.darts_of_edge[edge] {
            let start: usize = knots.len();
            let ends = self.monotone_pieces(dart / 2)?.into_iter().map(|plane| Knot { plane, depth: None });
            let boxes: Vec<Sides<3>> = self.cover(ends.collect(), self.arcs[dart / 2].1, None, widths)?;
            knots.extend(boxes.into_iter().map(|[x, y, _]| [x, y]));
            check_count(knots.len())?;
            if dart % 2 == 1 {
                knots[start..].reverse();
            }
        }
        Ok(knots)
    }

    pub fn is_on_curve(&self, vertex: usize) -> bool {
        self.points[self.legend.point_of_vertex[vertex]].2
    }

    /// The ends of a segment's arc, and between them its points over every turn. From each to the next it is
    /// monotone.
    pub(super) fn monotone_pieces(&self, segment: usize) -> Result<Vec<PlanePoint>> {
        if self.turns.get().is_none() {
            let turns = isolated_zeros(&self.shadow.body, &self.shadow.body.derivative(0))?;
            self.turns.get_or_init(|| turns.into_iter().map(|(point, _)| point).collect());
        }
        let (strip, arc): (usize, usize) = self.arcs[segment];
        let end = |station: &Station, k: usize| {
            station.stops[station.stops.partition_point(|stop| stop.arcs[k].end <= arc)].point.clone()
        };
        let (mut points, last): (Vec<PlanePoint>, PlanePoint) =
            (vec![end(&self.stations[strip - 1], 1)], end(&self.stations[strip], 0));
        for turn in self.turns.get().into_iter().flatten() {
            if turn.compare_coordinate(&points[points.len() - 1], 0)?.is_gt()
                && turn.compare_coordinate(&last, 0)?.is_lt()
            {
                points.push(self.shadow.curve.points_over(turn)?.swap_remove(arc));
            }
        }
        points.push(last);
        Ok(points)
    }

    /// The point at `u` of an arc of the body, and of one of the profile.
    pub(super) fn knot(&self, u: Rational, arc: usize, lift: Option<usize>) -> Result<Knot> {
        let v: Algebraic = self.shadow.heights(&u)?.swap_remove(arc);
        let plane = PlanePoint::new(&u.into(), &v);
        let depth = |lift: usize| -> Result<PlanePoint> {
            Ok(self.shadow.profile.points_over(&plane)?.swap_remove(lift))
        };
        Ok(Knot { depth: lift.map(depth).transpose()?, plane })
    }

    /// A box in x, y and z around two knots, each to so many bits. In the plane, z is zero.
    pub(super) fn knot_box(&self, a: &Knot, b: &Knot, bits: i64) -> Result<Sides<3>> {
        let around = |a: &PlanePoint, b: &PlanePoint| -> Result<Sides<2>> {
            Ok(hull(&enclosure(a, bits)?, &enclosure(b, bits)?))
        };
        let [x, y]: Sides<2> = self.shadow.upright_box(&around(&a.plane, &b.plane)?);
        let depths: Option<(&PlanePoint, &PlanePoint)> = a.depth.as_ref().zip(b.depth.as_ref());
        let [_, z]: Sides<2> = depths.map(|(a, b)| around(a, b)).transpose()?.unwrap_or_default();
        Ok([x, y, z])
    }

    /// With so many bits, a knot takes a small part of these widths. That of z is the first.
    pub(super) fn bits_for(&self, widths: &[Rational; 2], is_in_space: bool) -> i64 {
        let for_z: i64 = if is_in_space { -Wide::from_rational(&widths[0]).exponent() } else { 0 };
        self.shadow.bits_for(widths).max(for_z) + 3
    }

    /// Boxes of at most these widths that cover an arc from left to right. It is monotone from each knot to
    /// the next.
    pub(super) fn cover(
        &self,
        mut pending: Vec<Knot>,
        arc: usize,
        lift: Option<usize>,
        widths: &[Rational; 2],
    ) -> Result<Vec<Sides<3>>> {
        let (bits, mut boxes): (i64, Vec<Sides<3>>) = (self.bits_for(widths, lift.is_some()), Vec::new());
        pending.reverse();
        while let [.., right, left] = &pending[..] {
            poll();
            let sides: Sides<3> = self.knot_box(left, right, bits)?;
            let [x, y, z]: [Rational; 3] =
                [0, 1, 2].map(|k| Rational::from(&sides[k].1 - &sides[k].0) / &widths[k % 2]);
            if x <= 1 && y <= 1 && z <= 1 {
                boxes.push(sides);
                pending.pop();
            } else {
                let knot: Knot = self.knot(middle(&left.plane, &right.plane, bits)?, arc, lift)?;
                pending.insert(pending.len() - 1, knot);
            }
            // The sides of the parts of a monotone piece add up, so it needs about as many as it is too long.
            let more: usize = (x.max(y).max(z) / 2u32).floor().numer().to_usize().unwrap_or(usize::MAX);
            check_count(boxes.len().saturating_add(more))?;
        }
        Ok(boxes)
    }
}
