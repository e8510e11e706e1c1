//! The random surfaces of Imbach, Moroz and Pouget, a curve with many nodes, and their rows.

use crate::sections::{Layout, Row, Section, row};
use crate::solvers::Solver::{self, Contours, Msolve, Tracking};
use crate::solvers::Task;
use crate::systems::{dense, number, stored, x};
use algreal::MultiPolynomial;

const BOTH: &[Solver] = &[Contours(1), Tracking];
/// The degrees of the paper's table 2.
const DEGREES: [u32; 6] = [5, 7, 9, 11, 13, 15];

fn surfaces<const N: usize>(task: Task, solvers: &'static [Solver], degrees: [u32; N]) -> Vec<Row> {
    let surface = |degree: u32| -> Row {
        let verb: &str = if task == Task::Locate { "locate points, " } else { "" };
        row(format!("{verb}degree {degree}"), task, solvers, move |random| {
            let p: MultiPolynomial = dense(random, 3, degree, 8);
            stored(&[p.clone(), p.derivative(2), p.derivative(2).derivative(2)])
        })
    };
    degrees.map(surface).into()
}

/// Chebyshev's polynomial in z.
fn chebyshev(degree: u32) -> MultiPolynomial {
    let twice: MultiPolynomial = &number(2) * &x(2);
    (0..degree).fold((number(1), x(2)), |(a, b), _| (b.clone(), &(&twice * &b) - &a)).0
}

/// One Lissajous curve, magnified by so many tenths. The box shows more or less of it, so the map grows while
/// the degree stays.
fn lissajous((tenths, nodes): (i64, u32)) -> Row {
    row(format!("locate points, one curve with {nodes} nodes in the box"), Task::Locate, BOTH, move |_| {
        stored(&[0, 1].map(|k| &(&number(10) * &x(k)) - &(&number(tenths) * &chebyshev(16 + k as u32))))
    })
}

pub fn sections() -> Vec<Section> {
    let costs: [Vec<Row>; 5] = [
        surfaces(Task::Contour, BOTH, DEGREES),
        surfaces(Task::Contour, &[Contours(1), Contours(2)], [25, 40]),
        surfaces(Task::Locate, BOTH, [5, 15]),
        surfaces(Task::Locate, &[Contours(1)], [25, 40]),
        [(37, 3), (17, 21), (9, 120)].map(lissajous).into(),
    ];
    vec![
        Section {
            name: "contours",
            layout: Layout::Race,
            rows: surfaces(Task::Contour, &[Contours(1), Msolve], DEGREES),
        },
        Section { name: "contour-costs", layout: Layout::Costs, rows: costs.into_iter().flatten().collect() },
    ]
}
