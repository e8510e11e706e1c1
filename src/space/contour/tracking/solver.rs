//! The regular solutions of a square system in a box, by the subdivision solver: the paper's algorithm 1.

use super::units::Units;
use crate::arith::Wide;
use crate::error::Result;
use crate::mpoly::Sparse;
use crate::space::track::{Chart, Curve, Implicit, Sides};
use crate::system::subdivide::{Domain, Effort, Goal, Stop, Subdivided};
use crate::system::{Ball, Frame, Progress, Root, Square, Strategy, distinct};
use rug::Rational;
use std::num::NonZeroUsize;
use std::sync::Arc;

/// The bits that a point gains each time it is narrowed.
const GAIN: i64 = 32;
/// The search for the place of an irregular solution shrinks a box fourfold this often, in at most so many
/// solves.
const LEVELS: u32 = 18;
const MOST_SOLVES: u32 = 200;

pub type Bounds = Vec<(Rational, Rational)>;

/// `None` if an equation is a constant other than zero.
pub struct Equations(Option<Arc<Square>>);

/// A solution, whose first three coordinates are those of a point in a chart.
pub struct Special {
    pub root: Root,
    pub chart: Chart,
    /// A coordinate that the system does not have, as it is known.
    pub fixed: Option<(usize, Rational)>,
}

impl Special {
    /// A box around the unknowns of the system.
    pub fn unknowns(&self) -> Bounds {
        self.root.ball().sides().map(|side| side.to_rationals()).collect()
    }
}

impl Implicit for Special {
    fn chart(&self) -> Chart {
        self.chart
    }

    fn sides(&self) -> Sides<3> {
        let mut sides: Bounds = self.unknowns();
        if let Some((axis, value)) = &self.fixed {
            sides.insert(*axis, (value.clone(), value.clone()));
        }
        [0, 1, 2].map(|k| std::mem::take(&mut sides[k]))
    }

    fn tighten(&mut self, _: &Curve) -> Result<()> {
        self.root.narrowed(self.root.ball().bits() + GAIN).map(drop)
    }
}

fn widest(bounds: &[(Rational, Rational)]) -> Rational {
    bounds.iter().map(|(low, high)| Rational::from(high - low)).max().unwrap_or_default()
}

impl Equations {
    pub fn new(mut equations: Vec<Sparse>) -> Self {
        if equations.iter().any(|p| p.is_constant() && !p.is_zero()) {
            return Self(None);
        }
        // The solver takes no equation that is zero. A copy of another leaves the same solutions, none
        // regular.
        let variables: usize = equations.len();
        let other: Option<Sparse> = equations.iter().find(|p| !p.is_zero()).cloned();
        for p in equations.iter_mut().filter(|p| p.is_zero()) {
            *p = other.clone().unwrap_or_else(|| Sparse::variable(variables, 0));
        }
        Self(Some(Arc::new(Square::new(&Arc::new(Frame::plain(variables, &[])), equations))))
    }

    pub fn square(&self) -> Option<&Square> {
        self.0.as_deref()
    }

    /// All real solutions in some closed boxes, and perhaps others near them. Otherwise the box in which the
    /// solver is stuck, or has gone down twice `depth` bits.
    pub fn solve<'b>(
        &self,
        boxes: &'b [Bounds],
        depth: u32,
    ) -> Result<std::result::Result<Vec<Root>, &'b Bounds>> {
        let Some(square) = &self.0 else { return Ok(Ok(Vec::new())) };
        let mut balls: Vec<Ball> = Vec::new();
        for bounds in boxes {
            // A new system costs more than most small boxes do, so for those it is the second try.
            let units: Option<Units> = Units::for_lopsided(bounds);
            let mut tries: Vec<Option<&Units>> = [None].into_iter().chain(units.iter().map(Some)).collect();
            if units.as_ref().is_some_and(Units::are_large) {
                tries.reverse();
            }
            let mut outcomes = tries.into_iter().map(|units| balls_in(square, bounds, units, depth));
            let Some(found) = outcomes.find_map(Result::transpose) else { return Ok(Err(bounds)) };
            balls.extend(found?);
        }
        Ok(Ok(distinct(square, balls)?.into_iter().map(|ball| Root::new(square, ball)).collect()))
    }

    /// A small part of such a box that stays undecided, in a search that goes depth first. It only serves a
    /// message.
    pub fn irregular_place(&self, bounds: &Bounds) -> Result<Bounds> {
        if let Some((square, units)) = self.square().zip(Units::for_lopsided(bounds)) {
            let place: Bounds =
                Self(Some(units.system(square))).irregular_place(&units.bounds(bounds, -1))?;
            return Ok(units.bounds(&place, 1));
        }
        let mut best: (u32, Bounds) = (0, bounds.clone());
        let (mut pending, size): (Vec<(u32, Bounds)>, Rational) = (vec![best.clone()], widest(bounds));
        for _ in 0..MOST_SOLVES {
            let Some((square, (level, bounds))) =
                self.square().zip(pending.pop()).filter(|_| best.0 < LEVELS)
            else {
                break;
            };
            let width: Rational = (&size >> (2 * level + 2)).into();
            if let Some(found) = subdivide(square, &bounds, Some(&width), i64::MAX)? {
                pending.extend(found.undecided.into_iter().map(|bounds| (level + 1, bounds)));
            }
            if level > best.0 {
                best = (level, bounds);
            }
        }
        Ok(best.1)
    }
}

/// The solutions in a box, from a search in these units. `None` if the solver is stuck.
fn balls_in(
    square: &Square,
    bounds: &Bounds,
    units: Option<&Units>,
    depth: u32,
) -> Result<Option<Vec<Ball>>> {
    if let Some(units) = units {
        let scaled: Arc<Square> = units.system(square);
        let unscaled = |ball: Ball| units.ball(square, &Root::new(&scaled, ball));
        let balls: Option<Vec<Ball>> = balls_in(&scaled, &units.bounds(bounds, -1), None, depth)?;
        return balls.map(|balls| balls.into_iter().map(unscaled).collect()).transpose();
    }
    let size: i64 = Wide::from_rational(&widest(bounds)).exponent();
    Ok(subdivide(square, bounds, None, 2 * i64::from(depth) - size.min(0))?.map(|found| found.balls))
}

/// `None` if the solver is stuck.
fn subdivide(
    square: &Square,
    bounds: &[(Rational, Rational)],
    width: Option<&Rational>,
    deepest: i64,
) -> Result<Option<Subdivided>> {
    let mut goal =
        Goal::new(square, &[], Domain::new(square.frame(), Some(bounds), &[], width), Strategy::Automatic);
    goal.deepest = deepest;
    match goal.subdivide(&Effort {
        most_work: u64::MAX,
        threads: NonZeroUsize::MIN,
        progress: &Progress::new(),
    }) {
        Ok(found) => Ok(Some(found)),
        Err(Stop::Failed(error)) => Err(error),
        Err(Stop::Stuck | Stop::OutOfWork) => Ok(None),
    }
}
