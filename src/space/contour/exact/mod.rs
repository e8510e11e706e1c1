//! The planar map by exact algebra, for any singularity.
//!
//! The `shadow` is the resultant in z, in sheared coordinates in which it has no vertical line. With the
//! lines of the box, the exact kernel for plane curves cuts it into `columns` of arcs. Not every arc is the
//! image of real points. But that changes only at an event of the shadow, or of the resultant in the other
//! direction: between those, every complex branch of the space curve is a pair of analytic functions that are
//! real throughout or nowhere. So one sample decides an arc. `kinds` names the vertices, by their `germ` if
//! need be. `drawing` makes the sketch, `lift` follows the space curve, and `questions` answers the rest.

mod columns;
mod drawing;
mod germ;
mod kinds;
mod lift;
mod questions;
mod shadow;

pub use drawing::Columns;
pub use shadow::Shadow;
