//! Exact real algebraic numbers: certified isolation, comparison and approximation of the real
//! roots of integer polynomials.

mod algebraic;
mod arith;
#[cfg(test)]
mod campaign;
mod enclose;
mod error;
mod exact;
#[cfg(test)]
mod families;
mod ffi;
mod graph;
mod isolate;
pub mod limits;
mod parallel;
mod poly;
mod real;
#[cfg(test)]
mod testing;
mod text;

pub use algebraic::{Algebraic, Root};
pub use arith::interrupt::Interrupt;
pub use error::{Error, Result};
pub use exact::{IntervalPolynomial, Method, RootRegion};
pub use poly::Polynomial;
pub use real::Real;
pub use rug::{Integer, Rational};
