//! Giving each special point a cell of its own.

use super::cone::{Cone, around};
use super::critical::{Critical, Outcome, may_lie_in};
use super::expand::Expander;
use super::grid::{Grid, Level, Region, Site, end_of, width_of};
use super::pair::{Choice, choose};
use super::patch::{Patch, SHAPE_SHARE};
use super::special::Special;
use super::task::{Task, check_depth};
use crate::arith::draws::Draws;
use crate::arith::interrupt::poll;
use crate::arith::{Bounds, Dyadic, power_of_two};
use crate::error::Result;
use crate::mpoly::Sparse;
use rug::Rational;

/// After this many cells of different shapes, a point is left uncertified.
const MOST_SHAPES: u32 = 6;
/// A point near a face makes the neighbours small, so up to this many such cells in a row are passed over.
const PATIENCE: u32 = 9;

/// A special point in a cell that meets no face of the box without it, and no cell of another.
pub struct Apex {
    pub special: Special,
    pub site: Site,
    /// The point, to 2^-55 of the cell.
    pub centre: [Rational; 3],
    /// Whether the set is proved to be a cone in the cell.
    pub is_proved: bool,
}

/// The simplest numbers near the point, which are exact on a face of the box.
fn approximate(grid: &Grid, point: &Special, cell: &Region) -> Result<[Rational; 3]> {
    let bits: i64 = grid.bits_of(cell) + 64;
    point.solution.refine(bits)?;
    let sides: Vec<(Rational, Rational)> = point.solution.bounds();
    Ok([0, 1, 2].map(|axis| match (point.facet[axis], sides.get(axis)) {
        (Some(end), _) => end_of(&grid.bounds[axis], end).clone(),
        (None, Some((low, high))) => {
            let (Bounds { low, high }, unit) =
                (Bounds::of_rationals(low, high, -bits), Dyadic::power_of_two(-bits));
            Dyadic::simplest_between(&(&low - &unit), &(&high + &unit)).to_rational()
        }
        (None, None) => Rational::new(),
    }))
}

/// The least share of a side of the cell between the point and a face without it. 0 if that is on the box.
fn clearance(grid: &Grid, point: &Special, cell: &Region, centre: &[Rational; 3]) -> f64 {
    let faces = (0..grid.dimension).flat_map(|axis| [(axis, false), (axis, true)]);
    let gap = |(axis, end): (usize, bool)| -> f64 {
        let wall: &Rational = end_of(&cell[axis], end);
        let share: f64 = ((wall.clone() - &centre[axis]) / width_of(&cell[axis])).to_f64();
        if wall == end_of(&grid.bounds[axis], end) {
            0.0
        } else if end {
            share
        } else {
            -share
        }
    };
    faces.filter(|&(axis, end)| point.facet[axis] != Some(end)).map(gap).fold(1.0, f64::min)
}

/// As few equations as are known to define the set in the cell.
fn local_equations(task: &Task, cell: &Region, centre: &[Rational; 3], level: &Level) -> Result<Vec<Sparse>> {
    let (all, expander): (&Vec<Sparse>, &Expander) = (&task.set.polynomials, &task.expander);
    if all.len() > 2 {
        let region = || -> Region { around(cell, centre) };
        let patch =
            Patch { expander, pair: None, region: &region, level, walls: 0, tolerance: f64::INFINITY };
        if let Choice::Pair(pair) = choose(task.set, &patch, &expander.expand(&region(), None))? {
            return Ok(pair.iter().map(|&k| all[k].clone()).collect());
        }
    }
    Ok(all.clone())
}

/// Adds multiples of the `others` to a `pair`. For most multiples, the pair then defines a curve that contains the set.
fn mix(pair: &mut [Sparse], others: &[Sparse], seed: u32) {
    let mut draws = Draws::new(seed.into());
    for p in pair {
        for other in others {
            *p = &*p + &other.scaled(&(1 + draws.bits(5)).into());
        }
    }
}

fn is_crowded(grid: &Grid, points: &[Special], own: usize, cell: &Region) -> Result<bool> {
    let reach = |side: &(Rational, Rational)| -> Rational { width_of(side) * Rational::from((9, 8)) };
    let near: Region = cell.each_ref().map(|side| (side.0.clone() - reach(side), reach(side) + &side.1));
    for (k, other) in points.iter().enumerate() {
        if k != own && may_lie_in(&other.solution, &near, grid.bits_of(&near))? {
            return Ok(true);
        }
    }
    Ok(false)
}

pub fn place(task: &Task, points: &[Special], own: usize, critical: &mut Critical) -> Result<Apex> {
    let (grid, point): (&Grid, &Special) = (&task.grid, &points[own]);
    let first: usize = grid.depth_for(SHAPE_SHARE * task.tolerance);
    let mut site = Site::default();
    let mut centre: [Rational; 3] = approximate(grid, point, &grid.bounds)?;
    let mut cone: Option<(Vec<Sparse>, Cone)> = None;
    let (mut shapes, mut passed_over): (u32, u32) = (0, 0);
    loop {
        poll();
        check_depth(site.depth + 1)?;
        let Level { axis, splits, .. } = grid.level(site.depth);
        site.index[axis] <<= 1;
        if centre[axis] > grid.wall_at(axis, splits[axis] + 1, site.index[axis].clone() + 1) {
            site.index[axis] += 1;
        }
        site.depth += 1;
        if site.depth < first {
            continue;
        }
        let (cell, level): (Region, &Level) = (grid.region(&site), &grid.level(site.depth));
        centre = approximate(grid, point, &cell)?;
        let least: f64 = power_of_two(if passed_over < PATIENCE { -4 } else { -20 });
        if clearance(grid, point, &cell, &centre) < least || is_crowded(grid, points, own, &cell)? {
            passed_over += 1;
            continue;
        }
        passed_over = 0;
        let mut is_proved: bool = false;
        if shapes < MOST_SHAPES {
            let (mut equations, mut others): (Vec<Sparse>, Vec<Sparse>) =
                (local_equations(task, &cell, &centre, level)?, Vec::new());
            if equations.len() > 2 && shapes > 0 {
                others = equations.split_off(2);
                mix(&mut equations, &others, shapes);
            }
            let current: (Vec<Sparse>, Cone) = match cone.take_if(|known| known.0 == equations) {
                Some(known) => known,
                None => Cone::new(task.set, grid, point, &equations).map(|cone| (equations, cone))?,
            };
            let (equations, current): &(Vec<Sparse>, Cone) = cone.insert(current);
            let mut outcome: Outcome = current.examine(&cell, &centre, critical)?;
            if outcome == Outcome::Proved && !others.is_empty() {
                outcome = critical.keeps_whole_branches(equations, &others, &cell)?;
            }
            shapes += u32::from(outcome == Outcome::Degenerate);
            is_proved = outcome == Outcome::Proved;
        }
        if is_proved || shapes == MOST_SHAPES && level.diameter <= task.uncertified_size {
            return Ok(Apex { special: point.clone(), site, centre, is_proved });
        }
    }
}
