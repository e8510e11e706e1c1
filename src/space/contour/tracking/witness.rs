//! Witness boxes: section 4 of the paper.
//!
//! A rectangle around a special point shrinks until it is a leaf, whose picture follows from the points of
//! the curve on its sides. Then its width alone shrinks, until the curve leaves it only to the left and to
//! the right, or out of the box.

use super::Tracking;
use super::solver::Special;
use crate::arith::{Interval, Wide};
use crate::error::Result;
use crate::space::contour::cells::{Leaf, Shape, diagnosis};
use crate::space::contour::map::VertexKind;
use crate::space::track::{
    Crossing, Curve, Implicit, Mark, Pace, Rectangle, Side, Sides, Slab, Span, Step, Strip, are_strands,
    meet, on_grid, restricted, sift,
};
use rug::Rational;
use std::ops::Range;

/// The radii of the first rectangle, as parts of the box's. Its ends have 30 bits, so that neither they nor
/// later ones pass a point with short coordinates.
const FIRST: [f64; 2] = [0.013_712_931, 0.029_310_457];
/// The same for each later one.
const LATER: [f64; 2] = [0.22, 0.27];

pub const EAST: Side = Side(1);
pub const WEST: Side = Side(3);

pub struct Witness {
    pub leaf: Leaf,
    pub exits: Vec<Exit>,
}

/// A point at which the curve leaves a witness box to the right, inside the box.
pub struct Exit {
    pub port: usize,
    pub mark: Mark,
    /// The size of its slab.
    pub pace: Pace,
}

impl Tracking<'_> {
    /// Disjoint witness boxes that hold all these points. The singular ones come first, so that a later box
    /// has none.
    pub(super) fn witnesses(
        &self,
        singular: Vec<(Special, VertexKind)>,
        others: Vec<Special>,
    ) -> Result<Vec<Witness>> {
        let singular = singular.into_iter().map(|(point, kind)| (point, Shape::Centre(kind)));
        let (mut witnesses, mut taken): (Vec<Witness>, Vec<Sides<2>>) = Default::default();
        for (mut point, shape) in singular.chain(others.into_iter().map(|point| (point, Shape::Arcs))) {
            let has_one = |point: &Special| -> Option<bool> {
                let sides: Sides<3> = point.sides();
                let Some(near) = taken.iter().find(|other| overlap(other, &sides)) else {
                    return Some(false);
                };
                (0..2).all(|k| near[k].0 <= sides[k].0 && sides[k].1 <= near[k].1).then_some(true)
            };
            if !self.decide(&mut point, "a special point lies on the side of a witness box", has_one)? {
                let witness: Witness = self.witness(&mut point, &taken)?;
                assert_eq!(witness.leaf.shape, shape, "the ball system has found each node and cusp");
                taken.push(witness.leaf.sides());
                witnesses.push(witness);
            }
        }
        Ok(witnesses)
    }

    fn witness(&self, point: &mut Special, taken: &[Sides<2>]) -> Result<Witness> {
        let curve: &Curve = &self.scene.curve;
        let (mut rectangle, mut slabs): (Rectangle, Vec<Slab>) = (self.scene.whole.clone(), Vec::new());
        let (mut axes, mut is_regular): (Range<usize>, bool) = (0..2, false);
        for round in 0..self.tracker.depth {
            let (radii, bits): ([f64; 2], i64) = if round == 0 { (FIRST, 30) } else { (LATER, 6) };
            let is_narrow = |sides: &Sides<3>| -> bool {
                (0..2).all(|k| Rational::from(&sides[k].1 - &sides[k].0) << 8u32 < rectangle[k].radius)
            };
            let Some(sides) = self.tracker.settle(point, |point| Some(point.sides()).filter(is_narrow))?
            else {
                break;
            };
            for k in axes {
                let (low, high): (Interval, Interval) =
                    (rectangle[k].local(&sides[k].0), rectangle[k].local(&sides[k].1));
                let part: Interval =
                    on_grid(Interval { low: low.low - radii[k], high: high.high + radii[k] }, bits);
                (rectangle, slabs) = restricted(&rectangle, &slabs, k, part);
            }
            axes = 0..2;
            if taken.iter().any(|other| overlap(other, &rectangle.each_ref().map(Span::ends))) {
                continue;
            }
            if slabs.is_empty() {
                slabs = Slab::all(curve, &rectangle);
            }
            slabs = sift(curve, &rectangle, slabs, 16 * self.tracker.depth as usize).unwrap_or_default();
            is_regular = !slabs.is_empty() && are_strands(curve, &rectangle, &mut slabs);
            let Some(leaf) = is_regular.then(|| Leaf::new(curve, &rectangle, [0; 2], &slabs)).flatten()
            else {
                // Arcs that all run across one axis come apart where that side is shorter.
                let faces = |&axis: &usize| {
                    is_regular && slabs.iter().all(|slab| Strip::new(slab.rows()).faces(axis))
                };
                axes = (0..2).find(faces).map_or(0..2, |axis| axis..axis + 1);
                continue;
            };
            let is_outer: [bool; 4] = self.scene.outer_sides(&rectangle);
            if !leaf.ports.iter().all(|port| port.side.across() == 0 || is_outer[port.side.0]) {
                axes = 0..1;
            } else if let Some(exits) =
                if is_outer[EAST.0] { Some(Vec::new()) } else { exits(curve, &leaf, &slabs) }
            {
                return Ok(Witness { leaf, exits });
            }
        }
        self.fail(diagnosis(curve, &slabs, is_regular, self.scene.outer_sides(&rectangle)), &point.sides())
    }
}

fn overlap(a: &Sides<2>, b: &[(Rational, Rational)]) -> bool {
    meet(&a[0], &b[0]) && meet(&a[1], &b[1])
}

/// The points on the right side of a leaf. `None` if their boxes do not tell their ports.
fn exits(curve: &Curve, leaf: &Leaf, slabs: &[Slab]) -> Option<Vec<Exit>> {
    let mut exits: Vec<Exit> = Vec::new();
    for slab in slabs {
        let mut crossings: Vec<Crossing> = Vec::new();
        slab.crossings(curve, EAST, 0.0, &mut crossings)?;
        for Crossing { at, .. } in crossings {
            let is_near =
                |&port: &usize| leaf.ports[port].side == EAST && leaf.ports[port].along.meets(at[1]);
            let [port]: [usize; 1] =
                (0..leaf.ports.len()).filter(is_near).collect::<Vec<usize>>().try_into().ok()?;
            // A thin box at the side, hardly larger than what is known to hold the point.
            let around = |side: &Span, range: Interval| -> Span {
                let (low, high): (Rational, Rational) = side.ends_of(range);
                let Span { centre, radius }: Span = Span::between(&low, &high);
                Span { centre, radius: radius * 9 / 8 + Rational::from(&side.radius >> 48u32) }
            };
            let depth: Rational = (&leaf.rectangle[0].radius >> 32u32).into();
            let x = Span { centre: leaf.rectangle[0].high() - &depth, radius: depth };
            let sides: [Span; 3] = [x, around(&leaf.rectangle[1], at[1]), around(&slab.z, at[2])];
            let pace: Pace = [&leaf.rectangle[0], &leaf.rectangle[1], &slab.z]
                .map(|side| Wide::from_rational(&side.radius));
            exits.push(Exit { port, mark: Step::within(curve, slab.chart, sides, 0).end(true), pace });
        }
    }
    exits.sort_by_key(|exit| exit.port);
    Some(exits)
}
