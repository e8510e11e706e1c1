//! Certified pieces of a space curve P = Q = 0 over a rectangle of the plane, with z unbounded.
//!
//! A `slab` is a range of z over the rectangle, with a Taylor `model` of both polynomials on that box. A
//! model lives in doubles and in the box's own coordinates. Where doubles run out, `expand` makes it anew
//! from the exact polynomials, at any precision. Its `rows` are linear forms that enclose the curve in a
//! parallelotope. They discard and shrink slabs, prove that one holds a smooth `strand`, and find where that
//! leaves by each `side`.
//!
//! The `tracker` follows the curve instead, by one `step` after the other. It makes the `enclosure` of whole
//! components, and a `path` along x.
//!
//! All of this needs the default floating-point mode.

mod enclosure;
mod expand;
mod model;
mod path;
mod rows;
mod shift;
mod side;
mod slab;
mod span;
mod step;
mod strand;
mod tracker;

pub use enclosure::Enclosure;
pub use expand::{Chart, Curve};
pub use path::Path;
pub use rows::{Row, solve};
pub use side::{Crossing, Side};
pub use slab::{Slab, are_strands, restricted, sift};
pub use span::{Rectangle, Sides, Span, is_inside, meet, on_grid, thin_part};
pub use step::{Implicit, Mark, Step};
pub use strand::{Strand, Strip};
pub use tracker::{Pace, Tracker};
