// Seeded Bezier curves on a small grid, and shorthands.
#ifndef ALGREAL_TESTS_BEZIER_SCENES_H
#define ALGREAL_TESTS_BEZIER_SCENES_H

#include <algreal/Arr_Bezier_curve_traits_2.h>
#include <algreal/Multi_polynomial.h>

#include <CGAL/Arrangement_2.h>
#include <CGAL/Cartesian.h>

#include <doctest/doctest.h>

#include <array>
#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

#include "support/kernel.h"
#include "support/seeds.h"

namespace scenes {

using Nt_traits = algreal::Algebraic_number_traits;
using Rational = Nt_traits::Rational;
using Real = Nt_traits::Algebraic;
using Traits =
    algreal::Arr_Bezier_curve_traits_2<CGAL::Cartesian<Rational>, CGAL::Cartesian<Real>, Nt_traits>;
using Arrangement = CGAL::Arrangement_2<Traits>;
using Curve = Traits::Curve_2;
using Arc = Traits::X_monotone_curve_2;
using Point = Traits::Point_2;
using Rat_point = Traits::Rat_point_2;
using Scene = std::vector<Curve>;
using Counts = std::array<std::size_t, 3>;
using algreal::Multi_polynomial;
using support::Random;

template <class Value>
Value from_text(const std::string& text) {
  std::istringstream in(text);
  Value value;
  in >> value;
  return value;
}

inline Curve curve(const std::string& text) { return from_text<Curve>(text); }

template <class Value>
std::string text(const Value& value) {
  std::ostringstream out;
  out << value;
  return out.str();
}

inline std::string text(const Scene& scene) {
  std::string lines;
  for (const Curve& c : scene) lines += "\n" + text(c);
  return lines;
}

inline std::vector<Arc> arcs(const Curve& c) {
  std::vector<algreal::detail::sweep::Variant<Point, Arc>> parts;
  Traits().make_x_monotone_2_object()(c, std::back_inserter(parts));
  std::vector<Arc> result;
  for (const auto& part : parts) result.push_back(algreal::detail::sweep::get<Arc>(part));
  return result;
}

template <class AnyArrangement>
Counts counts(const AnyArrangement& arrangement) {
  return {arrangement.number_of_vertices(), arrangement.number_of_edges(), arrangement.number_of_faces()};
}

template <class AnyArrangement>
std::string shape(const AnyArrangement& arrangement) {
  const Counts n = counts(arrangement);
  return std::to_string(n[0]) + "/" + std::to_string(n[1]) + "/" + std::to_string(n[2]);
}

template <class AnyArrangement>
auto vertices(const AnyArrangement& arrangement) {
  return CGAL::make_range(arrangement.vertices_begin(), arrangement.vertices_end());
}

inline Arrangement arranged(const Scene& scene) {
  Arrangement arrangement;
  CGAL::insert(arrangement, scene.begin(), scene.end());
  return arrangement;
}

using support::seeds;

/// The polynomials w x, w y and w, in variable 0.
inline std::array<Multi_polynomial, 3> homogeneous(const Curve& c) {
  std::array<std::vector<CGAL::Gmpq>, 3> nets;
  for (unsigned i = 0; i < c.number_of_control_points(); ++i) {
    nets[0].push_back((c.control_point(i).x() * c.weight(i)).to_gmpq());
    nets[1].push_back((c.control_point(i).y() * c.weight(i)).to_gmpq());
    nets[2].push_back(c.weight(i).to_gmpq());
  }
  const auto of = [&](int k) {
    return Multi_polynomial::from_bernstein({c.number_of_control_points() - 1}, nets[k]);
  };
  return {of(0), of(1), of(2)};
}

/// The curve at u(t), where u has these Bernstein coefficients. Its degree is raised by `raise`.
inline Curve composed(const Curve& c, const std::vector<CGAL::Gmpq>& u, unsigned raise = 0) {
  const unsigned inner = static_cast<unsigned>(u.size()) - 1;
  const unsigned degree = (c.number_of_control_points() - 1) * inner + raise;
  std::vector<std::vector<CGAL::Gmpq>> nets;
  for (const Multi_polynomial& p : homogeneous(c)) {
    nets.push_back(
        p.substitute(0, Multi_polynomial::from_bernstein({inner}, u)).to_bernstein({degree}, {{0, 1}}));
  }
  std::vector<Rat_point> points;
  for (unsigned i = 0; i <= degree; ++i) {
    points.emplace_back(Rational(nets[0][i] / nets[2][i]), Rational(nets[1][i] / nets[2][i]));
  }
  return {points.begin(), points.end(), nets[2].begin(), nets[2].end()};
}

/// The same curve reversed, raised, halved, slowed or retraced.
inline Curve variation(Random& random, const Curve& c) {
  const CGAL::Gmpq half(1, 2), third(1, 3);
  const std::vector<std::vector<CGAL::Gmpq>> changes = {{0, 1},     {1, 0},    {0, half},
                                                        {third, 1}, {0, 0, 1}, {0, 1, third}};
  const int choice = random.between(0, c.number_of_control_points() > 4 ? 3 : 5);
  return composed(c, changes[choice], random.between(0, 1));
}

inline Rat_point grid_point(Random& random, int size) {
  const int x = random.between(0, size);
  return {x, random.between(0, size)};
}

/// A curve between two points, with up to three more of the grid.
inline Curve grid_curve(Random& random, int size, const Rat_point& source, const Rat_point& target) {
  while (true) {
    std::vector<Rat_point> points = {source};
    for (int inner = random.between(0, 6); inner > 0; inner -= inner == 5 ? 3 : 2) {
      points.push_back(grid_point(random, size));
    }
    points.push_back(target);
    std::vector<int> weights(points.size(), 1);
    if (points.size() < 5 && random.between(0, 3) == 0) {
      for (int& w : weights) w = random.between(1, 2);
    }
    if (std::count(points.begin(), points.end(), source) < static_cast<long>(points.size())) {
      return {points.begin(), points.end(), weights.begin(), weights.end()};
    }
  }
}

inline Scene grid_scene(unsigned seed) {
  Random random(seed);
  const int size = random.between(2, 4);
  Scene scene;
  for (int left = random.between(2, 7); left > 0; --left) {
    if (!scene.empty() && random.between(0, 3) == 0) {
      scene.push_back(variation(random, scene[random.between(0, static_cast<int>(scene.size()) - 1)]));
    } else {
      const Rat_point source = grid_point(random, size);
      scene.push_back(grid_curve(random, size, source, grid_point(random, size)));
    }
  }
  return scene;
}

}  // namespace scenes

#endif  // ALGREAL_TESTS_BEZIER_SCENES_H
