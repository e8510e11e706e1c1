// Solving a polynomial from C, under a deadline.
#include <algreal/algreal.h>
#include <stdio.h>
#include <stdlib.h>

static void check(algreal_status status) {
  if (status == ALGREAL_OK) return;
  fprintf(stderr, "%s\n", algreal_last_error());
  exit(EXIT_FAILURE);
}

static void print_roots(void) {
  const int64_t coefficients[] = {-2, 4, -1, -2, 1};  // (x^2 - 2)(x - 1)^2, from the constant term up
  algreal_polynomial* p;
  check(algreal_polynomial_from_int64(coefficients, 5, &p));

  algreal_root roots[4];  // The degree is always enough.
  size_t count;
  check(algreal_solve(p, roots, 4, &count));
  algreal_polynomial_free(p);

  for (size_t i = 0; i < count; ++i) {
    char* digits;
    check(algreal_algebraic_to_decimal(roots[i].value, 20, &digits));
    printf("%s, multiplicity %u\n", digits, (unsigned)roots[i].multiplicity);
    algreal_string_free(digits);
    algreal_algebraic_free(roots[i].value);
  }
}

int main(void) {
  algreal_interrupt* deadline;
  check(algreal_interrupt_after(60000, &deadline));
  algreal_interrupt* outer = algreal_interrupt_install(deadline);
  print_roots();  // After a minute, its calls would return ALGREAL_CANCELLED.
  algreal_interrupt_free(algreal_interrupt_install(outer));
  algreal_interrupt_free(outer);
  algreal_interrupt_free(deadline);
  return EXIT_SUCCESS;
}
