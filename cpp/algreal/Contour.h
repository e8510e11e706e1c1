// Apparent contours of surfaces and projections of space curves, as planar maps with point location.
#ifndef ALGREAL_CONTOUR_H
#define ALGREAL_CONTOUR_H

#include <algreal/System.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace algreal {

/// A surface or a space curve, seen along the last of its three variables. It is immutable.
class Projection {
 public:
  /// The surface p = 0.
  explicit Projection(const Multi_polynomial& p)
      : handle_(Handle::from(algreal_projection_new, p.handle(), nullptr)) {}
  /// The curve p = q = 0.
  Projection(const Multi_polynomial& p, const Multi_polynomial& q)
      : handle_(Handle::from(algreal_projection_new, p.handle(), q.handle())) {}

  /// Reads one equation or two. The variables are those of `names`, or else those in the text, ordered by
  /// name.
  static Projection parse(const std::string& text, const std::vector<std::string>& names = {}) {
    std::vector<const char*> pointers;
    pointers.reserve(names.size());
    for (const std::string& name : names) pointers.push_back(name.c_str());
    return Projection(Handle::from(algreal_projection_read, text.data(), text.size(),
                                   names.empty() ? nullptr : pointers.data(), names.size(), nullptr));
  }

  /// The same, projected along (x, y, z) onto the plane z = 0. For a direction within that plane it is the
  /// plane y = 0, and for one along x the plane x = 0.
  Projection along(const CGAL::Gmpq& x, const CGAL::Gmpq& y, const CGAL::Gmpq& z) const {
    const std::array<mpq_srcptr, 3> direction = {x.mpq(), y.mpq(), z.mpq()};
    return Projection(Handle::from(algreal_projection_along, handle(), direction.data()));
  }

  /// For the C API. It lasts as long as this object.
  const algreal_projection* handle() const noexcept { return handle_.get(); }

 private:
  using Handle = detail::Handle<algreal_projection, algreal_projection_clone, algreal_projection_free>;

  explicit Projection(Handle handle) noexcept : handle_(std::move(handle)) {}

  Handle handle_;
};

/// Subdivision needs generic input, and exact algebra a low degree. The automatic choice tries both.
/// Tracking takes the steps of Imbach, Moroz and Pouget, on generic input.
enum class Contour_method : algreal_contour_method {
  automatic = ALGREAL_CONTOUR_AUTOMATIC,
  subdivision = ALGREAL_CONTOUR_SUBDIVISION,
  exact = ALGREAL_CONTOUR_EXACT,
  tracking = ALGREAL_CONTOUR_TRACKING
};

struct Contour_options {
  Contour_method method = Contour_method::automatic;
  std::size_t threads = 1;
  std::optional<Progress> progress;
};

/// The certified planar map of a projection in a box. It is immutable, copies are cheap, and threads may
/// share it. The sides of the box are edges too, so vertices - edges + faces = components.
class Contour {
 public:
  /// They are described at the ALGREAL_VERTEX constants.
  enum class Kind : algreal_vertex_kind {
    node = ALGREAL_VERTEX_NODE,
    cusp = ALGREAL_VERTEX_CUSP,
    singular = ALGREAL_VERTEX_SINGULAR,
    boundary = ALGREAL_VERTEX_BOUNDARY,
    corner = ALGREAL_VERTEX_CORNER,
    smooth = ALGREAL_VERTEX_SMOOTH
  };

  /// It has the members `edge` and `is_forward`.
  using Half_edge = algreal_half_edge;

  struct Vertex {
    Kind kind;
    /// Those that leave it, counterclockwise.
    std::vector<Half_edge> edges;
  };

  struct Edge {
    /// At its start and at its end.
    std::array<std::size_t, 2> vertices;
    /// To its left and to its right. The outside of the box is none.
    std::array<std::optional<std::size_t>, 2> faces;
    bool is_on_curve;
  };

  struct Face {
    /// For a surface, the number of its points over each point of the face.
    std::optional<std::size_t> sheets;
    /// A point of the face, which may lie on a side of the box.
    std::pair<CGAL::Gmpq, CGAL::Gmpq> sample;
    /// The outer boundary and then the holes, each with the face to its left.
    std::vector<std::vector<Half_edge>> boundaries;
    std::vector<std::size_t> isolated_vertices;
  };

  /// A point at a vertex or in an edge is on the curve. The sides of the box belong to the faces.
  enum class Part : std::uint8_t { vertex, edge, face };

  struct Location {
    Part part;
    std::size_t index;
  };

  /// Boxes in their order along an arc. They cover it, each of them meets it, and each meets the next.
  struct Chain {
    /// The edge that the arc is, or lies over. It is none if the arc all lies over one point.
    std::optional<std::size_t> edge;
    std::vector<Box> boxes;
  };

  /// Throws an Error that names the assumption and the place, if the input is neither generic nor of a degree
  /// that exact algebra can take. The box must have two sides.
  Contour(const Projection& projection, const Box& box, const Contour_options& options = {}) {
    if (box.size() != 2) throw std::invalid_argument("algreal: the box of a contour must have two sides");
    const std::array<mpq_srcptr, 4> ends = {box[0].first.mpq(), box[0].second.mpq(), box[1].first.mpq(),
                                            box[1].second.mpq()};
    algreal_contour_options plain{};
    plain.size = sizeof plain;
    if (options.progress) plain.progress = options.progress->handle();
    plain.threads = options.threads;
    plain.method = static_cast<algreal_contour_method>(options.method);
    handle_ = Handle::from(algreal_contour_new, projection.handle(), ends.data(), &plain);
  }

  /// For the C API. It lasts as long as this object.
  const algreal_contour* handle() const noexcept { return handle_.get(); }

  std::size_t number_of_vertices() const { return facts().vertices; }
  std::size_t number_of_edges() const { return facts().edges; }
  std::size_t number_of_faces() const { return facts().faces; }
  std::size_t number_of_components() const { return facts().components; }
  /// The one that settled the map.
  Contour_method method() const { return static_cast<Contour_method>(facts().method); }

  Vertex vertex(std::size_t index) const {
    const algreal_contour_vertex plain =
        detail::ask<algreal_contour_vertex>(algreal_contour_get_vertex, handle(), index);
    return {static_cast<Kind>(plain.kind),
            list<Half_edge>(plain.degree, algreal_contour_vertex_edges, index)};
  }

  Edge edge(std::size_t index) const {
    const algreal_contour_edge plain =
        detail::ask<algreal_contour_edge>(algreal_contour_get_edge, handle(), index);
    return {{plain.vertices[0], plain.vertices[1]},
            {given(plain.faces[0]), given(plain.faces[1])},
            plain.is_on_curve};
  }

  Face face(std::size_t index) const {
    const algreal_contour_face plain =
        detail::ask<algreal_contour_face>(algreal_contour_get_face, handle(), index);
    Face result{given(plain.sheets),
                detail::ask_interval<CGAL::Gmpq>(algreal_contour_face_sample, handle(), index),
                {},
                {}};
    for (std::size_t i = 0; i < plain.boundaries; ++i)
      result.boundaries.push_back(list<Half_edge>(0, algreal_contour_face_boundary, index, i));
    for (std::size_t i = 0; i < plain.isolated_vertices; ++i) {
      result.isolated_vertices.push_back(
          detail::ask<std::size_t>(algreal_contour_face_isolated_vertex, handle(), index, i));
    }
    return result;
  }

  /// Where a point of the box lies, exactly.
  Location locate(const CGAL::Gmpq& x, const CGAL::Gmpq& y) const {
    const algreal_location plain =
        detail::ask<algreal_location>(algreal_contour_locate, handle(), x.mpq(), y.mpq());
    return {static_cast<Part>(plain.dimension), plain.index};
  }

  /// A box around a vertex, with no side wider than `width`.
  Box enclose_vertex(std::size_t index, const CGAL::Gmpq& width) const {
    return boxes(detail::ask<algreal_boxes*>(algreal_contour_enclose_vertex, handle(), index, width.mpq()), 2)
        .front();
  }

  /// Such boxes around the points at which the plane curve has a tangent along y. It throws if one is
  /// degenerate.
  std::vector<Box> enclose_critical_points(const CGAL::Gmpq& width) const {
    return boxes(detail::ask<algreal_boxes*>(algreal_contour_enclose_critical_points, handle(), width.mpq()),
                 2);
  }

  /// Chains of such boxes that cover the plane curve: one for each edge on it, and for each point that is
  /// left.
  std::vector<Chain> enclose_projection(const CGAL::Gmpq& width) const {
    return chains(2, algreal_contour_enclose_projection, width.mpq());
  }

  /// The same for the space curve. It throws if that is unbounded.
  std::vector<Chain> enclose_space_curve(const CGAL::Gmpq& width) const {
    return chains(3, algreal_contour_enclose_space_curve, width.mpq(), nullptr);
  }

  /// The same for the part at which the variable along the view is strictly between two numbers.
  std::vector<Chain> enclose_space_curve(const CGAL::Gmpq& width, const CGAL::Gmpq& low,
                                         const CGAL::Gmpq& high) const {
    const std::array<mpq_srcptr, 2> depths = {low.mpq(), high.mpq()};
    return chains(3, algreal_contour_enclose_space_curve, width.mpq(), depths.data());
  }

  /// Points along an edge, from its start to its end. The tolerance is a part of each side of the box.
  std::vector<std::array<double, 2>> polyline(std::size_t index, double tolerance) const {
    std::vector<std::array<double, 2>> points;
    for (const algreal_polyline_vertex& at :
         list<algreal_polyline_vertex>(4096, algreal_contour_polyline, index, tolerance))
      points.push_back({at.x, at.y});
    return points;
  }

 private:
  using Handle = detail::Handle<algreal_contour, algreal_contour_clone, algreal_contour_free>;

  static std::optional<std::size_t> given(std::size_t number) {
    return number == SIZE_MAX ? std::nullopt : std::optional<std::size_t>(number);
  }

  algreal_contour_facts facts() const {
    return detail::ask<algreal_contour_facts>(algreal_contour_describe, handle());
  }

  template <class Item, class Function, class... Arguments>
  std::vector<Item> list(std::size_t count, Function function, const Arguments&... arguments) const {
    std::vector<Item> items;
    algreal_status status = ALGREAL_CAPACITY;
    while (status == ALGREAL_CAPACITY) {
      items.resize(count);
      status = function(handle(), arguments..., items.data(), items.size(), &count);
    }
    detail::check(status);
    items.resize(count);
    return items;
  }

  /// Takes over the list.
  static std::vector<Box> boxes(algreal_boxes* owned, std::size_t variables) {
    std::vector<Box> all;
    for (Solution_region& region : detail::regions_of(owned, variables))
      all.push_back(std::move(region.bounds));
    return all;
  }

  template <class Function, class... Arguments>
  std::vector<Chain> chains(std::size_t variables, Function function, const Arguments&... arguments) const {
    std::vector<algreal_contour_chain> plain =
        list<algreal_contour_chain>(4 * (number_of_edges() + number_of_vertices()), function, arguments...);
    std::vector<Chain> all;
    try {
      for (algreal_contour_chain& chain : plain)
        all.push_back({given(chain.edge), boxes(std::exchange(chain.boxes, nullptr), variables)});
    } catch (...) {
      for (const algreal_contour_chain& chain : plain) algreal_boxes_free(chain.boxes);
      throw;
    }
    return all;
  }

  Handle handle_;
};

}  // namespace algreal

#endif  // ALGREAL_CONTOUR_H
