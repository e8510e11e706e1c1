// Seeded sets of curves that touch, overlap and are singular far more often than not.
#ifndef ALGREAL_TESTS_BIVARIATE_SCENES_H
#define ALGREAL_TESTS_BIVARIATE_SCENES_H

#include <algreal/Arr_algebraic_segment_traits_2.h>

#include <CGAL/Arrangement_2.h>
#include <CGAL/Gmpz.h>
#include <doctest/doctest.h>

#include <cstdlib>
#include <numeric>

#include "support/kernel.h"
#include "support/seeds.h"

namespace implicit {

using Kernel = algreal::Algebraic_kernel_d_2<CGAL::Gmpz>;
using Traits = algreal::Arr_algebraic_segment_traits_2<CGAL::Gmpz>;
using Arrangement = CGAL::Arrangement_2<Traits>;
using Polynomial = Kernel::Polynomial_2;
using Real = Kernel::Algebraic_real_1;
using Bound = Kernel::Bound;
using Curve = Traits::Curve_2;
using Point = Traits::Point_2;
using Arc = Traits::X_monotone_curve_2;
using Scene = std::vector<Polynomial>;
using CGAL::ipower;
using support::status_of;

inline const Kernel kernel;
inline const Traits traits;
inline const Polynomial x = CGAL::shift(Polynomial(1), 1, 0);
inline const Polynomial y = CGAL::shift(Polynomial(1), 1, 1);
inline constexpr auto min_end = CGAL::ARR_MIN_END;
inline constexpr auto max_end = CGAL::ARR_MAX_END;

inline Real sqrt2() { return Real(Kernel::Polynomial_1(-2, 0, 1), 1, 2); }

inline Polynomial component(support::Random& random) {
  const Polynomial across = x - random.between(-1, 1);
  const Polynomial up = y - random.between(-1, 1);
  const bool is_turned = random.between(0, 2) == 0;
  const Polynomial u = is_turned ? up : across;
  const Polynomial v = (is_turned ? across : up) * (2 * random.between(0, 1) - 1);
  switch (random.between(0, 15)) {
    case 0:
      return u;
    case 1:
      return v - random.between(-2, 2) * u;
    case 2:
      return u * u - 2;
    case 3:
    case 4:
      return u * u + v * v - random.between(1, 2);
    case 5:
      return u * u + 2 * v * v - 2;
    case 6:
      return u * u + v * v;
    case 7:
      return u * v - 1;
    case 8:
      return v - u * u;
    case 9:
      return v * v - u * u * u;
    case 10:
      return v * v - u * u * (u + 2 * random.between(0, 1) - 1);
    case 11:
      return v * (u * u - random.between(0, 2)) - 1;
    case 12:
      return v - u * u * u;
    case 13:
      return ipower(u * u + v * v, 2) - 2 * (u * u - v * v);
    // Its only singular points are complex.
    case 14:
      return ipower(v * v + 1, 2) + u * u * (u - 2);
    default:
      return v * v - u * u + random.between(-1, 1) * (u * v + 1);
  }
}

/// Two to four curves, each a product from a small pool, so that components are shared and repeated.
inline Scene scene(unsigned seed) {
  support::Random random(seed);
  Scene pool(random.between(2, 5));
  for (Polynomial& p : pool) p = component(random);
  Scene curves(random.between(2, 4));
  for (std::size_t i = 0; i < curves.size(); ++i) {
    curves[i] = pool[i % pool.size()];
    if (random.between(0, 2) == 0) curves[i] *= pool[random.between(0, static_cast<int>(pool.size()) - 1)];
  }
  return curves;
}

/// Calls `test(seed)` for `count` seeds, times ALGREAL_TEST_SCALE, from ALGREAL_TEST_SEED on.
template <class Test>
void for_seeds(unsigned count, Test test) {
  for (const unsigned seed : support::seeds(count)) {
    INFO("seed ", seed);
    CHECK_NOTHROW(test(seed));
  }
}

template <class Test>
void for_scenes(unsigned count, Test test) {
  for_seeds(count, [&](unsigned seed) {
    const Scene polynomials = scene(seed);
    std::ostringstream text;
    CGAL::IO::set_pretty_mode(text);
    for (const Polynomial& p : polynomials) text << p << '\n';
    INFO(text.str());
    test(polynomials);
  });
}

inline std::vector<Curve> curves_of(const Scene& polynomials) {
  return std::vector<Curve>(polynomials.begin(), polynomials.end());
}

inline std::vector<Arc> arcs_of(const Scene& polynomials) {
  std::vector<CGAL::Object> parts;
  for (const Curve& curve : curves_of(polynomials))
    traits.make_x_monotone_2_object()(curve, std::back_inserter(parts));
  std::vector<Arc> arcs;
  for (const CGAL::Object& part : parts) {
    if (const Arc* arc = CGAL::object_cast<Arc>(&part)) arcs.push_back(*arc);
  }
  return arcs;
}

template <class Any>
auto sorted_vertices(const Any& arrangement) {
  std::vector<typename Any::Vertex_const_handle> vertices;
  for (auto v = arrangement.vertices_begin(); v != arrangement.vertices_end(); ++v) vertices.push_back(v);
  std::sort(vertices.begin(), vertices.end(), [](auto a, auto b) { return a->point() < b->point(); });
  return vertices;
}

/// The degrees of the vertices in lexicographic order, and the numbers of edges and faces.
inline std::string structure(const std::vector<std::size_t>& degrees, std::size_t edges, std::size_t faces) {
  std::ostringstream text;
  for (const std::size_t degree : degrees) text << degree << ' ';
  text << "/ " << edges << ' ' << faces;
  return text.str();
}

template <class Any>
std::string structure_of(const Any& arrangement) {
  std::vector<std::size_t> degrees;
  for (const auto& vertex : sorted_vertices(arrangement)) degrees.push_back(vertex->degree());
  return structure(degrees, arrangement.number_of_edges(), arrangement.number_of_faces());
}

inline std::array<std::size_t, 3> counts_of(const Arrangement& arrangement) {
  return {arrangement.number_of_vertices(), arrangement.number_of_edges(), arrangement.number_of_faces()};
}

inline Arrangement arrange(const Scene& polynomials) {
  const std::vector<Curve> curves = curves_of(polynomials);
  Arrangement arrangement;
  CGAL::insert(arrangement, curves.begin(), curves.end());
  return arrangement;
}

}  // namespace implicit

#endif  // ALGREAL_TESTS_BIVARIATE_SCENES_H
