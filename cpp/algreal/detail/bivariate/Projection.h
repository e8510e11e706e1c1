// The intersection multiplicities of two curves, read from a resultant along slanted lines.
//
// Let F and G be coprime, with constant leading coefficients in y. The order of their resultant at u is the
// sum of the multiplicities of all their complex solutions with x = u. So it is the multiplicity
// of a solution that is proved to be alone on its line.
#ifndef ALGREAL_DETAIL_BIVARIATE_PROJECTION_H
#define ALGREAL_DETAIL_BIVARIATE_PROJECTION_H

#include <CGAL/Polynomial.h>
#include <CGAL/polynomial_utils.h>

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

namespace algreal::detail {

/// The solutions of f = g = 0, projected by (x, y) -> x + slope * y.
template <class Kernel>
class Projection {
  using Bound = typename Kernel::Bound;
  using Coefficient = typename Kernel::Coefficient;
  using Polynomial_1 = typename Kernel::Polynomial_1;
  using Polynomial_2 = typename Kernel::Polynomial_2;
  using Real = typename Kernel::Algebraic_real_1;
  using Point = typename Kernel::Algebraic_real_2;
  using Root = std::pair<Real, int>;
  using Roots = std::vector<Root>;

 public:
  /// `slope` is positive.
  Projection(const Kernel& kernel, const Polynomial_2& f, const Polynomial_2& g, int slope)
      : kernel_(kernel), slope_(slope), high_(sheared(f)), low_(sheared(g)) {
    if (high_.degree() < low_.degree()) std::swap(high_, low_);
    if (high_.lcoeff().degree() > 0 || low_.lcoeff().degree() > 0) return;
    kernel_.solve_1_object()(CGAL::resultant(high_, low_), std::back_inserter(roots_));
  }

  /// The multiplicity of a real solution, or nothing if this slope cannot tell. Only finitely many cannot:
  /// those of the curves' asymptotes, and of the lines through two complex solutions.
  std::optional<int> multiplicity(const Point& solution) {
    if (roots_.empty()) return std::nullopt;
    if (std::all_of(roots_.begin(), roots_.end(), [](const Root& root) { return root.second == 1; }))
      return 1;
    const Root& root = image_of(solution);
    if (root.second == 1 || has_one_solution_over(root.first)) return root.second;
    return std::nullopt;
  }

 private:
  /// p(x - slope * y, y). A linear change of coordinates keeps multiplicities.
  Polynomial_2 sheared(const Polynomial_2& p) const {
    const Polynomial_2 x(Polynomial_1(Coefficient(0), Coefficient(1)), Polynomial_1(Coefficient(-slope_)));
    Polynomial_2 result(0);
    for (int j = p.degree(); j >= 0; --j) {
      Polynomial_2 row(0);
      for (int i = p[j].degree(); i >= 0; --i) row = row * x + Polynomial_2(Polynomial_1(p[j][i]));
      result = CGAL::shift(result, 1) + row;
    }
    return result;
  }

  /// The image of a solution is a root, so it is the last one to remain in a shrinking interval around it.
  const Root& image_of(const Point& solution) const {
    for (int bits = 4;; bits *= 2) {
      const std::pair<Bound, Bound> x = kernel_.approximate_absolute_x_2_object()(solution, bits);
      const std::pair<Bound, Bound> y = kernel_.approximate_absolute_y_2_object()(solution, bits);
      const Bound low = x.first + Bound(slope_) * y.first;
      const Bound high = x.second + Bound(slope_) * y.second;
      const typename Roots::const_iterator first = std::partition_point(
          roots_.begin(), roots_.end(), [&low](const Root& root) { return root.first < low; });
      if (first + 1 == roots_.end() || first[1].first > high) return *first;
    }
  }

  /// Whether the gcd of the curves on the line x = u is s (y + a)^k. The coefficients of such a power are
  /// those with (k - i) c[i] = (i + 1) a c[i + 1], where a = c[k - 1] / (k c[k]).
  bool has_one_solution_over(const Real& u) {
    const Polynomial_2& c = gcd_over(u);
    const int k = c.degree();
    for (int i = 0; i + 1 < k; ++i) {
      const Polynomial_1 left = c[k] * c[i] * Coefficient(k) * Coefficient(k - i);
      const Polynomial_1 right = c[k - 1] * c[i + 1] * Coefficient(i + 1);
      if (!u.is_root_of(left - right)) return false;
    }
    return true;
  }

  /// The first subresultant whose principal coefficient is not zero at u is the gcd there (Basu, Pollack and
  /// Roy, Algorithms in Real Algebraic Geometry, chapter 8).
  const Polynomial_2& gcd_over(const Real& u) {
    if (subresultants_.empty())
      CGAL::polynomial_subresultants(high_, low_, std::back_inserter(subresultants_));
    for (int k = 1; k < low_.degree(); ++k) {
      const Polynomial_2& candidate = subresultants_[k];
      if (candidate.degree() == k && !u.is_root_of(candidate[k])) return candidate;
    }
    return low_;
  }

  const Kernel& kernel_;
  int slope_;
  /// The sheared curves, by their degree in y.
  Polynomial_2 high_, low_;
  /// The resultant's real roots; none if a leading coefficient is not constant.
  Roots roots_;
  std::vector<Polynomial_2> subresultants_;
};

}  // namespace algreal::detail

#endif  // ALGREAL_DETAIL_BIVARIATE_PROJECTION_H
