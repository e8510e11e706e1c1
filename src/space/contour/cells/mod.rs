//! The planar map by subdivision of the box.
//!
//! The `rule` splits a cell until the strands over it make a plain picture, a `leaf`: disjoint arcs, one node
//! or one cusp. That is a witness box in the paper's sense. A leaf knows the order in which the curve passes
//! its sides, so the `tree` joins neighbours by counting alone, and the `atlas` reads the map off it. Cuts
//! lie at odd places and miss the curve's special points. The sides of the box may not, and there `border`
//! asks exact algebra in two variables.
//!
//! Every later question splits a leaf further by the same rule: `locate`, `narrow` for a vertex, and `follow`
//! and `cover` for an edge. They also serve the witness boxes of tracking, which are leaves.

mod atlas;
mod border;
mod cover;
mod follow;
mod leaf;
mod locate;
mod narrow;
mod rule;
mod scene;
mod tree;

pub use atlas::{Atlas, Link};
pub use leaf::{Leaf, Shape, diagnosis};
pub use rule::Budget;
pub use scene::Scene;
pub use tree::{Rim, Tree};
