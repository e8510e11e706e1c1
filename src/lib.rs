//! Exact real algebraic numbers: certified isolation, comparison and approximation of the real
//! roots of integer polynomials.
//!
//! Start from a [`Polynomial`]. Its roots are [`Algebraic`] numbers, which compare exactly. [`Real`]
//! adds arithmetic and roots.
//!
//! ```
//! use algreal::{Polynomial, Real};
//! let p: Polynomial = "(x^2 - 2)(3x - 1)^2".parse()?;
//! let roots = p.real_roots()?;
//! assert_eq!(roots[1].multiplicity, 2);
//! assert_eq!(roots[2].value.to_decimal(6)?, "1.41421");
//! assert!(Real::from(roots[2].value.clone()) == Real::from(2).sqrt()?);
//! # Ok::<(), algreal::Error>(())
//! ```

mod algebraic;
mod arith;
mod error;
mod ffi;
pub mod limits;
mod mpoly;
mod parallel;
mod plane;
mod poly;
mod real;
mod roots;
mod space;
mod system;
#[cfg(test)]
mod testing;
mod text;

pub use algebraic::{Algebraic, Root};
pub use arith::interrupt::Interrupt;
pub use error::{Error, Result};
pub use mpoly::{MultiPolynomial, ResultantMatrix};
pub use plane::bezier::{BezierArc, BezierCurve, BezierIntersection, BezierPoint};
pub use plane::curve::{CurveArc, CurveEvent, CurveGraph, CurveVertex, EventPoint, PlaneCurve, PlanePoint};
pub use poly::Polynomial;
pub use real::Real;
pub use roots::classical::{IntervalPolynomial, Method, RootRegion};
pub use rug::{Integer, Rational};
pub use space::contour::{
    Contour, ContourChain, ContourEdge, ContourFace, ContourMethod, ContourOptions, ContourVertex, Location,
    Projection, VertexKind,
};
pub use space::mesh::{ImplicitSet, Mesh, MeshOptions, MeshTopology, SingularPoint};
pub use system::{
    ApproximateQuotient, Completeness, IntervalSystem, Progress, Quotient, Solution, SolutionRegion,
    Solutions, SolveOptions, Strategy, System, SystemMethod, UnivariateRepresentation,
};
pub use text::{Format, Reader, Relation};
