// A model of CGAL's AlgebraicKernel_d_2, to use in place of CGAL::Algebraic_kernel_d_2.
#ifndef ALGREAL_ALGEBRAIC_KERNEL_D_2_H
#define ALGREAL_ALGEBRAIC_KERNEL_D_2_H

#include <algreal/Algebraic_kernel_d_1.h>
#include <algreal/detail/bivariate/Solve_2.h>
#include <algreal/detail/bivariate/Tagged.h>

#include <CGAL/Algebraic_kernel_d_2.h>

namespace algreal {

/// CGAL's bivariate kernel, built on algreal's univariate one. Unlike CGAL's, its Solve_2 knows the
/// multiplicity of every solution.
template <class Coefficient_>
class Algebraic_kernel_d_2 : public CGAL::Algebraic_kernel_d_2<detail::Tagged<Coefficient_>> {
  using Curve_kernel = typename CGAL::Algebraic_kernel_d_2<detail::Tagged<Coefficient_>>::Self;

 public:
  using Algebraic_kernel_d_1 = algreal::Algebraic_kernel_d_1<Coefficient_>;
  using Solve_2 = detail::Solve_2<Curve_kernel>;

  Solve_2 solve_2_object() const { return Solve_2(this); }
};

}  // namespace algreal

#endif  // ALGREAL_ALGEBRAIC_KERNEL_D_2_H
