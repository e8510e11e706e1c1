// The same arrangements from CGAL's own traits on CORE. Where those fail, the census decides.
#include <CGAL/Algebraic_kernel_d_1.h>
#include <CGAL/Arr_conic_traits_2.h>
#include <CGAL/Arr_rational_function_traits_2.h>
#include <CGAL/CORE_BigInt.h>
#include <CGAL/CORE_algebraic_number_traits.h>
#include <CGAL/Cartesian.h>

#include "census.h"

namespace scenes {
namespace {

using Core_kernel = CGAL::Algebraic_kernel_d_1<CORE::BigInt>;
using Stock_traits = CGAL::Arr_rational_function_traits_2<Core_kernel>;

struct To_core {
  Core_kernel::Polynomial_1 operator()(const Polynomial& p) const {
    std::vector<CORE::BigInt> coefficients;
    for (const CGAL::Gmpz& c : p) coefficients.emplace_back(mpz_get_si(c.mpz()));
    return {coefficients.begin(), coefficients.end()};
  }

  /// For an integer or a square root of 2.
  Core_kernel::Algebraic_real_1 operator()(const Real& t) const {
    if (t.is_rational()) return static_cast<int>(t.to_double());
    return Core_kernel().construct_algebraic_real_1_object()((*this)(x * x - 2), t > 0 ? 1 : 0);
  }
};

/// Whether our number is theirs: a root of their polynomial in their interval.
bool is_same_number(const Real& ours, const Core_kernel::Algebraic_real_1& theirs) {
  const auto bound = [](const CORE::BigRat& q) { return Rational(support::text_of(q)); };
  if (theirs.is_rational()) return ours == bound(theirs.rational());
  std::vector<CGAL::Gmpz> coefficients;
  for (const CORE::BigInt& c : theirs.polynomial()) coefficients.emplace_back(support::text_of(c));
  return ours > bound(theirs.low()) && ours < bound(theirs.high()) &&
         ours.is_root_of(Polynomial(coefficients.begin(), coefficients.end()));
}

/// Keeps CGAL from printing its failed assertions, which are still thrown.
class Quiet {
 public:
  Quiet()
      : handler_(CGAL::set_error_handler([](const char*, const char*, const char*, int, const char*) {})) {}
  ~Quiet() { CGAL::set_error_handler(handler_); }

 private:
  CGAL::Failure_function handler_;
};

/// Whether the stock traits build the scene as we do. If they count as the census does, they must.
bool stock_agrees(const Scene& pieces, const Arrangement& ours) {
  // On three pieces of one graph, CGAL's sweep may crash.
  for (const Piece& piece : pieces) {
    const auto overlaps = [&](const Piece& other) { return same_support(piece, other); };
    if (std::count_if(pieces.begin(), pieces.end(), overlaps) > 2) return false;
  }
  const Stock_traits stock;
  std::vector<Stock_traits::Curve_2> curves;
  CGAL::Arrangement_2<Stock_traits> theirs(&stock);
  try {
    const Quiet quiet;
    for (const Piece& piece : pieces)
      curves.push_back(graph_of(piece, stock.construct_curve_2_object(), To_core()));
    CGAL::insert(theirs, curves.begin(), curves.end());
    if (counts_of(theirs) != counts_of(ours) || !theirs.is_valid()) return false;
  } catch (const CGAL::Failure_exception&) {
    return false;
  }
  CHECK(shape_of(theirs, graph_name<Stock_traits::X_monotone_curve_2>) == shape_of(ours));
  const auto their_vertices = sorted_vertices(theirs);
  const auto our_vertices = sorted_vertices(ours);
  for (std::size_t i = 0; i < our_vertices.size(); ++i) {
    CHECK(is_same_number(our_vertices[i]->point().x(), their_vertices[i]->point().x()));
  }
  return true;
}

TEST_CASE("the stock traits build the same arrangements" * doctest::test_suite("stock_failures")) {
  Mix mix;
  mix.verticals = false;
  unsigned agreed = 0;
  for_scenes(2000, mix, [&](const Scene& pieces) {
    Arrangement ours;
    sweep(ours, pieces);
    CHECK(ours.is_valid());
    if (stock_agrees(pieces, ours)) {
      ++agreed;
    } else {
      CHECK(counts_of(ours) == Census(pieces).counts());
    }
  });
  MESSAGE("the stock traits are right on ", agreed, " of ", scaled(2000));
  CHECK(agreed > scaled(1600));
}

TEST_CASE("the traits also take CGAL's own kernel") {
  const algreal::Arr_rational_function_traits_2<Core_kernel> mixed;
  const To_core core;
  const auto curve =
      mixed.construct_curve_2_object()(core(x * x * x), core(x * x), core(sqrt2()), core(Real(3)));
  CHECK((curve.left().y() == core(sqrt2()) && curve.right_x() == core(Real(3))));
  CHECK(curve.numerator() == core(x));
}

using Core_numbers = CGAL::CORE_algebraic_number_traits;
using Conic_traits = CGAL::Arr_conic_traits_2<CGAL::Cartesian<Core_numbers::Rational>,
                                              CGAL::Cartesian<Core_numbers::Algebraic>, Core_numbers>;

/// y = a x^2 + b x + c from x = low to high.
Conic_traits::Curve_2 conic_arc(int a, int b, int c, int low, int high) {
  const auto at = [&](int t) { return Conic_traits::Point_2(t, (a * t + b) * t + c); };
  const CGAL::Orientation turn = a > 0 ? CGAL::COUNTERCLOCKWISE : CGAL::CLOCKWISE;
#if CGAL_VERSION_NR >= 1050600000
  return Conic_traits().construct_curve_2_object()(a, 0, 0, b, -1, c, turn, at(low), at(high));
#else
  return {a, 0, 0, b, -1, c, turn, at(low), at(high)};
#endif
}

TEST_CASE("the conic traits build the same arrangements of parabolic arcs") {
  for (unsigned seed = 0; seed < scaled(150); ++seed) {
    support::Random random(seed);
    Scene pieces;
    std::vector<Conic_traits::Curve_2> arcs;
    for (int n = random.between(2, 5); n > 0; --n) {
      const int a = random.between(1, 2) * (2 * random.between(0, 1) - 1);
      const int b = random.between(-1, 1);
      const int c = 2 * random.between(-1, 1);
      const int low = random.between(-3, 1);
      const int high = random.between(std::max(low + 1, 0), 3);
      pieces.push_back({a * x * x + b * x + c, Polynomial(1), {}, Real(low), Real(high)});
      arcs.push_back(conic_arc(a, b, c, low, high));
    }
    INFO(describe(pieces));
    Arrangement ours;
    sweep(ours, pieces);
    CGAL::Arrangement_2<Conic_traits> theirs;
    CGAL::insert(theirs, arcs.begin(), arcs.end());
    REQUIRE(counts_of(theirs) == counts_of(ours));
    CHECK((ours.is_valid() && theirs.is_valid()));
    const auto nameless = [](const auto&) { return std::string(); };
    const auto their_vertices = sorted_vertices(theirs);
    const auto our_vertices = sorted_vertices(ours);
    for (std::size_t i = 0; i < our_vertices.size(); ++i) {
      const auto holds = [](const std::pair<Rational, Rational>& ends, const CORE::Expr& t) {
        return t >= CORE::Expr(CORE::BigRat(support::text_of(ends.first))) &&
               t <= CORE::Expr(CORE::BigRat(support::text_of(ends.second)));
      };
      CHECK(holds(our_vertices[i]->point().approximate_absolute_x(80), their_vertices[i]->point().x()));
      CHECK(holds(our_vertices[i]->point().approximate_absolute_y(80), their_vertices[i]->point().y()));
    }
    CHECK(shape_of(theirs, nameless) == shape_of(ours, nameless));
  }
}

}  // namespace
}  // namespace scenes
