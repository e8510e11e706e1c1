//! The determinant of a small matrix of polynomials in ball arithmetic, by expansion into minors.

use crate::arith::UNIT_ROUNDOFF;
use crate::arith::float::{Ball, Size};
use crate::arith::simd::{Kernel, LANES, dispatch, end_turn, mul_add};
use smallvec::SmallVec;

type B = Ball<f64>;
type Lanes = [f64; LANES];

/// A coefficient that multiplies a polynomial: with a coefficient b of that, it adds `centre` times b's centre to a
/// sum, and `size` times b's radius and `error` times the size of b's centre to the sum's radius.
#[derive(Clone, Copy)]
pub struct Factor {
    pub centre: f64,
    pub size: f64,
    pub error: f64,
}

impl Factor {
    /// For a sum that starts at zero and takes at most so many products. Each rounding on the way is charged to the
    /// terms at once, so the loop needs no padding.
    #[inline(always)]
    pub fn new(a: &B, products: usize) -> Self {
        let rounding: f64 = a.centre.abs() * (products + 2) as f64 * UNIT_ROUNDOFF;
        Self { centre: a.centre, size: a.size(), error: (a.radius + rounding).padded() }
    }
}

/// A square matrix, whose minors have at most `length` coefficients.
pub struct Matrix {
    size: usize,
    length: usize,
    /// The coefficients of all entries, row by row, and where each entry ends.
    factors: Vec<Factor>,
    ends: SmallVec<[usize; 40]>,
    longest: usize,
}

impl Matrix {
    /// The lengths of the entries of one row must add up to at most 4 `length`.
    pub fn new<E: AsRef<[B]>>(size: usize, length: usize, entry: impl Fn(usize, usize) -> E) -> Self {
        let mut matrix = Self {
            size,
            length,
            factors: Vec::with_capacity(size * size * 8),
            ends: SmallVec::new(),
            longest: 0,
        };
        matrix.ends.push(0);
        for (i, j) in (0..size).flat_map(|i| (0..size).map(move |j| (i, j))) {
            let entry: E = entry(i, j);
            matrix.longest = matrix.longest.max(entry.as_ref().len());
            matrix.factors.extend(entry.as_ref().iter().map(|a| Factor::new(a, 4 * length)));
            matrix.ends.push(matrix.factors.len());
        }
        matrix
    }

    /// It has no coefficient if each of its terms has an entry without one.
    pub fn determinant<R: FromIterator<B>>(&self) -> R {
        let (centres, radii): (Vec<f64>, Vec<f64>) = dispatch(self);
        centres.into_iter().zip(radii).map(|(centre, radius)| B { centre, radius }).collect()
    }

    #[inline(always)]
    fn entry(&self, i: usize, j: usize) -> &[Factor] {
        &self.factors[self.ends[i * self.size + j]..self.ends[i * self.size + j + 1]]
    }
}

#[inline(always)]
fn lanes(all: &[f64], start: usize) -> Lanes {
    *all[start..].first_chunk().expect("each minor is padded to whole vectors")
}

impl Kernel for &Matrix {
    type Output = (Vec<f64>, Vec<f64>);

    /// Minor k has the first rows and the columns in the set k. Zeros stand before and behind each.
    #[inline(always)]
    fn run<const FUSED: bool>(self) -> Self::Output {
        let (sets, stride): (usize, usize) =
            (1 << self.size, self.longest + self.length.next_multiple_of(LANES));
        let (mut centres, mut radii): (Vec<f64>, Vec<f64>) =
            (vec![0.0; sets * stride], vec![0.0; sets * stride]);
        let mut lengths: SmallVec<[usize; 64]> = SmallVec::from_elem(0, sets);
        (centres[self.longest], lengths[0]) = (1.0, 1);
        let underflow: f64 = B::point(0.0).widened(0.0).radius;
        for set in 1..sets {
            let row: usize = set.count_ones() as usize - 1;
            let has_term = |&j: &usize| -> bool {
                set >> j & 1 == 1 && lengths[set ^ 1 << j] > 0 && !self.entry(row, j).is_empty()
            };
            let columns: SmallVec<[usize; 8]> = (0..self.size).filter(has_term).collect();
            let length: usize = columns
                .iter()
                .map(|&j| self.entry(row, j).len() + lengths[set ^ 1 << j] - 1)
                .max()
                .unwrap_or(0);
            assert!(length <= self.length, "a minor is longer than promised");
            for block in (0..length).step_by(LANES) {
                let (mut centre, mut spread, mut rounding): (Lanes, Lanes, Lanes) = Default::default();
                for &j in &columns {
                    let sign: f64 = if (set >> j).count_ones() % 2 == 1 { 1.0 } else { -1.0 };
                    let start: usize = (set ^ 1 << j) * stride + self.longest + block;
                    for (power, a) in self.entry(row, j).iter().enumerate() {
                        let (b, radius): (Lanes, Lanes) =
                            (lanes(&centres, start - power), lanes(&radii, start - power));
                        for lane in 0..LANES {
                            centre[lane] = mul_add::<FUSED>(sign * a.centre, b[lane], centre[lane]);
                            spread[lane] = mul_add::<FUSED>(a.size, radius[lane], spread[lane]);
                            rounding[lane] = mul_add::<FUSED>(a.error, b[lane].abs(), rounding[lane]);
                        }
                        end_turn();
                    }
                }
                let start: usize = set * stride + self.longest + block;
                let radius: Lanes = std::array::from_fn(|lane| spread[lane] + rounding[lane] + underflow);
                centres[start..start + LANES].copy_from_slice(&centre);
                radii[start..start + LANES].copy_from_slice(&radius);
            }
            lengths[set] = length;
        }
        let start: usize = (sets - 1) * stride + self.longest;
        let whole = |all: &[f64]| -> Vec<f64> { all[start..start + lengths[sets - 1]].to_vec() };
        (whole(&centres), whole(&radii))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::simd::on_every_path;
    use crate::poly::Polynomial;
    use crate::testing::seeds;
    use rug::Rational;

    fn exactly(rows: &[Vec<Polynomial>], columns: &[usize]) -> Polynomial {
        let Some((row, rest)) = rows.split_first() else { return Polynomial::constant(1) };
        (0..columns.len()).fold(Polynomial::constant(0), |sum, k| {
            let term = &row[columns[k]] * &exactly(rest, &[&columns[..k], &columns[k + 1..]].concat());
            if k % 2 == 0 { &sum + &term } else { &sum - &term }
        })
    }

    #[test]
    fn a_determinant_holds_that_of_any_members() {
        for (case, mut random) in seeds(40).enumerate() {
            let (size, radius) = (1 + case % 6, (case % 3) as i64);
            let mut entry =
                |_| (0..random.between(0, 6)).map(|_| random.between(-1 << 40, 1 << 40)).collect();
            let rows: Vec<Vec<Vec<i64>>> = (0..size).map(|_| (0..size).map(&mut entry).collect()).collect();
            let member = |c: &Vec<i64>| {
                Polynomial::from_integers(c.iter().map(|c| if c % 2 == 0 { c + radius } else { c - radius }))
                    .unwrap()
            };
            let members: Vec<Vec<_>> = rows.iter().map(|row| row.iter().map(member).collect()).collect();
            let expected = exactly(&members, &(0..size).collect::<Vec<_>>());
            let ball = |&c: &i64| B { centre: c as f64, radius: radius as f64 };
            on_every_path(|| {
                let found: Vec<B> =
                    Matrix::new(size, 37, |i, j| rows[i][j].iter().map(ball).collect::<Vec<_>>())
                        .determinant();
                assert_eq!(found.len(), expected.coefficients().len());
                for (ball, c) in found.iter().zip(expected.coefficients()) {
                    assert!((Rational::from_f64(ball.centre).unwrap() - c).abs() <= ball.radius);
                    assert!(ball.radius < ball.centre.abs() / 100.0);
                }
            });
        }
    }
}
