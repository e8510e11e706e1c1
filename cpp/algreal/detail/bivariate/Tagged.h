// How CGAL's bivariate classes come to use algreal's kernel.
//
// They name CGAL::Algebraic_kernel_d_1<Coefficient> outright, and take every other type from it. So they
// are given a tag in place of the coefficient type, for which that kernel is algreal's. No type that stock
// code can name is specialised, so both kinds of classes may be used in one program.
#ifndef ALGREAL_DETAIL_BIVARIATE_TAGGED_H
#define ALGREAL_DETAIL_BIVARIATE_TAGGED_H

#include <algreal/Algebraic_kernel_d_1.h>

#include <CGAL/Algebraic_kernel_d_1.h>
#include <CGAL/Get_arithmetic_kernel.h>
#include <CGAL/Polynomial_type_generator.h>

namespace algreal::detail {

template <class Coefficient>
struct Tagged {};

}  // namespace algreal::detail

namespace CGAL {

// These three keep the default arguments of CGAL's kernel valid, since overload resolution instantiates them.
template <class Coefficient>
struct Get_arithmetic_kernel<algreal::detail::Tagged<Coefficient>>
    : Get_arithmetic_kernel<typename algreal::Algebraic_kernel_d_1<Coefficient>::Bound> {};

template <class Coefficient>
struct Polynomial_type_generator<algreal::detail::Tagged<Coefficient>, 0> {
  using Type = Coefficient;
};

template <class Coefficient, class Bound>
class internal::Algebraic_real_rep<algreal::detail::Tagged<Coefficient>, Bound> {};

template <class Coefficient_, class Bound_, class Representation, class Isolator_>
class Algebraic_kernel_d_1<algreal::detail::Tagged<Coefficient_>, Bound_, Representation, Isolator_>
    : public algreal::Algebraic_kernel_d_1<Coefficient_> {};

}  // namespace CGAL

#endif  // ALGREAL_DETAIL_BIVARIATE_TAGGED_H
