// CGAL's default DCEL for algreal's traits, with its records in pools. With predicates this cheap, a large
// sweep spends its time on cache misses, and above all on freeing records that malloc has scattered.
#ifndef ALGREAL_DETAIL_GRAPH_POOLED_DCEL_H
#define ALGREAL_DETAIL_GRAPH_POOLED_DCEL_H

#include <CGAL/Arr_default_dcel.h>
#include <CGAL/version.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

namespace algreal {

template <class AlgebraicKernel_d_1>
class Arr_rational_function_traits_2;

namespace detail::graph {

/// Room for the records of one type in one DCEL, which takes them one at a time and never copies its
/// allocators. The memory is returned when the last record is.
template <class T>
class Record_pool {
 public:
  using value_type = T;

  T* allocate(std::size_t /*one*/) {
    if (free_ == nullptr) grow();
    ++live_;
    return reinterpret_cast<T*>(std::exchange(free_, free_->next)->bytes);
  }

  void deallocate(T* record, std::size_t /*one*/) noexcept {
    free_ = new (static_cast<void*>(record)) Slot{free_};
    if (--live_ > 0) return;
    blocks_.clear();
    free_ = nullptr;
  }

 private:
  union Slot {
    Slot* next;
    alignas(T) unsigned char bytes[sizeof(T)];
  };

  void grow() {
    const std::size_t count = std::clamp<std::size_t>(live_, 8, 512);
    blocks_.push_back(std::unique_ptr<Slot[]>(new Slot[count]));
    for (std::size_t i = count; i-- > 0;) free_ = new (&blocks_.back()[i]) Slot{free_};
  }

  std::vector<std::unique_ptr<Slot[]>> blocks_;
  Slot* free_ = nullptr;
  std::size_t live_ = 0;
};

}  // namespace detail::graph
}  // namespace algreal

// This counts on how CGAL uses its allocators, so it applies only to the versions that are known.
namespace CGAL {

#if CGAL_VERSION_MAJOR == 5

template <class Kernel>
class Arr_default_dcel<algreal::Arr_rational_function_traits_2<Kernel>>
    : public Arr_dcel_base<
          Arr_vertex_base<typename algreal::Arr_rational_function_traits_2<Kernel>::Point_2>,
          Arr_halfedge_base<typename algreal::Arr_rational_function_traits_2<Kernel>::X_monotone_curve_2>,
          Arr_face_base, algreal::detail::graph::Record_pool<int>> {
 public:
  template <class Traits>
  struct rebind {
    using other = Arr_default_dcel<Traits>;
  };

  virtual ~Arr_default_dcel() = default;
};

#elif CGAL_VERSION_MAJOR == 6 && CGAL_VERSION_MINOR <= 1

template <class Kernel, class V, class H, class F>
class Arr_dcel<algreal::Arr_rational_function_traits_2<Kernel>, V, H, F>
    : public Arr_dcel_base<V, H, F, algreal::detail::graph::Record_pool<int>> {
 public:
  template <class Traits>
  struct rebind {
    using other = Arr_dcel<Traits, typename V::template rebind<typename Traits::Point_2>::other,
                           typename H::template rebind<typename Traits::X_monotone_curve_2>::other, F>;
  };

  virtual ~Arr_dcel() = default;
};

#endif

}  // namespace CGAL

#endif  // ALGREAL_DETAIL_GRAPH_POOLED_DCEL_H
