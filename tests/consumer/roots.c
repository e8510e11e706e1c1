#include <algreal/algreal.h>
#include <stdio.h>

int main(void) {
  algreal_polynomial* p = NULL;
  algreal_algebraic* root = NULL;
  char* digits = NULL;
  const bool failed = algreal_polynomial_parse("x^2 - 2", &p) || algreal_algebraic_root_of(p, 1, &root) ||
                      algreal_algebraic_to_decimal(root, 10, &digits);
  puts(failed ? algreal_last_error() : digits);
  algreal_string_free(digits);
  algreal_algebraic_free(root);
  algreal_polynomial_free(p);
  return failed;
}
