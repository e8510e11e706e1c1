//! The planar map by the steps of Imbach, Moroz and Pouget.
//!
//! The `solver` of systems finds the `starts`: the points of the space curve over the sides of the box, and
//! its x-critical points. From them, the tracker encloses the curve. Over that enclosure the `ball` system
//! gives the nodes and cusps. Each special point gets a `witness` box. What is left of the curve are arcs
//! that are graphs over x, which are tracked from one witness box to the next. A `sweep` over them gives the
//! faces, and the strips in which points are located.

mod ball;
mod solver;
mod starts;
mod sweep;
mod units;
mod witness;

pub use sweep::Strips;

use super::cells::{Atlas, Link, Scene, Tree};
use super::map::{Map, VertexKind};
use super::statement::refusal;
use crate::arith::fpenv::with_default_mode;
use crate::error::{Error, Result};
use crate::limits;
use crate::parallel;
use crate::space::track::{Enclosure, Implicit, Sides, Tracker};
use crate::system::Progress;
use rug::Rational;
use solver::Special;
use std::num::NonZeroUsize;
use std::sync::OnceLock;
use witness::Witness;

/// One run of the steps.
pub struct Tracking<'a> {
    scene: &'a Scene,
    tracker: Tracker<'a>,
    threads: NonZeroUsize,
}

/// Fails on input that is not generic.
pub(super) fn track(
    scene: Scene,
    threads: NonZeroUsize,
    progress: &Progress,
) -> Result<(Map, Atlas, Strips)> {
    let tracking = Tracking::new(&scene, threads);
    progress.report("finding boundary and critical points", None);
    let mut starts: Vec<Special> = tracking.starts()?;
    let (mut enclosure, count): (Enclosure, usize) = (Enclosure::default(), starts.len());
    for (number, start) in starts.iter_mut().enumerate() {
        progress.report("tracking the curve", Some(number as f64 / count as f64));
        if let Some(place) = enclosure.add(&tracking.tracker, start)? {
            return tracking.lost(&place);
        }
    }
    progress.report("solving the ball system", None);
    let singular: Vec<(Special, VertexKind)> = tracking.singular_points(&enclosure)?;
    progress.report("finding witness boxes", None);
    let witnesses: Vec<Witness> = tracking.witnesses(singular, starts)?;
    progress.report("connecting the witness boxes", None);
    let (tree, links, strips): (Tree, Vec<Link>, Strips) = tracking.sweep(witnesses)?;
    let (map, atlas): (Map, Atlas) = Atlas::new(scene, tree, links);
    Ok((map, atlas, strips))
}

impl<'a> Tracking<'a> {
    pub fn new(scene: &'a Scene, threads: NonZeroUsize) -> Self {
        let tracker = Tracker { curve: &scene.curve, whole: &scene.whole, depth: scene.budget.depth };
        Self { scene, tracker, threads }
    }

    /// All that the jobs find, in their order.
    fn gather<T: Sync, R: Send>(
        &self,
        items: &[T],
        job: impl Fn(&T) -> Result<Vec<R>> + Sync,
    ) -> Result<Vec<R>> {
        // After a failure the other jobs are of no use, and may each take long to fail too.
        let failure: OnceLock<Error> = OnceLock::new();
        let found: Vec<Vec<R>> = parallel::map(items, self.threads, |item| {
            let outcome: Result<Vec<R>> =
                if failure.get().is_none() { with_default_mode(|| job(item)) } else { Ok(Vec::new()) };
            outcome.unwrap_or_else(|error| {
                failure.get_or_init(|| error);
                Vec::new()
            })
        });
        failure.into_inner().map_or_else(|| Ok(found.into_iter().flatten().collect()), Err)
    }

    fn fail<T>(&self, cause: &str, place: &[(Rational, Rational)]) -> Result<T> {
        refusal(self.scene.near(cause, place))
    }

    fn lost<T>(&self, place: &Sides<3>) -> Result<T> {
        let most: u64 = limits::MAX_CONTOUR_STEPS;
        self.fail(
            &format!("the space curve is singular, or so nearly that {most} steps do not pass it,"),
            place,
        )
    }

    /// The first answer of `test` as the point is narrowed. If there is none, `cause` seems to hold there.
    fn decide<P: Implicit, T>(
        &self,
        point: &mut P,
        cause: &str,
        test: impl Fn(&P) -> Option<T>,
    ) -> Result<T> {
        self.tracker
            .settle(point, test)?
            .map_or_else(|| self.fail(&format!("{cause}, or nearly so,"), &point.sides()), Ok)
    }
}
