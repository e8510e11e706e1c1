//! Sets that touch the box, or run along it.

use super::{ImplicitSet, MeshOptions, counts, mesh};
use crate::testing::seeds;
use rug::Rational;

#[test]
fn contact_with_the_box_is_certified() {
    for (text, dimension, expected) in [
        ("x^2 + y^2 = 1", 3, (1, 0, 0)),
        ("x = y", 3, (1, 1, 0)),
        ("z = x*y", 3, (1, 1, 0)),
        ("x + y + z = 3", 3, (1, 1, 0)),
        ("(x - 2)^2 + y^2 + z^2 = 1", 3, (1, 1, 0)),
        ("x^2 + y^2 + z^2 = 1 + 1e-40", 3, (1, -4, 0)),
        ("(x - 1)^2 = y^2 + 2z^2", 3, (1, 1, 1)),
        ("x^2 + y^2 = 1", 2, (1, 0, 0)),
        ("x^2 + y^2 = 2", 2, (4, 4, 0)),
        ("x^12 + y^12 = 1", 2, (1, 0, 0)),
        ("x^12 + 1 = y^2", 2, (2, 2, 0)),
        ("x^12 + y^2 = 1 + 1e-80", 2, (4, 4, 0)),
        ("x^12 + y^12 = 1 \n 2z = x", 3, (1, 0, 0)),
        ("(x^2 - y^2)^2", 2, (1, 1, 1)),
        ("y = x^2 \n z = x*y \n x*z = y^2", 3, (1, 1, 0)),
    ] {
        assert_eq!(counts(&mesh(text, dimension, 1, 0.1)), expected, "{text}");
    }
}

#[test]
fn faces_of_the_box_are_meshed() {
    for (text, expected, loops) in [
        ("z = 1", (1, 1, 0), 1),
        ("(z + 1)(1 - 4x^2 - 4y^2 - 4z^2)", (2, 3, 0), 1),
        ("(x - 1)(y + 1)", (1, 1, 0), 1),
        ("(x^2 - 1)(y^2 - 1)(z^2 - 1)", (1, 2, 0), 0),
    ] {
        let mesh = mesh(text, 3, 1, 0.1);
        assert_eq!((counts(&mesh), mesh.topology().boundary_loops), (expected, loops), "{text}");
    }
    for (text, up) in [("z = 1", 1.0), ("1 = z", -1.0), ("z = -1", 1.0), ("(z + 1)(x - 2)", -1.0)] {
        let mesh = mesh(text, 3, 1, 0.1);
        assert_eq!(mesh.normals(), [[0.0, 0.0, up]; 4]);
        let [a, b, c] = mesh.triangles()[0].map(|v| mesh.vertices()[v as usize]);
        assert_eq!((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]), 4.0 * up);
    }
}

#[test]
fn a_sheet_that_meets_a_face_of_the_surface_is_uncertified_only_there() {
    let mesh = mesh("x(z - 1)", 3, 1, 0.1);
    assert_eq!((mesh.topology().components, mesh.topology().euler_characteristic), (1, 1));
    assert!(mesh.vertices().iter().all(|v| v[0].abs().min(1.0 - v[2]) < 0.1));
    assert!(!mesh.uncertified_boxes().is_empty());
    for sides in mesh.uncertified_boxes() {
        assert!(sides[0].0 > -0.2 && sides[0].1 < 0.2 && sides[2].0 > 0.8);
    }
}

#[test]
fn a_surface_may_be_tangent_to_a_face_and_cross_it() {
    for (text, expected, has_segments) in [
        ("z = x^3 + 1", (1, 1, 0), false),
        ("z = 1 - (x^2 + y^2 - 1/4)^3", (1, 0, 0), false),
        ("z = 1 - (1 - x)^2", (1, 1, 0), false),
        ("z = 1 - (1 - x)^3", (1, 1, 0), false),
        ("z = 1 + y*x^2", (1, 1, 0), true),
        // A plate with a hole, and a thread across the hole.
        ("z = 1 - (x - 1/5)^2 (x^2 + y^2 - 1/2)/2", (1, -1, 0), true),
    ] {
        let mesh = mesh(text, 3, 1, 0.1);
        assert_eq!((counts(&mesh), !mesh.segments().is_empty()), (expected, has_segments), "{text}");
    }
}

#[test]
fn curves_in_the_boundary_are_certified() {
    for (text, dimension, expected) in [
        ("z = 1 + x^2", 3, (1, 1, 0)),
        ("z = 1 + x^2 y^2", 3, (1, 1, 0)),
        ("z = 1 + (1 - x)^2", 3, (1, 1, 0)),
        ("x + y = 2", 3, (1, 1, 0)),
        ("x^2 + y^2 = 2", 3, (4, 4, 0)),
        ("z = 1 \n x^2 + y^2 = 1", 3, (1, 0, 0)),
        ("z = 1 \n x^2 + y^2 = 3/2", 3, (4, 4, 0)),
        ("z = 1 \n x*y", 3, (1, 1, 1)),
        ("z = 1 \n x = -1", 3, (1, 1, 0)),
        ("x^2 + y^2 + z^2 = 3/2 \n x^2 + y^2 = 1/2", 3, (2, 0, 0)),
        ("z = 1 + sqrt(2)(x^2 + y^2 - sqrt(2)/2) \n z = 1 - (x + 3)(x^2 + y^2 - sqrt(2)/2)", 3, (1, 0, 0)),
        ("x = 1", 2, (1, 1, 0)),
        ("(x^2 - 1)(y^2 - 1)", 2, (1, 0, 4)),
        ("(x - 1)(x^2 + y^2 - 1)", 2, (1, 0, 1)),
    ] {
        let mesh = mesh(text, dimension, 1, 0.1);
        assert_eq!(counts(&mesh), expected, "{text}");
        assert!(mesh.triangles().is_empty() && mesh.points().is_empty());
        assert!(dimension == 2 || mesh.vertices().iter().all(|v| v.iter().any(|x| x.abs() == 1.0)));
    }
}

#[test]
fn a_torus_that_rests_on_the_box_is_a_circle_within_the_tolerance() {
    let mesh = mesh("(x^2 + y^2 + (z - 5/4)^2 + 3/16)^2 = x^2 + y^2", 3, 1, 1e-3);
    assert_eq!((counts(&mesh), mesh.normals().len()), ((1, 0, 0), mesh.vertices().len()));
    for ends in mesh.segments() {
        let [a, b] = ends.map(|v| mesh.vertices()[v as usize]);
        assert!(a[2] == 1.0 && ((a[0] + b[0]).hypot(a[1] + b[1]) / 2.0 - 0.5).abs() <= 1e-3);
    }
}

#[test]
fn a_side_of_the_square_has_the_positive_side_on_its_left() {
    for (text, axis, rises) in
        [("x = 1", 1, false), ("1 = x", 1, true), ("y = -1", 0, true), ("1 = y", 0, false)]
    {
        let mesh = mesh(text, 2, 1, 0.1);
        let at = |vertex: u32| mesh.vertices()[vertex as usize][axis];
        assert!(mesh.segments().iter().all(|&[a, b]| (at(a) < at(b)) == rises), "{text}");
    }
}

/// The set in a slightly larger box retracts to it, and is meshed by the usual tests alone.
#[test]
fn a_larger_box_has_the_same_counts() {
    let factors = ["(x - 1)", "(y + 1)", "x", "(x - y)", "(2x + y - 1)", "(x^2 + y^2 - 1/2)", "(x^2 - y)"];
    for mut random in seeds(12) {
        let mut factor =
            |most| format!("{}^{}", factors[random.between(0, 6) as usize], random.between(1, most));
        let trace = format!("{}*{}", factor(3), factor(1));
        let text = format!("({})(z - 1)(3 + x) = 9*{trace}", random.between(0, 1) * 2 - 1);
        let side = |k: i32| (Rational::from((-20_000 - k, 20_000)), Rational::from((20_003 + k, 20_000)));
        let options = MeshOptions { tolerance: Some(0.2), ..MeshOptions::new((1..4).map(side).collect()) };
        let larger = ImplicitSet::read(text.as_bytes(), 3).unwrap().mesh(&options).unwrap();
        assert_eq!(counts(&mesh(&text, 3, 1, 0.2)), counts(&larger), "{text}");
    }
}
