//! The triangles of a leaf: a cone over the loop on its boundary.
//!
//! The apex is a crossing whose two faces have one segment each, or else a point inside the cell. Either way it is
//! off the plane of each face that it is joined to, so no triangle is degenerate; and rays from it leave the cell
//! through different points, so no two triangles cross.

use super::cube::{Case, members};
use super::stitch::{Borrowed, ByLeaf, Share, Stitches};
use super::tree::Tree;
use crate::parallel;
use std::array::from_fn;
use std::num::NonZeroUsize;
use std::sync::{Mutex, PoisonError};

/// `items` in consecutive parts of these lengths, each for one thread to write.
pub fn parts<T>(mut items: &mut [T], lengths: impl Iterator<Item = usize>) -> Vec<Mutex<&mut [T]>> {
    let part = |length: usize| -> Mutex<&mut [T]> {
        let part: &mut [T];
        (part, items) = std::mem::take(&mut items).split_at_mut(length);
        Mutex::new(part)
    };
    lengths.map(part).collect()
}

pub fn take<'a, T>(part: &Mutex<&'a mut [T]>) -> &'a mut [T] {
    std::mem::take(&mut part.lock().unwrap_or_else(PoisonError::into_inner))
}

/// The clear crossing with the shortest diagonals to the next but one on each side.
fn best_apex(case: &Case, clear: u8, corners: &[[f64; 3]; 6]) -> usize {
    let diagonals: [f64; 6] = from_fn(|place| {
        let (a, b): ([f64; 3], [f64; 3]) = (corners[case.before(place)], corners[case.after(place)]);
        (0..3).map(|k| (a[k] - b[k]) * (a[k] - b[k])).sum()
    });
    // Lengths sort as their bits do.
    let rank = |place: usize| -> u64 {
        let longer: u64 = diagonals[case.before(place)].to_bits().max(diagonals[case.after(place)].to_bits());
        longer & !7 | place as u64 | u64::from(clear >> place & 1 == 0) << 63
    };
    ((0..6).map(rank).fold(u64::MAX, u64::min) & 7) as usize
}

/// Writes the triangles on the leaves' own segments, and returns their apexes.
fn fans(
    tree: &Tree,
    stitches: &Stitches,
    points: &[[f64; 3]],
    share: &Share,
    out: &mut [[u32; 3]],
) -> Vec<u32> {
    let mut slots = out.iter_mut();
    let fan = |leaf: u32| -> u32 {
        let (case, split): (&Case, u8) = (tree.discs[leaf as usize].case(), stitches.plans[leaf].split);
        let vertices: [u32; 6] =
            from_fn(|place| stitches.vertex(8 * leaf + u32::from(case.length - 1).min(place as u32)));
        let (apex, skipped): (u32, u8) = match case.clear_crossings(split) {
            0 => (stitches.centre(leaf), 0),
            clear => {
                let place: usize = best_apex(case, clear, &vertices.map(|vertex| points[vertex as usize]));
                (vertices[place], 1 << place | 1 << case.before(place))
            }
        };
        for (start, slot) in members(case.all() & !(split | skipped)).zip(&mut slots) {
            *slot = [apex, vertices[start], vertices[case.after(start)]];
        }
        apex
    };
    share.leaves.clone().map(fan).collect()
}

/// The triangles of all leaves, with room for those of the hubs.
pub fn triangles(
    tree: &Tree,
    stitches: &Stitches,
    points: &[[f64; 3]],
    threads: NonZeroUsize,
) -> Vec<[u32; 3]> {
    let shares: &[Share] = &stitches.shares;
    let own: usize = shares.iter().map(|share| share.triangles).sum();
    let all: usize = own + shares.iter().map(|share| share.of_leaves.len()).sum::<usize>();
    let mut triangles: Vec<[u32; 3]> =
        vec![[0; 3]; all + shares.iter().map(|share| 2 * share.of_hubs.len()).sum::<usize>()];
    triangles.truncate(all);
    let (on_own, on_borrowed) = triangles.split_at_mut(own);

    let jobs: Vec<_> = shares.iter().zip(parts(on_own, shares.iter().map(|share| share.triangles))).collect();
    let apexes = ByLeaf(parallel::map(&jobs, threads, |(share, part)| {
        fans(tree, stitches, points, share, take(part))
    }));
    let jobs: Vec<_> =
        shares.iter().zip(parts(on_borrowed, shares.iter().map(|share| share.of_leaves.len()))).collect();
    parallel::map(&jobs, threads, |(share, part)| {
        for (slot, &Borrowed { owner, ends: [a, b] }) in take(part).iter_mut().zip(&share.of_leaves) {
            *slot = [apexes[owner], stitches.vertex(a), stitches.vertex(b)];
        }
    });
    triangles
}
