// What CGAL's number-type traits say about the kernel's numbers.
#ifndef ALGREAL_DETAIL_ALGEBRAIC_REAL_TRAITS_H
#define ALGREAL_DETAIL_ALGEBRAIC_REAL_TRAITS_H

#include <algreal/detail/Algebraic_real_1.h>

#include <CGAL/Bigfloat_interval_traits.h>
#include <CGAL/Coercion_traits.h>
#include <CGAL/Get_arithmetic_kernel.h>
#include <CGAL/Interval_traits.h>
#include <CGAL/Real_embeddable_traits.h>
#include <CGAL/convert_to_bfi.h>
#include <CGAL/functional.h>

#include <type_traits>
#include <utility>

namespace algreal::detail {

/// Compares two numbers, of which at least one is a Real.
template <class Real>
struct Compare_1 : CGAL::cpp98::binary_function<Real, Real, CGAL::Comparison_result> {
  template <class X, class Y>
  CGAL::Comparison_result operator()(const X& x, const Y& y) const {
    if constexpr (std::is_same_v<X, Real>) {
      return x.compare(y);
    } else if constexpr (std::is_same_v<Y, Real>) {
      return -y.compare(x);
    } else {
      return Real(x).compare(y);
    }
  }
};

template <class Real>
struct Coercion_to_real {
  using Type = Real;
  using Are_explicit_interoperable = CGAL::Tag_true;
  using Are_implicit_interoperable = CGAL::Tag_false;

  struct Cast {
    using result_type = Real;

    template <class T>
    Real operator()(const T& x) const {
      return Real(x);
    }
  };
};

template <class Bound>
using Bigfloat_interval_for =
    typename CGAL::Get_arithmetic_kernel<Bound>::Arithmetic_kernel::Bigfloat_interval;

/// CGAL::convert_to_bfi goes through this. Unlike an overload, it is found in any order of includes.
template <class Real>
struct Coercion_to_bigfloat_interval {
  using Type = Bigfloat_interval_for<typename Real::Bound>;
  using Are_explicit_interoperable = CGAL::Tag_true;
  using Are_implicit_interoperable = CGAL::Tag_false;

  struct Cast {
    using result_type = Type;

    Type operator()(const Type& x) const { return x; }

    Type operator()(const Real& x) const {
      using Bound = typename Real::Bound;
      // The width and the rounding of both ends must together stay within the precision that is set.
      const long guard_bits = 4;
      const long precision = CGAL::get_precision(Type());
      const std::pair<Bound, Bound> ends =
          ask_interval<Bound>(algreal_algebraic_approximate_relative, x.handle(), precision + 2 * guard_bits);
      CGAL::set_precision(Type(), precision + guard_bits);
      Type result = CGAL::hull(CGAL::convert_to_bfi(ends.first), CGAL::convert_to_bfi(ends.second));
      CGAL::set_precision(Type(), precision);
      return result;
    }
  };
};

}  // namespace algreal::detail

namespace CGAL {

template <class C, class B>
class Real_embeddable_traits<algreal::detail::Algebraic_real_1<C, B>>
    : public INTERN_RET::Real_embeddable_traits_base<algreal::detail::Algebraic_real_1<C, B>, Tag_true> {
 public:
  using Type = algreal::detail::Algebraic_real_1<C, B>;
  using Compare = algreal::detail::Compare_1<Type>;

  struct Sgn : cpp98::unary_function<Type, CGAL::Sign> {
    CGAL::Sign operator()(const Type& x) const {
      return static_cast<CGAL::Sign>(algreal::detail::ask<int>(algreal_algebraic_sign, x.handle()));
    }
  };

  struct Is_zero : cpp98::unary_function<Type, bool> {
    bool operator()(const Type& x) const { return Sgn()(x) == ZERO; }
  };

  struct To_double : cpp98::unary_function<Type, double> {
    double operator()(const Type& x) const { return x.to_double(); }
  };

  struct To_interval : cpp98::unary_function<Type, std::pair<double, double>> {
    std::pair<double, double> operator()(const Type& x) const { return x.to_interval(); }
  };
};

template <class C, class B>
struct Get_arithmetic_kernel<algreal::detail::Algebraic_real_1<C, B>> : Get_arithmetic_kernel<B> {};

#define ALGREAL_COERCION(Other, Coercion)                                      \
  template <class C, class B>                                                  \
  struct Coercion_traits<Other, algreal::detail::Algebraic_real_1<C, B>>       \
      : algreal::detail::Coercion<algreal::detail::Algebraic_real_1<C, B>> {}; \
  template <class C, class B>                                                  \
  struct Coercion_traits<algreal::detail::Algebraic_real_1<C, B>, Other>       \
      : algreal::detail::Coercion<algreal::detail::Algebraic_real_1<C, B>> {};
#define ALGREAL_COEFFICIENT_IF_NOT_BOUND typename First_if_different<C, B>::Type

ALGREAL_COERCION(int, Coercion_to_real)
ALGREAL_COERCION(B, Coercion_to_real)
ALGREAL_COERCION(ALGREAL_COEFFICIENT_IF_NOT_BOUND, Coercion_to_real)
ALGREAL_COERCION(algreal::detail::Bigfloat_interval_for<B>, Coercion_to_bigfloat_interval)

#undef ALGREAL_COEFFICIENT_IF_NOT_BOUND
#undef ALGREAL_COERCION

}  // namespace CGAL

#endif  // ALGREAL_DETAIL_ALGEBRAIC_REAL_TRAITS_H
