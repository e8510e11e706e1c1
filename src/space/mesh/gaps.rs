//! Gaps between the sheets of a smooth surface or plane curve, and tubes, that are far thinner than the tolerance.
//!
//! Cells would have to be as small as the gap, all along it. But if f is negative in each such gap, the level set
//! f = ε has wide ones, and is cheap to mesh. This file proves that it can stand for the set.
//!
//! **Theorem.** Let each point with 0 <= f <= ε lie in a cell with one or two chosen axes, along which the cell is at
//! least s away from the faces of the box. Its column is the cell lengthened along them by s or more at both ends,
//! and a section is a slice of the column along them. Let one of these hold:
//!
//! - There is one axis z, and s |f_z| > ε on the column.
//! - In each section, the second derivative in each direction is above 2 ε / s^2, and f > 0 on its boundary. One
//!   section has a zero, and none has a zero that is critical in it: there are no `folds`.
//!
//! Then f = 0 and f = ε are isotopic in the box, by an isotopy that keeps its faces, and within s of each other.
//!
//! *Proof.* In the second case the minimum of f in a section is never 0 and once negative, so always negative. In both
//! cases, then, a point with 0 <= f <= ε is not critical in its section, and f reaches both 0 and ε within s of it.
//! The section lies in each face of the box that holds the point. So no level between is critical on the box or on
//! a face. ∎

use super::equations::Equations;
use super::expand::Expander;
use super::folds::Folds;
use super::grid::{Region, Site, across, flattened, wall, width_of};
use super::model::Model;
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

/// The polynomials that the theorem wants positive on a column with these `axes`.
struct Conditions {
    axes: Vec<usize>,
    /// Either of s f_z - ε and -s f_z - ε.
    steep: Vec<Expander>,
    /// Each leading minor of the Hessian less 2 ε / s^2.
    convex: Vec<Expander>,
}

struct Gaps<'a> {
    task: &'a Task<'a>,
    /// The equation, with the sign that makes it negative in the gap.
    f: Sparse,
    expander: Expander,
    s: Rational,
    folds: Folds<'a>,
}

fn sign_on(p: &Expander, region: &Region) -> Option<bool> {
    p.expand(region, None)[0].outline(&p.layout).sign()
}

/// A positive multiple of `factor` p - `level`.
fn less(p: &Sparse, factor: &Rational, level: &Rational) -> Sparse {
    let (numerator, denominator): (Integer, Integer) = (level.clone() / factor).into_numer_denom();
    &p.scaled(&denominator) - &Sparse::constant(p.variables(), numerator)
}

fn lengthened(cell: &Region, axes: &[usize], by: &Rational) -> Region {
    let mut column: Region = cell.clone();
    for &axis in axes {
        column[axis] = (cell[axis].0.clone() - by, cell[axis].1.clone() + by);
    }
    column
}

impl Gaps<'_> {
    fn conditions(&self, level: &Rational) -> Result<Vec<Conditions>> {
        let (set, half_square): (&Equations, Rational) = (self.task.set, self.s.clone().square() >> 1u32);
        let expanders = |all: &[Sparse]| all.iter().map(|p| set.expander(std::slice::from_ref(p))).collect();
        let diagonal =
            |k: usize| -> Sparse { less(&self.f.derivative(k).derivative(k), &half_square, level) };
        let mut all: Vec<Conditions> = Vec::new();
        for axis in 0..set.dimension {
            let slope: Sparse = self.f.derivative(axis);
            let steep: [Sparse; 2] = [&slope, &-&slope].map(|slope| less(slope, &self.s, level));
            all.push(Conditions {
                axes: vec![axis],
                steep: expanders(&steep),
                convex: expanders(&[diagonal(axis)]),
            });
        }
        for [u, v] in (0..3).map(across).filter(|_| set.dimension == 3) {
            // The same multiple as on the diagonal.
            let mixed: Sparse =
                self.f.derivative(u).derivative(v).scaled((level.clone() / &half_square).denom());
            let determinant: Sparse = set.determinant([&diagonal(u), &mixed], [&mixed, &diagonal(v)])?;
            all.push(Conditions {
                axes: vec![u, v],
                steep: Vec::new(),
                convex: expanders(&[diagonal(u), determinant]),
            });
        }
        Ok(all)
    }

    /// The second case of the theorem, for any of these conditions.
    fn is_in_gap(&mut self, cell: &Region, choices: &[&Conditions]) -> Result<bool> {
        let reach: Rational = cell.iter().map(width_of).sum::<Rational>() * Rational::from((2, 3)) + &self.s;
        for Conditions { axes, convex, .. } in choices {
            let column: Region = lengthened(cell, axes, &reach);
            let mut ends = axes.iter().flat_map(|axis| [2 * axis, 2 * axis + 1]);
            if convex.iter().all(|p| sign_on(p, &column) == Some(true))
                && ends
                    .all(|face| sign_on(&self.expander, &flattened(column.clone(), wall(face))) == Some(true))
                && self.folds.section_has_zero(axes, &column)?
                && self.folds.miss(axes, &column)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn passes(&mut self, cell: &Region, conditions: &[Conditions]) -> Result<bool> {
        let mut choices: Vec<&Conditions> = Vec::new();
        for choice in conditions {
            let column: Region = lengthened(cell, &choice.axes, &self.s);
            if column
                .iter()
                .zip(&self.task.grid.bounds)
                .all(|(side, whole)| whole.0 <= side.0 && side.1 <= whole.1)
            {
                if choice.steep.iter().any(|p| sign_on(p, &column) == Some(true)) {
                    return Ok(true);
                }
                choices.push(choice);
            }
        }
        self.is_in_gap(cell, &choices)
    }

    /// The equation of this level, if the theorem holds for it.
    fn prove(&mut self, level: &Rational) -> Result<Option<Sparse>> {
        let Task { set, grid, .. } = self.task;
        let shifted: Sparse = less(&self.f, &1.into(), level);
        let (high, conditions): (Expander, Vec<Conditions>) =
            (set.expander(std::slice::from_ref(&shifted)), self.conditions(level)?);
        let (mut stack, deepest): (Vec<Site>, usize) =
            (vec![Site::default()], grid.depth_for((self.s.clone() / &grid.unit).to_f64() / 4.0));
        for _ in 0..MOST_CELLS {
            let Some(mut site) = stack.pop() else { return Ok(Some(shifted)) };
            let cell: Region = grid.region(&site);
            if sign_on(&high, &cell) == Some(true)
                || sign_on(&self.expander, &cell) == Some(false)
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
    let (expander, folds) = (set.expander(&[orient(f)]), Folds::new(set, &task.grid));
    let (mut gaps, mut failures): (Gaps, u32) = (Gaps { task, f: orient(f), expander, s, folds }, 0);
    while failures < TRIALS && gaps.s > width_of(&witness[axis]) {
        // At this power of two, each sheet moves by about a third of s, or less after a failure.
        let size: Wide = Wide::from_rational(&(gaps.s.clone().square() * second.clone().abs()));
        let level: Rational = Dyadic::power_of_two(size.exponent() - 4 - i64::from(failures)).to_rational();
        let conditions: Vec<Conditions> = gaps.conditions(&level)?;
        if gaps.is_in_gap(witness, &conditions.iter().collect::<Vec<&Conditions>>())? {
            if let Some(shifted) = gaps.prove(&level)? {
                return Ok(Some(Equations { polynomials: vec![orient(&shifted)], ..set.clone() }));
            }
            failures += 1;
        }
        gaps.s >>= 1u32;
    }
    Ok(None)
}
