//! Computing a planar map, and reading its parts.

use super::projection::algreal_projection;
use crate::ffi::boundary::handle::{self, arc_handle, borrow, optional};
use crate::ffi::boundary::input::{intervals, item, mpq_ptr, mpq_srcptr, sized};
use crate::ffi::boundary::output::{Item, answer, answer_interval, answer_list, plain_slot};
use crate::ffi::boundary::status::{Failure, Outcome, algreal_status};
use crate::ffi::system::algreal_progress;
use crate::space::contour::{
    Contour, ContourEdge, ContourFace, ContourMethod, ContourOptions, ContourVertex, VertexKind,
};
use rug::Rational;
use std::num::NonZeroUsize;

/// The certified planar map of an apparent contour, or of a projected curve, in a box. It is immutable. The
/// sides of the box are edges too, so vertices - edges + faces = components.
pub struct algreal_contour {}

arc_handle!(algreal_contour, Contour);

/// A way to compute a contour: one of the next four constants.
pub type algreal_contour_method = u32;
/// Subdivision, and exact algebra where that does not settle the map.
pub const ALGREAL_CONTOUR_AUTOMATIC: algreal_contour_method = 0;
/// It needs a smooth space curve whose projection has only nodes and, for a surface, cusps.
pub const ALGREAL_CONTOUR_SUBDIVISION: algreal_contour_method = 1;
/// It takes any singularity, at a low degree.
pub const ALGREAL_CONTOUR_EXACT: algreal_contour_method = 2;
/// The steps of Imbach, Moroz and Pouget. It also needs regular x-critical points, and a curve that crosses
/// the sides of the box at an angle.
pub const ALGREAL_CONTOUR_TRACKING: algreal_contour_method = 3;

/// Why a point is a vertex: one of the ALGREAL_VERTEX constants.
pub type algreal_vertex_kind = u32;
/// Two smooth branches cross at an angle.
pub const ALGREAL_VERTEX_NODE: algreal_vertex_kind = 0;
/// An ordinary cusp.
pub const ALGREAL_VERTEX_CUSP: algreal_vertex_kind = 1;
/// Any other singular point: a contact, a crossing of more branches, an end, or an isolated point.
pub const ALGREAL_VERTEX_SINGULAR: algreal_vertex_kind = 2;
/// The curve is smooth, and meets a side of the box.
pub const ALGREAL_VERTEX_BOUNDARY: algreal_vertex_kind = 3;
/// A corner of the box, unless the curve is singular there.
pub const ALGREAL_VERTEX_CORNER: algreal_vertex_kind = 4;
/// A point that was picked on a closed curve that has no other vertex.
pub const ALGREAL_VERTEX_SMOOTH: algreal_vertex_kind = 5;

/// How to compute a contour. Set every member to zero first, and then `size` to the size of this type. Later
/// releases may add members at the end.
#[repr(C)]
pub struct algreal_contour_options {
    pub size: usize,
    /// Where to report progress, or null.
    pub progress: *const algreal_progress,
    /// The most threads to use; 0 means 1. The others end with the call.
    pub threads: usize,
    pub method: algreal_contour_method,
}

/// The sizes of a map.
#[repr(C)]
pub struct algreal_contour_facts {
    pub vertices: usize,
    pub edges: usize,
    pub faces: usize,
    /// The connected parts of the curve and the sides of the box together.
    pub components: usize,
    /// The method that settled the map.
    pub method: algreal_contour_method,
}

/// A vertex of a map.
#[repr(C)]
pub struct algreal_contour_vertex {
    /// The number of ends of edges at it.
    pub degree: usize,
    pub kind: algreal_vertex_kind,
}

/// A smooth arc of the curve, a piece of a side of the box, or both.
#[repr(C)]
pub struct algreal_contour_edge {
    /// Those at its start and at its end.
    pub vertices: [usize; 2],
    /// Those to its left and to its right. SIZE_MAX is the outside of the box.
    pub faces: [usize; 2],
    pub is_on_curve: bool,
}

/// A connected part of the box without the curve.
#[repr(C)]
pub struct algreal_contour_face {
    /// The number of points of the surface over each of its points, or SIZE_MAX for a curve.
    pub sheets: usize,
    /// One for the outer boundary, and one for each hole.
    pub boundaries: usize,
    /// The number of vertices in it that have no edge.
    pub isolated_vertices: usize,
}

/// An edge that is passed from its start to its end, or backward.
#[repr(C)]
pub struct algreal_half_edge {
    pub edge: usize,
    pub is_forward: bool,
}

plain_slot!(algreal_contour_facts);
plain_slot!(algreal_contour_vertex);
plain_slot!(algreal_contour_edge);
plain_slot!(algreal_contour_face);
plain_slot!(algreal_half_edge);

impl Item for algreal_half_edge {
    unsafe fn release(&mut self) {}
}

fn half_edges(list: &[(usize, bool)]) -> impl Iterator<Item = algreal_half_edge> {
    list.iter().map(|&(edge, is_forward)| algreal_half_edge { edge, is_forward })
}

unsafe fn read_options(given: *const algreal_contour_options) -> Outcome<ContourOptions> {
    let Some(given) = sized(given)? else { return Ok(ContourOptions::default()) };
    Ok(ContourOptions {
        method: match given.method {
            ALGREAL_CONTOUR_AUTOMATIC => ContourMethod::Automatic,
            ALGREAL_CONTOUR_SUBDIVISION => ContourMethod::Subdivision,
            ALGREAL_CONTOUR_EXACT => ContourMethod::Exact,
            ALGREAL_CONTOUR_TRACKING => ContourMethod::Tracking,
            other => return Err(Failure::invalid(format!("{other} is not a method"))),
        },
        threads: NonZeroUsize::new(given.threads).unwrap_or(NonZeroUsize::MIN),
        progress: optional(given.progress).map(|progress| (*progress).clone()),
    })
}

/// The map in a closed box. `box_ends` holds the least and greatest x, and then y; `options` may be null.
/// Input that is neither generic nor of a degree that exact algebra can take gives ALGREAL_INVALID_ARGUMENT,
/// with a message that names the assumption and the place.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_new(
    projection: *const algreal_projection,
    box_ends: *const mpq_srcptr,
    options: *const algreal_contour_options,
    out: *mut *mut algreal_contour,
) -> algreal_status {
    answer(out, || {
        let sides: Vec<(Rational, Rational)> = intervals(box_ends, 2, "box_ends")?;
        Ok(borrow(projection, "projection")?
            .contour(&[sides[0].clone(), sides[1].clone()], &read_options(options)?)?)
    })
}

/// The numbers of its parts, which are each counted from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_describe(
    contour: *const algreal_contour,
    out: *mut algreal_contour_facts,
) -> algreal_status {
    answer(out, || {
        let map: &Contour = &*borrow(contour, "contour")?;
        Ok(algreal_contour_facts {
            vertices: map.vertices().len(),
            edges: map.edges().len(),
            faces: map.faces().len(),
            components: map.components(),
            method: match map.method() {
                ContourMethod::Exact => ALGREAL_CONTOUR_EXACT,
                ContourMethod::Tracking => ALGREAL_CONTOUR_TRACKING,
                ContourMethod::Automatic | ContourMethod::Subdivision => ALGREAL_CONTOUR_SUBDIVISION,
            },
        })
    })
}

/// One vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_get_vertex(
    contour: *const algreal_contour,
    vertex: usize,
    out: *mut algreal_contour_vertex,
) -> algreal_status {
    answer(out, || {
        let map: &Contour = &*borrow(contour, "contour")?;
        let ContourVertex { kind, edges }: &ContourVertex = item(map.vertices(), vertex, "vertex")?;
        let kind: algreal_vertex_kind = match kind {
            VertexKind::Node => ALGREAL_VERTEX_NODE,
            VertexKind::Cusp => ALGREAL_VERTEX_CUSP,
            VertexKind::Singular => ALGREAL_VERTEX_SINGULAR,
            VertexKind::Boundary => ALGREAL_VERTEX_BOUNDARY,
            VertexKind::Corner => ALGREAL_VERTEX_CORNER,
            VertexKind::Smooth => ALGREAL_VERTEX_SMOOTH,
        };
        Ok(algreal_contour_vertex { degree: edges.len(), kind })
    })
}

/// The half-edges that leave a vertex, counterclockwise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_vertex_edges(
    contour: *const algreal_contour,
    vertex: usize,
    out: *mut algreal_half_edge,
    capacity: usize,
    count: *mut usize,
) -> algreal_status {
    answer_list(out, capacity, count, |list| {
        list.extend(half_edges(&item(borrow(contour, "contour")?.vertices(), vertex, "vertex")?.edges));
        Ok(())
    })
}

/// One edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_get_edge(
    contour: *const algreal_contour,
    edge: usize,
    out: *mut algreal_contour_edge,
) -> algreal_status {
    answer(out, || {
        let ContourEdge { vertices, faces, is_on_curve }: ContourEdge =
            *item(borrow(contour, "contour")?.edges(), edge, "edge")?;
        Ok(algreal_contour_edge {
            vertices,
            faces: faces.map(|face| face.unwrap_or(usize::MAX)),
            is_on_curve,
        })
    })
}

/// One face.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_get_face(
    contour: *const algreal_contour,
    face: usize,
    out: *mut algreal_contour_face,
) -> algreal_status {
    answer(out, || {
        let map: &Contour = &*borrow(contour, "contour")?;
        let face: &ContourFace = item(map.faces(), face, "face")?;
        Ok(algreal_contour_face {
            sheets: face.sheets.unwrap_or(usize::MAX),
            boundaries: face.boundaries.len(),
            isolated_vertices: face.isolated_vertices.len(),
        })
    })
}

/// A point of a face. It may lie on a side of the box.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_face_sample(
    contour: *const algreal_contour,
    face: usize,
    x: mpq_ptr,
    y: mpq_ptr,
) -> algreal_status {
    answer_interval(x, y, || {
        Ok(item(borrow(contour, "contour")?.faces(), face, "face")?.sample.clone().into())
    })
}

/// A cycle of half-edges with the face to its left: number 0 is the outer boundary, and the others are holes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_face_boundary(
    contour: *const algreal_contour,
    face: usize,
    boundary: usize,
    out: *mut algreal_half_edge,
    capacity: usize,
    count: *mut usize,
) -> algreal_status {
    answer_list(out, capacity, count, |list| {
        let map: &Contour = &*borrow(contour, "contour")?;
        list.extend(half_edges(item(&item(map.faces(), face, "face")?.boundaries, boundary, "boundary")?));
        Ok(())
    })
}

/// The number of one of the isolated vertices of a face.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_face_isolated_vertex(
    contour: *const algreal_contour,
    face: usize,
    index: usize,
    out: *mut usize,
) -> algreal_status {
    answer(out, || {
        let map: &Contour = &*borrow(contour, "contour")?;
        Ok(*item(&item(map.faces(), face, "face")?.isolated_vertices, index, "isolated vertex")?)
    })
}

/// Another reference to the same map.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_clone(contour: *const algreal_contour) -> *mut algreal_contour {
    handle::clone(contour)
}

/// Gives up one reference.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_contour_free(contour: *mut algreal_contour) {
    handle::free(contour);
}
