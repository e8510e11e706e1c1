#include "commands/contour.h"

#include <cstdio>
#include <stdexcept>

#include "io/output.h"

namespace tool {
namespace {

using Projection = std::shared_ptr<algreal_projection>;

Projection read_projection(const Common_options& common, const Contour_options& options) {
  Input input(common);
  std::vector<const char*> names;
  names.reserve(options.variables.size());
  for (const std::string& name : options.variables) names.push_back(name.c_str());
  algreal_projection* handle = nullptr;
  input.check(algreal_projection_read(input.bytes().data(), input.bytes().size(),
                                      names.empty() ? nullptr : names.data(), names.size(), input.options(),
                                      &handle));
  Projection read(handle, algreal_projection_free);
  if (options.direction.empty()) return read;
  const std::array<mpq_srcptr, 3> direction = {
      options.direction[0].get_mpq_t(), options.direction[1].get_mpq_t(), options.direction[2].get_mpq_t()};
  return {result_of<algreal_projection*>(algreal_projection_along, handle, direction.data()),
          algreal_projection_free};
}

std::string text_of(const Point& point) { return "(" + point.x.get_str() + ", " + point.y.get_str() + ")"; }

std::string sheets_of(const Contour_face& face) {
  return face.sheets ? ", " + counted(*face.sheets, "sheet") : "";
}

std::string describe(const Contour_map& map, const algreal_location& location) {
  const std::string part = name_of_part(location) + " " + std::to_string(location.index);
  if (location.dimension == 2) return part + sheets_of(map.faces[location.index]);
  if (location.dimension == 1) return part + ", on the curve";
  return part + " (" + name_of_kind(map.vertices[location.index].kind) + "), on the curve";
}

std::string line_of(const Contour_map& map, const std::string& name, const std::array<std::string, 2>& at) {
  return "  " + name + "  " + map.axes[0] + " = " + at[0] + "  " + map.axes[1] + " = " + at[1] + "\n";
}

std::string summary(const Contour_map& map, const Contour_options& options) {
  std::string text = "nodes: " + std::to_string(map.count(ALGREAL_VERTEX_NODE)) +
                     "\ncusps: " + std::to_string(map.count(ALGREAL_VERTEX_CUSP)) + "\n";
  if (const std::size_t others = map.count(ALGREAL_VERTEX_SINGULAR); others > 0)
    text += "other singular points: " + std::to_string(others) + "\n";
  text += "faces: " + std::to_string(map.faces.size()) + "\n";
  for (const algreal_vertex_kind kind : std::array<algreal_vertex_kind, 3>{
           ALGREAL_VERTEX_NODE, ALGREAL_VERTEX_CUSP, ALGREAL_VERTEX_SINGULAR}) {
    for (Index i = 0; i < map.vertices.size(); ++i) {
      if (map.vertices[i].kind == kind) text += line_of(map, name_of_kind(kind), map.decimals(i));
    }
  }
  if (options.wants_critical_points) {
    for (const std::array<std::string, 2>& at : map.critical_points()) text += line_of(map, "critical", at);
  }
  for (const auto& [point, location] : map.locations)
    text += text_of(point) + ": " + describe(map, location) + "\n";
  return text;
}

}  // namespace

void contour(const Common_options& common, const Contour_options& options) {
  for (const Point& at : options.queries) {
    if (!options.box.x.holds(at.x) || !options.box.y.holds(at.y))
      throw std::runtime_error("--locate: the point " + text_of(at) + " lies outside the box");
  }
  if (options.svg) check_picture_path(*options.svg, common.file);
  const Contour_map map(read_projection(common, options).get(), options);
  // The picture comes first, so that it does not depend on the reader of standard output.
  if (options.svg) save(*options.svg, draw_contour(map));
  if (common.json) {
    print_contour_as_json(map, options);
  } else if (options.svg == "-") {
    std::fputs(summary(map, options).c_str(), stderr);
  } else {
    print(summary(map, options));
  }
}

}  // namespace tool
