// The functions on plane curves. Each step takes fresh curves, and points from the whole sequence.
#ifndef ALGREAL_TESTS_HARDENING_CURVE_ENTRIES_H
#define ALGREAL_TESTS_HARDENING_CURVE_ENTRIES_H

#include <cstring>
#include <iterator>

#include "arguments.h"

// Together these have every kind of event.
inline Own<algreal_curve> any_curve(Session& s) {
  const char* const text =
      s.pick({"x^2 + y^2 = 2", "x^2 + y^2 = 2", "x*y = 1", "y^2 = x^3 + x^2", "(x^2 - 2)(y^2 + x - 3) = 0",
              "(x^2 + y^2 - 2)(y - x)^2 = 0", "x^3 + y^3 = 3x*y + 1", "y^2 = 10^-40 (x^2 + 1)"});
  const auto document = make<algreal_document>(algreal_document_read_plane, text, std::strlen(text), nullptr);
  const auto p = make<algreal_multi_polynomial>(algreal_document_equation, document.get(), 0);
  return make<algreal_curve>(algreal_curve_new, p.get());
}

template <>
struct Argument<const algreal_curve*> : Input<const algreal_curve*> {
  explicit Argument(Session& s) : curve(any_curve(s)) { value = or_null(s, curve.get()); }
  Own<algreal_curve> curve;
};

// An array of arcs, whose numbers are mostly in range.
template <>
struct Argument<const algreal_arc*> : Input<const algreal_arc*> {
  explicit Argument(Session& s) : curves{any_curve(s), any_curve(s)} {
    for (algreal_arc& arc : arcs) {
      const algreal_curve* const curve = curves[s.below(2)].get();
      const size_t strips = ask<size_t>(algreal_curve_event_count, curve) + 1;
      size_t count = 0;
      for (arc = {curve, s.below(strips), 0}; count == 0;) {
        arc.strip = (arc.strip + 1) % strips;
        ok(algreal_curve_strip(curve, arc.strip, &count, nullptr));
      }
      arc.index = s.below(count);
    }
    if (s.below(20) == 0) arcs[0] = s.pick<algreal_arc>({{nullptr, 0, 0}, {arcs[0].curve, SIZE_MAX, 0}});
    value = s.below(40) == 0 ? nullptr : arcs;
  }
  Own<algreal_curve> curves[2];
  algreal_arc arcs[ROOM] = {};
};

namespace adapted {

using Point = algreal_point;

// Mostly -1 or 1.
inline int side_of(uint32_t choice) { return choice == 3 ? 0 : choice % 2 == 0 ? -1 : 1; }

inline algreal_status document_read_plane(const char* text, algreal_document** out) {
  return algreal_document_read_plane(text, text != nullptr ? std::strlen(text) : 1, nullptr, out);
}

inline algreal_status text_lines(const char* text, char** out) {
  return algreal_text_lines(text, text != nullptr ? std::strlen(text) : 1, out);
}

inline algreal_status document_equation(const algreal_document* document, size_t index,
                                        algreal_multi_polynomial** out) {
  return algreal_document_equation(document, index / 4, out);
}

inline algreal_status curve_from_mpz(const mpz_srcptr* coefficients, size_t rows, algreal_curve** out) {
  const size_t lengths[] = {3, 0, 2, SIZE_MAX};
  return algreal_curve_from_mpz(coefficients, lengths, rows % 5, out);
}

inline algreal_status curve_event_point(const algreal_curve* curve, bool second, size_t index,
                                        algreal_event_point* out) {
  return algreal_curve_event_point(curve, second, index / 4, out);
}

inline algreal_status curve_prepare(const algreal_curve* const* curves, size_t count, bool pairs,
                                    uint32_t threads) {
  return algreal_curve_prepare(curves, count % 4, pairs, threads % 3);
}

// The graph does not fit the arrays of the other steps.
inline algreal_status curve_graph_vertices(const algreal_curve* curve, size_t capacity, size_t* count) {
  std::vector<algreal_curve_vertex> vertices(10 * capacity);
  const algreal_status status = algreal_curve_graph_vertices(curve, vertices.data(), vertices.size(), count);
  for (size_t i = 0; status == ALGREAL_OK && i < *count; ++i) algreal_point_free(vertices[i].point);
  return status;
}

inline algreal_status curve_graph_edges(const algreal_curve* curve, size_t capacity, size_t* count) {
  std::vector<algreal_curve_edge> edges(10 * capacity);
  return algreal_curve_graph_edges(curve, edges.data(), edges.size(), count);
}

inline algreal_status point_coordinate(const Point* point, uint32_t coordinate, algreal_algebraic** out) {
  return algreal_point_coordinate(point, coordinate, out);
}

inline algreal_status point_approximate(const Point* point, uint32_t coordinate, int64_t bits, bool relative,
                                        mpq_ptr low, mpq_ptr high) {
  return algreal_point_approximate(point, coordinate, bits, relative, low, high);
}

inline algreal_status point_compare_coordinate(const Point* p, const Point* q, uint32_t coordinate,
                                               int* out) {
  return algreal_point_compare_coordinate(p, q, coordinate, out);
}

inline algreal_status arc_end(const algreal_arc* arc, uint32_t side, int* direction, size_t* index) {
  return algreal_arc_end(arc, side_of(side), direction, index);
}

inline algreal_status arc_limit(const algreal_arc* arc, uint32_t side, int* direction,
                                algreal_algebraic** y) {
  return algreal_arc_limit(arc, side_of(side), direction, y);
}

inline algreal_status arc_compare(const algreal_arc* arcs, bool itself, const Point* point, uint32_t side,
                                  int* out) {
  return algreal_arc_compare(arcs, arcs != nullptr && !itself ? arcs + 1 : arcs, point, side_of(side), out);
}

inline algreal_status arc_polylines(const algreal_arc* arc, const Point* low, bool is_fair, double tolerance,
                                    double right, size_t* count) {
  const double box[] = {-2, is_fair ? 2 : right, -2, 2};
  algreal_polyline_vertex vertices[200];
  return algreal_arc_polylines(arc, low, nullptr, box, is_fair ? 0.05 : tolerance, vertices,
                               std::size(vertices), count);
}

}  // namespace adapted

// clang-format off
#define CURVE_ENTRIES \
  ADAPTED(document_read_plane), ADAPTED(text_lines), ADAPTED(document_equation), CALL(curve_new), ADAPTED(curve_from_mpz), \
  CLONE(curve), CALL(curve_polynomial), CALL(curve_event_count), CALL(curve_event_at), CALL(curve_event_foot), \
  ADAPTED(curve_event_point), NULLABLE(curve_strip), CALL(curve_locate), NULLABLE(curve_points_over), \
  CALL(curve_contains), NULLABLE(curve_intersections), ADAPTED(curve_prepare), ADAPTED(curve_graph_vertices), \
  ADAPTED(curve_graph_edges), CALL(point_new), CLONE(point), ADAPTED(point_coordinate), CALL(point_enclosure), \
  ADAPTED(point_approximate), CALL(point_to_double), CALL(point_compare), ADAPTED(point_compare_coordinate), \
  CALL(point_sign_of), ADAPTED(arc_end), ADAPTED(arc_limit), CALL(arc_point_over), CALL(arc_compare_point), \
  ADAPTED(arc_compare), NULLABLE(arc_intersections), NULLABLE(arc_groups), ADAPTED(arc_polylines)
// clang-format on

#endif  // ALGREAL_TESTS_HARDENING_CURVE_ENTRIES_H
