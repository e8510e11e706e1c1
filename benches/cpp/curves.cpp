// Arrangements of implicit curves, on CGAL's bivariate kernel over either univariate one.
#include <algreal/Arr_algebraic_segment_traits_2.h>

#include <CGAL/Arr_algebraic_segment_traits_2.h>
#include <CGAL/CORE_BigInt.h>

#include "common.h"
#include "job.h"

namespace bench {
namespace {

// A line has the coefficients of y^d, then of y^(d-1), and so on, each a polynomial in x.
template <class Traits>
std::string arrange(const std::vector<std::vector<CORE::BigInt>>& lines) {
  using Polynomial_1 = CGAL::Polynomial<CORE::BigInt>;
  const Traits traits;
  std::vector<typename Traits::Curve_2> curves;
  for (const std::vector<CORE::BigInt>& line : lines) {
    std::vector<Polynomial_1> rows;
    for (std::size_t start = 0; start < line.size(); start += rows.size()) {
      rows.push_back(Polynomial_1(&line[start], &line[start] + rows.size() + 1));
    }
    curves.push_back(
        traits.construct_curve_2_object()(typename Traits::Polynomial_2(rows.rbegin(), rows.rend())));
  }
  return sweep(traits, curves);
}

}  // namespace

std::unique_ptr<Job> curves_job(Text solver, Text input) {
  return std::make_unique<Job>([ours = solver == "algreal", lines = read_lines<CORE::BigInt>(input)] {
    return ours ? arrange<algreal::Arr_algebraic_segment_traits_2<CORE::BigInt>>(lines)
                : arrange<CGAL::Arr_algebraic_segment_traits_2<CORE::BigInt>>(lines);
  });
}

}  // namespace bench
