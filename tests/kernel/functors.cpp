// Every functor beside that of CGAL's kernel. Numbers cross between the two through their streams.
#include <algreal/Algebraic_kernel_d_1.h>

#include <CGAL/Algebraic_kernel_d_1.h>
#include <CGAL/CORE_BigInt.h>
#include <doctest/doctest.h>

#include <algorithm>
#include <type_traits>

#include "support/kernel.h"

namespace {

using namespace support;
using Ours = algreal::Algebraic_kernel_d_1<CORE::BigInt>;
using Theirs = CGAL::Algebraic_kernel_d_1<CORE::BigInt>;
using Polynomial = Ours::Polynomial_1;
using Bound = Ours::Bound;
using Real = Ours::Algebraic_real_1;
using Their_real = Theirs::Algebraic_real_1;
using Interval = std::pair<Bound, Bound>;

static_assert(std::is_same_v<Polynomial, Theirs::Polynomial_1> && std::is_same_v<Bound, Theirs::Bound>);
static_assert(std::is_same_v<Ours::size_type, Theirs::size_type>);
static_assert(std::is_same_v<Ours::Multiplicity_type, Theirs::Multiplicity_type>);

template <class F, class Result, class Argument>
constexpr bool unary = std::is_same_v<Result(Argument), typename F::result_type(typename F::argument_type)>;
template <class F, class Result, class First, class Second>
constexpr bool binary =
    std::is_same_v<Result(First, Second), typename F::result_type(typename F::first_argument_type,
                                                                  typename F::second_argument_type)>;

static_assert(unary<Ours::Is_square_free_1, bool, Polynomial>);
static_assert(unary<Ours::Make_square_free_1, Polynomial, Polynomial>);
static_assert(unary<Ours::Number_of_solutions_1, int, Polynomial>);
static_assert(unary<Ours::Compute_polynomial_1, Polynomial, Real>);
static_assert(binary<Ours::Is_coprime_1, bool, Polynomial, Polynomial>);
static_assert(binary<Ours::Make_coprime_1, bool, Polynomial, Polynomial>);
static_assert(binary<Ours::Sign_at_1, CGAL::Sign, Polynomial, Real>);
static_assert(binary<Ours::Is_zero_at_1, bool, Polynomial, Real>);
static_assert(binary<Ours::Compare_1, CGAL::Comparison_result, Real, Real>);
static_assert(binary<Ours::Bound_between_1, Bound, Real, Real>);
static_assert(binary<Ours::Isolate_1, Interval, Real, Polynomial>);
static_assert(binary<Ours::Approximate_absolute_1, Interval, Real, int>);
static_assert(binary<Ours::Approximate_relative_1, Interval, Real, int>);

const Ours ours{};
const Theirs theirs{};

bool same(const Real& x, const Their_real& y) {
  return through_text<Their_real>(x) == y && through_text<Real>(y) == x;
}

/// CGAL's functor breaks a precondition of its own if a bisection hits x, which it then knows exactly.
CGAL::Sign their_sign_at(const Polynomial& p, const Their_real& x) {
  try {
    return theirs.sign_at_1_object()(p, x);
  } catch (const CGAL::Precondition_exception&) {
    return p.sign_at(x.rational());
  }
}

/// Runs `test` on seeded pairs: dense, degenerate, with a common factor, and with very close roots.
template <class Test>
void for_pairs(int count, Test test) {
  Random random(1);
  for (int i = 0; i < count; ++i) {
    const auto draw = [&] {
      if (i % 2 == 1) return random.degenerate<Polynomial>(random.between(0, 3));
      const int degree = random.between(1, 7);
      return random.dense<Polynomial>(degree, random.between(2, 90));
    };
    const Polynomial p = draw();
    Polynomial q = draw();
    if (i % 6 == 2) q = p * Polynomial(CGAL::ipower(CORE::BigInt(2), 70)) + Polynomial(1);
    const Polynomial common = i % 6 >= 4 ? random.dense<Polynomial>(2, 4) : Polynomial(1);
    INFO("p = ", text_of(p * common), ", q = ", text_of(q * common));
    test(p * common, q * common);
  }
}

template <class Kernel>
auto factors_of(const Kernel& kernel, const Polynomial& p) {
  std::vector<std::pair<Polynomial, int>> factors;
  kernel.square_free_factorize_1_object()(p, std::back_inserter(factors));
  return factors;
}

template <class Kernel>
auto coprime_parts(const Kernel& kernel, const Polynomial& p, const Polynomial& q) {
  std::vector<Polynomial> parts(3);
  const bool coprime = kernel.make_coprime_1_object()(p, q, parts[0], parts[1], parts[2]);
  return std::make_pair(coprime, parts);
}

}  // namespace

TEST_CASE("functors on polynomials give CGAL's results, normalisation included") {
  const auto test = [](const Polynomial& p, const Polynomial& q) {
    CHECK(ours.is_square_free_1_object()(p) == theirs.is_square_free_1_object()(p));
    CHECK(ours.make_square_free_1_object()(p) == theirs.make_square_free_1_object()(p));
    CHECK(factors_of(ours, p) == factors_of(theirs, p));
    CHECK(ours.is_coprime_1_object()(p, q) == theirs.is_coprime_1_object()(p, q));
    CHECK(coprime_parts(ours, p, q) == coprime_parts(theirs, p, q));
  };
  for_pairs(300, test);
  const Polynomial x = variable<Polynomial>();
  test(Polynomial(0), -4 * x * x + 2);
  test(-4 * x * x + 2, Polynomial(0));
  test(-6 * x, -6 * x);
  test(Polynomial(-6), Polynomial(4));

  Polynomial p = x * x - 1, q = 2 * x + 2, rest;
  CHECK(!ours.make_coprime_1_object()(p, q, p, q, rest));
  CHECK((p == x + 1 && q == x - 1 && rest == Polynomial(2)));
}

TEST_CASE("every way to solve finds CGAL's roots") {
  Random random(2);
  for_pairs(150, [&](const Polynomial& p, const Polynomial&) {
    const auto expected = solve(theirs, p);
    const auto roots = solve(ours, p);
    REQUIRE(roots.size() == expected.size());
    CHECK(ours.number_of_solutions_1_object()(p) == static_cast<int>(expected.size()));

    std::vector<Real> numbers(2 * roots.size());
    const auto middle = ours.solve_1_object()(p, false, numbers.begin());
    CHECK(ours.solve_1_object()(ours.make_square_free_1_object()(p), middle, true) == numbers.end());
    for (std::size_t i = 0; i < roots.size(); ++i) {
      CHECK(same(roots[i].first, expected[i].first));
      CHECK(roots[i].second == expected[i].second);
      CHECK((numbers[i] == roots[i].first && numbers[i + roots.size()] == roots[i].first));
      CHECK(ours.construct_algebraic_real_1_object()(p, static_cast<int>(i)) == roots[i].first);
    }

    // The ends are often roots.
    const Bound low = Bound(random.between(-6, 3)) / 2;
    const Bound high = low + Bound(random.between(0, 6)) / 3;
    std::vector<std::pair<Their_real, int>> expected_within;
    std::vector<std::pair<Real, unsigned>> within;
    numbers.clear();
    theirs.solve_1_object()(p, low, high, std::back_inserter(expected_within));
    ours.solve_1_object()(p, low, high, std::back_inserter(within));
    ours.solve_1_object()(p, false, low, high, std::back_inserter(numbers));
    REQUIRE((within.size() == expected_within.size() && numbers.size() == within.size()));
    for (std::size_t i = 0; i < within.size(); ++i) {
      CHECK((same(within[i].first, expected_within[i].first) && numbers[i] == within[i].first));
      CHECK(static_cast<int>(within[i].second) == expected_within[i].second);
    }
  });
}

TEST_CASE("comparisons and signs are CGAL's") {
  int equal_pairs = 0;
  for_pairs(150, [&](const Polynomial& p, const Polynomial& q) {
    const auto xs = solve(ours, p), ys = solve(ours, q);
    const auto their_xs = solve(theirs, p), their_ys = solve(theirs, q);
    REQUIRE((xs.size() == their_xs.size() && ys.size() == their_ys.size()));
    const auto compare = ours.compare_1_object();
    const auto their_compare = theirs.compare_1_object();
    for (std::size_t i = 0; i < xs.size(); ++i) {
      const Real& x = xs[i].first;
      const Their_real& their_x = their_xs[i].first;
      CHECK(ours.sign_at_1_object()(q, x) == their_sign_at(q, their_x));
      CHECK(ours.is_zero_at_1_object()(q, x) == theirs.is_zero_at_1_object()(q, their_x));
      const auto against = [&](const auto& value) {
        CHECK(compare(x, value) == their_compare(their_x, value));
        CHECK(compare(value, x) == their_compare(value, their_x));
        CHECK(same(ours.construct_algebraic_real_1_object()(value),
                   theirs.construct_algebraic_real_1_object()(value)));
      };
      against(-1);
      against(CORE::BigInt(1));
      against(their_x.low());
      for (std::size_t j = 0; j < ys.size(); ++j) {
        const Real& y = ys[j].first;
        const CGAL::Comparison_result order = their_compare(their_x, their_ys[j].first);
        CHECK(compare(x, y) == order);
        equal_pairs += order == CGAL::EQUAL;
        if (order == CGAL::EQUAL) continue;
        CHECK((order == CGAL::SMALLER ? x.high() <= y.low() : y.high() <= x.low()));
        const Bound between = ours.bound_between_1_object()(x, y);
        CHECK(
            (their_compare(their_x, between) == order && their_compare(between, their_ys[j].first) == order));
      }
      CHECK(same(x, their_x));
    }
  });
  CHECK(equal_pairs > 50);
}

TEST_CASE("CGAL confirms intervals and defining polynomials") {
  for_pairs(60, [](const Polynomial& p, const Polynomial& q) {
    const auto expected = solve(theirs, p), others = solve(theirs, q);
    for (int i = 0; i < static_cast<int>(expected.size()); ++i) {
      const Their_real& their_x = expected[i].first;
      const auto fresh = [&] { return ours.construct_algebraic_real_1_object()(p, i); };
      const auto holds = [](const Interval& ends, const Their_real& y) {
        return y >= ends.first && y <= ends.second;
      };

      const Polynomial defining = ours.compute_polynomial_1_object()(fresh());
      CHECK((theirs.is_square_free_1_object()(defining) && their_x.is_root_of(defining)));

      const Interval apart = ours.isolate_1_object()(fresh(), q);
      CHECK(holds(apart, their_x));
      for (const auto& other : others) CHECK(holds(apart, other.first) == (other.first == their_x));

      const Interval own = ours.isolate_1_object()(fresh(), p);
      CHECK(same(ours.construct_algebraic_real_1_object()(p, own.first, own.second), their_x));

      for (const int bits : {-5, 0, 7, 90}) {
        const Bound power = CGAL::ipower(Bound(2), std::abs(bits));
        const Bound width = bits < 0 ? power : Bound(1 / power);
        const Interval absolute = ours.approximate_absolute_1_object()(fresh(), bits);
        CHECK((holds(absolute, their_x) && absolute.second - absolute.first <= width));
        const Interval relative = ours.approximate_relative_1_object()(fresh(), bits);
        const Bound size = std::min<Bound>(CGAL::abs(relative.first), CGAL::abs(relative.second));
        CHECK((holds(relative, their_x) && relative.second - relative.first <= width * size));
      }
    }
  });
}

TEST_CASE("a batch gives what solving one by one does") {
  std::vector<Polynomial> batch;
  std::vector<std::vector<std::pair<Real, int>>> expected;
  for_pairs(60, [&](const Polynomial& p, const Polynomial&) {
    expected.push_back(solve(ours, batch.emplace_back(p)));
  });
  for (const std::size_t threads : {1, 3}) {
    decltype(expected) roots;
    ours.solve_batch_1_object()(batch.begin(), batch.end(), threads, std::back_inserter(roots));
    CHECK(roots == expected);
  }
  batch.emplace_back(0);
  CHECK(status_of([&] { ours.solve_batch_1_object()(batch.begin(), batch.end(), 2, expected.begin()); }) ==
        ALGREAL_ZERO_POLYNOMIAL);
}

TEST_CASE("numbers are written as CGAL writes them") {
  CHECK(text_of(Real(Bound(-3) / 4)) == text_of(Their_real(Bound(-3) / 4)));
  CHECK(text_of(Real()) == text_of(Their_real()));
}
