use super::{Mesh, counts, mesh};
use crate::arith::matrix::dot;
use crate::testing::seeds;

fn minus(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [0, 1, 2].map(|k| a[k] - b[k])
}

fn cross(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [(1, 2), (2, 0), (0, 1)].map(|(u, v)| a[u] * b[v] - a[v] * b[u])
}

fn distance_to_segment(p: [f64; 3], a: [f64; 3], b: [f64; 3]) -> f64 {
    let (along, offset) = (minus(b, a), minus(p, a));
    let t = (dot(&along, &offset) / dot(&along, &along)).clamp(0.0, 1.0);
    let rest = minus(offset, along.map(|x| t * x));
    dot(&rest, &rest).sqrt()
}

fn distance_to_triangle(p: [f64; 3], [a, b, c]: [[f64; 3]; 3]) -> f64 {
    let (normal, sides) = (cross(minus(b, a), minus(c, a)), [(a, b), (b, c), (c, a)]);
    if sides.iter().all(|&(from, to)| dot(&cross(minus(to, from), minus(p, from)), &normal) >= 0.0) {
        return dot(&minus(p, a), &normal).abs() / dot(&normal, &normal).sqrt();
    }
    sides.iter().map(|&(from, to)| distance_to_segment(p, from, to)).fold(f64::MAX, f64::min)
}

#[test]
fn a_torus_and_its_mesh_are_within_the_tolerance() {
    let tolerance = 0.04;
    let torus = mesh("(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + y^2)", 3, 4, tolerance);
    assert_eq!((torus.topology().genus, torus.topology().boundary_loops), (Some(1), 0));
    let from_core = |[x, y, z]: [f64; 3]| [x - 2.0 * x / x.hypot(y), y - 2.0 * y / x.hypot(y), z];
    let triangles: Vec<_> =
        torus.triangles().iter().map(|corners| corners.map(|v| torus.vertices()[v as usize])).collect();
    for corners in &triangles {
        for weights in [[1.0 / 3.0; 3], [0.5, 0.5, 0.0], [0.0, 0.5, 0.5], [0.5, 0.0, 0.5]] {
            let offset = from_core([0, 1, 2].map(|k| dot(&weights, &corners.map(|corner| corner[k]))));
            assert!((dot(&offset, &offset).sqrt() - 1.0).abs() <= tolerance);
        }
    }
    for (&vertex, normal) in torus.vertices().iter().zip(torus.normals()) {
        assert!(dot(&from_core(vertex), normal) > 0.95);
    }
    for k in 0..100 {
        let (u, v) = (f64::from(k) * 0.7, f64::from(k) * 2.3);
        let p = [(2.0 + v.cos()) * u.cos(), (2.0 + v.cos()) * u.sin(), v.sin()];
        assert!(triangles.iter().any(|&triangle| distance_to_triangle(p, triangle) <= tolerance));
    }
}

#[test]
fn a_circle_and_its_polygon_are_within_the_tolerance() {
    for (text, dimension) in [("x^2 + y^2 = 1", 2), ("x^2 + y^2 + z^2 = 1 \n x + 2y = 3z", 3)] {
        let circle = mesh(text, dimension, 2, 1e-4);
        assert_eq!((counts(&circle), circle.doubles_suffice()), ((1, 0, 0), true));
        for ends in circle.segments() {
            let [a, b] = ends.map(|v| circle.vertices()[v as usize]);
            assert!(1.0 - distance_to_segment([0.0; 3], a, b) <= 1e-4);
            assert!(dimension == 3 || cross(a, b)[2] < 0.0, "the positive side is on the left");
        }
    }
}

#[test]
fn circles_with_a_widened_gap_are_within_the_tolerance() {
    for (text, sign) in
        [("(x^2 + y^2 - 1)(x^2 + y^2 - 1 - 1e-30)", 1.0), ("(1 - x^2 - y^2)(x^2 + y^2 - 1 - 1e-30)", -1.0)]
    {
        let circles = mesh(text, 2, 2, 0.05);
        assert_eq!((counts(&circles), circles.tolerance()), ((2, 0, 0), 0.05));
        for ends in circles.segments() {
            let [a, b] = ends.map(|v| circles.vertices()[v as usize]);
            let (near, far) = (distance_to_segment([0.0; 3], a, b), a[0].hypot(a[1]));
            assert!(near >= 0.95 && far <= 1.05);
            assert!(sign * cross(a, b)[2] * (far - 1.0) < 0.0, "the positive side is on the left");
        }
    }
}

/// Whether the corners, the middles of the sides and the centre of each triangle of `from` are that near `to`.
fn is_within(from: &Mesh, to: &Mesh, distance: f64) -> bool {
    let corners = |mesh: &Mesh| -> Vec<[[f64; 3]; 3]> {
        mesh.triangles().iter().map(|triangle| triangle.map(|v| mesh.vertices()[v as usize])).collect()
    };
    let (targets, mut last) = (corners(to), 0);
    corners(from).iter().all(|triangle| {
        [[1.0, 0.0, 0.0], [1.0 / 3.0; 3], [0.5, 0.5, 0.0], [0.0, 0.5, 0.5], [0.5, 0.0, 0.5]].iter().all(
            |weights| {
                let p = [0, 1, 2].map(|k| dot(weights, &triangle.map(|corner| corner[k])));
                let is_beside = |t: &[[f64; 3]; 3]| {
                    (0..3).all(|k| {
                        t.iter().any(|c| c[k] <= p[k] + distance) && t.iter().any(|c| c[k] >= p[k] - distance)
                    })
                };
                let mut order = (last..targets.len()).chain(0..last);
                let found = order
                    .find(|&k| is_beside(&targets[k]) && distance_to_triangle(p, targets[k]) <= distance);
                found.map(|k| last = k).is_some()
            },
        )
    })
}

#[test]
fn coarse_and_fine_meshes_of_random_surfaces_agree() {
    for mut random in seeds(6) {
        let degree = random.between(2, 5);
        let term = |_| {
            let (c, i) = (random.between(-9, 9) * 2 + 1, random.between(0, degree));
            let j = random.between(0, degree - i);
            format!("({c})*x^{i}*y^{j}*z^{}", random.between(0, degree - i - j))
        };
        let text = format!("{} + x/3 + y/5 = z/7 + 1/11", (0..10).map(term).collect::<Vec<_>>().join(" + "));
        let tolerance = random.between(4, 30) as f64 / 100.0;
        let (coarse, fine) = (mesh(&text, 3, 1, tolerance), mesh(&text, 3, 1, tolerance / 8.0));
        assert_eq!(counts(&coarse), counts(&fine), "{text}");
        assert!(
            is_within(&coarse, &fine, 1.125 * tolerance) && is_within(&fine, &coarse, 1.125 * tolerance),
            "{text}"
        );
    }
}
