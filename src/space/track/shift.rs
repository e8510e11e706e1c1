//! Taylor shifts of a model. In doubles, several lines of terms go at a time.

use super::model::{Both, Layout, place, triangle};
use crate::arith::float::{Big, Centre, Pair};
use crate::arith::simd::{Kernel, LANES, dispatch, end_turn, mul_add};

/// The lines in one vector.
const LINES: usize = LANES / 2;

/// Adds `centre` to the variable of two polynomials. No term passes through more roundings than twice the degree.
pub fn shift_line<T: Centre>(line: &mut [[T; 2]], centre: &T) {
    for least in (1..line.len()).rev() {
        for e in least..line.len() {
            let (before, after): (&mut [[T; 2]], &mut [[T; 2]]) = line.split_at_mut(e);
            before[e - 1][0].add_scaled(centre, &after[0][0]);
            before[e - 1][1].add_scaled(centre, &after[0][1]);
        }
    }
}

pub trait Shift: Centre {
    /// The same for x or y, in a model that is not flat.
    fn shift(_: &Layout, degree: usize, terms: &mut [[Self; 2]], axis: usize, centre: &Self) {
        for (other, k) in (0..degree).flat_map(|other| (0..degree - other).map(move |k| (other, k))) {
            let at = |e: usize| -> usize { place(if axis == 0 { [e, other, k] } else { [other, e, k] }) };
            let mut line: Vec<[Self; 2]> = (0..=degree - other - k).map(|e| terms[at(e)].clone()).collect();
            shift_line(&mut line, centre);
            line.into_iter().enumerate().for_each(|(e, term)| terms[at(e)] = term);
        }
    }
}

impl Shift for Pair {}
impl Shift for Big {}

impl Shift for f64 {
    fn shift(layout: &Layout, degree: usize, terms: &mut [Both], axis: usize, centre: &f64) {
        substitute(layout, degree, terms, axis, *centre, 1.0);
    }
}

/// Substitutes `centre` + `radius` t for the coordinate t of an axis. No term passes through more than
/// 3 `degree` + 1 roundings, or 2 `degree` if the radius is 1.
pub fn substitute(layout: &Layout, degree: usize, terms: &mut [Both], axis: usize, centre: f64, radius: f64) {
    dispatch(Substitution { layout, degree, terms, axis, centre, radius })
}

struct Substitution<'a> {
    layout: &'a Layout,
    degree: usize,
    terms: &'a mut [Both],
    axis: usize,
    centre: f64,
    radius: f64,
}

impl Substitution<'_> {
    /// A line holds the terms that differ only in the axis. The other exponents add up to `others`, which many lines
    /// share. `at(others, line, exponent)` is the place of a term.
    #[inline(always)]
    fn along<const FUSED: bool>(self, at: impl Fn(usize, usize, usize) -> usize) {
        let most: usize = (self.layout.most_degree as usize).min(self.degree);
        let mut buffer: Vec<[f64; LANES]> = vec![[0.0; LANES]; most + 1];
        for others in 0..self.degree {
            let block: &mut [[f64; LANES]] = &mut buffer[..=most.min(self.degree - others)];
            let last: usize = if self.layout.is_flat { 0 } else { others };
            for first in (0..=last).step_by(LINES) {
                // The last line fills the spare lanes.
                let lines: [usize; LINES] = std::array::from_fn(|k| (first + k).min(last));
                for (e, vector) in block.iter_mut().enumerate() {
                    let mut terms: [Both; LINES] = [[0.0; 2]; LINES];
                    for k in 0..LINES {
                        terms[k] = self.terms[at(others, lines[k], e)];
                    }
                    vector.copy_from_slice(terms.as_flattened());
                    end_turn();
                }
                for least in (1..block.len()).rev() {
                    let mut lower: [f64; LANES] = block[least - 1];
                    for e in least..block.len() {
                        let upper: [f64; LANES] = block[e];
                        for lane in 0..LANES {
                            lower[lane] = mul_add::<FUSED>(self.centre, upper[lane], lower[lane]);
                        }
                        (block[e - 1], lower) = (lower, upper);
                        end_turn();
                    }
                }
                let mut power: f64 = 1.0;
                for (e, vector) in block.iter().enumerate() {
                    for k in 0..LINES {
                        self.terms[at(others, lines[k], e)] =
                            [vector[2 * k] * power, vector[2 * k + 1] * power];
                    }
                    power *= self.radius;
                    end_turn();
                }
            }
        }
    }
}

impl Kernel for Substitution<'_> {
    type Output = ();

    #[inline(always)]
    fn run<const FUSED: bool>(self) {
        match (self.layout.is_flat, self.axis) {
            (true, 0) => self.along::<FUSED>(|others, _, e| triangle(others + e) + others),
            (true, _) => self.along::<FUSED>(|others, _, e| triangle(others + e) + e),
            (false, 0) => self.along::<FUSED>(|others, line, e| place([e, others - line, line])),
            (false, 1) => self.along::<FUSED>(|others, line, e| place([others - line, e, line])),
            (false, _) => self.along::<FUSED>(|others, line, e| place([others - line, line, e])),
        }
    }
}
