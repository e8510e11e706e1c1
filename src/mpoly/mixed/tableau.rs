//! One mixed cell, with every point written in the basis of its edges, in integers.
//!
//! Let the cell have the edges (a_k, b_k) and the volume D. A point c of support j has coordinates l_k
//! with c - a_j = sum(l_k (b_k - a_k)), and a slack: its height above the cell's lifted face. Row k
//! holds the D l_k, and the last row D times the slacks. All of them are minors, so integers.

use crate::mpoly::sparse::Exponents;
use std::cmp::Ordering;
use std::ops::Range;

/// Entries are below 2 to this power in size, so that a sum of two products fits in 128 bits.
const ENTRY_BITS: u32 = 62;

pub enum Obstacle {
    /// The lifting is not generic.
    Tie,
    Overflow,
    OutOfWork,
}

/// A support with its heights, and the simplex that stands in for it at first.
pub struct Lifted {
    /// The weights of the vertices 0, e_1, ..., e_n in each point, after a translation.
    weights: Vec<Vec<i64>>,
    /// The sum of a point's weights.
    degree: i64,
    pub heights: Vec<i64>,
    simplex_heights: Vec<i64>,
}

impl Lifted {
    /// `draw` gives heights below `range`. The simplex is lowest at 0 and at the vertex of `index`.
    pub fn new(points: &[Exponents], index: usize, range: i64, draw: &mut impl FnMut() -> i64) -> Self {
        let n: usize = points[0].len();
        let least: Vec<u32> =
            (0..n).map(|k| points.iter().map(|point| point[k]).min().unwrap_or(0)).collect();
        let translated = |point: &Exponents| -> Vec<i64> {
            [0].into_iter().chain(point.iter().zip(&least).map(|(e, least)| i64::from(e - least))).collect()
        };
        let mut weights: Vec<Vec<i64>> = points.iter().map(translated).collect();
        let degree: i64 = weights.iter().map(|point| point.iter().sum()).max().unwrap_or(0);
        for point in &mut weights {
            point[0] = degree - point.iter().sum::<i64>();
        }
        let simplex_heights: Vec<i64> =
            [0].into_iter().chain((0..n).map(|k| draw() + if k == index { 0 } else { range })).collect();
        Self { weights, degree, heights: points.iter().map(|_| draw()).collect(), simplex_heights }
    }

    pub fn is_point(&self) -> bool {
        self.degree == 0
    }
}

#[derive(Clone)]
pub struct Tableau {
    /// The stages that have begun.
    stages: usize,
    /// The first column of each support, then the number of columns. Before its stage a support has the
    /// columns of its simplex, during it those and then its own, and afterwards only its own.
    starts: Vec<usize>,
    /// Counted from the support's first column.
    edges: Vec<[usize; 2]>,
    volume: i64,
    entries: Vec<i64>,
}

impl Tableau {
    /// The cell with the edges (0, e_k).
    pub fn of_simplices(supports: &[Lifted]) -> Self {
        let n: usize = supports.len();
        let width: usize = n * (n + 1);
        let mut entries: Vec<i64> = vec![0; (n + 1) * width];
        for (k, support) in supports.iter().enumerate() {
            for vertex in 1..=n {
                let column: usize = k * (n + 1) + vertex;
                entries[(vertex - 1) * width + column] = 1;
                entries[n * width + column] =
                    support.simplex_heights[vertex] - supports[vertex - 1].simplex_heights[vertex];
            }
        }
        let starts: Vec<usize> = (0..=n).map(|k| k * (n + 1)).collect();
        Self { stages: 0, starts, edges: (0..n).map(|k| [0, k + 1]).collect(), volume: 1, entries }
    }

    pub fn stages(&self) -> usize {
        self.stages
    }

    pub fn volume(&self) -> u64 {
        self.volume as u64
    }

    pub fn work_of_a_step(&self) -> u64 {
        200 + 2 * self.entries.len() as u64
    }

    /// Whether the cell uses a vertex of the rising simplex. If not, it lasts to the end of the stage.
    pub fn is_moving(&self) -> bool {
        self.stages > 0 && self.edges[self.stages - 1].iter().any(|&point| point < self.vertices())
    }

    /// The edges of a cell that has stopped, as indices into the supports that have had their stage.
    pub fn into_edges(mut self) -> Vec<[usize; 2]> {
        let vertices: usize = self.vertices();
        if let Some(last) = self.stages.checked_sub(1) {
            self.edges[last] = self.edges[last].map(|point| point - vertices);
        }
        self.edges
    }

    fn vertices(&self) -> usize {
        self.edges.len() + 1
    }

    fn width(&self) -> usize {
        self.starts[self.edges.len()]
    }

    fn columns(&self, support: usize) -> Range<usize> {
        self.starts[support]..self.starts[support + 1]
    }

    fn row(&self, row: usize) -> &[i64] {
        &self.entries[row * self.width()..][..self.width()]
    }

    /// Drops the last stage's simplex, multiplies the next by its support's degree, and adds that support.
    pub fn next_stage(self, supports: &[Lifted]) -> Result<Self, Obstacle> {
        let (stage, n): (usize, usize) = (self.stages, self.edges.len());
        let support: &Lifted = &supports[stage];
        let simplex: Range<usize> = self.columns(stage);
        let dropped: Range<usize> =
            if stage == 0 { 0..0 } else { self.starts[stage - 1]..self.starts[stage - 1] + self.vertices() };
        let (degree, volume): (i128, i128) = (support.degree.into(), self.volume.into());
        let mut entries: Vec<i64> = Vec::with_capacity((n + 1) * (self.width() + support.heights.len()));
        let mut sizes: u128 = (degree * volume).unsigned_abs();
        for k in 0..=n {
            // The volume grows by the degree, and so does the edge that row `stage` refers to.
            let scale: i128 = if k == stage { 1 } else { degree };
            let mut push = |entry: i128| {
                let scaled: i128 = entry.saturating_mul(scale);
                sizes |= scaled.unsigned_abs();
                entries.push(scaled as i64);
            };
            let row: &[i64] = self.row(k);
            row[..dropped.start].iter().chain(&row[dropped.end..simplex.start]).for_each(|&x| push(x.into()));
            row[simplex.clone()].iter().for_each(|&x| push(degree * i128::from(x)));
            for (weights, &height) in support.weights.iter().zip(&support.heights) {
                let above_simplex: i128 = i128::from(height) - dot(weights, &support.simplex_heights);
                push(dot(weights, &row[simplex.clone()]) + if k == n { volume * above_simplex } else { 0 });
            }
            row[simplex.end..].iter().for_each(|&x| push(x.into()));
        }
        if sizes >> ENTRY_BITS != 0 {
            return Err(Obstacle::Overflow);
        }
        let start = |k: usize| -> usize {
            let added: usize = if k > stage { support.heights.len() } else { 0 };
            self.starts[k] + added - if k >= stage { dropped.len() } else { 0 }
        };
        let starts: Vec<usize> = (0..=n).map(start).collect();
        Ok(Self {
            stages: stage + 1,
            starts,
            volume: (degree * volume) as i64,
            entries,
            edges: self.into_edges(),
        })
    }

    /// The column whose slack is the next to vanish as the simplex rises.
    fn next_to_touch(&self) -> Result<Option<usize>, Obstacle> {
        let stage: usize = self.stages - 1;
        let [rise_of_a, rise_of_b]: [i64; 2] =
            self.edges[stage].map(|point| i64::from(point < self.vertices()));
        let own: Range<usize> = self.columns(stage);
        let (mut first, mut tied): (Option<(usize, i128, i128)>, bool) = (None, false);
        for (column, (&along, &slack)) in self.row(stage).iter().zip(self.row(self.edges.len())).enumerate() {
            let mut fall: i64 = along * (rise_of_b - rise_of_a);
            if own.contains(&column) {
                fall += self.volume * (rise_of_a - i64::from(column - own.start < self.vertices()));
            }
            if fall <= 0 {
                continue;
            }
            // The slack vanishes when the simplex has risen by `slack / fall`.
            let (slack, fall): (i128, i128) = (slack.into(), fall.into());
            match first.map_or(Ordering::Less, |best| (slack * best.2).cmp(&(best.1 * fall))) {
                Ordering::Less => (first, tied) = (Some((column, slack, fall)), false),
                Ordering::Equal => tied = true,
                Ordering::Greater => {}
            }
        }
        if tied { Err(Obstacle::Tie) } else { Ok(first.map(|best| best.0)) }
    }

    /// Adds to `pending` the cells that take the place of this one when the next point c touches it.
    ///
    /// Along the other edges, project a, b and c onto a line. If c is between a and b, the cell splits
    /// in two. If b is between a and c, it merges with the cell of (b, c) into that of (a, c), which
    /// only one of the two may pass on.
    pub fn flip(mut self, pending: &mut Vec<Self>) -> Result<(), Obstacle> {
        let Some(column) = self.next_to_touch()? else { return Ok(()) };
        let support: usize = self.starts.partition_point(|&start| start <= column) - 1;
        let along: i64 = self.row(support)[column];
        let keeps = |end: usize, along: i64| -> bool {
            along > 0 && (along <= self.volume || self.starts[support] + self.edges[support][end] < column)
        };
        match (keeps(0, along), keeps(1, self.volume - along)) {
            (false, false) => return Ok(()),
            (true, false) => {}
            (keeps_a, true) => {
                if keeps_a {
                    pending.push(self.clone().pivot(support, column)?);
                }
                self.reverse(support)?;
            }
        }
        pending.push(self.pivot(support, column)?);
        Ok(())
    }

    /// Swaps a and b.
    fn reverse(&mut self, support: usize) -> Result<(), Obstacle> {
        let (own, width): (Range<usize>, usize) = (self.columns(support), self.width());
        let row: &mut [i64] = &mut self.entries[support * width..][..width];
        row.iter_mut().for_each(|x| *x = -*x);
        self.edges[support].reverse();
        let mut sizes: u64 = 0;
        for x in &mut row[own] {
            *x += self.volume;
            sizes |= x.unsigned_abs();
        }
        if sizes >> ENTRY_BITS == 0 { Ok(()) } else { Err(Obstacle::Overflow) }
    }

    /// Puts the point of `column` in the place of b: one step of Bareiss's elimination.
    fn pivot(mut self, support: usize, column: usize) -> Result<Self, Obstacle> {
        let width: usize = self.width();
        let (above, rest): (&mut [i64], &mut [i64]) = self.entries.split_at_mut(support * width);
        let (pivots, below): (&mut [i64], &mut [i64]) = rest.split_at_mut(width);
        let (pivot, shift): (i64, u32) = (pivots[column], self.volume.trailing_zeros());
        // A quotient that is exact and fits in a word is a product with the inverse modulo 2^64.
        let odd: i64 = self.volume >> shift;
        let inverse: i64 = (0..5).fold(odd, |x, _| x.wrapping_mul(2i64.wrapping_sub(odd.wrapping_mul(x))));
        let mut sizes: u128 = 0;
        for row in above.chunks_exact_mut(width).chain(below.chunks_exact_mut(width)) {
            let factor: i64 = row[column];
            if factor == 0 && pivot == self.volume {
                continue;
            }
            for (x, &y) in row.iter_mut().zip(&*pivots) {
                let minor: i128 = i128::from(pivot) * i128::from(*x) - i128::from(factor) * i128::from(y);
                sizes |= minor.unsigned_abs();
                *x = ((minor >> (shift % 64)) as i64).wrapping_mul(inverse);
            }
        }
        if sizes >> ENTRY_BITS >= self.volume as u128 {
            return Err(Obstacle::Overflow);
        }
        self.volume = pivot;
        self.edges[support][1] = column - self.starts[support];
        Ok(self)
    }
}

fn dot(a: &[i64], b: &[i64]) -> i128 {
    a.iter().zip(b).map(|(&x, &y)| i128::from(x) * i128::from(y)).sum()
}
