//! Finding the points at which no cell passes the tests: the singular points, those where the set is not
//! transversal to a face or an edge of the box, and the corners that lie in it.
//!
//! This only proposes. If a point were missing, the search would not end there, and nothing would be wrong.

use super::equations::Equations;
use super::grid::{Facet, Grid, WHOLE, end_of, facets};
use crate::error::Result;
use crate::mpoly::Sparse;
use crate::system::{Completeness, Solution, Solutions, SolveOptions, SystemMethod};

/// Up to this degree, exact algebra finds singular points faster than subdivision can prove them. On the boundary
/// of the box there is an unknown less.
const MOST_DEGREE_FOR_ALGEBRA: u32 = 8;
const MOST_DEGREE_ON_BOUNDARY: u32 = 22;

#[derive(Clone)]
pub struct Special {
    pub solution: Solution,
    /// The smallest face of the box that holds it.
    pub facet: Facet,
    pub is_singular: bool,
}

pub struct Specials {
    pub points: Vec<Special>,
    /// Whether there is no other.
    pub is_complete: bool,
}

impl Specials {
    pub fn find(set: &Equations, grid: &Grid, options: &SolveOptions) -> Result<Self> {
        let mut found = Self { points: Vec::new(), is_complete: true };
        let singular: Vec<Sparse> = set.minors(&set.polynomials, &set.free_axes(WHOLE))?;
        for facet in facets(set.dimension) {
            let mut equations: Vec<Sparse> = set.traces(&set.polynomials, &grid.bounds, facet)?;
            let axes: Vec<usize> = set.free_axes(facet);
            if equations.is_empty() && !axes.is_empty() {
                // What is special on a face or an edge that lies in the set is also special on a larger one.
                continue;
            }
            equations.extend(set.minors(&equations, &axes)?);
            let ends =
                (0..3).filter_map(|axis| Some(set.offset(axis, end_of(&grid.bounds[axis], facet[axis]?))));
            equations.extend(ends);
            for solution in found.solve(set, grid, facet, equations, options)? {
                let is_singular: bool = facet == WHOLE || solution.is_zero_of(&singular)?;
                found.add(set, grid, solution, is_singular)?;
            }
        }
        if set.polynomials.len() > 2 {
            found.add_simple_points(set, grid, options)?;
        }
        Ok(found)
    }

    fn solve(
        &mut self,
        set: &Equations,
        grid: &Grid,
        facet: Facet,
        equations: Vec<Sparse>,
        given: &SolveOptions,
    ) -> Result<Vec<Solution>> {
        let mut options: SolveOptions = given.clone();
        let most: u32 = if facet == WHOLE { MOST_DEGREE_FOR_ALGEBRA } else { MOST_DEGREE_ON_BOUNDARY };
        let mut first: Vec<Sparse> = equations.clone();
        if set.polynomials.iter().all(|p| p.degree_in_first(set.dimension) <= most) {
            options.method = SystemMethod::Exact;
            if facet == WHOLE && set.codimension() == 1 {
                first[0] = set.lowered(&first[0]);
            }
        }
        if let Some(found) = set.solve(first, &options)? {
            return Ok(found.solutions);
        }
        // Beside a singular curve, real or complex, subdivision still finds the nodes.
        let options = SolveOptions { width: Some(grid.unit.clone() >> 8u32), ..given.clone() };
        let found: Option<Solutions> = set.solve(equations, &options)?;
        self.is_complete &= found.as_ref().is_some_and(|found| found.complete == Completeness::Proved);
        Ok(found.map_or_else(Vec::new, |found| found.solutions))
    }

    /// Three or more equations may have points apart from their curve. Subdivision finds the simple ones.
    fn add_simple_points(&mut self, set: &Equations, grid: &Grid, given: &SolveOptions) -> Result<()> {
        let options = SolveOptions { width: Some(grid.unit.clone() >> 7u32), ..given.clone() };
        for solution in
            set.solve(set.polynomials.clone(), &options)?.map_or_else(Vec::new, |found| found.solutions)
        {
            self.add(set, grid, solution, true)?;
        }
        self.is_complete = false;
        Ok(())
    }

    fn add(&mut self, set: &Equations, grid: &Grid, solution: Solution, is_singular: bool) -> Result<()> {
        solution.refine(grid.bits_of(&grid.bounds) + 64)?;
        let mut facet: Facet = WHOLE;
        for (axis, end) in (0..set.dimension).flat_map(|axis| [(axis, false), (axis, true)]) {
            if solution.is_zero_of(&[set.offset(axis, end_of(&grid.bounds[axis], end))])? {
                facet[axis] = Some(end);
            }
        }
        // A point of the boundary may have been found on a smaller face.
        for known in self.points.iter_mut().filter(|known| facet != WHOLE && known.facet == facet) {
            if known.solution.compare(&solution)?.is_eq() {
                known.is_singular |= is_singular;
                return Ok(());
            }
        }
        self.points.push(Special { solution, facet, is_singular });
        Ok(())
    }
}
