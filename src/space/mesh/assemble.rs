//! From the cells to the arrays of a mesh.

use super::apex::Apex;
use super::cluster::{Clusters, tiles};
use super::cover::Run;
use super::fan::{parts, take, triangles};
use super::normals::Normals;
use super::patch::VERTEX_SHARE;
use super::places::{Position, Span, Spans, nearest};
use super::polyline::{APEX, Polyline};
use super::result::{Mesh, SingularPoint};
use super::stitch::{Borrowed, Share, Stitches};
use super::task::{Exceptions, Task, check_size};
use super::tree::Tree;
use crate::arith::power_of_two;
use crate::error::Result;
use crate::parallel;
use rug::Rational;
use std::collections::{BTreeSet, HashMap};

/// What the leaves leave to do.
struct Rest {
    /// The pieces on the boundaries of the hubs, between vertices.
    of_hubs: Vec<Borrowed>,
    /// Whether the doubles keep each vertex inside its edge, face or cell.
    are_apart: bool,
}

pub fn assemble(task: &Task, exceptions: &Exceptions, runs: Vec<Run>) -> Result<Mesh> {
    let mut tree = Tree::new(&task.grid, runs);
    let clusters = Clusters::new(task, &exceptions.uncertified)?;
    let centres = exceptions.apexes.iter().map(|apex| &apex.centre).chain(&clusters.centres);
    let hubs: Vec<Position> = centres.map(|centre| tree.spans.add_point(centre)).collect();
    let mut mesh = Mesh {
        vertices: Vec::new(),
        normals: Vec::new(),
        triangles: Vec::new(),
        segments: Vec::new(),
        points: Vec::new(),
        singular_points: Vec::new(),
        uncertified_boxes: uncertified_boxes(task, exceptions, &clusters),
        tolerance: task.tolerance * task.grid.unit.to_f64(),
        exact: None,
    };
    let stitches: Option<Stitches> = task.set.is_surface().then(|| Stitches::new(&tree, task.threads));
    let in_discs: usize = stitches.iter().flat_map(|all| &all.shares).map(|share| share.vertices).sum();
    let line = Polyline::new(&tree, task.grid.dimension, in_discs as u32);
    let others: Vec<Position> = [&line.positions[..], &hubs].concat();
    let Rest { mut of_hubs, are_apart } = match &stitches {
        Some(stitches) => add_surface(&mut mesh, task, &tree, stitches, &others),
        None => {
            mesh.vertices = vec![[0.0; 3]; others.len()];
            Rest { of_hubs: Vec::new(), are_apart: tree.spans.round(&others, &mut mesh.vertices) }
        }
    };
    mesh.segments = line.segments;
    of_hubs.extend(line.of_hubs);
    let allowed: f64 = 0.5 * VERTEX_SHARE * mesh.tolerance;
    if !(are_apart && are_cells_kept(task, exceptions, &tree, allowed)) {
        let of_discs =
            stitches.iter().flat_map(|all| all.shares.iter().flat_map(|share| all.positions(&tree, share)));
        let positions: Vec<Position> = of_discs.chain(others).collect();
        mesh.exact = Some((tree.spans.decimals(allowed), tree.spans, positions));
    }
    let first_hub: u32 = (mesh.vertices.len() - hubs.len()) as u32;
    add_hubs(&mut mesh, exceptions, &clusters, &of_hubs, first_hub);
    check_size((mesh.triangles.len() + mesh.segments.len()) as u64).map(|()| mesh)
}

/// The vertices and normals of the discs and then of the `others`, and the triangles of the discs.
fn add_surface(mesh: &mut Mesh, task: &Task, tree: &Tree, stitches: &Stitches, others: &[Position]) -> Rest {
    let lengths = || stitches.shares.iter().map(|share| share.vertices).chain([others.len()]);
    mesh.vertices = vec![[0.0; 3]; lengths().sum()];
    mesh.normals = vec![[0.0; 3]; mesh.vertices.len()];
    let targets = parts(&mut mesh.vertices, lengths()).into_iter().zip(parts(&mut mesh.normals, lengths()));
    let jobs: Vec<_> = stitches.shares.iter().map(Some).chain([None]).zip(targets).collect();
    let normals = Normals::new(task);
    let are_apart: Vec<bool> = parallel::map(&jobs, task.threads, |(share, (points, directions))| {
        let positions: Vec<Position> =
            share.map_or_else(|| others.to_vec(), |share| stitches.positions(tree, share));
        let points: &mut [[f64; 3]] = take(points);
        let are_apart: bool = tree.spans.round(&positions, points);
        normals.fill(&tree.spans, &positions, points, take(directions));
        are_apart
    });
    mesh.triangles = triangles(tree, stitches, &mesh.vertices, task.threads);
    let of_hubs = stitches.shares.iter().flat_map(|share: &Share| &share.of_hubs);
    let between_vertices =
        |piece: &Borrowed| Borrowed { ends: piece.ends.map(|slot| stitches.vertex(slot)), ..*piece };
    Rest { of_hubs: of_hubs.map(between_vertices).collect(), are_apart: !are_apart.contains(&false) }
}

/// Whether doubles move no point by `allowed`, flatten no leaf, and keep each apex strictly inside its cell.
fn are_cells_kept(task: &Task, exceptions: &Exceptions, tree: &Tree, allowed: f64) -> bool {
    let (spans, dimension): (&Spans, usize) = (&tree.spans, task.grid.dimension);
    let reach =
        |axis: usize| -> f64 { spans.all[axis].doubles.iter().fold(0.0, |most, end| end.abs().max(most)) };
    let are_leaves_open = || {
        tree.discs
            .iter()
            .chain(&tree.arcs)
            .flat_map(|placed| &placed.frame.spans[..dimension])
            .all(|&span| spans.get(span).is_open())
    };
    let is_inside = |apex: &Apex| -> bool {
        let (cell, splits) = (task.grid.region(&apex.site), task.grid.level(apex.site.depth).splits);
        (0..dimension).all(|axis| {
            let [low, high]: [f64; 2] = spans.find(axis, splits[axis], &apex.site.index[axis]).doubles;
            let x: &Rational = &apex.centre[axis];
            (*x == cell[axis].0 || low < nearest(x)) && (*x == cell[axis].1 || nearest(x) < high)
        })
    };
    (0..dimension).all(|axis| spans.all[axis].is_open() && reach(axis) * power_of_two(-48) <= allowed)
        && (spans.all.iter().all(|span: &Span| span.splits == 0 || span.is_open()) || are_leaves_open())
        && exceptions.apexes.iter().all(is_inside)
}

fn uncertified_boxes(
    task: &Task,
    exceptions: &Exceptions,
    clusters: &Clusters,
) -> Vec<Vec<(Rational, Rational)>> {
    let size: Rational = Rational::from_f64(task.uncertified_size * (1.0 - power_of_two(-40)))
        .unwrap_or_default()
        * &task.grid.unit;
    let cells =
        exceptions.apexes.iter().filter(|apex| !apex.is_proved).map(|apex| task.grid.region(&apex.site));
    cells
        .chain(clusters.hulls.iter().cloned())
        .flat_map(|hull| tiles(&hull[..task.grid.dimension], &size))
        .collect()
}

/// Joins what the neighbours have on the boundary of each hub to its vertex. These come last, from `first` on.
fn add_hubs(
    mesh: &mut Mesh,
    exceptions: &Exceptions,
    clusters: &Clusters,
    boundary: &[Borrowed],
    first: u32,
) {
    let first_cluster: u32 = first + exceptions.apexes.len() as u32;
    let vertex_of = |hub: u32| -> u32 {
        (hub as usize)
            .checked_sub(exceptions.apexes.len())
            .map_or(first + hub, |cell| first_cluster + clusters.of_cell[cell])
    };
    let mut links: BTreeSet<[u32; 2]> =
        clusters.links.iter().map(|link| link.map(|k| first_cluster + k)).collect();
    let mut alone: BTreeSet<u32> = (first..mesh.vertices.len() as u32).collect();
    for vertex in links.iter().flatten().copied().chain(boundary.iter().map(|piece| vertex_of(piece.owner))) {
        alone.remove(&vertex);
    }
    let arriving: HashMap<u32, u32> =
        boundary.iter().map(|piece| (piece.ends[1], vertex_of(piece.owner))).collect();
    for piece in boundary {
        let (apex, [a, b]): (u32, [u32; 2]) = (vertex_of(piece.owner), piece.ends);
        if piece.ends.contains(&APEX) {
            mesh.segments.push(piece.ends.map(|end| if end == APEX { apex } else { end }));
            continue;
        }
        mesh.triangles.push([apex, a, b]);
        if let Some(&before) = arriving.get(&a).filter(|&&before| before != apex) {
            // The sheet passes from one cluster to the next.
            mesh.triangles.push([before, a, apex]);
            links.remove(&[before.min(apex), before.max(apex)]);
        }
    }
    mesh.segments.extend(links);
    mesh.points.extend(alone);
    for (apex, vertex) in exceptions.apexes.iter().zip(first..).filter(|(apex, _)| apex.special.is_singular) {
        mesh.singular_points.push(SingularPoint { vertex, solution: apex.special.solution.clone() });
    }
    for vertex in
        mesh.singular_points.iter().map(|point| point.vertex).chain(first_cluster..mesh.vertices.len() as u32)
    {
        if let Some(normal) = mesh.normals.get_mut(vertex as usize) {
            *normal = [0.0; 3];
        }
    }
}
