//! Choosing among the methods: subdivision; then count, approximate and certify; then exact algebra.
//!
//! A method gets as much time as the next one is expected to need. The estimates affect only the time.

use super::approximate::{self, Approximated, homotopy};
use super::certify::Ball;
use super::eliminate::{self, Count, Elimination, Settings, parametrize};
use super::problem::{Problem, total_of};
use super::solution::{self, Solution};
use super::subdivide::{Domain, Effort, Goal, Stop, Subdivided};
use super::{Completeness, Progress, Solutions, SolveOptions, System, SystemMethod};
use crate::arith::fpenv::with_default_mode;
use crate::error::{Error, Result};
use crate::mpoly::Sparse;
use crate::text::Relation;
use std::sync::Arc;

/// All of real space is subdivided first in up to this many unknowns; a part of it in any number.
const MOST_UNKNOWNS_TO_SUBDIVIDE: usize = 4;
/// Subdivision gets at least this many nanoseconds, and this many if nothing else can answer.
const LEAST_WORK: f64 = 4e5;
const LAST_RESORT_WORK: u64 = 1_000_000_000;
/// Where subdivision is forced, it gets this many times the work of exact algebra, and at least so much.
const FORCED_SHARE: f64 = 100.0;
const LEAST_FORCED_WORK: f64 = 5e7;
/// After a cluster, exact algebra comes next if it is expected to need no more than this.
const CHEAP_ALGEBRA_WORK: f64 = 3e8;
/// A forced method that is past its limits hands over to exact algebra only if that needs no more than this.
const SMALL_ALGEBRA_WORK: f64 = 3e9;

/// One solve.
struct Solver<'a> {
    system: &'a System,
    problem: Arc<Problem>,
    options: &'a SolveOptions,
    settings: Settings<'a>,
}

impl System {
    /// The solutions, each of them proved, and whether they are all.
    ///
    /// Fails with [`Error::InfinitelyManySolutions`] if there are infinitely many complex solutions, unless
    /// subdivision settles the real ones first; and on options that do not fit the system or each other.
    pub fn solve(&self, options: &SolveOptions) -> Result<Solutions> {
        self.solve_seeking(options, true)
    }

    /// As [`solve`](Self::solve), for a caller that would notice a missing solution by itself.
    pub(crate) fn propose(&self, options: &SolveOptions) -> Result<Solutions> {
        self.solve_seeking(options, false)
    }

    fn solve_seeking(&self, options: &SolveOptions, seeks_bound: bool) -> Result<Solutions> {
        options.check(self.variables(), !self.0.conditions.is_empty())?;
        with_default_mode(|| {
            let Some(problem) = Problem::new(&self.0) else {
                return Ok(found(Vec::new(), true, SystemMethod::Exact));
            };
            let progress: Progress = options.progress.clone().unwrap_or_default();
            let settings =
                Settings { prove: options.prove, seeks_bound, threads: options.threads, progress: &progress };
            let mut result: Solutions =
                Solver { system: self, problem: Arc::new(problem), options, settings }.run()?;
            progress.report("sorting the solutions", None);
            solution::sort(&mut result.solutions)?;
            result.solutions = solution::filter(result.solutions, &self.0, options.bounds.as_deref())?;
            Ok(result)
        })
    }

    /// The real solutions in no order, if subdivision proves them all regular within about `work` nanoseconds,
    /// in cells no smaller than 2^-`deepest`. Needs the default floating-point mode.
    pub(crate) fn regular_solutions(
        &self,
        work: u64,
        deepest: i64,
        narrow_cells: i64,
    ) -> Result<Option<Vec<Solution>>> {
        let Some(problem) = Problem::new(&self.0) else { return Ok(Some(Vec::new())) };
        if !problem.can_be_regular() {
            return Ok(None);
        }
        let (options, progress): (SolveOptions, Progress) = Default::default();
        let settings =
            Settings { prove: true, seeks_bound: true, threads: options.threads, progress: &progress };
        let solver = Solver { system: self, problem: Arc::new(problem), options: &options, settings };
        let mut goal: Goal = solver.goal();
        goal.deepest = deepest;
        goal.domain.limit_patience(narrow_cells);
        Ok(settled(solver.subdivide(&goal, work))?.map(|found| found.solutions))
    }
}

fn found(solutions: Vec<Solution>, is_proved: bool, method: SystemMethod) -> Solutions {
    let complete: Completeness = if is_proved { Completeness::Proved } else { Completeness::Probable };
    Solutions { solutions, complete, undecided: Vec::new(), method }
}

impl Solver<'_> {
    fn run(&self) -> Result<Solutions> {
        let problem: &Problem = &self.problem;
        if self.options.width.is_some() {
            return self.subdivide(&self.goal(), u64::MAX).map_err(Stop::into_error);
        }
        let is_univariate: bool = problem.frame().variables() == 1;
        let settled: Option<Solutions> = match self.options.method {
            _ if !problem.can_be_regular() => None,
            SystemMethod::Automatic if !is_univariate => return self.choose(),
            SystemMethod::Automatic | SystemMethod::Exact => None,
            SystemMethod::Subdivision => {
                let work: f64 = (FORCED_SHARE * self.expected_algebra_work()).max(LEAST_FORCED_WORK);
                settled(self.subdivide(&self.goal(), work as u64))?
            }
            method => self.approximate(method)?,
        };
        settled.map_or_else(|| self.exactly(), Ok)
    }

    fn choose(&self) -> Result<Solutions> {
        let (paths_work, algebra_work): (f64, f64) =
            (homotopy::expected_work(&self.problem), self.expected_algebra_work());
        let is_partial: bool = self.options.bounds.is_some() || !self.system.0.conditions.is_empty();
        let goal: Goal = self.goal();
        let mut is_open: bool = !self.options.complex;
        let mut subdivide = |work: u64| -> Result<Option<Solutions>> {
            if !is_open {
                return Ok(None);
            }
            let outcome: std::result::Result<Solutions, Stop> = self.subdivide(&goal, work);
            is_open = matches!(outcome, Err(Stop::OutOfWork));
            settled(outcome)
        };

        let first_work: f64 = (2.0 * paths_work).min(algebra_work / 3.0).max(LEAST_WORK);
        if (is_partial || self.system.variables() <= MOST_UNKNOWNS_TO_SUBDIVIDE)
            && let Some(result) = subdivide(first_work as u64)?
        {
            return Ok(result);
        }
        if !(goal.met_a_cluster() && algebra_work < CHEAP_ALGEBRA_WORK)
            && let Some(result) = self.approximate(SystemMethod::Homotopy)?
        {
            return Ok(result);
        }
        if self.system.variables() <= MOST_UNKNOWNS_TO_SUBDIVIDE
            && algebra_work / 3.0 > 2.0 * first_work
            && let Some(result) = subdivide((algebra_work / 3.0) as u64)?
        {
            return Ok(result);
        }
        match self.exactly() {
            Err(error @ (Error::InfinitelyManySolutions { .. } | Error::Limit { .. })) if is_partial => {
                subdivide(LAST_RESORT_WORK)?.ok_or(error)
            }
            result => result,
        }
    }

    /// In nanoseconds: the primes that a representation needs, times the work for each.
    fn expected_algebra_work(&self) -> f64 {
        let size: f64 =
            self.problem.bezout_bound() as f64 * f64::from(1u32 << self.problem.frame().radicands.len());
        let height: f64 = self
            .problem
            .square
            .equations()
            .iter()
            .map(|p| p.bits() as f64 / f64::from(p.degree().max(1)) + 1.0)
            .sum();
        size * height / 13.0 * size * size * (size / 4.0 + 30.0)
    }

    fn goal(&self) -> Goal<'_> {
        let is_bound = |(_, relation): &&(Sparse, Relation)| -> bool { *relation != Relation::NotEqual };
        let oriented = |(p, relation): &(Sparse, Relation)| -> Sparse {
            if relation.holds(std::cmp::Ordering::Greater) { p.clone() } else { -p }
        };
        let conditions: Vec<Sparse> =
            self.system.0.conditions.iter().filter(is_bound).map(oriented).collect();
        let domain = Domain::new(
            self.problem.frame(),
            self.options.bounds.as_deref(),
            &conditions,
            self.options.width.as_ref(),
        );
        Goal::new(&self.problem.square, &self.problem.further, domain, self.options.strategy)
    }

    fn subdivide(&self, goal: &Goal, most_work: u64) -> std::result::Result<Solutions, Stop> {
        let effort = Effort { most_work, threads: self.options.threads, progress: self.settings.progress };
        let Subdivided { balls, undecided }: Subdivided = goal.subdivide(&effort)?;
        let complete: Completeness =
            if undecided.is_empty() { Completeness::Proved } else { Completeness::Partial };
        Ok(Solutions {
            solutions: solution::regular(&self.problem, balls)?,
            complete,
            undecided,
            method: SystemMethod::Subdivision,
        })
    }

    /// `None` if the certified points are not all solutions.
    fn approximate(&self, method: SystemMethod) -> Result<Option<Solutions>> {
        let problem: &Arc<Problem> = &self.problem;
        let mut approximated: Approximated = match approximate::first_round(problem, method, &self.settings) {
            Err(Error::Limit { .. })
                if self.options.method == SystemMethod::Automatic
                    || self.expected_algebra_work() < SMALL_ALGEBRA_WORK =>
            {
                return Ok(None);
            }
            result => result?,
        };
        let mut counted: Option<Count> = None;
        loop {
            if approximated.meets_bound() {
                let is_wanted = |ball: &Ball| -> bool { self.options.complex || ball.parts() == 1 };
                approximated.balls.retain(is_wanted);
                return Ok(Some(found(solution::regular(problem, approximated.balls)?, true, method)));
            }
            let count: &Count = match &counted {
                Some(count) => count,
                None => match eliminate::count(
                    &problem.for_algebra(),
                    problem.frame().variables(),
                    &self.settings,
                ) {
                    Ok(count) => counted.insert(count),
                    // Exact algebra meets the same, and says so.
                    Err(Error::InfinitelyManySolutions { .. } | Error::Limit { .. }) => return Ok(None),
                    Err(error) => return Err(error),
                },
            };
            let solutions: Vec<Solution> = solution::regular(problem, approximated.balls.clone())?;
            if solutions.len() == problem.own_share(count.solutions) {
                return self.counted(solutions, count, method).map(Some);
            }
            if !approximated.another_round(problem, &self.settings)? {
                return Ok(None);
            }
        }
    }

    /// For as many regular solutions as there are modulo a prime.
    fn counted(
        &self,
        mut solutions: Vec<Solution>,
        count: &Count,
        method: SystemMethod,
    ) -> Result<Solutions> {
        /// Up to this many solutions, exact algebra costs little.
        const FEW: usize = 24;
        let mut is_proved: bool = count.is_bound;
        if !is_proved && (self.options.prove || self.system.variables() <= 2 || count.solutions <= FEW) {
            let elimination: Elimination = self.eliminate()?;
            if self.problem.own_share(total_of(&elimination)) != solutions.len() {
                return self.parametrized(elimination);
            }
            is_proved = elimination.is_proved;
        }
        solutions.retain(|solution| self.options.complex || solution.is_real());
        Ok(found(solutions, is_proved, method))
    }

    fn exactly(&self) -> Result<Solutions> {
        self.parametrized(self.eliminate()?)
    }

    fn eliminate(&self) -> Result<Elimination> {
        let settings =
            Settings { prove: self.settings.prove || self.system.variables() <= 2, ..self.settings };
        parametrize(&self.problem.for_algebra(), self.problem.frame().variables(), &settings)
    }

    fn parametrized(&self, elimination: Elimination) -> Result<Solutions> {
        self.settings.progress.report("isolating the solutions", None);
        let solutions: Vec<Solution> = solution::parametrized(
            self.problem.frame(),
            self.problem.for_algebra(),
            elimination.parts,
            self.options.complex,
        )?;
        Ok(found(solutions, elimination.is_proved, SystemMethod::Exact))
    }
}

/// `None` if subdivision gave up.
fn settled(outcome: std::result::Result<Solutions, Stop>) -> Result<Option<Solutions>> {
    match outcome {
        Ok(result) => Ok(Some(result)),
        Err(Stop::Failed(error)) => Err(error),
        Err(Stop::OutOfWork | Stop::Stuck) => Ok(None),
    }
}
