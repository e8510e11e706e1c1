//! Sheets of a smooth surface or plane curve that run far closer to each other than the tolerance.
//!
//! Cells would have to be as small as the gap, all along it. But if f is negative in each such gap, the level set
//! f = ε has wide ones, and is cheap to mesh. This file proves that it can stand for the set.
//!
//! **Theorem.** Let each point with 0 <= f <= ε lie in a cell that is at least s away from the two faces of the box
//! across some axis, say z. Let one of these hold, where the column is the cell lengthened by s or more at both ends:
//!
//! - s |f_z| > ε on the column.
//! - s^2 f_zz > 2 ε on the column, f_z changes sign between its ends, f has no multiple root on any line along it,
//!   and f has a root on one of them.
//!
//! Then f = 0 and f = ε are isotopic in the box, by an isotopy that keeps its faces, and within s of each other.
//!
//! *Proof.* In the second case f has one minimum on each line. That is never 0 and once negative, so always
//! negative. In both cases, then, f_z is not 0 where 0 <= f <= ε, and within s along z, f reaches both 0 and ε. The axis
//! lies in each face of the box that holds the point. So no level between is critical on the box or on a face. ∎

use super::equations::Equations;
use super::expand::Expander;
use super::grid::{Facet, Region, Site, flattened, wall, width_of};
use super::model::Model;
use super::shadow::{Shadow, has_root};
use super::task::Task;
use crate::arith::{Dyadic, Wide};
use crate::error::Result;
use crate::mpoly::{MultiPolynomial, Sparse};
use rug::{Integer, Rational};

/// The share of the tolerance that s takes.
pub const SHIFT_SHARE: f64 = 0.5;
/// The discriminants of higher degrees, in the plane and in space, would take longer than they are likely to save.
const MOST_DEGREES: [u32; 2] = [30, 10];
/// Each trial has half the s of the last, and gives up after so many cells.
const TRIALS: u32 = 5;
const MOST_CELLS: u32 = 300_000;

/// For each axis, the polynomials that the theorem wants positive on a column.
struct Conditions {
    /// s f_z - ε, and the same for -f_z.
    steep: [Expander; 2],
    /// s^2 f_zz - 2 ε.
    curved: Expander,
    slope: Expander,
}

struct Gaps<'a> {
    task: &'a Task<'a>,
    /// The equation, with the sign that makes it negative in the gap.
    f: Sparse,
    s: Rational,
    shadows: [Option<Option<Shadow>>; 3],
}

fn sign_on(p: &Expander, region: &Region) -> Option<bool> {
    p.expand(region, None)[0].outline(&p.layout).sign()
}

/// A positive multiple of `factor` p - `level`.
fn less(p: &Sparse, factor: &Rational, level: &Rational) -> Sparse {
    let (numerator, denominator): (Integer, Integer) = (level.clone() / factor).into_numer_denom();
    &p.scaled(&denominator) - &Sparse::constant(p.variables(), numerator)
}

fn lengthened(cell: &Region, axis: usize, by: &Rational) -> Region {
    let mut column: Region = cell.clone();
    column[axis] = (cell[axis].0.clone() - by, cell[axis].1.clone() + by);
    column
}

impl Gaps<'_> {
    fn conditions(&self, axis: usize, level: &Rational) -> Conditions {
        let (slope, s): (Sparse, &Rational) = (self.f.derivative(axis), &self.s);
        let expander = |p: Sparse| -> Expander { self.task.set.expander(&[p]) };
        Conditions {
            steep: [&slope, &-&slope].map(|slope| expander(less(slope, s, level))),
            curved: expander(less(&slope.derivative(axis), &(s.clone().square() >> 1u32), level)),
            slope: expander(slope),
        }
    }

    /// The second case of the theorem.
    fn is_double(&mut self, cell: &Region, axis: usize, conditions: &Conditions) -> Result<bool> {
        let set: &Equations = self.task.set;
        let widths: Rational = cell.iter().map(width_of).sum();
        let column: Region = lengthened(cell, axis, &(widths * Rational::from((2, 3)) + &self.s));
        let slope_at =
            |end: usize| sign_on(&conditions.slope, &flattened(column.clone(), wall(2 * axis + end)));
        if sign_on(&conditions.curved, &column) != Some(true)
            || [slope_at(0), slope_at(1)] != [Some(false), Some(true)]
        {
            return Ok(false);
        }
        let line: Facet = [0, 1, 2].map(|k| (k != axis).then_some(false));
        if !has_root(&set.restrict(&self.f, &column, line)?, axis, &column[axis])? {
            return Ok(false);
        }
        if self.shadows[axis].is_none() {
            self.shadows[axis] = Some(Shadow::new(set, axis)?);
        }
        self.shadows[axis].iter().flatten().try_fold(false, |_, shadow| shadow.misses(set, cell))
    }

    fn passes(&mut self, cell: &Region, conditions: &[Conditions]) -> Result<bool> {
        let bounds: &Region = &self.task.grid.bounds;
        let mut axes: Vec<usize> = Vec::new();
        for (axis, Conditions { steep, .. }) in conditions.iter().enumerate() {
            let column: Region = lengthened(cell, axis, &self.s);
            if bounds[axis].0 <= column[axis].0 && column[axis].1 <= bounds[axis].1 {
                if steep.iter().any(|p| sign_on(p, &column) == Some(true)) {
                    return Ok(true);
                }
                axes.push(axis);
            }
        }
        for axis in axes {
            if self.is_double(cell, axis, &conditions[axis])? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The equation of this level, if the theorem holds for it.
    fn prove(&mut self, level: &Rational) -> Result<Option<Sparse>> {
        let Task { set, grid, .. } = self.task;
        let shifted: Sparse = less(&self.f, &1.into(), level);
        let [low, high]: [Expander; 2] = [&self.f, &shifted].map(|p| set.expander(std::slice::from_ref(p)));
        let conditions: Vec<Conditions> =
            (0..set.dimension).map(|axis| self.conditions(axis, level)).collect();
        let (mut stack, deepest): (Vec<Site>, usize) =
            (vec![Site::default()], grid.depth_for((self.s.clone() / &grid.unit).to_f64() / 4.0));
        for _ in 0..MOST_CELLS {
            let Some(mut site) = stack.pop() else { return Ok(Some(shifted)) };
            let cell: Region = grid.region(&site);
            if sign_on(&high, &cell) == Some(true)
                || sign_on(&low, &cell) == Some(false)
                || self.passes(&cell, &conditions)?
            {
                continue;
            }
            if site.depth == deepest {
                break;
            }
            let axis: usize = grid.level(site.depth).axis;
            site.depth += 1;
            site.index[axis] <<= 1;
            stack.push(site.clone());
            site.index[axis] += 1;
            stack.push(site);
        }
        Ok(None)
    }
}

/// Whether the set is one equation to which the theorem may apply.
pub fn may_widen(set: &Equations) -> bool {
    matches!(&set.polynomials[..], [f] if f.degree() <= MOST_DEGREES[set.dimension - 2])
        && set.radicands.is_empty()
}

/// A level set with the same orientation that can stand for the set, which has a gap in the small cell `witness`.
pub fn widened(task: &Task, witness: &Region) -> Result<Option<Equations>> {
    let (set, f): (&Equations, &Sparse) = (task.set, &task.set.polynomials[0]);
    let model: &Model = &task.expander.expand(witness, None)[0];
    let bend = |axis: usize| {
        model.coefficients[4 + axis].abs()
            / (width_of(&witness[axis]) / width_of(&witness[0])).to_f64().powi(2)
    };
    let axis: usize = (0..set.dimension).max_by(|&a, &b| bend(a).total_cmp(&bend(b))).unwrap_or(0);
    let corner: Vec<Rational> = witness[..set.dimension].iter().map(|side| side.0.clone()).collect();
    let second: Rational =
        MultiPolynomial::new(f.derivative(axis).derivative(axis), 1.into()).evaluate(&corner)?;
    if second == 0 {
        return Ok(None);
    }
    let orient = |p: &Sparse| -> Sparse { if second > 0 { p.clone() } else { -p } };
    let s: Rational = Rational::from_f32((SHIFT_SHARE * task.tolerance * 0.999) as f32).unwrap_or_default()
        * &task.grid.unit;
    let (mut gaps, mut failures) = (Gaps { task, f: orient(f), s, shadows: Default::default() }, 0);
    while failures < TRIALS && gaps.s > width_of(&witness[axis]) {
        // At this power of two, each sheet moves by about a third of s, or less after a failure.
        let size: Wide = Wide::from_rational(&(gaps.s.clone().square() * second.clone().abs()));
        let level: Rational = Dyadic::power_of_two(size.exponent() - 4 - i64::from(failures)).to_rational();
        if gaps.is_double(witness, axis, &gaps.conditions(axis, &level))? {
            if let Some(shifted) = gaps.prove(&level)? {
                return Ok(Some(Equations { polynomials: vec![orient(&shifted)], ..set.clone() }));
            }
            failures += 1;
        }
        gaps.s >>= 1u32;
    }
    Ok(None)
}
