// Converting between CGAL::Polynomial and the library's polynomials.
#ifndef ALGREAL_DETAIL_POLYNOMIALS_H
#define ALGREAL_DETAIL_POLYNOMIALS_H

#include <algreal/detail/Handle.h>
#include <algreal/detail/numbers.h>

#include <CGAL/Polynomial.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <iterator>
#include <vector>

namespace algreal::detail {

/// `p`, times a positive integer if its coefficients are fractions.
template <class Coefficient>
Polynomial_handle to_handle(const CGAL::Polynomial<Coefficient>& p) {
  const std::size_t count = static_cast<std::size_t>(p.end() - p.begin());
  if constexpr (wraps_mpz<Coefficient>) {
    Buffer<mpz_srcptr> pointers(count);
    std::transform(p.begin(), p.end(), pointers.data(), [](const Coefficient& c) { return gmp_storage(c); });
    return Polynomial_handle::from(algreal_polynomial_from_mpz, pointers.data(), count);
  } else if constexpr (is_big_integer<Coefficient>) {
    std::vector<Mpz> copies(count);
    Buffer<mpz_srcptr> pointers(count);
    for (std::size_t i = 0; i < count; ++i) {
      detail::write_mpz(p[static_cast<unsigned>(i)], copies[i].mpz());
      pointers.data()[i] = copies[i].mpz();
    }
    return Polynomial_handle::from(algreal_polynomial_from_mpz, pointers.data(), count);
  } else {
    const std::deque<Mpq_view> views(p.begin(), p.end());
    Buffer<mpq_srcptr> pointers(count);
    std::copy(views.begin(), views.end(), pointers.data());
    return Polynomial_handle::from(algreal_polynomial_from_mpq, pointers.data(), count);
  }
}

/// CGAL's degree, which is 0 for the zero polynomial.
inline int degree_of(const Polynomial_handle& p) {
  return static_cast<int>(std::max<std::int64_t>(ask<std::int64_t>(algreal_polynomial_degree, p.get()), 0));
}

template <class Coefficient>
Coefficient coefficient_of(const Polynomial_handle& p, std::size_t power) {
  if constexpr (is_big_integer<Coefficient>) {
    Mpz output;
    check(algreal_polynomial_coefficient(p.get(), power, output.mpz()));
    return take_mpz<Coefficient>(output.mpz());
  } else {
    Mpq_output<Coefficient> output;
    check(algreal_polynomial_coefficient(p.get(), power, mpq_numref(output.get())));
    return output.take();
  }
}

template <class Coefficient>
CGAL::Polynomial<Coefficient> from_handle(const Polynomial_handle& p) {
  const std::size_t count = static_cast<std::size_t>(degree_of(p)) + 1;
  std::vector<Coefficient> coefficients;
  coefficients.reserve(count);
  for (std::size_t i = 0; i < count; ++i) coefficients.push_back(coefficient_of<Coefficient>(p, i));
  return CGAL::Polynomial<Coefficient>(std::make_move_iterator(coefficients.begin()),
                                       std::make_move_iterator(coefficients.end()));
}

/// `p` as it is over the integers; over the rationals, scaled to the leading coefficient `leading`.
template <class Coefficient>
CGAL::Polynomial<Coefficient> from_handle_leading(const Polynomial_handle& p, const Coefficient& leading) {
  CGAL::Polynomial<Coefficient> result = from_handle<Coefficient>(p);
  if constexpr (is_big_rational<Coefficient>) {
    if (!result.is_zero()) result *= Coefficient(leading / result.lcoeff());
  }
  return result;
}

/// A primitive `p` with a positive leading coefficient, in CGAL's canonical form: monic over a field.
template <class Coefficient>
CGAL::Polynomial<Coefficient> from_handle_canonical(const Polynomial_handle& p) {
  return detail::from_handle_leading(p, Coefficient(1));
}

}  // namespace algreal::detail

#endif  // ALGREAL_DETAIL_POLYNOMIALS_H
