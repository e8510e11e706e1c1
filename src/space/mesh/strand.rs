//! Strands: the arcs of a set that lie in the boundary of the box. A curve has them where it runs in a face or along
//! an edge, and a surface where it touches the box from outside along a curve.
//!
//! **Theorem.** Let the x component of grad f × grad g have no zero on a box, even if the two gradients are taken
//! at different points. If a known part of the curve f = g = 0 has a point in the box for each x, it is all of
//! the curve there.
//!
//! *Proof.* By the mean value theorem, no two zeros in the box have the same x. ∎

use super::arc;
use super::contact::{Contacts, on_face};
use super::cube::{FULL, Leaf, members};
use super::expand::{Expander, Models, Pair};
use super::grid::{Facet, Region, across, width_of};
use super::model::{Layout, Model, Outline};
use super::patch::{Patch, Verdict};
use rug::Rational;

/// The edge of a cell along `axis`, from its lower end if `is_rising`.
fn edge((axis, line): (usize, Facet), is_rising: bool) -> Verdict {
    let [u, v]: [u32; 2] = across(axis).map(|k| if line[k] == Some(true) { FULL } else { 0 });
    let [from, to]: [usize; 2] = [!is_rising, is_rising].map(|end| 2 * axis + usize::from(end));
    Verdict::Arc(Leaf { key: (from + 8 * to) as u8, crossings: [u, v, u, v, 0, 0] }, 0.0)
}

/// The verdict on a cell in which the set is that part of `curve` which lies on `face`.
fn in_face(patch: &Patch, curve: &Expander, model: &Model, face: usize) -> Verdict {
    let flat = Patch { expander: curve, pair: None, walls: patch.walls & !(3 << (face & !1)), ..*patch };
    // This is the same arc, half way across the cell.
    match arc::examine_pair(&flat, model, &Model::coordinate(&curve.layout, face / 2), 3) {
        Verdict::Arc(mut leaf, distance) => {
            for end in 0..2 {
                let place: usize = usize::from(across(leaf.face_of_end(end) / 2)[1] == face / 2);
                leaf.crossings[2 * end + place] = FULL * (face as u32 % 2);
            }
            Verdict::Arc(leaf, distance)
        }
        other => other,
    }
}

/// For a cell in which a surface has no point off `face`.
pub fn of_surface(contacts: &Contacts, patch: &Patch, curve: &Expander, face: usize) -> Verdict {
    let model: Model = on_face(curve, (patch.region)(), face);
    let Some(line) = contacts.lines_of(patch.walls).find(|line| line.1[face / 2] == Some(face % 2 == 1))
    else {
        return in_face(patch, curve, &model, face);
    };
    let is_alone: bool = model.outline(&curve.layout).is_monotone(3 - line.0 - face / 2);
    if is_alone { edge(line, true) } else { Verdict::Suspect }
}

/// If the theorem applies to two of the equations on `region`, whether their cross product rises along `axis`.
fn direction(equations: &Expander, region: &Region, axis: usize) -> Option<bool> {
    let layout: &Layout = &equations.layout;
    let of_pair = |pair: Option<Pair>| -> Option<bool> {
        let mut models: Models = equations.expand(region, pair);
        models.resize(2, Model::coordinate(layout, 2));
        let ([f, g], [u, v]): ([Outline; 2], [usize; 2]) =
            ([0, 1].map(|k| models[k].outline(layout)), across(axis));
        arc::is_monotone(&f, &g, axis).then(|| f.linear[u] * g.linear[v] > f.linear[v] * g.linear[u])
    };
    match equations.len() {
        1 => of_pair(None),
        count => (0..count).flat_map(|j| (0..j).map(move |i| Some([i, j]))).find_map(of_pair),
    }
}

/// Whether `curve` crosses a wider `face` of the cell from end to end, and the set has no other point above that.
fn is_whole_set(patch: &Patch, curve: &Expander, model: &Model, face: usize) -> bool {
    let [mut along, mut aside]: [usize; 2] = across(face / 2);
    if model.coefficients[1 + along].abs() > model.coefficients[1 + aside].abs() {
        (along, aside) = (aside, along);
    }
    let mut region: Region = (patch.region)();
    let reach: Rational = width_of(&region[aside]) << 1u32;
    region[aside].0 -= &reach;
    region[aside].1 += reach;
    let (wide, layout): (Model, &Layout) = (on_face(curve, region.clone(), face), &curve.layout);
    let signs: [Option<bool>; 2] =
        [0, 1].map(|end| wide.on_face(layout, 2 * aside + end).outline(layout).sign());
    matches!(signs, [Some(a), Some(b)] if a != b) && direction(patch.expander, &region, along).is_some()
}

/// For a cell of a curve that the usual test left suspect.
pub fn of_curve(contacts: &Contacts, patch: &Patch) -> Verdict {
    for line in contacts.lines_of(patch.walls) {
        if let Some(is_rising) = direction(patch.expander, &(patch.region)(), line.0) {
            return edge(line, is_rising);
        }
    }
    for face in members(patch.walls) {
        let Some(curve) = &contacts.curves[face] else { continue };
        let model: Model = on_face(curve, (patch.region)(), face);
        if model.outline(&curve.layout).sign().is_none() && is_whole_set(patch, curve, &model, face) {
            return in_face(patch, curve, &model, face);
        }
    }
    Verdict::Suspect
}
