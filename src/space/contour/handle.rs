//! The public handle of a planar map, and what can be asked of it.

use super::Sides;
use super::cells::Atlas;
use super::chain::{ContourChain, Gauge, check_count};
use super::choose::ContourMethod;
use super::exact::Columns;
use super::map::{ContourEdge, ContourFace, ContourVertex, Location, Map};
use super::statement::{Projection, View, refusal};
use super::tracking::{Strips, Tracking};
use crate::arith::fpenv::with_default_mode;
use crate::arith::{Dyadic, Round, Wide, power_of_two};
use crate::error::Result;
use crate::limits;
use crate::space::track::{Rectangle, Span};
use rug::Rational;
use std::num::NonZeroUsize;
use std::sync::Arc;

/// The least tolerance of a polyline.
const FINEST: f64 = power_of_two(-30);

/// The certified planar map of an apparent contour, or of a projected curve, in a box. Clones share it.
///
/// The sides of the box are edges too, so vertices - edges + faces = [`components`](Self::components).
///
/// ```
/// use algreal::{ContourOptions, Location, Projection, VertexKind};
/// let surface: Projection = "z^3 + x*z + y".parse()?;
/// let map = surface.contour(&[((-1).into(), 1.into()), ((-1).into(), 1.into())], &ContourOptions::default())?;
/// let Location::Face(face) = map.locate(&[(-1).into(), 0.into()])? else { panic!() };
/// assert_eq!(map.faces()[face].sheets, Some(3));
/// let Location::Vertex(vertex) = map.locate(&[0.into(), 0.into()])? else { panic!() };
/// assert_eq!(map.vertices()[vertex].kind, VertexKind::Cusp);
/// # Ok::<(), algreal::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Contour(pub(crate) Arc<Parts>);

#[derive(Debug)]
pub(crate) struct Parts {
    projection: Projection,
    bounds: Sides<2>,
    map: Map,
    geometry: Geometry,
}

#[derive(Debug)]
pub(super) enum Geometry {
    /// With strips, the leaves are the witness boxes of tracking.
    Cells(Box<Atlas>, Option<Strips>),
    Columns(Box<Columns>),
}

fn check_number(what: &str, number: usize, count: usize) -> Result<()> {
    if number < count { Ok(()) } else { refusal(format!("there is no {what} {number}: there are {count}")) }
}

fn check_width(width: &Rational) -> Result<()> {
    if width.cmp0().is_le() {
        return refusal("the width must be positive");
    }
    limits::check_precision(Wide::from_rational(width).exponent().min(0))
}

/// A double next to the middle.
fn middle((low, high): &(Rational, Rational)) -> f64 {
    let sum: Rational = (low + high).into();
    let magnitude: i64 =
        i64::from(sum.numer().significant_bits()) - i64::from(sum.denom().significant_bits());
    Dyadic::floor_of_quotient(sum.numer(), sum.denom(), magnitude - 64).scaled(-1).to_f64(Round::Nearest)
}

impl Contour {
    pub(super) fn new(projection: Projection, bounds: Sides<2>, map: Map, geometry: Geometry) -> Self {
        Self(Arc::new(Parts { projection, bounds, map, geometry }))
    }

    /// The vertices. The numbers of all parts are the same in every run, with any number of threads.
    pub fn vertices(&self) -> &[ContourVertex] {
        &self.0.map.vertices
    }

    /// The edges.
    pub fn edges(&self) -> &[ContourEdge] {
        &self.0.map.edges
    }

    /// The faces inside the box.
    pub fn faces(&self) -> &[ContourFace] {
        &self.0.map.faces
    }

    /// The number of connected parts of the curve and the sides of the box together.
    pub fn components(&self) -> usize {
        self.0.map.components
    }

    /// The method that settled the map.
    pub fn method(&self) -> ContourMethod {
        match self.0.geometry {
            Geometry::Cells(_, None) => ContourMethod::Subdivision,
            Geometry::Cells(_, Some(_)) => ContourMethod::Tracking,
            Geometry::Columns(_) => ContourMethod::Exact,
        }
    }

    /// Where a point lies, exactly. Fails if it is outside the box.
    pub fn locate(&self, point: &[Rational; 2]) -> Result<Location> {
        if std::iter::zip(point, &self.0.bounds).any(|(x, (low, high))| x < low || x > high) {
            return refusal("the point lies outside the box");
        }
        let view: &View = &self.0.projection.0;
        with_default_mode(|| match &self.0.geometry {
            Geometry::Cells(atlas, None) => atlas.locate(atlas.tree.find(point), point, view, self.faces()),
            Geometry::Cells(atlas, Some(strips)) => strips.locate(atlas, point, view, self.faces()),
            Geometry::Columns(columns) => columns.locate(point),
        })
    }

    /// A box around a vertex, with no side wider than `width`.
    pub fn enclose_vertex(&self, vertex: usize, width: &Rational) -> Result<[(Rational, Rational); 2]> {
        check_number("vertex", vertex, self.vertices().len())?;
        with_default_mode(|| {
            check_width(width)?;
            self.vertex_box(vertex, &[width.clone(), width.clone()])
        })
    }

    fn vertex_box(&self, vertex: usize, widths: &[Rational; 2]) -> Result<Sides<2>> {
        match &self.0.geometry {
            Geometry::Cells(atlas, _) => atlas.enclose_vertex(vertex, widths),
            Geometry::Columns(columns) => columns.enclose_vertex(vertex, widths),
        }
    }

    /// A δ-approximation of the plane curve in the box, by boxes with no side wider than `width`. It has a
    /// chain for each edge on the curve, in their order, and then one box for each vertex on the curve that
    /// has no such edge. Fails past [`MAX_CONTOUR_CELLS`](crate::limits::MAX_CONTOUR_CELLS) boxes.
    pub fn enclose_projection(&self, width: &Rational) -> Result<Vec<ContourChain<2>>> {
        with_default_mode(|| {
            check_width(width)?;
            let widths: [Rational; 2] = [width.clone(), width.clone()];
            let mut chains: Vec<ContourChain<2>> = Vec::new();
            match &self.0.geometry {
                Geometry::Cells(atlas, _) => {
                    let gauge = Gauge { width, is_in_space: false, depths: None };
                    chains
                        .extend(atlas.chains(gauge)?.into_iter().map(|chain| chain.map(|[x, y, _]| [x, y])));
                }
                Geometry::Columns(columns) => {
                    for edge in (0..self.edges().len()).filter(|&edge| self.edges()[edge].is_on_curve) {
                        chains.push(ContourChain { edge: Some(edge), boxes: columns.knots(edge, &widths)? });
                        check_count(chains.iter().map(|chain| chain.boxes.len()).sum())?;
                    }
                }
            }
            for (number, vertex) in self.vertices().iter().enumerate() {
                let is_on_curve: bool = match &self.0.geometry {
                    Geometry::Cells(atlas, _) => atlas.is_on_curve(number),
                    Geometry::Columns(columns) => columns.is_on_curve(number),
                };
                if is_on_curve && vertex.edges.iter().all(|&(edge, _)| !self.edges()[edge].is_on_curve) {
                    chains.push(ContourChain { edge: None, boxes: vec![self.vertex_box(number, &widths)?] });
                }
            }
            Ok(chains)
        })
    }

    /// The same for the space curve over the box, in the variables as they were stated. It has a chain for
    /// each arc over an edge, and then one for each point or line of sight that is left.
    ///
    /// With `depths`, it covers the part at which the variable along the view is strictly between those two.
    /// Without, it fails if the curve is unbounded.
    pub fn enclose_space_curve(
        &self,
        width: &Rational,
        depths: Option<&(Rational, Rational)>,
    ) -> Result<Vec<ContourChain<3>>> {
        if depths.is_some_and(|(low, high)| low >= high) {
            return refusal("the range of depths is empty: its lower end must lie below its upper end");
        }
        with_default_mode(|| {
            check_width(width)?;
            let view: &View = &self.0.projection.0;
            let gauge = Gauge { width: &(width / view.stretch()), is_in_space: true, depths };
            let chains: Vec<ContourChain<3>> = match &self.0.geometry {
                Geometry::Cells(atlas, _) => atlas.chains(gauge)?,
                Geometry::Columns(columns) => columns.space_chains(gauge)?,
            };
            Ok(chains.into_iter().map(|chain| chain.map(|sides| view.stated_box(sides))).collect())
        })
    }

    /// Boxes with no side wider than `width` around the x-critical points, from left to right as far as they
    /// tell. On a contour, they are the points with a tangent along y. For a space curve, they are the images
    /// of all its points whose tangent has no part along x, even if it is a line of sight. Fails if one of
    /// them is degenerate or on a side of the box, or if the space curve is singular.
    pub fn enclose_critical_points(&self, width: &Rational) -> Result<Vec<[(Rational, Rational); 2]>> {
        with_default_mode(|| {
            check_width(width)?;
            let whole: Rectangle = self.0.bounds.each_ref().map(|(low, high)| Span::between(low, high));
            Tracking::new(&self.0.projection.0.scene(&whole)?, NonZeroUsize::MIN).critical_points(width)
        })
    }

    /// Points along an edge from its start to its end, to draw it by. If the box is scaled to the unit
    /// square, the polyline and the edge are within `tolerance` of each other in each coordinate, but for the
    /// rounding to doubles. The tolerance must be from 2^-30 to 1.
    pub fn polyline(&self, edge: usize, tolerance: f64) -> Result<Vec<[f64; 2]>> {
        check_number("edge", edge, self.edges().len())?;
        with_default_mode(|| {
            let Some(share) = Rational::from_f64(tolerance).filter(|_| (FINEST..=1.0).contains(&tolerance))
            else {
                return refusal("the tolerance must be from 2^-30 to 1");
            };
            let widths: [Rational; 2] =
                self.0.bounds.each_ref().map(|(low, high)| Rational::from(high - low) * &share / 4);
            let ContourEdge { vertices: [start, end], faces, .. }: ContourEdge = self.edges()[edge];
            let mut knots: Vec<Sides<2>> = vec![self.vertex_box(start, &widths)?];
            if !faces.contains(&None) {
                knots.append(&mut match &self.0.geometry {
                    Geometry::Cells(atlas, _) => atlas.knots(edge, &widths)?,
                    Geometry::Columns(columns) => columns.knots(edge, &widths)?,
                });
            }
            knots.push(self.vertex_box(end, &widths)?);
            let mut points: Vec<[f64; 2]> = knots.iter().map(|sides| sides.each_ref().map(middle)).collect();
            if !points.as_flattened().iter().all(|x| x.is_finite()) {
                return refusal("the box is too large for a polyline in doubles");
            }
            if points.len() > 2 {
                points.dedup();
            }
            Ok(points)
        })
    }
}
