//! Leaves with a special point on a side of the box: a contact, a corner, a node or a cusp.
//!
//! No subdivision can show that such a point lies exactly on the side. But over the side, P and Q are two
//! plane curves, of no higher degree, whose common points are found exactly.

use super::leaf::{Leaf, Port, Shape, sort};
use crate::algebraic::Algebraic;
use crate::arith::{Interval, Wide};
use crate::error::Result;
use crate::mpoly::{MultiPolynomial, Sparse};
use crate::plane::curve::{PlaneCurve, PlanePoint};
use crate::space::contour::map::VertexKind;
use crate::space::contour::statement::on_side;
use crate::space::track::{Chart, Crossing, Curve, Rectangle, Side, Slab, Span, Strand};
use rug::Rational;
use std::cmp::Ordering;
use std::sync::OnceLock;

/// The space curve over the line of one side, in one chart. Its points have the coordinate along the side,
/// and then z.
#[derive(Debug)]
struct Wall {
    points: Vec<PlanePoint>,
    /// The derivative of Q along z.
    slope: MultiPolynomial,
}

/// The walls that were needed so far. `None` is one that holds a whole curve.
#[derive(Debug, Default)]
pub struct Border([[OnceLock<Option<Wall>>; 2]; 4]);

/// The one point of a strand on the sides of the box.
struct Contact<'w> {
    wall: &'w Wall,
    point: &'w PlanePoint,
    crossing: Crossing,
}

impl Wall {
    fn new(curve: &Curve, whole: &Rectangle, side: Side, chart: Chart) -> Result<Option<Self>> {
        let [p, q]: [Result<Sparse>; 2] = curve.equations(chart).map(|p| on_side(&p, whole, side));
        let (p, q): (Sparse, Sparse) = (p?, q?);
        let common: Sparse = p.gcd(&q)?;
        if common.is_zero() || !common.is_constant() {
            return Ok(None);
        }
        let public = |p: Sparse| MultiPolynomial::new(p, 1.into());
        let mut wall = Self { points: Vec::new(), slope: public(q.derivative(1)) };
        if !p.is_constant() && !q.is_constant() {
            let points = PlaneCurve::new(&public(p))?.intersections(&PlaneCurve::new(&public(q))?)?;
            wall.points = points.into_iter().map(|(point, _)| point).collect();
        }
        Ok(Some(wall))
    }
}

/// The order of a coordinate of a point against both ends of a span.
fn against(point: &PlanePoint, coordinate: usize, span: &Span) -> Result<[Ordering; 2]> {
    let order = |end: Rational| -> Result<Ordering> {
        let end: Algebraic = end.into();
        point.compare_coordinate(&PlanePoint::new(&end, &end), coordinate)
    };
    Ok([order(span.low())?, order(span.high())?])
}

fn local(point: &PlanePoint, coordinate: usize, span: &Span) -> Result<Interval> {
    let (low, high): (Rational, Rational) =
        point.approximate_absolute(coordinate, 44 - Wide::from_rational(&span.radius).exponent())?;
    Ok(Interval { low: span.local(&low).low, high: span.local(&high).high })
}

impl Border {
    fn wall(&self, curve: &Curve, whole: &Rectangle, side: Side, chart: Chart) -> Result<Option<&Wall>> {
        let slot: &OnceLock<Option<Wall>> = &self.0[side.0][chart as usize];
        if slot.get().is_none() {
            let wall: Option<Wall> = Wall::new(curve, whole, side, chart)?;
            slot.get_or_init(|| wall);
        }
        Ok(slot.get().and_then(Option::as_ref))
    }

    /// All points of a slab over the outer sides of its rectangle. `None` if there may be infinitely many.
    fn contacts(
        &self,
        curve: &Curve,
        whole: &Rectangle,
        rectangle: &Rectangle,
        is_outer: [bool; 4],
        slab: &Slab,
    ) -> Result<Option<Vec<Contact<'_>>>> {
        let mut contacts: Vec<Contact> = Vec::new();
        for side in Side::ALL.into_iter().filter(|side| is_outer[side.0]) {
            let Some(wall) = self.wall(curve, whole, side, slab.chart)? else { return Ok(None) };
            for point in &wall.points {
                let span: &Span = &rectangle[side.along()];
                let [low, high]: [Ordering; 2] = against(point, 0, span)?;
                let [start, end]: [Ordering; 2] = if side.way() > 0.0 { [low, high] } else { [high, low] };
                // A corner of the box is found again on the next side.
                if low.is_lt() || high.is_gt() || end.is_eq() && is_outer[(side.0 + 1) % 4] {
                    continue;
                }
                if against(point, 1, &slab.z)? == [Ordering::Greater, Ordering::Less] {
                    let mut at: [Interval; 3] = [Interval::point(side.end()); 3];
                    at[side.along()] =
                        if start.is_eq() { Interval::point(-side.way()) } else { local(point, 0, span)? };
                    at[2] = local(point, 1, &slab.z)?;
                    if !start.is_eq() && at[side.along()].size() >= 1.0 {
                        return Ok(None);
                    }
                    contacts.push(Contact { wall, point, crossing: Crossing { side, at, rises: None } });
                }
            }
        }
        Ok(Some(contacts))
    }

    /// For regular slabs that do not touch: a leaf in which all of the curve hangs on one point of the box's
    /// sides.
    ///
    /// The arcs of a strand end at that point or at its crossings of the other sides. So one such crossing is
    /// joined to the point. Two are if the point lies between them on an axis over which the strand is a
    /// graph.
    pub fn leaf(
        &self,
        curve: &Curve,
        whole: &Rectangle,
        rectangle: &Rectangle,
        depth: [u32; 2],
        is_outer: [bool; 4],
        slabs: &[Slab],
    ) -> Result<Option<Leaf>> {
        let (mut strands, mut ports, mut hubs): (Vec<Strand>, Vec<Port>, Vec<Contact>) = Default::default();
        for slab in slabs {
            let mut crossings: Vec<Crossing> = Vec::new();
            let mut inner = Side::ALL.into_iter().filter(|side| !is_outer[side.0]);
            let strand: Option<Strand> = inner
                .try_for_each(|side| slab.crossings(curve, side, 0.0, &mut crossings))
                .and_then(|()| Strand::new(curve, slab));
            let Some(strand) = strand else { return Ok(None) };
            let Some(mut contacts) = self.contacts(curve, whole, rectangle, is_outer, slab)? else {
                return Ok(None);
            };
            match (&contacts[..], &crossings[..]) {
                ([], []) => continue,
                ([_], [] | [_]) => {}
                ([hub], [a, b])
                    if (0..3).any(|k| {
                        slab.rows().is_graph_over(k) && is_between(hub.crossing.at[k], a.at[k], b.at[k])
                    }) => {}
                _ => return Ok(None),
            }
            ports.extend(crossings.iter().map(|crossing| Port::new(crossing, strands.len())));
            strands.push(strand);
            hubs.append(&mut contacts);
        }
        let kind: VertexKind = match (&strands[..], &hubs[..]) {
            ([], _) => {
                return Ok(Some(Leaf {
                    rectangle: rectangle.clone(),
                    depth,
                    strands,
                    ports,
                    shape: Shape::Arcs,
                    contact: None,
                }));
            }
            ([strand], _) if !strand.may_have_a_cusp() => VertexKind::Boundary,
            (_, [hub]) if hub.point.sign_of(&hub.wall.slope)?.is_eq() => VertexKind::Cusp,
            ([a, b], [one, other])
                if a.is_transversal_to(b)
                    && one.crossing.side == other.crossing.side
                    && one.point.compare_coordinate(other.point, 0)?.is_eq() =>
            {
                VertexKind::Node
            }
            _ => return Ok(None),
        };
        let hub = Port::new(&hubs[0].crossing, 0);
        ports.push(hub);
        Ok(sort(&mut ports).map(|()| {
            let place: usize =
                ports.iter().position(|port| port.side == hub.side).expect("the hub is a port");
            let shape: Shape = if kind == VertexKind::Boundary && ports.len() == 2 {
                Shape::Arcs
            } else {
                Shape::Fan(kind, place)
            };
            let contact: Option<(usize, PlanePoint)> = Some((place, hubs[0].point.clone()));
            Leaf { rectangle: rectangle.clone(), depth, strands, ports, shape, contact }
        }))
    }
}

fn is_between(middle: Interval, a: Interval, b: Interval) -> bool {
    a.high < middle.low && middle.high < b.low || b.high < middle.low && middle.high < a.low
}
