//! Where a point lies against a curve: in which strip or at which event, and above how much of the curve.

use super::analysis::{Analysis, Strip};
use super::bivariate::Bivariate;
use super::compare::remember;
use super::fibre::Fibre;
use super::point::{Abscissa, PlanePoint};
use super::rank::{rank_by_discs, rank_in_doubles, real_clusters};
use super::shared::{Curve, PlaneCurve};
use super::values::climb;
use crate::arith::fpenv::with_default_mode;
use crate::error::Result;
use std::cmp::Ordering;
use std::sync::atomic::Ordering::Relaxed;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Strip(usize),
    Event(usize),
}

/// The curve's vertical lines are left aside.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub place: Place,
    /// The points of the curve that are straight below.
    pub rank: usize,
    pub is_on: bool,
}

impl Spot {
    /// Never 0. The limit on a curve's size keeps the rank within 16 bits.
    fn packed(self) -> u64 {
        let (Place::Strip(number) | Place::Event(number)): Place = self.place;
        let flags: u64 = 4 | u64::from(self.place == Place::Event(number)) << 1 | u64::from(self.is_on);
        (number as u64) << 24 | (self.rank as u64) << 3 | flags
    }

    fn unpacked(word: u64) -> Option<Self> {
        let number: usize = (word >> 24) as usize;
        let place: Place = if word & 2 != 0 { Place::Event(number) } else { Place::Strip(number) };
        (word != 0).then_some(Self { place, rank: (word >> 3 & 0x1f_ffff) as usize, is_on: word & 1 != 0 })
    }
}

/// The index of the item that `order` calls equal, or else of the first that it calls greater.
pub fn search<T>(items: &[T], mut order: impl FnMut(&T) -> Result<Ordering>) -> Result<(usize, bool)> {
    let (mut low, mut high): (usize, usize) = (0, items.len());
    while low < high {
        let middle: usize = (low + high) / 2;
        match order(&items[middle])? {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok((middle, true)),
            Ordering::Greater => high = middle,
        }
    }
    Ok((low, false))
}

impl PlaneCurve {
    /// Whether the point lies on the curve.
    pub fn contains(&self, point: &PlanePoint) -> Result<bool> {
        let is_known: bool = point.0.on.iter().flatten().any(|p| self.0.owns(p));
        Ok(is_known || with_default_mode(|| point.is_on(&self.0.factors()?.whole))?)
    }

    /// The points of the curve that have the x of `point`, from the bottom up and a vertical line left aside.
    pub fn points_over(&self, point: &PlanePoint) -> Result<Vec<PlanePoint>> {
        with_default_mode(|| match self.0.locate(point)? {
            Place::Event(event) => {
                Ok(self.events()?[event].points.iter().map(|at| at.point.clone()).collect())
            }
            Place::Strip(strip) => {
                self.0.points_in_strip(strip, &point.abscissa(), 0..self.strips()?[strip].arcs)
            }
        })
    }

    pub(crate) fn locate(&self, point: &PlanePoint) -> Result<Place> {
        self.0.locate(point)
    }
}

impl Curve {
    #[inline]
    pub(super) fn locate(&self, point: &PlanePoint) -> Result<Place> {
        let (index, is_event): (usize, bool) =
            search(&self.analysis()?.events, |event| event.foot.compare_x(point))?;
        Ok(if is_event { Place::Event(index) } else { Place::Strip(index) })
    }

    /// `is_on_curve` says that the point is known to lie on the curve, if only on a vertical line.
    #[inline]
    pub(super) fn spot_of(&self, point: &PlanePoint, is_on_curve: bool) -> Result<Spot> {
        let slot: Option<usize> = point.0.on.iter().position(|p| p.as_ref().is_some_and(|p| self.owns(p)));
        let known: Option<u64> = match slot {
            Some(slot) => Some(point.0.spots[slot].load(Relaxed)),
            None => {
                point.recall(|learnt| learnt.spots.iter().find(|(id, _)| *id == self.id()).map(|fact| fact.1))
            }
        };
        if let Some(spot) = known.and_then(Spot::unpacked) {
            return Ok(spot);
        }
        let spot: Spot = self.find_spot(point, is_on_curve || slot.is_some())?;
        match slot {
            Some(slot) => point.0.spots[slot].store(spot.packed(), Relaxed),
            None if spot.is_on => {
                point.learn(|learnt| remember(&mut learnt.spots, (self.id(), spot.packed())))
            }
            None => {}
        }
        Ok(spot)
    }

    fn find_spot(&self, point: &PlanePoint, is_on_curve: bool) -> Result<Spot> {
        let (Analysis { events, strips, .. }, body): (&Analysis, &Bivariate) =
            (self.analysis()?, &self.factors()?.body);
        let place: Place = self.locate(point)?;
        let (rank, is_on): (usize, bool) = match place {
            Place::Event(event) => {
                if is_on_curve && !events[event].is_line && !point.is_plainly_on(body) {
                    point.learn_to_be_on(body);
                }
                search(&events[event].points, |at| at.point.compare_heights(point))?
            }
            Place::Strip(strip) => {
                let strip: &Strip = &strips[strip];
                match rank_in_doubles(body, strip, point, is_on_curve) {
                    Some(rank) => (rank, is_on_curve),
                    None => {
                        let is_on: bool = is_on_curve || point.is_on(body)?;
                        let rank: Option<usize> = (is_on != is_on_curve)
                            .then(|| rank_in_doubles(body, strip, point, is_on))
                            .flatten();
                        (rank.map_or_else(|| rank_by_discs(body, strip, point, is_on), Ok)?, is_on)
                    }
                }
            }
        };
        Ok(Spot { place, rank, is_on })
    }

    /// The points of some arcs of a strip, over an x inside it.
    pub(super) fn points_in_strip(
        &self,
        strip: usize,
        x: &Abscissa,
        arcs: std::ops::Range<usize>,
    ) -> Result<Vec<PlanePoint>> {
        let (strip, body): (&Strip, &Bivariate) = (&self.analysis()?.strips[strip], &self.factors()?.body);
        let on: [Option<Bivariate>; 2] = [Some(body.clone()), None];
        if let Some(value) = x.known_rational() {
            let point =
                |root: &crate::algebraic::Root| PlanePoint::given(x.clone(), root.value.clone(), on.clone());
            return Ok(body.at_x(&value)?.real_roots()?[arcs].iter().map(point).collect());
        }
        let mut fibre: Fibre = Fibre::with_degree(body, body.degree(), x);
        climb(|bits| {
            let Some(roots) = real_clusters(&mut fibre, strip, bits)? else { return Ok(None) };
            roots[arcs.clone()].iter().map(|root| fibre.point(root, bits, &on)).collect()
        })
    }
}
