// The trait that makes a further integer type usable as a coefficient.
#ifndef ALGREAL_INTEGER_CONVERSION_H
#define ALGREAL_INTEGER_CONVERSION_H

#include <gmp.h>

#include <boost/multiprecision/cpp_int.hpp>

namespace algreal {

/// Specialise this for an integer type that does not wrap an mpz_t, with the two functions of the
/// specialisation below. Fractions of that type then work too, through CGAL::Fraction_traits.
template <class Integer>
struct Integer_conversion {};

template <>
struct Integer_conversion<boost::multiprecision::cpp_int> {
  /// Stores `value` in `out`, which is initialised.
  static void to_mpz(const boost::multiprecision::cpp_int& value, mpz_ptr out) {
    mpz_import(out, value.backend().size(), -1, sizeof(boost::multiprecision::limb_type), 0, 0,
               value.backend().limbs());
    if (value.sign() < 0) mpz_neg(out, out);
  }

  static boost::multiprecision::cpp_int from_mpz(mpz_srcptr value) {
    boost::multiprecision::cpp_int result;
    if (mpz_sgn(value) == 0) return result;
    const mp_limb_t* limbs = mpz_limbs_read(value);
    boost::multiprecision::import_bits(result, limbs, limbs + mpz_size(value), GMP_NUMB_BITS, false);
    if (mpz_sgn(value) < 0) result.backend().negate();
    return result;
  }
};

}  // namespace algreal

#endif  // ALGREAL_INTEGER_CONVERSION_H
