// CGAL's sweep on line segments, which is the floor for any traits.
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Gmpz.h>

#include "common.h"
#include "job.h"

namespace bench {

// Each line of the input has the four coordinates of a segment.
std::unique_ptr<Job> segments_job(Text input) {
  using Traits = CGAL::Arr_segment_traits_2<CGAL::Exact_predicates_exact_constructions_kernel>;
  return std::make_unique<Job>([lines = read_lines<CGAL::Gmpz>(input)] {
    std::vector<Traits::Curve_2> segments;
    for (const std::vector<CGAL::Gmpz>& c : lines) {
      segments.emplace_back(Traits::Point_2(c[0].to_double(), c[1].to_double()),
                            Traits::Point_2(c[2].to_double(), c[3].to_double()));
    }
    return sweep(Traits(), segments);
  });
}

}  // namespace bench
