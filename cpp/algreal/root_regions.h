// The roots of a polynomial whose coefficients are only known to lie in intervals.
#ifndef ALGREAL_ROOT_REGIONS_H
#define ALGREAL_ROOT_REGIONS_H

#include <CGAL/basic.h>

#include <algreal/detail/numbers.h>

#include <cstddef>
#include <deque>
#include <memory>
#include <utility>
#include <vector>

namespace algreal {

/// What coefficients multiply: 1, x, x^2, ..., or the Bernstein polynomials of the range.
enum class Basis { monomial, bernstein };

/// A closed interval in which members of a family of polynomials may have roots.
template <class Bound>
struct Root_region {
  Bound low;
  Bound high;
  /// Whether every member has exactly one root here, a simple one. If not, the region is undecided.
  bool isolating;
};

/// Disjoint regions, in ascending order, outside of which no member has a root from `low` to `high`. Each
/// coefficient is a pair of a lower and an upper end: integers, rationals, or doubles, which are taken
/// exactly. Subdivision stops at cells of the positive `width`.
template <class Scalar, class Bound>
std::vector<Root_region<Bound>> root_regions(const std::vector<std::pair<Scalar, Scalar>>& coefficients,
                                             const Bound& low, const Bound& high, const Bound& width,
                                             Basis basis = Basis::monomial) {
  static_assert(detail::is_big_rational<Bound>, "The range and the width must have a rational type.");
  std::deque<detail::Mpq_view> views;
  std::vector<mpq_srcptr> lower;
  std::vector<mpq_srcptr> upper;
  for (const std::pair<Scalar, Scalar>& coefficient : coefficients) {
    lower.push_back(views.emplace_back(coefficient.first));
    upper.push_back(views.emplace_back(coefficient.second));
  }
  const std::unique_ptr<algreal_regions, void (*)(algreal_regions*)> found(
      detail::ask<algreal_regions*>(algreal_regions_from_mpq, lower.data(), upper.data(), lower.size(),
                                    basis == Basis::bernstein, detail::Mpq_view(low), detail::Mpq_view(high),
                                    detail::Mpq_view(width)),
      algreal_regions_free);
  const std::size_t count = detail::ask<std::size_t>(algreal_regions_size, found.get());
  std::vector<Root_region<Bound>> regions;
  for (std::size_t i = 0; i < count; ++i) {
    detail::Mpq_output<Bound> ends[2];
    const bool isolating =
        detail::ask<bool>(algreal_regions_get, found.get(), i, ends[0].get(), ends[1].get());
    regions.push_back({ends[0].take(), ends[1].take(), isolating});
  }
  return regions;
}

}  // namespace algreal

#endif  // ALGREAL_ROOT_REGIONS_H
