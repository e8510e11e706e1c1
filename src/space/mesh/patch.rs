//! What a test of one cell is given, and what it answers.

use super::cube::Leaf;
use super::expand::{Expander, Models, Pair};
use super::grid::{Facet, Level, Region, flattened};

/// The share of the tolerance for the mesh whose vertices are the true crossings.
pub const SHAPE_SHARE: f64 = 31.0 / 32.0;
/// The share for the error of a crossing. As much again is for keeping it off a corner, and for rounding
/// it to a double; the rest covers the roundings in the bounds.
pub const VERTEX_SHARE: f64 = 1.0 / 128.0;

pub struct Patch<'a> {
    pub expander: &'a Expander,
    /// The equations that are known to define the set here, if there are more than two.
    pub pair: Option<Pair>,
    pub region: &'a dyn Fn() -> Region,
    pub level: &'a Level,
    /// A bit for each face that lies in the boundary of the box.
    pub walls: u8,
    /// In units of the longest side of the box. It may be infinite.
    pub tolerance: f64,
}

pub enum Verdict {
    /// The set does not meet the closed cell.
    Empty,
    /// With a bound on the distance between the set and the mesh in this cell.
    Disc(Leaf, f64),
    /// The same.
    Arc(Leaf, f64),
    /// The cell is the hub with this number.
    Hub(u32),
    /// Smaller cells will do.
    Split,
    /// The cell may hold a singular point, or one where the set touches the box.
    Suspect,
}

impl Verdict {
    /// For a smooth cell whose boundary is not understood, and which has these `walls`.
    pub fn unclear(walls: u8) -> Self {
        if walls == 0 { Self::Split } else { Self::Suspect }
    }

    /// Whether the cell has to be split.
    pub fn is_open(&self) -> bool {
        matches!(self, Self::Split | Self::Suspect)
    }
}

impl Patch<'_> {
    /// The models on a face, computed afresh: they may be far smaller there than in the cell.
    pub fn exactly_on(&self, facet: Facet) -> Models {
        self.expander.expand(&flattened((self.region)(), facet), self.pair)
    }
}
