//! Boxes and polylines, against a parametrization.

use super::cases::{CUSP, LOOP, TORUS};
use super::*;

/// Points of the loop in the box from -2 to 2, 1/500 apart in z.
fn samples() -> Vec<[f64; 3]> {
    (-760..=760).map(|i| f64::from(i) / 500.0).map(|z| [z * z - 1.0, z * z * z - z, z]).collect()
}

const METHODS: [ContourMethod; 3] =
    [ContourMethod::Subdivision, ContourMethod::Tracking, ContourMethod::Exact];

fn check_boxes<const N: usize>(chains: &[ContourChain<N>], width: &Rational, points: &[[f64; 3]]) {
    check_chains(chains, width);
    let boxes = chains.iter().flat_map(|chain| &chain.boxes);
    let boxes: Vec<_> =
        boxes.map(|sides| sides.each_ref().map(|(low, high)| (low.to_f64(), high.to_f64()))).collect();
    let holds = |sides: &[(f64, f64); N], point: &[f64; 3], margin: f64| {
        (0..N).all(|k| sides[k].0 - margin <= point[k] && point[k] <= sides[k].1 + margin)
    };
    assert!(points.iter().all(|point| boxes.iter().any(|sides| holds(sides, point, 1e-14))));
    assert!(boxes.iter().all(|sides| points.iter().any(|point| holds(sides, point, 0.012))));
}

#[test]
fn chains_cover_the_curve_and_meet_it() {
    let width = q("1/20");
    for method in METHODS {
        let map = by(method, &projection(LOOP), &bounds("-2 2 -2 2")).unwrap();
        let (plane, space) =
            (map.enclose_projection(&width).unwrap(), map.enclose_space_curve(&width, None).unwrap());
        check_boxes(&plane, &width, &samples());
        check_boxes(&space, &width, &samples());
        check_ends(&map, &plane);
        check_ends(&map, &space);
        assert_eq!((plane.len(), space.len()), (3, 3));
    }
}

#[test]
fn the_number_of_boxes_follows_the_length_at_any_scale() {
    let tiny = "-1/1000000000 1/1000000000 -1/1000000000 1/1000000000";
    for (curve, slope, height, sides, width) in [
        ("x^2 + y^2 = 1", 0, "1000", "-2 2 -2 2", "1/4"),
        ("x^2 + y^2 = 1", 1, "100000000000000000000", "-2 2 -2 2", "1/4"),
        ("y = x", 1, "0", "-1 1 -1000000000 1000000000", "1/4"),
        ("y = x/2", 1, "0", tiny, "1/10000000000"),
    ] {
        let text = format!("{curve}\nz = {slope}x + {height}");
        for method in METHODS {
            let map = by(method, &projection(&text), &bounds(sides)).unwrap();
            let chains = map.enclose_space_curve(&q(width), None).unwrap();
            check_chains(&chains, &q(width));
            check_ends(&map, &chains);
            assert!(chains.len() == 1 && chains[0].boxes.len() < 500, "{text}");
            for [x, _, z] in &chains[0].boxes {
                let over = [&x.0, &x.1].map(|x| x.clone() * slope + q(height));
                assert!(z.0 <= over[1] && over[0] <= z.1, "{text}");
            }
        }
    }
}

#[test]
fn a_curve_that_touches_infinity_is_unbounded() {
    let curve = projection("3x^2 y = 1 - 2x - x^2\n(2 + 3y) z + x^2 y");
    let map = by(ContourMethod::Automatic, &curve, &bounds("1/2 2 -1 1")).unwrap();
    assert!(map.enclose_space_curve(&q("1"), None).unwrap_err().to_string().contains("unbounded"));
}

#[test]
fn a_fold_at_infinity_has_no_boxes_in_space() {
    for method in METHODS {
        let map = by(method, &projection("(y - x) z^2 = 1"), &bounds("-2 2 -1 1")).unwrap();
        assert!(map.enclose_space_curve(&q("1/4"), Some(&(q("-5"), q("5")))).unwrap().is_empty());
        match map.enclose_space_curve(&q("1/4"), None) {
            Ok(chains) => assert!(chains.is_empty()),
            Err(error) => assert!(error.to_string().contains("unbounded")),
        }
    }
}

#[test]
fn a_width_that_takes_too_many_boxes_is_refused() {
    let width = Rational::from(1) >> 5000u32;
    for (text, depths) in [("y = 0\nz = 1/2", ["0", "1"]), (LOOP, ["1/3", "3334/10000"]), (CUSP, ["-1", "1"])]
    {
        for method in METHODS {
            let map = by(method, &projection(text), &bounds("-2 2 -2 2")).unwrap();
            assert!(matches!(map.enclose_projection(&width), Err(Error::Limit { .. })));
            let depths = depths.map(q).into();
            assert!(matches!(map.enclose_space_curve(&width, Some(&depths)), Err(Error::Limit { .. })));
        }
    }
}

#[test]
fn boxes_in_space_have_the_stated_variables() {
    let circle = projection("x^2 + z^2 = 1\ny = 2x + 1");
    let points: Vec<_> =
        (0..1600).map(|i| (f64::from(i) / 250.0).sin_cos()).map(|(x, z)| [x, 2.0 * x + 1.0, z]).collect();
    for direction in [["1", "0", "0"], ["1", "-3", "0"], ["2", "1", "-1"], ["0", "0", "1"]] {
        let map =
            by(ContourMethod::Automatic, &circle.along(&direction.map(q)).unwrap(), &bounds("-9 9 -9 9"))
                .unwrap();
        check_boxes(&map.enclose_space_curve(&q("1/4"), None).unwrap(), &q("1/4"), &points);
    }
}

#[test]
fn an_unbounded_curve_is_covered_between_two_depths() {
    let points = (0..25_000).map(|i| (f64::from(i) / 3950.0).sin_cos()).map(|(x, y)| [x, y, 1.0 / x]);
    let (width, depths) = (q("1/4"), (q("-3"), q("5")));
    for method in METHODS {
        let map = by(method, &projection("x^2 + y^2 = 1\nx*z = 1"), &bounds("-2 2 -2 2")).unwrap();
        assert!(map.enclose_space_curve(&width, None).unwrap_err().to_string().contains("unbounded"));
        let chains = map.enclose_space_curve(&width, Some(&depths)).unwrap();
        check_boxes(
            &chains,
            &width,
            &points.clone().filter(|point| (-3.0..5.0).contains(&point[2])).collect::<Vec<_>>(),
        );
        assert!(map.enclose_space_curve(&width, Some(&(q("1"), q("1")))).is_err());
    }
}

#[test]
fn singular_space_curves_are_covered() {
    let along =
        |curve: fn(f64) -> [f64; 3]| (-500..=500).map(|i| curve(f64::from(i) / 500.0)).collect::<Vec<_>>();
    let viviani = |t: f64| [1.0 + (6.3 * t).cos(), (6.3 * t).sin(), 2.0 * (3.15 * t).sin()];
    for (text, sides, points) in [
        ("x^2 + y^2 + z^2 = 4\n(x - 1)^2 + y^2 = 1", "-3 3 -3 3", along(viviani)),
        ("x^2 + y^2 = (z - 1)^2", "-1 1 -1 1", vec![[0.0, 0.0, 1.0]]),
        ("x*z = y", "-1 1 -1 1", along(|t| [0.0, 0.0, 2.5 * t])),
        // A line, and a point alone above it.
        (
            "z(x^2 + (z - 1)^2) = 0\ny = 0",
            "-1 1 -1 1",
            [along(|t| [t, 0.0, 0.0]), vec![[0.0, 0.0, 1.0]]].concat(),
        ),
        ("x^2 + y^2 + z^2 = 1", "1 2 -1 1", vec![[1.0, 0.0, 0.0]]),
    ] {
        for method in [ContourMethod::Automatic, ContourMethod::Exact] {
            println!("{text}");
            let map = by(method, &projection(text), &bounds(sides)).unwrap();
            let chains = map.enclose_space_curve(&q("1/4"), Some(&(q("-5/2"), q("5/2")))).unwrap();
            check_boxes(&chains, &q("1/4"), &points);
            check_boxes(&map.enclose_projection(&q("1/4")).unwrap(), &q("1/4"), &points);
        }
    }
}

#[test]
fn critical_points_are_enclosed() {
    let width = Rational::from(1) >> 100u32;
    for (text, places) in [(TORUS, &[-3, -1, 1, 3][..]), (LOOP, &[-1]), ("z^3 + x*z + y", &[])] {
        let map = by(ContourMethod::Automatic, &projection(text), &bounds("-4 4 -4 4")).unwrap();
        let boxes = map.enclose_critical_points(&width).unwrap();
        assert_eq!(boxes.len(), places.len());
        for ((low, high), x) in
            boxes.into_iter().zip(places).flat_map(|(sides, &x)| sides.into_iter().zip([x, 0]))
        {
            assert!(low <= x && x <= high && high - low <= width);
        }
    }
}

#[test]
fn polylines_follow_their_edges_with_the_faces_on_the_right_sides() {
    for method in METHODS {
        let map = by(method, &projection(LOOP), &bounds("-2 2 -2 2")).unwrap();
        let lines: Vec<_> = (0..map.edges().len())
            .filter(|&i| map.edges()[i].is_on_curve)
            .map(|i| map.polyline(i, 0.01).unwrap())
            .collect();
        let between = |a: [f64; 2], b: [f64; 2]| {
            let steps = ((b[0] - a[0]).hypot(b[1] - a[1]) * 100.0).ceil().max(1.0);
            (0..steps as u32).map(move |i| [0, 1].map(|k| a[k] + (b[k] - a[k]) * f64::from(i) / steps))
        };
        let drawn: Vec<_> = lines
            .iter()
            .flat_map(|line| line.windows(2))
            .flat_map(|pair| between(pair[0], pair[1]))
            .collect();
        let is_near = |a: &[f64; 2], b: &[f64; 3]| (0..2).all(|k| (a[k] - b[k]).abs() < 0.05);
        let samples = samples();
        assert!(samples.iter().all(|b| drawn.iter().any(|a| is_near(a, b))));
        assert!(drawn.iter().all(|a| samples.iter().any(|b| is_near(a, b))));

        // An outer boundary runs counterclockwise, a hole clockwise, and the faces fill the box.
        let map = by(method, &projection(TORUS), &bounds("-4 4 -4 4")).unwrap();
        let swept: Vec<f64> = (0..map.edges().len())
            .map(|i| {
                map.polyline(i, 0.05)
                    .unwrap()
                    .windows(2)
                    .map(|p| (p[0][0] * p[1][1] - p[0][1] * p[1][0]) / 2.0)
                    .sum()
            })
            .collect();
        let mut total = 0.0;
        for (i, cycle) in map.faces().iter().flat_map(|face| face.boundaries.iter().enumerate()) {
            let area: f64 =
                cycle.iter().map(|&(edge, forward)| if forward { swept[edge] } else { -swept[edge] }).sum();
            assert_eq!(area > 0.0, i == 0);
            total += area;
        }
        assert!((total - 64.0).abs() < 1e-9);
    }
}

#[test]
fn vertices_are_enclosed_to_any_width() {
    let map =
        by(ContourMethod::Subdivision, &projection("z^4 - 6z^2 + x*z + y"), &bounds("-9 9 -5 10")).unwrap();
    let width = Rational::from(1) >> 400u32;
    for point in [["8", "-3"], ["-8", "-3"], ["0", "9"]].map(|point| point.map(q)) {
        let Ok(Location::Vertex(vertex)) = map.locate(&point) else { panic!("{point:?}") };
        for ((low, high), x) in map.enclose_vertex(vertex, &width).unwrap().into_iter().zip(point) {
            assert!(low <= x && x <= high && high - low <= width);
        }
    }
}
