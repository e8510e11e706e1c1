//! Chains of boxes along the edges, from smaller and smaller leaves and steps.

use super::atlas::{Atlas, Leg};
use super::leaf::{Leaf, Shape};
use super::tree::Tree;
use crate::arith::{Bounds, Interval, Wide};
use crate::error::Result;
use crate::space::contour::Sides;
use crate::space::contour::chain::{ContourChain, Gauge, check_count, unbounded};
use crate::space::track::{Chart, Strand, meet};
use rug::Rational;

/// The curve counts as unbounded if it is not seen to be bounded over 2 to minus this power of the box.
const DEEPEST: u32 = 96;

/// One pass along the curve.
struct Pass<'a> {
    atlas: &'a Atlas,
    gauge: Gauge<'a>,
    /// Whether it only makes sure that the curve is bounded.
    is_trial: bool,
    /// `None` is a stretch that is not wanted. In the plane, the third side is of no use.
    boxes: Vec<Option<Sides<3>>>,
    /// The boxes of earlier chains.
    count: usize,
}

impl Atlas {
    /// Chains along the edges in their order. In space, those for points that are alone over the box follow.
    pub fn chains(&self, gauge: Gauge) -> Result<Vec<ContourChain<3>>> {
        let pass = |is_trial: bool| Pass { atlas: self, gauge, is_trial, boxes: Vec::new(), count: 0 }.run();
        if gauge.depths.is_none() {
            self.check_length(gauge)?;
            if gauge.is_in_space {
                pass(true)?;
            }
        }
        pass(false)
    }

    /// Fails at once if the ends of an arc are too far apart for the most boxes to reach.
    fn check_length(&self, gauge: Gauge) -> Result<()> {
        let gap = |a: Interval, b: Interval| -> f64 { (a.low - b.high).max(b.low - a.high).max(0.0) };
        for (leaf, _) in self.tree.leaves() {
            let [a, b]: [[Interval; 2]; 2] =
                [leaf.ports[0].at(), leaf.ports[leaf.partner(0).unwrap_or(0)].at()];
            for (k, side) in leaf.rectangle.iter().enumerate() {
                check_count(gauge.count_for(side.at(gap(a[k], b[k]) / 2.0) - &side.centre))?;
            }
        }
        let mut ends = self.links.iter().map(|link| link.path.ends());
        ends.try_for_each(|(low, high)| check_count(gauge.count_for(high - low)))
    }
}

impl Pass<'_> {
    fn run(mut self) -> Result<Vec<ContourChain<3>>> {
        let atlas: &Atlas = self.atlas;
        let mut chains: Vec<ContourChain<3>> = Vec::new();
        for (edge, legs) in atlas.legs.iter().enumerate() {
            for &(leg, is_forward) in legs {
                let start: usize = self.boxes.len();
                match leg {
                    Leg::Arc(slot) => self.arc(&atlas.tree, slot)?,
                    Leg::Link(link) => atlas.links[link].path.split_until(&atlas.scene.curve, |step| {
                        Ok(self.offer(step.chart, step.hull())? == [false; 2])
                    })?,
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
            self.contacts(&atlas.tree)?;
        }
        chains.extend(self.boxes.into_iter().flatten().map(|sides| ContourChain::new(None, vec![sides])));
        Ok(chains)
    }

    /// Takes a box around a piece of the curve, or else names the axes along which it must be split.
    fn offer(&mut self, chart: Chart, [x, y, z]: Sides<3>) -> Result<[bool; 2]> {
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
            return Ok([false; 2]);
        }
        let Some(depth) = depth else {
            let is_tiny: bool = Rational::from(&x.1 - &x.0) << DEEPEST < self.atlas.scene.whole[0].radius;
            return if self.is_trial && is_tiny { unbounded(&[x, y]) } else { Ok([true; 2]) };
        };
        if self.is_trial {
            return Ok([false; 2]);
        }
        let axes: [bool; 2] = [&x, &y].map(|side| !self.gauge.fits(side));
        if axes != [false; 2] {
            return Ok(axes);
        }
        // From the far chart, the ends are long fractions.
        let unit: i64 = Wide::from_rational(self.gauge.width).exponent() - 8;
        let depth: (Rational, Rational) = Bounds::of_rationals(&depth.0, &depth.1, unit).to_rationals();
        if !self.gauge.fits(&depth) {
            return Ok([true; 2]);
        }
        self.boxes.push(Some([x, y, depth]));
        check_count(self.count + self.boxes.len()).map(|()| axes)
    }

    fn offer_strand(&mut self, leaf: &Leaf, strand: usize) -> Result<[bool; 2]> {
        let ([x, y], strand): (Sides<2>, &Strand) = (leaf.sides(), &leaf.strands[strand]);
        self.offer(strand.chart, [x, y, strand.z.ends_of(strand.heights)])
    }

    /// The arc from a port into its leaf.
    fn arc(&mut self, tree: &Tree, slot: usize) -> Result<()> {
        let (leaf, port): (&Leaf, usize) = tree.port(slot).expect("the slot is a port's");
        let axes: [bool; 2] = self.offer_strand(leaf, leaf.ports[port].strand)?;
        if axes == [false; 2] {
            return Ok(());
        }
        let parts: Tree = self.atlas.scene.refine(leaf, axes)?;
        let start: usize = parts.outer_ports().nth(port).expect("the parts of a leaf have its ports");
        parts.walk(start).try_for_each(|slot| self.arc(&parts, slot))
    }

    /// The strands that only touch the box from outside, and so have no arc.
    fn contacts(&mut self, tree: &Tree) -> Result<()> {
        for (leaf, _) in tree.leaves() {
            let Shape::Fan(_, hub) = leaf.shape else { continue };
            let has_arc =
                |strand: usize| (0..leaf.ports.len()).any(|k| k != hub && leaf.ports[k].strand == strand);
            let (start, mut is_fine): (usize, bool) = (self.boxes.len(), true);
            for strand in (0..leaf.strands.len()).filter(|&strand| !has_arc(strand)) {
                is_fine &= self.offer_strand(leaf, strand)? == [false; 2];
            }
            if !is_fine {
                self.boxes.truncate(start);
                self.contacts(&self.atlas.scene.refine(leaf, [true; 2])?)?;
            }
        }
        Ok(())
    }
}
