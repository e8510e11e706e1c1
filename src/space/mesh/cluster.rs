//! A guess at the set in the uncertified cells: a polyline through them, to which the sheets are joined, as in
//! section 2.4 of the SYNAPS paper. Nothing here is proved, and all of it lies in the boxes that are listed.
//!
//! Cells that touch, and are equally many steps from a first one, form a cluster with one vertex, which
//! `polar` puts on the singular curve. Along a curve the clusters are slices of a tube, so the polyline has no loop
//! that the tube lacks.

use super::grid::{Region, Site, width_of};
use super::polar::Polar;
use super::survey::touching;
use super::task::Task;
use super::topology::Classes;
use crate::error::Result;
use rug::Rational;
use std::collections::{BTreeSet, HashMap, VecDeque};

pub struct Clusters {
    /// The cluster of each cell.
    pub of_cell: Vec<u32>,
    pub centres: Vec<[Rational; 3]>,
    /// The clusters that touch, the lower number first.
    pub links: BTreeSet<[u32; 2]>,
    /// Each holds a cluster's cells, and the centres of those that it touches.
    pub hulls: Vec<Region>,
}

fn widen(hull: &mut Region, axis: usize, x: &Rational) {
    let (low, high): &mut (Rational, Rational) = &mut hull[axis];
    if x < low {
        low.clone_from(x);
    } else if x > high {
        high.clone_from(x);
    }
}

/// How many steps each cell is from the first one of its component.
fn steps(neighbours: &[Vec<u32>]) -> Vec<Option<u32>> {
    let mut steps: Vec<Option<u32>> = vec![None; neighbours.len()];
    for first in 0..neighbours.len() {
        let mut queue: VecDeque<(usize, u32)> = [(first, 0)].into();
        while let Some((cell, count)) = queue.pop_front() {
            if steps[cell].is_none() {
                steps[cell] = Some(count);
                queue.extend(neighbours[cell].iter().map(|&next| (next as usize, count + 1)));
            }
        }
    }
    steps
}

/// Moves each centre to the singular curve within its hull, unless that is right beside the centre of a neighbour.
fn move_onto_curve(
    polar: &Polar,
    hulls: &[Region],
    links: &BTreeSet<[u32; 2]>,
    centres: &mut [[Rational; 3]],
) {
    for (own, hull) in hulls.iter().enumerate().rev() {
        let Some(point) = polar.point_in(hull) else { continue };
        let is_beside = |&[_, other]: &[u32; 2]| -> bool {
            let gap = |k: usize| -> Rational { (point[k].clone() - &centres[other as usize][k]).abs() };
            (0..3).all(|k| gap(k) << 6u32 <= width_of(&hull[k]))
        };
        if !links.range([own as u32, 0]..=[own as u32, u32::MAX]).any(is_beside) {
            centres[own] = point;
        }
    }
}

impl Clusters {
    pub fn new(task: &Task, sites: &BTreeSet<Site>) -> Result<Self> {
        let numbers: HashMap<&Site, u32> = sites.iter().zip(0..).collect();
        let around = |site: &Site| -> Vec<u32> {
            touching(site).filter_map(|other| numbers.get(&other).copied()).collect()
        };
        let neighbours: Vec<Vec<u32>> = sites.iter().map(around).collect();
        let pairs = || {
            neighbours
                .iter()
                .zip(0..)
                .flat_map(|(others, cell)| others.iter().map(move |&other| [cell, other]))
        };
        let (steps, mut classes) = (steps(&neighbours), Classes::new(sites.len()));
        pairs().filter(|&[a, b]| steps[a as usize] == steps[b as usize]).for_each(|pair| classes.join(pair));
        let of_cell: Vec<u32> = classes.numbers();

        let mut hulls: Vec<Region> = Vec::new();
        for (site, &cluster) in sites.iter().zip(&of_cell) {
            let cell: Region = task.grid.region(site);
            match hulls.get_mut(cluster as usize) {
                Some(hull) => {
                    (0..3).for_each(|k| [&cell[k].0, &cell[k].1].into_iter().for_each(|x| widen(hull, k, x)))
                }
                None => hulls.push(cell),
            }
        }
        let middle = |side: &(Rational, Rational)| -> Rational { (width_of(side) >> 1u32) + &side.0 };
        let mut centres: Vec<[Rational; 3]> = hulls.iter().map(|hull| hull.each_ref().map(middle)).collect();
        let links: BTreeSet<[u32; 2]> =
            pairs().map(|pair| pair.map(|cell| of_cell[cell as usize])).filter(|[a, b]| a < b).collect();
        if !sites.is_empty() {
            move_onto_curve(&Polar::new(task)?, &hulls, &links, &mut centres);
        }
        for (own, other) in links.iter().flat_map(|&[a, b]| [(a, b), (b, a)]) {
            (0..3).for_each(|axis| widen(&mut hulls[own as usize], axis, &centres[other as usize][axis]));
        }
        Ok(Self { of_cell, centres, links, hulls })
    }
}

/// `hull` in equal parts whose sides are at most `size`.
pub fn tiles(hull: &[(Rational, Rational)], size: &Rational) -> Vec<Vec<(Rational, Rational)>> {
    hull.iter().fold(vec![Vec::new()], |tiles, side| {
        let count: u32 = (width_of(side) / size).ceil().numer().to_u32_wrapping().max(1);
        let end = |k: u32| -> Rational { width_of(side) * Rational::from((k, count)) + &side.0 };
        let parts = tiles
            .iter()
            .flat_map(|tile| (0..count).map(move |k| [&tile[..], &[(end(k), end(k + 1))]].concat()));
        parts.collect()
    })
}
