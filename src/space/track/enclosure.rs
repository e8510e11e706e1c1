//! Steps that cover whole components of the curve over the box: algorithm 3 of Imbach, Moroz and Pouget.
//!
//! Each end of a step lies outside the box, or inside another step. So what the steps hold of the curve over
//! the box is both open and closed in it, and consists of components. That also closes the loops.

use super::span::{Sides, Span, is_inside, meet};
use super::step::{Implicit, Mark, Step};
use super::tracker::{Heading, Pace, Tracker};
use crate::arith::Interval;
use crate::error::Result;
use crate::limits;

/// How often a point is narrowed to see whether a step holds it. If that stays open, it gets its own.
const MOST_ROUNDS: u32 = 3;

#[derive(Default)]
pub struct Enclosure {
    pub steps: Vec<Step>,
    /// Each holds the projection of a step's box, in the local coordinates of the whole box.
    shadows: Vec<[Interval; 2]>,
}

/// An end of a step that is not accounted for yet.
struct End {
    mark: Mark,
    step: usize,
    pace: Pace,
    heading: Heading,
}

fn shadow(tracker: &Tracker, sides: &Sides<3>) -> [Interval; 2] {
    [0, 1].map(|k| tracker.whole[k].local(&sides[k].0).hull(tracker.whole[k].local(&sides[k].1)))
}

fn overlap(a: &[Interval; 2], b: &[Interval; 2]) -> bool {
    a[0].meets(b[0]) && a[1].meets(b[1])
}

impl Enclosure {
    /// Adds the component of a point. Returns the place at which the tracker is stuck, if it is.
    pub fn add(&mut self, tracker: &Tracker, start: &mut impl Implicit) -> Result<Option<Sides<3>>> {
        let mut ends: Vec<End> = Vec::new();
        if !self.holds(tracker, start, None)?
            && !self.extend(tracker, start, tracker.longest_pace(), Heading::Around, &mut ends)?
        {
            return Ok(Some(start.sides()));
        }
        while let Some(End { mut mark, step, pace, heading }) = ends.pop() {
            let is_outside: bool =
                std::iter::zip(&mark.sides(), tracker.whole).any(|(a, b)| !meet(a, &b.ends()));
            if !is_outside
                && !self.holds(tracker, &mut mark, Some(step))?
                && !self.extend(tracker, &mut mark, pace, heading, &mut ends)?
            {
                return Ok(Some(mark.sides()));
            }
            if self.steps.len() as u64 > limits::MAX_CONTOUR_STEPS {
                return Ok(Some(mark.sides()));
            }
        }
        Ok(None)
    }

    fn extend(
        &mut self,
        tracker: &Tracker,
        from: &mut impl Implicit,
        mut pace: Pace,
        heading: Heading,
        ends: &mut Vec<End>,
    ) -> Result<bool> {
        let Some(step) = tracker.step(from, &mut pace, heading)? else { return Ok(false) };
        ends.extend([false, true].map(|is_upper| End {
            mark: step.end(is_upper),
            step: self.steps.len(),
            pace,
            heading: Heading::Onward(step.axis, is_upper),
        }));
        self.shadows.push(shadow(tracker, &step.sides.each_ref().map(Span::ends)));
        self.steps.push(step);
        Ok(true)
    }

    /// Whether a point is seen to be in the interior of a step, other than the one that it is an end of.
    fn holds(&self, tracker: &Tracker, point: &mut impl Implicit, own: Option<usize>) -> Result<bool> {
        for _ in 0..MOST_ROUNDS {
            let sides: Sides<3> = point.sides();
            let (place, mut is_open): ([Interval; 2], bool) = (shadow(tracker, &sides), false);
            for number in
                (0..self.steps.len()).rev().filter(|&i| overlap(&self.shadows[i], &place) && own != Some(i))
            {
                let step: &Step = &self.steps[number];
                let Some(z) = point.chart().convert(&sides[2], step.chart) else { continue };
                match is_inside(
                    &[sides[0].clone(), sides[1].clone(), z],
                    &step.sides.each_ref().map(Span::ends),
                ) {
                    Some(true) => return Ok(true),
                    Some(false) => {}
                    None => is_open = true,
                }
            }
            if !is_open {
                break;
            }
            point.tighten(tracker.curve)?;
        }
        Ok(false)
    }

    /// The pairs of steps whose projections may meet, each step with itself among them.
    pub fn pairs(&self) -> Vec<[&Step; 2]> {
        let mut order: Vec<usize> = (0..self.steps.len()).collect();
        order.sort_by(|&a, &b| self.shadows[a][0].low.total_cmp(&self.shadows[b][0].low));
        let mut pairs: Vec<[&Step; 2]> = Vec::new();
        for (rank, &i) in order.iter().enumerate() {
            let later =
                order[rank..].iter().take_while(|&&j| self.shadows[j][0].low <= self.shadows[i][0].high);
            let near = later.filter(|&&j| overlap(&self.shadows[i], &self.shadows[j]));
            pairs.extend(near.map(|&j| [&self.steps[i], &self.steps[j]]));
        }
        pairs
    }
}
