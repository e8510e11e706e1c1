//! The steps from the equations to the mesh.

use super::apex::{Apex, place};
use super::assemble::assemble;
use super::contact::Contacts;
use super::cover::{Cover, Run};
use super::critical::Critical;
use super::equations::Equations;
use super::expand::Expander;
use super::faces::mesh_with_faces;
use super::gaps::{SHIFT_SHARE, may_widen, widened};
use super::grid::{Grid, Site};
use super::options::MeshOptions;
use super::result::Mesh;
use super::sheet::Tables;
use super::special::Specials;
use super::survey::{Doubtful, Survey, close, find_thin, in_small_groups};
use super::walk::Walk;
use crate::arith::hash::mix;
use crate::error::Result;
use crate::limits;
use crate::system::{Effort, Progress, SolveOptions, Stop, search};
use std::collections::BTreeSet;
use std::num::NonZeroUsize;

/// Most sets are smooth, so special points are sought only once a cell of this size is still suspect.
const SUSPECT_SIZE: f64 = 1e-3;
/// A tolerance far below this is first tried at this, to foresee the size of the mesh.
const TRIAL_TOLERANCE: f64 = 1e-3;

/// Lengths are in units of the longest side of the box.
pub struct Task<'a> {
    pub set: &'a Equations,
    pub options: &'a MeshOptions,
    pub grid: Grid,
    pub expander: Expander,
    pub tables: Tables,
    pub tolerance: f64,
    pub uncertified_size: f64,
    pub threads: NonZeroUsize,
    pub progress: Progress,
}

/// The places that need more than the tests of a smooth cell.
#[derive(Default)]
pub struct Exceptions {
    pub contacts: Contacts,
    pub apexes: Vec<Apex>,
    pub uncertified: BTreeSet<Site>,
}

pub fn check_depth(depth: usize) -> Result<()> {
    limits::check(
        "the number of halvings that lead to the smallest feature",
        depth as u64,
        limits::MAX_MESH_DEPTH,
    )
}

pub fn check_size(pieces: u64) -> Result<()> {
    limits::check(
        "the number of triangles or segments that this tolerance needs",
        pieces,
        limits::MAX_MESH_PIECES,
    )
}

/// A digest of the numbers in the input, which is the same on every machine.
fn seed(set: &Equations, options: &MeshOptions) -> u64 {
    const PRIME: u32 = 4_294_967_291;
    let ends = options.bounds.iter().flat_map(|(low, high)| [low, high]).flat_map(|x| [x.numer(), x.denom()]);
    let numbers = set.polynomials.iter().flat_map(|p| p.coefficients()).chain(ends);
    numbers.fold(0, |seed, number| mix(seed, number.mod_u(PRIME).into()))
}

/// `None` if the search was stuck.
fn finished<T>(outcome: std::result::Result<T, Stop>) -> Result<Option<T>> {
    match outcome {
        Ok(found) => Ok(Some(found)),
        Err(Stop::Failed(error)) => Err(error),
        Err(Stop::Stuck | Stop::OutOfWork) => Ok(None),
    }
}

impl Exceptions {
    /// The cells of the apexes, and then the uncertified ones.
    pub fn hubs(&self) -> Vec<Site> {
        self.apexes.iter().map(|apex| &apex.site).chain(&self.uncertified).cloned().collect()
    }
}

impl<'a> Task<'a> {
    pub fn new(set: &'a Equations, options: &'a MeshOptions) -> Result<Self> {
        options.check(set.dimension)?;
        let grid = Grid::new(&options.bounds, seed(set, options));
        let (tolerance, uncertified_size): (f64, f64) = options.lengths(&grid)?;
        let (expander, progress) =
            (set.expander(&set.polynomials), options.progress.clone().unwrap_or_default());
        let tables = Tables::new(&expander.layout);
        Ok(Self {
            set,
            options,
            grid,
            expander,
            tables,
            tolerance,
            uncertified_size,
            threads: options.threads,
            progress,
        })
    }

    pub fn run(&self) -> Result<Mesh> {
        let mut exceptions = Exceptions::default();
        let mut runs: Option<Vec<Run>> = self.cover(&exceptions, self.grid.depth_for(SUSPECT_SIZE))?;
        if runs.is_none() {
            if self.set.is_surface()
                && let Some(mesh) = mesh_with_faces(self)?
            {
                return Ok(mesh);
            }
            let contacts = Contacts::new(self.set, &self.grid)?;
            let specials: Specials = self.find_specials()?;
            if contacts.is_empty()
                && specials.points.is_empty()
                && let Some(mesh) = self.mesh_with_wider_gaps()?
            {
                return Ok(mesh);
            }
            exceptions = self.find_exceptions(contacts, specials)?;
            runs = self.cover(&exceptions, usize::MAX)?;
        }
        self.finish(&exceptions, runs)
    }

    fn finish(&self, exceptions: &Exceptions, runs: Option<Vec<Run>>) -> Result<Mesh> {
        self.progress.report("joining the pieces", None);
        assemble(self, exceptions, runs.expect("a search with no end to its patience is never stuck"))
    }

    fn effort(&self) -> Effort<'_> {
        Effort { most_work: u64::MAX, threads: self.threads, progress: &self.progress }
    }

    fn cover(&self, exceptions: &Exceptions, patience: usize) -> Result<Option<Vec<Run>>> {
        let hubs: Vec<Site> = exceptions.hubs();
        let at = |tolerance: f64| -> Result<Option<Vec<Run>>> {
            let walk = Walk { task: self, contacts: &exceptions.contacts, hubs: &hubs, tolerance };
            let cover = Cover { walk, patience, cells: 0.into(), pieces: 0.into() };
            finished(search(&cover, vec![cover.walk.root()], &self.effort()))
        };
        if self.tolerance < TRIAL_TOLERANCE / 50.0 {
            let Some(trial) = at(TRIAL_TOLERANCE)? else { return Ok(None) };
            check_size(trial.iter().map(|run| run.forecast).sum::<f64>() as u64)?;
        }
        at(self.tolerance)
    }

    fn find_specials(&self) -> Result<Specials> {
        self.progress.report("finding the singular points", None);
        let bounds = Some(self.grid.bounds[..self.set.dimension].to_vec());
        let options = SolveOptions { bounds, threads: self.threads, ..SolveOptions::default() };
        Specials::find(self.set, &self.grid, &options)
    }

    /// `None` unless the set has very thin gaps, and a level set can stand for it.
    fn mesh_with_wider_gaps(&self) -> Result<Option<Mesh>> {
        if !may_widen(self.set) {
            return Ok(None);
        }
        let none = Exceptions::default();
        let walk = Walk { task: self, contacts: &none.contacts, hubs: &[], tolerance: f64::INFINITY };
        let Some(witness) = find_thin(&walk, self.grid.depth_for(SUSPECT_SIZE))? else { return Ok(None) };
        self.progress.report("widening the gaps", None);
        let Some(level_set) = widened(self, &witness)? else { return Ok(None) };
        let task =
            Task { tolerance: (1.0 - SHIFT_SHARE) * self.tolerance, ..Task::new(&level_set, self.options)? };
        let mesh: Mesh = task.finish(&none, task.cover(&none, usize::MAX)?)?;
        Ok(Some(Mesh { tolerance: self.tolerance * self.grid.unit.to_f64(), ..mesh }))
    }

    fn find_exceptions(
        &self,
        contacts: Contacts,
        Specials { points, is_complete }: Specials,
    ) -> Result<Exceptions> {
        let mut found = Exceptions { contacts, ..Exceptions::default() };
        let mut critical = Critical::new(self.set, &self.grid);
        for own in 0..points.len() {
            self.progress.report("proving the singular points", Some(own as f64 / points.len() as f64));
            found.apexes.push(place(self, &points, own, &mut critical)?);
        }
        // A point whose cell meets an uncertified one is given up too, which may leave more of those.
        let mut is_settled: bool = is_complete;
        while !is_settled {
            found.uncertified.clear();
            let mut sites: Vec<Site> = self.survey(&found, Doubtful::new())?;
            let doubtful: Doubtful = in_small_groups(&sites);
            if !doubtful.is_empty() {
                sites = self.survey(&found, doubtful)?;
            }
            found.uncertified = close(sites);
            let count: usize = found.apexes.len();
            found
                .apexes
                .retain(|apex| !found.uncertified.iter().any(|site| self.grid.meet(site, &apex.site)));
            is_settled = found.apexes.len() == count;
        }
        Ok(found)
    }

    fn survey(&self, known: &Exceptions, doubtful: Doubtful) -> Result<Vec<Site>> {
        let walk =
            Walk { task: self, contacts: &known.contacts, hubs: &known.hubs(), tolerance: f64::INFINITY };
        // A few of these cells make one box.
        let survey = Survey {
            walk,
            depth: self.grid.depth_for(self.uncertified_size / 2.0),
            count: 0.into(),
            doubtful,
        };
        Ok(finished(search(&survey, vec![survey.walk.root()], &self.effort()))?.unwrap_or_default())
    }
}
