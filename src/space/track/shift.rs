//! Taylor shifts of the terms of a model.

use super::model::{Both, Layout, triangle};
use crate::arith::float::{Big, Centre, Pair};
use crate::arith::simd::{Kernel, dispatch, end_turn, mul_add};

/// A line of terms stays in registers while its degree is below this.
const LONGEST_LINE: usize = 16;

/// The steps of a Taylor shift by a along an axis: `add(to, from, count)` must add a times `count` terms to
/// as many earlier ones. No term passes through more than 2 `degree` + 1 roundings.
#[inline(always)]
fn by_runs(layout: &Layout, degree: usize, axis: usize, mut add: impl FnMut(usize, usize, usize)) {
    for least in 1..=degree {
        for s in (least..=degree).rev() {
            let (to, from): (usize, usize) = (layout.below(s - 1), layout.below(s));
            match (layout.is_flat, axis) {
                (true, 0) => add(to, from, s + 1 - least),
                (true, _) => add(to + least - 1, from + least, s + 1 - least),
                (false, 0) => add(to, from, triangle(s + 1 - least)),
                (false, _) => {
                    let skip: usize = if axis == 1 { 0 } else { least };
                    for m in least..=s {
                        add(
                            to + triangle(m - 1) + skip.saturating_sub(1),
                            from + triangle(m) + skip,
                            m + 1 - least,
                        );
                    }
                }
            }
        }
    }
}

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
    /// Adds `centre` to the coordinate of an axis.
    fn shift(layout: &Layout, degree: usize, terms: &mut [[Self; 2]], axis: usize, centre: &Self) {
        by_runs(layout, degree, axis, |to, from, count| {
            let (before, after): (&mut [[Self; 2]], &mut [[Self; 2]]) = terms.split_at_mut(from);
            for (sum, term) in before[to..to + count].iter_mut().zip(&after[..count]) {
                sum[0].add_scaled(centre, &term[0]);
                sum[1].add_scaled(centre, &term[1]);
            }
        });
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
/// 3 `degree` + 1 roundings, or 2 `degree` + 1 if the radius is 1.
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
    /// A line holds the terms that differ only in the axis. This takes all whose other exponents add up to `others`,
    /// and which have N terms.
    #[inline(always)]
    fn lines<const FUSED: bool, const N: usize>(&mut self, others: usize, powers: &[f64; LONGEST_LINE]) {
        // The places of the first line, and how far those of each further line are from the one before.
        let (mut places, mut steps): ([usize; N], [usize; N]) = ([0; N], [1; N]);
        for e in 0..N {
            places[e] = self.layout.below(others + e)
                + match (self.layout.is_flat, self.axis) {
                    (true, 0) => others,
                    (true, _) => e,
                    (false, 0) => triangle(others),
                    (false, 1) => triangle(e),
                    (false, _) => triangle(e) + e,
                };
            steps[e] = [1, e + 2, e + 1][self.axis];
        }
        let growth: usize = usize::from(self.axis > 0);
        for line in 0..if self.layout.is_flat { 1 } else { others + 1 } {
            let mut terms: [Both; N] = [[0.0; 2]; N];
            for e in 0..N {
                terms[e] = self.terms[places[e]];
            }
            for least in (1..N).rev() {
                for e in 1..N {
                    if e >= least {
                        let ([p, q], [r, s]): (Both, Both) = (terms[e], terms[e - 1]);
                        terms[e - 1] =
                            [mul_add::<FUSED>(self.centre, p, r), mul_add::<FUSED>(self.centre, q, s)];
                    }
                }
            }
            for e in 0..N {
                self.terms[places[e]] = [terms[e][0] * powers[e], terms[e][1] * powers[e]];
                places[e] += steps[e] + growth * line;
            }
            end_turn();
        }
    }

    #[inline(always)]
    fn by_lines<const FUSED: bool>(mut self, most: usize) {
        let mut powers: [f64; LONGEST_LINE] = [1.0; LONGEST_LINE];
        (0..most).for_each(|e| powers[e + 1] = powers[e] * self.radius);
        for others in 0..self.degree {
            macro_rules! by_length {
                ($($length:literal)*) => {
                    match most.min(self.degree - others) + 1 {
                        $($length => self.lines::<FUSED, $length>(others, &powers),)*
                        _ => unreachable!("a line has from 2 to {LONGEST_LINE} terms"),
                    }
                };
            }
            by_length!(2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
        }
    }
}

impl Kernel for Substitution<'_> {
    type Output = ();

    #[inline(always)]
    fn run<const FUSED: bool>(self) {
        let most: usize = (self.layout.most_degree as usize).min(self.degree);
        if most < LONGEST_LINE {
            return self.by_lines::<FUSED>(most);
        }
        let Self { layout, degree, terms, axis, centre, radius }: Self = self;
        by_runs(
            layout,
            degree,
            axis,
            #[inline(always)]
            |to, from, count| {
                let (before, after): (&mut [Both], &mut [Both]) = terms.split_at_mut(from);
                for (sum, term) in before[to..to + count].iter_mut().zip(&after[..count]) {
                    *sum = [
                        mul_add::<FUSED>(centre, term[0], sum[0]),
                        mul_add::<FUSED>(centre, term[1], sum[1]),
                    ];
                    end_turn();
                }
            },
        );
        let mut powers: [f64; 256] = [1.0; 256];
        (0..degree).for_each(|e| powers[e + 1] = powers[e] * radius);
        for (term, exponents) in terms.iter_mut().zip(&layout.exponents) {
            let power: f64 = powers[usize::from(exponents[axis])];
            *term = [term[0] * power, term[1] * power];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::simd::on_every_path;

    /// The numbers are so short that nothing is rounded.
    #[test]
    fn a_substitution_keeps_the_values() {
        for (most, degree, is_flat) in
            [(3, 2, false), (4, 8, false), (15, 15, false), (17, 17, false), (9, 12, true)]
        {
            let layout = Layout::new(2 * most, most, is_flat);
            let exponents = &layout.exponents[..layout.below(degree + 1)];
            let value = |terms: &[Both], at: [f64; 3]| -> Both {
                let monomial = |e: &[u8; 3]| (0..3).flat_map(|k| vec![at[k]; e[k].into()]).product::<f64>();
                [0, 1].map(|k| terms.iter().zip(exponents).map(|(term, e)| term[k] * monomial(e)).sum())
            };
            let term = |(i, e): (usize, &[u8; 3])| {
                if e.iter().all(|&e| e <= most) { [(i % 7) as f64 - 3.0, (i % 5) as f64] } else { [0.0; 2] }
            };
            let terms: Vec<Both> = exponents.iter().enumerate().map(term).collect();
            for axis in (0..3).filter(|&axis| !is_flat || axis != 1) {
                on_every_path(|| {
                    let (mut moved, mut before, mut after) = (terms.clone(), [2.0; 3], [2.0; 3]);
                    substitute(&layout, degree, &mut moved, axis, -1.0, 0.5);
                    (before[axis], after[axis]) = (1.0, 4.0);
                    (before[(axis + 1) % 3], after[(axis + 1) % 3]) = (-1.0, -1.0);
                    assert_eq!(value(&moved, after), value(&terms, before));
                });
            }
        }
    }
}
