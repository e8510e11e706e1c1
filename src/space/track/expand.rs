//! The exact equations of a curve, and their Taylor models on any box.
//!
//! The line of z is closed to a circle, which two charts cover: z itself from -1 to 1, and then -1 / z from
//! -1 to 1. A model is computed in doubles, pairs of them or big floats, whichever first leaves a small
//! error.

use super::model::{Both, Layout, MARGIN, Model, NEGLIGIBLE, place};
use super::shift::{Shift, shift_line};
use super::span::{Rectangle, Span, flipped};
use crate::arith::float::{Big, Centre, DOUBLE_BITS, PAIR_BITS, Pair, Size, next_precision, padded};
use crate::arith::interrupt::poll;
use crate::arith::{Dyadic, Wide, power_of_two};
use crate::mpoly::Sparse;
use rug::{Integer, Rational};
use std::sync::OnceLock;

/// Doubles and pairs are used if no sum can grow past 2 to this power. Then underflow loses less than
/// [`LOST`].
const MOST_GROWTH: f64 = 300.0;
const LOST: i64 = -480;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chart {
    Near,
    /// Its coordinate is -1 / z.
    Far,
}

impl Chart {
    pub const BOTH: [Self; 2] = [Self::Near, Self::Far];

    pub fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }

    /// An interval of this chart, in another. `None` if it passes infinity there.
    pub fn convert(self, z: &(Rational, Rational), to: Self) -> Option<(Rational, Rational)> {
        if self == to { Some(z.clone()) } else { flipped(z) }
    }
}

/// Two polynomials in x, y and z. Those of the far chart are their reversals: z^k becomes (-1)^k w^(top - k).
#[derive(Debug)]
struct Equations {
    polynomials: [Sparse; 2],
    top: Option<[usize; 2]>,
    doubles: OnceLock<Vec<[f64; 2]>>,
    pairs: OnceLock<Vec<[Pair; 2]>>,
}

#[derive(Debug)]
pub struct Curve {
    /// Whether Q is the derivative of P along z, in each chart.
    pub is_contour: bool,
    charts: [Equations; 2],
    degree: usize,
    solid: Layout,
    pub(super) flat: Layout,
}

impl Curve {
    /// For polynomials in three variables that are not zero, of degrees below 128. A contour's P must have z.
    pub fn new(p: &Sparse, q: Option<&Sparse>) -> Self {
        let top: u32 = p.degree_in(2);
        let (near, far, tops): (Sparse, Sparse, [u32; 2]) = match q {
            Some(q) => (q.clone(), q.clone(), [top, q.degree_in(2)]),
            None => {
                // The reversal of top P - z P_z is the derivative of that of P. If it is zero, P is a
                // multiple of z^top, and P itself says as much.
                let terms = p.terms().map(|(e, c)| (e.into(), Integer::from(c * (top - e[2]))));
                let far: Sparse = Sparse::from_terms(3, terms);
                let (far, its_top): (Sparse, u32) =
                    if far.is_zero() { (p.clone(), top) } else { (far, top - 1) };
                (p.derivative(2), far, [top, its_top])
            }
        };
        let degree: u8 = p.degree().max(near.degree()).max(2) as u8;
        let chart = |q: Sparse, top: Option<[usize; 2]>| -> Equations {
            Equations { polynomials: [p.clone(), q], top, doubles: OnceLock::new(), pairs: OnceLock::new() }
        };
        Self {
            is_contour: q.is_none(),
            charts: [chart(near, None), chart(far, Some(tops.map(|top| top as usize)))],
            degree: degree.into(),
            solid: Layout::new(2 * degree, degree, false),
            flat: Layout::new(2 * degree, degree, true),
        }
    }

    /// The two polynomials in the coordinates of a chart.
    pub fn equations(&self, chart: Chart) -> [Sparse; 2] {
        let Equations { polynomials, top, .. }: &Equations = &self.charts[chart as usize];
        let Some(top) = top else { return polynomials.clone() };
        [0, 1].map(|lane| {
            let terms = polynomials[lane].terms().map(|(e, c)| {
                (
                    [e[0], e[1], top[lane] as u32 - e[2]][..].into(),
                    if e[2] % 2 == 0 { c.clone() } else { Integer::from(-c) },
                )
            });
            Sparse::from_terms(3, terms)
        })
    }

    /// A model of positive multiples of the two, with an error well within the tolerance.
    pub(super) fn expand(&self, chart: Chart, [x, y]: &Rectangle, z: &Span, tolerance: f64) -> Model<'_> {
        let equations: &Equations = &self.charts[chart as usize];
        let task = Expansion { curve: self, top: equations.top, sides: [x, y, z], tolerance };
        let growth: f64 = task.sides.iter().map(|side| reach(side).log2().max(0.0)).sum::<f64>() + 2.0;
        if growth * (self.degree as f64) < MOST_GROWTH {
            let doubles = || equations.doubles.get_or_init(|| self.table(equations, DOUBLE_BITS)).clone();
            let pairs = || equations.pairs.get_or_init(|| self.table(equations, PAIR_BITS)).clone();
            if let Some(model) = task.run(doubles(), DOUBLE_BITS).or_else(|| task.run(pairs(), PAIR_BITS)) {
                return model;
            }
        }
        // Neither polynomial is zero, so some precision is enough.
        let mut bits: i64 = PAIR_BITS;
        loop {
            poll();
            bits = next_precision(bits);
            if let Some(model) = task.run::<Big>(self.table(equations, bits), bits) {
                return model;
            }
        }
    }

    /// The coefficients in the order of the layout, scaled to at most 1.
    fn table<T: Centre>(&self, equations: &Equations, bits: i64) -> Vec<[T; 2]> {
        let mut table: Vec<[T; 2]> = vec![[T::zero(), T::zero()]; self.solid.below(self.degree + 1)];
        for (lane, p) in equations.polynomials.iter().enumerate() {
            let scale: i64 = -(p.bits() as i64);
            for (e, c) in p.terms() {
                table[place([0, 1, 2].map(|axis| e[axis] as usize))][lane] =
                    T::from_dyadic(&Dyadic::new(c, scale), bits);
            }
        }
        table
    }
}

/// At least the size of each member.
fn reach(side: &Span) -> Wide {
    padded(Wide::from_rational(&side.centre).abs() + Wide::from_rational(&side.radius))
}

/// Off by at most two conversions.
fn convert<T: Centre>(q: &Rational, bits: i64) -> T {
    let magnitude: i64 = i64::from(q.numer().significant_bits()) - i64::from(q.denom().significant_bits());
    T::from_dyadic(&Dyadic::floor_of_quotient(q.numer(), q.denom(), magnitude - bits - 8), bits)
}

fn powers<X: Clone>(one: X, count: usize, times: impl Fn(&X) -> X) -> Vec<X> {
    std::iter::successors(Some(one), |power| Some(times(power))).take(count).collect()
}

struct Expansion<'a, 's> {
    curve: &'a Curve,
    top: Option<[usize; 2]>,
    sides: [&'s Span; 3],
    tolerance: f64,
}

impl<'a> Expansion<'a, '_> {
    /// The power of the chart's coordinate that z^k becomes. `None` if that polynomial has no such term.
    fn power(&self, lane: usize, k: usize) -> Option<usize> {
        self.top.map_or(Some(k), |top| top[lane].checked_sub(k))
    }

    /// `None` if this precision is too low.
    ///
    /// Each term passes through at most 8 roundings and conversions for each factor of its monomial, and a
    /// few more. So all errors together are at most that many units of the value of the polynomial of sizes
    /// at the reaches.
    fn run<T: Shift>(&self, mut table: Vec<[T; 2]>, bits: i64) -> Option<Model<'a>> {
        let (layout, degree): (&Layout, usize) = (&self.curve.solid, self.curve.degree);
        let (zero, one): (T::Size, T::Size) = (0.0.into(), 1.0.into());
        let centres: [T; 3] = self.sides.map(|side| convert(&side.centre, bits));
        let radii: [Vec<T>; 3] = self.sides.map(|side| {
            let radius: T = convert(&side.radius, bits);
            powers(T::from_f64(1.0, bits), degree + 1, |power| power.times(&radius))
        });
        let reaches: [Vec<T::Size>; 3] = self.sides.map(|side| {
            let reach: T::Size = Size::from_wide(reach(side));
            powers(one, degree + 1, |&power| power * reach)
        });
        let weights: [Vec<T::Size>; 2] = [0, 1]
            .map(|lane| (0..=degree).map(|k| self.power(lane, k).map_or(zero, |e| reaches[2][e])).collect());
        let mut size: [T::Size; 2] = [zero; 2];
        for (term, &[i, j, k]) in table.iter().zip(&layout.exponents) {
            let plane: T::Size = reaches[0][usize::from(i)] * reaches[1][usize::from(j)];
            size = [0, 1].map(|lane| size[lane] + term[lane].abs() * plane * weights[lane][usize::from(k)]);
        }
        for (axis, a) in centres[..2].iter().enumerate() {
            T::shift(layout, degree, &mut table, axis, a);
        }
        // The polynomial in z behind each monomial in x and y, unless it is too small to matter.
        let mut lines: Vec<([usize; 2], Vec<[T; 2]>)> = Vec::new();
        let (mut norm, mut dropped): ([T::Size; 2], [T::Size; 2]) = ([zero; 2], [zero; 2]);
        let small: T::Size = (self.tolerance * NEGLIGIBLE * power_of_two(-8)).into();
        for (i, j) in (0..=degree).flat_map(|s| (0..=s).map(move |j| (s - j, j))) {
            let scale: T = radii[0][i].times(&radii[1][j]);
            let terms = (0..=degree - i - j).map(|k| (k, &table[place([i, j, k])]));
            let bound: [T::Size; 2] = [0, 1].map(|lane| {
                terms.clone().fold(zero, |sum, (k, term)| sum + term[lane].abs() * weights[lane][k])
                    * scale.abs()
            });
            if i + j > 1 && (0..2).all(|lane| bound[lane] <= small * norm[lane]) {
                dropped = [0, 1].map(|lane| dropped[lane] + bound[lane]);
                continue;
            }
            let line: Vec<[T; 2]> = self.line(terms, &scale, &centres[2], &radii[2]);
            norm = line.iter().fold(norm, |[p, q], term| [p + term[0].abs(), q + term[1].abs()]);
            lines.push(([i, j], line));
        }
        let (mut exponents, mut error): ([i64; 2], Both) = ([0; 2], [0.0; 2]);
        for lane in 0..2 {
            let lost: Wide = if T::CAN_OVERFLOW { Wide::power_of_two(LOST) } else { Wide::ZERO };
            let rounding: Wide = size[lane].to_wide()? * Wide::new((16 * degree + 16) as f64, -bits) + lost;
            let norm: Wide = norm[lane].to_wide()?;
            if rounding >= norm * Wide::new(self.tolerance, -6) {
                return None;
            }
            exponents[lane] = -norm.exponent();
            let sum: Wide = rounding + dropped[lane].to_wide()? + norm.scaled(-48);
            error[lane] = sum.scaled(exponents[lane]).to_normal_f64()? * MARGIN;
        }
        let degree: usize = lines.iter().map(|([i, j], line)| i + j + line.len() - 1).fold(2, usize::max);
        let mut terms: Vec<Both> = vec![[0.0; 2]; layout.below(degree + 1)];
        for ([i, j], line) in &lines {
            for (k, term) in line.iter().enumerate() {
                terms[place([*i, *j, k])] = [0, 1].map(|lane| to_double(&term[lane], exponents[lane]));
            }
        }
        Some(Model::new(layout, degree, terms, error, self.tolerance))
    }

    /// The coefficients of a polynomial in z, times `scale`, in the local coordinate.
    fn line<'t, T: Centre + 't>(
        &self,
        terms: impl Iterator<Item = (usize, &'t [T; 2])> + Clone,
        scale: &T,
        centre: &T,
        radii: &[T],
    ) -> Vec<[T; 2]> {
        let length: usize = self.top.map_or_else(|| terms.clone().count(), |top| top[0].max(top[1]) + 1);
        let mut line: Vec<[T; 2]> = vec![[T::zero(), T::zero()]; length];
        for (k, term) in terms {
            let signed: T = if self.top.is_some() && k % 2 == 1 { scale.negated() } else { scale.clone() };
            for lane in 0..2 {
                if let Some(e) = self.power(lane, k) {
                    line[e][lane] = term[lane].times(&signed);
                }
            }
        }
        shift_line(&mut line, centre);
        for (term, power) in line.iter_mut().zip(radii) {
            *term = [term[0].times(power), term[1].times(power)];
        }
        line
    }
}

/// `x` times 2^`exponent`, within a part in 2^49, or 2^-100, or far less than is allowed for underflow.
fn to_double<T: Centre>(x: &T, exponent: i64) -> f64 {
    let size: Wide = x.abs().to_wide().expect("the norm is finite").scaled(exponent);
    let size: f64 =
        if size.is_zero() || size.exponent() < -101 { 0.0 } else { size.to_normal_f64().unwrap_or(f64::NAN) };
    if x.is_negative() { -size } else { size }
}
