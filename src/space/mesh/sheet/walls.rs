//! The cells on a face of the box that a surface runs along. Say that it is the top, and that f rises with z in
//! the cell. The surface is then a graph over the points where f >= 0 on the top and f <= 0 on the bottom.
//!
//! - If f >= 0 on all of the top, push the surface down a little, away from the points of contact. That is an
//!   isotopy, it keeps to the side faces, and it makes the top strictly positive. Each cell that has such a point
//!   is a hub or is pushed likewise, since no other test passes there. So the mesh is isotopic to the surface, but
//!   the isotopy takes the contact off the face.
//! - If f <= 0 on all of the top, the surface has no other point in the cell than those of a `strand`.
//!
//! Where f has a repeated factor on the top and still changes sign, the theorem of `sheet` holds as it is: its proof
//! needs only that each edge has at most one zero, at which f changes sign, and each face one arc. The curve without
//! repeated factors stands in for f to show that.

use super::bundle::Bundle;
use super::rim::{FAINT, Rim, Rims, bernstein_matrix, rims};
use crate::space::mesh::contact::{Contacts, on_face};
use crate::space::mesh::cube::{CASES, edges_of, members};
use crate::space::mesh::expand::Expander;
use crate::space::mesh::grid::{across, wall};
use crate::space::mesh::model::{Layout, Model, Outline};
use crate::space::mesh::patch::{Patch, Verdict};
use crate::space::mesh::strand;

/// What is known of the faces of a cell that lie in the boundary of the box. Sets of faces and corners are bits.
#[derive(Default)]
pub struct Walls {
    /// The faces that have no zero, once the surface is pushed off them.
    faces: u8,
    corners: u8,
    /// Those of these corners that are positive.
    signs: u8,
    /// The faces with a curve that stands in for f, and its tests.
    stand_ins: Vec<(usize, Rims)>,
    /// Whether the surface crosses an unclear face, so that `slab` does not bound the distance.
    pub is_crossed: bool,
}

fn is_plain(f: &Outline, face: usize) -> bool {
    f.sign().is_some() || across(face / 2).iter().any(|&k| f.is_monotone(k))
}

/// Whether the polynomial is positive on a face, if it has no zero there. `None` if it is not even monotone along it.
fn settle_face(patch: &Patch, model: &Model, face: usize) -> Option<Option<bool>> {
    let layout: &Layout = &patch.expander.layout;
    let settle = |f: &Outline| -> Option<Option<bool>> { is_plain(f, face).then(|| f.sign()) };
    let f: Outline = model.on_face(layout, face).outline(layout);
    let afresh = || settle(&patch.exactly_on(wall(face))[0].outline(layout));
    settle(&f).or_else(|| (f.slack > FAINT * f.norm).then(afresh).flatten())
}

/// The tests of the edges, if `curve` has at most one arc on the face and crosses each edge at most once.
fn stand_in(patch: &Patch, curve: &Expander, face: usize, allowed: [f64; 3]) -> Option<Rims> {
    let (model, layout): (Model, &Layout) = (on_face(curve, (patch.region)(), face), &curve.layout);
    let tested: Rims = rims(&Bundle::of(&model), layout, &bernstein_matrix(layout.degree), allowed);
    let Rim { simple_edges, unsure_corners, .. } = tested.get(0);
    (is_plain(&model.outline(layout), face) && unsure_corners == 0 && edges_of(face) & !simple_edges == 0)
        .then_some(tested)
}

impl Walls {
    /// Settles the faces that the surface runs along, and the `unclear` ones. Fails with the verdict on the cell,
    /// if there is no more to test.
    pub fn new(
        contacts: &Contacts,
        patch: &Patch,
        model: &Model,
        unclear: u8,
        allowed: [f64; 3],
    ) -> Result<Self, Verdict> {
        let (mut walls, f): (Self, Outline) = (Self::default(), model.outline(&patch.expander.layout));
        for face in members(patch.walls & contacts.faces) {
            let rises: Option<bool> =
                f.is_monotone(face / 2).then(|| (f.linear[face / 2] > 0.0) == (face % 2 == 1));
            let (Some(sign), Some(curve)) = (&contacts.signs[face], &contacts.curves[face]) else {
                walls.set_face(face, rises.ok_or(Verdict::Suspect)?);
                continue;
            };
            match rises.zip(on_face(sign, (patch.region)(), face).outline(&sign.layout).sign()) {
                Some((rises, is_positive)) if rises == is_positive => walls.set_face(face, rises),
                Some(_) => return Err(strand::of_surface(contacts, patch, curve, face)),
                None => {
                    walls.stand_ins.extend(stand_in(patch, curve, face, allowed).map(|tested| (face, tested)))
                }
            }
        }
        for face in members(unclear & !walls.faces) {
            match settle_face(patch, model, face) {
                Some(Some(is_positive)) => walls.set_face(face, is_positive),
                None if walls.stand_ins.iter().all(|known| known.0 != face) => return Err(Verdict::Suspect),
                _ => walls.is_crossed = true,
            }
        }
        Ok(walls)
    }

    fn set_face(&mut self, face: usize, is_positive: bool) {
        let corners: u8 = (0..8).filter(|c| c >> (face / 2) & 1 == face % 2).fold(0, |set, c| set | 1 << c);
        self.faces |= 1 << face;
        self.signs |= if is_positive { corners & !self.corners } else { 0 };
        self.corners |= corners;
    }

    pub fn set_corners(&self, rim: &mut Rim) {
        rim.positive_corners = rim.positive_corners & !self.corners | self.signs;
        rim.unsure_corners &= !self.corners;
    }

    /// For a `rim` whose corners are sure, and which has this `number` among the `rims`. False if a curve crosses an
    /// edge without a change of sign.
    pub fn set_edges(&self, rim: &mut Rim, rims: &mut Rims, number: usize) -> bool {
        let crossed = |rim: &Rim| -> u16 { CASES[usize::from(rim.positive_corners)].crossed };
        rim.simple_edges |= members(self.faces).fold(0, |edges, face| edges | edges_of(face)) & !crossed(rim);
        for (face, tested) in &self.stand_ins {
            let (edges, theirs): (u16, Rim) = (edges_of(*face), tested.get(0));
            if (crossed(rim) ^ crossed(&theirs)) & edges != 0 {
                return false;
            }
            rim.simple_edges |= edges;
            rim.faint_edges &= !edges;
            rim.located_edges = rim.located_edges & !edges | theirs.located_edges & edges;
            members(edges).for_each(|edge| rims.set_crossing(number, edge, tested.crossing(0, edge)));
        }
        true
    }
}
