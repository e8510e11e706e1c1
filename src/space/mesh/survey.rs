//! Finding the cells of a given depth that nothing can be proved about, such as those along a singular curve.
//!
//! A first round gives up early on each cell, since a curve has many. What it leaves in small groups may be a tiny
//! smooth feature, so a second round follows these cells much further. Giving up decides nothing about the set.

use super::cover::CELL_WORK;
use super::grid::Site;
use super::patch::Verdict;
use super::task::Task;
use super::walk::{Batch, Walk};
use crate::arith::interrupt::poll;
use crate::error::Result;
use crate::limits;
use crate::mpoly::Sparse;
use crate::system::{Harvest, Rule, Stop};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// A cell is given up if it still has a suspect part this much deeper, or after this many parts.
const PROBE_DEPTH: usize = 18;
const PROBE_CELLS: u64 = 600;
/// The second round takes the groups of up to so many cells, and gives up if a group has about so many suspect
/// parts of one depth.
const SMALL_GROUP: usize = 40;
const MOST_SUSPECTS: usize = 4000;

/// The cells that are followed further, each with the size of its group.
pub type Doubtful = BTreeMap<Site, usize>;

pub struct Survey<'a> {
    /// With an infinite tolerance.
    pub walk: Walk<'a>,
    pub depth: usize,
    pub count: AtomicU64,
    pub doubtful: Doubtful,
}

impl Survey<'_> {
    fn suspects(&self, batch: &mut Batch, work: &mut u64) -> Result<Vec<usize>> {
        let verdicts: Vec<Verdict> = self.walk.examine(batch)?;
        *work += CELL_WORK * verdicts.len() as u64;
        Ok((0..verdicts.len()).filter(|&k| matches!(verdicts[k], Verdict::Suspect)).collect())
    }

    /// Whether smaller cells clear the suspect cell whose `halves` these are.
    fn probe(&self, halves: Batch, work: &mut u64) -> Result<bool> {
        let mut stack: Vec<Batch> = vec![halves];
        for _ in 0..PROBE_CELLS / 2 {
            let Some(mut parts) = stack.pop() else { return Ok(true) };
            for suspect in self.suspects(&mut parts, work)? {
                if parts.cells[suspect].path.depth >= self.depth + PROBE_DEPTH {
                    return Ok(false);
                }
                stack.push(self.walk.split(&mut parts, &[suspect])?);
            }
        }
        Ok(false)
    }

    /// The same, one depth after another. It goes as deep as the length of the input makes a feature likely.
    fn probe_far(&self, halves: Batch, group: usize, work: &mut u64) -> Result<bool> {
        let Task { set, grid, .. } = self.walk.task;
        let ends = grid.bounds.iter().flat_map(|(low, high)| [low, high]);
        let bits: u64 = set.polynomials.iter().map(Sparse::bits).sum::<u64>()
            + ends.map(|end| u64::from(end.denom().significant_bits())).sum::<u64>();
        let mut batches: Vec<Batch> = vec![halves];
        for _ in self.depth as u64 + 1..(self.depth as u64 + 200 + 6 * bits).min(limits::MAX_MESH_DEPTH) {
            let mut count: usize = 0;
            for mut parts in std::mem::take(&mut batches) {
                poll();
                let suspects: Vec<usize> = self.suspects(&mut parts, work)?;
                count += suspects.len();
                self.walk.split_all(&mut parts, &suspects, &mut batches)?;
            }
            if count == 0 || count * group > MOST_SUSPECTS {
                return Ok(count == 0);
            }
        }
        Ok(false)
    }
}

impl Rule for Survey<'_> {
    type Cell = Batch;
    type Found = Site;
    type Scratch = ();

    fn examine(
        &self,
        mut batch: Batch,
        (): &mut (),
        harvest: &mut Harvest<Batch, Site>,
    ) -> std::result::Result<(), Stop> {
        let suspects: Vec<usize> = self.suspects(&mut batch, &mut harvest.work)?;
        if batch.cells[0].path.depth < self.depth {
            return Ok(self.walk.split_all(&mut batch, &suspects, &mut harvest.cells)?);
        }
        for suspect in suspects {
            let site: Site = self.walk.task.grid.site(&batch.cells[suspect].path);
            let halves: Batch = self.walk.split(&mut batch, &[suspect])?;
            let is_clear: bool = match self.doubtful.get(&site) {
                Some(&group) => self.probe_far(halves, group, &mut harvest.work)?,
                None => self.probe(halves, &mut harvest.work)?,
            };
            if !is_clear {
                let what: &str = "the number of uncertified cells, which a larger size for them would lower,";
                limits::check(what, self.count.fetch_add(1, Relaxed) + 1, limits::MAX_UNDECIDED)?;
                harvest.found.push(site);
            }
        }
        Ok(())
    }
}

/// The cell of the same depth that is `steps` away. It may be outside the box.
fn moved(site: &Site, steps: [i32; 3]) -> Site {
    Site { depth: site.depth, index: [0, 1, 2].map(|axis| site.index[axis].clone() + steps[axis]) }
}

/// The cell itself, and those of its depth that touch it.
pub fn touching(site: &Site) -> impl Iterator<Item = Site> {
    (0..27).map(|k| moved(site, [k % 3 - 1, k / 3 % 3 - 1, k / 9 - 1]))
}

/// The cells that hang together with few others.
pub fn in_small_groups(sites: &[Site]) -> Doubtful {
    let (mut left, mut small): (BTreeSet<Site>, Doubtful) =
        (sites.iter().cloned().collect(), Doubtful::new());
    while let Some(first) = left.pop_first() {
        let (mut group, mut done): (Vec<Site>, usize) = (vec![first], 0);
        while let Some(site) = group.get(done).cloned() {
            group.extend(touching(&site).filter(|other| left.remove(other)));
            done += 1;
        }
        if group.len() <= SMALL_GROUP {
            small.extend(group.into_iter().map(|site| (site, done)));
        }
    }
    small
}

/// Adds cells until no two share just an edge, so that the other cells around each edge hang together.
pub fn close(sites: Vec<Site>) -> BTreeSet<Site> {
    let mut all: BTreeSet<Site> = sites.into_iter().collect();
    let mut pending: Vec<Site> = all.iter().cloned().collect();
    while let Some(site) = pending.pop() {
        for (axis, first, second) in (0..12).map(|k| (k / 4, k as i32 % 2 * 2 - 1, (k as i32 & 2) - 1)) {
            let step =
                |a: i32, b: i32| -> Site { moved(&site, [0, 1, 2].map(|k| [0, a, b][(k + 3 - axis) % 3])) };
            if all.contains(&step(first, second))
                && !all.contains(&step(0, second))
                && all.insert(step(first, 0))
            {
                pending.push(step(first, 0));
            }
        }
    }
    all
}
