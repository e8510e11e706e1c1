//! Finding the cells of a given depth that nothing can be proved about, such as those along a singular curve.
//!
//! A first round gives up early on each cell, since a curve has many. What it leaves in small groups may be a tiny
//! smooth feature, so a second round follows these cells much further. Giving up decides nothing about the set.

use super::cover::CELL_WORK;
use super::grid::{Region, Site};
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
/// Where two sheets almost touch, the open cells get that many within so many halvings.
const THIN_LEVELS: u64 = 60;

/// The cells that are followed further, each with the size of its group.
pub type Doubtful = BTreeMap<Site, usize>;

pub struct Survey<'a> {
    /// With an infinite tolerance.
    pub walk: Walk<'a>,
    pub depth: usize,
    pub count: AtomicU64,
    pub doubtful: Doubtful,
}

/// Which cells to go on with.
type Choice = fn(&Verdict) -> bool;
const SUSPECT: Choice = |verdict| matches!(verdict, Verdict::Suspect);

fn chosen(walk: &Walk, batch: &mut Batch, choice: Choice, work: &mut u64) -> Result<Vec<usize>> {
    let verdicts: Vec<Verdict> = walk.examine(batch)?;
    *work += CELL_WORK * verdicts.len() as u64;
    Ok((0..verdicts.len()).filter(|&k| choice(&verdicts[k])).collect())
}

/// What becomes of the chosen parts of some cells.
enum Course {
    Ends,
    /// They get too many. This is one of them.
    Spreads(Box<Region>),
    GoesOn,
}

/// Follows them one depth after another, for so many `levels`, while no depth has more than `most`.
fn follow(
    walk: &Walk,
    start: Batch,
    choice: Choice,
    levels: u64,
    most: usize,
    work: &mut u64,
) -> Result<Course> {
    let mut batches: Vec<Batch> = vec![start];
    for _ in 0..levels {
        let mut count: usize = 0;
        for mut parts in std::mem::take(&mut batches) {
            poll();
            let found: Vec<usize> = chosen(walk, &mut parts, choice, work)?;
            count += found.len();
            if count > most {
                return Ok(Course::Spreads(walk.region(&parts.cells[found[0]]).into()));
            }
            walk.split_all(&mut parts, &found, &mut batches)?;
        }
        if count == 0 {
            return Ok(Course::Ends);
        }
    }
    Ok(Course::GoesOn)
}

/// A cell, of `depth` or more, in a feature that is far longer than it is thin. The `walk` has an infinite tolerance.
pub fn find_thin(walk: &Walk, depth: usize) -> Result<Option<Region>> {
    let mut stack: Vec<Batch> = vec![walk.root()];
    while let Some(mut batch) = stack.pop() {
        poll();
        if batch.cells[0].path.depth < depth {
            let found: Vec<usize> = chosen(walk, &mut batch, Verdict::is_open, &mut 0)?;
            walk.split_all(&mut batch, &found, &mut stack)?;
        } else if let Course::Spreads(cell) =
            follow(walk, batch, Verdict::is_open, THIN_LEVELS, MOST_SUSPECTS, &mut 0)?
        {
            return Ok(Some(*cell));
        }
    }
    Ok(None)
}

impl Survey<'_> {
    /// Whether smaller cells clear the suspect cell whose `halves` these are.
    fn probe(&self, halves: Batch, work: &mut u64) -> Result<bool> {
        let mut stack: Vec<Batch> = vec![halves];
        for _ in 0..PROBE_CELLS / 2 {
            let Some(mut parts) = stack.pop() else { return Ok(true) };
            for suspect in chosen(&self.walk, &mut parts, SUSPECT, work)? {
                if parts.cells[suspect].path.depth >= self.depth + PROBE_DEPTH {
                    return Ok(false);
                }
                stack.push(self.walk.split(&mut parts, &[suspect])?);
            }
        }
        Ok(false)
    }

    /// The same, as deep as the length of the input makes a feature likely.
    fn probe_far(&self, halves: Batch, group: usize, work: &mut u64) -> Result<bool> {
        let Task { set, grid, .. } = self.walk.task;
        let ends = grid.bounds.iter().flat_map(|(low, high)| [low, high]);
        let bits: u64 = set.polynomials.iter().map(Sparse::bits).sum::<u64>()
            + ends.map(|end| u64::from(end.denom().significant_bits())).sum::<u64>();
        let levels: u64 = (200 + 6 * bits).min(limits::MAX_MESH_DEPTH.saturating_sub(self.depth as u64 + 1));
        Ok(matches!(follow(&self.walk, halves, SUSPECT, levels, MOST_SUSPECTS / group, work)?, Course::Ends))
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
        let found: Vec<usize> = chosen(&self.walk, &mut batch, SUSPECT, &mut harvest.work)?;
        if batch.cells[0].path.depth < self.depth {
            return Ok(self.walk.split_all(&mut batch, &found, &mut harvest.cells)?);
        }
        for suspect in found {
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
