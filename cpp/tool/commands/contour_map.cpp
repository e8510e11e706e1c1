// Reading a planar map through the C API.
#include <algorithm>
#include <cstdint>

#include "commands/contour.h"
#include "io/progress.h"

namespace tool {
namespace {

// What `call(items, capacity, &count)` gives, with a first guess of the count.
template <class Item, class Call>
std::vector<Item> list_of(std::size_t count, Call call) {
  std::vector<Item> items;
  algreal_status status = ALGREAL_CAPACITY;
  while (status == ALGREAL_CAPACITY) {
    items.resize(count);
    status = call(items.data(), items.size(), &count);
  }
  check(status);
  items.resize(count);
  return items;
}

// Takes over the list.
Boxes boxes_of(algreal_boxes* list, std::size_t dimension) {
  const std::shared_ptr<algreal_boxes> owner(list, algreal_boxes_free);
  Boxes boxes(result_of<std::size_t>(algreal_boxes_size, list), std::vector<Interval>(dimension));
  for (Index i = 0; i < boxes.size(); ++i) {
    for (Index k = 0; k < dimension; ++k)
      check(algreal_boxes_side(list, i, k, boxes[i][k].low.get_mpq_t(), boxes[i][k].high.get_mpq_t()));
  }
  return boxes;
}

algreal_contour* compute(const algreal_projection* projection, const Contour_options& options) {
  const Box& box = options.box;
  const std::array<mpq_srcptr, 4> ends = {box.x.low.get_mpq_t(), box.x.high.get_mpq_t(),
                                          box.y.low.get_mpq_t(), box.y.high.get_mpq_t()};
  const Watch watch;
  algreal_contour_options plain{};
  plain.size = sizeof plain;
  plain.progress = watch.view();
  plain.threads = options.threads;
  plain.method = options.method;
  return result_of<algreal_contour*>(algreal_contour_new, projection, ends.data(), &plain);
}

// The nearest number with so many digits after the point, without zeros at its end.
std::string fixed_point(const Rational& value, long places) {
  const Integer units(abs(value) * power(10, places) + Rational(1, 2));
  const std::size_t fraction = static_cast<std::size_t>(places);
  std::string text = units.get_str();
  if (text.size() <= fraction) text.insert(0, fraction + 1 - text.size(), '0');
  text.insert(text.size() - fraction, ".");
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return value < 0 && units != 0 ? "-" + text : text;
}

}  // namespace

Contour_map::Contour_map(const algreal_projection* projection, const Contour_options& options)
    : box(options.box), handle_(compute(projection, options), algreal_contour_free) {
  const algreal_contour* map = handle_.get();
  Index depth = 2;
  while (!options.direction.empty() && options.direction[depth] == 0) --depth;
  for (Index k = 0; k < 3; ++k) {
    variables.push_back(take_text(result_of<char*>(algreal_projection_name, projection, k)));
    if (k != depth) axes.push_back(variables.back());
  }
  const Rational side = std::min(box.x.width(), box.y.width());
  const long magnitude = static_cast<long>(mpz_sizeinbase(side.get_num_mpz_t(), 10)) -
                         static_cast<long>(mpz_sizeinbase(side.get_den_mpz_t(), 10));
  places_ = std::max(static_cast<long>(options.digits) - magnitude, 0L);

  facts = result_of<algreal_contour_facts>(algreal_contour_describe, map);
  for (Index i = 0; i < facts.vertices; ++i) {
    const algreal_contour_vertex vertex =
        result_of<algreal_contour_vertex>(algreal_contour_get_vertex, map, i);
    const auto around = [&](algreal_half_edge* out, std::size_t room, std::size_t* count) {
      return algreal_contour_vertex_edges(map, i, out, room, count);
    };
    vertices.push_back({vertex.kind, list_of<algreal_half_edge>(vertex.degree, around)});
  }
  for (Index i = 0; i < facts.edges; ++i)
    edges.push_back(result_of<algreal_contour_edge>(algreal_contour_get_edge, map, i));
  for (Index i = 0; i < facts.faces; ++i) {
    const algreal_contour_face plain = result_of<algreal_contour_face>(algreal_contour_get_face, map, i);
    Contour_face& face = faces.emplace_back();
    if (plain.sheets != SIZE_MAX) face.sheets = plain.sheets;
    check(algreal_contour_face_sample(map, i, face.sample.x.get_mpq_t(), face.sample.y.get_mpq_t()));
    for (Index k = 0; k < plain.boundaries; ++k) face.boundaries.push_back(cycle(i, k));
    for (Index k = 0; k < plain.isolated_vertices; ++k)
      face.isolated_vertices.push_back(result_of<Index>(algreal_contour_face_isolated_vertex, map, i, k));
  }
  for (const Point& at : options.queries) {
    locations.emplace_back(
        at, result_of<algreal_location>(algreal_contour_locate, map, at.x.get_mpq_t(), at.y.get_mpq_t()));
  }
}

Cycle Contour_map::cycle(Index face, Index boundary) const {
  return list_of<algreal_half_edge>(16, [&](algreal_half_edge* out, std::size_t room, std::size_t* count) {
    return algreal_contour_face_boundary(handle_.get(), face, boundary, out, room, count);
  });
}

std::size_t Contour_map::count(algreal_vertex_kind kind) const {
  const auto has_kind = [&](const Contour_vertex& vertex) { return vertex.kind == kind; };
  return static_cast<std::size_t>(std::count_if(vertices.begin(), vertices.end(), has_kind));
}

Point Contour_map::position(Index vertex, const Rational& error) const {
  const std::vector<Interval> sides =
      boxes_of(
          result_of<algreal_boxes*>(algreal_contour_enclose_vertex, handle_.get(), vertex, error.get_mpq_t()),
          2)
          .front();
  return {sides[0].middle(), sides[1].middle()};
}

std::array<std::string, 2> Contour_map::decimals(Index vertex) const {
  const Point at = position(vertex, power(10, -places_) / 2);
  return {fixed_point(at.x, places_), fixed_point(at.y, places_)};
}

std::vector<Point> Contour_map::polyline(Index edge, double tolerance) const {
  const auto along = [&](algreal_polyline_vertex* out, std::size_t room, std::size_t* count) {
    return algreal_contour_polyline(handle_.get(), edge, tolerance, out, room, count);
  };
  std::vector<Point> points;
  for (const algreal_polyline_vertex& at : list_of<algreal_polyline_vertex>(1 << 15, along))
    points.push_back({at.x, at.y});
  return points;
}

std::vector<std::array<std::string, 2>> Contour_map::critical_points() const {
  const Rational error = power(10, -places_) / 2;
  std::vector<std::array<std::string, 2>> points;
  for (const std::vector<Interval>& sides :
       boxes_of(result_of<algreal_boxes*>(algreal_contour_enclose_critical_points, handle_.get(),
                                          error.get_mpq_t()),
                2))
    points.push_back({fixed_point(sides[0].middle(), places_), fixed_point(sides[1].middle(), places_)});
  return points;
}

std::vector<Contour_chain> Contour_map::cover(std::size_t dimension, const Rational& width,
                                              const std::optional<Interval>& depths) const {
  const Progress progress([] { return std::string("enclosing the curve"); });
  std::array<mpq_srcptr, 2> ends{};
  if (depths) ends = {depths->low.get_mpq_t(), depths->high.get_mpq_t()};
  const auto along = [&](algreal_contour_chain* out, std::size_t room, std::size_t* count) {
    if (dimension == 2)
      return algreal_contour_enclose_projection(handle_.get(), width.get_mpq_t(), out, room, count);
    return algreal_contour_enclose_space_curve(handle_.get(), width.get_mpq_t(),
                                               depths ? ends.data() : nullptr, out, room, count);
  };
  std::vector<Contour_chain> chains;
  for (const algreal_contour_chain& chain :
       list_of<algreal_contour_chain>(4 * (facts.edges + facts.vertices), along))
    chains.push_back({chain.edge, boxes_of(chain.boxes, dimension)});
  return chains;
}

std::string name_of_kind(algreal_vertex_kind kind) {
  return std::array<const char*, 6>{"node", "cusp", "singular", "boundary", "corner", "smooth"}.at(kind);
}

std::string name_of_part(const algreal_location& location) {
  return std::array<const char*, 3>{"vertex", "edge", "face"}.at(location.dimension);
}

}  // namespace tool
