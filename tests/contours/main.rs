//! Contours, through the public interface.

mod approximations;
mod cases;
mod seeded;
mod tracking;

use algreal::*;
use std::collections::BTreeSet;

type Bounds = [(Rational, Rational); 2];

fn q(text: &str) -> Rational {
    text.parse().unwrap()
}

/// From "X0 X1 Y0 Y1".
fn bounds(text: &str) -> Bounds {
    let ends: Vec<Rational> = text.split(' ').map(q).collect();
    [0, 2].map(|k| (ends[k].clone(), ends[k + 1].clone()))
}

fn projection(text: &str) -> Projection {
    Reader::default().projection(text.as_bytes(), Some(&["x", "y", "z"])).unwrap()
}

fn by(method: ContourMethod, projection: &Projection, bounds: &Bounds) -> Result<Contour> {
    let mut options = ContourOptions::default();
    options.method = method;
    projection.contour(bounds, &options).inspect(check_map)
}

fn count(map: &Contour, kind: VertexKind) -> usize {
    map.vertices().iter().filter(|vertex| vertex.kind == kind).count()
}

/// Nodes, cusps, other singular points, points on the sides, and faces.
fn counts(map: &Contour) -> [usize; 5] {
    use VertexKind::*;
    [count(map, Node), count(map, Cusp), count(map, Singular), count(map, Boundary), map.faces().len()]
}

/// What holds for every map.
fn check_map(map: &Contour) {
    let (vertices, edges, faces) = (map.vertices(), map.edges(), map.faces());
    assert_eq!(vertices.len() + faces.len(), edges.len() + map.components(), "Euler's formula");
    let mut passed = BTreeSet::new();
    for (number, face) in faces.iter().enumerate() {
        assert_eq!(map.locate(&face.sample), Ok(Location::Face(number)));
        for cycle in &face.boundaries {
            for (i, &(edge, forward)) in cycle.iter().enumerate() {
                let (next, onward) = cycle[(i + 1) % cycle.len()];
                assert_eq!(edges[edge].faces[usize::from(!forward)], Some(number));
                assert_eq!(
                    edges[edge].vertices[usize::from(forward)],
                    edges[next].vertices[usize::from(!onward)]
                );
                assert!(passed.insert((edge, forward)));
            }
        }
    }
    assert_eq!(passed.len(), edges.iter().flat_map(|edge| edge.faces).flatten().count());
    let holes: usize =
        faces.iter().map(|face| face.boundaries.len() - 1 + face.isolated_vertices.len()).sum();
    assert_eq!(holes + 1, map.components());
}

/// The two maps have the same faces, and the same special vertices at the same places.
fn check_same(a: &Contour, b: &Contour) {
    assert_eq!((counts(a), a.edges().len(), a.components()), (counts(b), b.edges().len(), b.components()));
    let mut matched = BTreeSet::new();
    for face in a.faces() {
        let Ok(Location::Face(other)) = b.locate(&face.sample) else { panic!("a sample is on the curve") };
        let shape = |face: &ContourFace| (face.sheets, face.boundaries.len(), face.boundaries[0].len());
        assert_eq!(shape(face), shape(&b.faces()[other]));
        assert!(matched.insert(other));
    }
    let places = |map: &Contour| -> Vec<(VertexKind, usize, Bounds)> {
        let special =
            map.vertices().iter().enumerate().filter(|(_, vertex)| vertex.kind != VertexKind::Smooth);
        special
            .map(|(i, vertex)| {
                (vertex.kind, vertex.edges.len(), map.enclose_vertex(i, &q("1/100000000000")).unwrap())
            })
            .collect()
    };
    let others = places(b);
    for (kind, degree, sides) in places(a) {
        assert!(
            others.iter().any(|other| (other.0, other.1) == (kind, degree) && meet(&sides, &other.2)),
            "{kind:?} in {sides:?}"
        );
    }
}

fn meet(a: &[(Rational, Rational)], b: &[(Rational, Rational)]) -> bool {
    a.iter().zip(b).all(|(a, b)| a.0 <= b.1 && b.0 <= a.1)
}

fn check_chains<const N: usize>(chains: &[ContourChain<N>], width: &Rational) {
    for ContourChain { boxes, .. } in chains {
        assert!(boxes.as_flattened().iter().all(|(low, high)| Rational::from(high - low) <= *width));
        assert!(!boxes.is_empty() && boxes.windows(2).all(|pair| meet(&pair[0], &pair[1])));
    }
}

/// Each chain goes from the start of its edge to the end.
fn check_ends<const N: usize>(map: &Contour, chains: &[ContourChain<N>]) {
    for chain in chains {
        let Some(edge) = chain.edge else { continue };
        let [start, end] =
            map.edges()[edge].vertices.map(|vertex| map.enclose_vertex(vertex, &q("1/1000000")).unwrap());
        assert!(meet(&start, &chain.boxes[0]) && meet(&end, chain.boxes.last().unwrap()));
    }
}
