//! The cells that the box is cut into.
//!
//! The depth of a cell alone tells along which axis it is split. So where two cells share part of a face,
//! that part is a whole face of the deeper one. The first cut along each axis is at an odd fraction and the
//! others halve, so that no cut meets the special points of a user's input. The last bits of that fraction depend
//! on the input, which may hold the coordinates of an earlier mesh. That only makes the search end: no proof relies
//! on it.

use crate::arith::draws::Draws;
use crate::arith::{Wide, power_of_two};
use rug::{Integer, Rational};
use std::array::from_fn;
use std::sync::Arc;

/// A closed box. In the plane, the last side is the point 0.
pub type Region = [(Rational, Rational); 3];

/// A face of a box, of any dimension: along each axis it is free, or at the lower or the upper end.
pub type Facet = [Option<bool>; 3];

/// The whole box, as a face of itself.
pub const WHOLE: Facet = [None; 3];

/// About where each axis is cut first, in units of 2^-53.
const FIRST_CUTS: [u64; 3] = [4_711_940_563_380_907, 4_339_218_771_094_533, 4_621_307_925_648_119];
/// No first cut leaves a larger part.
const LARGER_PART: f64 = 0.524;

/// The two other axes, in cyclic order.
pub const fn across(axis: usize) -> [usize; 2] {
    [(axis + 1) % 3, (axis + 2) % 3]
}

/// The face numbered `2 * axis + side`.
pub fn wall(face: usize) -> Facet {
    from_fn(|axis| (axis == face / 2).then_some(face % 2 == 1))
}

/// All faces of a box in this dimension, the corners first and the box itself last.
pub fn facets(dimension: usize) -> Vec<Facet> {
    let choice =
        |code: usize, axis: usize| [None, Some(false), Some(true)][code / 3usize.pow(axis as u32) % 3];
    let mut all: Vec<Facet> =
        (0..3usize.pow(dimension as u32)).map(|code| from_fn(|axis| choice(code, axis))).collect();
    all.sort_by_key(|facet| facet.iter().filter(|side| side.is_none()).count());
    all
}

pub fn end_of(side: &(Rational, Rational), is_upper: bool) -> &Rational {
    if is_upper { &side.1 } else { &side.0 }
}

pub fn width_of(side: &(Rational, Rational)) -> Rational {
    Rational::from(&side.1 - &side.0)
}

/// A face of `region`, as a flat box.
pub fn flattened(mut region: Region, facet: Facet) -> Region {
    for (side, end) in region.iter_mut().zip(facet) {
        if let Some(is_upper) = end {
            *side = (end_of(side, is_upper).clone(), end_of(side, is_upper).clone());
        }
    }
    region
}

/// What the cells of one depth share.
#[derive(Clone, Copy)]
pub struct Level {
    /// The axis along which they are split.
    pub axis: usize,
    /// The share of a cell that its lower half gets.
    pub lower_share: f64,
    /// How often each axis has been split so far.
    pub splits: [u32; 3],
    /// At least half of each side, in units of the longest side of the box.
    pub radii: [f64; 3],
    /// At least the diameter, in the same units.
    pub diameter: f64,
}

impl Level {
    fn measure(&mut self) {
        self.diameter = 2.0 * self.radii.iter().map(|r| r * r).sum::<f64>().sqrt();
    }
}

/// The choices that lead from the box to a cell. Paths sort by their depth, and then from lower to upper halves.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Path {
    pub depth: usize,
    /// Each holds 64 choices, from the highest bit down. Few paths have any.
    full_words: Option<Arc<Vec<u64>>>,
    last_word: u64,
}

impl Path {
    #[inline]
    pub fn child(&self, is_upper: bool) -> Self {
        let depth: usize = self.depth + 1;
        let word: u64 = self.last_word | u64::from(is_upper) << (63 - self.depth % 64);
        let (full_words, last_word): (Option<Arc<Vec<u64>>>, u64) = if depth.is_multiple_of(64) {
            (Some(self.words_with(word)), 0)
        } else {
            (self.full_words.clone(), word)
        };
        Self { depth, full_words, last_word }
    }

    #[cold]
    fn words_with(&self, last: u64) -> Arc<Vec<u64>> {
        Arc::new((0..self.depth / 64).map(|k| self.word(k)).chain([last]).collect())
    }

    fn word(&self, number: usize) -> u64 {
        self.full_words.as_ref().and_then(|words| words.get(number).copied()).unwrap_or(self.last_word)
    }
}

/// A cell, by its number along each axis.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Site {
    pub depth: usize,
    pub index: [Integer; 3],
}

pub struct Grid {
    pub dimension: usize,
    pub bounds: Region,
    /// The longest side.
    pub unit: Rational,
    first_cuts: [u64; 3],
    /// Up to the first round in which each axis is halved once. Later ones repeat it.
    levels: Vec<Level>,
}

impl Grid {
    /// For two or three sides of positive lengths whose ratios are normal doubles. The `seed` moves the cuts.
    pub fn new(sides: &[(Rational, Rational)], seed: u64) -> Self {
        let mut draws = Draws::new(seed);
        let first_cuts: [u64; 3] = FIRST_CUTS.map(|cut| cut ^ draws.bits(31) << 1);
        let bounds: Region = from_fn(|axis| sides.get(axis).cloned().unwrap_or_default());
        let unit: Rational = sides.iter().map(width_of).max().unwrap_or_default();
        let mut radii: [f64; 3] = from_fn(|axis| (width_of(&bounds[axis]) / &unit).to_f64() * 0.500_000_1);
        let mut sizes: [f64; 3] = radii.map(f64::log2);
        let mut splits: [u32; 3] = [0; 3];
        let (mut levels, mut regular): (Vec<Level>, usize) = (Vec::new(), 0);
        while regular < sides.len() {
            // Once all axes are cut, each is within a factor of 2 of the others, and they take turns.
            let is_due =
                |axis: &usize| levels[levels.len() - regular..].iter().all(|level| level.axis != *axis);
            let longer = |best: usize, axis: usize| if sizes[axis] > sizes[best] { axis } else { best };
            let axis: usize = (0..sides.len()).filter(is_due).reduce(longer).unwrap_or(0);
            let lower_share: f64 =
                if splits[axis] == 0 { first_cuts[axis] as f64 * power_of_two(-53) } else { 0.5 };
            let mut level = Level { axis, lower_share, splits, radii, diameter: 0.0 };
            level.measure();
            levels.push(level);
            regular += usize::from(!splits[..sides.len()].contains(&0));
            radii[axis] *= if splits[axis] == 0 { LARGER_PART } else { 0.5 };
            sizes[axis] -= 1.0;
            splits[axis] += 1;
        }
        Self { dimension: sides.len(), bounds, unit, first_cuts, levels }
    }

    /// The rounds that a depth is past the stored levels, and the level that it repeats.
    fn repeated(&self, depth: usize) -> (u32, &Level) {
        let rounds: usize = (depth + self.dimension).saturating_sub(self.levels.len()) / self.dimension;
        (rounds as u32, &self.levels[depth - rounds * self.dimension])
    }

    fn splits(&self, depth: usize, axis: usize) -> u32 {
        let (rounds, level): (u32, &Level) = self.repeated(depth);
        level.splits[axis] + if axis < self.dimension { rounds } else { 0 }
    }

    pub fn level(&self, depth: usize) -> Level {
        let (rounds, &(mut level)) = self.repeated(depth);
        for axis in 0..self.dimension {
            level.splits[axis] += rounds;
            level.radii[axis] =
                (level.radii[axis] * power_of_two(-i64::from(rounds.min(400)))).max(power_of_two(-400));
        }
        level.measure();
        level
    }

    /// The first depth at which cells are no larger than this, in units of the longest side. It is above 2^-300.
    pub fn depth_for(&self, diameter: f64) -> usize {
        (0..).take_while(|&depth| self.level(depth).diameter > diameter).count()
    }

    /// The wall with this number, after `splits` splits of `axis`.
    pub fn wall_at(&self, axis: usize, splits: u32, number: Integer) -> Rational {
        let side: &(Rational, Rational) = &self.bounds[axis];
        let cut: Rational = Rational::from(self.first_cuts[axis]) >> 53u32;
        let twice: Rational = (Rational::from(number) << 1u32) >> splits;
        let share: Rational =
            if twice <= 1 { twice * cut } else { (twice - 1u32) * (1u32 - cut.clone()) + cut };
        share * width_of(side) + &side.0
    }

    pub fn site(&self, path: &Path) -> Site {
        let mut site = Site { depth: path.depth, ..Site::default() };
        let mut rest: [u32; 3] = self.level(path.depth).splits;
        for depth in 0..path.depth {
            let axis: usize = self.repeated(depth).1.axis;
            rest[axis] -= 1;
            if path.word(depth / 64) >> (63 - depth % 64) & 1 == 1 {
                site.index[axis].set_bit(rest[axis], true);
            }
        }
        site
    }

    pub fn region(&self, site: &Site) -> Region {
        let splits: [u32; 3] = self.level(site.depth).splits;
        let end = |axis: usize, step: u32| self.wall_at(axis, splits[axis], site.index[axis].clone() + step);
        from_fn(|axis| (end(axis, 0), end(axis, 1)))
    }

    /// Whether two closed cells meet along one axis.
    pub fn meet_along(&self, axis: usize, a: &Site, b: &Site) -> bool {
        let (large, small): (&Site, &Site) = if a.depth <= b.depth { (a, b) } else { (b, a) };
        let shift: u32 = self.splits(small.depth, axis) - self.splits(large.depth, axis);
        let ancestor = |step: i32| -> Integer { Integer::from(&small.index[axis] + step) >> shift };
        ancestor(-1) <= large.index[axis] && large.index[axis] <= ancestor(1)
    }

    pub fn meet(&self, a: &Site, b: &Site) -> bool {
        (0..3).all(|axis| self.meet_along(axis, a, b))
    }

    /// A b for which 2^-b is about the shortest side of `region`.
    pub fn bits_of(&self, region: &Region) -> i64 {
        let bits = |side: &(Rational, Rational)| -> i64 { -Wide::from_rational(&width_of(side)).exponent() };
        region[..self.dimension].iter().map(bits).max().unwrap_or(0)
    }
}
