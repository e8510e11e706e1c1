// The kernel's functors on polynomials alone. Results are normalised as CGAL's are.
#ifndef ALGREAL_DETAIL_POLYNOMIAL_FUNCTORS_H
#define ALGREAL_DETAIL_POLYNOMIAL_FUNCTORS_H

#include <algreal/detail/Handle.h>
#include <algreal/detail/polynomials.h>

#include <CGAL/functional.h>

#include <cstddef>
#include <utility>

namespace algreal::detail {

template <class Polynomial>
struct Is_square_free_1 : CGAL::cpp98::unary_function<Polynomial, bool> {
  /// True for the zero polynomial, as in CGAL.
  bool operator()(const Polynomial& p) const {
    return p.is_zero() || ask<bool>(algreal_polynomial_is_square_free, detail::to_handle(p).get());
  }
};

template <class Polynomial>
struct Make_square_free_1 : CGAL::cpp98::unary_function<Polynomial, Polynomial> {
  Polynomial operator()(const Polynomial& p) const {
    if (p.is_zero()) return p;
    return from_handle_canonical<typename Polynomial::NT>(
        Polynomial_handle::from(algreal_polynomial_square_free_part, detail::to_handle(p).get()));
  }
};

template <class Polynomial>
struct Square_free_factorize_1 {
  /// Writes pairs of a factor and its multiplicity; none for a constant.
  template <class OutputIterator>
  OutputIterator operator()(const Polynomial& p, OutputIterator out) const {
    if (p.degree() == 0) return out;
    Output_list<algreal_factor> factors(
        static_cast<std::size_t>(p.degree()),
        [&p](algreal_factor* items, std::size_t capacity, std::size_t* count) {
          return algreal_polynomial_square_free_factors(detail::to_handle(p).get(), items, capacity, count);
        });
    while (!factors.empty()) {
      const algreal_factor factor = factors.take();
      const Polynomial_handle owner(factor.polynomial);
      *out++ = std::make_pair(from_handle_canonical<typename Polynomial::NT>(owner),
                              static_cast<int>(factor.multiplicity));
    }
    return out;
  }
};

template <class Polynomial>
struct Is_coprime_1 : CGAL::cpp98::binary_function<Polynomial, Polynomial, bool> {
  bool operator()(const Polynomial& p, const Polynomial& q) const {
    return ask<bool>(algreal_polynomial_is_coprime, detail::to_handle(p).get(), detail::to_handle(q).get());
  }
};

template <class Polynomial>
struct Make_coprime_1 {
  using result_type = bool;
  using first_argument_type = Polynomial;
  using second_argument_type = Polynomial;
  using third_argument_type = Polynomial;
  using fourth_argument_type = Polynomial;
  using fifth_argument_type = Polynomial;

  /// Finds p = gcd * p_rest and q = gcd * q_rest, and returns whether gcd is 1. Outputs may be inputs.
  bool operator()(const Polynomial& p, const Polynomial& q, Polynomial& gcd, Polynomial& p_rest,
                  Polynomial& q_rest) const {
    algreal_polynomial* outputs[3];
    check(algreal_polynomial_gcd_with_cofactors(detail::to_handle(p).get(), detail::to_handle(q).get(),
                                                &outputs[0], &outputs[1], &outputs[2]));
    const Polynomial_handle parts[3] = {Polynomial_handle(outputs[0]), Polynomial_handle(outputs[1]),
                                        Polynomial_handle(outputs[2])};
    const Polynomial common = from_handle_canonical<typename Polynomial::NT>(parts[0]);
    const bool coprime = common.degree() == 0 && !common.is_zero();
    const Polynomial first = coprime ? p : detail::from_handle_leading(parts[1], p.lcoeff());
    const Polynomial second = coprime ? q : detail::from_handle_leading(parts[2], q.lcoeff());
    gcd = common;
    p_rest = first;
    q_rest = second;
    return coprime;
  }
};

}  // namespace algreal::detail

#endif  // ALGREAL_DETAIL_POLYNOMIAL_FUNCTORS_H
