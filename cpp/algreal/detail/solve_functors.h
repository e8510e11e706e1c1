// The kernel's functors that find roots.
#ifndef ALGREAL_DETAIL_SOLVE_FUNCTORS_H
#define ALGREAL_DETAIL_SOLVE_FUNCTORS_H

#include <algreal/Method.h>
#include <algreal/detail/Algebraic_real_1.h>
#include <algreal/detail/Handle.h>

#include <CGAL/functional.h>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <numeric>
#include <utility>
#include <vector>

namespace algreal::detail {

using Root_list = Output_list<algreal_root>;

template <Method method, class Polynomial>
Root_list roots_of(const Polynomial& p) {
  return Root_list(static_cast<std::size_t>(p.degree()),
                   [&p](algreal_root* items, std::size_t capacity, std::size_t* count) {
                     const Polynomial_handle handle = detail::to_handle(p);
                     if constexpr (method == Method::automatic) {
                       return algreal_solve(handle.get(), items, capacity, count);
                     } else {
                       return algreal_solve_by(handle.get(), static_cast<algreal_method>(method), nullptr,
                                               nullptr, items, capacity, count);
                     }
                   });
}

template <Method method, class Polynomial, class Bound>
Root_list roots_of(const Polynomial& p, const Bound& low, const Bound& high) {
  return Root_list(static_cast<std::size_t>(p.degree()), [&](algreal_root* items, std::size_t capacity,
                                                             std::size_t* count) {
    const Polynomial_handle handle = detail::to_handle(p);
    if constexpr (method == Method::automatic) {
      return algreal_solve_in(handle.get(), Mpq_view(low), Mpq_view(high), items, capacity, count);
    } else {
      return algreal_solve_by(handle.get(), static_cast<algreal_method>(method), Mpq_view(low),
                              Mpq_view(high), items, capacity, count);
    }
  });
}

template <class Real>
std::pair<Real, int> take_root(Root_list& roots) noexcept {
  const algreal_root root = roots.take();
  return {Real(Algebraic_handle(root.value)), static_cast<int>(root.multiplicity)};
}

/// Distinct real roots in ascending order; ranges are closed. The overloads with the flag
/// `known_square_free` write numbers, and are right whatever it says. The others write pairs of a number
/// and its multiplicity.
template <class Real, Method method>
class Solve_1 {
  using Polynomial = typename Real::Polynomial_1;
  using Bound = typename Real::Bound;

 public:
  template <class OutputIterator>
  OutputIterator operator()(const Polynomial& p, OutputIterator out) const {
    return write_pairs(detail::roots_of<method>(p), out);
  }

  template <class OutputIterator>
  OutputIterator operator()(const Polynomial& p, const Bound& low, const Bound& high,
                            OutputIterator out) const {
    return write_pairs(detail::roots_of<method>(p, low, high), out);
  }

  template <class OutputIterator>
  OutputIterator operator()(const Polynomial& p, bool /*known_square_free*/, OutputIterator out) const {
    return write_numbers(detail::roots_of<method>(p), out);
  }

  template <class OutputIterator>
  OutputIterator operator()(const Polynomial& p, OutputIterator out, bool /*known_square_free*/) const {
    return write_numbers(detail::roots_of<method>(p), out);
  }

  template <class OutputIterator>
  OutputIterator operator()(const Polynomial& p, bool /*known_square_free*/, const Bound& low,
                            const Bound& high, OutputIterator out) const {
    return write_numbers(detail::roots_of<method>(p, low, high), out);
  }

 private:
  template <class OutputIterator>
  static OutputIterator write_pairs(Root_list&& roots, OutputIterator out) {
    while (!roots.empty()) *out++ = take_root<Real>(roots);
    return out;
  }

  template <class OutputIterator>
  static OutputIterator write_numbers(Root_list&& roots, OutputIterator out) {
    while (!roots.empty()) *out++ = take_root<Real>(roots).first;
    return out;
  }
};

/// The classical methods solve a batch on the caller's thread.
template <class Real, Method method>
struct Solve_batch_1 {
  template <class InputIterator, class OutputIterator>
  OutputIterator operator()(InputIterator first, InputIterator last, std::size_t threads,
                            OutputIterator out) const {
    if (threads == 0) throw Error(ALGREAL_INVALID_ARGUMENT, "the number of threads is 0");
    std::vector<std::vector<std::pair<Real, int>>> all;
    for (; first != last; ++first) Solve_1<Real, method>()(*first, std::back_inserter(all.emplace_back()));
    return std::move(all.begin(), all.end(), out);
  }
};

template <class Real>
struct Solve_batch_1<Real, Method::automatic> {
  /// Solves a range of polynomials on at most `threads` threads. For each in turn, writes the vector of
  /// its roots and their multiplicities.
  template <class InputIterator, class OutputIterator>
  OutputIterator operator()(InputIterator first, InputIterator last, std::size_t threads,
                            OutputIterator out) const {
    std::vector<Polynomial_handle> owners;
    std::vector<const algreal_polynomial*> polynomials;
    std::size_t degrees = 0;
    for (; first != last; ++first) {
      const typename Real::Polynomial_1& p = *first;
      polynomials.push_back(owners.emplace_back(detail::to_handle(p)).get());
      degrees += static_cast<std::size_t>(p.degree());
    }
    std::vector<std::size_t> counts(polynomials.size());
    Root_list all(degrees, [&](algreal_root* items, std::size_t capacity, std::size_t* total) {
      const algreal_status status = algreal_solve_batch(polynomials.data(), polynomials.size(), threads,
                                                        items, capacity, counts.data());
      *total = std::accumulate(counts.begin(), counts.end(), std::size_t{0});
      return status;
    });
    for (const std::size_t count : counts) {
      std::vector<std::pair<Real, int>> roots;
      roots.reserve(count);
      while (roots.size() < count) roots.push_back(take_root<Real>(all));
      *out++ = std::move(roots);
    }
    return out;
  }
};

template <class Polynomial, Method method>
struct Number_of_solutions_1 : CGAL::cpp98::unary_function<Polynomial, int> {
  int operator()(const Polynomial& p) const { return static_cast<int>(detail::roots_of<method>(p).size()); }
};

}  // namespace algreal::detail

#endif  // ALGREAL_DETAIL_SOLVE_FUNCTORS_H
