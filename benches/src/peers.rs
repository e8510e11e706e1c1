//! Times algreal beside its peers, checks that their answers agree, and writes the tables and plots
//! of docs/performance.md and docs/performance/. Run it with scripts/bench.sh.

mod bezier;
mod classical;
mod contours;
mod curves;
mod families;
mod measure;
mod memory;
mod meshes;
mod plot;
mod sections;
mod solvers;
mod systems;
mod table;

use anyhow::{Context, Result, bail, ensure};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use families::{Input, Random};
use measure::{Habit, Timer, Timing};
use sections::{Layout, Row, Section};
use solvers::{Solver, Task};
use std::path::{Path, PathBuf};
use table::{Cell, Line};

/// Once a peer has finished a row, the next ones get this many times its time, or a second.
const PATIENCE: f64 = 2.0;
/// The share of the time limit that a point of a plot gets.
const PLOT_SHARE: f64 = 0.15;

struct Bench {
    timer: Timer,
    seed: u64,
    limit: f64,
}

impl Bench {
    fn line(&mut self, row: &Row, layout: Layout, earlier: &[Line]) -> Result<Line> {
        let input: Input = (row.input)(&mut Random::new(self.seed));
        let mut limit: f64 = self.limit * if matches!(layout, Layout::Plot(..)) { PLOT_SHARE } else { 1.0 };
        let mut cells: Vec<Cell> = Vec::new();
        for solver in row.solvers {
            let name: String =
                if row.task == Task::Segments { "CGAL's segment traits".into() } else { solver.name() };
            let gave_up = |cell: &Cell| -> bool {
                cell.solver == name && matches!(cell.timing, Timing::Stopped { .. })
            };
            if matches!(layout, Layout::Plot(..)) && earlier.iter().flat_map(|line| &line.cells).any(gave_up)
            {
                continue;
            }
            let Some(mut job) = solver.job(row.task, &input) else { continue };
            let habit: Habit = match (row.task, solver) {
                // CGAL's bivariate kernel keeps what it has analysed for as long as the process lasts.
                (Task::Curves | Task::Pairs, _) => Habit::KeepsState,
                (_, Solver::CgalMesher) => Habit::Varies,
                _ => Habit::Steady,
            };
            let timing: Timing = self.timer.time(&mut job, limit, habit)?;
            eprintln!("    {name}: {timing}");
            if let (Layout::Race, Timing::Finished { seconds, .. }, false) =
                (layout, &timing, cells.is_empty())
            {
                limit = limit.min((PATIENCE * seconds).ceil());
            }
            let mut bytes: Option<u64> = None;
            if layout == Layout::Costs {
                let peak = || -> Result<String> {
                    Ok(memory::peak(|| drop(job())).context("no memory figure")?.to_string())
                };
                bytes = measure::in_child(2.0 * limit, peak)?.ok().and_then(|text| text.parse().ok());
            }
            cells.push(Cell { solver: name, timing, bytes });
        }
        let line: Line = Line { name: row.name.clone(), cells };
        // Meshers differ in their numbers of triangles, which the table shows.
        if !matches!(row.task, Task::Mesh { .. }) {
            check_agreement(&line)?;
        }
        Ok(line)
    }

    fn section(&mut self, section: &Section) -> Result<Vec<Line>> {
        let mut lines: Vec<Line> = Vec::new();
        for (done, row) in section.rows.iter().enumerate() {
            eprintln!("[{} {}/{}] {}", section.name, done + 1, section.rows.len(), row.name);
            lines.push(self.line(row, section.layout, &lines)?);
        }
        Ok(lines)
    }
}

fn check_agreement(line: &Line) -> Result<()> {
    let Some(Cell { solver: first, timing: Timing::Finished { answer: expected, .. }, .. }) =
        line.cells.first()
    else {
        bail!("{}: the first solver did not finish", line.name);
    };
    for Cell { solver, timing, .. } in &line.cells {
        if let Timing::Finished { answer, .. } = timing {
            ensure!(
                answer == expected,
                "{}: {first} answers {expected}, but {solver} answers {answer}",
                line.name
            );
        }
    }
    Ok(())
}

/// Replaces what stands between `<!-- name -->` and the next `<!-- end -->`, on the performance page
/// that has this marker.
fn write_into(docs: &Path, name: &str, text: &str) -> Result<()> {
    let marker: String = format!("<!-- {name} -->\n");
    let mut pages: Vec<PathBuf> = vec![docs.join("performance.md")];
    for entry in std::fs::read_dir(docs.join("performance")).context("cannot list docs/performance/")? {
        pages.push(entry?.path());
    }
    for page in pages.iter().filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let old: String = std::fs::read_to_string(page)?;
        let Some((before, rest)) = old.split_once(&marker) else { continue };
        let (_, after): (&str, &str) = rest
            .split_once("<!-- end -->")
            .with_context(|| format!("{} lacks the end marker of {name}", page.display()))?;
        return Ok(std::fs::write(page, format!("{before}{marker}{text}<!-- end -->{after}"))?);
    }
    bail!("neither docs/performance.md nor a page in docs/performance/ has the marker <!-- {name} -->")
}

fn setting(seed: u64) -> String {
    let info: String = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model: &str = info
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split(": ").nth(1))
        .unwrap_or("unknown");
    let vectors: &str = [("avx512f", ", AVX-512"), ("avx2", ", AVX2")]
        .iter()
        .find(|(flag, _)| info.contains(flag))
        .map_or("", |pair| pair.1);
    let cores: usize = std::thread::available_parallelism().map_or(1, usize::from);
    format!("Processor: {model}, {cores} cores{vectors}. Peers: {}. Seed: {seed}.\n", solvers::versions())
}

fn main() -> Result<()> {
    let all: Vec<Section> = sections::all();
    let names: Vec<&'static str> = all.iter().map(|section| section.name).collect();
    let options: ArgMatches = Command::new("bench.sh")
        .arg(
            Arg::new("section").num_args(0..).value_parser(names).help("The sections to run; all by default"),
        )
        .arg(Arg::new("seed").long("seed").default_value("1").value_parser(value_parser!(u64)))
        .arg(
            Arg::new("limit")
                .long("limit")
                .default_value("20")
                .value_parser(value_parser!(u32).range(1..))
                .help("Seconds for one run"),
        )
        .arg(Arg::new("write").long("write").action(ArgAction::SetTrue).help("Put the results into docs/"))
        .arg(Arg::new("bench").long("bench").action(ArgAction::SetTrue).hide(true))
        .get_matches();
    let wanted: Vec<&String> = options.get_many("section").into_iter().flatten().collect();
    let (seed, limit): (u64, u32) =
        (*options.get_one("seed").context("seed")?, *options.get_one("limit").context("limit")?);
    let docs: PathBuf = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
    let publish = |name: &str, text: &str| -> Result<()> {
        if options.get_flag("write") { write_into(&docs, name, text) } else { Ok(()) }
    };

    let mut bench: Bench =
        Bench { timer: Timer::new(Path::new(env!("CARGO_TARGET_TMPDIR"))), seed, limit: limit.into() };
    let mut report: String = setting(seed);
    publish("setting", &report)?;
    for section in
        all.iter().filter(|section| wanted.is_empty() || wanted.iter().any(|name| *name == section.name))
    {
        let lines: Vec<Line> = bench.section(section)?;
        let table: String =
            if section.layout == Layout::Costs { table::costs(&lines) } else { table::race(&lines) };
        match section.layout {
            Layout::Plot(title, label) if options.get_flag("write") => {
                std::fs::write(
                    docs.join(format!("plots/{}.svg", section.name)),
                    plot::svg(title, label, &lines)?,
                )?;
            }
            Layout::Plot(..) => {}
            _ => publish(section.name, &table)?,
        }
        report += &format!("\n{}\n\n{table}", section.name);
    }
    println!("\n{report}");
    Ok(())
}
