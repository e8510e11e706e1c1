//! Curves f(x, y) = 0, as they are: no shear, and no assumption of general position.
//!
//! A `point` is a box that narrows on demand. The `analysis` of a curve cuts the plane at its events into
//! strips of `arc`s, and `pair` finds the common points of two curves. Both first try to prove that all is
//! generic, in floating point. Otherwise they project with a resultant from `eliminate`, and lift each of its
//! roots in `fibre`, where algebra says how many distinct roots there are and certified discs find them.
//!
//! What is not public needs the default floating-point mode.

mod analysis;
mod arc;
mod bivariate;
mod branches;
mod compare;
mod conic;
mod coordinate;
mod eliminate;
mod fibre;
mod graph;
mod locate;
mod meet;
mod minors;
mod multiplicity;
mod narrow;
mod owned_arc;
mod pair;
mod point;
mod polyline;
mod rank;
mod regular;
mod shared;
mod small;
mod supports;
#[cfg(test)]
mod tests;
mod values;

pub use analysis::{CurveEvent, EventPoint};
pub(crate) use arc::{ArcEnd, Branch, Limit, Side};
pub use graph::{CurveGraph, CurveVertex};
pub(crate) use locate::Place;
pub use owned_arc::CurveArc;
pub use point::PlanePoint;
pub use shared::PlaneCurve;
pub(crate) use supports::supports;
