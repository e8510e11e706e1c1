//! The projection of a space curve, or the apparent contour of a surface, as a planar map in a box.
//!
//! The problem and its answer are those of Imbach, Moroz and Pouget, "Reliable location with respect to the
//! projection of a smooth space curve" (2018). A `statement` is handed to `cells`, which subdivides the box
//! until the curve over each cell is plain, with no resultant. What is not generic goes to `exact`. On
//! request, `tracking` takes the paper's own steps. All draw a `sketch`, from which the `map` is made, and
//! answer the questions of the `handle`, among them that for a `chain` of boxes.
//!
//! What is not public needs the default floating-point mode.

mod cells;
mod chain;
mod choose;
mod exact;
mod handle;
mod map;
mod sketch;
mod statement;
mod tracking;

pub use chain::ContourChain;
pub use choose::{ContourMethod, ContourOptions};
pub use handle::Contour;
pub use map::{ContourEdge, ContourFace, ContourVertex, Location, VertexKind};
pub use statement::Projection;

use super::track::Sides;
