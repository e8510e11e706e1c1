// A model of CGAL's AlgebraicKernel_d_1, to use in place of CGAL::Algebraic_kernel_d_1.
#ifndef ALGREAL_ALGEBRAIC_KERNEL_D_1_H
#define ALGREAL_ALGEBRAIC_KERNEL_D_1_H

#include <CGAL/basic.h>

#include <CGAL/Arithmetic_kernel.h>
#include <CGAL/GMP_arithmetic_kernel.h>
#include <CGAL/Polynomial.h>
#include <CGAL/Polynomial_traits_d.h>
#include <CGAL/Polynomial_type_generator.h>
#include <CGAL/ipower.h>

#include <algreal/Error.h>
#include <algreal/Integer_conversion.h>
#include <algreal/Interrupt.h>
#include <algreal/Method.h>
#include <algreal/detail/Algebraic_real_1.h>
#include <algreal/detail/algebraic_real_io.h>
#include <algreal/detail/algebraic_real_traits.h>
#include <algreal/detail/number_functors.h>
#include <algreal/detail/polynomial_functors.h>
#include <algreal/detail/solve_functors.h>

#include <list>
#include <utility>
#include <vector>

namespace algreal {
namespace detail {

/// The rational type that CGAL pairs with Coefficient, and Gmpq if it knows none.
template <class Coefficient, class = void>
struct Default_bound {
  using type = CGAL::Gmpq;
};

template <class Coefficient>
using Rational_for = typename CGAL::Get_arithmetic_kernel<Coefficient>::Arithmetic_kernel::Rational;

template <class Coefficient>
struct Default_bound<Coefficient, std::enable_if_t<is_big_rational<Rational_for<Coefficient>>>> {
  using type = Rational_for<Coefficient>;
};

}  // namespace detail

/// The kernel has no state. Its functors throw algreal::Error where CGAL's have a precondition.
/// The method is part of the type, so it also holds for the kernels and functors that CGAL constructs.
template <class Coefficient_, class Bound_ = typename detail::Default_bound<Coefficient_>::type,
          Method method = Method::automatic>
class Algebraic_kernel_d_1 {
  static_assert(
      detail::is_big_integer<Coefficient_> || detail::is_big_rational<Coefficient_>,
      "algreal does not know this coefficient type. Use CGAL::Gmpz, CGAL::Gmpq, CORE::BigInt, "
      "CORE::BigRat, mpz_class, mpq_class or Boost's mpz_int, mpq_rational, cpp_int or cpp_rational, "
      "or specialise algreal::Integer_conversion.");
  static_assert(detail::is_big_rational<Bound_>, "The Bound of algreal's kernel must be a rational type.");

 public:
  using Coefficient = Coefficient_;
  using Bound = Bound_;
  using Polynomial_1 = CGAL::Polynomial<Coefficient>;
  using Algebraic_real_1 = detail::Algebraic_real_1<Coefficient, Bound>;
  using size_type = int;
  using Multiplicity_type = int;
  using Algebraic_real_traits = detail::Algebraic_real_traits<Algebraic_real_1>;

  using Is_square_free_1 = detail::Is_square_free_1<Polynomial_1>;
  using Make_square_free_1 = detail::Make_square_free_1<Polynomial_1>;
  using Square_free_factorize_1 = detail::Square_free_factorize_1<Polynomial_1>;
  using Is_coprime_1 = detail::Is_coprime_1<Polynomial_1>;
  using Make_coprime_1 = detail::Make_coprime_1<Polynomial_1>;
  using Solve_1 = detail::Solve_1<Algebraic_real_1, method>;
  using Solve_batch_1 = detail::Solve_batch_1<Algebraic_real_1, method>;
  using Number_of_solutions_1 = detail::Number_of_solutions_1<Polynomial_1, method>;
  using Construct_algebraic_real_1 = detail::Construct_algebraic_real_1<Algebraic_real_1>;
  using Compute_polynomial_1 = detail::Compute_polynomial_1<Algebraic_real_1>;
  using Isolate_1 = detail::Isolate_1<Algebraic_real_1>;
  using Sign_at_1 = detail::Sign_at_1<Algebraic_real_1>;
  using Is_zero_at_1 = detail::Is_zero_at_1<Algebraic_real_1>;
  using Compare_1 = detail::Compare_1<Algebraic_real_1>;
  using Bound_between_1 = typename Algebraic_real_traits::Bound_between;
  using Approximate_absolute_1 = typename Algebraic_real_traits::Approximate_absolute_1;
  using Approximate_relative_1 = typename Algebraic_real_traits::Approximate_relative_1;

  Is_square_free_1 is_square_free_1_object() const { return {}; }
  Make_square_free_1 make_square_free_1_object() const { return {}; }
  Square_free_factorize_1 square_free_factorize_1_object() const { return {}; }
  Is_coprime_1 is_coprime_1_object() const { return {}; }
  Make_coprime_1 make_coprime_1_object() const { return {}; }
  Solve_1 solve_1_object() const { return {}; }
  Solve_batch_1 solve_batch_1_object() const { return {}; }
  Number_of_solutions_1 number_of_solutions_1_object() const { return {}; }
  Construct_algebraic_real_1 construct_algebraic_real_1_object() const { return {}; }
  Compute_polynomial_1 compute_polynomial_1_object() const { return {}; }
  Isolate_1 isolate_1_object() const { return {}; }
  Sign_at_1 sign_at_1_object() const { return {}; }
  Is_zero_at_1 is_zero_at_1_object() const { return {}; }
  Compare_1 compare_1_object() const { return {}; }
  Bound_between_1 bound_between_1_object() const { return {}; }
  Approximate_absolute_1 approximate_absolute_1_object() const { return {}; }
  Approximate_relative_1 approximate_relative_1_object() const { return {}; }

#if defined(CGAL_AK_ENABLE_DEPRECATED_INTERFACE) && CGAL_AK_ENABLE_DEPRECATED_INTERFACE
  // CGAL's curve renderer turns these on.
  using Boundary = Bound;
  using Refine_1 = typename Algebraic_real_traits::Refine;
  using Lower_bound_1 = typename Algebraic_real_traits::Lower_bound;
  using Upper_bound_1 = typename Algebraic_real_traits::Upper_bound;
  using Lower_boundary_1 = Lower_bound_1;
  using Upper_boundary_1 = Upper_bound_1;
  using Boundary_between_1 = Bound_between_1;

  Refine_1 refine_1_object() const { return {}; }
  Lower_bound_1 lower_bound_1_object() const { return {}; }
  Upper_bound_1 upper_bound_1_object() const { return {}; }
  Lower_boundary_1 lower_boundary_1_object() const { return {}; }
  Upper_boundary_1 upper_boundary_1_object() const { return {}; }
  Boundary_between_1 boundary_between_1_object() const { return {}; }
#endif

 protected:
  // CGAL's bivariate kernel derives from its univariate one, and takes these from it.
  template <class First, class Second>
  struct Pair_first : CGAL::cpp98::unary_function<std::pair<First, Second>, First> {
    First operator()(const std::pair<First, Second>& pair) const { return pair.first; }
  };

  template <class First, class Second>
  struct Pair_second : CGAL::cpp98::unary_function<std::pair<First, Second>, Second> {
    Second operator()(const std::pair<First, Second>& pair) const { return pair.second; }
  };
};

}  // namespace algreal

#endif  // ALGREAL_ALGEBRAIC_KERNEL_D_1_H
