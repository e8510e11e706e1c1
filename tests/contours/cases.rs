//! Input whose map is known from how it was built.

use super::*;
use ContourMethod::*;

pub const TORUS: &str = "(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + (0.6y + 0.8z)^2)";
pub const LOOP: &str = "x = z^2 - 1\ny = z^3 - z";
pub const SPHERE: &str = "x^2 + y^2 + z^2 = 1";
pub const CUSP: &str = "z^3 + x*z + y";
pub const SWALLOWTAIL: &str = "z^4 - 2z^2 + x*z + y";

fn at(x: &str, y: &str) -> [Rational; 2] {
    [q(x), q(y)]
}

#[test]
fn both_methods_find_the_known_maps() {
    for (text, sides, expected) in [
        (SPHERE, "-2 2 -2 2", [0, 0, 0, 0, 2]),
        (CUSP, "-1 1 -1 1", [0, 1, 0, 2, 2]),
        (SWALLOWTAIL, "-3 3 -3 3", [1, 2, 0, 2, 3]),
        (TORUS, "-4 4 -4 4", [2, 4, 0, 0, 5]),
        (LOOP, "-2 2 -2 2", [1, 0, 0, 2, 3]),
        ("(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + y^2)", "-4 4 -4 4", [0, 0, 0, 0, 3]),
        ("z = x^2 + y^2", "-1 1 -1 1", [0, 0, 0, 0, 1]),
        ("z", "-1 1 -1 1", [0, 0, 0, 0, 1]),
        ("x = z\ny = 2z", "-3 3 -9 9", [0, 0, 0, 2, 2]),
        // The curve passes z = infinity, or lies there.
        ("x^2 + y^2 = 1\nx*z = 1", "-2 2 -2 2", [0, 0, 0, 0, 2]),
        ("x*z^2 + y*z + 1", "-2 2 -2 2", [0, 0, 0, 2, 2]),
        ("x*z^2 = 1", "-1 1 -1 1", [0, 0, 0, 2, 2]),
        // The box touches the curve from outside and from inside, and its corners lie on it.
        (SPHERE, "-1 1 -1 1", [0, 0, 0, 4, 5]),
        (SPHERE, "1 2 -1 1", [0, 0, 0, 1, 1]),
        (SPHERE, "-3/5 3/5 -4/5 4/5", [0, 0, 0, 0, 1]),
        (SPHERE, "0 1 0 1", [0, 0, 0, 0, 2]),
        ("z^2 = x - y", "-1 1 -1 1", [0, 0, 0, 0, 2]),
        ("z^2 = y - x^3", "-2 2 0 1", [0, 0, 0, 2, 2]),
        // Cusps and nodes on a side and at a corner.
        (CUSP, "-1 0 -1 1", [0, 1, 0, 2, 3]),
        (CUSP, "0 1 -1 1", [0, 1, 0, 0, 1]),
        (CUSP, "-1 1 0 1", [0, 1, 0, 1, 2]),
        (CUSP, "-1 0 0 1", [0, 1, 0, 1, 2]),
        (LOOP, "-2 0 -2 2", [1, 0, 0, 0, 2]),
        (LOOP, "-2 2 0 2", [1, 0, 0, 2, 3]),
        (LOOP, "0 2 0 2", [1, 0, 0, 1, 2]),
        (SWALLOWTAIL, "-3 3 -3 1", [1, 2, 0, 0, 2]),
    ] {
        println!("{text} in {sides}");
        let [cells, exact] =
            [Subdivision, Exact].map(|method| by(method, &projection(text), &bounds(sides)).unwrap());
        assert_eq!((cells.method(), exact.method(), counts(&cells)), (Subdivision, Exact, expected));
        check_same(&cells, &exact);
    }
}

#[test]
fn components_nest_and_sheets_add_up() {
    let spheres = "(x^2 + y^2 + z^2 - 1)(x^2 + y^2 + (z - 4)^2 - 4)((x - 1.5)^2 + y^2 + (z + 4)^2 - 4)\
                   ((x - 2.75)^2 + y^2 + z^2 - 1/16)";
    let [cells, exact] =
        [Automatic, Exact].map(|method| by(method, &projection(spheres), &bounds("-4 4 -4 4")).unwrap());
    assert_eq!((cells.method(), counts(&cells), cells.components()), (Subdivision, [4, 0, 0, 0, 7], 3));
    check_same(&cells, &exact);
    for (x, sheets) in [("-3", 0), ("-3/2", 2), ("-3/4", 4), ("0", 6), ("3/2", 4), ("9/4", 2), ("11/4", 4)] {
        let Ok(Location::Face(face)) = cells.locate(&at(x, "0")) else { panic!("{x}") };
        assert_eq!(cells.faces()[face].sheets, Some(sheets), "{x}");
    }
}

#[test]
fn exact_algebra_takes_what_is_not_generic() {
    for (text, sides, expected) in [
        // A cusp that is no contour's, a swallowtail point, the apex of a cone, and a line of sight.
        ("x = z^2\ny = z^3", "-2 2 -2 2", [0, 1, 0, 2, 2]),
        ("z^4 + x*z + y", "-1 1 -1 1", [0, 0, 1, 2, 2]),
        ("x^2 + y^2 = z^2", "-1 1 -1 1", [0, 0, 1, 0, 1]),
        ("x^2 = y^2 + z^2", "-2 2 -1 1", [1, 0, 0, 4, 4]),
        ("x*z = y", "-1 1 -1 1", [0, 0, 1, 0, 1]),
        // Two sheets meet at infinity, in one point.
        ("(x^2 + y^2) z^2 + 1", "-1 1 -1 1", [0, 0, 1, 0, 1]),
        // Covered twice: a half-line, a circle, and Viviani's curve from two sides.
        ("x = z^2\ny = 0", "-1 1 -1 1", [0, 0, 1, 1, 1]),
        ("x^2 + y^2 = 1\nz^2 = 2", "-2 2 -2 2", [0, 0, 0, 0, 2]),
        ("x^2 + y^2 + z^2 = 4\n(x - 1)^2 + y^2 = 1", "-3 3 -3 3", [0, 0, 0, 0, 2]),
        ("x^2 + y^2 + z^2 = 4\n(x - 1)^2 + z^2 = 1", "-3 3 -3 3", [0, 0, 2, 0, 1]),
        // Outlines that touch, three through one point, and one along a side of the box.
        ("(x^2 + y^2 + z^2 - 1)((x - 2)^2 + y^2 + (z - 5)^2 - 1)", "-4 4 -4 4", [0, 0, 1, 0, 3]),
        ("z^3 = z\ny = x*z", "-2 2 -1 1", [0, 0, 1, 6, 6]),
        ("z^2 = x", "0 1 0 1", [0, 0, 0, 0, 1]),
        // A common zero of the leading coefficients is no part of a space curve.
        ("x*z = 1\nx*z + y = 1 + x", "-2 2 -1 1", [0, 0, 0, 2, 2]),
    ] {
        println!("{text} in {sides}");
        let map = by(Automatic, &projection(text), &bounds(sides)).unwrap();
        assert_eq!((map.method(), counts(&map)), (Exact, expected));
    }
}

#[test]
fn only_real_branches_name_a_vertex() {
    // Each is a plane curve in z = 0, and the same with more branches through its points that are not real.
    for (curve, expected) in [
        ("y - x^2", [0, 0, 0]),
        ("x + 2y - y^2", [0, 0, 0]),
        ("y^2 - x^3", [0, 1, 0]),
        ("(x + 2y)^2 - y^3", [0, 1, 0]),
        ("y^2 - x^2 - x^3", [1, 0, 0]),
        ("y(x + 2y)", [1, 0, 0]),
        ("y^2 - x^5", [0, 0, 1]),
        ("(x + 2y - y^2)^2 - y^5", [0, 0, 1]),
        ("y^3 - x^4", [0, 0, 1]),
        ("(y - x^2)^3 - x^7", [0, 0, 1]),
        ("y^2 - x^4", [0, 0, 1]),
    ] {
        for hidden in ["1", "x^2 + y^2", "y^2 + x^4", "(y - x^2)^2 + x^6"] {
            let text = format!("({curve})({hidden})\nz");
            let map = by(Exact, &projection(&text), &bounds("-1/2 1/2 -1/2 1/2")).unwrap();
            assert_eq!(counts(&map)[..3], expected, "{text}");
        }
    }
    for (text, expected) in [
        // At irrational points.
        ("(y - x^2 + 2)(y^2 + (x^2 - 2)^2)\nz", [0, 0, 0]),
        ("(y^2 - (x^2 - 2)^3)(y^2 + (x^2 - 2)^2)\nz", [0, 2, 0]),
        // A parabola touches another, which is the image of the complex points z = ±i.
        ("(z - 1)(z + 1)(z^2 + 1)\ny = x^2 z^2", [0, 0, 0]),
        // Halves of two branches that touch.
        ("z^4 = x^2\n2y = x^2 + x z^2", [0, 0, 1]),
    ] {
        assert_eq!(
            counts(&by(Exact, &projection(text), &bounds("-2 2 -1 1")).unwrap())[..3],
            expected,
            "{text}"
        );
    }
}

#[test]
fn special_points_on_the_box_need_no_resultant_in_three_variables() {
    // The added terms are small, and vanish to a high order at the origin.
    let surface = projection("z^3 + x*z + y + x^4 (x + y + z/8)^10 / 100000 + z^14 / 10^9");
    for sides in ["-1 0 -1 1", "-1 1 0 1", "-1 0 0 1"] {
        let map = by(Automatic, &surface, &bounds(sides)).unwrap();
        let Ok(Location::Vertex(vertex)) = map.locate(&at("0", "0")) else { panic!("{sides}") };
        assert_eq!((map.method(), map.vertices()[vertex].kind), (Subdivision, VertexKind::Cusp));
    }
}

#[test]
fn features_beyond_doubles_are_found() {
    for (text, sides, expected) in [
        ("z^4 - z^2/10^12 + x*z + y", "-1 1 -1 1", [1, 2, 0, 2, 3]),
        ("z^4 + z^2/10^12 + x*z + y", "-1 1 -1 1", [0, 0, 0, 2, 2]),
        ("(x - 1/3)^2 + (y - 1/7)^2 + (z - 5)^2 = 1e-60", "-1 1 -1 1", [0, 0, 0, 0, 2]),
        (
            "(x - 10^20)^2 + y^2 + (z - 10^30)^2 = 1",
            "99999999999999999998 100000000000000000002 -2 2",
            [0, 0, 0, 0, 2],
        ),
        ("(x^2 + y^2 + z^2 - 1)((x - 2 + 1e-18)^2 + y^2 + (z - 5)^2 - 1)", "-4 4 -4 4", [2, 0, 0, 0, 4]),
        ("(x^2 + y^2 + z^2 - 1)((x - 2 - 1e-18)^2 + y^2 + (z - 5)^2 - 1)", "-4 4 -4 4", [0, 0, 0, 0, 3]),
        (TORUS, "-1000000000000 1000000000000 -4 4", [2, 4, 0, 0, 5]),
    ] {
        assert_eq!(counts(&by(Subdivision, &projection(text), &bounds(sides)).unwrap()), expected, "{text}");
    }
}

#[test]
fn points_on_the_curve_are_told_exactly() {
    for method in [Subdivision, Tracking, Exact] {
        // The contour is (4t - 4t^3, 3t^4 - 2t^2), with its node at t = ±1 and cusps at t^2 = 1/3.
        let map = by(method, &projection(SWALLOWTAIL), &bounds("-3 3 -3 3")).unwrap();
        let point = |t: &str| {
            let (t, square) = (q(t), q(t).square());
            [4 * t * (Rational::from(1) - &square), (3 * square.clone() - 2) * square]
        };
        let kinds = |t: &str| {
            let Ok(Location::Edge(edge)) = map.locate(&point(t)) else { panic!("{t}") };
            map.edges()[edge]
                .vertices
                .map(|vertex| format!("{:?}", map.vertices()[vertex].kind))
                .into_iter()
                .collect::<BTreeSet<_>>()
        };
        for (t, ends) in [
            ("0", &["Cusp"][..]),
            ("577/1000", &["Cusp"]),
            ("578/1000", &["Cusp", "Node"]),
            ("999999/1000000", &["Cusp", "Node"]),
            ("1000001/1000000", &["Boundary", "Node"]),
        ] {
            assert!(kinds(t).iter().eq(ends), "{t}");
        }
        let Ok(Location::Vertex(node)) = map.locate(&point("1")) else { panic!() };
        assert_eq!(map.vertices()[node].kind, VertexKind::Node);
        for (way, sheets) in [(1, 4), (-1, 2)] {
            let [x, y] = point("1/3");
            let Ok(Location::Face(face)) = map.locate(&[x, y + (Rational::from(way) >> 300u32)]) else {
                panic!()
            };
            assert_eq!(map.faces()[face].sheets, Some(sheets));
        }
    }
    for method in [Subdivision, Exact] {
        let map = by(method, &projection(SPHERE), &bounds("0 1 -1 4/5")).unwrap();
        for (x, y, kind) in [
            ("0", "-1", VertexKind::Corner),
            ("1", "0", VertexKind::Boundary),
            ("3/5", "4/5", VertexKind::Boundary),
        ] {
            let Ok(Location::Vertex(vertex)) = map.locate(&at(x, y)) else { panic!("{x}, {y}") };
            assert_eq!(map.vertices()[vertex].kind, kind);
        }
        for (x, y, sheets) in
            [("0", "0", 2), ("1", "-1", 0), ("1", "1/1000000000000000000", 0), ("0", "4/5", 2)]
        {
            let Ok(Location::Face(face)) = map.locate(&at(x, y)) else { panic!("{x}, {y}") };
            assert_eq!(map.faces()[face].sheets, Some(sheets));
        }
    }
}

#[test]
fn other_directions_of_view() {
    let torus = projection("(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + y^2)");
    let slanted =
        by(Automatic, &torus.along(&["0", "4", "3"].map(q)).unwrap(), &bounds("-4 4 -7 7")).unwrap();
    assert_eq!(counts(&slanted), [2, 4, 0, 0, 5]);
    let along_x = projection("x^3 + y*x + z").along(&["-2", "0", "0"].map(q)).unwrap();
    check_same(
        &by(Automatic, &along_x, &bounds("-1 1 -2 2")).unwrap(),
        &by(Exact, &projection(CUSP), &bounds("-1 1 -2 2")).unwrap(),
    );
    assert!(torus.along(&["0"; 3].map(q)).is_err());
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let refusal = |text: &str, sides: &str, method| {
        text.parse().and_then(|projection| by(method, &projection, &bounds(sides))).unwrap_err().to_string()
    };
    for (text, cause) in [
        ("x + y + z - x - y - z", "zero"),
        ("x + y + z = x + y + z + 1", "constant"),
        ("x^2 + y^2 = 1", "three variables, not 2"),
        ("x + y + z + w", "three variables, not 4"),
        ("x\ny\nz", "there are 3"),
        ("x + y + z > 0", "inequality"),
        ("x + y + sqrt(2) z", "square roots"),
        ("(x + y + z)^2", "common factor"),
        ("(x + y + z) x\n(x + y + z) y", "common factor"),
        ("x^2 + y^2 + 0z = 1", "lines of sight"),
        ("x^65 + y + z", "limit of 64"),
        ("x^2 + y^2 - z^2 + z^13 + x^13", "the space curve is singular"),
        (
            "z^4 + x*z + y + x^13 + z^13/1000",
            "higher contact than at an ordinary cusp, or nearly so, near (0, 0)",
        ),
    ] {
        let message = refusal(text, "-1 1 -1 1", Automatic);
        assert!(message.contains(cause), "{text}: {message}");
    }
    assert!(refusal(SPHERE, "-1 1 1 1", Automatic).contains("empty"));
    assert!(refusal("x = z^2\ny = z^3", "-1 1 -1 1", Subdivision).contains("near (0, 0)"));
    assert!(refusal("x^13 + y + z^13", "-1 1 -1 1", Exact).contains("too high"));
    let map = by(Automatic, &projection(SPHERE), &bounds("-2 2 -2 2")).unwrap();
    assert!(map.locate(&at("0", "2001/1000")).unwrap_err().to_string().contains("outside the box"));
    assert!(map.enclose_vertex(5, &q("1")).is_err() && map.enclose_vertex(0, &q("0")).is_err());
    assert!(map.polyline(5, 0.1).is_err() && map.polyline(0, f64::NAN).is_err());
    assert!(matches!(map.enclose_projection(&q("1/1000000000000")), Err(Error::Limit { .. })));
}
