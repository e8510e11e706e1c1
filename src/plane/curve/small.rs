//! Two curves of low degree, in doubles alone.
//!
//! Bézout's determinant, in ball arithmetic, is a multiple of the resultant. If Descartes' rule shows that its real
//! roots are simple, there is at most one real common point for each. The rest only proposes points, and Newton's
//! test proves as many distinct ones. Whatever goes wrong on the way, the answer is `None`.

use super::bivariate::Bivariate;
use super::minors::{Factor, Matrix};
use super::narrow::step;
use super::point::PlanePoint;
use super::values::{Table, Tier};
use crate::arith::float::{Ball, DOUBLE_BITS};
use crate::arith::{UNIT_ROUNDOFF, exponent_of, power_of_two, sign_changes};
use rug::Integer;
use smallvec::SmallVec;

/// The highest total degree.
pub const MOST_DEGREE: usize = 6;
/// Where an interval is split: off its middle, since round numbers are so often roots.
const CUT: f64 = 0.484_375;
const DEEPEST: usize = 40;

type B = Ball<f64>;
/// A polynomial in x. Its last coefficient may be zero.
type Row<const N: usize> = SmallVec<[B; N]>;
type Rows<const N: usize> = SmallVec<[Row<N>; 3]>;
type Points = SmallVec<[PlanePoint; 4]>;

/// The real common points in ascending order. They are all regular, and the two have no common factor with y.
pub fn common_points(f: &Bivariate, g: &Bivariate) -> Option<Points> {
    match f.total_degree().max(g.total_degree()) {
        ..=2 => solve::<5>(f, g),
        3 | 4 => solve::<17>(f, g),
        5..=MOST_DEGREE => solve::<37>(f, g),
        _ => None,
    }
}

fn solve<const N: usize>(f: &Bivariate, g: &Bivariate) -> Option<Points> {
    let tables: [&Table<f64>; 2] = [&f64::table(f, DOUBLE_BITS), &f64::table(g, DOUBLE_BITS)];
    let mut pair: [Rows<N>; 2] = tables.map(|table| table.rows().map(Row::from_slice).collect());
    if let Some(j) = parallel_at_infinity(f, g) {
        lower_degree(&mut pair, j, f.total_degree());
    }
    let attempt = |pair: &[Rows<N>; 2], resultant: &[B], origin: [f64; 2]| -> Option<Points> {
        let mut points: Points = Points::new();
        for x in simple_roots::<N>(resultant)? {
            let sides: [(f64, f64); 2] = certify(tables, [origin[0] + x, origin[1] + height(pair, x)])?;
            if points.last().is_some_and(|last| last.enclosure()[0].1 >= sides[0].0) {
                return None;
            }
            points.push(PlanePoint::crossing(f, g, sides));
        }
        Some(points)
    };
    let resultant: Row<N> = bezout_determinant(&pair)?;
    attempt(&pair, &resultant, [0.0; 2]).or_else(|| {
        // Small curves far from the origin lose less if it is moved to the mean of the roots.
        let mean = |p: &[B]| -> Option<f64> {
            let [.., next, last] = p else { return None };
            Some(-next.centre / (last.centre * (p.len() - 1) as f64)).filter(|mean| mean.is_finite())
        };
        let x: f64 = mean(&resultant)?;
        let y: f64 = mean(&tables[0].over(&B::point(x))).unwrap_or(0.0);
        pair.iter_mut().for_each(|rows| translate(rows, [x, y]));
        attempt(&pair, &bezout_determinant(&pair)?, [x, y])
    })
}

/// If the terms of highest degree are proportional, as for two circles, the power of y in one that is not zero.
fn parallel_at_infinity(f: &Bivariate, g: &Bivariate) -> Option<usize> {
    static ZERO: Integer = Integer::new();
    let degree: usize = f.total_degree();
    let top = |j: usize| -> [&Integer; 2] {
        [f, g].map(|p| p.rows().get(j).and_then(|row| row.coefficients().get(degree - j)).unwrap_or(&ZERO))
    };
    let pivot: usize = (0..=degree).find(|&j| top(j)[0].cmp0().is_ne())?;
    let [a, b]: [&Integer; 2] = top(pivot);
    let is_proportional = |[c, d]: [&Integer; 2]| -> bool {
        let low_word =
            |m: &Integer, n: &Integer| -> u64 { m.to_u64_wrapping().wrapping_mul(n.to_u64_wrapping()) };
        low_word(a, d) == low_word(b, c)
            && ((a == b && c == d) || Integer::from(a * d) == Integer::from(b * c))
    };
    (degree > 1 && g.total_degree() == degree && (0..=degree).map(top).all(is_proportional)).then_some(pivot)
}

/// Replaces the second by the combination of the two in which the terms of this degree cancel.
fn lower_degree<const N: usize>([f, g]: &mut [Rows<N>; 2], pivot: usize, degree: usize) {
    let (a, b): (B, B) = (f[pivot][degree - pivot], g[pivot][degree - pivot]);
    g.resize(degree, Row::new());
    for (j, row) in g.iter_mut().enumerate() {
        let mut combined: Row<N> = Row::new();
        add_product(&mut combined, &[a], row);
        add_product(&mut combined, &[b.negated()], f.get(j).map_or(&[], |row| row));
        combined.truncate(degree - j);
        *row = combined;
    }
}

fn translate<const N: usize>(rows: &mut Rows<N>, [x, y]: [f64; 2]) {
    rows.iter_mut().for_each(|row| B::point(x).shift(row));
    for done in 1..rows.len() {
        for j in (done..rows.len()).rev() {
            let (lower, upper): (&mut [Row<N>], &mut [Row<N>]) = rows.split_at_mut(j);
            let length: usize = lower[j - 1].len().max(upper[0].len());
            lower[j - 1].resize(length, B::zero());
            lower[j - 1]
                .iter_mut()
                .zip(&upper[0])
                .for_each(|(c, above)| *c = above.times(&B::point(y)).plus(c));
        }
    }
}

/// A coefficient of a `sum` takes at most 4 N products in all, and starts at zero.
#[inline]
fn add_product<const N: usize>(sum: &mut Row<N>, a: &[B], b: &[B]) {
    if a.is_empty() || b.is_empty() {
        return;
    }
    if sum.len() < a.len() + b.len() - 1 {
        sum.resize(a.len() + b.len() - 1, B::zero().widened(0.0));
    }
    for (i, a) in a.iter().enumerate() {
        let Factor { centre, size, error }: Factor = Factor::new(a, 4 * N);
        for (c, b) in sum[i..].iter_mut().zip(b) {
            c.centre += centre * b.centre;
            c.radius += size * b.radius + error * b.centre.abs();
        }
    }
}

fn negated<const N: usize>(row: &[B]) -> Row<N> {
    row.iter().map(B::negated).collect()
}

/// The resultant, up to its sign and a power of a leading coefficient.
fn bezout_determinant<const N: usize>(pair: &[Rows<N>; 2]) -> Option<Row<N>> {
    let size: usize = Some(pair[0].len().max(pair[1].len()) - 1).filter(|&size| size > 0)?;
    let row = |side: usize, j: usize| -> &[B] { pair[side].get(j).map_or(&[], |row| row) };
    // The coefficient of s^i t^j in (f(s) g(t) - f(t) g(s)) / (s - t).
    let entry = |i: usize, j: usize| -> Row<N> {
        let mut sum: Row<N> = Row::new();
        for low in 0..=i.min(j) {
            add_product(&mut sum, row(0, i + j + 1 - low), row(1, low));
            add_product(&mut sum, &negated::<N>(row(0, low)), row(1, i + j + 1 - low));
        }
        sum
    };
    let determinant: Row<N> = match size {
        1 => entry(0, 0),
        2 => {
            let (mut sum, corner): (Row<N>, Row<N>) = (Row::new(), entry(0, 1));
            add_product(&mut sum, &entry(1, 1), &entry(0, 0));
            add_product(&mut sum, &negated::<N>(&corner), &corner);
            sum
        }
        _ => Matrix::new(size, N, entry).determinant(),
    };
    Some(determinant).filter(|determinant| !determinant.is_empty())
}

/// A guess at each real root in ascending order, if they are all simple.
fn simple_roots<const N: usize>(p: &[B]) -> Option<SmallVec<[f64; N]>> {
    let degree: usize = p.len() - 1;
    p[degree].sign().filter(|_| p.iter().all(|c| c.size().is_finite()))?;
    let mut roots: SmallVec<[f64; N]> = SmallVec::new();
    if degree == 0 {
        return Some(roots);
    }
    let exponent: i64 = (exponent_of(p[0].size()) - exponent_of(p[degree].centre)) / degree as i64;
    let scale: f64 = power_of_two(exponent.clamp(-200, 200));
    let (offset, mut moved): (f64, Row<N>) = (scale * (0.5 - CUT) * 1.1, Row::from_slice(p));
    B::point(offset).shift(&mut moved);
    for direction in [-scale, scale] {
        // With x = offset + direction t / (1 - t), these are Bernstein coefficients in t.
        let mut weight: B = B::point(1.0);
        let mut coefficients: Row<N> = moved.clone();
        for (i, c) in coefficients.iter_mut().enumerate().skip(1) {
            weight = weight.times(&B::rounded(direction * i as f64 / (degree + 1 - i) as f64));
            *c = c.times(&weight);
        }
        isolate(coefficients, (0.0, 1.0), 0, &mut |t| roots.push(offset + direction * t / (1.0 - t)))?;
    }
    roots.sort_unstable_by(f64::total_cmp);
    Some(roots)
}

/// Gives `sink` a guess at each root between the ends, on which p has these Bernstein coefficients.
fn isolate<const N: usize>(
    mut p: Row<N>,
    ends: (f64, f64),
    depth: usize,
    sink: &mut impl FnMut(f64),
) -> Option<()> {
    p.first()?.sign().and(p.last()?.sign())?;
    if p.iter().all(|c| c.sign().is_some()) {
        match sign_changes(p.iter().filter_map(B::sign)) {
            0 => return Some(()),
            1 => {
                sink(ends.0 + (ends.1 - ends.0) * only_root::<N>(&p));
                return Some(());
            }
            _ => {}
        }
    }
    if depth == DEEPEST {
        return None;
    }
    // Each round errs by two roundings of a mean of the sizes, so that is added first, and radii take the same means.
    let rounding: f64 = (2 * p.len() + 1) as f64 * UNIT_ROUNDOFF;
    p.iter_mut().for_each(|c| *c = c.widened(c.centre.abs() * rounding));
    let (mut left, right): (Row<N>, &mut [B]) = (p.clone(), &mut p);
    for (done, first) in left.iter_mut().enumerate().skip(1) {
        let mean = |a: f64, b: f64| -> f64 { a * (1.0 - CUT) + b * CUT };
        for i in 0..right.len() - done {
            let (a, b): (B, B) = (right[i], right[i + 1]);
            right[i] = B { centre: mean(a.centre, b.centre), radius: mean(a.radius, b.radius) };
        }
        *first = right[0];
    }
    let cut: f64 = ends.0 + (ends.1 - ends.0) * CUT;
    isolate(left, (ends.0, cut), depth + 1, sink)?;
    isolate(p, (cut, ends.1), depth + 1, sink)
}

/// A guess at the root in (0, 1), by Newton's method within a bracket.
fn only_root<const N: usize>(p: &[B]) -> f64 {
    let degree: usize = p.len() - 1;
    let (mut low, mut high): (f64, f64) = (0.0, 1.0);
    let mut t: f64 = p[0].centre / (p[0].centre - p[degree].centre);
    let next_binomial = |binomial: &mut f64, i: usize| -> Option<f64> {
        Some(std::mem::replace(binomial, *binomial * ((degree - 1 - i) as f64 / (i + 1) as f64)))
    };
    let binomials: SmallVec<[f64; N]> = (0..degree).scan(1.0, next_binomial).collect();
    for _ in 0..DOUBLE_BITS {
        // The last two values of de Casteljau's scheme, by Horner's rule.
        let (mut values, mut power): ([f64; 2], f64) = ([0.0; 2], 1.0);
        for (pair, binomial) in p.windows(2).zip(&binomials) {
            values = [0, 1].map(|k| values[k] * (1.0 - t) + pair[k].centre * binomial * power);
            power *= t;
        }
        let value: f64 = values[0] + (values[1] - values[0]) * t;
        *(if (value < 0.0) == (p[0].centre < 0.0) { &mut low } else { &mut high }) = t;
        let next: f64 = t - value / ((values[1] - values[0]) * degree as f64);
        if (next - t).abs() <= power_of_two(-24) * t.min(1.0 - t) {
            return next;
        }
        t = if low < next && next < high { next } else { (low + high) / 2.0 };
    }
    t
}

/// A guess at the common root over x: that of the linear remainder in Euclid's algorithm.
fn height<const N: usize>(pair: &[Rows<N>; 2], x: f64) -> f64 {
    let value = |row: &Row<N>| -> f64 { row.iter().rev().fold(0.0, |value, c| value * x + c.centre) };
    let [mut a, mut b]: [SmallVec<[f64; MOST_DEGREE + 1]>; 2] =
        pair.each_ref().map(|rows| rows.iter().map(value).collect());
    loop {
        if a.len() < b.len() {
            std::mem::swap(&mut a, &mut b);
        }
        match b[..] {
            [constant, slope] => return -constant / slope,
            [] | [_] => return if a.len() == 2 { -a[0] / a[1] } else { f64::NAN },
            [.., leading] => {
                let factor: f64 = a[a.len() - 1] / leading;
                a.iter_mut().rev().zip(b.iter().rev()).for_each(|(a, b)| *a -= factor * b);
                a.pop();
            }
        }
    }
}

/// A box around a common point near `guess`, on which Newton's method contracts.
fn certify(tables: [&Table<f64>; 2], guess: [f64; 2]) -> Option<[(f64, f64); 2]> {
    let mut sides: [B; 2] = guess.map(B::point);
    for _ in 0..6 {
        let (next, is_steady): ([B; 2], bool) = step(tables, &sides)?;
        if is_steady && sides[0].holds(&next[0]) && sides[1].holds(&next[1]) {
            return Some(next.map(|side| side.ends()));
        }
        // The error left after a step of Newton's is about the square of that step.
        let size: f64 = next[0].size() + next[1].size();
        let moved: f64 = (next[0].centre - sides[0].centre).abs() + (next[1].centre - sides[1].centre).abs();
        sides = next.map(|side| B { radius: 8.0 * side.radius + 64.0 * moved * (moved / size), ..side });
    }
    None
}
