//! Apparent contours by algreal's Rust API: from the text of a surface to its map and the places of its
//! vertices.

use super::{Job, Task};
use crate::families::Input;
use crate::systems::texts;
use algreal::{Contour, ContourMethod, ContourOptions, Projection, Rational, VertexKind};
use anyhow::Result;

const POINTS: i64 = 1000;

fn map_of(text: &str, method: ContourMethod, threads: usize) -> Result<Contour> {
    let mut options = ContourOptions::default();
    (options.method, options.threads) = (method, threads.try_into()?);
    Ok(text.parse::<Projection>()?.contour(&[0; 2].map(|_| ((-1).into(), 1.into())), &options)?)
}

/// The answer is the number of cusps, or that of the points.
pub fn job(task: Task, method: ContourMethod, threads: usize, input: &Input) -> Option<Job> {
    // Two equations are a curve. Of three, the first is a surface.
    let equations: Vec<String> = texts(input).swap_remove(0).1;
    let text: String = if equations.len() == 2 { equations.join("\n") } else { equations[0].clone() };
    if task == Task::Locate {
        let map: Contour = map_of(&text, method, threads).ok()?;
        // Multiples of two irrational numbers spread evenly.
        let point = |i: i64| {
            [1_236_067, 828_427].map(|step| Rational::from((i * step % 2_000_003 - 1_000_001, 1_000_003)))
        };
        let points: Vec<[Rational; 2]> = (0..POINTS).map(point).collect();
        return Some(Box::new(move || {
            points.iter().try_for_each(|point| map.locate(point).map(drop))?;
            Ok(POINTS.to_string())
        }));
    }
    Some(Box::new(move || {
        let (map, width): (Contour, Rational) = (map_of(&text, method, threads)?, (1, 100_000_000).into());
        (0..map.vertices().len()).try_for_each(|vertex| map.enclose_vertex(vertex, &width).map(drop))?;
        Ok(map.vertices().iter().filter(|vertex| vertex.kind == VertexKind::Cusp).count().to_string())
    }))
}
