//! Covering the box with cells that are empty, leaves or hubs: a rule for the shared subdivision loop.

use super::cube::{CASES, Leaf};
use super::grid::Path;
use super::patch::Verdict;
use super::task::check_size;
use super::walk::{Batch, Walk};
use crate::arith::power_of_two;
use crate::limits;
use crate::system::{Harvest, Rule, Stop};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// About the nanoseconds for one cell.
pub const CELL_WORK: u64 = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum Tag {
    Empty,
    Split,
    Disc,
    Arc,
    Hub,
}

/// What became of consecutive cells of one depth.
#[derive(Default)]
pub struct Run {
    pub start: Path,
    pub tags: Vec<Tag>,
    pub discs: Vec<Leaf>,
    pub arcs: Vec<Leaf>,
    pub hubs: Vec<u32>,
    /// About how many triangles or segments these leaves would give at the task's own tolerance.
    pub forecast: f64,
}

pub struct Cover<'a> {
    pub walk: Walk<'a>,
    /// The search is stuck on a suspect cell of this depth.
    pub patience: usize,
    pub cells: AtomicU64,
    pub pieces: AtomicU64,
}

impl Cover<'_> {
    /// The parts that a disc will need. The distance falls with the square of the size of a cell. Crossings have 31
    /// bits, which bounds that size too.
    fn forecast(&self, distance: f64, diameter: f64) -> f64 {
        let tolerance: f64 = self.walk.task.tolerance;
        (distance / tolerance).max((power_of_two(-24) * diameter / tolerance).powi(2))
    }
}

impl Rule for Cover<'_> {
    type Cell = Batch;
    type Found = Run;
    type Scratch = ();

    fn examine(&self, mut batch: Batch, (): &mut (), harvest: &mut Harvest<Batch, Run>) -> Result<(), Stop> {
        let verdicts: Vec<Verdict> = self.walk.examine(&mut batch)?;
        let mut run = Run { start: batch.cells[0].path.clone(), ..Run::default() };
        if run.start.depth >= self.patience
            && verdicts.iter().any(|verdict| matches!(verdict, Verdict::Suspect))
        {
            return Err(Stop::Stuck);
        }
        let is_trial: bool = self.walk.tolerance > self.walk.task.tolerance;
        let diameter: f64 = self.walk.task.grid.level(run.start.depth).diameter;
        let (mut open, mut pieces): (Vec<usize>, u64) = (Vec::with_capacity(verdicts.len()), 0);
        run.discs
            .reserve_exact(verdicts.iter().filter(|verdict| matches!(verdict, Verdict::Disc(..))).count());
        run.tags.extend(verdicts.iter().enumerate().map(|(k, verdict)| match *verdict {
            Verdict::Empty => Tag::Empty,
            Verdict::Disc(leaf, distance) => {
                pieces += u64::from(CASES[usize::from(leaf.key)].length) - 2;
                run.forecast += if is_trial { self.forecast(distance, diameter) } else { 0.0 };
                run.discs.push(leaf);
                Tag::Disc
            }
            Verdict::Arc(leaf, distance) => {
                pieces += 1;
                run.forecast += if is_trial { self.forecast(distance, diameter).sqrt() } else { 0.0 };
                run.arcs.push(leaf);
                Tag::Arc
            }
            Verdict::Hub(hub) => {
                run.hubs.push(hub);
                Tag::Hub
            }
            Verdict::Split | Verdict::Suspect => {
                open.push(k);
                Tag::Split
            }
        }));
        self.walk.split_all(&mut batch, &open, &mut harvest.cells)?;
        let cells: u64 = verdicts.len() as u64;
        check_size(self.pieces.fetch_add(pieces, Relaxed) + pieces)?;
        limits::check(
            "the number of cells of a mesh",
            self.cells.fetch_add(cells, Relaxed),
            limits::MAX_MESH_CELLS,
        )?;
        harvest.work += CELL_WORK * cells;
        harvest.found.push(run);
        Ok(())
    }
}
