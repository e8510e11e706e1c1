//! An arc that is a graph over x, as steps that follow each other without overlap.

use super::expand::Curve;
use super::span::{Sides, Span};
use super::step::{Implicit, Mark, Step};
use super::tracker::{Heading, Pace, Tracker};
use crate::arith::Interval;
use crate::arith::interrupt::poll;
use crate::error::Result;
use crate::limits;
use rug::Rational;

#[derive(Debug)]
pub struct Path(Vec<Step>);

impl Path {
    /// Tracks to the right from a point whose x is exact, until `goal` names an x in a step, and what is
    /// there. Otherwise it gives the place at which the tracker is stuck.
    pub fn track<T>(
        tracker: &Tracker,
        mut from: Mark,
        mut pace: Pace,
        goal: impl Fn(&Step) -> Result<Option<(Rational, T)>>,
    ) -> Result<std::result::Result<(Self, T), Sides<3>>> {
        let mut steps: Vec<Step> = Vec::new();
        while steps.len() as u64 <= limits::MAX_CONTOUR_STEPS
            && let Some(mut step) = tracker.step(&mut from, &mut pace, Heading::East)?
        {
            if let Some((end, found)) = goal(&step)? {
                step.sides[0] = Span::between(&step.sides[0].low(), &end);
                steps.push(Step::within(tracker.curve, step.chart, step.sides, 0));
                return Ok(Ok((Self(steps), found)));
            }
            from = step.end(true);
            steps.push(step);
        }
        Ok(Err(from.sides()))
    }

    /// Its least and its greatest x.
    pub fn ends(&self) -> (Rational, Rational) {
        (self.0[0].sides[0].low(), self.0[self.0.len() - 1].sides[0].high())
    }

    /// The step over an x between its ends.
    pub fn step_at(&self, x: &Rational) -> &Step {
        &self.0[self.0.partition_point(|step| step.sides[0].high() < *x)]
    }

    /// Shows its steps from left to right. One for which `too_wide` names some sides is replaced: by a thinner
    /// one if the arc takes little of those, and else by its two halves.
    pub fn split_until(
        &self,
        curve: &Curve,
        mut too_wide: impl FnMut(&Step) -> Result<[bool; 3]>,
    ) -> Result<()> {
        let mut pending: Vec<Step> = self.0.iter().rev().cloned().collect();
        while let Some(step) = pending.pop() {
            poll();
            let axes: [bool; 3] = too_wide(&step)?;
            if axes == [false; 3] {
                continue;
            }
            if let Some(thinner) = step.squeezed(curve, axes) {
                pending.push(thinner);
            } else {
                pending.extend([0.0, -1.0].map(|low| step.zoom(curve, Interval { low, high: low + 1.0 })));
            }
        }
        Ok(())
    }
}
