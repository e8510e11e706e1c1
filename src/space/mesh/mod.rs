//! Certified meshes of plane curves, space curves and surfaces (Mourrain et al., SYNAPS, sections 2.2 to 2.4).
//!
//! The box is cut into cells (`grid`), on which the equations have `model`s. `cover` goes on until each cell is
//! empty, a leaf or a hub. In a leaf the set is one disc (`sheet`) or one arc (`arc`, or `strand` in the boundary of
//! the box). A hub is the cell of a `special` point, in which the set is a `cone`, or one that the `survey` left
//! uncertified. `assemble` makes the mesh. A set with very thin `gaps` or tubes is first replaced by one with wider ones.
//!
//! **Theorem.** Let B be the box without the uncertified cells. There is an isotopy of B that takes the set to
//! the mesh and maps each face of the box to itself, and each of the two is within the tolerance of the other.
//! Where a surface runs along the boundary of the box, the isotopy starts only once `sheet::walls` has pushed the
//! surface off it, within B.
//!
//! *Proof.* Cut the faces and edges of the cells where a smaller neighbour has its own. Each piece is then a
//! face, or part of an edge, of a cell that passed a test, since no neighbour of a hub is larger than it. In
//! each piece and each cell, the set is empty or isotopic to a cone over its part on the boundary; and so is
//! the mesh, over the corresponding part (`stitch`, `fan`, `polyline`). So an isotopy extends from the edges to
//! the faces and then to the cells, by Alexander's trick. The distance is bounded in each cell: by `sheet::slab`
//! or `arc` in a leaf, and by the diameter in a hub. ∎

mod apex;
mod arc;
mod assemble;
mod cluster;
mod cone;
mod contact;
mod cover;
mod critical;
mod cube;
mod equations;
mod expand;
mod faces;
mod fan;
mod folds;
mod gaps;
mod grid;
mod lanes;
mod model;
mod normals;
mod options;
mod pair;
mod patch;
mod places;
mod polar;
mod polyline;
mod repeats;
mod result;
mod set;
mod sheet;
mod special;
mod stitch;
mod strand;
mod survey;
mod task;
#[cfg(test)]
mod tests;
mod topology;
mod tree;
mod walk;

pub use options::MeshOptions;
pub use result::{Mesh, SingularPoint};
pub use set::ImplicitSet;
pub use topology::MeshTopology;
