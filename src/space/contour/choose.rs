//! The choice among the methods.

use super::Sides;
use super::cells::{Atlas, Budget, Scene};
use super::exact::{Columns, Shadow};
use super::handle::{Contour, Geometry};
use super::map::Map;
use super::statement::{Projection, View, refusal};
use super::tracking::{Strips, track};
use crate::arith::fpenv::with_default_mode;
use crate::error::Result;
use crate::limits;
use crate::mpoly::Sparse;
use crate::space::track::{Rectangle, Span};
use crate::system::Progress;
use rug::Rational;
use std::num::NonZeroUsize;

/// Up to this product of the degrees of P and Q, their resultant is computed to see whether exact algebra can
/// go on.
const MOST_RESULTANT_DEGREE: u32 = 132;

const AT_INFINITY: &str = "the leading coefficients along the view have a common factor";

/// A way to compute a [`Contour`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ContourMethod {
    /// Subdivision, and exact algebra where that does not settle the map.
    Automatic,
    /// Subdivision alone. It needs a smooth space curve whose projection has only nodes and, for a surface,
    /// cusps.
    Subdivision,
    /// The analysis of the resultant as a plane curve. It takes any singularity, at a low degree.
    Exact,
    /// The steps of Imbach, Moroz and Pouget, which track the space curve. Beyond what subdivision needs, its
    /// x-critical points must be regular, and it must cross the sides of the box at an angle and at no
    /// special point.
    Tracking,
}

/// How to compute a [`Contour`]. The default chooses the method, and uses one thread.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ContourOptions {
    /// The method.
    pub method: ContourMethod,
    /// The most threads to use, the caller's among them. The others end with the call.
    pub threads: NonZeroUsize,
    /// Where to report progress.
    pub progress: Option<Progress>,
}

impl Default for ContourOptions {
    fn default() -> Self {
        Self { method: ContourMethod::Automatic, threads: NonZeroUsize::MIN, progress: None }
    }
}

impl Projection {
    /// The planar map in a closed box: the lower and the upper end of each coordinate of the plane.
    ///
    /// Fails if the box has no area, if P and Q have a common factor, and if the input is neither generic nor
    /// of a degree that exact algebra can take. That error names the assumption that seems to fail, and the
    /// place.
    pub fn contour(&self, bounds: &[(Rational, Rational); 2], options: &ContourOptions) -> Result<Contour> {
        if bounds.iter().any(|(low, high)| low >= high) {
            return refusal("the box is empty: each lower end must lie below its upper end");
        }
        with_default_mode(|| {
            self.0.check()?;
            let (mut map, geometry): (Map, Geometry) = choose(&self.0, bounds, options)?;
            if self.0.is_surface() {
                for face in &mut map.faces {
                    face.sheets = Some(self.0.sheets(&face.sample)?);
                }
            }
            Ok(Contour::new(self.clone(), bounds.clone(), map, geometry))
        })
    }
}

impl View {
    fn budget(&self) -> Budget {
        Budget::full(self.pair().iter().map(Sparse::bits).fold(0, u64::max))
    }

    /// Whether the charts of a space curve have one at infinity, which is no part of it.
    fn has_curve_at_infinity(&self) -> Result<bool> {
        Ok(!self.is_surface() && !self.at_infinity()?.is_constant())
    }

    /// For tracking.
    pub(super) fn scene(&self, whole: &Rectangle) -> Result<Scene> {
        if self.has_curve_at_infinity()? {
            refusal(AT_INFINITY)
        } else {
            Ok(Scene::new(self, whole, self.budget()))
        }
    }
}

fn choose(view: &View, bounds: &Sides<2>, options: &ContourOptions) -> Result<(Map, Geometry)> {
    let (progress, method): (Progress, ContourMethod) =
        (options.progress.clone().unwrap_or_default(), options.method);
    let whole: Rectangle = bounds.each_ref().map(|(low, high)| Span::between(low, high));
    let [p, q]: [Sparse; 2] = view.pair();
    let (degree, full): (u32, Budget) = (p.degree() * q.degree(), view.budget());
    let subdivide = |budget: Budget| -> Result<std::result::Result<(Map, Geometry), String>> {
        if view.has_curve_at_infinity()? {
            return Ok(Err(AT_INFINITY.into()));
        }
        let scene = Scene::new(view, &whole, budget);
        // Questions about the map refine it, and no other method takes those over.
        let outcome = scene
            .subdivide(options.threads, &progress)?
            .map(|tree| Atlas::new(Scene { budget: full, ..scene }, tree, Vec::new()));
        Ok(outcome.map(|(map, atlas)| (map, Geometry::Cells(Box::new(atlas), None))))
    };
    if method == ContourMethod::Tracking {
        let (map, atlas, strips): (Map, Atlas, Strips) =
            track(view.scene(&whole)?, options.threads, &progress)?;
        return Ok((map, Geometry::Cells(Box::new(atlas), Some(strips))));
    }
    if method != ContourMethod::Subdivision && degree <= MOST_RESULTANT_DEGREE {
        if method == ContourMethod::Automatic
            && let Ok(found) = subdivide(Budget::brief(degree))?
        {
            return Ok(found);
        }
        progress.report("eliminating", None);
        if let Some(shadow) = Shadow::new(view, &whole)? {
            let (map, columns): (Map, Columns) = Columns::new(shadow, &progress)?;
            return Ok((map, Geometry::Columns(Box::new(columns))));
        }
    }
    let too_high: String = format!(
        "exact algebra takes a square-free resultant up to degree {}, of polynomials whose degrees multiply to at most \
         {MOST_RESULTANT_DEGREE}",
        limits::MAX_EXACT_CONTOUR_DEGREE
    );
    if method == ContourMethod::Exact {
        return refusal(format!("the degree is too high: {too_high}"));
    }
    subdivide(full)?.or_else(|cause| match method {
        ContourMethod::Subdivision => refusal(cause),
        _ => refusal(format!("{cause}; the degree is too high to go on, as {too_high}")),
    })
}
