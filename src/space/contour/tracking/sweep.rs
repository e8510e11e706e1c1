//! The arcs between the witness boxes, the faces, and point location: section 5 of the paper.
//!
//! Outside the witness boxes the curve is smooth and has no tangent along y, so it consists of disjoint
//! graphs over x, each from one box to another. The sides of the boxes cut the plane into strips, in which
//! boxes and arcs are stacked. Neighbours in a stack have a face in common, which also nests the components.
//! A point is located by bisecting the strips, and then the vertical line through it.

use super::Tracking;
use super::witness::{EAST, Exit, WEST, Witness};
use crate::arith::interrupt::poll;
use crate::error::Result;
use crate::space::contour::cells::{Atlas, Leaf, Link, Rim, Scene, Tree};
use crate::space::contour::map::{ContourFace, Location};
use crate::space::contour::sketch::Partition;
use crate::space::contour::statement::View;
use crate::space::track::{Implicit, Mark, Path, Sides, Step, meet};
use rug::Rational;
use std::cmp::Ordering;

/// A point that is still not parted from an arc after this many rounds is tested exactly.
const PATIENCE: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Item {
    Witness(usize),
    Link(usize),
}

#[derive(Debug)]
struct Strip {
    start: Rational,
    /// From the bottom up.
    items: Vec<Item>,
    /// A slot for the gap below each item, and for that above all.
    gaps: Vec<usize>,
}

#[derive(Debug)]
pub struct Strips {
    /// The sides of each witness box, and its first slot.
    boxes: Vec<(Sides<2>, usize)>,
    strips: Vec<Strip>,
}

/// The order of a point against the point of an arc that has its x.
fn against(scene: &Scene, path: &Path, point: &[Rational; 2]) -> Result<Ordering> {
    let order = |(low, high): &(Rational, Rational)| -> Option<Ordering> {
        (point[1] < *low).then_some(Ordering::Less).or((point[1] > *high).then_some(Ordering::Greater))
    };
    let step: &Step = path.step_at(&point[0]);
    if let Some(order) = order(&step.sides[1].ends()) {
        return Ok(order);
    }
    let (mut mark, mut round): (Mark, u32) = (step.mark(point[0].clone()), 0);
    loop {
        if let Some(order) = order(&mark.sides()[1]) {
            return Ok(order);
        }
        // The box of the step holds no other point of the curve.
        if round == PATIENCE
            && !scene
                .common_factor(step.chart, point)?
                .real_roots_in(&step.sides[2].low(), &step.sides[2].high())?
                .is_empty()
        {
            return Ok(Ordering::Equal);
        }
        poll();
        mark.tighten(&scene.curve)?;
        round += 1;
    }
}

impl Strips {
    /// The place of the item of a stack that holds the point, or else that of its gap.
    fn search(
        &self,
        scene: &Scene,
        links: &[Link],
        items: &[Item],
        point: &[Rational; 2],
    ) -> Result<std::result::Result<usize, usize>> {
        let (mut low, mut high): (usize, usize) = (0, items.len());
        while low < high {
            let middle: usize = low.midpoint(high);
            let order: Ordering = match items[middle] {
                Item::Link(link) => against(scene, &links[link].path, point)?,
                Item::Witness(number) => {
                    let (bottom, top): &(Rational, Rational) = &self.boxes[number].0[1];
                    point[1].cmp((&point[1]).clamp(bottom, top))
                }
            };
            match order {
                Ordering::Less => high = middle,
                Ordering::Equal => return Ok(Ok(middle)),
                Ordering::Greater => low = middle + 1,
            }
        }
        Ok(Err(low))
    }

    pub(in crate::space::contour) fn locate(
        &self,
        atlas: &Atlas,
        point: &[Rational; 2],
        view: &View,
        faces: &[ContourFace],
    ) -> Result<Location> {
        let strip: &Strip = &self.strips[self.strips.partition_point(|strip| strip.start <= point[0]) - 1];
        match self.search(&atlas.scene, &atlas.links, &strip.items, point)?.map(|place| strip.items[place]) {
            Err(gap) => Ok(Location::Face(atlas.labels[strip.gaps[gap]].face)),
            Ok(Item::Witness(number)) => atlas.locate(self.boxes[number].1, point, view, faces),
            Ok(Item::Link(link)) => {
                let Link { ends: [start, _], path }: &Link = &atlas.links[link];
                let vertex: Option<usize> = atlas.labels[*start].vertex.filter(|_| path.ends().0 == point[0]);
                let edge = || Location::Edge(atlas.labels[*start].edge.expect("an arc leads to the port"));
                Ok(vertex.map_or_else(edge, Location::Vertex))
            }
        }
    }
}

impl Tracking<'_> {
    /// The leaves with their regions, the arcs between them, and the strips.
    pub(super) fn sweep(&self, mut witnesses: Vec<Witness>) -> Result<(Tree, Vec<Link>, Strips)> {
        witnesses.sort_by_cached_key(|witness| witness.leaf.sides());
        let (leaves, exits): (Vec<Leaf>, Vec<Vec<Exit>>) =
            witnesses.into_iter().map(|witness| (witness.leaf, witness.exits)).unzip();
        let (mut tree, rims, mut regions): (Tree, Vec<[Rim; 4]>, Partition) = Tree::scattered(leaves);
        let boxes: Vec<(Sides<2>, usize)> =
            tree.leaves().map(|(leaf, first)| (leaf.sides(), first)).collect();
        let starts: Vec<(usize, Exit)> = std::iter::zip(&boxes, exits)
            .flat_map(|(&(_, first), exits)| exits.into_iter().map(move |exit| (first + exit.port, exit)))
            .collect();
        let links: Vec<Link> = self.gather(&starts, |(slot, exit)| {
            let goal = |step: &Step| self.arrival(&tree, &boxes, step);
            let (path, end): (Path, usize) = Path::track(&self.tracker, exit.mark.clone(), exit.pace, goal)?
                .or_else(|place| self.lost(&place))?;
            Ok(vec![Link { ends: [*slot, end], path }])
        })?;
        let mut strips = Strips { boxes, strips: Vec::new() };
        tree.rims = self.stack(&tree, &rims, &links, &mut strips, &mut regions)?;
        // Each region has a slot, and those come first.
        let gaps = strips.strips.iter_mut().flat_map(|strip| &mut strip.gaps);
        let slots = tree.slots.iter_mut().map(|slot| &mut slot.region);
        for region in gaps.chain(slots).chain(tree.rims.iter_mut().map(|rim| &mut rim.first_gap)) {
            *region = regions.leader(*region);
        }
        Ok((tree, links, strips))
    }

    /// The x and the slot of the first port that the arc of a step reaches.
    fn arrival(
        &self,
        tree: &Tree,
        boxes: &[(Sides<2>, usize)],
        step: &Step,
    ) -> Result<Option<(Rational, usize)>> {
        let [x, y, _]: Sides<3> = step.hull();
        assert!(x.0 < self.scene.whole[0].high(), "the curve leaves the box only through a witness box");
        let ahead = boxes[boxes.partition_point(|(sides, _)| sides[0].0 <= x.0)..].iter();
        for (sides, first) in
            ahead.take_while(|(sides, _)| sides[0].0 <= x.1).filter(|(sides, _)| meet(&sides[1], &y))
        {
            let (leaf, _): (&Leaf, usize) = tree.port(*first).expect("the slot is a port's");
            let port_of = |mark: &Mark| -> Option<Option<usize>> {
                let [_, y, _]: Sides<3> = mark.sides();
                let is_near =
                    |&port: &usize| leaf.ports[port].side == WEST && meet(&leaf.sides_of(port)[1], &y);
                match (0..leaf.ports.len()).filter(is_near).collect::<Vec<usize>>()[..] {
                    [] => Some(None),
                    [port] if sides[1].0 <= y.0 && y.1 <= sides[1].1 => Some(Some(port)),
                    _ => None,
                }
            };
            let mut mark: Mark = step.mark(sides[0].0.clone());
            if let Some(port) =
                self.decide(&mut mark, "the curve passes a corner of a witness box", port_of)?
            {
                return Ok(Some((sides[0].0.clone(), first + port)));
            }
        }
        Ok(None)
    }

    /// Fills the strips and unites the regions. Returns the rims of the box.
    fn stack(
        &self,
        tree: &Tree,
        rims: &[[Rim; 4]],
        links: &[Link],
        strips: &mut Strips,
        regions: &mut Partition,
    ) -> Result<[Rim; 4]> {
        let is_outer: Vec<[bool; 4]> =
            tree.leaves().map(|(leaf, _)| self.scene.outer_sides(&leaf.rectangle)).collect();
        let before =
            |slot: usize| tree.port(slot).map_or(slot, |(leaf, port)| slot - port + leaf.before(port));
        // The gaps below and above an item, unless it lies on that side of the box.
        let beside = |item: Item| -> [Option<usize>; 2] {
            match item {
                Item::Witness(k) => {
                    [0, 2].map(|side| (!is_outer[k][side]).then_some(rims[k][side].first_gap))
                }
                Item::Link(k) => [Some(before(links[k].ends[0])), Some(links[k].ends[0])],
            }
        };
        for Link { ends: [start, end], .. } in links {
            regions.unite(*start, before(*end));
            regions.unite(before(*start), *end);
        }
        let ends: Vec<(Rational, Rational)> = links.iter().map(|link| link.path.ends()).collect();
        let (left, right): (Rational, Rational) = self.scene.whole[0].ends();
        let mut stations: Vec<Rational> = strips
            .boxes
            .iter()
            .flat_map(|([(low, high), _], _)| [low.clone(), high.clone()])
            .chain([left])
            .collect();
        stations.sort();
        stations.dedup();
        // The gaps along the lower and the upper side of the box.
        let first: [usize; 2] = if is_outer.is_empty() { [0; 2] } else { [regions.push(), regions.push()] };
        let ([mut floor, mut ceiling], mut items): ([usize; 2], Vec<Item>) = (first, Vec::new());
        let mut next: usize = 0;
        for start in stations.into_iter().filter(|x| *x < right) {
            poll();
            let onward = |item: Item| -> Vec<Item> {
                match item {
                    Item::Witness(k) if strips.boxes[k].0[0].1 == start => {
                        let link =
                            |slot: &usize| Item::Link(links.partition_point(|link| link.ends[0] < *slot));
                        rims[k][EAST.0].ports.iter().map(link).collect()
                    }
                    Item::Link(k) if ends[k].1 == start => Vec::new(),
                    _ => vec![item],
                }
            };
            items = items.into_iter().flat_map(onward).collect();
            while let Some(([(_, _), (bottom, _)], _)) =
                strips.boxes.get(next).filter(|(sides, _)| sides[0].0 == start)
            {
                let place: usize = strips
                    .search(self.scene, links, &items, &[start.clone(), bottom.clone()])?
                    .expect_err("witness boxes are disjoint, and have the curve at no corner");
                items.insert(place, Item::Witness(next));
                let corners: [usize; 4] = rims[next].each_ref().map(|rim| rim.first_gap);
                if is_outer[next][0] {
                    regions.unite(std::mem::replace(&mut floor, corners[1]), corners[0]);
                }
                if is_outer[next][2] {
                    regions.unite(std::mem::replace(&mut ceiling, corners[2]), corners[3]);
                }
                next += 1;
            }
            let lower = [Some(floor)].into_iter().chain(items.iter().map(|&item| beside(item)[1]));
            let upper = items.iter().map(|&item| beside(item)[0]).chain([Some(ceiling)]);
            let mut gaps: Vec<usize> = Vec::new();
            for (a, b) in lower.zip(upper) {
                a.zip(b).into_iter().for_each(|(a, b)| regions.unite(a, b));
                gaps.push(a.unwrap_or(ceiling));
            }
            strips.strips.push(Strip { start, items: items.clone(), gaps });
        }
        Ok([0, 1, 2, 3].map(|side| {
            let mut on_side: Vec<usize> = (0..is_outer.len()).filter(|&k| is_outer[k][side]).collect();
            on_side.sort_by_key(|&k| &strips.boxes[k].0[side % 2]);
            if side >= 2 {
                on_side.reverse();
            }
            let ports: Vec<usize> = on_side.iter().flat_map(|&k| rims[k][side].ports.clone()).collect();
            Rim { first_gap: [first[0], floor, ceiling, first[1]][side], ports }
        }))
    }
}
