//! What the projection looks like at a point, by the Milnor number of the factors that pass there.
//!
//! That number also counts branches that are complex, or images of complex points. Where there may be such,
//! the real branches are expanded.

use super::columns::{Arc, Stop};
use super::germ::{Half, halves, kind_of, vanishes};
use super::shadow::{Shadow, plane_curve};
use crate::error::Result;
use crate::mpoly::Sparse;
use crate::plane::curve::PlanePoint;
use crate::space::contour::map::VertexKind;
use std::collections::{BTreeMap, BTreeSet};

pub struct Classifier<'a> {
    shadow: &'a Shadow,
    /// For some factors, the points at which the gradient of their product vanishes, with the multiplicities.
    critical: BTreeMap<BTreeSet<usize>, Vec<(PlanePoint, u32)>>,
}

/// The isolated common points of the curves of two polynomials in u and v, ascending.
pub fn isolated_zeros(a: &Sparse, b: &Sparse) -> Result<Vec<(PlanePoint, u32)>> {
    if a.is_zero() || b.is_zero() {
        return Ok(Vec::new());
    }
    let common: Sparse = a.gcd(b)?;
    let [a, b]: [Sparse; 2] = [a.divided_by(&common)?, b.divided_by(&common)?];
    if a.is_constant() || b.is_constant() {
        return Ok(Vec::new());
    }
    plane_curve(&a, [0, 1])?.intersections(&plane_curve(&b, [0, 1])?)
}

impl<'a> Classifier<'a> {
    pub fn new(shadow: &'a Shadow) -> Self {
        Self { shadow, critical: BTreeMap::new() }
    }

    /// For a stop with these arcs around it. It is `Smooth` for a point inside a smooth arc, and `None` off
    /// the projection.
    pub fn kind(&mut self, stop: &Stop, around: &[&Arc]) -> Result<Option<VertexKind>> {
        let images = || around.iter().filter(|arc| arc.is_image);
        let count: usize = images().count();
        if count == 0 {
            return Ok(self.shadow.is_image(&stop.point)?.then_some(VertexKind::Singular));
        }
        let factors: BTreeSet<usize> = images().filter_map(|arc| arc.factor).collect();
        // The branches of those factors, which may also be images of complex points only.
        let branches: Vec<bool> = around
            .iter()
            .filter(|arc| arc.factor.is_some_and(|k| factors.contains(&k)))
            .map(|arc| arc.is_image)
            .collect();
        if count != 2 && count != 4 {
            return Ok(Some(VertexKind::Singular));
        }
        let milnor: u32 = if stop.is_smooth { 0 } else { self.milnor(&factors, &stop.point)? };
        Ok(Some(match (count, milnor) {
            (2, 0) => VertexKind::Smooth,
            (2, 1) if branches[0] == branches[2] => VertexKind::Smooth,
            (2, 2) => VertexKind::Cusp,
            (4, 1) => VertexKind::Node,
            _ => self.kind_by_branches(&factors, &stop.point, &branches)?,
        }))
    }

    /// For a singular point of these factors, and whether each of their arcs around it is an image.
    fn kind_by_branches(
        &self,
        factors: &BTreeSet<usize>,
        point: &PlanePoint,
        are_images: &[bool],
    ) -> Result<VertexKind> {
        let product: Sparse = self.product(factors)?;
        // A double point with a real branch has no complex one. So if all arcs are images, nothing is hidden.
        if !are_images.contains(&false) {
            for (a, b) in [(0, 0), (0, 1), (1, 1)] {
                if !vanishes(&product.derivative(a).derivative(b), point)? {
                    return Ok(VertexKind::Singular);
                }
            }
        }
        let all: Vec<Half> = halves(&product, point)?;
        assert_eq!(all.len(), are_images.len(), "each arc is a half of a real branch");
        kind_of(
            &all.into_iter()
                .zip(are_images)
                .filter(|(_, is_image)| **is_image)
                .map(|(half, _)| half)
                .collect::<Vec<Half>>(),
        )
    }

    fn product(&self, factors: &BTreeSet<usize>) -> Result<Sparse> {
        factors.iter().try_fold(Sparse::constant(3, 1), |p, &k| p.checked_mul(&self.shadow.factors[k]))
    }

    /// The product is square-free, so no common factor of its derivatives vanishes at a point of its curve.
    fn milnor(&mut self, factors: &BTreeSet<usize>, point: &PlanePoint) -> Result<u32> {
        if !self.critical.contains_key(factors) {
            self.critical.insert(factors.clone(), critical_points(&self.product(factors)?)?);
        }
        let mut sum: u32 = 0;
        for (other, multiplicity) in &self.critical[factors] {
            if other.compare(point)?.is_eq() {
                sum += multiplicity;
            }
        }
        Ok(sum)
    }
}

/// A point may be listed more than once, and then its multiplicities add up. A curve forgets the powers of
/// its factors.
fn critical_points(p: &Sparse) -> Result<Vec<(PlanePoint, u32)>> {
    let mut points: Vec<(PlanePoint, u32)> = Vec::new();
    if p.degree_in(0) > 0 {
        let others: Vec<(Sparse, u32)> = p.derivative(1).square_free_factors()?;
        for (a, m) in p.derivative(0).square_free_factors()? {
            for (b, n) in &others {
                points.extend(
                    isolated_zeros(&a, b)?
                        .into_iter()
                        .map(|(point, multiplicity)| (point, m * n * multiplicity)),
                );
            }
        }
    }
    Ok(points)
}
