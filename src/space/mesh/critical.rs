//! The part of the proof of a `cone` that needs exact algebra: that some system has no solution in the cell of a
//! special point p, apart from p.

use super::equations::Equations;
use super::grid::{Facet, Grid, Region, WHOLE, end_of};
use super::special::Special;
use crate::algebraic::{Algebraic, Root};
use crate::error::Result;
use crate::mpoly::{Exponents, Sparse};
use crate::system::{Solution, SolveOptions, SystemMethod};
use rug::{Integer, Rational};
use std::collections::HashMap;

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Proved,
    /// A smaller cell may do.
    TooLarge,
    /// Only a cell of another shape may do.
    Degenerate,
}

/// Equations in the coordinates and some further unknowns.
struct Extended {
    /// It has a dimension for each unknown.
    system: Equations,
    coordinates: usize,
}

impl Extended {
    fn new(set: &Equations, further: usize, equations: &[Sparse]) -> Self {
        let system = Equations { dimension: set.dimension + further, polynomials: Vec::new(), ..set.clone() };
        let mut extended = Self { system, coordinates: set.dimension };
        extended.system.polynomials = equations.iter().map(|p| extended.widened(p)).collect();
        extended
    }

    fn widened(&self, p: &Sparse) -> Sparse {
        let spread = |exponents: &[u32]| -> Exponents {
            let (own, roots): (&[u32], &[u32]) = exponents.split_at(self.coordinates);
            own.iter()
                .copied()
                .chain((self.coordinates..self.system.dimension).map(|_| 0))
                .chain(roots.iter().copied())
                .collect()
        };
        p.map_monomials(self.system.variables(), spread)
    }

    fn variable(&self, index: usize) -> Sparse {
        Sparse::variable(self.system.variables(), index)
    }

    fn constant(&self, value: impl Into<Integer>) -> Sparse {
        Sparse::constant(self.system.variables(), value)
    }
}

/// The solutions of `system` at which `h` is not 0, with 1 / h as a further unknown.
fn off_zeros(system: &Equations, h: &Sparse) -> Result<Equations> {
    let mut extended = Extended::new(system, 1, &system.polynomials);
    let product: Sparse = extended.widened(h).checked_mul(&extended.variable(system.dimension))?;
    extended.system.polynomials.push(&product - &extended.constant(1));
    Ok(extended.system)
}

pub struct Critical<'a> {
    set: &'a Equations,
    grid: &'a Grid,
    /// The real solutions of each system that was solved, unless they are infinitely many. Many points share one.
    solved: HashMap<Vec<Sparse>, Option<Vec<Solution>>>,
}

impl<'a> Critical<'a> {
    pub fn new(set: &'a Equations, grid: &'a Grid) -> Self {
        Self { set, grid, solved: HashMap::new() }
    }

    /// Whether no more than the `known` solutions are in `cell`. The further unknowns count if they lie in its sides
    /// along these `axes`.
    fn has_only(
        &mut self,
        known: usize,
        system: &Equations,
        cell: &Region,
        axes: &[usize],
    ) -> Result<Outcome> {
        let dimension: usize = self.set.dimension;
        if !self.solved.contains_key(&system.polynomials) {
            let bounds = (system.dimension == dimension).then(|| self.grid.bounds[..dimension].to_vec());
            let options =
                SolveOptions { bounds, prove: true, method: SystemMethod::Exact, ..SolveOptions::default() };
            let found = system.solve(system.polynomials.clone(), &options)?.map(|found| found.solutions);
            self.solved.insert(system.polynomials.clone(), found);
        }
        let Some(solutions) = &self.solved[&system.polynomials] else { return Ok(Outcome::Degenerate) };
        let sides: Vec<(Rational, Rational)> =
            (0..dimension).chain(axes.iter().copied()).map(|k| cell[k].clone()).collect();
        let mut near: usize = 0;
        for solution in solutions {
            near += usize::from(may_lie_in(solution, &sides, self.grid.bits_of(cell))?);
        }
        Ok(if near == known { Outcome::Proved } else { Outcome::TooLarge })
    }

    /// Whether p is the only point of the cell where the rank of `traces` drops on the span of the piece over `face`.
    ///
    /// For a pyramid that system does not involve p. For the other pieces, each irrational coordinate of p is a
    /// further unknown.
    pub fn is_regular(
        &mut self,
        point: &Special,
        traces: &[Sparse],
        cell: &Region,
        face: Facet,
    ) -> Result<Outcome> {
        let (set, p): (&Equations, &Solution) = (self.set, &point.solution);
        let mut equations: Vec<Sparse> = traces.to_vec();
        if traces.len() == set.codimension() {
            equations.extend(set.minors(traces, &set.free_axes(face))?);
        }
        let is_solution: bool = p.is_zero_of(&equations)?;
        let walls = (0..3).filter_map(|k| Some((k, end_of(&cell[k], face[k]?))));
        let (held, mut far): (Vec<_>, Vec<_>) = walls.partition(|&(k, _)| face[k] == point.facet[k]);
        equations.extend(held.iter().map(|&(k, wall)| set.offset(k, wall)));
        let outward: usize = far[0].0;
        if far.len() == 1 {
            far.clear();
        }
        let values: Vec<Algebraic> = far.iter().map(|&(k, _)| p.coordinate(k)).collect::<Result<_>>()?;
        let rationals: Vec<Option<Rational>> = values.iter().map(Algebraic::to_rational).collect();
        let mut extended = Extended::new(set, rationals.iter().filter(|x| x.is_none()).count(), &equations);
        // r, as each of these coordinates gives it: a numerator and a denominator.
        let (mut shares, mut axes): (Vec<[Sparse; 2]>, Vec<usize>) = (Vec::new(), Vec::new());
        for ((&(k, wall), value), rational) in far.iter().zip(&values).zip(rationals) {
            let (start, scale): (Sparse, Integer) = match rational.map(Rational::into_numer_denom) {
                Some((numerator, denominator)) => (extended.constant(numerator), denominator),
                None => {
                    let (index, variables): (usize, usize) =
                        (set.dimension + axes.len(), extended.system.variables());
                    extended.system.polynomials.push(Sparse::from_univariate(
                        &value.polynomial(),
                        variables,
                        index,
                    ));
                    axes.push(k);
                    (extended.variable(index), 1.into())
                }
            };
            shares.push([
                (&extended.variable(k).scaled(&scale) - &start).scaled(wall.denom()),
                &extended.constant(scale * wall.numer()) - &start.scaled(wall.denom()),
            ]);
        }
        for pair in shares.windows(2) {
            let plane: Sparse = extended.system.determinant(pair[0].each_ref(), pair[1].each_ref())?;
            extended.system.polynomials.push(plane);
        }
        let outcome: Outcome = self.has_only(is_solution.into(), &extended.system, cell, &axes)?;
        if outcome != Outcome::Degenerate {
            return Ok(outcome);
        }
        // A curve of critical points has a constant coordinate, as a line along an axis has. Those levels are set
        // aside. The piece has no point at the level of p but p itself, and the cell must reach no other.
        let Some(levels) = extended.system.coordinates_on_a_slice(outward)? else { return Ok(outcome) };
        let (own, roots): (Algebraic, Vec<Root>) =
            (p.coordinate(outward)?, levels.real_roots_in(&cell[outward].0, &cell[outward].1)?);
        for root in &roots {
            if root.value.compare(&own)?.is_ne() {
                return Ok(Outcome::TooLarge);
            }
        }
        let levels: Sparse = Sparse::from_univariate(&levels, extended.system.variables(), outward);
        self.has_only(
            (is_solution && roots.is_empty()).into(),
            &off_zeros(&extended.system, &levels)?,
            cell,
            &axes,
        )
    }

    /// For a space curve of two equations that is a cone in the cell: whether each of the `others` vanishes on all of
    /// a branch, or only at p. The set of all the equations is then a cone too.
    ///
    /// Any other zero of h on a branch would leave a point between, by Rolle's theorem, at which h is not 0 and its
    /// derivative along the branch is.
    pub fn keeps_whole_branches(
        &mut self,
        pair: &[Sparse],
        others: &[Sparse],
        cell: &Region,
    ) -> Result<Outcome> {
        let set: &Equations = self.set;
        let minors: Vec<Sparse> = set.minors(pair, &set.free_axes(WHOLE))?;
        for h in others {
            let [x, y, z]: [Sparse; 3] = [0, 1, 2].map(|axis| h.derivative(axis));
            let slope: Sparse =
                &set.determinant([&minors[0], &minors[1]], [&y, &z])? + &set.product(&minors[2], &x)?;
            let system = Equations { polynomials: [pair, &[slope]].concat(), ..set.clone() };
            match self.has_only(0, &off_zeros(&system, h)?, cell, &[])? {
                Outcome::Proved => {}
                other => return Ok(other),
            }
        }
        Ok(Outcome::Proved)
    }
}

/// True if the first coordinates of the point lie in `sides`, and false if they are well outside. No side is much
/// shorter than 2^-`bits`.
pub fn may_lie_in(point: &Solution, sides: &[(Rational, Rational)], bits: i64) -> Result<bool> {
    let meets = || -> bool { point.bounds().iter().zip(sides).all(|(a, b)| a.0 <= b.1 && b.0 <= a.1) };
    Ok(meets() && point.refine(bits + 8).map(|()| meets())?)
}
