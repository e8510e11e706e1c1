#include "support.h"

static void every_way_in_gives_the_same_polynomial(void) {
  algreal_polynomial* p;
  const int64_t words[] = {INT64_MIN, 0, 3, 0};
  OK(algreal_polynomial_from_int64(words, 4, &p));
  CHECK(take_equal(p, "3x^2 - 2^63"));

  const mpz_srcptr integers[] = {mpq_numref(rational("-36893488147419103237")), mpq_numref(rational("0")),
                                 mpq_numref(rational("7"))};
  OK(algreal_polynomial_from_mpz(integers, 3, &p));
  CHECK(take_equal(p, "7x^2 - 2^65 - 5"));

  const uint64_t limbs[] = {5, 2, 7, 0};
  const int64_t sizes[] = {-2, 0, 2};
  OK(algreal_polynomial_from_limbs(limbs, sizes, 3, &p));
  CHECK(take_equal(p, "7x^2 - 2^65 - 5"));

  const mpq_srcptr fractions[] = {rational("1/2"), rational("-1/3")};
  OK(algreal_polynomial_from_mpq(fractions, 2, &p));
  CHECK(take_equal(p, "3 - 2x"));

  OK(algreal_polynomial_from_mpz(NULL, 0, &p));
  CHECK(take_equal(p, "0"));
  CHECK(!take_equal(algreal_polynomial_clone(poly("x")), "2x"));

  mpq_ptr q = rational("5");
  OK(algreal_rational_parse("-2.5e-1", q));
  CHECK(mpq_equal(q, rational("-1/4")));
}

static void it_is_read_back(void) {
  int64_t degree;
  OK(algreal_polynomial_degree(poly("x^3 - 12x"), &degree));
  CHECK(degree == 3);
  OK(algreal_polynomial_degree(poly("0"), &degree));
  CHECK(degree == -1);

  mpz_ptr c = mpq_numref(rational("1"));
  OK(algreal_polynomial_coefficient(poly("x^3 - 12x"), 1, c));
  CHECK(mpz_cmp_si(c, -12) == 0);
  OK(algreal_polynomial_coefficient(poly("x^3 - 12x"), SIZE_MAX, c));
  CHECK(mpz_sgn(c) == 0);

  char* text;
  OK(algreal_polynomial_to_string(poly("(x - 2)^5"), &text));
  CHECK(take_equal(algreal_polynomial_clone(poly(text)), "(x - 2)^5"));
  algreal_string_free(text);
}

static void arithmetic(void) {
  const algreal_polynomial* p = poly("x^2 - 3");
  const algreal_polynomial* q = poly("2x + 1");
  algreal_polynomial* r;
  OK(algreal_polynomial_add(p, q, &r));
  CHECK(take_equal(r, "x^2 + 2x - 2"));
  OK(algreal_polynomial_subtract(p, q, &r));
  CHECK(take_equal(r, "x^2 - 2x - 4"));
  OK(algreal_polynomial_negate(p, &r));
  CHECK(take_equal(r, "3 - x^2"));
  OK(algreal_polynomial_multiply(p, q, &r));
  CHECK(take_equal(r, "2x^3 + x^2 - 6x - 3"));
  OK(algreal_polynomial_power(q, 3, &r));
  CHECK(take_equal(r, "8x^3 + 12x^2 + 6x + 1"));
  OK(algreal_polynomial_derivative(p, &r));
  CHECK(take_equal(r, "2x"));

  mpq_ptr x = rational("1/2");
  OK(algreal_polynomial_evaluate(p, x, x));
  CHECK(mpq_equal(x, rational("-11/4")));
  OK(algreal_polynomial_resultant(p, q, mpq_numref(x)));
  CHECK(mpz_cmp_si(mpq_numref(x), -11) == 0);
}

static void gcds_and_factors(void) {
  const algreal_polynomial* p = poly("-6(x - 1)^2 (x + 2)");
  const algreal_polynomial* q = poly("4(x - 1)(x + 5)");
  algreal_polynomial* r[3];
  OK(algreal_polynomial_gcd(p, q, &r[0]));
  CHECK(take_equal(r[0], "x - 1"));
  OK(algreal_polynomial_gcd_with_cofactors(p, q, &r[0], &r[1], &r[2]));
  CHECK(take_equal(r[0], "x - 1") && take_equal(r[1], "-6(x - 1)(x + 2)") && take_equal(r[2], "4x + 20"));
  OK(algreal_polynomial_square_free_part(p, &r[0]));
  CHECK(take_equal(r[0], "(x - 1)(x + 2)"));

  bool yes[2];
  OK(algreal_polynomial_is_coprime(p, q, &yes[0]));
  OK(algreal_polynomial_is_coprime(p, poly("x"), &yes[1]));
  CHECK(!yes[0] && yes[1]);
  OK(algreal_polynomial_is_square_free(p, &yes[0]));
  OK(algreal_polynomial_is_square_free(q, &yes[1]));
  CHECK(!yes[0] && yes[1]);

  algreal_factor factors[3];
  size_t count;
  OK(algreal_polynomial_square_free_factors(p, factors, 3, &count));
  CHECK(count == 2 && factors[0].multiplicity == 1 && factors[1].multiplicity == 2);
  CHECK(take_equal(factors[0].polynomial, "x + 2") && take_equal(factors[1].polynomial, "x - 1"));
}

typedef algreal_status Sequence(const algreal_polynomial*, const algreal_polynomial*, algreal_polynomial**,
                                size_t, size_t*);

// The absolute value of the constant in which a sequence of the two polynomials ends.
static mpz_srcptr last_of(Sequence* sequence, const char* p, const char* q) {
  algreal_polynomial* terms[8];
  size_t count;
  OK(sequence(poly(p), poly(q), terms, 8, &count));
  mpz_ptr last = mpq_numref(rational("0"));
  OK(algreal_polynomial_coefficient(terms[count - 1], 0, last));
  while (count > 0) algreal_polynomial_free(terms[--count]);
  mpz_abs(last, last);
  return last;
}

static void sequences_and_counts(void) {
  const char* p = "3x^5 + 23x^3 - x^2 + 234";
  const char* q = "10x^4 + 200x^2 - 13243";
  const mpz_srcptr resultant = mpq_numref(rational("37867420670503735668763"));
  CHECK(mpz_cmp(last_of(algreal_polynomial_sturm_habicht_sequence, p, q), resultant) == 0);
  CHECK(mpz_cmp(last_of(algreal_polynomial_subresultant_sequence, p, q), resultant) == 0);
  CHECK(mpz_cmp(last_of(algreal_polynomial_euclidean_sequence, p, q), resultant) > 0);
  CHECK(mpz_cmp_ui(last_of(algreal_polynomial_primitive_sequence, p, q), 1) == 0);

  size_t count;
  OK(algreal_polynomial_count_real_roots(poly("x^4 - 2x^2"), &count));
  CHECK(count == 3);
  OK(algreal_polynomial_count_real_roots_in(poly("x^4 - 2x^2"), rational("0"), rational("2"), &count));
  CHECK(count == 2);
  int64_t sum;
  OK(algreal_polynomial_sturm_query(poly("x^2 - 2"), poly("2x - 3"), rational("-2"), rational("2"), &sum));
  CHECK(sum == -2);
}

void test_polynomials(void) {
  run(every_way_in_gives_the_same_polynomial);
  run(it_is_read_back);
  run(arithmetic);
  run(gcds_and_factors);
  run(sequences_and_counts);
}
