// CGAL's own rational function traits, once on this kernel and once on CGAL's.
#include <algreal/Algebraic_kernel_d_1.h>

#include <CGAL/Algebraic_kernel_d_1.h>
#include <CGAL/Arr_rational_function_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/CORE_BigInt.h>
#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>

#include "support/kernel.h"

namespace {

using namespace support;
using Ours = algreal::Algebraic_kernel_d_1<CORE::BigInt>;
using Theirs = CGAL::Algebraic_kernel_d_1<CORE::BigInt>;
using Polynomial = Ours::Polynomial_1;

struct Graph {
  Polynomial numerator;
  Polynomial denominator = Polynomial(1);
  /// If set, the graph is cut to the range between the first two roots of this.
  std::optional<Polynomial> ends = std::nullopt;
};

/// An arrangement, with its vertices numbered in xy order and those at infinity as -1.
/// The x of a vertex and the functions of its edges fix its y.
struct Structure {
  std::vector<Ours::Algebraic_real_1> xs;
  std::vector<std::size_t> degrees;
  /// Each halfedge's source, target, direction and function, and where the next one leads.
  std::vector<std::tuple<int, int, int, std::string, int>> halfedges;
  std::size_t faces, unbounded_faces;
};

template <class Kernel>
Structure arrange(const std::vector<Graph>& graphs) {
  using Traits = CGAL::Arr_rational_function_traits_2<Kernel>;
  using Arrangement = CGAL::Arrangement_2<Traits>;
  Kernel kernel;
  const Traits traits(&kernel);
  const auto construct = traits.construct_curve_2_object();
  std::vector<typename Traits::Curve_2> curves;
  for (const Graph& graph : graphs) {
    if (graph.ends) {
      const auto ends = solve(kernel, *graph.ends);
      curves.push_back(construct(graph.numerator, graph.denominator, ends[0].first, ends[1].first));
    } else {
      curves.push_back(construct(graph.numerator, graph.denominator));
    }
  }
  Arrangement arrangement(&traits);
  CGAL::insert(arrangement, curves.begin(), curves.end());

  std::vector<const typename Arrangement::Vertex*> vertices;
  for (auto v = arrangement.vertices_begin(); v != arrangement.vertices_end(); ++v) vertices.push_back(&*v);
  std::sort(vertices.begin(), vertices.end(), [&](const auto* a, const auto* b) {
    return traits.compare_xy_2_object()(a->point(), b->point()) == CGAL::SMALLER;
  });
  Structure result{{}, {}, {}, arrangement.number_of_faces(), arrangement.number_of_unbounded_faces()};
  std::map<const void*, int> ranks;
  for (const auto* v : vertices) {
    ranks[v] = static_cast<int>(result.xs.size());
    result.xs.push_back(through_text<Ours::Algebraic_real_1>(v->point().x()));
    result.degrees.push_back(v->degree());
  }
  const auto rank = [&](auto v) { return v->is_at_open_boundary() ? -1 : ranks.at(&*v); };
  for (auto e = arrangement.halfedges_begin(); e != arrangement.halfedges_end(); ++e) {
    const std::string function = text_of(e->curve().numerator()) + text_of(e->curve().denominator());
    result.halfedges.emplace_back(rank(e->source()), rank(e->target()), e->direction(), function,
                                  rank(e->next()->target()));
  }
  std::sort(result.halfedges.begin(), result.halfedges.end());
  return result;
}

/// The largest degree of a vertex.
std::size_t check_alike(const std::vector<Graph>& graphs) {
  const Structure ours = arrange<Ours>(graphs), theirs = arrange<Theirs>(graphs);
  REQUIRE(ours.xs == theirs.xs);
  CHECK(ours.degrees == theirs.degrees);
  CHECK(ours.halfedges == theirs.halfedges);
  CHECK((ours.faces == theirs.faces && ours.unbounded_faces == theirs.unbounded_faces));
  return ours.degrees.empty() ? 0 : *std::max_element(ours.degrees.begin(), ours.degrees.end());
}

}  // namespace

TEST_CASE("stock traits: random graphs") {
  Random random(1);
  for (int round = 0; round < 8; ++round) {
    std::vector<Graph> graphs;
    for (int i = 0; i < 5; ++i)
      graphs.push_back({random.dense<Polynomial>(random.between(1, 6), 10 + 10 * round)});
    CHECK(check_alike(graphs) == 4);
  }
}

TEST_CASE("stock traits: shifted copies, whose crossings share their x") {
  Random random(2);
  std::vector<Graph> graphs;
  for (int i = 0; i < 3; ++i) {
    const Polynomial p = random.dense<Polynomial>(7, 20);
    for (int shift = 0; shift < 3; ++shift) graphs.push_back({p + 1000 * shift});
  }
  CHECK(check_alike(graphs) == 4);
}

TEST_CASE("stock traits: crossings and tangencies of many curves at irrational points") {
  const Polynomial x = variable<Polynomial>(), zero_there = x * x - 2;
  std::vector<Graph> graphs = {{x}};
  for (int order = 1; order <= 3; ++order) {
    for (const int factor : {-1, 2}) graphs.push_back({x + factor * CGAL::ipower(zero_there, order)});
  }
  CHECK(check_alike(graphs) == 14);
}

TEST_CASE("stock traits: tiny rational functions, with poles, overlaps and algebraic ends") {
  Random random(3);
  const Polynomial x = variable<Polynomial>();
  for (int round = 0; round < 25; ++round) {
    CAPTURE(round);
    std::vector<Graph> graphs;
    for (int i = 0; i < 4; ++i) {
      Graph graph{random.dense<Polynomial>(random.between(0, 2), 2)};
      if (i % 2 == 0) graph.ends = x * x - random.between(1, 3);
      // No vertex has the x of this pole: there CGAL's sweep fails an assertion, on either kernel.
      if (i == 1 && !graph.numerator.is_zero()) graph.denominator = 101 * x - 103;
      graphs.push_back(graph);
    }
    graphs.push_back({graphs[0].numerator, Polynomial(1), x * x - x - 1});
    check_alike(graphs);
  }
}
