//! Chains of boxes along the space curve.
//!
//! Over a strip, each arc of the space curve has its v on one arc of the body and its z on one arc of the
//! profile. One sample pairs them. It is cut where either turns, and where z passes an end of the wanted
//! depths. What is left of the curve lies over stops: single points, and lines of sight.

use super::columns::Strip;
use super::drawing::Columns;
use super::kinds::isolated_zeros;
use super::questions::{Knot, middle};
use crate::error::Result;
use crate::mpoly::Sparse;
use crate::plane::curve::{CurveEvent, PlanePoint};
use crate::space::contour::Sides;
use crate::space::contour::chain::{ContourChain, Gauge, check_count, unbounded};
use rug::Rational;
use std::cmp::Ordering;

/// Boxes along a part of an arc, and its ends.
struct Piece {
    boxes: Vec<Sides<3>>,
    ends: [Knot; 2],
}

struct Lifter<'a> {
    columns: &'a Columns,
    gauge: Gauge<'a>,
    widths: [Rational; 2],
    /// The points at which the profile turns or passes an end of the depths, ascending.
    cuts: Vec<PlanePoint>,
    count: usize,
}

impl Knot {
    fn is_at(&self, other: &Self) -> Result<bool> {
        let (Some(a), Some(b)) = (&self.depth, &other.depth) else { return Ok(false) };
        Ok(a.compare(b)?.is_eq() && self.plane.compare(&other.plane)?.is_eq())
    }
}

/// Merges ascending points into others by their first coordinate, and leaves out those with the same one.
fn merge(points: &mut Vec<PlanePoint>, others: impl IntoIterator<Item = PlanePoint>) -> Result<()> {
    let mut next: usize = 0;
    for other in others {
        while next < points.len() && points[next].compare_coordinate(&other, 0)?.is_lt() {
            next += 1;
        }
        if next == points.len() || points[next].compare_coordinate(&other, 0)?.is_ne() {
            points.insert(next, other);
        }
    }
    Ok(())
}

impl Columns {
    pub fn space_chains(&self, gauge: Gauge) -> Result<Vec<ContourChain<3>>> {
        let (outline, mut cuts): (&Sparse, Vec<PlanePoint>) = (&self.shadow.outline, Vec::new());
        let level =
            |z: &Rational| Sparse::variable(3, 1).combine(z.denom(), &Sparse::constant(3, -1), z.numer());
        let levels = gauge.depths.into_iter().flat_map(|(low, high)| [level(low), level(high)]);
        for other in levels.chain([outline.derivative(0)]) {
            merge(&mut cuts, isolated_zeros(outline, &other)?.into_iter().map(|(point, _)| point))?;
        }
        Lifter { columns: self, gauge, widths: [gauge.width.clone(), gauge.width.clone()], cuts, count: 0 }
            .run()
    }
}

impl Lifter<'_> {
    fn run(mut self) -> Result<Vec<ContourChain<3>>> {
        let (mut chains, mut ends): (Vec<ContourChain<3>>, Vec<Knot>) = Default::default();
        for (edge, darts) in self.columns.legend.darts_of_edge.iter().enumerate() {
            let mut pieces: Vec<Piece> = Vec::new();
            for dart in darts {
                let mut new: Vec<Piece> = self.pieces(dart / 2)?;
                ends.extend(new.iter().flat_map(|piece| piece.ends.clone()));
                if dart % 2 == 1 {
                    new.reverse();
                    new.iter_mut().for_each(Piece::reverse);
                }
                new.into_iter().try_for_each(|piece| piece.join(&mut pieces))?;
            }
            chains.extend(pieces.into_iter().map(|piece| ContourChain::new(Some(edge), piece.boxes)));
        }
        for &(station, rank, _) in self.columns.points.iter().filter(|(.., is_on_curve)| *is_on_curve) {
            self.over_stop(&self.columns.stations[station].stops[rank].point, &ends, &mut chains)?;
        }
        Ok(chains)
    }

    fn is_wanted(&self, depth: &PlanePoint) -> Result<bool> {
        let Some((low, high)) = self.gauge.depths else { return Ok(true) };
        let order =
            |z: &Rational| depth.compare_coordinate(&PlanePoint::new(&0.into(), &z.clone().into()), 1);
        Ok(order(low)?.is_gt() && order(high)?.is_lt())
    }

    /// The wanted pieces over a segment. Those of each arc go from left to right.
    fn pieces(&mut self, segment: usize) -> Result<Vec<Piece>> {
        let (columns, (strip, arc)): (&Columns, (usize, usize)) = (self.columns, self.columns.arcs[segment]);
        let Strip { sample, arcs, .. }: &Strip = &columns.strips[strip];
        let mut pieces: Vec<Piece> = Vec::new();
        if !arcs[arc].is_image {
            return Ok(pieces);
        }
        let mut places: Vec<PlanePoint> = columns.monotone_pieces(segment)?;
        let mut inner: Vec<PlanePoint> = Vec::new();
        for cut in &self.cuts {
            if cut.compare_coordinate(&places[0], 0)?.is_gt()
                && cut.compare_coordinate(&places[places.len() - 1], 0)?.is_lt()
            {
                inner.push(columns.shadow.curve.points_over(cut)?.swap_remove(arc));
            }
        }
        merge(&mut places, inner)?;
        for lift in columns.shadow.lifts(sample, &arcs[arc].height)? {
            for pair in places.windows(2) {
                let between: Knot = columns.knot(middle(&pair[0], &pair[1], 8)?, arc, Some(lift))?;
                if !self.is_wanted(between.depth.as_ref().expect("it has a lift"))? {
                    continue;
                }
                let ends: [Knot; 2] = [self.limit(&pair[0], 1, lift)?, self.limit(&pair[1], 0, lift)?];
                let boxes: Vec<Sides<3>> = columns.cover(ends.to_vec(), arc, Some(lift), &self.widths)?;
                self.count += boxes.len();
                check_count(self.count)?;
                pieces.push(Piece { boxes, ends });
            }
        }
        Ok(pieces)
    }

    /// The end over a point of an arc of the profile that lies to its left, for side 0, or to its right.
    fn limit(&self, plane: &PlanePoint, side: usize, lift: usize) -> Result<Knot> {
        let mut event: Option<&CurveEvent> = None;
        for other in self.columns.shadow.profile.events()? {
            match other.foot.compare_coordinate(plane, 0)? {
                Ordering::Less => {}
                Ordering::Equal => event = Some(other),
                Ordering::Greater => break,
            }
        }
        let depth: Option<PlanePoint> = match event {
            None => Some(self.columns.shadow.profile.points_over(plane)?.swap_remove(lift)),
            Some(event) => {
                let mut ends =
                    event.points.iter().flat_map(|at| std::iter::repeat_n(&at.point, at.branches[side]));
                lift.checked_sub(event.below[side]).and_then(|rank| ends.nth(rank).cloned())
            }
        };
        let knot = Knot { plane: plane.clone(), depth };
        if knot.depth.is_some() { Ok(knot) } else { unbounded(&self.columns.knot_box(&knot, &knot, 64)?) }
    }

    /// Adds the line of sight over a stop, or else the points over it that are not among the ends.
    fn over_stop(
        &mut self,
        plane: &PlanePoint,
        ends: &[Knot],
        chains: &mut Vec<ContourChain<3>>,
    ) -> Result<()> {
        let (columns, bits): (&Columns, i64) = (self.columns, self.columns.bits_for(&self.widths, true));
        if columns.shadow.has_line_over(plane)? {
            let knot = Knot { plane: plane.clone(), depth: None };
            let [x, y, _]: Sides<3> = columns.knot_box(&knot, &knot, bits.max(64))?;
            let Some((low, high)) = self.gauge.depths else { return unbounded(&[x, y]) };
            let count: usize = self.gauge.count_for((high - low).into()).saturating_add(1);
            self.count = self.count.saturating_add(count);
            check_count(self.count)?;
            let at = |k: usize| -> Rational { Rational::from(high - low) * Rational::from((k, count)) + low };
            chains.push(ContourChain::new(
                None,
                (0..count).map(|k| [x.clone(), y.clone(), (at(k), at(k + 1))]).collect(),
            ));
            return Ok(());
        }
        'depths: for depth in columns.shadow.profile.points_over(plane)? {
            let knot = Knot { plane: plane.clone(), depth: Some(depth.clone()) };
            for end in ends {
                if end.is_at(&knot)? {
                    continue 'depths;
                }
            }
            if self.is_wanted(&depth)? && columns.shadow.is_on_space_curve(plane, &depth)? {
                chains.push(ContourChain::new(None, vec![columns.knot_box(&knot, &knot, bits)?]));
            }
        }
        Ok(())
    }
}

impl Piece {
    fn reverse(&mut self) {
        self.boxes.reverse();
        self.ends.reverse();
    }

    /// Goes on with a piece that ends where this starts, if there is one.
    fn join(mut self, pieces: &mut Vec<Self>) -> Result<()> {
        for piece in pieces.iter_mut() {
            if piece.ends[1].is_at(&self.ends[0])? {
                piece.boxes.append(&mut self.boxes);
                piece.ends[1] = self.ends[1].clone();
                return Ok(());
            }
        }
        pieces.push(self);
        Ok(())
    }
}
