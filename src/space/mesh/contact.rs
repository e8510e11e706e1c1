//! Where a set runs along the boundary of the box, found by exact algebra: a cylinder is tangent to four faces of
//! its bounding box, the plane x = y contains two edges of a cube, and a curve may lie in a face.
//!
//! No cell there passes the usual tests. `strand` and `sheet::walls` have those that take their place.

use super::equations::Equations;
use super::expand::Expander;
use super::grid::{Facet, Grid, Region, facets, flattened, wall};
use super::model::Model;
use crate::error::Result;
use crate::mpoly::Sparse;

#[derive(Default)]
pub struct Contacts {
    /// The edges of the box that lie in the set.
    pub lines: Vec<Facet>,
    /// For each face that the set runs along, the curve that it has there, without repeated factors. A surface
    /// that contains the face has none.
    pub curves: [Option<Expander>; 6],
    /// For each face that a surface runs along but does not contain, a polynomial that has the sign of f there
    /// wherever f is not 0. It lacks the square factors, and those of the edges that [belong](Self::of_surface) to
    /// the face.
    pub signs: [Option<Expander>; 6],
    /// A bit for each face that the set runs along.
    pub faces: u8,
}

/// The model of a polynomial in the coordinates of a face, on that face of `region`.
pub fn on_face(polynomial: &Expander, region: Region, face: usize) -> Model {
    polynomial.expand(&flattened(region, wall(face)), None).remove(0)
}

/// How often `factor` divides `p`. It divides 0 without end.
fn multiplicity(p: &Sparse, factor: &Sparse) -> Result<u32> {
    if p.is_zero() {
        return Ok(u32::MAX);
    }
    let (mut rest, mut count): (Sparse, u32) = (p.clone(), 0);
    while let Some(quotient) = rest.divide_exact(factor)? {
        (rest, count) = (quotient, count + 1);
    }
    Ok(count)
}

impl Contacts {
    pub fn new(set: &Equations, grid: &Grid) -> Result<Self> {
        let mut contacts = Self::default();
        for edge in facets(set.dimension).into_iter().filter(|&facet| set.free_axes(facet).len() == 1) {
            if set.traces(&set.polynomials, &grid.bounds, edge)?.is_empty() {
                contacts.lines.push(edge);
            }
        }
        if set.is_surface() {
            contacts.of_surface(set, &grid.bounds)?;
        } else if set.dimension == 3 {
            for face in 0..6 {
                let curve: Sparse =
                    set.common_factor(&set.restrict_all(&set.polynomials, &grid.bounds, wall(face))?)?;
                if !curve.is_constant() {
                    contacts.curves[face] = Some(set.expander(&[curve]));
                    contacts.faces |= 1 << face;
                }
            }
        }
        Ok(contacts)
    }

    /// An edge that lies in the surface belongs to that of its two faces on which f vanishes to the higher order
    /// along it, or else to the first. The surface is transversal to the axis across that face, but for a few points.
    fn of_surface(&mut self, surface: &Equations, bounds: &Region) -> Result<()> {
        let traces: Vec<Sparse> = (0..6)
            .map(|face| surface.restrict(&surface.polynomials[0], bounds, wall(face)))
            .collect::<Result<_>>()?;
        let order = |face: usize, other: usize| multiplicity(&traces[face], &surface.inward(bounds, other));
        for (face, trace) in traces.iter().enumerate() {
            if trace.is_zero() {
                self.faces |= 1 << face;
                continue;
            }
            let mut sign: Option<Sparse> = surface.odd_part(trace)?;
            for other in (0..6).filter(|other| other / 2 != face / 2) {
                let (own, theirs): (u32, u32) = (order(face, other)?, order(other, face)?);
                if own % 2 == 1 && (own > theirs || own == theirs && face < other) {
                    sign = sign.as_ref().unwrap_or(trace).divide_exact(&surface.inward(bounds, other))?;
                }
            }
            if let Some(sign) = sign {
                self.signs[face] = Some(surface.expander(&[sign]));
                self.curves[face] = Some(surface.expander(&[surface.square_free(trace)?]));
                self.faces |= 1 << face;
            }
        }
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty() && self.faces == 0
    }

    /// The edges in the set along which a cell with these `walls` lies, each with its axis.
    pub fn lines_of(&self, walls: u8) -> impl Iterator<Item = (usize, Facet)> {
        let is_wall =
            move |axis: usize, end: bool| -> bool { walls >> (2 * axis + usize::from(end)) & 1 == 1 };
        self.lines.iter().filter_map(move |&line| {
            let axis: usize = line.iter().position(Option::is_none)?;
            (0..3).all(|k| line[k].is_none_or(|end| is_wall(k, end))).then_some((axis, line))
        })
    }
}
