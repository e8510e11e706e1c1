#include <pthread.h>

#include "support.h"

static void bad_mathematics(void) {
  const algreal_polynomial* p = poly("x^2 - 2");
  algreal_root roots[2];
  size_t count = 99;
  algreal_algebraic* x = NULL;
  mpq_ptr q = rational("5");
  FAILS(algreal_solve(poly("0"), roots, 2, &count), ALGREAL_ZERO_POLYNOMIAL, "zero");
  FAILS(algreal_solve_in(p, rational("1"), rational("0"), roots, 2, &count), ALGREAL_EMPTY_RANGE, "empty");
  FAILS(algreal_algebraic_root_in(p, rational("-2"), rational("2"), &x), ALGREAL_NOT_ISOLATING, "holds 2");
  FAILS(algreal_algebraic_root_of(p, 2, &x), ALGREAL_ROOT_INDEX, "index 2");
  FAILS(algreal_algebraic_rational_between(root("x^2 - 2", 1), root("x^4 - 4", 1), q), ALGREAL_EQUAL_NUMBERS,
        "equal");
  FAILS(algreal_algebraic_from_mpq(rational("1/0"), &x), ALGREAL_DIVISION_BY_ZERO, "zero");
  FAILS(algreal_algebraic_from_mpq(rational("1/-2"), &x), ALGREAL_INVALID_ARGUMENT, "negative denominator");
  CHECK(count == 99 && x == NULL && mpq_equal(q, rational("5")));

  OK(algreal_solve(p, roots, 2, &count));
  CHECK(count == 2 && strstr(algreal_last_error(), "negative denominator") != NULL);
  free_roots(roots, count);
}

static void bad_text_and_sizes(void) {
  algreal_polynomial* p = NULL;
  FAILS(algreal_polynomial_parse("x + $", &p), ALGREAL_PARSE, "line 1, column 5");
  FAILS(algreal_polynomial_parse("x\xff", &p), ALGREAL_INVALID_ARGUMENT, "UTF-8");
  CHECK(algreal_polynomial_parse("x^99999999999", &p) != ALGREAL_OK && strstr(algreal_last_error(), "limit"));
  // Sizes are refused before the arrays are read.
  const int64_t one = 1, huge = INT64_MIN;
  const uint64_t limb = 1;
  FAILS(algreal_polynomial_from_int64(&one, algreal_max_degree() + 2, &p), ALGREAL_LIMIT, "degree");
  FAILS(algreal_polynomial_from_limbs(&limb, &huge, 1, &p), ALGREAL_LIMIT, "bits");
  FAILS(algreal_polynomial_power(poly("x + 9"), UINT32_MAX, &p), ALGREAL_LIMIT, "limit");
  CHECK(p == NULL);

  const algreal_algebraic* x = root("x^2 - 2", 0);
  char* digits = NULL;
  FAILS(algreal_algebraic_approximate_absolute(x, INT64_MAX, rational("0"), rational("0")), ALGREAL_LIMIT,
        "precision");
  FAILS(algreal_algebraic_to_decimal(x, SIZE_MAX, &digits), ALGREAL_LIMIT, "limit");
  CHECK(digits == NULL);
}

static void null_pointers(void) {
  const algreal_polynomial* p = poly("x^2 - 2");
  const algreal_algebraic* x = root("x^2 - 2", 0);
  algreal_polynomial* r = NULL;
  algreal_root roots[4];
  size_t count;
  int order;
  const mpz_srcptr integers[] = {mpq_numref(rational("1")), NULL};
  const mpq_srcptr fractions[] = {rational("1"), NULL};
  const algreal_polynomial* batch[] = {p, NULL};
  size_t counts[2];
  FAILS(algreal_polynomial_parse(NULL, &r), ALGREAL_NULL_POINTER, "`text`");
  FAILS(algreal_polynomial_parse("x", NULL), ALGREAL_NULL_POINTER, "`out`");
  FAILS(algreal_polynomial_from_int64(NULL, 1, &r), ALGREAL_NULL_POINTER, "`coefficients`");
  FAILS(algreal_polynomial_from_mpz(integers, 2, &r), ALGREAL_NULL_POINTER, "`coefficients`");
  FAILS(algreal_polynomial_from_mpq(fractions, 2, &r), ALGREAL_NULL_POINTER, "`coefficients`");
  FAILS(algreal_polynomial_add(p, NULL, &r), ALGREAL_NULL_POINTER, "`q`");
  FAILS(algreal_polynomial_gcd_with_cofactors(p, p, &r, &r, NULL), ALGREAL_NULL_POINTER, "`q_cofactor`");
  FAILS(algreal_solve(NULL, roots, 2, &count), ALGREAL_NULL_POINTER, "`p`");
  FAILS(algreal_solve(p, NULL, 2, &count), ALGREAL_NULL_POINTER, "`out`");
  FAILS(algreal_solve(p, roots, 2, NULL), ALGREAL_NULL_POINTER, "`count`");
  FAILS(algreal_solve_batch(batch, 2, 1, roots, 4, counts), ALGREAL_NULL_POINTER, "`polynomials`");
  FAILS(algreal_solve_batch(batch, 1, 1, roots, 4, NULL), ALGREAL_NULL_POINTER, "`root_counts`");
  FAILS(algreal_algebraic_compare(NULL, x, &order), ALGREAL_NULL_POINTER, "`x`");
  FAILS(algreal_algebraic_compare(x, NULL, &order), ALGREAL_NULL_POINTER, "`y`");
  FAILS(algreal_algebraic_compare(x, root("x", 0), NULL), ALGREAL_NULL_POINTER, "`out`");
  FAILS(algreal_algebraic_interval(x, rational("0"), NULL), ALGREAL_NULL_POINTER, "`high`");
  FAILS(algreal_interrupt_cancel(NULL), ALGREAL_NULL_POINTER, "`interrupt`");
  CHECK(r == NULL);

  CHECK(!algreal_polynomial_clone(NULL) && !algreal_algebraic_clone(NULL) && !algreal_interrupt_clone(NULL));
  algreal_polynomial_free(NULL);
  algreal_algebraic_free(NULL);
  algreal_interrupt_free(NULL);
  algreal_string_free(NULL);
}

static void short_arrays_and_bad_batches(void) {
  algreal_root roots[3] = {{NULL, 0}, {NULL, 0}, {NULL, 77}};
  size_t count;
  FAILS(algreal_solve(poly("x^3 - 2x"), roots, 2, &count), ALGREAL_CAPACITY, "3 are needed");
  CHECK(count == 3 && roots[2].multiplicity == 77);
  FAILS(algreal_polynomial_square_free_factors(poly("x^3 - x^2"), NULL, 0, &count), ALGREAL_CAPACITY,
        "room for 0");
  CHECK(count == 2);

  const algreal_polynomial* batch[] = {poly("x^2 - 2"), poly("x^2 - 3"), poly("0")};
  size_t counts[3];
  FAILS(algreal_solve_batch(batch, 2, 2, roots, 3, counts), ALGREAL_CAPACITY, "4 are needed");
  FAILS(algreal_solve_batch(batch, 3, 2, roots, 3, counts), ALGREAL_ZERO_POLYNOMIAL, "zero");
  FAILS(algreal_solve_batch(batch, 1, 0, roots, 3, counts), ALGREAL_INVALID_ARGUMENT, "threads");
}

// Its own failure, and its own lack of an interrupt, are not those of the main thread.
static void* fail_and_cancel(void* interrupt) {
  const bool fresh = algreal_last_error()[0] == '\0' && algreal_interrupt_install(NULL) == NULL;
  const bool failed = algreal_algebraic_refine(NULL) == ALGREAL_NULL_POINTER;
  return fresh && failed && algreal_interrupt_cancel(interrupt) == ALGREAL_OK ? interrupt : NULL;
}

static void cancellation(void) {
  const algreal_algebraic* x = root("x^3 - 2", 0);
  mpq_ptr low = rational("0");
  mpq_ptr high = rational("0");
  algreal_interrupt* interrupt;
  OK(algreal_interrupt_new(&interrupt));
  CHECK(algreal_interrupt_install(interrupt) == NULL);
  OK(algreal_algebraic_approximate_absolute(x, 1000, low, high));

  FAILS(algreal_algebraic_root_of(poly("x"), 1, NULL), ALGREAL_NULL_POINTER, "`out`");
  pthread_t thread;
  void* result = NULL;
  CHECK(pthread_create(&thread, NULL, fail_and_cancel, interrupt) == 0 && pthread_join(thread, &result) == 0);
  CHECK(result == interrupt && strstr(algreal_last_error(), "`out`") != NULL);
  FAILS(algreal_algebraic_approximate_absolute(x, 10000000, low, high), ALGREAL_CANCELLED, "cancelled");

  algreal_interrupt* deadline;
  OK(algreal_interrupt_after(0, &deadline));
  CHECK(algreal_interrupt_install(deadline) == interrupt);
  algreal_interrupt_free(interrupt);  // Once for the reference that was returned,
  algreal_interrupt_free(interrupt);  // and once for the first.
  algreal_interrupt_free(deadline);
  FAILS(algreal_algebraic_approximate_absolute(x, 10000000, low, high), ALGREAL_CANCELLED, "cancelled");

  OK(algreal_interrupt_after(UINT64_MAX, &deadline));
  algreal_interrupt_free(algreal_interrupt_install(deadline));
  algreal_interrupt_free(deadline);
  OK(algreal_algebraic_approximate_absolute(x, 5000, low, high));
  CHECK(compare(x, low) > 0 && compare(x, high) < 0);
  algreal_interrupt_free(algreal_interrupt_install(NULL));
}

void test_failures(void) {
  run(bad_mathematics);
  run(bad_text_and_sizes);
  run(null_pointers);
  run(short_arrays_and_bad_batches);
  run(cancellation);
}
