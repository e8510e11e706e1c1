// Checking a list of roots with integer arithmetic only.
#ifndef ALGREAL_VERIFY_ROOTS_H
#define ALGREAL_VERIFY_ROOTS_H

#include <CGAL/basic.h>

#include <algreal/detail/polynomials.h>

#include <cstdint>
#include <deque>
#include <vector>

namespace algreal {

/// A claim about one root: an open interval that holds it alone and ends at no root, or the root twice.
template <class Bound>
struct Root_interval {
  Bound low;
  Bound high;
  int multiplicity;
};

namespace detail {

template <class Bound>
void verify_intervals(const Polynomial_handle& p, const std::vector<Root_interval<Bound>>& roots,
                      mpq_srcptr low, mpq_srcptr high) {
  std::deque<Mpq_view> views;
  std::vector<algreal_root_interval> claims;
  claims.reserve(roots.size());
  for (const Root_interval<Bound>& root : roots) {
    claims.push_back({views.emplace_back(root.low), views.emplace_back(root.high),
                      static_cast<std::uint32_t>(root.multiplicity)});
  }
  check(algreal_verify_roots(p.get(), claims.data(), claims.size(), low, high));
}

}  // namespace detail

/// Throws an Error with the status ALGREAL_NOT_VERIFIED unless `roots` lists the distinct real roots of p,
/// in disjoint and ascending intervals.
template <class Coefficient, class Bound>
void verify_roots(const CGAL::Polynomial<Coefficient>& p, const std::vector<Root_interval<Bound>>& roots) {
  detail::verify_intervals(detail::to_handle(p), roots, nullptr, nullptr);
}

/// The same for the roots in a closed range, which the intervals must not leave.
template <class Coefficient, class Bound, class Low, class High>
void verify_roots(const CGAL::Polynomial<Coefficient>& p, const std::vector<Root_interval<Bound>>& roots,
                  const Low& low, const High& high) {
  detail::verify_intervals(detail::to_handle(p), roots, detail::Mpq_view(low), detail::Mpq_view(high));
}

}  // namespace algreal

#endif  // ALGREAL_VERIFY_ROOTS_H
