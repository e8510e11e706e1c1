//! Which two of many equations define a space curve in a cell.
//!
//! **Theorem.** Let f = g = 0 be one smooth arc in the cell, and let a further equation h hold at a point of it
//! whose coordinate is a rational number of greater height than any isolated solution of f = g = h = 0 can
//! have. Then h vanishes on the whole arc.
//!
//! *Proof.* The solution is not isolated, so h vanishes on a piece of the complex curve f = g = 0, which is
//! smooth there. It is analytic along the arc. ∎

use super::arc;
use super::cube::Leaf;
use super::equations::Equations;
use super::expand::{Models, Pair};
use super::grid::{Region, width_of};
use super::model::{Layout, Model};
use super::patch::{Patch, Verdict};
use crate::arith::Wide;
use crate::arith::matrix::dot;
use crate::error::Result;
use crate::limits;
use crate::mpoly::Sparse;
use crate::system::{SolveOptions, isolated_height};
use rug::Rational;

pub enum Choice {
    Empty,
    /// The set is that of these two equations in the cell.
    Pair(Pair),
    Unknown,
}

/// How far from parallel the two are, and how nearly linear.
fn merit(f: &Model, g: &Model) -> f64 {
    let (a, b): (&[f64], &[f64]) = (&f.coefficients[1..4], &g.coefficients[1..4]);
    (dot(a, a) * dot(b, b) - dot(a, b) * dot(a, b)) / (f.norm() * g.norm()).powi(2).max(f64::MIN_POSITIVE)
}

pub fn choose(curve: &Equations, patch: &Patch, models: &Models) -> Result<Choice> {
    let layout: &Layout = &patch.expander.layout;
    let pairs = (0..models.len()).flat_map(|j| (0..j).map(move |i| [i, j]));
    let merit_of = |&[i, j]: &Pair| -> f64 { merit(&models[i], &models[j]) };
    let pair: Pair = pairs.max_by(|a, b| merit_of(a).total_cmp(&merit_of(b))).unwrap_or([0, 1]);
    let two: [Model; 2] = [models[pair[0]].clone(), models[pair[1]].reduced_by(&models[pair[0]])];
    let has_sign = |h: &Model| -> bool { h.outline(layout).sign().is_some() };
    if models.iter().any(|h| has_sign(h) || has_sign(&h.reduced_by(&two[0]).reduced_by(&two[1]))) {
        return Ok(Choice::Empty);
    }
    Ok(match arc::examine(&Patch { pair: Some(pair), tolerance: f64::INFINITY, ..*patch }, &two) {
        Verdict::Empty => Choice::Empty,
        Verdict::Arc(leaf, _) if all_vanish(curve, pair, &(patch.region)(), &leaf)? => Choice::Pair(pair),
        _ => Choice::Unknown,
    })
}

/// Whether all equations vanish on the arc of the `pair`.
fn all_vanish(curve: &Equations, pair: Pair, region: &Region, leaf: &Leaf) -> Result<bool> {
    let ends: [[u32; 3]; 2] = [leaf.end(0), leaf.end(1)];
    let axis: usize = (0..3).max_by_key(|&k| ends[0][k].abs_diff(ends[1][k])).unwrap_or(0);
    let width: Rational = width_of(&region[axis]);
    let height = |h: &Sparse| -> f64 {
        let square: Vec<Sparse> =
            vec![curve.polynomials[pair[0]].clone(), curve.polynomials[pair[1]].clone(), h.clone()];
        isolated_height(square, &curve.radicands)
    };
    let others = curve.polynomials.iter().enumerate().filter(|(k, _)| !pair.contains(k));
    let bits: i64 = (others.map(|other| 1.001 * height(other.1)).fold(0.0, f64::max) as i64)
        .max(40 - Wide::from_rational(&width).exponent());
    limits::check_precision(bits)?;
    let middle: Rational =
        ((width * (u64::from(ends[0][axis]) + u64::from(ends[1][axis]))) >> 32u32) + &region[axis].0;
    let level: Rational = (((middle << bits as u32).floor() << 1u32) + 1u32) >> (bits as u32 + 1);
    let mut equations: Vec<Sparse> = curve.polynomials.clone();
    equations.push(curve.offset(axis, &level));
    let options = SolveOptions { bounds: Some(region.to_vec()), ..SolveOptions::default() };
    Ok(curve.solve(equations, &options)?.is_some_and(|found| !found.solutions.is_empty()))
}
