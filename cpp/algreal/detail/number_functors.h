// The kernel's functors on algebraic numbers.
#ifndef ALGREAL_DETAIL_NUMBER_FUNCTORS_H
#define ALGREAL_DETAIL_NUMBER_FUNCTORS_H

#include <algreal/detail/Algebraic_real_1.h>

#include <CGAL/functional.h>

#include <cstddef>
#include <utility>

namespace algreal::detail {

template <class Real>
using Interval_of = std::pair<typename Real::Bound, typename Real::Bound>;

template <class Real>
struct Construct_algebraic_real_1 {
  using result_type = Real;

  /// An int, a Bound or a Coefficient.
  template <class T>
  Real operator()(const T& value) const {
    return Real(value);
  }

  /// The distinct real root with this index, counted from 0 in ascending order.
  Real operator()(const typename Real::Polynomial_1& p, int index) const {
    if (index < 0) throw Error(ALGREAL_ROOT_INDEX, "the root index is negative");
    return Real(Algebraic_handle::from(algreal_algebraic_root_of, detail::to_handle(p).get(),
                                       static_cast<std::size_t>(index)));
  }

  /// The only root in the open interval.
  Real operator()(const typename Real::Polynomial_1& p, const typename Real::Bound& low,
                  const typename Real::Bound& high) const {
    return Real(p, low, high);
  }
};

template <class Real>
struct Compute_polynomial_1 : CGAL::cpp98::unary_function<Real, typename Real::Polynomial_1> {
  typename Real::Polynomial_1 operator()(const Real& x) const {
    return from_handle<typename Real::Coefficient>(
        Polynomial_handle::from(algreal_algebraic_polynomial, x.handle()));
  }
};

template <class Real>
struct Sign_at_1 : CGAL::cpp98::binary_function<typename Real::Polynomial_1, Real, CGAL::Sign> {
  CGAL::Sign operator()(const typename Real::Polynomial_1& p, const Real& x) const {
    // CGAL's arrangement traits keep asking about constant denominators.
    if (p.degree() == 0) return CGAL::sign(p[0]);
    return static_cast<CGAL::Sign>(
        ask<int>(algreal_polynomial_sign_at, detail::to_handle(p).get(), x.handle()));
  }
};

template <class Real>
struct Is_zero_at_1 : CGAL::cpp98::binary_function<typename Real::Polynomial_1, Real, bool> {
  bool operator()(const typename Real::Polynomial_1& p, const Real& x) const { return x.is_root_of(p); }
};

template <class Real>
struct Isolate_1 : CGAL::cpp98::binary_function<Real, typename Real::Polynomial_1, Interval_of<Real>> {
  Interval_of<Real> operator()(const Real& x, const typename Real::Polynomial_1& p) const {
    return ask_interval<typename Real::Bound>(algreal_algebraic_isolate, x.handle(),
                                              detail::to_handle(p).get());
  }
};

/// The functors that CGAL's kernel keeps under this name.
template <class Real>
struct Algebraic_real_traits {
  using Type = Real;
  using Bound = typename Real::Bound;

  struct Bound_between : CGAL::cpp98::binary_function<Real, Real, Bound> {
    Bound operator()(const Real& x, const Real& y) const { return x.rational_between(y); }
  };

  struct Approximate_absolute_1 : CGAL::cpp98::binary_function<Real, int, Interval_of<Real>> {
    Interval_of<Real> operator()(const Real& x, int bits) const {
      return ask_interval<Bound>(algreal_algebraic_approximate_absolute, x.handle(), bits);
    }
  };

  struct Approximate_relative_1 : CGAL::cpp98::binary_function<Real, int, Interval_of<Real>> {
    Interval_of<Real> operator()(const Real& x, int bits) const {
      return ask_interval<Bound>(algreal_algebraic_approximate_relative, x.handle(), bits);
    }
  };

  struct Lower_bound : CGAL::cpp98::unary_function<Real, Bound> {
    Bound operator()(const Real& x) const { return x.low(); }
  };

  struct Upper_bound : CGAL::cpp98::unary_function<Real, Bound> {
    Bound operator()(const Real& x) const { return x.high(); }
  };

  struct Refine : CGAL::cpp98::unary_function<Real, void> {
    void operator()(const Real& x) const { x.refine(); }

    /// Refines until the interval of x is no wider than 2^-bits |x|.
    void operator()(const Real& x, int bits) const { Approximate_relative_1()(x, bits); }
  };
};

}  // namespace algreal::detail

#endif  // ALGREAL_DETAIL_NUMBER_FUNCTORS_H
