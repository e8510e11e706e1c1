//! One step of subdivision: what becomes of some cells of one depth, and their halves.

use super::contact::Contacts;
use super::expand::{Models, Pair};
use super::grid::{Grid, Level, Path, Region, Site};
use super::model::{Layout, Model};
use super::pair::{Choice, choose};
use super::patch::{Patch, Verdict};
use super::sheet::Bundle;
use super::task::{Task, check_depth};
use super::{arc, sheet, strand};
use crate::error::Result;

/// So many cells are split at a time, unless their models would then have more than so many coefficients.
const MOST_PARENTS: usize = 256;
const MOST_COEFFICIENTS: usize = 1 << 16;

pub struct Cell {
    pub path: Path,
    /// A bit for each face that lies in the boundary of the box.
    pub walls: u8,
    near: Option<Box<Near>>,
}

/// The hubs that meet a cell and are no larger, if there are any.
struct Near {
    site: Site,
    hubs: Vec<u32>,
}

/// The equations of a curve on one cell.
#[derive(Default)]
struct Local {
    /// Empty if they have to be computed afresh.
    models: Models,
    pair: Option<Pair>,
}

enum Stock {
    Surface(Bundle),
    Curve(Vec<Local>),
}

/// Cells of one depth, in the order of their paths. There is at least one.
pub struct Batch {
    pub cells: Vec<Cell>,
    stock: Stock,
}

pub struct Walk<'a> {
    pub task: &'a Task<'a>,
    pub contacts: &'a Contacts,
    /// Cells that are not tested, and take their boundary from their neighbours. No neighbour is larger.
    pub hubs: &'a [Site],
    pub tolerance: f64,
}

impl Walk<'_> {
    pub fn root(&self) -> Batch {
        let Task { set, grid, expander, .. } = self.task;
        let near = Near { site: Site::default(), hubs: (0..self.hubs.len() as u32).collect() };
        let near: Option<Box<Near>> = (!self.hubs.is_empty()).then(|| near.into());
        let stock: Stock = if set.is_surface() {
            Stock::Surface(Bundle::of(&expander.expand(&grid.bounds, None)[0]))
        } else {
            Stock::Curve(vec![Local::default()])
        };
        Batch {
            cells: vec![Cell { path: Path::default(), walls: (1 << (2 * grid.dimension)) - 1, near }],
            stock,
        }
    }

    pub fn region(&self, cell: &Cell) -> Region {
        self.task.grid.region(&self.task.grid.site(&cell.path))
    }

    pub fn on_patch<T>(&self, cell: &Cell, pair: Option<Pair>, test: impl FnOnce(&Patch) -> T) -> T {
        test(&Patch {
            expander: &self.task.expander,
            pair,
            region: &|| self.region(cell),
            level: &self.task.grid.level(cell.path.depth),
            walls: cell.walls,
            tolerance: self.tolerance,
        })
    }

    /// The verdict on a cell that is a hub, or meets a smaller one.
    #[inline]
    pub fn near_hubs(&self, cell: &Cell) -> Option<Verdict> {
        cell.near.as_ref().and_then(|near| self.verdict_near(near))
    }

    #[cold]
    fn verdict_near(&self, Near { site, hubs }: &Near) -> Option<Verdict> {
        if let Some(&hub) = hubs.iter().find(|&&hub| self.hubs[hub as usize] == *site) {
            return Some(Verdict::Hub(hub));
        }
        hubs.iter().any(|&hub| self.hubs[hub as usize].depth > site.depth).then_some(Verdict::Suspect)
    }

    pub fn examine(&self, batch: &mut Batch) -> Result<Vec<Verdict>> {
        match &mut batch.stock {
            Stock::Surface(bundle) => Ok(sheet::examine(self, &batch.cells, bundle)),
            Stock::Curve(locals) => {
                batch.cells.iter().zip(locals).map(|(cell, local)| self.examine_curve(cell, local)).collect()
            }
        }
    }

    fn examine_curve(&self, cell: &Cell, local: &mut Local) -> Result<Verdict> {
        if let Some(verdict) = self.near_hubs(cell) {
            return Ok(verdict);
        }
        Ok(match self.examine_arc(cell, local)? {
            Verdict::Suspect if cell.walls != 0 && !self.contacts.is_empty() => {
                self.on_patch(cell, None, |patch| strand::of_curve(self.contacts, patch))
            }
            verdict => verdict,
        })
    }

    fn examine_arc(&self, cell: &Cell, local: &mut Local) -> Result<Verdict> {
        if let [f, g] = &mut local.models[..] {
            *g = g.reduced_by(f);
        }
        if local.models.is_empty() || local.models.iter().any(Model::is_blurred) {
            local.models = self.task.expander.expand(&self.region(cell), local.pair);
        }
        if local.models.len() > 2 {
            match self.on_patch(cell, None, |patch| choose(self.task.set, patch, &local.models))? {
                Choice::Empty => return Ok(Verdict::Empty),
                Choice::Unknown => return Ok(Verdict::Suspect),
                Choice::Pair(pair) => local.pair = Some(pair),
            }
            local.models = self.task.expander.expand(&self.region(cell), local.pair);
        }
        Ok(self.on_patch(cell, local.pair, |patch| arc::examine(patch, &local.models)))
    }

    /// Pushes the halves of the `chosen` cells, in as few batches as suit the caches.
    pub fn split_all(&self, batch: &mut Batch, chosen: &[usize], stack: &mut Vec<Batch>) -> Result<()> {
        let most: usize =
            (MOST_COEFFICIENTS / self.task.expander.layout.monomials.len()).clamp(4, MOST_PARENTS);
        // Four parents fill a vector.
        let size: usize =
            chosen.len().div_ceil(chosen.len().div_ceil(most).max(1)).max(1).next_multiple_of(4);
        for part in chosen.chunks(size).rev() {
            stack.push(self.split(batch, part)?);
        }
        Ok(())
    }

    /// The lower and the upper half of each of the `chosen` cells, none of which may be split again.
    pub fn split(&self, batch: &mut Batch, chosen: &[usize]) -> Result<Batch> {
        let (layout, depth): (&Layout, usize) = (&self.task.expander.layout, batch.cells[0].path.depth);
        check_depth(depth + 1)?;
        let level: Level = self.task.grid.level(depth);
        let stock: Stock = match &mut batch.stock {
            Stock::Surface(bundle) => {
                Stock::Surface(bundle.parts(layout, chosen, level.axis, level.lower_share))
            }
            Stock::Curve(locals) => {
                let halves = |&k: &usize| -> [Local; 2] {
                    let mut upper: Local = std::mem::take(&mut locals[k]);
                    if level.lower_share != 0.5 {
                        upper.models.clear();
                    }
                    let models: Models =
                        upper.models.iter_mut().map(|model| model.halve(layout, level.axis)).collect();
                    [Local { models, pair: upper.pair }, upper]
                };
                Stock::Curve(chosen.iter().flat_map(halves).collect())
            }
        };
        let half = |k: usize| -> Cell {
            let (parent, is_upper): (&Cell, bool) = (&batch.cells[chosen[k / 2]], k % 2 == 1);
            Cell {
                near: parent.near.as_ref().and_then(|near| self.near_half(near, level.axis, is_upper)),
                walls: parent.walls & !(1 << (2 * level.axis + usize::from(!is_upper))),
                path: parent.path.child(is_upper),
            }
        };
        Ok(Batch { cells: (0..2 * chosen.len()).map(half).collect(), stock })
    }

    #[cold]
    fn near_half(&self, near: &Near, axis: usize, is_upper: bool) -> Option<Box<Near>> {
        let (grid, mut site): (&Grid, Site) = (&self.task.grid, near.site.clone());
        site.depth += 1;
        site.index[axis] <<= 1;
        site.index[axis] += u32::from(is_upper);
        let is_near = |hub: &Site| -> bool { hub.depth >= site.depth && grid.meet_along(axis, hub, &site) };
        let hubs: Vec<u32> =
            near.hubs.iter().copied().filter(|&hub| is_near(&self.hubs[hub as usize])).collect();
        (!hubs.is_empty()).then(|| Near { site, hubs }.into())
    }
}
