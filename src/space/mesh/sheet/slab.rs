//! The distance between a surface and its mesh in one cell.
//!
//! **Theorem.** Let the surface S be a disc in the cell, with f monotone along z at its zeros, and let the mesh be
//! a disc in the convex hull of S that crosses the same edges. Let no chord of that hull along z be longer than h.
//! On each face across z, let f be monotone at its zeros along some axis, and let no chord of the hull of S's arc
//! along that axis be longer than d. Then S and the mesh are within sqrt(h^2 + d^2) of each other.
//!
//! *Proof.* Take the line along z through a point of either. If it meets the other, it does so within h. If it
//! misses the mesh, it ends on a face between the arc and the mesh's polyline. If it misses S, it lies between two
//! lines that meet S, so between two that end on one arc. In both cases it ends in the hull of an arc, within h.
//! From there the axis of that face leads to the arc and to the polyline, within d. ∎

use super::quadric::{Quadric, least_of_parabola};
use crate::space::mesh::lanes::{Lanes, Mask};
use pulp::Simd;

/// The least value of a u^2 + b u v + c v^2 on the square: it is 0, or taken on a side.
#[inline(always)]
fn least_of_form<S: Simd>(a: Lanes<S>, b: Lanes<S>, c: Lanes<S>) -> Lanes<S> {
    // The side on which the smaller square is 1 has the lower values.
    (a.at_most(c) + least_of_parabola(b, a.at_least(c))).at_most(a.all(0.0))
}

/// A bound on the chords along `z` of the convex hull of the zeros, in the cell's coordinates. `others` are the
/// other axes on which `f` depends: two in a cell, and one on a face.
///
/// It writes f = L (1 + l) + E, with a linear l that takes the quadratic terms with z out of E. What is left
/// measures the curvature of the surface, and not how f grows away from it. The zeros have L = -E / (1 + l), which
/// puts them into a slab.
#[inline(always)]
pub fn longest_chord<S: Simd, const OTHERS: usize>(
    f: &Quadric<S>,
    z: usize,
    others: [usize; OTHERS],
) -> Lanes<S> {
    let (zero, one): (Lanes<S>, Lanes<S>) = (f.tail.all(0.0), f.tail.all(1.0));
    let inverse: Lanes<S> = one / f.linear[z];
    let lz: Lanes<S> = f.squares[z] * inverse;
    // The slopes of l and of L along the other axes.
    let (mut l, mut g, mut fall) = ([zero; OTHERS], [zero; OTHERS], lz.abs());
    for (k, axis) in others.into_iter().enumerate() {
        l[k] = (f.mixed[3 - z - axis] - f.linear[axis] * lz) * inverse;
        fall = fall + l[k].abs();
    }
    let is_mild: Mask<S> = fall.is_below(zero.all(0.75));
    let (lz, least): (Lanes<S>, Lanes<S>) = (is_mild.select(lz, zero), is_mild.select(one - fall, one));
    let gz: Lanes<S> = f.linear[z] - f.constant * lz;
    let mut rest: Lanes<S> = (f.squares[z] - gz * lz).abs() + f.tail;
    for (k, axis) in others.into_iter().enumerate() {
        l[k] = is_mild.select(l[k], zero);
        g[k] = f.linear[axis] - f.constant * l[k];
        rest = rest + (f.mixed[3 - z - axis] - g[k] * lz - gz * l[k]).abs();
    }
    let a: Lanes<S> = f.squares[others[0]] - g[0] * l[0];
    let (above, below): (Lanes<S>, Lanes<S>) = if OTHERS == 1 {
        (rest - a.at_most(zero), rest + a.at_least(zero))
    } else {
        let (b, c) = (f.mixed[z] - g[0] * l[1] - g[1] * l[0], f.squares[others[1]] - g[1] * l[1]);
        (rest - least_of_form(a, b, c), rest - least_of_form(-a, b, -c))
    };

    // In the slab, l is not as low as in the cell: take the multiple of L out of it that has its term in z.
    let share: Lanes<S> = lz / gz;
    let mut in_slab: Lanes<S> = one - (share * f.constant + share.abs() * above.at_least(below) / least);
    for k in 0..OTHERS {
        in_slab = in_slab - (l[k] - share * g[k]).abs();
    }
    ((above + below) / (in_slab.at_least(least) * gz.abs())).at_most(zero.all(2.0))
}
