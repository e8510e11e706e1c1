// CGAL's bivariate solver, with the multiplicities that it reports as -1, or too low, put right.
#ifndef ALGREAL_DETAIL_BIVARIATE_SOLVE_2_H
#define ALGREAL_DETAIL_BIVARIATE_SOLVE_2_H

#include <algreal/detail/bivariate/Projection.h>

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

namespace algreal::detail {

template <class Kernel>
using Solution_2 = std::pair<typename Kernel::Algebraic_real_2, int>;

/// Writes solutions of f = g = 0, having found each multiplicity that is not yet known.
template <class Kernel, class OutputIterator>
OutputIterator write_with_multiplicities(const Kernel& kernel, const typename Kernel::Curve_analysis_2& f,
                                         const typename Kernel::Curve_analysis_2& g,
                                         std::vector<Solution_2<Kernel>>& solutions, OutputIterator out) {
  // CGAL counts in the resultant of the curves without their vertical lines. That is the whole multiplicity
  // where neither leading coefficient vanishes.
  for (Solution_2<Kernel>& solution : solutions) {
    const typename Kernel::Algebraic_real_1& x = solution.first.x();
    if (x.is_root_of(f.polynomial_2().lcoeff()) || x.is_root_of(g.polynomial_2().lcoeff()))
      solution.second = -1;
  }
  const auto is_unknown = [](const Solution_2<Kernel>& solution) { return solution.second < 1; };
  // Symmetric systems often have two solutions on a line of slope 1 or 2.
  for (int slope = 3; std::any_of(solutions.begin(), solutions.end(), is_unknown); ++slope) {
    Projection<Kernel> projection(kernel, f.polynomial_2(), g.polynomial_2(), slope);
    for (Solution_2<Kernel>& solution : solutions) {
      if (is_unknown(solution)) solution.second = projection.multiplicity(solution.first).value_or(-1);
    }
  }
  return std::copy(solutions.begin(), solutions.end(), out);
}

/// Writes pairs of a real solution and its multiplicity, in lexicographic order. As in CGAL, a polynomial
/// stands for its square-free part.
template <class Kernel>
class Solve_2 {
  using Bound = typename Kernel::Bound;
  using Curve = typename Kernel::Curve_analysis_2;
  using Polynomial = typename Kernel::Polynomial_2;
  using Solutions = std::vector<Solution_2<Kernel>>;

 public:
  Solve_2(const Kernel* kernel) : kernel_(kernel) {}

  template <class OutputIterator>
  OutputIterator operator()(const Curve& f, const Curve& g, OutputIterator out) const {
    Solutions solutions;
    kernel_->solve_2_object()(f, g, std::back_inserter(solutions));
    return detail::write_with_multiplicities(*kernel_, f, g, solutions, out);
  }

  template <class OutputIterator>
  OutputIterator operator()(const Polynomial& f, const Polynomial& g, OutputIterator out) const {
    return (*this)(curve(f), curve(g), out);
  }

  /// Those in a closed box.
  template <class OutputIterator>
  OutputIterator operator()(const Polynomial& f, const Polynomial& g, const Bound& x_low, const Bound& x_high,
                            const Bound& y_low, const Bound& y_high, OutputIterator out) const {
    Solutions solutions;
    kernel_->solve_2_object()(f, g, x_low, x_high, y_low, y_high, std::back_inserter(solutions));
    return detail::write_with_multiplicities(*kernel_, curve(f), curve(g), solutions, out);
  }

#if defined(CGAL_AK_ENABLE_DEPRECATED_INTERFACE) && CGAL_AK_ENABLE_DEPRECATED_INTERFACE
  template <class CurveOrPolynomial, class PointIterator, class MultiplicityIterator>
  std::pair<PointIterator, MultiplicityIterator> operator()(const CurveOrPolynomial& f,
                                                            const CurveOrPolynomial& g, PointIterator points,
                                                            MultiplicityIterator multiplicities) const {
    Solutions solutions;
    (*this)(f, g, std::back_inserter(solutions));
    for (const Solution_2<Kernel>& solution : solutions) {
      *points++ = solution.first;
      *multiplicities++ = solution.second;
    }
    return {points, multiplicities};
  }
#endif

 private:
  Curve curve(const Polynomial& p) const { return kernel_->construct_curve_2_object()(p); }

  const Kernel* kernel_;
};

}  // namespace algreal::detail

#endif  // ALGREAL_DETAIL_BIVARIATE_SOLVE_2_H
