//! Surfaces to mesh, and their rows. A surface is stored as an equation of a system is.

use crate::families::Input;
use crate::sections::{Layout, Row, Section, row};
use crate::solvers::Solver::{self, CgalMesher, Meshes};
use crate::solvers::{Job, Task};
use crate::systems::{number, stored, sum, texts, x};
use algreal::{ImplicitSet, MeshOptions, MultiPolynomial as Surface};

const CGAL: &[Solver] = &[Meshes(1), CgalMesher];
const ALONE: &[Solver] = &[Meshes(1)];
const BARTH: &str = "4((3 + sqrt(5))/2*x^2 - y^2)((3 + sqrt(5))/2*y^2 - z^2)((3 + sqrt(5))/2*z^2 - x^2) \
                     = (2 + sqrt(5))(x^2 + y^2 + z^2 - 1)^2";

/// The tolerance that is this part of the diagonal of a cube.
pub fn tolerance(radius: i32, parts: u32) -> f64 {
    f64::from(2 * radius) * 3f64.sqrt() / f64::from(parts)
}

/// From the text to the arrays. No input stands for Barth's sextic, whose coefficients are not integers.
pub fn job(radius: i32, parts: u32, threads: usize, input: &Input) -> Job {
    let text: String = if input.is_empty() { BARTH.into() } else { texts(input).remove(0).1.concat() };
    Box::new(move || {
        let mut options = MeshOptions::new(vec![((-radius).into(), radius.into()); 3]);
        (options.tolerance, options.threads) = (Some(tolerance(radius, parts)), threads.try_into()?);
        Ok(ImplicitSet::read(text.as_bytes(), 3)?.mesh(&options)?.triangles().len().to_string())
    })
}

/// A polynomial in the square of one variable, from its highest coefficient down.
fn even(variable: usize, coefficients: &[i64]) -> Surface {
    coefficients.iter().fold(number(0), |p, &c| &(&(&p * &x(variable)) * &x(variable)) + &number(c))
}

fn tangle_cube() -> Surface {
    &sum((0..3).map(|k| even(k, &[5, -25, 0]))) + &number(59)
}

fn chair() -> Surface {
    let sphere: Surface = &sum((0..3).map(|k| even(k, &[4, 0]))) - &number(95);
    let planes = |k: usize, height: i64| -> Surface {
        let offset: Surface = &x(2) + &number(height);
        &(&offset * &offset) - &even(k, &[2, 0])
    };
    &(&(&sphere * &sphere) * &number(5)) - &(&(&planes(0, -5) * &planes(1, 5)) * &number(64))
}

fn chmutov() -> Surface {
    sum((0..3).map(|k| even(k, &[32, -48, 18, -1])))
}

/// A hyperboloid whose neck has a radius of 10^-`k`.
fn neck(k: u32) -> Surface {
    let cone: Surface = &(&even(0, &[1, 0]) + &even(1, &[1, 0])) - &even(2, &[3, 0]);
    &(0..k).fold(cone, |p, _| &p * &number(100)) - &number(1)
}

/// Two unit spheres with a gap of 10^-`k`.
fn spheres(k: u32) -> Surface {
    let scale: Surface = (0..k).fold(number(1), |p, _| &p * &number(10));
    let across: Surface = &even(1, &[1, 0]) + &even(2, &[1, -1]);
    let along: Surface = &(&(&x(0) - &number(2)) * &scale) - &number(1);
    &(&even(0, &[1, 0]) + &across) * &(&(&along * &along) + &(&(&across * &scale) * &scale))
}

fn surface(name: &str, p: Option<Surface>, radius: i32, parts: u32, solvers: &'static [Solver]) -> Row {
    row(format!("{name}, to 1/{parts}"), Task::Mesh { radius, parts }, solvers, move |_| stored(p.as_slice()))
}

pub fn section() -> Section {
    let mut rows: Vec<Row> = Vec::new();
    for (name, p, radius) in
        [("tangle cube", tangle_cube(), 3), ("chair", chair(), 8), ("Chmutov's sextic", chmutov(), 2)]
    {
        rows.extend([200, 20_000].map(|parts| surface(name, Some(p.clone()), radius, parts, CGAL)));
    }
    // Five million triangles.
    rows.push(surface("tangle cube", Some(tangle_cube()), 3, 180_000, &[Meshes(1), Meshes(2)]));
    // The smooth sextic has about as many triangles as the singular one.
    rows.push(surface("Barth's sextic", None, 2, 200, ALONE));
    rows.push(surface("Chmutov's sextic", Some(chmutov()), 2, 920, ALONE));
    rows.extend([10, 40, 160].map(|k| surface(&format!("a neck of 10^-{k}"), Some(neck(k)), 1, 200, ALONE)));
    rows.extend(
        [10, 40, 160].map(|k| surface(&format!("spheres 10^-{k} apart"), Some(spheres(k)), 4, 200, ALONE)),
    );
    Section { name: "meshes", layout: Layout::Costs, rows }
}
