// The command `contour`: its options, and the map that it prints and draws.
#pragma once

#include <array>

#include "arrangement/model.h"
#include "io/input.h"

namespace tool {

struct Contour_options {
  Box box;
  std::vector<std::string> variables;
  // Three numbers, or none.
  std::vector<Rational> direction;
  std::vector<Point> queries;
  std::optional<std::string> svg;
  // The widths of the boxes that are to cover the plane curve and the space curve.
  std::optional<Rational> plane_width, space_width;
  // The range of the variable along the view in which the space curve is covered.
  std::optional<Interval> depths;
  bool wants_critical_points = false;
  algreal_contour_method method = ALGREAL_CONTOUR_AUTOMATIC;
  std::size_t threads = 1;
  std::size_t digits = 8;
};

using Cycle = std::vector<algreal_half_edge>;

struct Contour_vertex {
  algreal_vertex_kind kind;
  Cycle edges;
};

struct Contour_face {
  std::optional<std::size_t> sheets;
  Point sample;
  std::vector<Cycle> boundaries;
  std::vector<Index> isolated_vertices;
};

using Boxes = std::vector<std::vector<Interval>>;

struct Contour_chain {
  // SIZE_MAX over a point.
  std::size_t edge;
  Boxes boxes;
};

// A copy of the library's map, with the answers to the queries.
class Contour_map {
 public:
  Contour_map(const algreal_projection* projection, const Contour_options& options);

  std::size_t count(algreal_vertex_kind kind) const;
  // Off by less than `error` in each coordinate.
  Point position(Index vertex, const Rational& error) const;
  // Decimals that are off by less than a unit in their last place.
  std::array<std::string, 2> decimals(Index vertex) const;
  // The same for the points with a tangent along the second axis.
  std::vector<std::array<std::string, 2>> critical_points() const;
  std::vector<Point> polyline(Index edge, double tolerance) const;
  // Boxes of at most this width along the curve in the plane or in space.
  std::vector<Contour_chain> cover(std::size_t dimension, const Rational& width,
                                   const std::optional<Interval>& depths = {}) const;

  Box box;
  // Those of the three variables, and of the two that are the coordinates of the plane.
  std::vector<std::string> variables, axes;
  algreal_contour_facts facts{};
  std::vector<Contour_vertex> vertices;
  std::vector<algreal_contour_edge> edges;
  std::vector<Contour_face> faces;
  std::vector<std::pair<Point, algreal_location>> locations;

 private:
  Cycle cycle(Index face, Index boundary) const;

  std::shared_ptr<algreal_contour> handle_;
  // The digits after the point in `decimals`.
  long places_ = 0;
};

std::string name_of_kind(algreal_vertex_kind kind);
std::string name_of_part(const algreal_location& location);

void contour(const Common_options& common, const Contour_options& options);
void print_contour_as_json(const Contour_map& map, const Contour_options& options);
std::string draw_contour(const Contour_map& map);

}  // namespace tool
