//! The common points of two curves that cross transversally wherever they meet, found without a resultant.

use super::bivariate::Bivariate;
use super::eliminate::{expected_work, patience};
use super::narrow::step;
use super::point::PlanePoint;
use super::values::{Tier, climb, in_tier};
use crate::arith::Bounds;
use crate::arith::float::{Ball, DOUBLE_BITS};
use crate::error::Result;
use crate::mpoly::MultiPolynomial;
use crate::system::{Solution, System};

/// Subdivision gets this many times the work of the resultant, which many real roots cost too, and at least so many
/// nanoseconds. At a multiple point it stops much sooner, for its depth.
const SHARE: f64 = 10.0;
const LEAST_WORK: f64 = 3e5;
/// Regular points take hardly any narrow cells, and a singular one takes thousands. A search gets one for so many
/// nanoseconds of its work, and at least so many.
const WORK_PER_NARROW_CELL: f64 = 5e4;
const LEAST_NARROW_CELLS: i64 = 64;

/// The real common points in ascending order, or `None` if subdivision does not soon prove them all regular.
pub fn by_subdivision(f: &Bivariate, g: &Bivariate) -> Result<Option<Vec<PlanePoint>>> {
    let work: f64 = (SHARE * expected_work(f, g)).max(LEAST_WORK);
    let equations: [MultiPolynomial; 2] = [f, g].map(|p| MultiPolynomial::new(p.to_sparse(), 1.into()));
    let narrow_cells: i64 = ((work / WORK_PER_NARROW_CELL) as i64).max(LEAST_NARROW_CELLS);
    let Some(solutions) =
        System::new(2, &equations)?.regular_solutions(work as u64, patience(f, g) / 6, narrow_cells)?
    else {
        return Ok(None);
    };
    let mut points: Vec<PlanePoint> = Vec::with_capacity(solutions.len());
    for solution in &solutions {
        let point: PlanePoint = crossing(f, g, solution)?;
        let (index, _): (usize, bool) = super::locate::search(&points, |other| other.compare(&point))?;
        points.insert(index, point);
    }
    Ok(Some(points))
}

/// The solution, with a box on which Newton's method contracts.
fn crossing(f: &Bivariate, g: &Bivariate, solution: &Solution) -> Result<PlanePoint> {
    climb(|bits| {
        let mut sides: Vec<Bounds> = solution.sides();
        if bits > DOUBLE_BITS {
            let size: i64 = sides.iter().map(Bounds::magnitude).min().unwrap_or(0);
            sides = solution.narrowed(bits / 2 - size.min(0).max(-bits))?;
        }
        let sides: [Bounds; 2] = [sides[0].clone(), sides[1].clone()];
        let is_steady: bool = in_tier!(bits, T => {
            let balls: [Ball<T>; 2] = sides.each_ref().map(|side| Ball::from_bounds(side, bits));
            step([&*T::table(f, bits), &*T::table(g, bits)], &balls).is_some_and(|(_, is_steady)| is_steady)
        });
        Ok(is_steady.then(|| {
            let point: PlanePoint = PlanePoint::crossing(f, g, [(f64::NEG_INFINITY, f64::INFINITY); 2]);
            point.learn_sides(sides, DOUBLE_BITS);
            point
        }))
    })
}
