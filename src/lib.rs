//! Exact real algebraic numbers: certified isolation, comparison and approximation of the real
//! roots of integer polynomials.

mod algebraic;
mod arith;
mod error;
mod ffi;
mod isolate;
pub mod limits;
mod poly;
#[cfg(test)]
mod testing;
mod text;

pub use arith::interrupt::Interrupt;
pub use error::{Error, Result};
pub use poly::Polynomial;
pub use rug::{Integer, Rational};
