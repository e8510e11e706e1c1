//! The test that a curve f = g = 0 is one arc in a cell (Mourrain et al., SYNAPS, sections 2.2 and 2.3). A
//! plane curve has g = z.
//!
//! **Theorem.** Let the x component of grad f × grad g have no zero on the closed cell. Let the curve meet no
//! edge, and each face at most once, transversally. If it meets no face, it misses the cell. If it meets two,
//! it is one unknotted arc. Let the linear parts of f and g be a y + b z + ... and c y + d z + ..., and let
//! their other terms vary by at most s and t. Then the points of the arc and of its chord that have the same
//! x differ by at most (|d| s + |b| t) / |a d - b c| in y, and by (|c| s + |a| t) / |a d - b c| in z.
//!
//! *Proof.* The curve is smooth and x is strictly monotone along it, so each component ends on two faces. Each
//! linear part maps the arc into an interval of length s or t, and so it does the chord. ∎
//!
//! On a face, let G be (f, g) times a matrix, such that p - G(p) has a Lipschitz constant L < 1. Clamped to the
//! face, that map has one fixed point. Any zero is that point, and that point is a zero if it is interior.

use super::cube::{FULL, Leaf, fixed};
use super::expand::Models;
use super::grid::{Region, across, flattened, wall, width_of};
use super::model::{Layout, Model, Outline};
use super::patch::{Patch, SHAPE_SHARE, VERTEX_SHARE, Verdict};
use crate::arith::power_of_two;
use rug::Rational;
use smallvec::SmallVec;

/// The largest Lipschitz constant that is accepted.
const CONTRACTION: f64 = 0.75;
/// About what one closer look at a crossing gains.
const ZOOM_BITS: usize = 24;

/// Where the curve crosses a face.
struct Crossing {
    point: [f64; 2],
    error: f64,
    /// Whether grad f × grad g points to the upper side of the face.
    is_rising: bool,
    /// If not, the point is so near an edge that the curve may pass outside the face.
    is_inside: bool,
}

/// Whether a combination of the two has no zero. Those that are tried part any line from any box it misses.
pub fn is_excluded(layout: &Layout, f: &Model, g: &Model) -> bool {
    let has_sign = |model: &Model| -> bool { model.outline(layout).sign().is_some() };
    has_sign(f)
        || has_sign(g)
        || (1..4).any(|k| has_sign(&f.combined(g.coefficients[k], g, -f.coefficients[k])))
}

/// Whether this component of grad f × grad g has no zero in the cell.
pub fn is_monotone(f: &Outline, g: &Outline, axis: usize) -> bool {
    let [u, v]: [usize; 2] = across(axis);
    !(f.scaled_slope(u) * g.scaled_slope(v) - f.scaled_slope(v) * g.scaled_slope(u)).holds_zero()
}

/// `None` if it is not decided that models on a face across `axis` have at most one zero.
fn cross(layout: &Layout, f: &Model, g: &Model, axis: usize) -> Option<Option<Crossing>> {
    if is_excluded(layout, f, g) {
        return Some(None);
    }
    let [u, v]: [usize; 2] = across(axis);
    let [a, b, c, d]: [f64; 4] = [(f, u), (f, v), (g, u), (g, v)].map(|(model, k)| model.coefficients[1 + k]);
    let determinant: f64 = a * d - b * c;
    if determinant.abs() <= power_of_two(-45) * f.norm() * g.norm() + power_of_two(-400) {
        return None;
    }
    let maps: [Model; 2] = [[d, -b], [-c, a]].map(|[x, y]| f.combined(x / determinant, g, y / determinant));
    let outlines: [Outline; 2] = [0, 1].map(|k| maps[k].outline(layout));
    let row = |map: &Outline, own: usize, other: usize| -> f64 {
        (map.linear[own] - 1.0).abs()
            + map.linear[other].abs()
            + map.slope_spread(own)
            + map.slope_spread(other)
    };
    if row(&outlines[0], u, v).max(row(&outlines[1], v, u)) > CONTRACTION - power_of_two(-20) {
        return None;
    }
    let slack: f64 = 2.0 * outlines[0].slack.max(outlines[1].slack);
    let mut point: [f64; 3] = [0.0; 3];
    for round in 0..=100 {
        let values: [f64; 2] = [0, 1].map(|k| maps[k].value_at(layout, point));
        let next: [f64; 2] = [point[u] - values[0], point[v] - values[1]].map(|x| x.clamp(-1.0, 1.0));
        let step: f64 = (next[0] - point[u]).abs().max((next[1] - point[v]).abs());
        let error: f64 = (step + slack) / (1.0 - CONTRACTION);
        if values[0].abs().max(values[1].abs()) > slack + 2.0 * error {
            return Some(None);
        }
        if step < slack.max(power_of_two(-34)) || round == 100 {
            let is_inside: bool = point[u].abs().max(point[v].abs()) + error < 1.0;
            return Some(Some(Crossing {
                point: [point[u], point[v]],
                error,
                is_rising: determinant > 0.0,
                is_inside,
            }));
        }
        [point[u], point[v]] = next;
    }
    None
}

fn cross_face(patch: &Patch, f: &Model, g: &Model, face: usize) -> Option<Option<Crossing>> {
    let layout: &Layout = &patch.expander.layout;
    let first: Model = f.on_face(layout, face);
    let second: Model = g.on_face(layout, face).reduced_by(&first);
    let afresh = || -> Option<Option<Crossing>> {
        let fresh: Models = patch.exactly_on(wall(face));
        cross(layout, &fresh[0], fresh.get(1).unwrap_or(g), face / 2)
    };
    let is_faint = |model: &Model| -> bool { model.error > power_of_two(-20) * model.norm() };
    match cross(layout, &first, &second, face / 2) {
        None | Some(Some(Crossing { is_inside: false, .. })) if is_faint(&first) || is_faint(&second) => {
            afresh()
        }
        found => found,
    }
}

/// Whether the curve meets a face, if closer and closer looks at a crossing near its edge tell. Beside a point where
/// the curve touches the box, its distance from the box is a power of the size of the cell.
fn zoom(patch: &Patch, g: &Model, face: usize, crossing: &Crossing) -> Option<bool> {
    let (mut region, layout): (Region, &Layout) =
        (flattened((patch.region)(), wall(face)), &patch.expander.layout);
    let (mut point, mut error): ([f64; 2], f64) = (crossing.point, crossing.error);
    for _ in 0..=layout.degree * patch.level.splits[face / 2] as usize / ZOOM_BITS {
        for (axis, t) in across(face / 2).into_iter().zip(point) {
            let (low, radius): (Rational, Rational) =
                (region[axis].0.clone(), width_of(&region[axis]) >> 1u32);
            let reach: f64 = 2.0 * error + power_of_two(-40);
            let end = |t: f64| Some((Rational::from_f64(t.clamp(-1.0, 1.0))? + 1u32) * &radius + &low);
            region[axis] = (end(t - reach)?, end(t + reach)?);
        }
        let fresh: Models = patch.expander.expand(&region, patch.pair);
        match cross(layout, &fresh[0], fresh.get(1).unwrap_or(g), face / 2)? {
            Some(closer) if !closer.is_inside => (point, error) = (closer.point, closer.error),
            found => return Some(found.is_some()),
        }
    }
    None
}

/// The bound of the theorem on the distance between the arc and its chord.
fn reach(patch: &Patch, f: &Outline, g: &Outline, axis: usize) -> f64 {
    let [u, v]: [usize; 2] = across(axis);
    let (plus, minus): (f64, f64) = (f.linear[u] * g.linear[v], f.linear[v] * g.linear[u]);
    let determinant: f64 = ((plus - minus).abs() - power_of_two(-50) * (plus.abs() + minus.abs())).max(0.0);
    let along = |own: usize, other: usize| -> f64 {
        patch.level.radii[own] * (g.linear[other].abs() * f.bend() + f.linear[other].abs() * g.bend())
            / determinant
    };
    patch.level.diameter.min(along(u, v).hypot(along(v, u)))
}

/// For the model of a plane curve, or the two of a space curve.
pub fn examine(patch: &Patch, models: &[Model]) -> Verdict {
    match models.get(1) {
        Some(g) => examine_pair(patch, &models[0], g, 3),
        None => examine_pair(patch, &models[0], &Model::coordinate(&patch.expander.layout, 2), 2),
    }
}

/// For a cell with this `dimension`. If the patch has only one equation, `g` is a coordinate.
pub fn examine_pair(patch: &Patch, f: &Model, g: &Model, dimension: usize) -> Verdict {
    let layout: &Layout = &patch.expander.layout;
    if is_excluded(layout, f, g) {
        return Verdict::Empty;
    }
    let (first, second): (Outline, Outline) = (f.outline(layout), g.outline(layout));
    let axes = (0..3).filter(|&axis| is_monotone(&first, &second, axis));
    let Some(distance) = axes.map(|axis| reach(patch, &first, &second, axis)).reduce(f64::min) else {
        return Verdict::Suspect;
    };
    if distance > SHAPE_SHARE * patch.tolerance {
        return Verdict::Split;
    }
    let mut leaf = Leaf { key: 0, crossings: [0; 6] };
    let mut counts: [u32; 2] = [0; 2];
    let mut error: f64 = 0.0;
    let found: Option<SmallVec<[Option<Crossing>; 6]>> =
        (0..2 * dimension).map(|face| cross_face(patch, f, g, face)).collect();
    let Some(found) = found else { return Verdict::unclear(patch.walls) };
    for (face, crossing) in
        found.iter().enumerate().filter_map(|(face, crossing)| Some((face, crossing.as_ref()?)))
    {
        if !crossing.is_inside {
            match (patch.walls != 0).then(|| zoom(patch, g, face, crossing)).flatten() {
                Some(true) => {}
                Some(false) => continue,
                None => return Verdict::unclear(patch.walls),
            }
        }
        let end: usize = usize::from(crossing.is_rising == (face % 2 == 1));
        counts[end] += 1;
        leaf.key |= (face as u8) << (3 * end);
        leaf.crossings[2 * end..2 * end + 2].copy_from_slice(&crossing.point.map(|t| fixed(t, 0.0)));
        error = error.max(crossing.error + 4.0 / f64::from(FULL));
    }
    match counts {
        [0, 0] => Verdict::Empty,
        [1, 1] if 0.5 * error * patch.level.diameter <= VERTEX_SHARE * patch.tolerance => {
            Verdict::Arc(leaf, distance)
        }
        _ => Verdict::Split,
    }
}
