mod boundary;
mod distance;

use super::{ImplicitSet, Mesh, MeshOptions, MeshTopology};
use crate::arith::simd::on_every_path;
use crate::mpoly::MultiPolynomial;
use crate::plane::curve::PlaneCurve;
use crate::testing::{Random, seeds};
use rug::Rational;
use std::collections::HashSet;

fn options(dimension: usize, radius: i32, tolerance: f64) -> MeshOptions {
    MeshOptions {
        tolerance: Some(tolerance),
        ..MeshOptions::new(vec![((-radius).into(), radius.into()); dimension])
    }
}

fn mesh(text: &str, dimension: usize, radius: i32, tolerance: f64) -> Mesh {
    ImplicitSet::read(text.as_bytes(), dimension)
        .unwrap()
        .mesh(&options(dimension, radius, tolerance))
        .unwrap()
}

/// The components, the Euler characteristic and the singular points of a mesh that is certified and oriented.
fn counts(mesh: &Mesh) -> (usize, i64, usize) {
    assert!(mesh.uncertified_boxes().is_empty());
    let mut sides = HashSet::new();
    assert!(
        mesh.triangles()
            .iter()
            .all(|&[a, b, c]| [[a, b], [b, c], [c, a]].into_iter().all(|side| sides.insert(side)))
    );
    let MeshTopology { components, euler_characteristic, .. } = mesh.topology();
    (components, euler_characteristic, mesh.singular_points().len())
}

/// The set in X, Y and Z, turned by a random rational rotation and shifted a little.
fn moved(text: &str, random: &mut Random) -> String {
    let [a, b, c, d] =
        [random.between(1, 4), random.between(-3, 3), random.between(-3, 3), random.between(-3, 3)];
    let rows = [
        [a * a + b * b - c * c - d * d, 2 * (b * c - a * d), 2 * (b * d + a * c)],
        [2 * (b * c + a * d), a * a - b * b + c * c - d * d, 2 * (c * d - a * b)],
        [2 * (b * d - a * c), 2 * (c * d + a * b), a * a - b * b - c * c + d * d],
    ];
    let norm = a * a + b * b + c * c + d * d;
    ["X", "Y", "Z"].into_iter().zip(rows).fold(text.into(), |text: String, (name, [x, y, z])| {
        text.replace(name, &format!("((({x})*x + ({y})*y + ({z})*z)/{norm} + ({})/7)", random.between(-2, 2)))
    })
}

#[test]
fn rotations_and_shifts_keep_the_topology() {
    let shapes = [
        ("(X^2 + Y^2 + Z^2 + 3.75)^2 = 16*(X^2 + Y^2)", (1, 0, 0)),
        ("X^4 - 5*X^2 + Y^4 - 5*Y^2 + Z^4 - 5*Z^2 + 11.8", (1, -8, 0)),
        ("X^2 + Y^2 = Z^2 - Z^4", (1, 3, 1)),
        ("X^2 + Y^2 = Z^2 - Z^4 - 1e-12", (2, 4, 0)),
        ("X^2 + Y^2 = Z^3 - Z^4", (1, 2, 1)),
        ("X^2 + Y^2 + Z^2 = 4 \n (X - 1)^2 + Y^2 = 1", (1, -1, 1)),
        ("X^2 + Y^2 = 1 \n X^2 + Z^2 = 1 + 1e-40", (2, 0, 0)),
    ];
    for mut random in seeds(2) {
        for (shape, expected) in shapes {
            let text = moved(shape, &mut random);
            assert_eq!(counts(&mesh(&text, 3, 5, 0.3)), expected, "{text}");
        }
    }
}

#[test]
fn a_wall_of_one_mesh_may_be_special_in_the_next() {
    let (sphere, options) = (ImplicitSet::read(b"x^2 + y^2 + z^2 = 1/2", 3).unwrap(), options(3, 1, 0.1));
    let wall = super::task::Task::new(&sphere.0, &options).unwrap().grid.wall_at(0, 1, 1.into());
    assert!(sphere.mesh(&options).unwrap().vertices().iter().any(|vertex| vertex[0] == wall));
    for (text, expected) in [
        (format!("x^2 + y^2 + z^2 = 1/2 \n x = {wall}"), (1, 0, 0)),
        (format!("(x - {wall})^2 + y^2 = 3z^2"), (1, 1, 1)),
        (format!("(x - {wall} - 1/4)^2 + y^2 + z^2 = 1/16"), (1, 2, 0)),
    ] {
        assert_eq!(counts(&mesh(&text, 3, 1, 0.1)), expected, "{text}");
    }
}

#[test]
fn plane_curves_agree_with_the_exact_kernel() {
    // The terms of degree 4 keep each factor within the box.
    let quartic = |random: &mut Random| {
        let lower = (0..4).flat_map(|i| (0..4 - i).map(move |j| [i, j])).map(|e| (e, random.between(-3, 3)));
        MultiPolynomial::from_terms(lower.chain([([4, 0], 2), ([0, 4], 2)])).unwrap()
    };
    for (k, mut random) in seeds(12).enumerate() {
        let p = if k % 2 == 0 { quartic(&mut random) } else { &quartic(&mut random) * &quartic(&mut random) };
        let graph = PlaneCurve::new(&p).unwrap().graph().unwrap();
        let mut classes = super::topology::Classes::new(graph.vertices.len());
        graph.edges.iter().for_each(|edge| classes.join(edge.map(|v| v as u32)));
        let components = classes.numbers().into_iter().max().map_or(0, |last| last as usize + 1);
        let found = counts(
            &ImplicitSet::new(2, std::slice::from_ref(&p)).unwrap().mesh(&options(2, 30, 0.1)).unwrap(),
        );
        assert_eq!(
            (found.0, found.1),
            (components, graph.vertices.len() as i64 - graph.edges.len() as i64),
            "{p}"
        );
    }
}

#[test]
fn cusps_at_irrational_points_are_certified() {
    let deltoid = mesh("(x^2 + y^2)^2 + 18(x^2 + y^2) - 27 = 8(x^3 - 3x*y^2)", 2, 4, 0.05);
    assert_eq!(counts(&deltoid), (1, 0, 3));
    let lowest = &deltoid.singular_points()[0].solution;
    assert_eq!(lowest.coordinate(0).unwrap().to_rational(), Some(Rational::from((-3, 2))));
}

#[test]
fn degenerate_points_with_irrational_coordinates_are_certified() {
    for (text, expected) in [
        ("(x - sqrt(2))^2 + (y - sqrt(3)/2)^4 + z^4", (1, 1, 1)),
        ("(x^2 - 2)^2 + (y - x/2)^4 + z^4", (2, 2, 2)),
        ("(x^2 - 2)^2 + (y - x/2)^3 + z^3", (1, 1, 2)),
    ] {
        assert_eq!(counts(&mesh(text, 3, 2, 0.3)), expected, "{text}");
    }
}

#[test]
fn lines_along_the_axes_do_not_hide_a_cusp() {
    for (text, dimension) in [
        ("y(x^2 - y^3)", 2),
        ("x*y(x - y^2)", 2),
        ("(y - 7)(x - 7)((x - y)^2 - (x + y)^3)", 2),
        ("z^2 = x^3 - x*y^2", 3),
        ("x*z \n y*z \n y^2 = x^3", 3),
    ] {
        assert_eq!(counts(&mesh(text, dimension, 1, 0.2)), (1, 1, 1), "{text}");
    }
}

#[test]
fn branches_of_three_equations_may_cross() {
    assert_eq!(counts(&mesh("x*y \n y*z \n x*z", 3, 1, 0.1)), (1, 1, 1));
    assert_eq!(counts(&mesh("z = x^2 \n y^2 = x^2 + x^3 \n y^2 = z + x*z", 3, 2, 0.1)), (1, 0, 1));
}

#[test]
fn a_small_feature_is_not_taken_for_a_singular_curve() {
    for (text, expected) in [
        ("(x^2 + y^2 + z^2 - 1)((x - 3/2)^2 + y^2 + z^2 - 1e-40)", (2, 4, 0)),
        ("(x^2 + y^2 - 4)((x - 1/3)^2 + y^2 + z^2 - 1e-40)", (2, 2, 0)),
        ("z = x^2 \n x^2 + y^2 = 1e-30 \n z + y^2 = 1e-30", (1, 0, 0)),
    ] {
        assert_eq!(counts(&mesh(text, 3, 2, 0.2)), expected, "{text}");
    }
}

#[test]
fn sheets_may_almost_touch() {
    for (text, dimension, expected) in [
        ("(x^2 + y^2 - 1)((x - 2 - 1e-40)^2 + y^2 - 1)((x + 2 + 1e-40)^2 + y^2 - 1)", 2, (3, 0, 0)),
        ("(x^2 + y^2 - 1)(1 + 1e-30 - x^2 - y^2)", 2, (2, 0, 0)),
        ("(x^2 + y^2 - 20)(x^2 + y^2 - 20 - 1e-30)", 2, (8, 8, 0)),
        ("y^2 = x^4 + 1e-40", 2, (2, 2, 0)),
        ("(x^2 + y^2 + z^2 - 1)((x - 6/5 - 1e-40)^2 + (y - 8/5)^2 + z^2 - 1)", 3, (2, 4, 0)),
        ("(x^2 + y^2 - 1)((x - 2 - 1e-20)^2 + y^2 - 1)", 3, (2, 0, 0)),
        ("(y^2 - 1e-30)((x - 1/3)^2 + (y - 2)^2 - 1)", 2, (3, 2, 0)),
        // The gap closes, or its two sides are joined, so no level set will do.
        ("(x^2 + y^2 - 1)((x - 2 + 1e-6)^2 + y^2 - 1)", 2, (1, -2, 2)),
        ("y^2 = x^4 - x^6/9 - 1e-11", 2, (2, 0, 0)),
        ("(x^2 + y^2 - 1)((x - 2 - 1e-7)^2 + y^2 - 1) - 1e-10", 2, (1, 0, 0)),
    ] {
        assert_eq!(counts(&mesh(text, dimension, 4, 0.2)), expected, "{text}");
    }
}

#[test]
fn a_tube_may_be_far_thinner_than_the_tolerance() {
    let torus = mesh("(x^2 + y^2 + z^2 + 1 - 1e-40)^2 = 4(x^2 + y^2)", 3, 2, 0.4);
    assert_eq!((counts(&torus), torus.topology().genus), ((1, 0, 0), Some(1)));
    assert!(torus.vertices().iter().all(|v| (v[0].hypot(v[1]) - 1.0).hypot(v[2]) <= 0.4));
    let pipe = mesh("1e-60 = (3x - z)^2 + (4y + z)^2", 3, 1, 0.2);
    assert_eq!((counts(&pipe), pipe.topology().boundary_loops), ((1, 0, 0), 2));
}

#[test]
fn threads_do_not_change_the_mesh() {
    let set = ImplicitSet::read(b"x^2 + y^2 + z^2 + 2x*y*z = 1", 3).unwrap();
    let on = |threads: usize| {
        set.mesh(&MeshOptions { threads: threads.try_into().unwrap(), ..options(3, 2, 0.02) }).unwrap()
    };
    let (one, three) = (on(1), on(3));
    assert!(one.vertices() == three.vertices() && one.triangles() == three.triangles());
}

#[test]
fn every_processor_gives_the_same_mesh() {
    let mut meshes = Vec::new();
    on_every_path(|| meshes.push(mesh("x^4 - 5x^2 + y^4 - 5y^2 + z^4 - 5z^2 + x*y*z + 11", 3, 3, 0.2)));
    for other in &meshes[1..] {
        assert!(other.vertices() == meshes[0].vertices() && other.normals() == meshes[0].normals());
        assert!(other.triangles() == meshes[0].triangles());
    }
}

#[test]
fn repeated_factors_with_square_roots_are_removed() {
    for (text, dimension, expected) in [
        ("(x^2 + y^2 + z^2 - sqrt(2))^2", 3, (1, 2, 0)),
        ("(y*z - sqrt(2))^3 (y + z + sqrt(30) + sqrt(3)*x/9)^2", 3, (2, 2, 0)),
        ("(x^2 + y^2 - 2 - sqrt(2))^2 (x^2 + y^2 - 2 + sqrt(2))", 2, (2, 0, 0)),
        ("(x*y - sqrt(3)*y)^2", 2, (1, 1, 1)),
        ("(x^2 + y^2 - sqrt(2))^2 \n (z - sqrt(5)*x/3)^3", 3, (1, 0, 0)),
        // The repeated factor is that of the curve on a face of the box.
        ("(x - 1)^2 + (y - sqrt(2)/2)^2 = 1", 3, (1, 0, 0)),
    ] {
        assert_eq!(counts(&mesh(text, dimension, 2, 0.1)), expected, "{text}");
    }
}

#[test]
fn sheets_are_joined_on_the_singular_curve() {
    let mesh = mesh("(x^2 + y^2 + z^2 - 1)(2z - x)", 3, 2, 0.2);
    let joints: Vec<_> =
        mesh.vertices().iter().zip(mesh.normals()).filter(|pair| *pair.1 == [0.0; 3]).collect();
    assert!(joints.len() > 20);
    for (&[x, y, z], _) in joints {
        assert!((x * x + y * y + z * z - 1.0).abs() < 1e-7 && (2.0 * z - x).abs() < 1e-7);
    }
}

#[test]
fn a_neck_that_doubles_cannot_hold_has_its_normals() {
    let neck = mesh("(3x - 1)^2 + 9y^2 = 9z^2 + 1e-50", 3, 1, 0.2);
    assert_eq!((counts(&neck), neck.doubles_suffice()), ((1, 0, 0), false));
    for (vertex, normal) in neck.normals().iter().enumerate() {
        let exact = |axis: usize| -> Rational {
            let text = neck.to_decimal(vertex, axis).unwrap();
            let decimals = text.split_once('.').map_or(0, |parts| parts.1.len());
            format!("{}/1{}", text.replace('.', ""), "0".repeat(decimals)).parse().unwrap()
        };
        let gradient = [exact(0) - Rational::from((1, 3)), exact(1), -exact(2)].map(|x| x.to_f64());
        let length = gradient[0].hypot(gradient[1]).hypot(gradient[2]);
        assert!((0..3).all(|k| (gradient[k] / length - normal[k]).abs() < 1e-4));
    }
}
