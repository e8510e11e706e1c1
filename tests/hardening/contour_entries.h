// The functions on contours. Each step takes a fresh, small map, by one method or the other.
#ifndef ALGREAL_TESTS_HARDENING_CONTOUR_ENTRIES_H
#define ALGREAL_TESTS_HARDENING_CONTOUR_ENTRIES_H

#include <cstring>
#include <iterator>

#include "arguments.h"

inline Own<algreal_projection> any_projection(Session& s) {
  const char* const text =
      s.pick({"z^3 + x*z + y", "x^2 + y^2 + z^2 = 2", "x^2 + y^2 = z^2", "x = z^2 - 1\ny = z^3 - z"});
  return make<algreal_projection>(algreal_projection_read, text, std::strlen(text), nullptr, 0, nullptr);
}

template <>
struct Argument<const algreal_projection*> : Input<const algreal_projection*> {
  explicit Argument(Session& s) : projection(any_projection(s)) { value = or_null(s, projection.get()); }
  Own<algreal_projection> projection;
};

template <>
struct Argument<const algreal_contour*> : Input<const algreal_contour*> {
  explicit Argument(Session& s) {
    const Fraction low(-2, 1), high(3, 1);
    const mpq_srcptr ends[] = {low.value, high.value, low.value, high.value};
    contour = make<algreal_contour>(algreal_contour_new, any_projection(s).get(), ends, nullptr);
    value = or_null(s, contour.get());
  }
  Own<algreal_contour> contour;
};

namespace adapted {

// Passes on a few members of the structure that `call` fills.
template <class Result, class Call, class Digest>
algreal_status digested(size_t* out, Call call, Digest digest) {
  Result result{};
  const algreal_status status = call(out != nullptr ? &result : nullptr);
  if (status == ALGREAL_OK && out != nullptr) *out = digest(result);
  return status;
}

inline algreal_status projection_read(const char* text, bool is_fair, algreal_projection** out) {
  const char* const names[] = {"x", "y", "z"};
  if (is_fair) text = "x^2 = y";
  return algreal_projection_read(text, text != nullptr ? std::strlen(text) : 1, names, 3, nullptr, out);
}

inline algreal_status projection_name(const algreal_projection* projection, size_t variable, char** out) {
  return algreal_projection_name(projection, variable / 2, out);
}

inline algreal_status contour_new(const algreal_projection* projection, mpq_srcptr high, uint32_t method,
                                  bool two_threads, algreal_contour** out) {
  const Fraction low(-1, 2), one(1, 1);
  // Tracking takes seconds in a box that is far longer than the curve.
  const size_t most_bits = method == ALGREAL_CONTOUR_TRACKING ? 4 : 64;
  const bool is_short = high == nullptr ||
                        (mpz_sizeinbase(mpq_numref(high), 2) <= most_bits && mpz_size(mpq_denref(high)) <= 1);
  const mpq_srcptr ends[] = {low.value, is_short ? high : one.value, low.value, one.value};
  const algreal_contour_options options = {sizeof options, nullptr, two_threads ? 2U : 0U, method};
  return algreal_contour_new(projection, ends, &options, out);
}

inline algreal_status contour_describe(const algreal_contour* map, size_t* out) {
  return digested<algreal_contour_facts>(
      out, [&](algreal_contour_facts* facts) { return algreal_contour_describe(map, facts); },
      [](const algreal_contour_facts& facts) {
        expect(facts.vertices + facts.faces == facts.edges + facts.components, "Euler's formula holds");
        return facts.edges;
      });
}

inline algreal_status contour_get_vertex(const algreal_contour* map, size_t index, size_t* out) {
  return digested<algreal_contour_vertex>(
      out, [&](algreal_contour_vertex* vertex) { return algreal_contour_get_vertex(map, index, vertex); },
      [](const algreal_contour_vertex& vertex) { return 8 * vertex.degree + vertex.kind; });
}

inline algreal_status contour_get_edge(const algreal_contour* map, size_t index, size_t* out) {
  return digested<algreal_contour_edge>(
      out, [&](algreal_contour_edge* edge) { return algreal_contour_get_edge(map, index, edge); },
      [](const algreal_contour_edge& edge) { return 16 * edge.vertices[0] + edge.vertices[1]; });
}

inline algreal_status contour_get_face(const algreal_contour* map, size_t index, size_t* out) {
  return digested<algreal_contour_face>(
      out, [&](algreal_contour_face* face) { return algreal_contour_get_face(map, index / 2, face); },
      [](const algreal_contour_face& face) { return face.sheets; });
}

inline algreal_status contour_vertex_edges(const algreal_contour* map, size_t vertex, size_t capacity,
                                           size_t* count) {
  algreal_half_edge edges[ROOM];
  return algreal_contour_vertex_edges(map, vertex, edges, capacity, count);
}

inline algreal_status contour_face_sample(const algreal_contour* map, size_t face, mpq_ptr x, mpq_ptr y) {
  return algreal_contour_face_sample(map, face / 2, x, y);
}

inline algreal_status contour_face_boundary(const algreal_contour* map, size_t face, size_t boundary,
                                            bool has_room, size_t* count) {
  algreal_half_edge edges[ROOM];
  return algreal_contour_face_boundary(map, face / 4, boundary / 6, edges, has_room ? ROOM : 1, count);
}

inline algreal_status contour_face_isolated_vertex(const algreal_contour* map, size_t index, size_t* out) {
  return algreal_contour_face_isolated_vertex(map, 0, index / ROOM, out);
}

inline algreal_status contour_locate(const algreal_contour* map, mpq_srcptr x, mpq_srcptr y, size_t* out) {
  return digested<algreal_location>(
      out, [&](algreal_location* place) { return algreal_contour_locate(map, x, y, place); },
      [](const algreal_location& place) { return 4 * place.index + place.dimension; });
}

// Frees the chains that `call` lists.
template <class Call>
algreal_status chains_of(bool has_room, size_t* count, Call call) {
  algreal_contour_chain chains[32];
  const algreal_status status = call(chains, has_room ? std::size(chains) : 1, count);
  for (size_t i = 0; status == ALGREAL_OK && i < *count; ++i) algreal_boxes_free(chains[i].boxes);
  return status;
}

// A width at which there are few boxes, or one that is refused.
inline algreal_status contour_enclose_projection(const algreal_contour* map, size_t size, bool has_room,
                                                 size_t* count) {
  const Fraction width(static_cast<long>(size), 1);
  return chains_of(has_room, count, [&](algreal_contour_chain* out, size_t room, size_t* found) {
    return algreal_contour_enclose_projection(map, width.value, out, room, found);
  });
}

inline algreal_status contour_enclose_space_curve(const algreal_contour* map, size_t size, bool has_depths,
                                                  bool has_room, size_t* count) {
  const Fraction width(static_cast<long>(size), 1), low(-1, 2);
  const mpq_srcptr depths[] = {low.value, width.value};
  return chains_of(has_room, count, [&](algreal_contour_chain* out, size_t room, size_t* found) {
    return algreal_contour_enclose_space_curve(map, width.value, has_depths ? depths : nullptr, out, room,
                                               found);
  });
}

inline algreal_status contour_enclose_critical_points(const algreal_contour* map, size_t size,
                                                      algreal_boxes** out) {
  return algreal_contour_enclose_critical_points(map, Fraction(static_cast<long>(size), 1000).value, out);
}

inline algreal_status contour_polyline(const algreal_contour* map, size_t edge, bool is_fair,
                                       double tolerance, size_t* count) {
  algreal_polyline_vertex vertices[400];
  return algreal_contour_polyline(map, edge, is_fair ? 0.25 : tolerance, vertices, std::size(vertices),
                                  count);
}

}  // namespace adapted

// clang-format off
#define CONTOUR_ENTRIES \
  NULLABLE(projection_new), ADAPTED(projection_read), CALL(projection_along), ADAPTED(projection_name), \
  CLONE(projection), \
  ADAPTED(contour_new), CLONE(contour), ADAPTED(contour_describe), ADAPTED(contour_get_vertex), \
  ADAPTED(contour_get_edge), ADAPTED(contour_get_face), ADAPTED(contour_vertex_edges), \
  ADAPTED(contour_face_sample), ADAPTED(contour_face_boundary), ADAPTED(contour_face_isolated_vertex), \
  ADAPTED(contour_locate), CALL(contour_enclose_vertex), ADAPTED(contour_enclose_projection), \
  ADAPTED(contour_enclose_space_curve), ADAPTED(contour_enclose_critical_points), ADAPTED(contour_polyline)
// clang-format on

#endif  // ALGREAL_TESTS_HARDENING_CONTOUR_ENTRIES_H
