//! A surface that contains whole faces of the box. If the rest of it stays clear of them, they are two triangles each.

use super::equations::Equations;
use super::grid::{Facet, Region, across, flattened, wall};
use super::options::MeshOptions;
use super::places::nearest;
use super::result::Mesh;
use super::task::Task;
use crate::error::Result;
use crate::mpoly::{Exponents, Sparse};
use rug::Rational;
use std::collections::BTreeMap;

/// Whether `rest` is positive on a face, if it has no zero there.
fn is_positive_on(rest: &Equations, bounds: &Region, face: usize) -> Result<Option<bool>> {
    let axes: Vec<usize> = rest.free_axes(wall(face));
    let dropped =
        |e: &[u32]| -> Exponents { (0..e.len()).filter(|&k| k != face / 2).map(|k| e[k]).collect() };
    let trace: Sparse = rest.restrict(&rest.polynomials[0], bounds, wall(face))?;
    let curve =
        Equations::new(2, rest.radicands.clone(), &[trace.map_monomials(rest.variables() - 1, dropped)])?;
    let options = MeshOptions::new(axes.iter().map(|&axis| bounds[axis].clone()).collect());
    let (corner, expander) = (wall(face).map(|end| end.or(Some(false))), rest.expander(&rest.polynomials));
    match expander.expand(&flattened(bounds.clone(), corner), None)[0].outline(&expander.layout).sign() {
        Some(is_positive) if Task::new(&curve, &options)?.run()?.vertices.is_empty() => Ok(Some(is_positive)),
        _ => Ok(None),
    }
}

/// `None` if the surface contains no face, or another sheet meets one that it contains.
pub fn mesh_with_faces(task: &Task) -> Result<Option<Mesh>> {
    let (mut rest, bounds): (Equations, &Region) = (task.set.clone(), &task.grid.bounds);
    let mut faces: Vec<usize> = Vec::new();
    for face in 0..6 {
        // The factor is positive inside the box, so the rest has the sign of the whole.
        if let Some(quotient) = rest.polynomials[0].divide_exact(&rest.inward(bounds, face))? {
            rest.polynomials[0] = quotient;
            faces.push(face);
        }
    }
    if faces.is_empty() {
        return Ok(None);
    }
    let signs: Option<Vec<bool>> =
        faces.iter().map(|&face| is_positive_on(&rest, bounds, face)).collect::<Result<_>>()?;
    let Some(signs) = signs else { return Ok(None) };
    let mut mesh: Mesh = Task::new(&rest, task.options)?.run()?;
    let mut corners: BTreeMap<Facet, u32> = BTreeMap::new();
    for (face, is_positive) in faces.into_iter().zip(signs) {
        let (faces_up, [u, v]): (bool, [usize; 2]) = (is_positive == (face % 2 == 0), across(face / 2));
        let [a, b, c, d]: [u32; 4] =
            [[false, false], [true, false], [true, true], [false, true]].map(|ends| {
                let mut corner: Facet = wall(face);
                [corner[u], corner[v]] = ends.map(Some);
                let vertex: u32 =
                    *corners.entry(corner).or_insert_with(|| add_corner(&mut mesh, bounds, corner));
                mesh.normals[vertex as usize][face / 2] = if faces_up { 1.0 } else { -1.0 };
                vertex
            });
        mesh.triangles.extend(if faces_up { [[a, b, c], [a, c, d]] } else { [[a, c, b], [a, d, c]] });
    }
    for normal in &mut mesh.normals[mesh.vertices.len() - corners.len()..] {
        let length: f64 = normal.iter().map(|x| x * x).sum::<f64>().sqrt();
        *normal = normal.map(|x| x / length);
    }
    Ok(Some(mesh))
}

fn add_corner(mesh: &mut Mesh, bounds: &Region, corner: Facet) -> u32 {
    let point: [Rational; 3] = flattened(bounds.clone(), corner).map(|side| side.0);
    mesh.vertices.push(point.each_ref().map(nearest));
    mesh.normals.push([0.0; 3]);
    if let Some((_, spans, positions)) = &mut mesh.exact {
        positions.push(spans.add_point(&point));
    }
    mesh.vertices.len() as u32 - 1
}
