//! Locating points in a map, and approximating its parts.

use super::map::algreal_contour;
use crate::ffi::boundary::handle::{self, borrow};
use crate::ffi::boundary::input::{intervals, mpq_srcptr, rational};
use crate::ffi::boundary::output::{Item, Slot, answer, answer_list, plain_slot};
use crate::ffi::boundary::status::algreal_status;
use crate::ffi::plane::algreal_polyline_vertex;
use crate::ffi::system::{Boxes, algreal_boxes};
use crate::space::contour::{ContourChain, Location};
use crate::system::SolutionRegion;
use rug::Rational;
use std::sync::Arc;

/// The part of a map that a point lies in.
#[repr(C)]
pub struct algreal_location {
    /// 0 for a vertex and 1 for an edge, which both mean that the point is on the curve, and 2 for a face.
    /// The sides of the box belong to the faces.
    pub dimension: usize,
    /// The number of that part.
    pub index: usize,
}

plain_slot!(algreal_location);

/// Boxes in their order along an arc. They cover it, each of them meets it, and each meets the next.
#[repr(C)]
pub struct algreal_contour_chain {
    /// The boxes, which the caller frees.
    pub boxes: *mut algreal_boxes,
    /// The edge that the arc is, or lies over, and whose direction it has. SIZE_MAX if it all lies over one
    /// point.
    pub edge: usize,
}

impl Slot for algreal_contour_chain {
    type Value = (Boxes, Option<usize>);

    unsafe fn store(target: *mut Self, (boxes, edge): Self::Value) {
        target.write(Self { boxes: handle::Handle::from_value(boxes), edge: edge.unwrap_or(usize::MAX) });
    }
}

impl Item for algreal_contour_chain {
    unsafe fn release(&mut self) {
        handle::free(self.boxes);
    }
}

fn chained<const N: usize>(chains: Vec<ContourChain<N>>) -> impl Iterator<Item = (Boxes, Option<usize>)> {
    chains.into_iter().map(|chain| (listed(chain.boxes), chain.edge))
}

fn listed<const N: usize>(boxes: Vec<[(Rational, Rational); N]>) -> Boxes {
    Boxes(Arc::new(
        boxes.into_iter().map(|sides| SolutionRegion { bounds: sides.into(), isolating: false }).collect(),
    ))
}

/// Where a point of the box lies, exactly.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_locate(
    contour: *const algreal_contour,
    x: mpq_srcptr,
    y: mpq_srcptr,
    out: *mut algreal_location,
) -> algreal_status {
    answer(out, || {
        let point: [Rational; 2] = [rational(x, "x")?.clone(), rational(y, "y")?.clone()];
        Ok(match borrow(contour, "contour")?.locate(&point)? {
            Location::Vertex(index) => algreal_location { dimension: 0, index },
            Location::Edge(index) => algreal_location { dimension: 1, index },
            Location::Face(index) => algreal_location { dimension: 2, index },
        })
    })
}

/// A list of one box around a vertex, with no side wider than `width`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_enclose_vertex(
    contour: *const algreal_contour,
    vertex: usize,
    width: mpq_srcptr,
    out: *mut *mut algreal_boxes,
) -> algreal_status {
    answer(out, || {
        Ok(listed(vec![borrow(contour, "contour")?.enclose_vertex(vertex, rational(width, "width")?)?]))
    })
}

/// A list of boxes, with no side wider than `width`, around the points at which the plane curve has a tangent
/// along y. It fails if one of them is degenerate or on a side of the map's box, or if the space curve is
/// singular.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_enclose_critical_points(
    contour: *const algreal_contour,
    width: mpq_srcptr,
    out: *mut *mut algreal_boxes,
) -> algreal_status {
    answer(out, || {
        Ok(listed(borrow(contour, "contour")?.enclose_critical_points(rational(width, "width")?)?))
    })
}

/// Chains of boxes, with no side wider than `width`, that cover the plane curve in the map's box: one for
/// each edge on the curve, and then one for each vertex on the curve that has no such edge. So there are no
/// more than the edges and vertices together.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_enclose_projection(
    contour: *const algreal_contour,
    width: mpq_srcptr,
    out: *mut algreal_contour_chain,
    capacity: usize,
    count: *mut usize,
) -> algreal_status {
    answer_list(out, capacity, count, |list| {
        list.extend(chained(borrow(contour, "contour")?.enclose_projection(rational(width, "width")?)?));
        Ok(())
    })
}

/// The same for the space curve, in its three variables; an edge may have several chains. `depths` holds two
/// numbers, and then only the part is covered at which the variable along the view is strictly between them.
/// If it is null, the curve must be bounded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_enclose_space_curve(
    contour: *const algreal_contour,
    width: mpq_srcptr,
    depths: *const mpq_srcptr,
    out: *mut algreal_contour_chain,
    capacity: usize,
    count: *mut usize,
) -> algreal_status {
    answer_list(out, capacity, count, |list| {
        let depths: Vec<(Rational, Rational)> =
            if depths.is_null() { Vec::new() } else { intervals(depths, 1, "depths")? };
        let width: &Rational = rational(width, "width")?;
        list.extend(chained(borrow(contour, "contour")?.enclose_space_curve(width, depths.first())?));
        Ok(())
    })
}

/// One polyline along an edge, from its start to its end. If the box is scaled to the unit square, the two
/// are within `tolerance` of each other, but for the rounding to doubles. The tolerance must be from 2^-30 to
/// 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_polyline(
    contour: *const algreal_contour,
    edge: usize,
    tolerance: f64,
    out: *mut algreal_polyline_vertex,
    capacity: usize,
    count: *mut usize,
) -> algreal_status {
    answer_list(out, capacity, count, |list| {
        let points: Vec<[f64; 2]> = borrow(contour, "contour")?.polyline(edge, tolerance)?;
        list.extend(points.into_iter().enumerate().map(|(i, [x, y])| algreal_polyline_vertex {
            x,
            y,
            begins: i == 0,
        }));
        Ok(())
    })
}
