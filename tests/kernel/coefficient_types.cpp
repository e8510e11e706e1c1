// The same work with every supported coefficient type.
#include <algreal/Algebraic_kernel_d_1.h>

#include <CGAL/CORE_BigInt.h>
#include <CGAL/CORE_BigRat.h>
#include <CGAL/Exact_integer.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/boost_mp.h>
#include <CGAL/gmpxx.h>
#include <doctest/doctest.h>

#include "support/kernel.h"

// A type of the user's, which the trait adds.
template <>
struct algreal::Integer_conversion<long long> {
  static void to_mpz(long long value, mpz_ptr out) { mpz_set_si(out, static_cast<long>(value)); }
  static long long from_mpz(mpz_srcptr value) { return mpz_get_si(value); }
};

namespace {

using namespace support;

template <class Coefficient>
void check_kernel(int bits = 150) {
  using Kernel = algreal::Algebraic_kernel_d_1<Coefficient>;
  using Polynomial = typename Kernel::Polynomial_1;
  using Real = typename Kernel::Algebraic_real_1;
  using Bound = typename Kernel::Bound;
  const Kernel kernel;
  const Coefficient zero(0), one(1);
  Coefficient big(1);
  for (int i = 0; i < bits; ++i) big = big + big + Coefficient(i % 3);

  const Polynomial square(Coefficient(-2), zero, one), linear(big, one), unrelated(one, Coefficient(-3));
  const auto roots = solve(kernel, square * square * linear);
  REQUIRE(roots.size() == 3);
  CHECK((roots[0].first == Coefficient(-big) && roots[0].second == 1 && roots[2].second == 2));
  CHECK((Real(big) == -roots[0].first && Real(big).polynomial() == Polynomial(Coefficient(-big), one)));

  const Real& root = roots[2].first;
  const std::pair<Bound, Bound> ends = kernel.approximate_relative_1_object()(root, 200);
  CHECK((Bound(ends.first * ends.first) < Bound(2) && Bound(2) < Bound(ends.second * ends.second)));
  CHECK(
      (root > ends.first && Real(square, ends.first, ends.second) == root && root < ends.first + ends.first));
  CHECK(kernel.sign_at_1_object()(unrelated, root) == CGAL::NEGATIVE);
  CHECK(through_text<Real>(root) == root);

  Polynomial gcd, first, second;
  CHECK(!kernel.make_coprime_1_object()(square * linear, linear * unrelated, gcd, first, second));
  CHECK((gcd == linear && first == square && second == unrelated));
}

/// Over a field, CGAL's kernel gives the results of these polynomial functors.
template <class Rational>
void check_normalisation() {
  using Kernel = algreal::Algebraic_kernel_d_1<Rational>;
  using Polynomial = typename Kernel::Polynomial_1;
  using Traits = CGAL::Polynomial_traits_d<Polynomial>;
  const Kernel kernel;
  Random random(3);
  for (int i = 0; i < 60; ++i) {
    const Polynomial p = random.degenerate<Polynomial>(3) / Rational(35);
    const Polynomial q = random.degenerate<Polynomial>(3) / Rational(-6);
    CHECK(kernel.make_square_free_1_object()(p) == typename Traits::Make_square_free()(p));
    std::vector<std::pair<Polynomial, int>> factors, expected;
    kernel.square_free_factorize_1_object()(p, std::back_inserter(factors));
    typename Traits::Square_free_factorize_up_to_constant_factor()(p, std::back_inserter(expected));
    CHECK(factors == expected);
    Polynomial gcd, first, second;
    kernel.make_coprime_1_object()(p, q, gcd, first, second);
    CHECK(
        (gcd == typename Traits::Gcd_up_to_constant_factor()(p, q) && gcd * first == p && gcd * second == q));
    const Rational at = Rational(i - 30) / 7;
    CHECK(kernel.sign_at_1_object()(q, typename Kernel::Algebraic_real_1(at)) == q.sign_at(at));
  }
}

}  // namespace

TEST_CASE("CGAL::Gmpz") { check_kernel<CGAL::Gmpz>(); }
TEST_CASE("CGAL::Gmpq") { check_kernel<CGAL::Gmpq>(); }
TEST_CASE("CORE::BigInt") { check_kernel<CORE::BigInt>(); }
TEST_CASE("CORE::BigRat") { check_kernel<CORE::BigRat>(); }
TEST_CASE("mpz_class") { check_kernel<mpz_class>(); }
TEST_CASE("mpq_class") { check_kernel<mpq_class>(); }
TEST_CASE("mpz_int") { check_kernel<boost::multiprecision::mpz_int>(); }
TEST_CASE("mpq_rational") { check_kernel<boost::multiprecision::mpq_rational>(); }
TEST_CASE("cpp_int") { check_kernel<boost::multiprecision::cpp_int>(); }
TEST_CASE("cpp_rational") { check_kernel<boost::multiprecision::cpp_rational>(); }
TEST_CASE("CGAL::Exact_integer") { check_kernel<CGAL::Exact_integer>(); }
TEST_CASE("CGAL::Exact_rational") { check_kernel<CGAL::Exact_rational>(); }
TEST_CASE("a type that Integer_conversion adds") { check_kernel<long long>(20); }
TEST_CASE("rational results are normalised as CGAL's are") { check_normalisation<CGAL::Gmpq>(); }
