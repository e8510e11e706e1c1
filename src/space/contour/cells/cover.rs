//! Chains of boxes along the edges, from smaller and smaller leaves and steps.

use super::atlas::{Atlas, Leg};
use super::leaf::{Leaf, Shape};
use super::tree::Tree;
use crate::arith::interrupt::poll;
use crate::arith::{Bounds, Interval, Wide};
use crate::error::Result;
use crate::limits;
use crate::space::contour::Sides;
use crate::space::contour::chain::{ContourChain, Gauge, check_count, unbounded};
use crate::space::track::{Chart, Curve, Implicit, Slab, Span, Step, Strand, is_inside, meet, thin_part};
use rug::Rational;
use std::rc::Rc;
use std::slice::from_ref;

/// The curve counts as unbounded if it is not seen to be bounded over 2 to minus this power of the box.
const DEEPEST: u32 = 96;
/// Where the curve only touches infinity, undecided pieces multiply on the way down. So it also counts as
/// unbounded after this many of them at half that depth.
const MOST_DOUBTS: u32 = 1024;
const FINE: [bool; 3] = [false; 3];

/// One pass along the curve.
struct Pass<'a> {
    atlas: &'a Atlas,
    gauge: Gauge<'a>,
    /// A trial only makes sure that the curve is bounded, and not too long for the most boxes. It looks at
    /// pieces down to this width.
    trial: Option<Rational>,
    /// `None` is a stretch that is not wanted. In the plane, the third side is of no use.
    boxes: Vec<Option<Sides<3>>>,
    /// The boxes of earlier chains, or in a trial about the least number that is needed so far.
    count: usize,
    doubts: u32,
}

impl Atlas {
    /// Chains along the edges in their order. In space, those for points that are alone over the box follow.
    pub fn chains(&self, gauge: Gauge) -> Result<Vec<ContourChain<3>>> {
        let pass = |trial: Option<Rational>| {
            Pass { atlas: self, gauge, trial, boxes: Vec::new(), count: 0, doubts: 0 }.run()
        };
        // A pass goes depth first. Coarse trials find a long piece before a fine one sinks into a single point.
        let [x, y]: &[Span; 2] = &self.scene.whole;
        let (size, reach): (&Rational, Rational) =
            ((&x.radius).max(&y.radius), (gauge.width * limits::MAX_CONTOUR_CELLS).into());
        let floors = (3..u32::BITS).map(|level| Rational::from(size >> (1u32 << level)));
        for floor in floors.take_while(|floor| *floor > reach).chain([reach.clone()]) {
            pass(Some(floor))?;
        }
        pass(None)
    }
}

/// The least distance along an axis between the points of two boxes.
fn distance(a: &[(Rational, Rational)], b: &[(Rational, Rational)]) -> Rational {
    let gaps = (0..2).flat_map(|k| [&a[k].0 - &b[k].1, &b[k].0 - &a[k].1]);
    gaps.map(Rational::from).fold(Rational::new(), Rational::max)
}

impl Pass<'_> {
    fn run(mut self) -> Result<Vec<ContourChain<3>>> {
        let atlas: &Atlas = self.atlas;
        let mut chains: Vec<ContourChain<3>> = Vec::new();
        for (edge, legs) in atlas.legs.iter().enumerate() {
            for &(leg, is_forward) in legs {
                let start: usize = self.boxes.len();
                match leg {
                    Leg::Arc(slot) => self.arc(slot)?,
                    Leg::Link(link) => {
                        atlas.links[link]
                            .path
                            .split_until(&atlas.scene.curve, |step| self.offer_step(step))?;
                    }
                }
                if !is_forward {
                    self.boxes[start..].reverse();
                }
            }
            self.count += self.boxes.len();
            let runs = self.boxes.split_mut(Option::is_none).filter(|run| !run.is_empty());
            chains.extend(
                runs.map(|run| {
                    ContourChain::new(Some(edge), run.iter_mut().flat_map(Option::take).collect())
                }),
            );
            self.boxes.clear();
        }
        if self.gauge.is_in_space {
            self.contacts()?;
        }
        chains.extend(self.boxes.into_iter().flatten().map(|sides| ContourChain::new(None, vec![sides])));
        Ok(chains)
    }

    /// Takes a box around a piece of the curve, or else names the sides that are too wide. `length` gives a
    /// lower bound on the distance between the ends of the piece, if they are known.
    fn offer(
        &mut self,
        chart: Chart,
        [x, y, z]: Sides<3>,
        length: impl FnOnce() -> Option<Rational>,
    ) -> Result<[bool; 3]> {
        let Gauge { is_in_space, depths, .. }: Gauge = self.gauge;
        let depth: Option<(Rational, Rational)> =
            if is_in_space { chart.convert(&z, Chart::Near) } else { Some(Default::default()) };
        let is_unwanted = |depths: &(Rational, Rational)| -> bool {
            // Around infinity, the size of z is at least the reciprocal of that of the chart's coordinate.
            let size = |(low, high): &(Rational, Rational)| low.clone().abs().max(high.clone().abs());
            depth.as_ref().map_or_else(|| size(&z) * size(depths) < 1, |depth| !meet(depth, depths))
        };
        if depths.is_some_and(is_unwanted) {
            self.boxes.push(None);
            return Ok(FINE);
        }
        let Some(depth) = depth else {
            let is_within =
                |bits: u32| Rational::from(&x.1 - &x.0) << bits < self.atlas.scene.whole[0].radius;
            let is_judged: bool = self.trial.is_some() && depths.is_none();
            self.doubts += u32::from(is_judged && is_within(DEEPEST / 2));
            let is_final: bool = is_judged && (is_within(DEEPEST) || self.doubts > MOST_DOUBTS);
            return if is_final { unbounded(&[x, y]) } else { Ok([false, false, true]) };
        };
        if let Some(width) = &self.trial {
            let is_wanted: bool =
                depths.is_none_or(|depths| is_inside(from_ref(&depth), from_ref(depths)) == Some(true));
            let length: Option<Rational> = is_wanted.then(length).flatten();
            let axes: [bool; 3] = [&x, &y, &depth].map(|side| !Gauge { width, ..self.gauge }.fits(side));
            if length.is_none() && (axes[0] || axes[1]) {
                return Ok(axes);
            }
            self.count = self.count.saturating_add(length.map_or(1, |length| self.gauge.count_for(length)));
            return check_count(self.count).map(|()| FINE);
        }
        // From the far chart, the ends are long fractions.
        let unit: i64 = Wide::from_rational(self.gauge.width).exponent() - 8;
        let sides: Sides<3> = [x, y, Bounds::of_rationals(&depth.0, &depth.1, unit).to_rationals()];
        let axes: [bool; 3] = sides.each_ref().map(|side| !self.gauge.fits(side));
        if axes == FINE {
            self.boxes.push(Some(sides));
        }
        check_count(self.count + self.boxes.len()).map(|()| axes)
    }

    fn offer_step(&mut self, step: &Step) -> Result<[bool; 3]> {
        let length = || Some(distance(&step.end(false).sides(), &step.end(true).sides()));
        let axes: [bool; 3] = self.offer(step.chart, step.hull(), length)?;
        Ok(if axes[2] && self.is_at_infinity(step.chart, &step.sides[2]) {
            [true, false, false]
        } else {
            axes
        })
    }

    /// Around an arc that lies at infinity, a range of z could get thinner forever.
    fn is_at_infinity(&self, chart: Chart, z: &Span) -> bool {
        let least: i64 = -4 * i64::from(self.atlas.scene.budget.depth);
        chart == Chart::Far && z.holds_zero() && Wide::from_rational(&z.radius).exponent() < least
    }

    /// Takes a box around a strand, or else names the axes along which its leaf must be split. That is no help
    /// while the curve takes little of its range of z, which then shrinks alone.
    fn offer_strand(
        &mut self,
        leaf: &Leaf,
        strand: usize,
        length: impl Fn() -> Option<Rational>,
    ) -> Result<[bool; 2]> {
        let (curve, strand): (&Curve, &Strand) = (&self.atlas.scene.curve, &leaf.strands[strand]);
        let (mut z, mut heights): (Span, Interval) = (strand.z.clone(), strand.heights);
        loop {
            poll();
            let [x, y]: Sides<2> = leaf.sides();
            let axes: [bool; 3] = self.offer(strand.chart, [x, y, z.ends_of(heights)], &length)?;
            if axes != [false, false, true] {
                return Ok([axes[0], axes[1]]);
            }
            let Some(part) = thin_part(heights).filter(|_| !self.is_at_infinity(strand.chart, &z)) else {
                return Ok([true; 2]);
            };
            z = z.part(part);
            let mut slab = Slab::new(curve, &leaf.rectangle, strand.chart, z.clone());
            heights = slab.linearize(curve, &leaf.rectangle).range(2).expect("the strand is in the slab");
        }
    }

    /// The arc from a port into its leaf. A small width takes too many levels for a recursion.
    fn arc(&mut self, slot: usize) -> Result<()> {
        let atlas: &Atlas = self.atlas;
        let mut pending: Vec<(Option<Rc<Tree>>, usize)> = vec![(None, slot)];
        while let Some((tree, slot)) = pending.pop() {
            let (leaf, port): (&Leaf, usize) =
                tree.as_deref().unwrap_or(&atlas.tree).port(slot).expect("the slot is a port's");
            let length = || Some(distance(&leaf.sides_of(leaf.partner(port)?), &leaf.sides_of(port)));
            let axes: [bool; 2] = self.offer_strand(leaf, leaf.ports[port].strand, length)?;
            if axes != [false; 2] {
                let (parts, count): (Rc<Tree>, usize) =
                    (atlas.scene.refine(leaf, axes)?.into(), pending.len());
                let start: usize = parts.outer_ports().nth(port).expect("the parts of a leaf have its ports");
                pending.extend(parts.walk(start).map(|slot| (Some(Rc::clone(&parts)), slot)));
                pending[count..].reverse();
            }
        }
        Ok(())
    }

    /// The strands that only touch the box from outside, and so have no arc.
    fn contacts(&mut self) -> Result<()> {
        let atlas: &Atlas = self.atlas;
        let mut pending: Vec<Option<Tree>> = vec![None];
        while let Some(tree) = pending.pop() {
            for (leaf, _) in tree.as_ref().unwrap_or(&atlas.tree).leaves() {
                let Shape::Fan(_, hub) = leaf.shape else { continue };
                let has_arc =
                    |strand: usize| (0..leaf.ports.len()).any(|k| k != hub && leaf.ports[k].strand == strand);
                let (start, mut is_fine): (usize, bool) = (self.boxes.len(), true);
                for strand in (0..leaf.strands.len()).filter(|&strand| !has_arc(strand)) {
                    is_fine &= self.offer_strand(leaf, strand, || Some(Rational::new()))? == [false; 2];
                }
                if !is_fine {
                    self.boxes.truncate(start);
                    pending.push(Some(atlas.scene.refine(leaf, [true; 2])?));
                }
            }
        }
        Ok(())
    }
}
