// Regularized Boolean operations on outlines.
#ifndef ALGREAL_TESTS_BEZIER_POLYGONS_H
#define ALGREAL_TESTS_BEZIER_POLYGONS_H

#include <CGAL/Boolean_set_operations_2.h>
#include <CGAL/General_polygon_set_2.h>
#include <CGAL/Gps_traits_2.h>
#include <CGAL/Surface_sweep_2_algorithms.h>

#include <cmath>

#include "census.h"

namespace scenes {

using Polygon_traits = CGAL::Gps_traits_2<Traits>;
using Polygon = Polygon_traits::General_polygon_2;
using Polygon_with_holes = Polygon_traits::General_polygon_with_holes_2;
using Polygon_set = CGAL::General_polygon_set_2<Polygon_traits>;

/// Of inscribed polygons with n and 2 n sides on each arc, extrapolated.
inline double area(const Polygon& polygon) {
  double sum = 0;
  for (auto arc = polygon.curves_begin(); arc != polygon.curves_end(); ++arc) {
    const auto [from, to] = arc->parameter_range();
    std::vector<std::pair<double, double>> p;
    arc->supporting_curve().sample(from, to, 257, std::back_inserter(p));
    for (const std::size_t step : {1, 2}) {
      for (std::size_t i = step; i < p.size(); i += step) {
        sum += (step == 1 ? 4 : -1) * (p[i - step].first * p[i].second - p[i].first * p[i - step].second) / 6;
      }
    }
  }
  return sum;
}

inline double area(Polygon_set set) {
  CHECK(set.is_valid());
  std::vector<Polygon_with_holes> parts;
  set.polygons_with_holes(std::back_inserter(parts));
  double sum = 0;
  for (const Polygon_with_holes& part : parts) {
    sum += area(part.outer_boundary());
    for (auto hole = part.holes_begin(); hole != part.holes_end(); ++hole) sum += area(*hole);
  }
  return sum;
}

/// A simple outline on the grid that begins with these curves.
inline Scene outline(Random& random, int size, const Scene& start) {
  for (int attempt = 0;; ++attempt) {
    Scene chain = attempt < 200 ? start : Scene();
    const Rat_point home = chain.empty() ? grid_point(random, size) : chain[0](Rational(0));
    for (int left = random.between(1, 3); left > 0; --left) {
      const Rat_point from = chain.empty() ? home : chain.back()(Rational(1));
      chain.push_back(grid_curve(random, size, from, left == 1 ? home : grid_point(random, size)));
    }
    std::size_t parts = 0;
    for (const Curve& c : chain) parts += arcs(c).size();
    std::vector<Arc> traced;
    CGAL::compute_subcurves(chain.begin(), chain.end(), std::back_inserter(traced), true);
    const Arrangement arrangement = arranged(chain);
    if (counts(arrangement) == Counts{parts, parts, 2} && traced.size() == parts &&
        std::all_of(arrangement.vertices_begin(), arrangement.vertices_end(),
                    [](auto& v) { return v.degree() == 2; })) {
      return chain;
    }
  }
}

inline Polygon polygon(const Scene& chain) {
  Polygon result;
  for (const Curve& c : chain) {
    for (const Arc& arc : arcs(c)) result.push_back(arc);
  }
  if (result.orientation() == CGAL::CLOCKWISE) result.reverse_orientation();
  return result;
}

TEST_CASE("the areas of Boolean operations add up") {
  unsigned overlapping = 0;
  for (const unsigned seed : seeds(60)) {
    Random random(seed);
    const int size = random.between(2, 4);
    const Scene first = outline(random, size, {});
    // Half of the second outlines run along the first for a while.
    const Scene second = outline(random, size, seed % 2 == 0 ? Scene() : Scene{variation(random, first[0])});
    const Scene third = outline(random, size, {first.back()});
    INFO(seed, text(first), "\n", text(second), "\n", text(third));
    const std::vector<Polygon> all = {polygon(first), polygon(second), polygon(third)};
    const double a = area(all[0]), b = area(all[1]);
    REQUIRE((a > 0 && b > 0));
    const Polygon_set set_a(all[0]), set_b(all[1]);
    Polygon_set both, either, only_a, just_one, any, every, any_at_once, every_at_once;
    both.intersection(set_a, set_b);
    either.join(set_a, set_b);
    only_a.difference(set_a, set_b);
    just_one.symmetric_difference(set_a, set_b);
    const double common = area(both);
    const auto near = [](double value) { return doctest::Approx(value).epsilon(1e-6); };
    CHECK(area(either) == near(a + b - common));
    CHECK(area(only_a) == near(a - common));
    CHECK(area(just_one) == near(a + b - 2 * common));
    CHECK(both.is_empty() == (common == 0));
    any.join(either, Polygon_set(all[2]));
    every.intersection(both, Polygon_set(all[2]));
    any_at_once.join(all.begin(), all.end());
    every_at_once.insert(all[0]);
    every_at_once.intersection(all.begin() + 1, all.end());
    CHECK(area(any_at_once) == near(area(any)));
    CHECK(area(every_at_once) == near(area(every)));
    overlapping += common > 0;
  }
  CHECK(overlapping > support::scaled(10));
}

}  // namespace scenes

#endif  // ALGREAL_TESTS_BEZIER_POLYGONS_H
