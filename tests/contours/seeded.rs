//! Random input, against exact algebra and against the real roots over a point.

use super::*;
use std::hash::{DefaultHasher, Hash, Hasher};

pub struct Random(u64);

impl Random {
    /// From -`bound` to `bound`.
    fn within(&mut self, bound: i64) -> i64 {
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        self.0 = hasher.finish();
        (self.0 % (2 * bound as u64 + 1)) as i64 - bound
    }

    /// Each term is there with a chance of 1 in 2 `sparseness` + 1.
    fn surface(&mut self, degree: u32, bound: i64, sparseness: i64) -> MultiPolynomial {
        let all = (0..=degree)
            .flat_map(|i| (0..=degree - i).flat_map(move |j| (0..=degree - i - j).map(move |k| [i, j, k])));
        MultiPolynomial::from_terms(
            all.map(|e| (e, self.within(bound) * i64::from(self.within(sparseness) == 0))),
        )
        .unwrap()
    }
}

/// `ALGREAL_TEST_SEED` and `ALGREAL_TEST_SCALE` choose other and more cases.
fn seeds(count: u64) -> impl Iterator<Item = Random> {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse::<u64>().unwrap());
    let first = setting("ALGREAL_TEST_SEED", 0) << 32;
    (first..first + count * setting("ALGREAL_TEST_SCALE", 1))
        .inspect(|seed| println!("seed {seed}"))
        .map(Random)
}

fn check_sheets(map: &Contour, p: &MultiPolynomial, random: &mut Random, points: usize) {
    for _ in 0..points {
        let point = [0; 2].map(|_| Rational::from((random.within(1_000_003), 1_000_003)));
        let [x, y] = point.clone().map(MultiPolynomial::constant);
        let mut coefficients = vec![Rational::new(); p.degree_in(2).unwrap() as usize + 1];
        for (exponents, c) in p.substitute(0, &x).unwrap().substitute(1, &y).unwrap().terms() {
            coefficients[exponents.get(2).map_or(0, |&k| k as usize)] = c;
        }
        let Ok(Location::Face(face)) = map.locate(&point) else { panic!("a random point is on the curve") };
        assert_eq!(
            map.faces()[face].sheets,
            Some(Polynomial::from_rationals(&coefficients).unwrap().real_roots().unwrap().len())
        );
    }
}

#[test]
fn random_surfaces_and_curves_have_the_map_of_their_resultant() {
    let (mut nodes, mut cusps) = (0, 0);
    for (i, mut random) in seeds(12).enumerate() {
        let [p, other] = [0; 2].map(|_| random.surface(3, 256, 0));
        let projection = match i % 3 {
            0 => Projection::of_surface(&p),
            1 => Projection::of_surface(&random.surface(4, 256, 0)),
            _ => Projection::of_curve(&p, &other),
        };
        let [cells, tracked, exact] =
            [ContourMethod::Subdivision, ContourMethod::Tracking, ContourMethod::Exact]
                .map(|method| by(method, projection.as_ref().unwrap(), &bounds("-3 4 -5 3")).unwrap());
        check_same(&cells, &exact);
        check_same(&tracked, &exact);
        (nodes, cusps) = (nodes + counts(&cells)[0], cusps + counts(&cells)[1]);
    }
    assert!(nodes > 0 && cusps > 0);
}

/// Each box of one cover, unless it is at an end of the depths, meets a box of the other.
fn check_same_space_curve(a: &Contour, b: &Contour) {
    let (width, depths) = (q("1/3"), (q("-2"), q("2")));
    let [a, b] = [a, b].map(|map| {
        let chains = map.enclose_space_curve(&width, Some(&depths)).unwrap();
        check_chains(&chains, &width);
        chains.into_iter().flat_map(|chain| chain.boxes).collect::<Vec<_>>()
    });
    for (own, others) in [(&a, &b), (&b, &a)] {
        let mut inner = own.iter().filter(|[.., z]| depths.0 < z.0 && z.1 < depths.1);
        assert!(inner.all(|sides| others.iter().any(|other| meet(sides, other))));
    }
}

/// With few terms and small coefficients, most of these are not generic in one way or another.
#[test]
fn sparse_input_gets_an_answer_and_the_methods_agree() {
    let mut methods = Vec::new();
    for (i, mut random) in seeds(60).enumerate() {
        let (p, other) = (random.surface(3, 2, 1), random.surface(2, 2, 1));
        let Ok(projection) =
            (if i % 3 > 0 { Projection::of_surface(&p) } else { Projection::of_curve(&p, &other) })
        else {
            continue;
        };
        let map = match by(ContourMethod::Automatic, &projection, &bounds("-1 1 -1 1")) {
            Err(error)
                if ["common factor", "lines of sight"]
                    .iter()
                    .any(|cause| error.to_string().contains(cause)) =>
            {
                continue;
            }
            outcome => outcome.unwrap(),
        };
        if i % 3 > 0 {
            check_sheets(&map, &p, &mut random, 10);
        }
        if map.method() == ContourMethod::Subdivision {
            let exact = by(ContourMethod::Exact, &projection, &bounds("-1 1 -1 1")).unwrap();
            check_same(&map, &exact);
            if i % 4 == 0 {
                check_same_space_curve(&map, &exact);
            }
        }
        let sides = bounds("-8/7 10/9 -12/11 14/13");
        match by(ContourMethod::Tracking, &projection, &sides) {
            Ok(tracked) => {
                check_same(&tracked, &by(ContourMethod::Automatic, &projection, &sides).unwrap());
                methods.push(tracked.method());
            }
            Err(error) => assert!(
                ["near (", "leading coefficients"].iter().any(|part| error.to_string().contains(part))
            ),
        }
        methods.push(map.method());
    }
    let all = [ContourMethod::Subdivision, ContourMethod::Tracking, ContourMethod::Exact];
    assert!(all.iter().all(|method| methods.contains(method)));
}

#[test]
fn tracking_agrees_with_subdivision() {
    for (i, mut random) in seeds(4).enumerate() {
        let [p, other] = [0; 2].map(|_| random.surface(5 + i as u32 % 4, 256, 0));
        let projection =
            if i % 2 == 0 { Projection::of_curve(&p, &other) } else { Projection::of_surface(&p) }.unwrap();
        let [cells, tracked] = [ContourMethod::Subdivision, ContourMethod::Tracking]
            .map(|method| by(method, &projection, &bounds("-1 1 -1 1")).unwrap());
        check_same(&tracked, &cells);
        check_same(&cells, &tracked);
        if i % 2 == 1 {
            check_sheets(&tracked, &p, &mut random, 50);
        }
        let chains = tracked.enclose_projection(&q("1/8")).unwrap();
        check_chains(&chains, &q("1/8"));
        check_ends(&tracked, &chains);
    }
}

#[test]
fn sheets_are_the_real_roots_at_high_degrees() {
    for (i, mut random) in seeds(4).enumerate() {
        let p = random.surface(6 + 3 * (i as u32 % 4), 256, 0);
        let projection = Projection::of_surface(&p).unwrap();
        let map = by(ContourMethod::Subdivision, &projection, &bounds("-1 1 -1 1")).unwrap();
        check_sheets(&map, &p, &mut random, 50);
        for edge in map.edges().iter().filter(|edge| edge.is_on_curve) {
            let [left, right] = edge.faces.map(|face| map.faces()[face.unwrap()].sheets.unwrap());
            assert_eq!(left.abs_diff(right), 2);
        }
        let mut options = ContourOptions::default();
        (options.method, options.threads) = (ContourMethod::Subdivision, 3.try_into().unwrap());
        let again = projection.contour(&bounds("-1 1 -1 1"), &options).unwrap();
        assert_eq!(format!("{:?}", again.edges()), format!("{:?}", map.edges()));
    }
}
