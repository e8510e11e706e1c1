// The functors that make points and curves.
#ifndef ALGREAL_DETAIL_GRAPH_CONSTRUCTORS_H
#define ALGREAL_DETAIL_GRAPH_CONSTRUCTORS_H

#include <algreal/detail/graph/curves.h>

#include <iterator>
#include <type_traits>

namespace algreal::detail::graph {

/// The base of the functors that ask the cache of their traits, which must outlive them.
template <class Kernel>
class With_cache {
 public:
  explicit With_cache(const Cache<Kernel>& cache) noexcept : cache_(&cache) {}

 protected:
  const Cache<Kernel>& cache() const noexcept { return *cache_; }

 private:
  const Cache<Kernel>* cache_;
};

template <class Iterator>
using If_iterator = typename std::iterator_traits<Iterator>::iterator_category;

/// Makes the graph of p or p / q: whole, from x to the right or left, or from x = source to x = target.
/// A pair of iterators stands for a polynomial with rational coefficients, the constant term first.
template <class Kernel, class Result>
class Construct_graph {
  using Rat_vector = typename Types<Kernel>::Rat_vector;

 public:
  using Polynomial_1 = typename Kernel::Polynomial_1;
  using Algebraic_real_1 = typename Kernel::Algebraic_real_1;
  using Curve_2 = Curve<Kernel>;
  using X_monotone_curve_2 = X_monotone_curve<Kernel>;
  using argument_type = Polynomial_1;
  using first_argument_type = Polynomial_1;
  using second_argument_type = Polynomial_1;
  using result_type = Result;

  explicit Construct_graph(const Cache<Kernel>& cache) : cache_(cache) {}

  Result operator()(const Polynomial_1& p) const { return Result(p, cache_); }
  Result operator()(const Polynomial_1& p, const Algebraic_real_1& x, bool right) const {
    return Result(p, x, right, cache_);
  }
  Result operator()(const Polynomial_1& p, const Algebraic_real_1& source,
                    const Algebraic_real_1& target) const {
    return Result(p, source, target, cache_);
  }
  Result operator()(const Polynomial_1& p, const Polynomial_1& q) const { return Result(p, q, cache_); }
  Result operator()(const Polynomial_1& p, const Polynomial_1& q, const Algebraic_real_1& x,
                    bool right) const {
    return Result(p, q, x, right, cache_);
  }
  Result operator()(const Polynomial_1& p, const Polynomial_1& q, const Algebraic_real_1& source,
                    const Algebraic_real_1& target) const {
    return Result(p, q, source, target, cache_);
  }

  template <class It, class = If_iterator<It>>
  Result operator()(It p, It p_end) const {
    return Result(Rat_vector(p, p_end), cache_);
  }
  template <class It, class = If_iterator<It>>
  Result operator()(It p, It p_end, const Algebraic_real_1& x, bool right) const {
    return Result(Rat_vector(p, p_end), x, right, cache_);
  }
  template <class It, class = If_iterator<It>>
  Result operator()(It p, It p_end, const Algebraic_real_1& source, const Algebraic_real_1& target) const {
    return Result(Rat_vector(p, p_end), source, target, cache_);
  }
  template <class It, class = If_iterator<It>>
  Result operator()(It p, It p_end, It q, It q_end) const {
    return Result(Rat_vector(p, p_end), Rat_vector(q, q_end), cache_);
  }
  template <class It, class = If_iterator<It>>
  Result operator()(It p, It p_end, It q, It q_end, const Algebraic_real_1& x, bool right) const {
    return Result(Rat_vector(p, p_end), Rat_vector(q, q_end), x, right, cache_);
  }
  template <class It, class = If_iterator<It>>
  Result operator()(It p, It p_end, It q, It q_end, const Algebraic_real_1& source,
                    const Algebraic_real_1& target) const {
    return Result(Rat_vector(p, p_end), Rat_vector(q, q_end), source, target, cache_);
  }

 private:
  /// Not a pointer: programs keep these functors after a temporary traits object has gone.
  Cache<Kernel> cache_;
};

/// Makes vertical curves. They convert to Curve_2.
template <class Kernel>
struct Construct_vertical {
  using result_type = X_monotone_curve<Kernel>;

  /// The whole line, directed up.
  result_type operator()(const typename Kernel::Algebraic_real_1& x) const {
    return Arc<Kernel>::vertical_line(Point<Kernel>({}, x));
  }
  result_type operator()(const Point<Kernel>& source, bool up) const {
    return Arc<Kernel>::vertical_ray(source, up);
  }
  result_type operator()(const Point<Kernel>& source, const Point<Kernel>& target) const {
    return Arc<Kernel>::vertical_segment(source, target, Cache<Kernel>());
  }
};

template <class Kernel>
struct Construct_point {
  using result_type = Point<Kernel>;

  /// The point of the graph of f above x.
  result_type operator()(const Function<Kernel>& f, const typename Kernel::Algebraic_real_1& x) const {
    return result_type(f, x);
  }

  /// Each coordinate is an Algebraic_real_1, or converts to Rational.
  template <class X, class Y, std::enable_if_t<!std::is_same_v<X, Function<Kernel>>, int> = 0>
  result_type operator()(const X& x, const Y& y) const {
    if constexpr (std::is_same_v<Y, typename Kernel::Algebraic_real_1>) {
      return result_type::at(number(x), number(y));
    } else {
      return result_type::on_graph(Function<Kernel>::constant(rational(y)), number(x));
    }
  }

 private:
  template <class T>
  static std::conditional_t<is_exact_scalar<T>, const T&, typename Kernel::Bound> rational(const T& value) {
    return value;
  }

  template <class T>
  static Number<Kernel> number(const T& value) {
    if constexpr (std::is_same_v<T, typename Kernel::Algebraic_real_1>) {
      return from_kernel<Kernel>(value);
    } else {
      return Number<Kernel>(rational(value));
    }
  }
};

}  // namespace algreal::detail::graph

#endif  // ALGREAL_DETAIL_GRAPH_CONSTRUCTORS_H
