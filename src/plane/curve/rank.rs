//! How many arcs of a strip lie below a point.

use super::analysis::Strip;
use super::bivariate::Bivariate;
use super::fibre::Fibre;
use super::point::{Abscissa, PlanePoint};
use super::values::{Balls, Tier, climb, times};
use crate::arith::float::{Ball, DOUBLE_BITS};
use crate::arith::{Bounds, Sign};
use crate::error::Result;
use crate::roots::complex::Cluster;

/// Past this degree, Sturm's sequence mostly loses all the bits of a double.
const MOST_DEGREE_FOR_STURM: usize = 10;

/// Unless `is_on`, an answer also proves that the point is off the curve.
#[inline]
pub fn rank_in_doubles(body: &Bivariate, strip: &Strip, point: &PlanePoint, is_on: bool) -> Option<usize> {
    rank_by_signs(body, strip, point, is_on).or_else(|| {
        (body.degree() <= MOST_DEGREE_FOR_STURM).then(|| rank_by_sturm(body, strip, point, is_on))?
    })
}

/// The rank of a point in a strip, where two signs in doubles tell it. Going down, the body changes sign at each
/// arc, so they give the parity of the arcs above.
#[inline]
fn rank_by_signs(body: &Bivariate, strip: &Strip, point: &PlanePoint, is_on: bool) -> Option<usize> {
    if strip.arcs == usize::from(is_on) {
        return Some(0);
    }
    if strip.arcs > 3 {
        return None;
    }
    let [x, y]: [Ball<f64>; 2] = point.doubles();
    let balls: [Ball<f64>; 2] = y.value_and_slope_of(&f64::table(body, DOUBLE_BITS).over(&x));
    let [value, slope]: [Option<Sign>; 2] = balls.map(|ball| times(ball.sign(), Some(strip.top)));
    let others: usize = strip.arcs - usize::from(is_on);
    let above: usize = match (if is_on { slope? } else { value? }, others) {
        (Sign::Less, 1 | 2) => 1,
        (Sign::Greater, 1) => 0,
        (Sign::Greater, 2) if body.degree() == 2 && !is_on => {
            if slope?.is_gt() {
                0
            } else {
                2
            }
        }
        _ => return None,
    };
    Some(others - above)
}

/// The same by Sturm's sequence, if doubles show that its degrees fall one by one and tell its signs at the point.
fn rank_by_sturm(body: &Bivariate, strip: &Strip, point: &PlanePoint, is_on: bool) -> Option<usize> {
    let [x, y]: [Ball<f64>; 2] = point.doubles();
    let mut a: Balls<f64> = f64::table(body, DOUBLE_BITS).over(&x);
    let mut b: Balls<f64> = (1..a.len()).map(|j| a[j].times(&Ball::point(j as f64))).collect();
    // Sign changes are counted at the point, where a zero is left out, and far above it.
    let mut last: [Option<Sign>; 2] =
        [if is_on { None } else { Some(y.value_of(&a).sign()?) }, Some(a.last()?.sign()?)];
    let mut changes: [usize; 2] = [0; 2];
    while let Some((leading, lower)) = b.split_last() {
        let signs: [Sign; 2] = [y.value_of(&b).sign()?, leading.sign()?];
        changes = [0, 1].map(|k| changes[k] + usize::from(last[k] == Some(signs[k].reverse())));
        last = signs.map(Some);
        let inverse: Ball<f64> = leading.reciprocal()?;
        for shift in [1, 0] {
            let factor: Ball<f64> = a.pop()?.times(&inverse);
            a[shift..].iter_mut().zip(lower).for_each(|(c, b)| *c = c.minus(&factor.times(b)));
        }
        a.iter_mut().for_each(|c| *c = c.negated());
        std::mem::swap(&mut a, &mut b);
    }
    Some(strip.arcs - usize::from(is_on) - (changes[0] - changes[1]))
}

pub fn rank_by_discs(body: &Bivariate, strip: &Strip, point: &PlanePoint, is_on: bool) -> Result<usize> {
    let x: Abscissa = point.abscissa();
    let mut fibre: Fibre = Fibre::with_degree(body, body.degree(), &x);
    climb(|bits| {
        let Some(roots) = real_clusters(&mut fibre, strip, bits)? else { return Ok(None) };
        let y: Bounds = point.side(1, bits)?;
        let is_clear: bool = roots.iter().filter(|root| root.real.meets(&y)).count() == usize::from(is_on);
        Ok(is_clear.then(|| roots.iter().filter(|root| root.real.high < y.low).count()))
    })
}

/// A cluster for each arc, from the bottom up, if this precision parts them. Their intervals do not meet.
pub fn real_clusters(fibre: &mut Fibre, strip: &Strip, bits: i64) -> Result<Option<Vec<Cluster>>> {
    let mut roots: Vec<Cluster> = fibre.clusters(bits)?.unwrap_or_default();
    roots.retain(|cluster| cluster.is_symmetric && cluster.count == 1);
    roots.sort_by(|a, b| a.real.low.cmp(&b.real.low));
    Ok((roots.len() == strip.arcs).then_some(roots))
}
