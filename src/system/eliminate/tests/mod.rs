mod quotient;

use super::bound::{prove_by_homogenizing, proves_upper_bound};
use super::context::{Context, Setback};
use super::groebner::Goal;
use super::heights::Equations;
use super::rational_basis::lift_and_verify;
use super::trace::{Basis, Trace};
use super::*;
use crate::arith::fpenv::in_every_mode;
use crate::arith::interrupt::Interrupt;
use crate::arith::modular::{Field, RandomPrimes};
use crate::arith::simd::on_every_path;
use crate::error::{Error, Result};
use crate::mpoly::Sparse;
use crate::poly::Polynomial;
use crate::system::progress::Progress;
use crate::testing::{Random, seeds};
use rug::Integer;
use std::num::NonZeroUsize;

/// Polynomials in x, y, z and w, of degrees below 24 in all but the last, between semicolons.
pub fn read(text: &str, variables: usize) -> Vec<Sparse> {
    let power = |c: char| "xyzw".find(c).map_or(c.to_string(), |i| format!("(x^{})", 24u32.pow(i as u32)));
    let one = |line: &str| {
        let packed: Polynomial = line.chars().map(power).collect::<String>().parse().unwrap();
        let digit =
            |e: u32, i: usize| e / 24u32.pow(i as u32) % if i + 1 < variables { 24 } else { u32::MAX };
        Sparse::from_univariate(&packed, 1, 0)
            .map_monomials(variables, |e| (0..variables).map(|i| digit(e[0], i)).collect())
    };
    text.split_terminator(';').map(one).collect()
}

fn with_settings<T>(prove: bool, work: impl FnOnce(&Settings) -> T) -> T {
    work(&Settings {
        prove,
        seeks_bound: true,
        threads: NonZeroUsize::new(2).unwrap(),
        progress: &Progress::new(),
    })
}

fn eliminate(equations: &[Sparse], variables: usize, prove: bool) -> Result<Elimination> {
    with_settings(prove, |settings| parametrize(equations, variables, settings))
}

/// The number of solutions of each multiplicity, after checking what a parametrization promises.
fn profile(equations: &[Sparse], variables: usize, prove: bool) -> (Vec<(usize, u32)>, bool) {
    let Elimination { parts, is_proved } = eliminate(equations, variables, prove).unwrap();
    for (i, part) in parts.iter().enumerate() {
        assert!(part.polynomial.is_square_free() && part.polynomial.is_coprime(&part.denominator));
        assert!(parts[..i].iter().all(|other| other.polynomial.is_coprime(&part.polynomial)));
        assert!(part.solves(equations).unwrap());
    }
    let counted = with_settings(prove, |settings| count(equations, variables, settings)).unwrap();
    assert_eq!(
        counted.solutions,
        parts.iter().map(|part| part.degree() * part.multiplicity as usize).sum::<usize>()
    );
    assert!(counted.is_bound || !prove);
    (parts.iter().map(|part| (part.degree(), part.multiplicity)).collect(), is_proved)
}

#[test]
fn awkward_systems_have_the_multiplicities_that_singular_finds() {
    let check = |text: &str, variables: usize, expected: &[(usize, u32)]| {
        for prove in [false, true] {
            assert_eq!(
                profile(&read(text, variables), variables, prove),
                (expected.to_vec(), true),
                "{text}"
            );
        }
    };
    check("x^4 - 2x^2*y + y^2 + y^4 - y^3; y - 2x^2", 2, &[(2, 2), (1, 4)]);
    check("(x^2 + y^2)^3 - 4x^2*y^2; y^2 - x^2 + x^3", 2, &[(10, 1), (1, 8)]);
    check("(x-1)(y-3)(z-8); (x-5)(y-7)(z-2); (x-4)(y-9)(z-6)", 3, &[(6, 1)]);
    check("((x-1)(y-3)(z-8))^2; ((x-5)(y-7)(z-2))^2; ((x-4)(y-9)(z-6))^2", 3, &[(6, 8)]);
    check("(x - 33y)^2 - y^3; 2^200*y - 1", 2, &[(2, 1)]);
    check("x + 3^90; y - 5^80", 2, &[(1, 1)]);
    check("0; x^2 + y^2 + z^2 - 2; x + y + z; x + y*z; -2x - 2y - 2z", 3, &[(4, 1)]);
    check("2x^2 - x^3 - y^3; 5y^2 - 3x^3 - 3y^3", 2, &[(2, 1), (1, 4)]);
    check("2x^3*y + 7x*y^6 + 3; x^5 + y^5 - 1", 2, &[(35, 1)]);
    check("x*y - 1; x*y - 2", 2, &[]);
    check("x*y; 3", 3, &[]);
    check("x^2 + y^2 - 5; x*y - 2; x^3 + y^3 - 9", 2, &[(2, 1)]);
    check("x^2; x*y; y^2; z^2 - 2", 3, &[(2, 3)]);
    check("x^2 + y^2 - 1; x + y - z; z^2 - 2", 3, &[(2, 2)]);
    check("x^2 + y^2 + z^2 + 2x*y*z - 1; x + y*z; y + x*z; z + x*y", 3, &[(4, 1)]);
    // The origin is a solution, and the centre of three others with the same y.
    check("x^4 - x; y^2", 2, &[(4, 2)]);
    check("(x - 1)^2 (x^2 + 1); (x - 1)^3 (x^2 + 1)(x + 4); 0", 1, &[(2, 1), (1, 2)]);
    check("x; x + 1", 1, &[]);
    check("0", 0, &[(1, 1)]);
}

#[test]
fn infinitely_many_solutions_are_proved_with_their_dimension() {
    for (text, variables, dimension) in [
        ("", 1, 1),
        ("0; 0", 3, 3),
        ("x*y; x^2*y", 2, 1),
        ("x^2 - 2; z - x", 4, 2),
        ("x*y; x*z; x*w", 4, 3),
        ("x*z; x*w; y*z; y*w", 4, 2),
        ("(x^2 + y^2 + 1)(x - 3); (x^2 + y^2 + 1)(y^3 - x)", 2, 1),
        ("x*y^2*z^2 - w*x; x^2*y*z^2 - w*y; x^2*y^2*z - w*z; x^2 + y^2 + z^2 - 4", 4, 1),
    ] {
        let (equations, expected) =
            (read(text, variables), Error::InfinitelyManySolutions { dimension, proved: true });
        assert_eq!(eliminate(&equations, variables, true).unwrap_err(), expected, "{text}");
        assert_eq!(with_settings(false, |settings| count(&equations, variables, settings)), Err(expected));
    }
    let message = |proved| Error::InfinitelyManySolutions { dimension: 2, proved }.to_string();
    assert!(message(true).contains("has infinitely") && message(true).ends_with("dimension 2"));
    assert!(message(false).contains("probably") && !message(true).contains("probably"));
}

/// Points with their multiplicities.
type Points = Vec<(Vec<i64>, u32)>;

/// A grid of multiple points in other coordinates, with equations that are mixed and may be too many.
pub fn grid(random: &mut Random, variables: usize) -> (Vec<Sparse>, Points) {
    let mut points: Points = vec![(Vec::new(), 1)];
    let mut equations: Vec<Sparse> = Vec::new();
    for index in 0..variables {
        // The coordinate minus a polynomial in the earlier ones takes the values of the grid.
        let shift = random.sparse(index, 1 + u32::from(index == 1), 2, 2);
        let coordinate = &Sparse::variable(variables, index) - &shift.resized(variables);
        let first = random.between(-3, 3);
        let values: Vec<(i64, u32)> =
            (0..random.between(1, 2)).map(|k| (first + k, random.pick(&[1, 1, 2, 3]))).collect();
        let factor = |&(value, power): &(i64, u32)| {
            (&coordinate - &Sparse::constant(variables, value)).pow(power).unwrap()
        };
        equations.push(values.iter().map(factor).reduce(|a, b| a.checked_mul(&b).unwrap()).unwrap());
        let extend = |(point, multiplicity): &(Vec<i64>, u32)| {
            let at: Vec<_> = point.iter().map(|&x| x.into()).collect();
            let offset = shift.evaluate(&at).unwrap().numer().to_i64().unwrap();
            values
                .iter()
                .map(|(value, power)| ([&point[..], &[value + offset]].concat(), multiplicity * power))
                .collect::<Points>()
        };
        points = points.iter().flat_map(extend).collect();
    }
    for _ in 0..2 {
        let mixed = &equations[0]
            + &equations[variables - 1].checked_mul(&random.sparse(variables, 1, 2, 20)).unwrap();
        if random.pick(&[false, false, true]) { equations.push(mixed) } else { equations[0] = mixed }
    }
    (equations, points)
}

fn check_grid(random: &mut Random) {
    let variables = random.between(2, 3) as usize;
    let (equations, points) = grid(random, variables);
    let prove = random.pick(&[false, true]);
    let Elimination { parts, is_proved } = eliminate(&equations, variables, prove).unwrap();
    assert!(is_proved || (!prove && variables > 2));
    assert_eq!(parts.iter().map(Parametrization::degree).sum::<usize>(), points.len());
    for part in &parts {
        let own: Vec<&Vec<i64>> = points.iter().filter(|p| p.1 == part.multiplicity).map(|p| &p.0).collect();
        for point in &own {
            let mut factor = part.polynomial.clone();
            for (i, &x) in point.iter().enumerate() {
                let plane = &Sparse::variable(variables, i) - &Sparse::constant(variables, x);
                factor = factor.gcd(&part.vanishing_factor(&plane).unwrap());
            }
            assert_eq!(factor.degree(), Some(1));
        }
        for i in 0..variables {
            let product = own
                .iter()
                .fold(Polynomial::constant(1), |p, point| &p * &Polynomial::with_root(&point[i].into()));
            assert_eq!(part.coordinate_polynomial(i), product.square_free_part());
            assert_eq!(part.coordinate_polynomial_given(i, &equations), product.square_free_part());
        }
    }
}

#[test]
fn systems_built_from_their_solutions_give_them_back() {
    seeds(60).for_each(|mut random| check_grid(&mut random));
}

#[test]
fn every_path_and_mode_gives_them_too() {
    for mut random in seeds(3) {
        on_every_path(|| check_grid(&mut random));
        in_every_mode(|| check_grid(&mut random));
    }
}

#[test]
fn tangent_curves_of_high_degree_meet_bezouts_bound() {
    for mut random in seeds(1) {
        let (f, g) =
            (&random.sparse(2, 8, 300, 5) + &read("99x^8 + 99y^8", 2)[0], random.sparse(2, 3, 60, 5));
        let tangent = &f + &g.pow(2).unwrap().checked_mul(&random.sparse(2, 2, 40, 5)).unwrap();
        let result = eliminate(&[f, tangent], 2, false).unwrap();
        let found: Vec<_> = result.parts.iter().map(|part| (part.degree(), part.multiplicity)).collect();
        assert_eq!((found, result.is_proved), (vec![(16, 1), (24, 2)], true));
    }
}

#[test]
fn a_fat_origin_and_solutions_at_infinity_leave_the_other_solutions_simple() {
    for mut random in seeds(1) {
        // No terms below degree 2 give the origin the multiplicity 16, and no cubes give 4 points at infinity.
        let keep =
            |e: &[u32], c: &Integer| c.clone() * u32::from(e.iter().sum::<u32>() > 1 && !e.contains(&3));
        let equations: Vec<Sparse> =
            (0..4).map(|_| random.sparse(4, 3, 600, 6).map_coefficients(keep)).collect();
        assert_eq!(profile(&equations, 4, false).0, [(81 - 16 - 4, 1), (1, 16)]);
    }
}

#[test]
fn a_curve_is_found_before_its_basis_outgrows_the_limits() {
    for mut random in seeds(1) {
        let planes = read("x + 2y - 3z + 1; 5x - y + z - 2", 3);
        let mut times = |plane: &Sparse| plane.checked_mul(&random.sparse(3, 19, 3000, 5)).unwrap();
        let mut equations: Vec<Sparse> = (0..3).map(|_| &times(&planes[0]) + &times(&planes[1])).collect();
        let expected = Error::InfinitelyManySolutions { dimension: 1, proved: false };
        assert_eq!(eliminate(&equations, 3, false).unwrap_err(), expected);
        equations.fill_with(|| times(&planes[0]));
        let expected = Error::InfinitelyManySolutions { dimension: 2, proved: true };
        assert_eq!(eliminate(&equations, 3, false).unwrap_err(), expected);
    }
}

#[test]
fn vanishing_factors_of_every_size_agree_with_substitution() {
    for mut random in seeds(3) {
        let [f, few, many, none] = [4, 1, 4, 3].map(|degree| random.sparse(2, degree, 80, 30));
        let result = eliminate(&[f, few.checked_mul(&many).unwrap()], 2, false).unwrap();
        let [part] = &result.parts[..] else { panic!("{result:?}") };
        for (g, degree) in
            [(few.checked_mul(&none).unwrap(), 4), (many, 16), (none, 0), (Sparse::zero(2), 20)]
        {
            let factor = part.vanishing_factor(&g).unwrap();
            assert_eq!(
                (factor.degree(), &factor),
                (Some(degree), &part.polynomial.gcd(&part.value(&g).unwrap()))
            );
        }
        let x = Sparse::from_univariate(&part.coordinate_polynomial(0).unwrap(), 2, 0);
        assert_eq!((x.degree(), part.solves(&[x])), (20, Ok(true)));
    }
}

#[test]
fn a_costly_proof_is_left_out_unless_it_is_demanded() {
    for (power, expected) in [("", (2, 1)), ("^2", (2, 2))] {
        let mut equations = read(&format!("x*y - 1; y*z - 1; (z^2 - 3){power}"), 3);
        // The same ideal, with a far larger Bézout number.
        equations[0] =
            &equations[0] + &equations[1].checked_mul(&Sparse::monomial(&[20, 0, 0], 1.into())).unwrap();
        equations[1] = &equations[1]
            + &equations[2].checked_mul(&Sparse::monomial(&[0, 9, 0], Integer::from(1) << 1500)).unwrap();
        // The homogenized equations bound the number quickly, which settles simple solutions.
        assert_eq!(profile(&equations, 3, false), (vec![expected], expected.1 == 1));
        assert_eq!(profile(&equations, 3, true), (vec![expected], true));
    }
}

/// Whether `step` finds out that the basis modulo `prime` misleads.
fn is_caught(
    text: &str,
    prime: u32,
    step: impl Fn(&Equations, Basis, &mut Context) -> context::Attempt<()>,
) -> bool {
    let equations = Equations::new(&read(&text.replace('p', &format!("({prime})")), 3), 3);
    let attempt = |context: &mut Context| {
        let field = Field::new(&mut [prime].into_iter()).unwrap();
        let basis = Basis::compute(Trace::new(field), &equations.list, 3, Goal::Basis, context)?;
        Ok(matches!(step(&equations, basis, context), Err(Setback::Unlucky)))
    };
    with_settings(true, |settings| Context::run(0, *settings, attempt)).unwrap()
}

#[test]
fn an_unlucky_first_prime_proves_nothing() {
    let prime = RandomPrimes::seeded_by(1).next().unwrap();
    let upper = |equations: &Equations, basis: Basis, context: &mut Context| {
        proves_upper_bound(equations, &basis, 0, context).map(drop)
    };
    let lower = |_: &Equations, mut basis: Basis, context: &mut Context| {
        basis.reduce(context)?;
        lift_and_verify(&mut basis, context).map(drop)
    };
    let homogenizing = |equations: &Equations, basis: Basis, context: &mut Context| {
        prove_by_homogenizing(equations, &basis, context)
    };
    assert!(is_caught("p*x^2 + x - 1; x*y - 1; z", prime, homogenizing));
    assert!(!is_caught("3x^2 + x - 1; x*y - 1; z", prime, homogenizing));
    assert!(is_caught("p*x^2 + x - 1; y; z", prime, upper));
    assert!(is_caught("p*x*y - 1; z; z^2", prime, upper));
    assert!(is_caught("x^2; x^2 + p*x; y; z", prime, lower));
    assert!(is_caught("x*y - 1; x^2 - y; y^2 - (p + 1)x; z", prime, lower));
    assert!(
        !is_caught("3x^2 + x - 1; y; z", prime, upper)
            && !is_caught("x*y - 1; x^2 - y; y^2 - x; z", prime, lower)
    );
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let refusal = |equations: &[Sparse]| match eliminate(equations, equations.len(), false) {
        Err(Error::Limit { what, .. }) => what,
        other => panic!("{other:?}"),
    };
    assert!(refusal(&read("x^23 - 2; y^23 - 3; z^40 - 5", 3)).contains("complex solutions"));
    assert!(refusal(&read("x^23 - 2; x*y^23 - 3; z^40 - 5", 3)).contains("complex solutions"));
    assert!(refusal(&read("x - 2; y^40000 - x", 2)).contains("degree"));
}

#[test]
fn an_interrupt_stops_it() {
    let interrupt = Interrupt::new();
    interrupt.cancel();
    assert_eq!(
        interrupt.run(|| eliminate(&read("x^2 - y; y^2 - 3", 2), 2, false)).unwrap_err(),
        Error::Cancelled
    );
}
