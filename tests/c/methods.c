#include "support.h"

static void solving_by_each_method(void) {
  const algreal_polynomial* p = poly("x (x^2 - 2)(3x - 1)^3 (x + 10^20)");
  const algreal_method methods[] = {ALGREAL_METHOD_AUTOMATIC, ALGREAL_METHOD_STURM, ALGREAL_METHOD_BERNSTEIN,
                                    ALGREAL_METHOD_CONTINUED_FRACTIONS};
  mpq_srcptr zero = rational("0"), third = rational("1/3"), far = rational("-100000000000000000000");
  algreal_root roots[7];
  size_t count;
  for (size_t i = 0; i < 4; ++i) {
    OK(algreal_solve_by(p, methods[i], NULL, NULL, roots, 7, &count));
    CHECK(count == 5 && compare(roots[3].value, third) == 0 && roots[3].multiplicity == 3);
    free_roots(roots, count);
    OK(algreal_solve_by(p, methods[i], NULL, zero, roots, 7, &count));
    CHECK(count == 3 && compare(roots[0].value, far) == 0 && compare(roots[2].value, zero) == 0);
    free_roots(roots, count);
    OK(algreal_solve_by(p, methods[i], third, NULL, roots, 7, &count));
    CHECK(count == 2 && compare(roots[0].value, third) == 0);
    free_roots(roots, count);
    FAILS(algreal_solve_by(p, methods[i], third, zero, roots, 7, &count), ALGREAL_EMPTY_RANGE, "empty");
    FAILS(algreal_solve_by(poly("0"), methods[i], zero, NULL, roots, 7, &count), ALGREAL_ZERO_POLYNOMIAL,
          "zero");
  }
  FAILS(algreal_solve_by(p, 4, NULL, NULL, roots, 7, &count), ALGREAL_INVALID_ARGUMENT, "no method 4");
  FAILS(algreal_solve_by(p, -1, NULL, NULL, roots, 7, &count), ALGREAL_INVALID_ARGUMENT, "no method -1");
}

static void verifying(void) {
  const algreal_polynomial* p = poly("(x^2 - 2)(x - 1)^2");
  mpq_srcptr one = rational("1");
  algreal_root_interval roots[] = {{rational("-1000"), rational("-1"), 1},
                                   {one, one, 2},
                                   {rational("4/3"), rational("1000"), 1},
                                   {rational("1000"), rational("1001"), 1}};
  OK(algreal_verify_roots(p, roots, 3, NULL, NULL));
  OK(algreal_verify_roots(p, roots + 1, 2, one, NULL));
  OK(algreal_verify_roots(p, roots, 2, NULL, one));
  FAILS(algreal_verify_roots(p, roots, 2, NULL, NULL), ALGREAL_NOT_VERIFIED, "1 are listed");
  FAILS(algreal_verify_roots(p, roots + 1, 1, one, NULL), ALGREAL_NOT_VERIFIED, "0 are listed");
  FAILS(algreal_verify_roots(p, roots, 4, NULL, NULL), ALGREAL_NOT_VERIFIED, "root 3");
  roots[1].multiplicity = 1;
  FAILS(algreal_verify_roots(p, roots, 3, NULL, NULL), ALGREAL_NOT_VERIFIED, "root 1");
  roots[0].high = rational("-3/2");
  FAILS(algreal_verify_roots(p, roots, 3, NULL, NULL), ALGREAL_NOT_VERIFIED, "root 0");
  roots[0].high = NULL;
  FAILS(algreal_verify_roots(p, roots, 3, NULL, NULL), ALGREAL_NULL_POINTER, "roots");
}

static void interval_coefficients(void) {
  mpq_srcptr lower[] = {rational("-21/10"), rational("0"), rational("1")};
  mpq_srcptr upper[] = {rational("-19/10"), rational("0"), rational("1")};
  mpq_srcptr from = rational("0"), to = rational("4"), width = rational("1/64");
  mpq_ptr low = rational("0"), high = rational("0");
  algreal_regions* regions;
  size_t count;
  bool isolating = false;
  OK(algreal_regions_from_mpq(lower, upper, 3, false, from, to, width, &regions));
  OK(algreal_regions_size(regions, &count));
  OK(algreal_regions_get(regions, 0, low, high, &isolating));
  CHECK(count == 1 && isolating && mpq_equal(low, rational("11/8")) && mpq_equal(high, rational("93/64")));
  FAILS(algreal_regions_get(regions, 1, low, high, &isolating), ALGREAL_INVALID_ARGUMENT, "no region 1");
  algreal_regions_free(regions);

  OK(algreal_regions_parse("[-1, 1] [-1, 1]", 15, true, from, to, width, &regions));
  OK(algreal_regions_get(regions, 0, low, high, &isolating));
  CHECK(!isolating && mpq_equal(low, from) && mpq_equal(high, to));
  algreal_regions_free(regions);

  FAILS(algreal_regions_from_mpq(upper, lower, 3, false, from, to, width, &regions), ALGREAL_INVALID_ARGUMENT,
        "coefficient 0");
  FAILS(algreal_regions_from_mpq(lower, upper, 3, false, from, to, from, &regions), ALGREAL_INVALID_ARGUMENT,
        "width");
  FAILS(algreal_regions_from_mpq(lower, NULL, 3, false, from, to, width, &regions), ALGREAL_NULL_POINTER,
        "coefficients");
  FAILS(algreal_regions_from_mpq(NULL, NULL, 0, true, from, to, width, &regions), ALGREAL_ZERO_POLYNOMIAL,
        "zero");
}

void test_methods(void) {
  run(solving_by_each_method);
  run(verifying);
  run(interval_coefficients);
}
