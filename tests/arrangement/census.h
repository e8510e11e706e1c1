// What an arrangement must hold, found without any traits or sweep; and the shape of one that was built.
#ifndef ALGREAL_TESTS_ARRANGEMENT_CENSUS_H
#define ALGREAL_TESTS_ARRANGEMENT_CENSUS_H

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <string>
#include <vector>

#include "scenes.h"

namespace scenes {

/// Counts vertices, edges and faces from roots and signs of polynomials alone. Every vertex lies on a wall:
/// an x at which graphs meet, end or have a pole. Each support is cut at its vertices, and Euler's formula
/// gives the faces.
class Census {
 public:
  explicit Census(const Scene& pieces) : pieces_(pieces) {
    for (Piece& piece : pieces_) {
      Polynomial common;
      if (piece.p.is_zero()) piece.q = Polynomial(1);
      Kernel::Make_coprime_1()(piece.p, piece.q, common, piece.p, piece.q);
      std::size_t first = 0;
      while (!same_support(pieces_[first], piece)) ++first;
      support_.push_back(first);
    }
    last_.assign(pieces_.size(), infinity);
    for (const Real& wall : walls()) cross(wall);
    for (std::size_t s = 0; s < pieces_.size(); ++s) {
      if (any_on(s, [](const Piece& piece) { return !piece.vertical && !piece.high; }))
        link(last_[s], infinity);
    }
  }

  std::array<std::size_t, 3> counts() const { return {parent_.size() - 1, edges_, cycles_ + 1}; }

 private:
  /// All unbounded ends are joined in this one vertex, which makes the plane a sphere.
  static constexpr std::size_t infinity = 0;

  /// A height on a wall: the value of a graph there, or else the number `y`.
  struct Height {
    const Piece* graph;
    Real y;
  };

  template <class Test>
  bool any_on(std::size_t support, Test test) const {
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      if (support_[i] == support && test(pieces_[i])) return true;
    }
    return false;
  }

  std::vector<Real> walls() const {
    std::vector<Real> xs;
    const auto add_roots = [&](const Polynomial& p) {
      if (!p.is_zero()) Kernel::Solve_1()(p, false, std::back_inserter(xs));
    };
    for (const Piece& a : pieces_) {
      for (const auto& end : {a.vertical, a.low, a.high}) {
        if (end) xs.push_back(*end);
      }
      add_roots(a.q);
      for (const Piece* b = pieces_.data(); b != &a; ++b) add_roots(a.p * b->q - b->p * a.q);
    }
    std::sort(xs.begin(), xs.end());
    xs.erase(std::unique(xs.begin(), xs.end()), xs.end());
    return xs;
  }

  /// Every height that a scene names is k or k sqrt(2), so its square is rational.
  static int compare(const Height& a, const Height& b, const Real& wall) {
    const auto sign = [&](const Polynomial& p) { return static_cast<int>(Kernel::Sign_at_1()(p, wall)); };
    if (a.graph == nullptr)
      return b.graph == nullptr ? static_cast<int>(a.y.compare(b.y)) : -compare(b, a, wall);
    const Piece& f = *a.graph;
    if (b.graph != nullptr) return sign(f.p * b.graph->q - b.graph->p * f.q) * sign(f.q * b.graph->q);
    const int own = sign(f.p * f.q);
    const int other = CGAL::sign(b.y);
    if (own != other) return own < other ? -1 : 1;
    const int square = static_cast<int>(std::lround(b.y.to_double() * b.y.to_double()));
    return own * sign(f.p * f.p - f.q * f.q * square);
  }

  void cross(const Real& wall) {
    std::vector<Height> heights;
    std::vector<std::size_t> present;
    std::optional<std::size_t> upright;
    for (std::size_t s = 0; s < pieces_.size(); ++s) {
      const Piece& piece = pieces_[s];
      if (piece.vertical) {
        if (*piece.vertical != wall) continue;
        upright = support_[s];
        for (const auto& end : {piece.low, piece.high}) {
          if (end) heights.push_back({nullptr, *end});
        }
      } else if (any_on(s, [&](const Piece& p) {
                   return (!p.low || *p.low <= wall) && (!p.high || *p.high >= wall);
                 })) {
        if (wall.is_root_of(piece.q)) {
          link(std::exchange(last_[s], infinity), infinity);
        } else {
          present.push_back(s);
          heights.push_back({&piece, {}});
        }
      }
    }
    std::sort(heights.begin(), heights.end(), [&](auto& a, auto& b) { return compare(a, b, wall) < 0; });
    const auto same = [&](const Height& a, const Height& b) { return compare(a, b, wall) == 0; };
    heights.erase(std::unique(heights.begin(), heights.end(), same), heights.end());

    std::size_t below = infinity;
    for (const Height& height : heights) {
      const auto against = [&](const std::optional<Real>& end, int missing) {
        return end ? compare(height, {nullptr, *end}, wall) : missing;
      };
      std::vector<std::size_t> through;
      std::copy_if(present.begin(), present.end(), std::back_inserter(through), [&](std::size_t s) {
        return same(height, {&pieces_[s], {}});
      });
      const bool on_vertical = upright && any_on(*upright, [&](const Piece& p) {
                                 return against(p.low, 1) >= 0 && against(p.high, -1) <= 0;
                               });
      const auto ends_here = [&](const Piece& p) { return p.low == wall || p.high == wall; };
      if (!on_vertical && through.size() == 1 && !any_on(through[0], ends_here)) continue;
      const std::size_t vertex = parent_.size();
      parent_.push_back(vertex);
      for (const std::size_t s : through) {
        if (any_on(s, [&](const Piece& p) {
              return (!p.low || *p.low < wall) && (!p.high || *p.high >= wall);
            })) {
          link(last_[s], vertex);
        }
        last_[s] = vertex;
      }
      if (!on_vertical) continue;
      if (any_on(*upright,
                 [&](const Piece& p) { return against(p.low, 1) > 0 && against(p.high, -1) <= 0; })) {
        link(below, vertex);
      }
      below = vertex;
    }
    if (upright && any_on(*upright, [](const Piece& p) { return !p.high; })) link(below, infinity);
  }

  void link(std::size_t a, std::size_t b) {
    while (parent_[a] != a) a = parent_[a];
    while (parent_[b] != b) b = parent_[b];
    ++edges_;
    cycles_ += a == b ? 1 : 0;
    parent_[a] = b;
  }

  Scene pieces_;
  /// For each piece, the first one with its support.
  std::vector<std::size_t> support_;
  /// For each support, its last vertex so far.
  std::vector<std::size_t> last_;
  std::vector<std::size_t> parent_ = {infinity};
  std::size_t edges_ = 0;
  std::size_t cycles_ = 0;
};

template <class Any>
std::array<std::size_t, 3> counts_of(const Any& arrangement) {
  return {arrangement.number_of_vertices(), arrangement.number_of_edges(), arrangement.number_of_faces()};
}

/// The vertices in the order of x, then y.
template <class Any>
auto sorted_vertices(const Any& arrangement) {
  std::vector<const typename Any::Vertex*> vertices;
  for (auto v = arrangement.vertices_begin(); v != arrangement.vertices_end(); ++v) vertices.push_back(&*v);
  const auto compare = arrangement.geometry_traits()->compare_xy_2_object();
  std::sort(vertices.begin(), vertices.end(),
            [&](auto* a, auto* b) { return compare(a->point(), b->point()) == CGAL::SMALLER; });
  return vertices;
}

/// For each face, every halfedge around it with its successor. Vertices go by their rank, and curves by
/// `name`, so the shapes of two arrangements are equal if they have the same structure.
template <class Any, class Name>
std::vector<std::string> shape_of(const Any& arrangement, Name name) {
  std::map<const void*, std::size_t> rank;
  for (const auto* vertex : sorted_vertices(arrangement)) rank.emplace(vertex, rank.size());
  const auto label = [&](auto v) {
    if (!v->is_at_open_boundary()) return std::to_string(rank.at(&*v));
    const bool sideways = v->parameter_space_in_x() != CGAL::ARR_INTERIOR;
    return "side" + std::to_string(sideways ? v->parameter_space_in_x() : v->parameter_space_in_y());
  };
  std::map<const void*, std::vector<std::string>> faces;
  for (auto h = arrangement.halfedges_begin(); h != arrangement.halfedges_end(); ++h) {
    faces[&*h->face()].push_back(label(h->source()) + " " + name(h->curve()) + " " + label(h->target()) +
                                 " " + (h->next()->is_fictitious() ? "-" : name(h->next()->curve())) + ", ");
  }
  std::vector<std::string> shape;
  for (auto& face : faces) {
    std::sort(face.second.begin(), face.second.end());
    shape.push_back(std::accumulate(face.second.begin(), face.second.end(), std::string()));
  }
  std::sort(shape.begin(), shape.end());
  return shape;
}

/// Names a graph by its value far from where the scenes' graphs meet.
template <class Graph>
std::string graph_name(const Graph& curve) {
  const auto value = [](const auto& p) {
    double sum = 0;
    for (int power = p.degree(); power >= 0; --power) sum = sum * 37 + CGAL::to_double(p[power]);
    return sum;
  };
  return std::to_string(value(curve.numerator()) / value(curve.denominator()) * 1e6 + 0.0);
}

template <class Any>
std::vector<std::string> shape_of(const Any& arrangement) {
  return shape_of(arrangement, [](const X_curve& c) { return c.is_vertical() ? "vertical" : graph_name(c); });
}

}  // namespace scenes

#endif  // ALGREAL_TESTS_ARRANGEMENT_CENSUS_H
