// Remainder sequences and Sturm queries. A polynomial with fractions is first multiplied by their least
// common denominator.
#ifndef ALGREAL_SEQUENCES_H
#define ALGREAL_SEQUENCES_H

#include <CGAL/basic.h>

#include <algreal/detail/polynomials.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace algreal {
namespace detail {

template <class Coefficient, class Function>
std::vector<CGAL::Polynomial<Coefficient>> sequence_of(Function function,
                                                       const CGAL::Polynomial<Coefficient>& p,
                                                       const CGAL::Polynomial<Coefficient>& q) {
  std::vector<algreal_polynomial*> items(static_cast<std::size_t>(std::max(p.degree(), q.degree())) + 3);
  // Reserved first, so that nothing can throw before every item has an owner.
  std::vector<Polynomial_handle> owners;
  owners.reserve(items.size());
  items.resize(ask<std::size_t>(function, detail::to_handle(p).get(), detail::to_handle(q).get(),
                                items.data(), items.size()));
  for (algreal_polynomial* item : items) owners.emplace_back(item);
  std::vector<CGAL::Polynomial<Coefficient>> sequence;
  sequence.reserve(owners.size());
  for (const Polynomial_handle& owner : owners) sequence.push_back(from_handle<Coefficient>(owner));
  return sequence;
}

}  // namespace detail

/// p, q, and their negated pseudo-remainders.
template <class Coefficient>
std::vector<CGAL::Polynomial<Coefficient>> euclidean_sequence(const CGAL::Polynomial<Coefficient>& p,
                                                              const CGAL::Polynomial<Coefficient>& q) {
  return detail::sequence_of(algreal_polynomial_euclidean_sequence, p, q);
}

/// The Euclidean sequence, with each remainder divided by its content.
template <class Coefficient>
std::vector<CGAL::Polynomial<Coefficient>> primitive_sequence(const CGAL::Polynomial<Coefficient>& p,
                                                              const CGAL::Polynomial<Coefficient>& q) {
  return detail::sequence_of(algreal_polynomial_primitive_sequence, p, q);
}

/// The subresultant remainder sequence, with the signs of the Euclidean one.
template <class Coefficient>
std::vector<CGAL::Polynomial<Coefficient>> subresultant_sequence(const CGAL::Polynomial<Coefficient>& p,
                                                                 const CGAL::Polynomial<Coefficient>& q) {
  return detail::sequence_of(algreal_polynomial_subresultant_sequence, p, q);
}

/// The signed subresultants, from the highest index down, with those that are zero.
template <class Coefficient>
std::vector<CGAL::Polynomial<Coefficient>> sturm_habicht_sequence(const CGAL::Polynomial<Coefficient>& p,
                                                                  const CGAL::Polynomial<Coefficient>& q) {
  return detail::sequence_of(algreal_polynomial_sturm_habicht_sequence, p, q);
}

/// The number of distinct real roots, without isolating them.
template <class Coefficient>
std::size_t count_real_roots(const CGAL::Polynomial<Coefficient>& p) {
  return detail::ask<std::size_t>(algreal_polynomial_count_real_roots, detail::to_handle(p).get());
}

/// The same in a closed range.
template <class Coefficient, class Low, class High>
std::size_t count_real_roots(const CGAL::Polynomial<Coefficient>& p, const Low& low, const High& high) {
  return detail::ask<std::size_t>(algreal_polynomial_count_real_roots_in, detail::to_handle(p).get(),
                                  detail::Mpq_view(low), detail::Mpq_view(high));
}

/// The sum of the signs of q at the distinct roots of p in a closed range.
template <class Coefficient, class Low, class High>
std::int64_t sturm_query(const CGAL::Polynomial<Coefficient>& p, const CGAL::Polynomial<Coefficient>& q,
                         const Low& low, const High& high) {
  return detail::ask<std::int64_t>(algreal_polynomial_sturm_query, detail::to_handle(p).get(),
                                   detail::to_handle(q).get(), detail::Mpq_view(low), detail::Mpq_view(high));
}

}  // namespace algreal

#endif  // ALGREAL_SEQUENCES_H
