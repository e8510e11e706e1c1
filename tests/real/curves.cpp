// Algebraic_number_traits beside CORE's, and under CGAL's conic and Bezier traits.
#include <algreal/Algebraic_number_traits.h>

#include <CGAL/Arr_Bezier_curve_traits_2.h>
#include <CGAL/Arr_conic_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/CORE_algebraic_number_traits.h>
#include <CGAL/Cartesian.h>
#include <CGAL/offset_polygon_2.h>
#include <doctest/doctest.h>

#include <array>
#include <future>
#include <iterator>
#include <limits>
#include <random>
#include <sstream>
#include <vector>

namespace {

using Ours = algreal::Algebraic_number_traits;
using Rational = Ours::Rational;
using Rat_kernel = CGAL::Cartesian<Rational>;
using Alg_kernel = CGAL::Cartesian<algreal::Real>;
using Conic_traits = CGAL::Arr_conic_traits_2<Rat_kernel, Alg_kernel, Ours>;
using Counts = std::array<std::size_t, 3>;

/// What the traits say about seeded polynomials, as doubles.
template <class Traits>
std::vector<double> answers(unsigned seed) {
  using Integer = typename Traits::Integer;
  using Fraction = typename Traits::Rational;
  const Traits traits;
  std::mt19937 random(seed);
  const auto draw = [&](int low, int high) { return low + static_cast<int>(random() % (high - low + 1)); };
  std::vector<Fraction> fractions;
  for (int i = 0; i < 6; ++i) fractions.push_back(Fraction(draw(1, 30) * (2 * draw(0, 1) - 1)) / draw(1, 6));
  std::vector<Integer> integers;
  traits.convert_coefficients(fractions.begin(), fractions.end(), std::back_inserter(integers));
  typename Traits::Polynomial p;
  Integer denominator;
  traits.construct_polynomial(fractions.data(), 3 + seed % 3, p, denominator);

  std::vector<typename Traits::Algebraic> values;
  traits.compute_polynomial_roots(p, std::back_inserter(values));
  typename Traits::Algebraic root2 = traits.sqrt(2);
  values.push_back(traits.evaluate_at(traits.derive(p), root2));
  traits.compute_polynomial_roots(traits.scale(p, 3), 0, 1, std::back_inserter(values));
  traits.solve_quadratic_equation(integers[0], integers[1], integers[2], std::back_inserter(values));
  values.push_back(traits.convert(traits.evaluate_at(p, fractions[0])));
  values.push_back(traits.convert(denominator));
  for (unsigned i = 0; i < 6; ++i) values.push_back(traits.convert(traits.get_coefficient(p, i)));
  for (const Integer& c : integers) values.push_back(traits.convert(c));
  std::vector<double> doubles;
  for (const auto& x : values) doubles.push_back(CGAL::to_double(x));
  return doubles;
}

Ours::Polynomial polynomial(const std::vector<Ours::Integer>& coefficients) {
  return Ours().construct_polynomial(coefficients.data(), coefficients.size() - 1);
}

template <class Traits>
Counts arrange(const std::vector<typename Traits::Curve_2>& curves) {
  CGAL::Arrangement_2<Traits> arrangement;
  for (const auto& curve : curves) CGAL::insert(arrangement, curve);
  return {arrangement.number_of_vertices(), arrangement.number_of_edges(), arrangement.number_of_faces()};
}

}  // namespace

TEST_CASE("the number traits agree with CORE's") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const std::vector<double> found = answers<Ours>(seed);
    const std::vector<double> expected = answers<CGAL::CORE_algebraic_number_traits>(seed);
    REQUIRE(found.size() == expected.size());
    for (std::size_t i = 0; i < found.size(); ++i)
      CHECK(found[i] == doctest::Approx(expected[i]).epsilon(1e-14));
  }
}

TEST_CASE("the number traits divide, reduce and separate") {
  const Ours traits;
  const Ours::Polynomial a = polynomial({1, 0, -5, 7}), b = polynomial({3, -2});
  Ours::Polynomial remainder;
  CHECK(traits.divide(a * b, b, remainder) == a);
  CHECK(traits.degree(remainder) == -1);
  const Ours::Polynomial quotient = traits.divide(a, b, remainder);
  CHECK(quotient * b + remainder == traits.scale(a, 8));
  CHECK(traits.degree(traits.divide(b, a, remainder)) == -1);
  CHECK(remainder == b);
  CHECK_THROWS_AS(traits.divide(a, Ours::Polynomial(), remainder), algreal::Error);

  const Rational above[] = {Rational(-1, 2), 0, Rational(1, 2)}, below[] = {3, 3}, zero[] = {0};
  Ours::Polynomial p, q;
  CHECK(traits.construct_polynomials(above, 2, below, 1, p, q));
  CHECK((p == polynomial({-1, 1}) && q == polynomial({6})));
  CHECK_FALSE(traits.construct_polynomials(above, 2, zero, 0, p, q));

  const algreal::Real x = traits.sqrt(2), y = x + 1e-80;
  const Rational between = traits.rational_in_interval(y, x);
  CHECK((x < between && between < y));
}

TEST_CASE("conics that touch, and that cross at irrational points") {
  // The ellipses x^2 + 2y^2 = 6 and 2x^2 + y^2 = 6 cross at (+-sqrt 2, +-sqrt 2). One circle goes through
  // those 4 points, and one touches each ellipse twice. Six points have a vertical tangent.
  const auto ellipse = [](int r, int s, int w) {
#if CGAL_VERSION_NR >= 1050600000
    return Conic_traits().construct_curve_2_object()(r, s, 0, 0, 0, -w);
#else
    return Conic_traits::Curve_2(r, s, 0, 0, 0, -w);
#endif
  };
  CHECK(arrange<Conic_traits>({ellipse(1, 2, 6), ellipse(2, 1, 6), ellipse(1, 1, 4), ellipse(1, 1, 6)}) ==
        Counts{12, 24, 14});
}

TEST_CASE("Bezier curves that cross at shared points") {
  using Traits = CGAL::Arr_Bezier_curve_traits_2<Rat_kernel, Alg_kernel, Ours>;
  // Graphs over one range, with Bernstein coefficients h (1, -3, 3, -1): all have the same three zeros.
  std::vector<Traits::Curve_2> curves;
  for (const int h : {1, 2, -3}) {
    const Rat_kernel::Point_2 controls[] = {{0, h}, {1, -3 * h}, {2, 3 * h}, {3, -h}};
    curves.emplace_back(controls, controls + 4);
  }
  CHECK(arrange<Traits>(curves) == Counts{9, 12, 5});
}

TEST_CASE("the exact offset of a polygon") {
  const Rat_kernel::Point_2 corners[] = {{0, 0}, {7, 1}, {2, 5}};
  const CGAL::Polygon_2<Rat_kernel> triangle(corners, corners + 3);
  const auto offset = CGAL::offset_polygon_2(triangle, Rational(2), Conic_traits());
  CHECK(offset.number_of_holes() == 0);
  // Three sides and three arcs, two of which are split at a vertical tangent.
  CHECK(offset.outer_boundary().size() == 8);
  for (auto arc = offset.outer_boundary().curves_begin(); arc != offset.outer_boundary().curves_end();
       ++arc) {
    int corners_at_radius = 0;
    for (const auto& corner : corners) {
      const Alg_kernel::Point_2 centre(corner.x(), corner.y()), end = arc->source();
      corners_at_radius += CGAL::squared_distance(centre, end) == 4;
    }
    CHECK(corners_at_radius == 1);
  }
}

TEST_CASE("the rationals agree with Gmpq, also when threads share them") {
  std::mt19937 random(1);
  std::vector<std::pair<Rational, CGAL::Gmpq>> numbers = {{0, 0}, {-1, -1}, {0.1, 0.1}, {1e-300, 1e-300}};
  numbers.emplace_back(Rational("-7/12"), CGAL::Gmpq(-7, 12));
  numbers.emplace_back(std::numeric_limits<int>::min(), std::numeric_limits<int>::min());
  while (numbers.size() < 60) {
    const auto [x, p] = numbers[random() % numbers.size()];
    const auto [y, q] = numbers[random() % numbers.size()];
    numbers.emplace_back(x * y + Rational(1, 1024), p * q + CGAL::Gmpq(1, 1024));
    numbers.emplace_back(x - y / 2, p - q / 2);
  }
  const auto disagreements = [&] {
    int count = 0;
    for (const auto& [x, p] : numbers) {
      count += CGAL::to_double(x) != CGAL::to_double(p) && CGAL::abs(p) > 1e-300 && CGAL::abs(p) < 1e300;
      for (const auto& [y, q] : numbers) {
        count += CGAL::compare(x, y) != CGAL::compare(p, q) || (x == y) != (p == q);
        count += (x + y).to_gmpq() != p + q || (x - y).to_gmpq() != p - q || (x * y).to_gmpq() != p * q;
        count += q != 0 && (x / y).to_gmpq() != p / q;
      }
    }
    return count;
  };
  CHECK(disagreements() == 0);
  std::future<int> other = std::async(std::launch::async, disagreements);
  CHECK(disagreements() + other.get() == 0);
  CHECK_THROWS_WITH_AS(Rational(1, 0), "division by zero", algreal::Error);

  std::stringstream stream("6/4 -2.25 8");
  Rational a, b, c;
  stream >> a >> b >> c;
  std::ostringstream out;
  out << a << ' ' << b << ' ' << c;
  CHECK(out.str() == "3/2 -9/4 8");
}
