//! Results as Markdown.

use crate::measure::Timing;

/// One solver on one row.
pub struct Cell {
    pub solver: String,
    pub timing: Timing,
    pub bytes: Option<u64>,
}

pub struct Line {
    pub name: String,
    pub cells: Vec<Cell>,
}

/// The names of the solvers, in the order in which they first appear.
pub fn solvers(lines: &[Line]) -> Vec<&str> {
    let mut names: Vec<&str> = Vec::new();
    for cell in lines.iter().flat_map(|line| &line.cells) {
        if !names.contains(&cell.solver.as_str()) {
            names.push(&cell.solver);
        }
    }
    names
}

fn three_digits(x: f64) -> String {
    format!("{x:.*}", (2.0 - x.log10().floor()).clamp(0.0, 9.0) as usize)
}

pub fn duration(seconds: f64) -> String {
    let units: [(f64, &str); 3] = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit): (f64, &str) =
        units.into_iter().find(|(size, _)| seconds >= *size).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", three_digits(seconds / size))
}

impl std::fmt::Display for Timing {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Timing::Finished { seconds, .. } => f.write_str(&duration(*seconds)),
            Timing::Stopped { limit } => write!(f, "> {}", duration(*limit)),
            Timing::Crashed => f.write_str("crashed"),
        }
    }
}

impl Line {
    /// The time of the fastest other solver over that of the first.
    pub fn ratio(&self) -> Option<String> {
        let Timing::Finished { seconds: ours, .. } = self.cells.first()?.timing else { return None };
        let time = |cell: &Cell| -> Option<(f64, &str)> {
            match cell.timing {
                Timing::Finished { seconds, .. } => Some((seconds, "")),
                Timing::Stopped { limit } => Some((limit, "> ")),
                Timing::Crashed => None,
            }
        };
        let (best, mark): (f64, &str) =
            self.cells[1..].iter().filter_map(time).min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(format!("{mark}{}", three_digits(best / ours)))
    }
}

fn markdown(header: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> String {
    let rule: String = format!("|---{}|\n", "|--:".repeat(header.len() - 1));
    let line = |cells: Vec<String>| -> String { format!("| {} |\n", cells.join(" | ")) };
    line(header) + &rule + &rows.map(line).collect::<String>()
}

pub fn race(lines: &[Line]) -> String {
    let solvers: Vec<&str> = solvers(lines);
    let row = |line: &Line| -> Vec<String> {
        let time = |solver: &&str| -> String {
            line.cells
                .iter()
                .find(|cell| cell.solver == *solver)
                .map_or(String::new(), |cell| cell.timing.to_string())
        };
        [line.name.clone(), line.ratio().unwrap_or_default()]
            .into_iter()
            .chain(solvers.iter().map(time))
            .collect()
    };
    markdown(
        ["input", "ratio"].iter().chain(&solvers).map(ToString::to_string).collect(),
        lines.iter().map(row),
    )
}

pub fn costs(lines: &[Line]) -> String {
    let row = |name: &str, cell: &Cell| -> Vec<String> {
        // The first count of an answer is that of the roots, or of the vertices.
        let found: Option<(f64, u32)> = match &cell.timing {
            Timing::Finished { seconds, answer } => {
                answer.split('/').next().and_then(|count| Some((*seconds, count.parse().ok()?)))
            }
            _ => None,
        };
        let each: Option<String> = found
            .filter(|(_, count)| *count > 0)
            .map(|(seconds, count)| duration(seconds / f64::from(count)));
        let memory: Option<String> =
            cell.bytes.map(|bytes| format!("{} MB", three_digits(bytes as f64 / 1e6)));
        let optional: [Option<String>; 3] = [found.map(|(_, count)| count.to_string()), each, memory];
        [name.into(), cell.solver.clone(), cell.timing.to_string()]
            .into_iter()
            .chain(optional.map(Option::unwrap_or_default))
            .collect()
    };
    let header: [&str; 6] = ["input", "solver", "time", "found", "time for each", "peak memory"];
    markdown(
        header.map(String::from).into(),
        lines.iter().flat_map(|line| line.cells.iter().map(|cell| row(&line.name, cell))),
    )
}
