// The C++ interface of contours. The mathematics is tested in Rust.
#ifndef ALGREAL_TESTS_SYSTEM_CONTOURS_H
#define ALGREAL_TESTS_SYSTEM_CONTOURS_H

#include <algreal/Contour.h>
#include <doctest/doctest.h>

TEST_CASE("the parts of a contour fit each other") {
  using algreal::Contour;
  const auto [x, y, z] =
      std::array{algreal::Multi_polynomial::variable(0), algreal::Multi_polynomial::variable(1),
                 algreal::Multi_polynomial::variable(2)};
  const Contour map(algreal::Projection(z * z * z + x * z + y), {{-1, 1}, {-1, 1}});
  CHECK(map.method() == algreal::Contour_method::subdivision);
  CHECK(map.number_of_vertices() + map.number_of_faces() ==
        map.number_of_edges() + map.number_of_components());

  const Contour::Location cusp = map.locate(0, 0);
  REQUIRE(cusp.part == Contour::Part::vertex);
  CHECK(map.vertex(cusp.index).kind == Contour::Kind::cusp);
  const algreal::Box around = map.enclose_vertex(cusp.index, {1, 1000});
  CHECK((around[0].first <= 0 && 0 <= around[0].second &&
         around[0].second - around[0].first <= CGAL::Gmpq(1, 1000)));
  REQUIRE(map.vertex(cusp.index).edges.size() == 2);
  for (const Contour::Half_edge& half : map.vertex(cusp.index).edges) {
    CHECK(map.edge(half.edge).vertices[half.is_forward ? 0 : 1] == cusp.index);
    for (const auto& [a, b] : map.polyline(half.edge, 0.001))
      CHECK(std::abs(4 * a * a * a + 27 * b * b) < 0.05);
  }
  CHECK(map.locate({-3, 4}, {1, 4}).part == Contour::Part::edge);

  const std::size_t inner = map.locate(-1, 0).index;
  const Contour::Face face = map.face(inner);
  CHECK(face.sheets == 3U);
  CHECK(map.locate(face.sample.first, face.sample.second).index == inner);
  REQUIRE(face.boundaries.size() == 1);
  CHECK(face.boundaries[0].size() == 3);
  for (const Contour::Half_edge& half : face.boundaries[0]) {
    const Contour::Edge edge = map.edge(half.edge);
    CHECK(edge.faces[half.is_forward ? 0 : 1] == inner);
    CHECK(edge.faces[half.is_forward ? 1 : 0].has_value() == edge.is_on_curve);
  }
  const std::vector<Contour::Chain> chains = map.enclose_projection({1, 4});
  REQUIRE(chains.size() == 2);
  CHECK(map.edge(chains[0].edge.value_or(SIZE_MAX)).is_on_curve);
  CHECK(chains[0].boxes.at(3).size() == 2);
  CHECK(map.enclose_space_curve({1, 4}).at(1).boxes.at(3).size() == 3);
  CHECK(map.enclose_space_curve({1, 8}, {1, 4}, 1).size() == 1);
  CHECK(map.enclose_critical_points({1, 4}).empty());

  const Contour curve(algreal::Projection(x - z * z, y - z * z * z), {{-2, 2}, {-2, 2}});
  CHECK(curve.method() == algreal::Contour_method::exact);
  CHECK_FALSE(curve.face(0).sheets.has_value());
}

TEST_CASE("contours take options, and refuse bad input") {
  const algreal::Projection cone = algreal::Projection::parse("a^2 + b^2 = c^2");
  const algreal::Box box = {{-2, 2}, {-1, 1}};
  CHECK(algreal::Contour(cone, box).face(0).isolated_vertices.size() == 1);
  CHECK(algreal::Contour(cone.along(1, 0, 0), box).number_of_faces() == 4);
  algreal::Contour_options options;
  options.method = algreal::Contour_method::tracking;
  const algreal::Contour ball(algreal::Projection::parse("4(x^2 + y^2 + z^2) = 1"), box, options);
  CHECK(ball.method() == algreal::Contour_method::tracking);
  CHECK(ball.enclose_critical_points({1, 4}).size() == 2);
  options.method = algreal::Contour_method::subdivision;
  CHECK_THROWS_AS(algreal::Contour(cone, box, options), algreal::Error);
  CHECK_THROWS_AS(algreal::Contour(cone, box).locate(3, 0), algreal::Error);
  CHECK_THROWS_AS(algreal::Contour(cone, {{0, 1}}), std::invalid_argument);
  CHECK_THROWS_AS(algreal::Projection::parse("x + y"), algreal::Error);
  CHECK(algreal::Contour(algreal::Projection::parse("z^2 = x", {"x", "y", "z"}), box, options)
            .number_of_faces() == 2);
}

#endif  // ALGREAL_TESTS_SYSTEM_CONTOURS_H
