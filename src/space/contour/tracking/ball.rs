//! The nodes and cusps, as solutions of the ball system over the enclosure: section 3 of the paper.
//!
//! Two points of the curve above each other, at z = c ± sqrt(r), solve the even and the odd parts in sqrt(r)
//! of P and Q. A cusp is a solution with r = 0. Each pair of steps gives a small box in x, y, c and r
//! (proposition 11). Most hold no solution, as their parallelotopes show, and the solver takes the others.
//! For two steps in different charts, the unknowns are the two heights themselves.

use super::Tracking;
use super::solver::{Bounds, Equations, Special};
use crate::arith::{self, Interval};
use crate::error::Result;
use crate::mpoly::Sparse;
use crate::space::contour::map::VertexKind;
use crate::space::track::{
    Chart, Curve, Enclosure, Rectangle, Sides, Slab, Span, Step, Strand, are_strands, is_inside, meet,
    restricted, sift,
};
use crate::system::{Ball, Root, Square};
use rug::{Integer, Rational};
use std::sync::{Arc, OnceLock};

/// How often the rectangle of a pair is halved to part its parallelotopes, and the steps of sifting for each.
const MOST_SPLITS: u32 = 10;
const MOST_SIFTS: usize = 64;

type Range = (Rational, Rational);

/// The systems, each made when it is first needed.
#[derive(Default)]
struct Systems {
    balls: [OnceLock<Equations>; 2],
    cusps: [OnceLock<Equations>; 2],
    /// With one height in the near chart, and one in the far one.
    across: OnceLock<Equations>,
}

/// The even part of p(x, y, c + s), and the odd one divided by s, in x, y, c and r = s^2.
fn parts(p: &Sparse) -> [Sparse; 2] {
    [0, 1].map(|parity| {
        let terms = p.terms().flat_map(|(e, c)| {
            (parity..=e[2]).step_by(2).map(move |m| {
                ([e[0], e[1], e[2] - m, m / 2][..].into(), Integer::from(Integer::binomial_u(e[2], m)) * c)
            })
        });
        Sparse::from_terms(4, terms)
    })
}

impl Systems {
    fn ball(&self, curve: &Curve, chart: Chart) -> &Equations {
        self.balls[chart as usize]
            .get_or_init(|| Equations::new(curve.equations(chart).iter().flat_map(parts).collect()))
    }

    fn cusp(&self, curve: &Curve, chart: Chart) -> &Equations {
        self.cusps[chart as usize].get_or_init(|| {
            let [p, q]: [Sparse; 2] = curve.equations(chart);
            let slope: Sparse = q.derivative(2);
            Equations::new(vec![p, q, slope])
        })
    }

    fn across(&self, curve: &Curve) -> &Equations {
        self.across.get_or_init(|| {
            let near: [Sparse; 2] = curve.equations(Chart::Near).map(|p| p.resized(4));
            let far: [Sparse; 2] =
                curve.equations(Chart::Far).map(|p| p.map_monomials(4, |e| [e[0], e[1], 0, e[2]][..].into()));
            Equations::new([near, far].concat())
        })
    }
}

/// Whether no two points of these slabs lie above each other, and no tangent is vertical.
fn are_apart<'a>(curve: &'a Curve, rectangle: &Rectangle, slabs: Vec<Slab<'a>>, splits: u32) -> bool {
    let Some(mut slabs) = sift(curve, rectangle, slabs, MOST_SIFTS) else { return false };
    if are_strands(curve, rectangle, &mut slabs) {
        let smooth = |slab: &Slab| Strand::new(curve, slab).filter(|strand| !strand.may_have_a_cusp());
        if let Some(all) = slabs.iter().map(smooth).collect::<Option<Vec<Strand>>>()
            && (0..all.len()).all(|i| all[..i].iter().all(|other| other.strip.avoids(&all[i].strip)))
        {
            return true;
        }
    }
    let axis: usize = splits as usize % 2;
    splits < MOST_SPLITS
        && [-1.0, 0.0].into_iter().all(|low| {
            let (rectangle, slabs): (Rectangle, Vec<Slab>) =
                restricted(rectangle, &slabs, axis, Interval { low, high: low + 1.0 });
            are_apart(curve, &rectangle, slabs, splits + 1)
        })
}

/// The ranges of z of two steps, or one around both if they are close.
fn heights(charts: [Chart; 2], [a, b]: [Range; 2]) -> Vec<(Chart, Range)> {
    let margin: Rational = Rational::from(&a.1 - &a.0) >> 2u32;
    let around: Range = ((&a.0 - &margin).into(), margin + &a.1);
    match charts[1].convert(&b, charts[0]).filter(|b| meet(&around, b)) {
        Some(b) => vec![(charts[0], (a.0.min(b.0), a.1.max(b.1)))],
        None => vec![(charts[0], a), (charts[1], b)],
    }
}

impl Tracking<'_> {
    /// The nodes and cusps over the box. One may be listed several times.
    pub(super) fn singular_points(&self, enclosure: &Enclosure) -> Result<Vec<(Special, VertexKind)>> {
        let systems = Systems::default();
        self.gather(&enclosure.pairs(), |&pair| self.over_pair(&systems, pair))
    }

    fn over_pair(&self, systems: &Systems, pair: [&Step; 2]) -> Result<Vec<(Special, VertexKind)>> {
        let (curve, whole): (&Curve, Sides<2>) =
            (&self.scene.curve, self.scene.whole.each_ref().map(Span::ends));
        let [a, b]: [Sides<3>; 2] = pair.map(Step::hull);
        let plane: Sides<2> = [0, 1].map(|k| {
            ((&a[k].0).max(&b[k].0).max(&whole[k].0).clone(), (&a[k].1).min(&b[k].1).min(&whole[k].1).clone())
        });
        if plane.iter().any(|(low, high)| low > high) {
            return Ok(Vec::new());
        }
        // A side of no length is given one.
        let rectangle: Rectangle = [0, 1].map(|k| {
            let Span { centre, radius }: Span = Span::between(&plane[k].0, &plane[k].1);
            Span {
                centre,
                radius: radius.max(Rational::from(&a[k].1 - &a[k].0).min((&b[k].1 - &b[k].0).into()) >> 6u32),
            }
        });
        let mut heights: Vec<(Chart, Range)> =
            heights(pair.map(|step| step.chart), [a[2].clone(), b[2].clone()]);
        let slab = |(chart, (low, high)): &(Chart, Range)| {
            Slab::new(curve, &rectangle, *chart, Span::between(low, high))
        };
        if are_apart(curve, &rectangle, heights.iter().map(slab).collect(), 0) {
            return Ok(Vec::new());
        }
        heights.sort_by_key(|(chart, _)| *chart as usize);
        let ((chart, one), (its_chart, other)): (&(Chart, Range), &(Chart, Range)) =
            (&heights[0], &heights[heights.len() - 1]);
        let mut bounds: Bounds = rectangle.iter().map(Span::ends).collect();
        let equations: &Equations = if chart == its_chart {
            let gaps: [Rational; 2] = [(&other.0 - &one.1).into(), (&other.1 - &one.0).into()];
            let [near, far]: [Rational; 2] = gaps.map(|gap| gap.square() >> 2u32);
            bounds
                .push((Rational::from(&one.0 + &other.0) >> 1u32, Rational::from(&one.1 + &other.1) >> 1u32));
            bounds.push(if heights.len() == 1 {
                (Rational::new(), far)
            } else {
                ((&near).min(&far).clone(), near.max(far))
            });
            systems.ball(curve, *chart)
        } else {
            bounds.extend([one.clone(), other.clone()]);
            systems.across(curve)
        };
        let roots: Vec<Root> = equations.solve(&[bounds], self.tracker.depth)?.or_else(|bounds| {
            let cause: &str =
                "two branches of the projection touch, overlap or meet at a cusp, or nearly so,";
            self.fail(cause, &equations.irregular_place(bounds)?)
        })?;
        let mut found: Vec<(Special, VertexKind)> = Vec::new();
        for root in roots {
            let mut point = Special { root, chart: *chart, fixed: None };
            let is_in_box = |point: &Special| is_inside(&point.unknowns(), &whole);
            if self.decide(&mut point, "a singular point lies on a side of the box", is_in_box)? {
                let kind: Option<VertexKind> =
                    if chart == its_chart { self.kind(systems, &mut point)? } else { Some(VertexKind::Node) };
                found.extend(kind.map(|kind| (point, kind)));
            }
        }
        Ok(found)
    }

    /// The paper's algorithm 4. `None` for a solution with r < 0, which comes from two complex points.
    fn kind(&self, systems: &Systems, point: &mut Special) -> Result<Option<VertexKind>> {
        let curve: &Curve = &self.scene.curve;
        // A solution of P = P_z = P_zz = 0 solves the ball system with r = 0. So it is this one if it lies
        // where this one is alone.
        let is_cusp = |point: &Special| -> Option<bool> {
            let ball: Arc<Ball> = point.root.ball();
            let (square, bits): (&Square, i64) = (systems.cusp(curve, point.chart).square()?, ball.bits());
            let cusp: Ball = square.certify(&ball.centre[..3], bits, bits, 4 * bits)?;
            let sides: Vec<arith::Bounds> =
                cusp.sides().chain([arith::Bounds::point(arith::Dyadic::ZERO)]).collect();
            Some(ball.is_alone_in(&sides))
        };
        self.decide(point, "the space curve is tangent to a line of sight", |point| {
            let (low, high): &Range = &point.unknowns()[3];
            if low.cmp0().is_gt() || high.cmp0().is_lt() {
                return Some(low.cmp0().is_gt().then_some(VertexKind::Node));
            }
            (curve.is_contour && is_cusp(point)?).then_some(Some(VertexKind::Cusp))
        })
    }
}
