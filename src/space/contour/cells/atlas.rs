//! The planar map of a subdivision, and what each slot is part of.

use super::leaf::{Leaf, Shape};
use super::scene::Scene;
use super::tree::Tree;
use crate::space::contour::map::{Map, VertexKind};
use crate::space::contour::sketch::{Legend, Partition, Point, Sketch};
use crate::space::track::{Path, Side};
use rug::Rational;

/// What a point of the sketch stands for.
#[derive(Clone, Copy, Debug)]
pub enum Site {
    /// The corner at which a side starts.
    Corner(Side),
    Port(usize),
    /// The node or cusp in the leaf with this first slot.
    Centre(usize),
}

/// An arc between two leaves that lie apart.
#[derive(Debug)]
pub struct Link {
    /// The slots of the ports at its left and at its right end.
    pub ends: [usize; 2],
    pub path: Path,
}

/// What a segment of the sketch inside the box stands for.
#[derive(Clone, Copy, Debug)]
pub enum Leg {
    /// The arc from the port with this slot into its leaf.
    Arc(usize),
    Link(usize),
}

/// The parts of the map at a slot.
#[derive(Clone, Copy, Debug, Default)]
pub struct Label {
    /// That of its gap.
    pub face: usize,
    /// That of the arc from its port into its leaf.
    pub edge: Option<usize>,
    /// The one at its port.
    pub vertex: Option<usize>,
    /// The one inside its leaf.
    pub centre: Option<usize>,
}

#[derive(Debug)]
pub struct Atlas {
    pub scene: Scene,
    pub tree: Tree,
    pub links: Vec<Link>,
    pub labels: Vec<Label>,
    /// For each vertex.
    pub(super) sites: Vec<Site>,
    /// For each edge inside the box: its legs, and whether the edge runs the same way.
    pub(super) legs: Vec<Vec<(Leg, bool)>>,
}

/// A sketch, with what its parts stand for.
struct Draft<'a> {
    tree: &'a Tree,
    sketch: Sketch,
    sites: Vec<Site>,
    /// For each slot, the darts from its port into its leaf.
    inward: Vec<Vec<usize>>,
    /// For each segment inside the box. These segments come first.
    legs: Vec<Leg>,
}

impl Atlas {
    pub(in crate::space::contour) fn new(scene: Scene, tree: Tree, links: Vec<Link>) -> (Map, Self) {
        let Draft { sketch, sites, inward, legs, .. }: Draft = Draft::new(&tree, &links);
        let mut regions = Partition::new(tree.slots.len());
        tree.slots.iter().enumerate().for_each(|(number, slot)| regions.unite(number, slot.region));
        let is_bare: bool = tree.leaves().next().is_none();
        let sample = |slot: usize| -> Option<[Rational; 2]> {
            let centre = || is_bare.then(|| scene.whole.each_ref().map(|side| side.centre.clone()));
            tree.port(slot).map(|(leaf, port)| leaf.point_after(port)).or_else(centre)
        };
        let (map, legend): (Map, Legend) = sketch.finish(regions, sample);
        let label = |slot: usize| Label {
            face: legend.face_of_region[slot]
                .expect("every face has the curve on its boundary, if there is one"),
            edge: (inward[slot].len() == 1).then(|| legend.edge_of_segment[inward[slot][0] / 2]),
            ..Label::default()
        };
        let mut labels: Vec<Label> = (0..tree.slots.len()).map(label).collect();
        let sites: Vec<Site> = legend.point_of_vertex.iter().map(|&point| sites[point]).collect();
        for (vertex, &site) in sites.iter().enumerate() {
            match site {
                Site::Corner(_) => {}
                Site::Centre(slot) => labels[slot].centre = Some(vertex),
                Site::Port(slot) => [slot]
                    .into_iter()
                    .chain(tree.slots[slot].twin)
                    .for_each(|slot| labels[slot].vertex = Some(vertex)),
            }
        }
        let legs_of = |darts: &Vec<usize>| {
            darts.iter().filter_map(|dart| Some((*legs.get(dart / 2)?, dart % 2 == 0))).collect()
        };
        let legs: Vec<Vec<(Leg, bool)>> = legend.darts_of_edge.iter().map(legs_of).collect();
        (map, Self { scene, tree, links, labels, sites, legs })
    }

    pub fn is_on_curve(&self, vertex: usize) -> bool {
        !matches!(self.sites[vertex], Site::Corner(_))
    }
}

impl<'a> Draft<'a> {
    fn new(tree: &'a Tree, links: &[Link]) -> Self {
        let inward: Vec<Vec<usize>> = vec![Vec::new(); tree.slots.len()];
        let mut draft = Self { tree, sketch: Sketch::default(), sites: Vec::new(), inward, legs: Vec::new() };
        tree.leaves().for_each(|(leaf, first)| draft.draw_leaf(leaf, first));
        for (slot, twin) in
            tree.slots.iter().enumerate().filter_map(|(number, slot)| Some((number, slot.twin?)))
        {
            if slot < twin {
                draft.add_point(Site::Port(slot), None, vec![draft.inward[slot][0], draft.inward[twin][0]]);
            }
        }
        for (number, &Link { ends, .. }) in links.iter().enumerate() {
            // Counterclockwise is upward on the right side of a leaf.
            let (leaf, port): (&Leaf, usize) = tree.port(ends[0]).expect("the slot is a port's");
            let dart: usize =
                draft.sketch.add_segment([Some(ends[0]), Some(ends[0] - port + leaf.before(port))], true);
            draft.legs.push(Leg::Link(number));
            for (k, slot) in ends.into_iter().enumerate() {
                draft.add_point(Site::Port(slot), None, vec![draft.inward[slot][0], dart + k]);
            }
        }
        draft.draw_box();
        draft
    }

    fn add_point(&mut self, site: Site, kind: Option<VertexKind>, darts: Vec<usize>) {
        self.sites.push(site);
        self.sketch.points.push(Point { kind, darts, region: None });
    }

    fn draw_leaf(&mut self, leaf: &Leaf, first: usize) {
        let count: usize = leaf.ports.len();
        let hub: Option<usize> = if let Shape::Fan(_, hub) = leaf.shape { Some(hub) } else { None };
        let mut spokes: Vec<usize> = Vec::new();
        for port in (0..count).map(|k| (k + hub.unwrap_or(0)) % count) {
            let partner: Option<usize> = leaf.partner(port);
            if Some(port) == hub || partner.is_some_and(|partner| partner < port) {
                continue;
            }
            let dart: usize =
                self.sketch.add_segment([Some(first + leaf.before(port)), Some(first + port)], true);
            self.legs.push(Leg::Arc(first + port));
            self.inward[first + port].push(dart);
            partner.map_or(&mut spokes, |partner| &mut self.inward[first + partner]).push(dart + 1);
        }
        match leaf.shape {
            Shape::Arcs => {}
            Shape::Centre(kind) => self.add_point(Site::Centre(first), Some(kind), spokes),
            Shape::Fan(_, hub) => self.inward[first + hub] = spokes,
        }
    }

    fn draw_box(&mut self) {
        // Each stop of a walk around the box, with the gap after it.
        let mut stops: Vec<(Site, VertexKind, usize)> = Vec::new();
        for (side, rim) in Side::ALL.into_iter().zip(&self.tree.rims) {
            stops.push((Site::Corner(side), VertexKind::Corner, rim.first_gap));
            for &slot in &rim.ports {
                let (leaf, port): (&Leaf, usize) = self.tree.port(slot).expect("the slot is a port's");
                let corner: Option<VertexKind> =
                    stops.pop_if(|_| leaf.ports[port].is_at_corner()).map(|stop| stop.1);
                let kind: VertexKind = match leaf.shape {
                    Shape::Fan(kind, _) if kind != VertexKind::Boundary => kind,
                    _ => corner.unwrap_or(VertexKind::Boundary),
                };
                stops.push((Site::Port(slot), kind, slot));
            }
        }
        let onward: Vec<usize> =
            stops.iter().map(|stop| self.sketch.add_segment([Some(stop.2), None], false)).collect();
        for (number, &(site, kind, _)) in stops.iter().enumerate() {
            let inward: &[usize] = if let Site::Port(slot) = site { &self.inward[slot] } else { &[] };
            let back: usize = onward[(number + stops.len() - 1) % stops.len()] + 1;
            self.add_point(site, Some(kind), [&[onward[number]], inward, &[back]].concat());
        }
    }
}
