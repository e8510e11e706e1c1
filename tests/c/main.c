#include <stdio.h>
#include <stdlib.h>

#include "support.h"

enum { POOL_SIZE = 256 };
static algreal_polynomial* polynomials[POOL_SIZE];
static algreal_algebraic* numbers[POOL_SIZE];
static mpq_t rationals[POOL_SIZE];
static size_t polynomial_count, number_count, rational_count, check_count;

void check(bool holds, const char* text, const char* file, int line) {
  ++check_count;
  if (holds) return;
  fprintf(stderr, "%s:%d: failed: %s\nlast error: %s\n", file, line, text, algreal_last_error());
  exit(EXIT_FAILURE);
}

const algreal_polynomial* poly(const char* text) {
  CHECK(polynomial_count < POOL_SIZE);
  OK(algreal_polynomial_parse(text, &polynomials[polynomial_count]));
  return polynomials[polynomial_count++];
}

const algreal_algebraic* root(const char* text, size_t index) {
  CHECK(number_count < POOL_SIZE);
  OK(algreal_algebraic_root_of(poly(text), index, &numbers[number_count]));
  return numbers[number_count++];
}

mpq_ptr rational(const char* text) {
  CHECK(rational_count < POOL_SIZE);
  mpq_init(rationals[rational_count]);
  CHECK(mpq_set_str(rationals[rational_count], text, 10) == 0);
  return rationals[rational_count++];
}

bool take_equal(algreal_polynomial* p, const char* text) {
  bool equal = false;
  OK(algreal_polynomial_equal(p, poly(text), &equal));
  algreal_polynomial_free(p);
  return equal;
}

int compare(const algreal_algebraic* x, mpq_srcptr y) {
  int order = 2;
  OK(algreal_algebraic_compare_mpq(x, y, &order));
  return order;
}

void free_roots(const algreal_root* roots, size_t count) {
  for (size_t i = 0; i < count; ++i) algreal_algebraic_free(roots[i].value);
}

void run(void (*test)(void)) {
  test();
  // No stale pointer stays behind, where it would hide a leak.
  for (; polynomial_count > 0; polynomials[polynomial_count] = NULL) {
    algreal_polynomial_free(polynomials[--polynomial_count]);
  }
  for (; number_count > 0; numbers[number_count] = NULL) algreal_algebraic_free(numbers[--number_count]);
  while (rational_count > 0) mpq_clear(rationals[--rational_count]);
}

int main(void) {
  char version[32];
  snprintf(version, sizeof version, "%d.%d.%d", ALGREAL_VERSION_MAJOR, ALGREAL_VERSION_MINOR,
           ALGREAL_VERSION_PATCH);
  CHECK(strcmp(algreal_version(), version) == 0 && strcmp(version, PROJECT_VERSION) == 0);
  CHECK(strcmp(algreal_last_error(), "") == 0);
  test_polynomials();
  test_numbers();
  test_failures();
  test_methods();
  printf("%zu checks passed\n", check_count);
  return EXIT_SUCCESS;
}
