// Memory, curves that outlive their traits, and threads.
#ifndef ALGREAL_TESTS_ARRANGEMENT_LIFETIMES_H
#define ALGREAL_TESTS_ARRANGEMENT_LIFETIMES_H

#include <malloc.h>

#include <future>
#include <memory>

#include "census.h"

namespace scenes {

inline std::vector<Curve> dense_curves(int count, unsigned seed) {
  support::Random random(seed);
  std::vector<Curve> curves;
  while (count-- > 0) curves.push_back(graph(random.dense<Polynomial>(5, 20), x * x + random.between(-3, 3)));
  return curves;
}

// A sanitizer has an allocator of its own, and finds leaks by itself.
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
TEST_CASE("memory is returned when the arrangement and the traits go" * doctest::test_suite("memory")) {
  const auto in_use = [] { return static_cast<long>(mallinfo2().uordblks + mallinfo2().hblkhd); };
  const auto peak_of_round = [&] {
    const Traits own;
    const std::vector<Curve> curves = dense_curves(25, 1);
    Arrangement arrangement(&own);
    CGAL::insert(arrangement, curves.begin(), curves.end());
    for (const auto* vertex : sorted_vertices(arrangement)) vertex->point().numerator();
    arrangement.vertices_begin()->point().y();
    return in_use();
  };
  peak_of_round();
  const long before = in_use();
  long peak = 0;
  for (int round = 0; round < 8; ++round) peak = peak_of_round();
  // The allocator keeps some small blocks at hand, and counts them as used.
  CHECK(peak - before > 500000);
  CHECK(in_use() - before < 20000);
}
#endif

TEST_CASE("a copy keeps the order, holes and isolated vertices of an arrangement, and outlives it") {
  auto original = std::make_unique<Arrangement>(&traits);
  const std::vector<Curve> curves = dense_curves(6, 2);
  CGAL::insert(*original, curves.begin(), curves.end());
  CGAL::insert(*original, graph(x * x + 1000000000, Real(40), Real(41)));
  CGAL::insert_point(*original, point(Kernel::Bound(50), Kernel::Bound(1, 7)));
  const std::string text = support::text_of(*original);
  Arrangement copy(&traits);
  CGAL::insert(copy, graph(x));
  copy = *original;
  original.reset();
  CHECK((copy.is_valid() && copy.number_of_isolated_vertices() == 1));
  CHECK(std::any_of(copy.faces_begin(), copy.faces_end(),
                    [](const auto& f) { return f.number_of_holes() > 0; }));
  CHECK(support::text_of(copy) == text);
  CGAL::insert(copy, graph(x));
  CHECK(copy.is_valid());
}

TEST_CASE("long-lived traits forget the pairs of dead curves") {
  const Traits own;
  for (unsigned round = 0; round < 60; ++round) {
    const std::vector<Curve> curves = dense_curves(10, round);
    own.solve_pairs(curves.begin(), curves.end(), 1);
    CHECK((own.cache().size() >= 45 && own.cache().size() <= 300));
  }
  own.cleanup_cache();
  CHECK(own.cache().size() == 0);
}

TEST_CASE("points, curves and constructors outlive their traits") {
  auto own = std::make_unique<Traits>();
  const auto make = own->construct_x_monotone_curve_2_object();
  auto arrangement = std::make_unique<Arrangement>(own.get());
  CGAL::insert(*arrangement, make(x * x, Real(0), true));
  CGAL::insert(*arrangement, make(Polynomial(2)));
  const Point crossing = sorted_vertices(*arrangement).back()->point();
  const X_curve edge = arrangement->edges_begin()->curve();
  arrangement.reset();
  own.reset();
  CHECK((crossing.x() == sqrt2() && crossing.y() == 2));
  CHECK(traits.compare_y_at_x_2_object()(crossing, edge) == CGAL::EQUAL);
  CHECK(traits.compare_y_at_x_2_object()(crossing, make(x * x * x * x - 2)) == CGAL::EQUAL);
}

TEST_CASE("pairs solved on threads leave the sweep nothing to solve") {
  std::vector<Curve> curves;
  support::Random random(2);
  for (int i = 0; i < 20; ++i) curves.push_back(graph(random.dense<Polynomial>(6, 32)));
  curves.push_back(vertical(Real(0.3)));
  const Traits own;
  CHECK(support::status_of([&] { own.solve_pairs(curves.begin(), curves.end(), 0); }) ==
        ALGREAL_INVALID_ARGUMENT);
  own.solve_pairs(curves.begin(), curves.end(), 3);
  CHECK(own.cache().size() == 190);
  Arrangement threaded(&own);
  Arrangement plain;
  CGAL::insert(threaded, curves.begin(), curves.end());
  CGAL::insert(plain, curves.begin(), curves.end());
  CHECK((own.cache().size() == 190 && shape_of(threaded) == shape_of(plain)));

  const std::vector<X_curve> apart = {branch(x, Real(0), false), branch(x * x, Real(1), true)};
  own.solve_pairs(apart.begin(), apart.end(), 2);
  CHECK(own.cache().size() == 190);

  std::vector<Curve> repeated;
  for (int i = 0; i < 50; ++i)
    repeated.push_back(i < 49 ? graph(x, Real(-i), Real(1 - i)) : graph(x * x, Real(-40), false));
  own.solve_pairs(repeated.begin(), repeated.end(), 2);
  CHECK(own.cache().size() == 191);
}

TEST_CASE("threads share one traits object and the same curves") {
  for_scenes(30, Mix(), [](const Scene& pieces) {
    const Traits own;
    const std::vector<Curve> curves = curves_of(pieces);
    const auto count = [&] {
      Arrangement arrangement(&own);
      CGAL::insert(arrangement, curves.begin(), curves.end());
      for (const auto* vertex : sorted_vertices(arrangement)) vertex->point().y();
      return counts_of(arrangement);
    };
    std::vector<std::future<std::array<std::size_t, 3>>> results(3);
    for (auto& result : results) result = std::async(std::launch::async, count);
    for (auto& result : results) CHECK(result.get() == Census(pieces).counts());
  });
}

}  // namespace scenes

#endif  // ALGREAL_TESTS_ARRANGEMENT_LIFETIMES_H
