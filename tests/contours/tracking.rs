//! The steps of the paper, on input whose map is known.

use super::cases::{CUSP, LOOP, SPHERE, SWALLOWTAIL, TORUS};
use super::*;
use ContourMethod::*;

#[test]
fn tracking_finds_the_maps_of_subdivision() {
    for (text, sides) in [
        (SPHERE, "-2 2 -2 2"),
        (SPHERE, "-1/2 2 -1/3 2/3"),
        (SPHERE, "2 3 2 3"),
        (CUSP, "-1 1 -1 1"),
        (SWALLOWTAIL, "-3 3 -3 3"),
        (TORUS, "-4 4 -4 4"),
        (LOOP, "-2 2 -2 2"),
        ("z", "-1 1 -1 1"),
        ("x = z\ny = 2z", "-3 3 -9 9"),
        // Nested circles, whose x-critical points lie on one line or above each other.
        ("(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + y^2)", "-4 4 -4 4"),
        ("(x^2 + (y - 2)^2 + z^2 - 1)(x^2 + (y + 2)^2 + z^2 - 1)(x^2 + y^2 + (z - 9)^2 - 16)", "-5 5 -5 5"),
        // Through infinity, at infinity, and with a node between the charts.
        ("x^2 + y^2 = 1\nx*z = 1", "-2 2 -2 2"),
        ("x*z^2 + y*z + 1", "-2 2 -2 2"),
        ("(x^2 + y^2 + z^2 - 1)((x - 1)^2 + y^2 + (z - 5)^2 - 1)", "-4 4 -4 4"),
        // Beyond doubles.
        ("z^4 - z^2/10^12 + x*z + y", "-1 1 -1 1"),
        ("(x - 1/3)^2 + (y - 1/7)^2 + (z - 5)^2 = 1e-60", "-1 1 -1 1"),
        ("(x - 10^20)^2 + y^2 + (z - 10^30)^2 = 1", "99999999999999999998 100000000000000000002 -2 2"),
        ("(x^2 + y^2 + z^2 - 1)((x - 2 + 1e-18)^2 + y^2 + (z - 5)^2 - 1)", "-4 4 -4 4"),
        (SPHERE, "-1000000000000 1000000000000 -4 4"),
        (CUSP, "-1/2 1000000000000 -1/2 1"),
        ("x(1 + z) = z - 2 - 2z^2\ny = 2 - z - 2z^2", "-1000 1000 -1000 1000"),
    ] {
        println!("{text} in {sides}");
        let [tracked, cells] =
            [Tracking, Subdivision].map(|method| by(method, &projection(text), &bounds(sides)).unwrap());
        assert_eq!(tracked.method(), Tracking);
        check_same(&tracked, &cells);
    }
}

#[test]
fn threads_do_not_change_the_map() {
    let mut options = ContourOptions::default();
    (options.method, options.threads) = (Tracking, 3.try_into().unwrap());
    let (torus, sides) = (projection(TORUS), bounds("-2 4 -4 1"));
    let [one, many] = [by(Tracking, &torus, &sides), torus.contour(&sides, &options)].map(Result::unwrap);
    assert_eq!(format!("{:?}", (one.edges(), one.faces())), format!("{:?}", (many.edges(), many.faces())));
}

#[test]
fn tracking_names_what_is_not_generic_and_where() {
    for (text, sides, cause, place) in [
        (SPHERE, "-1 2 -2 2", "cross a side of the box at an angle", "(-1, 0)"),
        (SPHERE, "3/5 2 4/5 2", "a corner of the box", "(0.6, 0.8)"),
        (LOOP, "-2 0 -2 2", "a singular point lies on a side", "(0, 0)"),
        ("(x - 1/4)^2 + y^2 = z^2", "-1 1 -1 1", "singular", "(0.25, 0)"),
        ("z^4 + x*z + y", "-1 1 -1 1", "higher contact", "(0, 0)"),
        ("z^2 = x - y^3", "-2 2 -1 1", "degenerate x-critical point", "(0, 0)"),
        ("z^2 = x", "-1 1 -1 1", "degenerate x-critical point", "(0, "),
        ("x = z^2\ny = z^3", "-2 2 -2 2", "tangent to a line of sight", "(0, 0)"),
        ("z^2 = 1\ny = z x^2", "-1 1 -2 2", "touch", "(0, 0)"),
        ("x^2 + y^2 = 1\nz^2 = 2", "-2 2 -2 2", "overlap", "("),
        ("z^3 = z\ny = x*z", "-2 2 -1 1", "more than two branches", "(0, 0)"),
    ] {
        println!("{text} in {sides}");
        let message = by(Tracking, &projection(text), &bounds(sides)).unwrap_err().to_string();
        assert!(message.contains(cause) && message.contains(&format!("near {place}")), "{text}: {message}");
    }
}
