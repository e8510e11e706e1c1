// Arrangement traits for curves f(x, y) = 0, to use in place of CGAL::Arr_algebraic_segment_traits_2.
#ifndef ALGREAL_ARR_ALGEBRAIC_SEGMENT_TRAITS_2_H
#define ALGREAL_ARR_ALGEBRAIC_SEGMENT_TRAITS_2_H

#include <algreal/Algebraic_kernel_d_2.h>

#include <CGAL/Arr_algebraic_segment_traits_2.h>

namespace algreal {

/// CGAL's traits, built on algreal's univariate kernel. Its curves are the Curve_analysis_2 of
/// algreal::Algebraic_kernel_d_2.
template <class Coefficient_>
class Arr_algebraic_segment_traits_2
    : public CGAL::Arr_algebraic_segment_traits_2<detail::Tagged<Coefficient_>> {
  using Base = CGAL::Arr_algebraic_segment_traits_2<detail::Tagged<Coefficient_>>;

 public:
  using Coefficient = Coefficient_;
  using Algebraic_kernel_d_1 = algreal::Algebraic_kernel_d_1<Coefficient>;
  using Self = Arr_algebraic_segment_traits_2;

  class Construct_x_monotone_segment_2 : public Base::Construct_x_monotone_segment_2 {
    using Stock = typename Base::Construct_x_monotone_segment_2;
    using Point = typename Base::Point_2;

   public:
    using Stock::Stock;
    using Stock::operator();

    /// The straight segment between two points that have the same x, or rational coordinates.
    template <class OutputIterator>
    OutputIterator operator()(Point p, Point q, OutputIterator out) {
      if (p.x() != q.x()) {
        // CGAL wants them known to be rational, which depends on how a kernel happened to refine them.
        // Asking for the value makes it known, or throws.
        for (const Point& end : {p, q}) {
          end.x().rational();
          end.xy().y().rational();
        }
      }
      return Stock::operator()(p, q, out);
    }
  };

  Construct_x_monotone_segment_2 construct_x_monotone_segment_2_object() const {
    return Construct_x_monotone_segment_2(&Base::CKvA_2::instance());
  }
};

}  // namespace algreal

#endif  // ALGREAL_ARR_ALGEBRAIC_SEGMENT_TRAITS_2_H
