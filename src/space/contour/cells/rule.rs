//! What becomes of a cell.

use super::leaf::{Leaf, diagnosis};
use super::scene::Scene;
use super::tree::{Node, Tree};
use crate::arith::Interval;
use crate::error::Result;
use crate::limits;
use crate::space::contour::statement::refusal;
use crate::space::track::{Rectangle, Side, Slab, Span, Strip, are_strands, sift};
use crate::system::Progress;
use crate::system::subdivide::{Effort, Harvest, Rule, Stop, search};
use std::num::NonZeroUsize;
use std::sync::OnceLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

/// A cell with more strands is split without a try.
const MOST_STRANDS: usize = 8;
/// After this many splits, a cell on a side of the box that is still not plain probably has a special point
/// there.
const BORDER_DEPTH: u32 = 40;
/// No axis is split more often in a row.
const LONGEST_RUN: u32 = 32;

/// When a search gives up, and where it cuts first.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    cells: usize,
    /// The splits along one axis.
    pub depth: u32,
    /// Later cuts are in the middle. With first ones of 30 bits, they miss all that has short coordinates.
    cuts: [f64; 2],
}

impl Budget {
    /// For input that exact algebra may take over, at a cost that grows with this degree of the resultant.
    pub fn brief(degree: u32) -> Self {
        let cells: usize = 4000 + 40 * (degree as usize).pow(2);
        Self { cells: cells.min(100_000), depth: 80, cuts: [-23_465_917, 31_170_853].map(odd_place) }
    }

    /// For coefficients of this length.
    pub fn full(bits: u64) -> Self {
        let depth: u32 = 128 + 2 * bits.min(256) as u32;
        Self {
            cells: limits::MAX_CONTOUR_CELLS as usize,
            depth,
            cuts: [19_840_331, -27_598_139].map(odd_place),
        }
    }
}

fn odd_place(n: i32) -> f64 {
    f64::from(n) / f64::from(1 << 30)
}

pub struct Cell<'a> {
    number: usize,
    rectangle: Rectangle,
    depth: [u32; 2],
    /// Whether each side lies on a side of the box.
    is_outer: [bool; 4],
    /// The axis of the last split, and how many in a row had it.
    run: (usize, u32),
    slabs: Vec<Slab<'a>>,
}

struct Splitter<'a> {
    scene: &'a Scene,
    /// No cell is a leaf before it has this depth.
    least_depth: [u32; 2],
    cells: AtomicUsize,
    /// Why and where the search is stuck.
    obstacle: OnceLock<String>,
}

impl Scene {
    /// The subdivision of the box, or what stands in its way.
    pub fn subdivide(
        &self,
        threads: NonZeroUsize,
        progress: &Progress,
    ) -> Result<std::result::Result<Tree, String>> {
        let slabs: Vec<Slab> = Slab::all(&self.curve, &self.whole);
        let cell = Cell {
            number: 0,
            rectangle: self.whole.clone(),
            depth: [0; 2],
            is_outer: [true; 4],
            run: (1, 0),
            slabs,
        };
        self.search(cell, [0; 2], &Effort { most_work: u64::MAX, threads, progress })
    }

    /// A subdivision of a leaf that splits at least these axes. Its outer ports are the leaf's.
    pub fn refine(&self, leaf: &Leaf, axes: [bool; 2]) -> Result<Tree> {
        let cell = Cell {
            number: 0,
            rectangle: leaf.rectangle.clone(),
            depth: leaf.depth,
            is_outer: self.outer_sides(&leaf.rectangle),
            run: (1, 0),
            slabs: (0..leaf.strands.len()).map(|strand| leaf.slab(&self.curve, strand)).collect(),
        };
        let effort = Effort { most_work: u64::MAX, threads: NonZeroUsize::MIN, progress: &Progress::new() };
        let tree: Tree = self
            .search(cell, [0, 1].map(|k| leaf.depth[k] + u32::from(axes[k])), &effort)?
            .or_else(refusal)?;
        assert_eq!(tree.outer_ports().count(), leaf.ports.len(), "a leaf and its parts have the same ports");
        Ok(tree)
    }

    fn search<'a>(
        &'a self,
        cell: Cell<'a>,
        least_depth: [u32; 2],
        effort: &Effort,
    ) -> Result<std::result::Result<Tree, String>> {
        let rule = Splitter { scene: self, least_depth, cells: 1.into(), obstacle: OnceLock::new() };
        match search(&rule, vec![cell], effort) {
            Ok(found) => Ok(Ok(Tree::new(found, rule.cells.into_inner()))),
            Err(Stop::Failed(error)) => Err(error),
            Err(_) => Ok(Err(rule.obstacle.into_inner().unwrap_or_default())),
        }
    }
}

impl<'a> Rule for Splitter<'a> {
    type Cell = Cell<'a>;
    /// Cells without the curve are left out.
    type Found = (usize, Node);
    type Scratch = ();

    fn examine(
        &self,
        mut cell: Cell<'a>,
        _: &mut (),
        harvest: &mut Harvest<Cell<'a>, Self::Found>,
    ) -> std::result::Result<(), Stop> {
        let Scene { curve, border, budget, whole }: &Scene = self.scene;
        harvest.work += cell.slabs.iter().map(Slab::work).sum::<u64>();
        let Some(slabs) =
            sift(curve, &cell.rectangle, std::mem::take(&mut cell.slabs), 16 * budget.depth as usize)
        else {
            return Err(self.stuck(&cell, "the space curve is singular, or nearly so,"));
        };
        cell.slabs = slabs;
        if cell.slabs.is_empty() {
            return Ok(());
        }
        let forced: Option<usize> = (0..2).find(|&axis| cell.depth[axis] < self.least_depth[axis]);
        let is_regular: bool = forced.is_none() && are_strands(curve, &cell.rectangle, &mut cell.slabs);
        if is_regular && cell.slabs.len() <= MOST_STRANDS {
            let mut leaf: Option<Leaf> = Leaf::new(curve, &cell.rectangle, cell.depth, &cell.slabs);
            if leaf.is_none()
                && cell.is_outer.contains(&true)
                && cell.depth[0] + cell.depth[1] >= BORDER_DEPTH
            {
                leaf = border.leaf(curve, whole, &cell.rectangle, cell.depth, cell.is_outer, &cell.slabs)?;
            }
            if let Some(leaf) = leaf {
                harvest
                    .found
                    .extend((!leaf.strands.is_empty()).then(|| (cell.number, Node::Leaf(Box::new(leaf)))));
                return Ok(());
            }
        }
        let axis: usize = forced.unwrap_or_else(|| cell.next_axis(is_regular));
        if cell.depth[axis] >= self.least_depth[axis] + budget.depth {
            return Err(self.stuck(&cell, diagnosis(curve, &cell.slabs, is_regular, cell.is_outer)));
        }
        let first: usize = self.cells.fetch_add(2, Relaxed);
        if first >= budget.cells {
            let cause: String = format!(
                "the subdivision exceeds its limit of {} cells: {}",
                budget.cells,
                diagnosis(curve, &cell.slabs, is_regular, cell.is_outer)
            );
            return Err(self.stuck(&cell, &cause));
        }
        let cut: f64 = if cell.depth[axis] == 0 { budget.cuts[axis] } else { 0.0 };
        harvest.found.push((cell.number, Node::Split { axis, at: cell.rectangle[axis].at(cut), first }));
        let slabs: Vec<Slab> = std::mem::take(&mut cell.slabs);
        harvest.cells.push(cell.part(first, axis, Interval { low: -1.0, high: cut }, slabs.clone()));
        harvest.cells.push(cell.part(first + 1, axis, Interval { low: cut, high: 1.0 }, slabs));
        Ok(())
    }
}

impl Splitter<'_> {
    fn stuck(&self, cell: &Cell, cause: &str) -> Stop {
        self.obstacle.get_or_init(|| self.scene.near(cause, &cell.rectangle.each_ref().map(Span::ends)));
        Stop::Stuck
    }
}

impl<'a> Cell<'a> {
    /// The axes take turns, unless one of them bends the rows far more, or smooth strands all run across it.
    /// Then cells get thin, and strands that are close to each other or to a side come apart in their
    /// coordinates.
    fn next_axis(&self, is_regular: bool) -> usize {
        let (last, run): (usize, u32) = self.run;
        let bend = |axis: usize| -> f64 { self.slabs.iter().map(|slab| slab.rows().bend[axis]).sum() };
        let lead: f64 = f64::from(1u32 << run.saturating_sub(2).min(16));
        let is_better: bool = if is_regular {
            self.slabs.iter().all(|slab| Strip::new(slab.rows()).faces(last))
        } else {
            bend(last) > lead * bend(1 - last)
        };
        if is_better && run < LONGEST_RUN { last } else { 1 - last }
    }

    fn part(&self, number: usize, axis: usize, part: Interval, mut slabs: Vec<Slab<'a>>) -> Self {
        slabs.iter_mut().for_each(|slab| slab.restrict(axis, part));
        let side = |k: usize| -> Span {
            if k == axis { self.rectangle[k].part(part) } else { self.rectangle[k].clone() }
        };
        let is_kept =
            |side: Side| -> bool { side.across() != axis || [part.low, part.high].contains(&side.end()) };
        Self {
            number,
            rectangle: [side(0), side(1)],
            depth: [0, 1].map(|k| self.depth[k] + u32::from(k == axis)),
            is_outer: Side::ALL.map(|side| self.is_outer[side.0] && is_kept(side)),
            run: (axis, if axis == self.run.0 { self.run.1 + 1 } else { 1 }),
            slabs,
        }
    }
}
