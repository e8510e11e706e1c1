//! The exact equations of a set, and the algebra that is done on them.

use super::expand::Expander;
use super::grid::{Facet, Region, end_of};
use crate::arith::draws::Draws;
use crate::error::{Error, Result};
use crate::limits;
use crate::mpoly::{Exponents, Sparse};
use crate::poly::Polynomial;
use crate::system::eliminate::{Elimination, Parametrization, Settings, count, parametrize};
use crate::system::{Parts, Progress, Solutions, SolveOptions, System};
use rug::{Integer, Rational};
use std::num::NonZeroUsize;
use std::sync::Arc;

/// Each polynomial has a variable for each coordinate, and then one for the root of each radicand.
#[derive(Clone, Debug)]
pub struct Equations {
    pub dimension: usize,
    pub radicands: Vec<Integer>,
    pub polynomials: Vec<Sparse>,
}

fn invalid<T>(cause: &str) -> Result<T> {
    Err(Error::InvalidArgument(cause.into()))
}

/// `None` for infinitely many solutions, and for work that is past a limit.
pub fn if_finite<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::InfinitelyManySolutions { .. } | Error::Limit { .. }) => Ok(None),
        other => other.map(Some),
    }
}

fn quietly(progress: &Progress) -> Settings<'_> {
    Settings { prove: false, seeks_bound: true, threads: NonZeroUsize::MIN, progress }
}

impl Equations {
    /// Without repeated factors and repeated equations. Fails unless a curve or a surface is left, or nothing.
    pub fn new(dimension: usize, radicands: Vec<Integer>, given: &[Sparse]) -> Result<Self> {
        let mut set = Self { dimension, radicands, polynomials: Vec::new() };
        for p in given {
            if p.is_zero() {
                return invalid(
                    "a polynomial is zero, so it holds everywhere and defines no curve or surface",
                );
            }
            limits::check(
                "the degree of a set to mesh",
                p.degree_in_first(dimension).into(),
                limits::MAX_MESH_DEGREE,
            )?;
            let once: Sparse = set.square_free(p)?;
            if !set.polynomials.contains(&once) {
                set.polynomials.push(once);
            }
        }
        match given.len() {
            0 => invalid("there is no equation"),
            1 => Ok(set),
            _ if dimension == 2 => {
                invalid("a plane curve has one equation; to find where several meet, solve them")
            }
            _ => set.check_curve().map(|()| set),
        }
    }

    fn check_curve(&self) -> Result<()> {
        let surface: &str =
            "the equations have a common factor, so their common zeros form a surface, not a curve";
        if let ([f, g], []) = (&self.polynomials[..], &self.radicands[..]) {
            return if f.gcd(g)?.is_constant() { Ok(()) } else { invalid(surface) };
        }
        match count(&self.with_roots()?, self.variables(), &quietly(&Progress::new())) {
            Ok(found) if found.solutions == 0 => Ok(()),
            Ok(_) => invalid(
                "the common zeros of the equations are finitely many points, not a curve: solve them instead",
            ),
            Err(Error::InfinitelyManySolutions { dimension: 1, .. }) => Ok(()),
            Err(Error::InfinitelyManySolutions { .. }) => invalid(surface),
            Err(error) => Err(error),
        }
    }

    /// The polynomials, and one for each square root.
    fn with_roots(&self) -> Result<Vec<Sparse>> {
        let mut all: Vec<Sparse> = self.polynomials.clone();
        for (k, radicand) in self.radicands.iter().enumerate() {
            let root: Sparse = Sparse::variable(self.variables(), self.dimension + k);
            all.push(&root.checked_mul(&root)? - &Sparse::constant(self.variables(), radicand));
        }
        Ok(all)
    }

    /// A polynomial whose roots are one coordinate of the complex zeros on some oblique hyperplane. `None` if these
    /// are infinitely many, or the work is past a limit.
    pub fn coordinates_on_a_slice(&self, axis: usize) -> Result<Option<Polynomial>> {
        let (mut all, mut draws, variables) = (self.with_roots()?, Draws::new(0), self.variables());
        let term =
            |k: usize| -> Sparse { Sparse::variable(variables, k).scaled(&(1 + draws.bits(6)).into()) };
        all.push(
            (0..self.dimension).map(term).fold(Sparse::constant(variables, 37), |sum, term| &sum + &term),
        );
        let product = |found: Elimination| -> Result<Polynomial> {
            let times = |p: Polynomial, part: &Parametrization| {
                p.checked_mul(&part.coordinate_polynomial_given(axis, &all)?)
            };
            found.parts.iter().try_fold(Polynomial::constant(1), times)?.square_free_part()
        };
        if_finite(parametrize(&all, variables, &quietly(&Progress::new())).and_then(product))
    }

    pub fn variables(&self) -> usize {
        self.dimension + self.radicands.len()
    }

    pub fn codimension(&self) -> usize {
        self.polynomials.len().min(2)
    }

    pub fn is_surface(&self) -> bool {
        self.dimension - self.codimension() == 2
    }

    pub fn expander(&self, polynomials: &[Sparse]) -> Expander {
        Expander::new(polynomials, self.dimension, &self.radicands)
    }

    /// The axes along which a face extends.
    pub fn free_axes(&self, facet: Facet) -> Vec<usize> {
        (0..self.dimension).filter(|&axis| facet[axis].is_none()).collect()
    }

    /// A positive multiple of a coordinate less `value`.
    pub fn offset(&self, axis: usize, value: &Rational) -> Sparse {
        let n: usize = self.variables();
        &Sparse::variable(n, axis).scaled(value.denom()) - &Sparse::constant(n, value.numer())
    }

    /// A linear polynomial that vanishes on a face of `region`, and is positive inside.
    pub fn inward(&self, region: &Region, face: usize) -> Sparse {
        let offset: Sparse = self.offset(face / 2, end_of(&region[face / 2], face % 2 == 1));
        if face % 2 == 1 { -&offset } else { offset }
    }

    /// A positive multiple of `p` on a face of `region`.
    pub fn restrict(&self, p: &Sparse, region: &Region, facet: Facet) -> Result<Sparse> {
        let constant = |c: &Integer| -> Sparse { Sparse::constant(self.variables(), c) };
        (0..self.dimension).try_fold(p.clone(), |p, axis| {
            match facet[axis].map(|end| end_of(&region[axis], end)) {
                Some(value) => p.substitute(axis, &constant(value.numer()), &constant(value.denom())),
                None => Ok(p),
            }
        })
    }

    /// Those of `polynomials` that do not vanish on a face of `region`, on that face.
    pub fn restrict_all(&self, polynomials: &[Sparse], region: &Region, facet: Facet) -> Result<Vec<Sparse>> {
        let mut all: Vec<Sparse> =
            polynomials.iter().map(|p| self.restrict(p, region, facet)).collect::<Result<_>>()?;
        all.retain(|p| !p.is_zero());
        Ok(all)
    }

    /// What `polynomials` say on a face of `region`. On a face of two dimensions in space, the curve of a surface is
    /// freed of repeated factors, and the points of a curve are freed of the part that lies in the face.
    pub fn traces(&self, polynomials: &[Sparse], region: &Region, facet: Facet) -> Result<Vec<Sparse>> {
        let traces: Vec<Sparse> = self.restrict_all(polynomials, region, facet)?;
        if self.dimension == 2 || self.free_axes(facet).len() != 2 {
            return Ok(traces);
        }
        if self.is_surface() {
            return traces.iter().map(|p| self.square_free(p)).collect();
        }
        let common: Sparse = self.common_factor(&traces)?;
        traces.iter().map(|p| self.quotient(p, &common)).collect()
    }

    /// With the squares of the roots multiplied out.
    pub fn product(&self, a: &Sparse, b: &Sparse) -> Result<Sparse> {
        let reduce = |(exponents, c): (&[u32], &Integer)| -> (Exponents, Integer) {
            let (mut exponents, mut c) = (Exponents::from_slice(exponents), c.clone());
            for (e, radicand) in
                exponents[self.dimension..].iter_mut().zip(&self.radicands).filter(|pair| *pair.0 == 2)
            {
                (*e, c) = (0, c * radicand);
            }
            (exponents, c)
        };
        Ok(Sparse::from_terms(self.variables(), a.checked_mul(b)?.terms().map(reduce)))
    }

    pub fn determinant(&self, [a, b]: [&Sparse; 2], [c, d]: [&Sparse; 2]) -> Result<Sparse> {
        Ok(&self.product(a, d)? - &self.product(b, c)?)
    }

    /// Polynomials that all vanish where the derivatives along `axes` have a rank below the codimension.
    pub fn minors(&self, polynomials: &[Sparse], axes: &[usize]) -> Result<Vec<Sparse>> {
        let rows: Vec<Vec<Sparse>> =
            polynomials.iter().map(|p| axes.iter().map(|&k| p.derivative(k)).collect()).collect();
        if self.codimension() == 1 {
            return Ok(rows.concat());
        }
        let pairs = |count: usize| (0..count).flat_map(|j| (0..j).map(move |i| (i, j)));
        let all = pairs(rows.len()).flat_map(|rows| pairs(axes.len()).map(move |columns| (rows, columns)));
        all.map(|((i, j), (u, v))| self.determinant([&rows[i][u], &rows[i][v]], [&rows[j][u], &rows[j][v]]))
            .collect()
    }

    /// A polynomial of lower degree. By Euler's relation, it can stand for a non-constant `p` beside the gradient.
    pub fn lowered(&self, p: &Sparse) -> Sparse {
        let degree: u32 = p.degree_in_first(self.dimension);
        p.map_coefficients(|exponents, c| {
            (c * (degree - exponents[..self.dimension].iter().sum::<u32>())).into()
        })
    }

    /// `None` if there are infinitely many complex solutions, or the work is past a limit.
    pub fn solve(&self, mut equations: Vec<Sparse>, options: &SolveOptions) -> Result<Option<Solutions>> {
        equations.resize(equations.len().max(self.dimension), Sparse::zero(self.variables()));
        let radicands: Vec<Integer> = self.radicands.clone();
        let parts = Parts {
            unknowns: self.dimension,
            names: Vec::new(),
            radicands,
            equations,
            conditions: Vec::new(),
        };
        if_finite(System(Arc::new(parts)).propose(options))
    }
}
