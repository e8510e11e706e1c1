//! Exact algebra on systems: Gröbner bases modulo many primes, and what they prove over the rationals.
//!
//! One prime learns the steps of F4 ([`groebner`]), and batches of primes replay them ([`trace`]). Each batch gives a
//! rational univariate representation ([`representation`]), and enough of them give the one over the
//! rationals ([`lifting`]). All that only proposes. [`parametrize`](mod@parametrize) and [`bound`] decide
//! what is proved, from the bounds in [`heights`] and the checks in [`substitution`], [`residual`] and
//! [`rational_basis`]. docs/normal-forms.md has the arguments.

mod bound;
mod context;
mod coordinate;
mod count;
mod echelon;
mod groebner;
mod heights;
mod lifting;
mod matrix;
mod monomials;
mod multiplication;
mod normal_form;
mod pairs;
mod parametrize;
mod quotient;
mod rational_basis;
mod representation;
mod residual;
mod staircase;
mod substitution;
#[cfg(test)]
mod tests;
mod trace;
mod vanishing;
mod words;

pub use context::Settings;
pub use count::{Count, count};
pub use parametrize::{Elimination, parametrize};
pub use quotient::Quotient;
pub use substitution::Parametrization;
