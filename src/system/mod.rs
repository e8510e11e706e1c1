//! The solutions of polynomial systems.
//!
//! A `statement` becomes a `problem` in the coordinates of a `frame`. `choose` tries `subdivide`,
//! `approximate` and `eliminate` on it. The first two only propose points, which `certify` proves. Either
//! way the result is a list of `solution`s.

mod approximate;
mod certify;
mod choose;
pub mod eliminate;
mod frame;
mod options;
mod problem;
mod progress;
mod representation;
mod solution;
mod statement;
pub mod subdivide;
#[cfg(test)]
mod tests;

pub use approximate::eigen::ApproximateQuotient;
pub(crate) use certify::{Ball, Root, Square, distinct};
pub use eliminate::Quotient;
pub(crate) use frame::Frame;
pub use options::{Completeness, Solutions, SolveOptions, Strategy, SystemMethod};
pub(crate) use problem::isolated_height;
pub use progress::Progress;
pub use representation::UnivariateRepresentation;
pub use solution::Solution;
pub(crate) use statement::Parts;
pub use statement::System;
pub(crate) use subdivide::{Effort, Harvest, Rule, Stop, search};
pub use subdivide::{IntervalSystem, SolutionRegion};
