// The JSON of a contour.
#include <cstdint>

#include "commands/contour.h"
#include "io/json_parts.h"
#include "io/output.h"

namespace tool {
namespace {

using Chains = std::vector<Contour_chain>;
using Places = std::vector<std::array<std::string, 2>>;

Json cycle_as_json(const Cycle& cycle) {
  Json list = Json::array();
  for (const algreal_half_edge& half : cycle)
    list.push_back({{"edge", half.edge}, {"forward", half.is_forward}});
  return list;
}

Json number_or_null(std::size_t number) { return number == SIZE_MAX ? Json() : Json(number); }

Json face_as_json(const Contour_face& face) {
  Json item;
  if (face.sheets) item["sheets"] = *face.sheets;
  item["sample"] = Json::array({face.sample.x.get_str(), face.sample.y.get_str()});
  for (const Cycle& cycle : face.boundaries) item["boundaries"].push_back(cycle_as_json(cycle));
  item["isolated_vertices"] = face.isolated_vertices;
  return item;
}

void print_chains(const std::string& name, const Chains& chains) {
  print(",\n");
  print_array(name, chains.size(), [&](Index i) -> Json {
    Json boxes;
    for (const std::vector<Interval>& sides : chains[i].boxes) {
      Json box;
      for (const Interval& side : sides) box.push_back(to_json(side));
      boxes.push_back(std::move(box));
    }
    return {{"edge", number_or_null(chains[i].edge)}, {"boxes", std::move(boxes)}};
  });
}

}  // namespace

void print_contour_as_json(const Contour_map& map, const Contour_options& options) {
  // What can fail comes first, so that no half of a document is printed.
  const Chains in_space = options.space_width ? map.cover(3, *options.space_width, options.depths) : Chains();
  const Chains in_plane = options.plane_width ? map.cover(2, *options.plane_width) : Chains();
  const Places critical = options.wants_critical_points ? map.critical_points() : Places();
  Places places(map.vertices.size());
  for (Index i = 0; i < places.size(); ++i) places[i] = map.decimals(i);

  const Json counts = {{"nodes", map.count(ALGREAL_VERTEX_NODE)},
                       {"cusps", map.count(ALGREAL_VERTEX_CUSP)},
                       {"singular", map.count(ALGREAL_VERTEX_SINGULAR)},
                       {"vertices", map.facts.vertices},
                       {"edges", map.facts.edges},
                       {"faces", map.facts.faces},
                       {"components", map.facts.components}};
  print("{\n  \"variables\": " + Json(map.variables).dump() + ",\n  \"method\": \"" +
        std::array<const char*, 4>{"automatic", "subdivision", "exact", "tracking"}.at(map.facts.method) +
        "\",\n  \"counts\": " + counts.dump() + ",\n");
  print_array("vertices", map.vertices.size(), [&](Index i) -> Json {
    const Contour_vertex& vertex = map.vertices[i];
    return {{"kind", name_of_kind(vertex.kind)},
            {"x", places[i][0]},
            {"y", places[i][1]},
            {"edges", cycle_as_json(vertex.edges)}};
  });
  print(",\n");
  print_array("edges", map.edges.size(), [&](Index i) -> Json {
    const algreal_contour_edge& edge = map.edges[i];
    return {{"source", edge.vertices[0]},
            {"target", edge.vertices[1]},
            {"left_face", number_or_null(edge.faces[0])},
            {"right_face", number_or_null(edge.faces[1])},
            {"on_curve", edge.is_on_curve}};
  });
  print(",\n");
  print_array("faces", map.faces.size(), [&](Index i) -> Json { return face_as_json(map.faces[i]); });
  print(",\n");
  print_array("locations", map.locations.size(), [&](Index i) -> Json {
    const auto& [point, location] = map.locations[i];
    Json item = {
        {"x", point.x.get_str()}, {"y", point.y.get_str()}, {name_of_part(location), location.index}};
    if (location.dimension == 2) {
      if (const std::optional<std::size_t> sheets = map.faces[location.index].sheets)
        item["sheets"] = *sheets;
    }
    return item;
  });
  if (options.wants_critical_points) {
    print(",\n");
    print_array("critical_points", critical.size(), [&](Index i) -> Json {
      return {{"x", critical[i][0]}, {"y", critical[i][1]}};
    });
  }
  if (options.plane_width) print_chains("plane_boxes", in_plane);
  if (options.space_width) print_chains("space_boxes", in_space);
  print("\n}\n");
}

}  // namespace tool
