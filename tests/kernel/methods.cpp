// The classical methods, interval coefficients, sequences and verification, with the examples of their page.
#include <algreal/Algebraic_kernel_d_1.h>
#include <algreal/root_regions.h>
#include <algreal/sequences.h>
#include <algreal/verify_roots.h>

#include <doctest/doctest.h>

#include "support/kernel.h"

namespace {

using support::status_of;
using Kernel = algreal::Algebraic_kernel_d_1<CGAL::Gmpz>;
using Witness = algreal::Algebraic_kernel_d_1<CGAL::Gmpz, CGAL::Gmpq, algreal::Method::sturm>;
using Polynomial = Kernel::Polynomial_1;
using Bound = Kernel::Bound;
using Roots = std::vector<std::pair<Kernel::Algebraic_real_1, int>>;

template <algreal::Method method>
void check_method() {
  const algreal::Algebraic_kernel_d_1<CGAL::Gmpz, CGAL::Gmpq, method> kernel;
  support::Random random(7);
  for (int i = 0; i < 20; ++i) {
    const Polynomial p = random.degenerate<Polynomial>(4);
    const Roots expected = support::solve(Kernel(), p);
    CHECK((support::solve(kernel, p) == expected));
    CHECK(kernel.number_of_solutions_1_object()(p) == static_cast<int>(expected.size()));
    std::vector<Roots> batch;
    kernel.solve_batch_1_object()(&p, &p + 1, 2, std::back_inserter(batch));
    CHECK((batch == std::vector<Roots>{expected}));
    Roots ours, theirs;
    kernel.solve_1_object()(p, Bound(-1, 2), Bound(1), std::back_inserter(ours));
    Kernel::Solve_1()(p, Bound(-1, 2), Bound(1), std::back_inserter(theirs));
    CHECK((ours == theirs));
  }
}

TEST_CASE("every method finds the same roots") {
  check_method<algreal::Method::sturm>();
  check_method<algreal::Method::bernstein>();
  check_method<algreal::Method::continued_fractions>();
}

TEST_CASE("the method reaches the library through a default-constructed functor") {
  using Unknown = algreal::Algebraic_kernel_d_1<CGAL::Gmpz, CGAL::Gmpq, static_cast<algreal::Method>(9)>;
  CHECK(status_of([] { Unknown::Number_of_solutions_1()(Polynomial(-2, 0, 1)); }) ==
        ALGREAL_INVALID_ARGUMENT);
}

TEST_CASE("verification") {
  const Polynomial x = support::variable<Polynomial>();
  const Polynomial p = (x * x - 2) * (x - 1) * (x - 1);
  Roots roots;
  Witness().solve_1_object()(p, std::back_inserter(roots));

  std::vector<algreal::Root_interval<Bound>> intervals;
  for (const auto& [root, multiplicity] : roots) {
    auto [low, high] = Kernel().isolate_1_object()(root, p);
    if (!intervals.empty() && low < intervals.back().high) low = intervals.back().high;
    intervals.push_back({low, high, multiplicity});
  }
  algreal::verify_roots(p, intervals);

  REQUIRE(intervals.size() == 3);
  intervals.pop_back();
  CHECK(status_of([&] { algreal::verify_roots(p, intervals); }) == ALGREAL_NOT_VERIFIED);
  intervals = {{Bound(1), Bound(1), 2}};
  CHECK(status_of([&] { algreal::verify_roots(p, intervals, 0, Bound(4, 3)); }) == ALGREAL_OK);
  CHECK(status_of([&] { algreal::verify_roots(p, intervals, 0, 2); }) == ALGREAL_NOT_VERIFIED);
}

TEST_CASE("interval coefficients") {
  const std::vector<std::pair<double, double>> measured = {{-2.1, -1.9}, {0, 0}, {1, 1}};
  const auto regions = algreal::root_regions(measured, Bound(0), Bound(4), /*width=*/Bound(1, 64));
  REQUIRE(regions.size() == 1);
  CHECK((regions[0].isolating && regions[0].low == Bound(11, 8) && regions[0].high == Bound(93, 64)));

  const std::vector<std::pair<int, int>> controls = {{1, 1}, {-1, -1}, {1, 1}};
  const auto touch =
      algreal::root_regions(controls, Bound(2), Bound(4), Bound(1, 8), algreal::Basis::bernstein);
  REQUIRE(touch.size() == 1);
  CHECK((!touch[0].isolating && touch[0].low == Bound(23, 8) && touch[0].high == Bound(25, 8)));
}

TEST_CASE("sequences and Sturm queries") {
  const Polynomial f(234, 0, -1, 23, 0, 3);
  const Polynomial g(-13243, 0, 200, 0, 10);
  const std::vector<Polynomial> sequence = algreal::sturm_habicht_sequence(f, g);
  CHECK(support::text_of(sequence.back()[0]) == "-37867420670503735668763");

  const Polynomial p(-2, 0, 1);
  const Polynomial slope = CGAL::differentiate(p);
  CHECK((algreal::euclidean_sequence(p, slope) == std::vector<Polynomial>{p, slope, Polynomial(8)}));
  CHECK((algreal::primitive_sequence(p, slope).back() == Polynomial(1)));
  CHECK((algreal::subresultant_sequence(Polynomial(1, -3, 0, 1), Polynomial(-3, 0, 3)).back() ==
         Polynomial(81)));
  CHECK(algreal::count_real_roots(p) == 2);
  CHECK(algreal::count_real_roots(p, 0, Bound(3, 2)) == 1);
  CHECK(algreal::sturm_query(p, slope - 3, -2, 2) == -2);
  CHECK(status_of([] { algreal::count_real_roots(Polynomial(0)); }) == ALGREAL_ZERO_POLYNOMIAL);
}

}  // namespace
