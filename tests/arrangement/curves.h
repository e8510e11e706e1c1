// Making points and curves, what they report, and what is refused.
#ifndef ALGREAL_TESTS_ARRANGEMENT_CURVES_H
#define ALGREAL_TESTS_ARRANGEMENT_CURVES_H

#include <CGAL/Gmpq.h>

#include <cfenv>

#include "census.h"

namespace scenes {

TEST_CASE("every constructor gives the curve that it names") {
  const std::vector<Rational> p = {Rational(1, 2), 0, Rational(-1, 3)};
  const std::vector<Rational> q = {Rational(5, 2), 0, Rational(1, 2)};
  const int integers[] = {1, 2, 0};
  const auto check_all = [&](const auto& make) {
    const Real one(1);
    CHECK(pretty(make(x * x - 2)) == "y = (1*x^2 - 2) / (1) on (-oo, +oo)");
    CHECK(pretty(make(x, one, false)) == "y = (1*x) / (1) on [1, -oo)");
    CHECK(pretty(make(Polynomial(0), sqrt2(), one)) == "y = (0) / (1) on [1.41421, 1]");
    CHECK(pretty(make(2 * x * x - 2, 4 - 4 * x)) == "y = (-1*x - 1) / (2) on (-oo, +oo)");
    CHECK(pretty(make(Polynomial(1), x, one, true)) == "y = (1) / (1*x) on [1, +oo)");
    CHECK(pretty(make(x, x * x, one, sqrt2())) == "y = (1) / (1*x) on [1, 1.41421]");
    CHECK(pretty(make(integers + 0, integers + 3)) == "y = (2*x + 1) / (1) on (-oo, +oo)");
    CHECK(pretty(make(p.begin(), p.end(), one, true)) == "y = (-2*x^2 + 3) / (6) on [1, +oo)");
    CHECK(pretty(make(p.begin(), p.end(), Real(0), one)) == "y = (-2*x^2 + 3) / (6) on [0, 1]");
    const std::string quotient = "y = (-2*x^2 + 3) / (3*x^2 + 15) on ";
    CHECK(pretty(make(p.begin(), p.end(), q.begin(), q.end())) == quotient + "(-oo, +oo)");
    CHECK(pretty(make(p.begin(), p.end(), q.begin(), q.end(), one, false)) == quotient + "[1, -oo)");
    CHECK(pretty(make(p.begin(), p.end(), q.begin(), q.end(), one, Real(0))) == quotient + "[1, 0]");
  };
  check_all(graph);
  check_all(branch);
  CHECK(pretty(vertical(sqrt2())) == "x = 1.41421 on (-oo, +oo)");
  CHECK(pretty(vertical(point(1, sqrt2()), false)) == "x = 1 on [1.41421, -oo)");
  CHECK(pretty(vertical(point(1, 3), point(1, Rational(1, 2)))) == "x = 1 on [3, 0.5]");
}

TEST_CASE("rational coefficients keep their scale") {
  using Over_q = algreal::Arr_rational_function_traits_2<algreal::Algebraic_kernel_d_1<CGAL::Gmpq>>;
  const Over_q::Polynomial_1 half_x(Rational(0), Rational(1, 2));
  const Over_q::Curve_2 curve =
      Over_q().construct_curve_2_object()(half_x, Over_q::Algebraic_real_1(3), true);
  CHECK(curve.source().y() == Rational(3, 2));
  CHECK(curve.numerator() == half_x * curve.denominator());
}

TEST_CASE("a curve falls into branches at its poles") {
  // A ray may start at a pole, as in CGAL's examples.
  const Curve curve = graph(Polynomial(1), x * (x * x - 2) * (x * x - 2), Real(0), true);
  std::vector<X_curve> parts;
  curve.make_continuous(std::back_inserter(parts));
  REQUIRE((parts.size() == 2 && !curve.is_continuous()));
  CHECK(parts[0].left_parameter_space_in_y() == CGAL::ARR_TOP_BOUNDARY);
  CHECK(parts[0].target_parameter_space_in_y() == CGAL::ARR_TOP_BOUNDARY);
  CHECK((parts[0].right_x() == sqrt2() && parts[1].source_x() == sqrt2()));
  CHECK(parts[1].right_parameter_space_in_x() == CGAL::ARR_RIGHT_BOUNDARY);
  CHECK(parts[1].right_parameter_space_in_y() == CGAL::ARR_INTERIOR);
  CHECK(curve.rational_function().pole_multiplicities() == std::vector<unsigned>{2, 1, 2});
  CHECK(curve.rational_function().sign_at(Real(0), CGAL::NEGATIVE) == CGAL::NEGATIVE);
  CHECK(!traits.are_mergeable_2_object()(parts[0], parts[1]));
  CHECK(parts[0].compare_end(CGAL::ARR_MIN_END, point(0, 9)) == CGAL::LARGER);
  CHECK(parts[0].compare_ends(CGAL::ARR_MAX_END, parts[1], CGAL::ARR_MIN_END, traits.cache()) ==
        CGAL::SMALLER);
  Curve left = curve;
  CHECK((left.split_at_pole(sqrt2()).equals(parts[1]) && left.equals(parts[0]) && left.is_continuous()));
}

TEST_CASE("curves split, merge and reverse") {
  for (const X_curve& curve : {branch(x * x, Real(3), false), vertical(point(sqrt2(), 5), false)}) {
    const Point cut = point(sqrt2(), 2);
    X_curve lesser;
    X_curve greater = curve;
    traits.split_2_object()(greater, cut, lesser, greater);
    CHECK((lesser.source().is_identical(cut) && greater.target().is_identical(cut)));
    CHECK(traits.compare_endpoints_xy_2_object()(lesser) == CGAL::LARGER);
    CHECK(!traits.are_mergeable_2_object()(lesser, curve));
    const X_curve opposite = traits.construct_opposite_2_object()(greater);
    CHECK(traits.compare_endpoints_xy_2_object()(opposite) == CGAL::SMALLER);
    traits.merge_2_object()(lesser, opposite, lesser);
    CHECK((traits.equal_2_object()(lesser, curve) && !traits.equal_2_object()(greater, curve)));
    CHECK(pretty(lesser) == pretty(curve));
  }
}

TEST_CASE("points give exact and approximate coordinates") {
  // 1 / (x + 1) at sqrt(2) is sqrt(2) - 1.
  const Point p = point(Traits::Rational_function(Polynomial(1), x + 1), sqrt2());
  const Real y = root(x * x + 2 * x - 1, 1);
  CHECK((p.x() == sqrt2() && p.y() == y));
  CHECK(p.to_double() == std::make_pair(sqrt2().to_double(), y.to_double()));
  const Rational unit = CGAL::ipower(Rational(1, 2), 500);
  for (const Point& q : {p, point(sqrt2(), y)}) {
    CHECK(traits.equal_2_object()(p, q));
    for (const auto& [low, high] : {q.approximate_absolute_y(500), q.approximate_relative_y(500)}) {
      CHECK((low < y && y < high && high - low <= unit));
    }
    for (const auto& [low, high] : {q.approximate_absolute_x(500), q.approximate_relative_x(501)}) {
      CHECK((low < sqrt2() && sqrt2() < high && high - low <= unit));
    }
    CHECK(std::abs(CGAL::to_double(traits.approximate_2_object()(q, 1)) - y.to_double()) < 2e-16);
    CHECK(traits.compare_xy_2_object()(q, point(sqrt2(), q.approximate_absolute_y(500).second)) ==
          CGAL::SMALLER);
  }
  CHECK(traits.equal_2_object()(Point(), point(0, 0)));
}

TEST_CASE("bad curves are refused with their cause, and the arrangement stays valid") {
  Arrangement arrangement;
  CGAL::insert(arrangement, graph(x));
  const Polynomial one(1);
  const auto refused = [&](const char* cause, auto make) {
    CHECK_THROWS_WITH_AS(CGAL::insert(arrangement, Curve(make())), doctest::Contains(cause), algreal::Error);
    CHECK((arrangement.is_valid() && arrangement.number_of_edges() == 1));
  };
  refused("denominator of the function is zero", [&] { return graph(x, Polynomial(0)); });
  refused("lies at a pole", [&] { return graph(one, x * x - 2, Real(0), sqrt2()); });
  refused("lies at a pole", [&] { return branch(one, x, Real(0), Real(1)); });
  refused("lies at a pole", [&] { return branch(one, x, Real(0), true); });
  refused("pole between the ends", [&] { return branch(one, x); });
  refused("same x", [&] { return graph(x, Real(1), Real(1)); });
  refused("pole at this x",
          [&] { return vertical(point(Traits::Rational_function(one, x), Real(0)), true); });
  refused("differ in x", [&] { return vertical(point(0, 0), point(1, 1)); });
  refused("same point", [&] { return vertical(point(1, 1), point(1, 1)); });
  refused("not a point", [&] { return vertical(graph(x).left(), true); });
  refused("no rational function", [&] { return graph(vertical(Real(0)).numerator()); });
  refused("no rational function", [&] { return graph(point(0, sqrt2()).numerator()); });
  refused("not valid", [&] { return Curve(); });
}

TEST_CASE("the sweep is the same in every rounding mode") {
  for_scenes(10, Mix(), [](const Scene& pieces) {
    for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
      Arrangement arrangement;
      std::fesetround(mode);
      sweep(arrangement, pieces);
      const int after = std::fegetround();
      std::fesetround(FE_TONEAREST);
      CHECK((after == mode && counts_of(arrangement) == Census(pieces).counts()));
    }
  });
}

TEST_CASE("coefficients and crossings far outside the range of doubles") {
  const Polynomial huge(CGAL::ipower(CGAL::Gmpz(2), 3000));
  const Polynomial one(1);
  Scene pieces;
  for (const Polynomial& p : {huge * x * x, huge * x * x + 1, x, x * x * x + 2, huge * x + 2, huge * huge}) {
    pieces.push_back({p, one, {}, {}, {}});
  }
  pieces.push_back({one, huge * x - 1, {}, {}, {}});
  Arrangement arrangement;
  sweep(arrangement, pieces);
  CHECK((arrangement.is_valid() && counts_of(arrangement) == Census(pieces).counts()));
}

}  // namespace scenes

#endif  // ALGREAL_TESTS_ARRANGEMENT_CURVES_H
