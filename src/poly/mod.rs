//! Integer polynomials.

mod polynomial;

pub use polynomial::Polynomial;
