//! Following the curve through smaller and smaller leaves, for a polyline.

use super::atlas::{Atlas, Leg};
use super::leaf::Leaf;
use super::tree::Tree;
use crate::arith::Wide;
use crate::error::Result;
use crate::space::contour::Sides;
use crate::space::contour::chain::check_count;
use crate::space::track::{Implicit, Span, Step, Strand};
use rug::Rational;

fn is_wider(side: &Span, width: &Rational) -> bool {
    Rational::from(&side.radius << 1u32) > *width
}

impl Atlas {
    /// Boxes of at most these widths around points along an edge. Between two of them, the edge is within
    /// twice the widths of their chord.
    pub fn knots(&self, edge: usize, widths: &[Rational; 2]) -> Result<Vec<Sides<2>>> {
        let mut knots: Vec<Sides<2>> = Vec::new();
        for &(leg, is_forward) in &self.legs[edge] {
            let start: usize = knots.len();
            match leg {
                Leg::Arc(slot) => {
                    let (leaf, port): (&Leaf, usize) = self.tree.port(slot).expect("the slot is a port's");
                    self.follow(leaf, port, widths, &mut knots)?;
                    if let Some(partner) = leaf.partner(port) {
                        knots.push(self.narrow(leaf, Some(partner), widths)?);
                    }
                }
                Leg::Link(link) => self.follow_link(link, widths, &mut knots)?,
            }
            if !is_forward {
                knots[start..].reverse();
            }
            // The point between two arcs is there twice.
            if start > 0 && start < knots.len() {
                knots.remove(start);
            }
        }
        Ok(knots)
    }

    /// Adds knots at the ends of steps whose parallelotopes are thin.
    fn follow_link(&self, link: usize, widths: &[Rational; 2], knots: &mut Vec<Sides<2>>) -> Result<()> {
        let mut last: Option<Sides<2>> = None;
        self.links[link].path.split_until(&self.scene.curve, |step: &Step| {
            let [left, right]: [Sides<2>; 2] = [false, true].map(|is_upper| {
                let [x, y, _]: Sides<3> = step.end(is_upper).sides();
                [x, y]
            });
            let is_thin: bool =
                [&left, &right].iter().all(|[_, (low, high)]| Rational::from(high - low) <= widths[1]);
            if is_thin {
                knots.push(left);
                last = Some(right);
            }
            check_count(knots.len()).map(|()| [!is_thin, false, false])
        })?;
        knots.extend(last);
        Ok(())
    }

    /// Adds a knot at a port, and those on the arc from it into its leaf.
    fn follow(
        &self,
        leaf: &Leaf,
        port: usize,
        widths: &[Rational; 2],
        knots: &mut Vec<Sides<2>>,
    ) -> Result<()> {
        let strand: &Strand = &leaf.strands[leaf.ports[port].strand];
        let axes: [bool; 2] = [0, 1].map(|k| is_wider(&leaf.rectangle[k], &widths[k]));
        let units: [f64; 2] = [0, 1].map(|k| {
            (Wide::from_rational(&leaf.rectangle[k].radius) / Wide::from_rational(&widths[k]))
                .to_normal_f64()
                .unwrap_or(f64::MIN_POSITIVE)
        });
        if axes == [false; 2] || strand.is_straight() && strand.strip.breadth(units) <= 1.0 {
            knots.push(self.narrow(leaf, Some(port), widths)?);
            return check_count(knots.len());
        }
        let parts: Tree = self.scene.refine(leaf, axes)?;
        let start: usize = parts.outer_ports().nth(port).expect("the parts of a leaf have its ports");
        parts
            .walk(start)
            .filter_map(|slot| parts.port(slot))
            .try_for_each(|(leaf, port)| self.follow(leaf, port, widths, knots))
    }
}
