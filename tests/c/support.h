// Checks and shorthands for the tests of the C API, which are C99 so that they also test the header.
#ifndef ALGREAL_TESTS_C_SUPPORT_H
#define ALGREAL_TESTS_C_SUPPORT_H

#include <algreal/algreal.h>
#include <string.h>

void check(bool holds, const char* text, const char* file, int line);

#define CHECK(condition) check((condition), #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == ALGREAL_OK)
// The call fails with `status`, and its message contains `words`.
#define FAILS(call, status, words) CHECK((call) == (status) && strstr(algreal_last_error(), words) != NULL)

// These belong to the running test, and are freed after it.
const algreal_polynomial* poly(const char* text);
const algreal_algebraic* root(const char* text, size_t index);
mpq_ptr rational(const char* text);

// Whether `p`, which is freed, is the polynomial `text`.
bool take_equal(algreal_polynomial* p, const char* text);
int compare(const algreal_algebraic* x, mpq_srcptr y);
void free_roots(const algreal_root* roots, size_t count);

void run(void (*test)(void));
void test_polynomials(void);
void test_numbers(void);
void test_failures(void);
void test_methods(void);

#endif  // ALGREAL_TESTS_C_SUPPORT_H
