//! The coordinates of a real solution as exact algebraic numbers, and exact comparison.

use super::handle::{Solution, Source, bits_of};
use super::parametrized::{Image, Parameter, parametrized};
use crate::algebraic::Algebraic;
use crate::arith::Bounds;
use crate::arith::fpenv::with_default_mode;
use crate::arith::interrupt::poll;
use crate::error::{Error, Result};
use crate::mpoly::Sparse;
use crate::system::Progress;
use crate::system::certify::{Ball, Root};
use crate::system::eliminate::{Elimination, Settings, parametrize};
use crate::system::problem::Problem;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::sync::Arc;

/// Two coordinates are refined this many bits further before algebra compares them.
const BITS_BEFORE_ALGEBRA: i64 = 256;

impl Solution {
    /// One coordinate of a real solution, exactly.
    ///
    /// The first call may have to solve the whole system by exact algebra, which can cost far more than
    /// finding the solutions did, or pass a limit. The solutions of one solve share that work.
    pub fn coordinate(&self, variable: usize) -> Result<Algebraic> {
        self.check_variable(variable)?;
        self.check_real()?;
        with_default_mode(|| match &*self.0 {
            Source::Parametrized(image) => self.coordinate_of_image(image, variable),
            Source::Regular(problem, root) => parametrized_twin(problem, root)?.coordinate(variable),
        })
    }

    /// The exact order of one coordinate of this real solution and the same one of `other`, which may
    /// solve another system. Only equal or extremely close values need [`coordinate`](Self::coordinate).
    pub fn compare_coordinate(&self, variable: usize, other: &Solution) -> Result<Ordering> {
        for solution in [self, other] {
            solution.check_variable(variable)?;
            solution.check_real()?;
        }
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ok(Ordering::Equal);
        }
        let order = |a: &Bounds, b: &Bounds| -> Option<Ordering> { (!a.meets(b)).then(|| a.low.cmp(&b.low)) };
        let quick = || -> Result<Option<Ordering>> {
            let (a, b): (Bounds, Bounds) =
                (self.sides().swap_remove(variable), other.sides().swap_remove(variable));
            if let Some(order) = order(&a, &b) {
                return Ok(Some(order));
            }
            let bits: i64 = BITS_BEFORE_ALGEBRA - a.magnitude().max(b.magnitude()).max(-BITS_BEFORE_ALGEBRA);
            Ok(order(&self.narrowed(bits)?[variable], &other.narrowed(bits)?[variable]))
        };
        match with_default_mode(quick)? {
            Some(order) => Ok(order),
            None => self.coordinate(variable)?.compare(&other.coordinate(variable)?),
        }
    }

    /// The exact lexicographic order of two real solutions with equally many coordinates.
    pub fn compare(&self, other: &Solution) -> Result<Ordering> {
        if self.variables() != other.variables() {
            return Err(Error::InvalidArgument(
                "the two solutions have different numbers of coordinates".into(),
            ));
        }
        let orders = (0..self.variables()).map(|variable| self.compare_coordinate(variable, other));
        orders.into_iter().find(|order| *order != Ok(Ordering::Equal)).unwrap_or(Ok(Ordering::Equal))
    }

    /// The coordinate is a root of a known polynomial, and in the end the only one in its side.
    fn coordinate_of_image(&self, image: &Image, variable: usize) -> Result<Algebraic> {
        let parametrization = &image.part.parametrization;
        if let Parameter::Real(t) = &image.parameter
            && parametrization.denominator.coefficients() == [1]
            && parametrization.numerators[variable].coefficients() == [0, 1]
        {
            return Ok(t.clone());
        }
        if image.part.coordinates[variable].get().is_none() {
            let roots =
                parametrization.coordinate_polynomial_given(variable, &image.part.equations)?.real_roots()?;
            image.part.coordinates[variable]
                .get_or_init(|| roots.into_iter().map(|root| root.value).collect());
        }
        let mut candidates: Vec<&Algebraic> =
            image.part.coordinates[variable].get().into_iter().flatten().collect();
        let mut sides: Vec<Bounds> = self.sides();
        loop {
            let (low, high) = sides[variable].to_rationals();
            Algebraic::keep_within(&mut candidates, |x| *x, &low, &high)?;
            if candidates.len() <= 1 {
                return Ok(candidates[0].clone());
            }
            sides = self.narrowed(2 * bits_of(&sides).max(32))?;
        }
    }
}

/// The same point among the solutions that exact algebra finds.
fn parametrized_twin(problem: &Problem, root: &Root) -> Result<Solution> {
    if problem.elimination.get().is_none() {
        let solutions: Vec<Solution> = real_solutions(problem, false)?;
        problem.elimination.get_or_init(|| solutions);
    }
    match find(problem.elimination.get().into_iter().flatten(), &root.ball())? {
        Some(twin) => Ok(twin),
        // The primes were unlucky.
        None => Ok(find(real_solutions(problem, true)?.iter(), &root.ball())?
            .expect("a proved list has every solution")),
    }
}

/// All of them solve the square system, so the one in which `ball` is alone is its own.
fn find<'a>(solutions: impl Iterator<Item = &'a Solution>, ball: &Ball) -> Result<Option<Solution>> {
    let own: Vec<Bounds> = ball.sides().collect();
    for solution in solutions {
        let mut sides: Vec<Bounds> = solution.sides();
        loop {
            let scaled: Vec<Bounds> = sides
                .iter()
                .zip(&solution.frame().scales)
                .map(|(side, scale)| side.clone().scaled(-scale))
                .collect();
            if ball.is_alone_in(&scaled) {
                return Ok(Some(solution.clone()));
            }
            if !scaled.iter().zip(&own).all(|(a, b)| a.meets(b)) {
                break;
            }
            sides = solution.narrowed(2 * bits_of(&sides).max(32))?;
        }
    }
    Ok(None)
}

/// Holds all regular ones. If there are curves of solutions too, a further equation w det F' = 1 leaves them out.
fn real_solutions(problem: &Problem, prove: bool) -> Result<Vec<Solution>> {
    let settings =
        Settings { prove, seeks_bound: true, threads: NonZeroUsize::MIN, progress: &Progress::new() };
    let (mut equations, variables): (Vec<Sparse>, usize) =
        (problem.for_algebra(), problem.frame().variables());
    let elimination: Elimination = match parametrize(&equations, variables, &settings) {
        Err(Error::InfinitelyManySolutions { .. }) => {
            let product: Sparse = jacobian_determinant(problem.square.equations())?
                .resized(variables + 1)
                .checked_mul(&Sparse::variable(variables + 1, variables))?;
            equations = equations.iter().map(|p| p.resized(variables + 1)).collect();
            equations.push(&product - &Sparse::constant(variables + 1, 1));
            parametrize(&equations, variables + 1, &settings)?
        }
        result => result?,
    };
    parametrized(problem.frame(), equations, elimination.parts, false)
}

/// By Laplace's expansion, which keeps a minor for each set of columns.
fn jacobian_determinant(equations: &[Sparse]) -> Result<Sparse> {
    let variables: usize = equations[0].variables();
    let mut minors: HashMap<u64, Sparse> = HashMap::from([(0, Sparse::constant(variables, 1))]);
    for p in equations {
        let row: Vec<Sparse> = (0..equations.len()).map(|column| p.derivative(column)).collect();
        let mut larger: HashMap<u64, Sparse> = HashMap::new();
        for (columns, minor) in &minors {
            poll();
            for (column, entry) in row
                .iter()
                .enumerate()
                .filter(|(column, entry)| columns >> column & 1 == 0 && !entry.is_zero())
            {
                let sum: &mut Sparse =
                    larger.entry(columns | 1 << column).or_insert_with(|| Sparse::zero(variables));
                let term: Sparse = minor.checked_mul(entry)?;
                *sum = if (columns >> column).count_ones() % 2 == 0 { &*sum + &term } else { &*sum - &term };
            }
        }
        Sparse::check_size(variables, larger.values().map(|minor| minor.len() as u64).sum(), 0)?;
        minors = larger;
    }
    Ok(minors.into_values().next().unwrap_or_else(|| Sparse::zero(variables)))
}
