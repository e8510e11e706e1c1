//! The tests of the inside of a cell and of its faces, for a bundle of cells at a time.
//!
//! The cell is first clipped to a part that holds its zeros, and all else is asked of that part only.

use super::bundle::{Bundle, LaneModel};
use super::quadric::{Part, Quadric, Weights};
use super::slab::longest_chord;
use crate::arith::simd::LANES;
use crate::space::mesh::grid::across;
use crate::space::mesh::lanes::{Lanes, Mask};
use crate::space::mesh::model::{BLURRED, Layout};
use pulp::{Simd, WithSimd};

/// The places of the bits in [`Shape::flags`]. The first three say along which axes f is monotone at its zeros.
const EMPTY: usize = 3;
const IS_BLURRED: usize = 4;
const UNCLEAR_FACES: usize = 5;

#[derive(Clone, Copy)]
pub struct Shape {
    flags: u32,
    /// The bound of `slab`, if the surface misses the unclear faces.
    pub distance: f64,
}

impl Shape {
    pub fn is_empty(self) -> bool {
        self.flags >> EMPTY & 1 == 1
    }

    /// Whether computing the model afresh would gain much.
    pub fn is_blurred(self) -> bool {
        self.flags >> IS_BLURRED & 1 == 1
    }

    /// A bit for each axis along which f is monotone at its zeros.
    pub fn monotone_axes(self) -> u8 {
        self.flags as u8 & 7
    }

    /// A bit for each face on which f may have zeros, and not be monotone at them along any axis.
    pub fn unclear_faces(self) -> u8 {
        (self.flags >> UNCLEAR_FACES) as u8
    }
}

pub struct Shapes<'a> {
    pub bundle: &'a Bundle,
    pub layout: &'a Layout,
    /// For the three derivatives, and for the polynomial.
    pub weights: &'a [Weights; 4],
    pub radii: [f64; 3],
    /// Of a cell whose distance is larger, no more need be known.
    pub tolerance: f64,
}

/// In each lane, a cyclic change of the axes that makes a chosen one the last.
#[derive(Clone, Copy)]
struct Turn<S: Simd> {
    is_x: Mask<S>,
    is_y: Mask<S>,
}

impl<S: Simd> Turn<S> {
    #[inline(always)]
    fn pick(self, x: Lanes<S>, y: Lanes<S>, z: Lanes<S>) -> Lanes<S> {
        self.is_x.select(x, self.is_y.select(y, z))
    }

    #[inline(always)]
    fn triple(self, [x, y, z]: [Lanes<S>; 3]) -> [Lanes<S>; 3] {
        [self.pick(y, z, x), self.pick(z, x, y), self.pick(x, y, z)]
    }

    #[inline(always)]
    fn quadric(self, q: &Quadric<S>) -> Quadric<S> {
        Quadric {
            linear: self.triple(q.linear),
            squares: self.triple(q.squares),
            mixed: self.triple(q.mixed),
            ..*q
        }
    }

    /// Whether a part reaches the face at `side`, which is 1 or -1, of the chosen axis.
    #[inline(always)]
    fn reaches(self, part: &Part<S>, side: f64) -> Mask<S> {
        let end: Lanes<S> = self.triple(part.middles)[2] * side + self.triple(part.radii)[2];
        !end.is_below(end.all(1.0))
    }

    #[inline(always)]
    fn pick_quadric(self, x: &Quadric<S>, y: &Quadric<S>, z: &Quadric<S>) -> Quadric<S> {
        let mut q: Quadric<S> = *z;
        (q.constant, q.tail) =
            (self.pick(x.constant, y.constant, z.constant), self.pick(x.tail, y.tail, z.tail));
        for k in 0..3 {
            q.linear[k] = self.pick(x.linear[k], y.linear[k], z.linear[k]);
            q.squares[k] = self.pick(x.squares[k], y.squares[k], z.squares[k]);
            q.mixed[k] = self.pick(x.mixed[k], y.mixed[k], z.mixed[k]);
        }
        self.quadric(&q)
    }
}

/// The clipped cell, turned so that the surface is a graph over the first two axes.
struct Graph<S: Simd> {
    f: Quadric<S>,
    slopes: [Quadric<S>; 2],
    is_monotone: [Mask<S>; 2],
    radii: [Lanes<S>; 3],
}

impl<S: Simd> Graph<S> {
    /// For the face at `side`, which is 1 or -1: whether it is unclear, and else its share in the distance.
    #[inline(always)]
    fn face(&self, side: f64, is_reached: Mask<S>) -> (Mask<S>, Lanes<S>) {
        let zero: Lanes<S> = self.f.tail.all(0.0);
        let f: Quadric<S> = self.f.narrowed(2, zero.all(side), zero);
        let part: Part<S> = f.clip::<2>();
        let is_met: Mask<S> = is_reached & !part.is_empty;
        let (f, infinity): (Quadric<S>, Lanes<S>) = (f.on::<2>(&part), zero.all(f64::INFINITY));
        let chords: [Lanes<S>; 2] = [longest_chord(&f, 0, [1]), longest_chord(&f, 1, [0])];
        let mut distance: Lanes<S> = infinity;
        for (k, chord) in chords.into_iter().enumerate() {
            let slope: Quadric<S> = self.slopes[k].narrowed(2, zero.all(side), zero).on::<2>(&part);
            let is_monotone: Mask<S> = self.is_monotone[k] | slope.has_sign_on::<2>(&f);
            distance =
                is_monotone.select((chord * self.radii[k] * part.radii[k]).at_most(distance), distance);
        }
        let is_plain: Mask<S> = distance.is_below(infinity);
        (is_met & !is_plain, (is_met & is_plain).select(distance, zero))
    }
}

impl Shapes<'_> {
    /// The flags and the distance.
    #[inline(always)]
    fn examine<S: Simd>(&self, model: &mut LaneModel<S>) -> (Lanes<S>, Lanes<S>) {
        let (zero, infinity): (Lanes<S>, Lanes<S>) = (model.norm.all(0.0), model.norm.all(f64::INFINITY));
        let mut flags: Lanes<S> = (model.norm * BLURRED).is_below(model.error()).bit(IS_BLURRED);
        let part: Part<S> = self.weights[3].quadric(model, model.slack(self.layout)).clip::<3>();
        if !(!part.is_empty).any() {
            return (flags + part.is_empty.bit(EMPTY), infinity);
        }
        let mut radii: [Lanes<S>; 3] = part.radii;
        for (k, radius) in radii.iter_mut().enumerate() {
            model.narrow(self.layout, k, part.middles[k], *radius);
            *radius = *radius * self.radii[k];
        }
        let slack: Lanes<S> = model.slack(self.layout);
        let f: Quadric<S> = self.weights[3].quadric(model, slack);
        let inner: Part<S> = f.clip::<3>();
        let is_empty: Mask<S> = part.is_empty | inner.is_empty;
        flags = flags + is_empty.bit(EMPTY);

        let f: Quadric<S> = f.on::<3>(&inner);
        let mut chords: [Lanes<S>; 3] = [
            longest_chord(&f, 0, across(0)),
            longest_chord(&f, 1, across(1)),
            longest_chord(&f, 2, across(2)),
        ];
        let (mut slopes, mut monotone): ([Quadric<S>; 3], [Lanes<S>; 3]) = ([f; 3], [zero; 3]);
        for k in 0..3 {
            slopes[k] = self.weights[k].quadric(model, slack).on::<3>(&inner);
            let is_monotone: Mask<S> = slopes[k].has_sign_on::<3>(&f);
            (monotone[k], radii[k]) = (is_monotone.bit(k), radii[k] * inner.radii[k]);
            chords[k] = is_monotone.select(chords[k] * radii[k], infinity);
            flags = flags + monotone[k];
        }
        let turn = Turn {
            is_x: chords[0].is_below(chords[1].at_most(chords[2])),
            is_y: chords[1].is_below(chords[2]),
        };
        let height: Lanes<S> = turn.pick(chords[0], chords[1], chords[2]);
        if !(!is_empty & !zero.all(self.tolerance).is_below(height)).any() {
            return (flags, height);
        }

        let ([x, y, z], monotone) = (&slopes, turn.triple(monotone));
        let graph = Graph {
            f: turn.quadric(&f),
            slopes: [turn.pick_quadric(y, z, x), turn.pick_quadric(z, x, y)],
            is_monotone: [monotone[0].is_positive(), monotone[1].is_positive()],
            radii: turn.triple(radii),
        };
        let mut width: Lanes<S> = zero;
        for (end, side) in [-1.0, 1.0].into_iter().enumerate() {
            let is_reached: Mask<S> = turn.reaches(&part, side) & turn.reaches(&inner, side);
            let (is_unclear, distance) = graph.face(side, is_reached);
            let face_bit: Lanes<S> = turn.pick(zero.all(1.0), zero.all(4.0), zero.all(16.0));
            flags = flags + is_unclear.bit(UNCLEAR_FACES + end) * face_bit;
            width = width.at_least(distance);
        }
        (flags, (height * height + width * width).sqrt().at_least(height))
    }
}

impl WithSimd for Shapes<'_> {
    type Output = Vec<Shape>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<Shape> {
        let mut shapes: Vec<Shape> = Vec::with_capacity(self.bundle.cells + LANES);
        let mut model: LaneModel<S> = LaneModel::new(simd, self.layout);
        for first in (0..self.bundle.cells).step_by(S::F64_LANES) {
            model.load(simd, self.bundle, first);
            let found: (Lanes<S>, Lanes<S>) = self.examine(&mut model);
            let (mut flags, mut distances): ([f64; LANES], [f64; LANES]) = Default::default();
            found.0.store(&mut flags);
            found.1.store(&mut distances);
            shapes
                .extend((0..S::F64_LANES).map(|k| Shape { flags: flags[k] as u32, distance: distances[k] }));
        }
        shapes.truncate(self.bundle.cells);
        shapes
    }
}
