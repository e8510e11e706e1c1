// Memory stays flat, and a call past a limit is refused before it takes any.
#include <doctest/doctest.h>
#include <malloc.h>
#include <sys/resource.h>

#include "support.h"

namespace {

size_t bytes_in_use() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

// Mostly polynomials that doubles solve; some with a double root, and some with two close roots.
std::vector<Own<algreal_algebraic>> cycle(int64_t i) {
  const int64_t n = i + 2;
  const int64_t kinds[3][5] = {{-n, 1, 1}, {n * n, -2 * n, 1}, {-2, 4 * n, -2 * n * n, 0, 1}};
  const int kind = i % 50 < 3 ? i % 50 : 0;
  return roots_of(make<algreal_polynomial>(algreal_polynomial_from_int64, kinds[kind], size_t{5}).get());
}

// The parsers give ALGREAL_PARSE for a limit that they can place in the text.
void check_refused(algreal_status status, int line) {
  const std::string cause = algreal_last_error();
  INFO("line " << line << ": status " << status << ": " << cause);
  CHECK((status == ALGREAL_LIMIT || status == ALGREAL_PARSE));
  CHECK(cause.find("limit") != std::string::npos);
}

#define REFUSED(call) check_refused(call, __LINE__)

}  // namespace

TEST_CASE("a million create, solve and destroy cycles keep memory flat" * doctest::test_suite("memory")) {
  // What the allocator may keep in its caches of freed blocks.
  const size_t slack = 64 << 10;
  const size_t before = bytes_in_use();
  for (int64_t i = 0; i < 1000000; ++i) cycle(i);
  CHECK(bytes_in_use() < before + slack);

  // The measure does see numbers that are kept.
  std::vector<Own<algreal_algebraic>> kept[5000];
  for (int64_t i = 0; i < 5000; ++i) kept[i] = cycle(i);
  CHECK(bytes_in_use() > before + 4 * slack);
}

TEST_CASE("each limit is refused within 1 GB of address space" * doctest::test_suite("limits")) {
  rlimit usual{};
  REQUIRE(getrlimit(RLIMIT_AS, &usual) == 0);
  const rlimit cap = {1000000000, usual.rlim_max};
  REQUIRE(setrlimit(RLIMIT_AS, &cap) == 0);

  algreal_polynomial* p = nullptr;
  algreal_algebraic* x = nullptr;
  algreal_real* y = nullptr;
  algreal_document* document = nullptr;
  algreal_regions* regions = nullptr;
  char* text = nullptr;
  Fraction low, high, huge;
  mpz_setbit(mpq_numref(huge.value), 1 << 26);
  const mpz_srcptr huge_integer = mpq_numref(huge.value);
  const mpq_srcptr huge_rational = huge.value;
  const auto quadratic = polynomial("x^2 - 2");
  const auto sparse = polynomial("x^2000000 - 3x + 1");
  const auto root = std::move(roots_of(quadratic.get()).back());
  const auto real = make<algreal_real>(algreal_real_from_algebraic, root.get());

  // The degree.
  const std::vector<int64_t> ones(algreal_max_degree() + 2, 1);
  REFUSED(algreal_polynomial_from_int64(ones.data(), ones.size(), &p));
  REFUSED(algreal_polynomial_multiply(sparse.get(), quadratic.get(), &p));
  REFUSED(algreal_polynomial_power(quadratic.get(), UINT32_MAX, &p));

  // The bits of a number.
  const uint64_t limb = 1;
  const int64_t limb_count = int64_t{1} << 40;
  REFUSED(algreal_polynomial_from_limbs(&limb, &limb_count, 1, &p));
  REFUSED(algreal_polynomial_from_mpz(&huge_integer, 1, &p));
  REFUSED(algreal_polynomial_from_mpq(&huge_rational, 1, &p));
  REFUSED(algreal_algebraic_from_mpz(huge_integer, &x));
  REFUSED(algreal_real_from_mpq(huge_rational, &y));
  REFUSED(algreal_polynomial_evaluate(sparse.get(), Fraction("1e10000").value, low.value));
  REFUSED(algreal_rational_parse("1e999999999", low.value));
  REFUSED(algreal_real_parse("1e-999999999", &y));

  // The size of an expansion.
  REFUSED(algreal_polynomial_power(quadratic.get(), 900000, &p));
  REFUSED(algreal_regions_parse("9 -6 1", 6, false, low.value, Fraction("5").value,
                                Fraction("1e-1000000").value, &regions));
  for (const algreal_method method : {ALGREAL_METHOD_BERNSTEIN, ALGREAL_METHOD_CONTINUED_FRACTIONS}) {
    algreal_root roots[4];
    size_t count = 0;
    REFUSED(
        algreal_solve_by(polynomial("x^200000 - 3x + 1").get(), method, nullptr, nullptr, roots, 4, &count));
  }

  // The precision.
  for (const int64_t bits : {(int64_t{1} << 26) + 1, INT64_MAX, INT64_MIN}) {
    REFUSED(algreal_algebraic_approximate_absolute(root.get(), bits, low.value, high.value));
    REFUSED(algreal_algebraic_approximate_relative(root.get(), bits, low.value, high.value));
    REFUSED(algreal_real_approximate_absolute(real.get(), bits, low.value, high.value));
    REFUSED(algreal_real_approximate_relative(real.get(), bits, low.value, high.value));
  }
  REFUSED(algreal_algebraic_to_decimal(root.get(), SIZE_MAX, &text));
  REFUSED(algreal_real_to_decimal(real.get(), SIZE_MAX, &text));

  // Text: its nesting, what it expands to, its lines and its length.
  const std::string nested = std::string(100000, '(') + "x" + std::string(100000, ')');
  for (const std::string line :
       {nested.c_str(), "x^2000001", "((x+9)^9999)^9999", "1e999999999", "9^(9^(9^9))"}) {
    REFUSED(algreal_polynomial_parse(line.c_str(), &p));
    REFUSED(algreal_document_parse(line.data(), line.size(), true, &document));
  }
  std::string lines;
  for (int i = 0; i <= 500000; ++i) lines += "x\n";
  REFUSED(algreal_document_parse(lines.data(), lines.size(), false, &document));
  const std::string digits((1 << 28) + 1, '1');
  REFUSED(algreal_document_parse(digits.data(), digits.size(), false, &document));
  REFUSED(algreal_polynomial_parse(digits.c_str(), &p));
  REFUSED(algreal_rational_parse(digits.c_str(), low.value));
  REFUSED(algreal_real_parse(digits.c_str(), &y));

  CHECK(ask<double>(algreal_real_to_double, real.get()) == 1.4142135623730951);
  REQUIRE(setrlimit(RLIMIT_AS, &usual) == 0);
}
