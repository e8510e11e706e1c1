//! The programs that are timed.

mod contours;
mod cpp;
mod flint;
mod pari;
mod rust;
mod systems;

use crate::families::Input;
use algreal::{ContourMethod, Method, Strategy};
use anyhow::Result;

/// Work on input that is already in the solver's own types. It returns a summary on which all
/// solvers must agree.
pub type Job = Box<dyn FnMut() -> Result<String>>;

/// What is done with the input.
#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    /// Isolate the real roots of each polynomial.
    Isolate,
    /// Isolate those from 0.5 to 0.501.
    IsolateNarrow,
    /// Isolate, then narrow each root to 10,000 bits.
    Refine,
    /// For each pair, compare all roots of one polynomial with all roots of the other.
    Compare,
    /// For each pair, find the gcd and both cofactors.
    Gcd,
    /// Arrange the graphs.
    Arrange,
    /// Arrange implicit curves.
    Curves,
    /// Solve pairs of implicit curves, each solution to 53 bits.
    Pairs,
    /// The task of this name in `cpp/bezier.cpp`.
    Bezier(&'static str),
    /// Arrange line segments.
    Segments,
    /// Solve one system, in all of space or in the cube of this many hundredths about the origin.
    Solve(Option<i32>),
    /// Solve many systems of three equations.
    SolveMany,
    /// Mesh a surface in the cube of this radius, to within this part of its diagonal.
    Mesh { radius: i32, parts: u32 },
    /// Map the apparent contour of the first equation over the square from -1 to 1. The others state its cusps.
    Contour,
    /// Locate points in that map.
    Locate,
    /// The task of this name in `cpp/real.cpp`.
    Real(&'static str),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Solver {
    /// Through the C++ headers.
    Algreal,
    AlgrealUnderStockTraits,
    C,
    Rust(Method),
    RustBatch(usize),
    CgalCore,
    CgalBitstream,
    CgalCircles,
    CgalConics,
    CgalMesher,
    /// `ImplicitSet::mesh` on this many threads.
    Meshes(usize),
    Flint,
    Pari,
    /// `System::solve` on this many threads.
    Systems(usize),
    Strategic(Strategy),
    Msolve,
    /// `Projection::contour` on this many threads.
    Contours(usize),
    /// The same by the steps of the paper.
    Tracking,
}

impl Solver {
    pub fn name(self) -> String {
        match self {
            Solver::Algreal => "algreal".into(),
            Solver::AlgrealUnderStockTraits => "algreal under CGAL's traits".into(),
            Solver::C => "C".into(),
            Solver::Rust(Method::Automatic) => "Rust".into(),
            Solver::Rust(method) => format!("{method:?}"),
            Solver::RustBatch(threads) => format!("batch on {threads}"),
            Solver::CgalCore => "CGAL CORE".into(),
            Solver::CgalBitstream => "CGAL bitstream".into(),
            Solver::CgalCircles => "CGAL's circle traits".into(),
            Solver::CgalConics => "CGAL's conic traits".into(),
            Solver::CgalMesher => "CGAL's surface mesher".into(),
            Solver::Meshes(threads) => Solver::Systems(threads).name(),
            Solver::Flint => "FLINT".into(),
            Solver::Pari => "PARI".into(),
            Solver::Systems(1) | Solver::Contours(1) => "algreal".into(),
            Solver::Systems(threads) | Solver::Contours(threads) => format!("on {threads} threads"),
            Solver::Strategic(strategy) => format!("{strategy:?}"),
            Solver::Tracking => "algreal by tracking".into(),
            Solver::Msolve => "msolve".into(),
        }
    }

    /// `None` if this solver is not installed, or has no such task.
    pub fn job(self, task: Task, input: &Input) -> Option<Job> {
        match self {
            Solver::Rust(method) => Some(rust::job(method, task, input)),
            Solver::RustBatch(threads) => Some(rust::batch_job(threads, input)),
            Solver::Meshes(threads) => match task {
                Task::Mesh { radius, parts } => Some(crate::meshes::job(radius, parts, threads, input)),
                _ => None,
            },
            Solver::Flint => flint::job(task, input),
            Solver::Pari => pari::job(task, input),
            Solver::Systems(threads) => Some(systems::algreal_job(task, threads, Strategy::Automatic, input)),
            Solver::Strategic(strategy) => Some(systems::algreal_job(task, 1, strategy, input)),
            Solver::Msolve => systems::msolve_job(task, input),
            Solver::Contours(threads) => contours::job(task, ContourMethod::Automatic, threads, input),
            Solver::Tracking => contours::job(task, ContourMethod::Tracking, 1, input),
            _ => cpp::job(self, task, input),
        }
    }
}

/// The versions of the peers.
pub fn versions() -> String {
    let optional = |name: &str, version: Option<String>| -> String {
        version.map_or(format!("no {name}"), |version| format!("{name} {version}"))
    };
    format!(
        "CGAL {}, {}, {}, {}",
        cpp::cgal_version(),
        optional("FLINT", flint::version()),
        optional("PARI", pari::version()),
        optional("msolve", systems::msolve_version())
    )
}

fn words(polynomial: &[algreal::Integer], separator: &str) -> String {
    polynomial.iter().map(ToString::to_string).collect::<Vec<String>>().join(separator)
}
