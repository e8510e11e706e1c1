// The bivariate kernel and its traits, against CGAL's and against a second way to find multiplicities.
// One unit holds them all, since each kernel takes long to compile.
#include <algreal/Algebraic_kernel_d_2.h>
#include <algreal/Arr_algebraic_segment_traits_2.h>

#include <CGAL/Arrangement_2.h>
#include <CGAL/CORE_BigInt.h>

#include <doctest/doctest.h>

#include "support/kernel.h"

#include <set>
#include <tuple>

namespace {

using Integer = CORE::BigInt;
using Ours = algreal::Algebraic_kernel_d_2<Integer>;
using Theirs = CGAL::Algebraic_kernel_d_2<Integer>;
using Our_traits = algreal::Arr_algebraic_segment_traits_2<Integer>;
using Their_traits = CGAL::Arr_algebraic_segment_traits_2<Integer>;
using Polynomial = Ours::Polynomial_2;
using Real = Ours::Algebraic_real_1;
using Bound = Ours::Bound;
using CGAL::ipower;

static_assert(std::is_same_v<Polynomial, Theirs::Polynomial_2>);
static_assert(std::is_same_v<Real, algreal::Algebraic_kernel_d_1<Integer>::Algebraic_real_1>);
static_assert(std::is_same_v<Our_traits::Curve_2, Ours::Curve_analysis_2>);
static_assert(std::is_same_v<Our_traits::Coefficient, Integer>);

struct Plane {
  const Polynomial x = CGAL::shift(Polynomial(1), 1, 0), y = CGAL::shift(Polynomial(1), 1, 1);
  const Polynomial tacnode = ipower(x, 4) - 2 * x * x * y + y * y + ipower(y, 4) - ipower(y, 3);
  const Polynomial parabola = y - 2 * x * x;
  const Polynomial rose = ipower(x * x + y * y, 3) - 4 * x * x * y * y;
  const Polynomial node = y * y - x * x + ipower(x, 3);
  const Polynomial cusp = y * y - ipower(x, 3);
  const Polynomial circle = x * x + y * y - 2;

  /// Small and sparse, so often singular, reducible or without a term in the top power of y.
  Polynomial through_origin(support::Random& random) const {
    Polynomial p(0);
    while (p.is_zero()) {
      for (int term = 0; term < 3; ++term) {
        const int degree = random.between(1, 4), in_x = random.between(0, degree);
        p += random.between(-2, 2) * ipower(x, in_x) * ipower(y, degree - in_x);
      }
    }
    return CGAL::make_square_free(p);
  }
};

template <class Kernel>
using Solutions = std::vector<std::pair<typename Kernel::Algebraic_real_2, int>>;

template <class Kernel>
Solutions<Kernel> solve(const Kernel& kernel, const Polynomial& f, const Polynomial& g) {
  Solutions<Kernel> solutions;
  kernel.solve_2_object()(f, g, std::back_inserter(solutions));
  return solutions;
}

std::vector<int> multiplicities(const Solutions<Ours>& solutions) {
  std::vector<int> list;
  for (const auto& solution : solutions) list.push_back(solution.second);
  return list;
}

/// Our solutions, which must be CGAL's, with its multiplicities wherever it has them. It leaves vertical
/// lines out of its count.
Solutions<Ours> solve_alike(const Ours& kernel, const Polynomial& f, const Polynomial& g) {
  const Theirs stock;
  const Solutions<Ours> ours = solve(kernel, f, g);
  const Solutions<Theirs> theirs = solve(stock, f, g);
  REQUIRE(ours.size() == theirs.size());
  for (std::size_t i = 0; i < ours.size(); ++i) {
    CHECK(ours[i].first.x() == support::through_text<Real>(theirs[i].first.x()));
    CHECK(ours[i].first.y() == support::through_text<Real>(theirs[i].first.y()));
    CHECK(ours[i].second >= 1);
    const bool on_vertical_line = ours[i].first.x().is_root_of(CGAL::univariate_content(f * g));
    if (theirs[i].second != -1 && !on_vertical_line) CHECK(ours[i].second == theirs[i].second);
  }
  return ours;
}

bool is_at(const Ours::Algebraic_real_2& point, const Bound& x, const Bound& y) {
  return point.x() == x && point.y() == y;
}

/// From the axioms of intersection numbers alone, for coprime f and g.
int multiplicity_at_origin(Polynomial f, Polynomial g) {
  int total = 0;
  while (f[0][0] == 0 && g[0][0] == 0) {
    if (g[0].is_zero() || (!f[0].is_zero() && f[0].degree() > g[0].degree())) std::swap(f, g);
    if (f[0].is_zero()) {
      for (int i = 0; g[0][i] == 0; ++i) ++total;
      f = Polynomial(f.begin() + 1, f.end());
    } else {
      const Polynomial raised = CGAL::shift(f, g[0].degree() - f[0].degree(), 0);
      g = CGAL::canonicalize(g * Polynomial(f[0].lcoeff()) - raised * Polynomial(g[0].lcoeff()));
    }
  }
  return total;
}

/// For each critical x: whether the line belongs to the curve, then the branches left and right of each
/// point.
template <class Kernel>
std::vector<std::vector<int>> topology(const Polynomial& f) {
  const Kernel kernel;
  const typename Kernel::Curve_analysis_2 curve = kernel.construct_curve_2_object()(f);
  std::vector<std::vector<int>> lines = {{curve.status_line_of_interval(0).number_of_events()}};
  for (int i = 0; i < curve.number_of_status_lines_with_event(); ++i) {
    const auto line = curve.status_line_at_event(i);
    lines.push_back({line.covers_line()});
    for (int j = 0; j < line.number_of_events(); ++j) {
      const std::pair<int, int> branches = line.number_of_incident_branches(j);
      lines.back().insert(lines.back().end(), {branches.first, branches.second});
    }
  }
  return lines;
}

/// The degrees of the vertices, and the numbers of edges and faces.
using Structure = std::tuple<std::multiset<std::size_t>, std::size_t, std::size_t>;

template <class Traits>
Structure arrange(const std::vector<Polynomial>& polynomials) {
  const Traits traits;
  std::vector<typename Traits::Curve_2> curves;
  for (const Polynomial& p : polynomials) curves.push_back(traits.construct_curve_2_object()(p));
  CGAL::Arrangement_2<Traits> arrangement(&traits);
  CGAL::insert(arrangement, curves.begin(), curves.end());
  std::multiset<std::size_t> degrees;
  for (const auto& vertex : arrangement.vertex_handles()) degrees.insert(vertex->degree());
  return {degrees, arrangement.number_of_edges(), arrangement.number_of_faces()};
}

}  // namespace

TEST_CASE_FIXTURE(Plane, "a singular quartic and a parabola") {
  const Ours kernel;
  const Solutions<Ours> solutions = solve_alike(kernel, tacnode, parabola);
  REQUIRE(multiplicities(solutions) == std::vector<int>{2, 4, 2});
  CHECK(is_at(solutions[0].first, Bound(-1, 2), Bound(1, 2)));
  CHECK(is_at(solutions[1].first, 0, 0));
  CHECK(is_at(solutions[2].first, Bound(1, 2), Bound(1, 2)));
}

TEST_CASE_FIXTURE(Plane, "a rose and a nodal cubic, in the plane and in a box") {
  const Ours kernel;
  const Solutions<Ours> solutions = solve_alike(kernel, rose, node);
  REQUIRE(multiplicities(solutions) == std::vector<int>{1, 1, 8, 1, 1});
  CHECK(is_at(solutions[2].first, 0, 0));

  Solutions<Ours> in_box;
  kernel.solve_2_object()(rose, node, Bound(0), Bound(1), Bound(0), Bound(1), std::back_inserter(in_box));
  CHECK(multiplicities(in_box) == std::vector<int>{8, 1});
}

TEST_CASE_FIXTURE(Plane, "multiplicities on vertical lines, at irrational points and on squares") {
  const Ours kernel;
  const Polynomial u = x * x - 2;
  CHECK(multiplicities(solve_alike(kernel, u, circle)) == std::vector<int>{2, 2});
  CHECK(multiplicities(solve_alike(kernel, y * y - ipower(u, 3), y * y + ipower(u, 3))) ==
        std::vector<int>{6, 6});
  CHECK(multiplicities(solve_alike(kernel, x * y, x - y)) == std::vector<int>{2});
  CHECK(multiplicities(solve_alike(kernel, y * y, parabola)) == std::vector<int>{2});
}

TEST_CASE_FIXTURE(Plane, "slopes that cannot tell a multiplicity are passed over") {
  const Ours kernel;
  // The first two slopes are those of lines of f.
  const Polynomial f = (x + 3 * y) * (x + 4 * y), g = (x * x + y * y) * (y * y + 1);
  CHECK(multiplicities(solve_alike(kernel, f, g)) == std::vector<int>{4});
  // The first joins the origin to two complex solutions.
  const Polynomial h = y * y * (y * y + 1), v = x + 3 * y;
  CHECK(multiplicities(solve_alike(kernel, h + v * v, h + 2 * v * v)) == std::vector<int>{4});
}

TEST_CASE_FIXTURE(Plane, "multiplicities of random systems follow from the axioms") {
  support::Random random(1);
  int largest = 0;
  for (int round = 0; round < 60; ++round) {
    const Ours kernel;
    const Polynomial f = through_origin(random), g = through_origin(random);
    if (!kernel.is_coprime_2_object()(f, g)) continue;
    CAPTURE(round);
    int at_origin = 0;
    for (const auto& [point, multiplicity] : solve_alike(kernel, f, g)) {
      if (is_at(point, 0, 0)) at_origin = multiplicity;
    }
    CHECK(at_origin == multiplicity_at_origin(f, g));
    largest = std::max(largest, at_origin);
  }
  CHECK(largest >= 6);
}

TEST_CASE_FIXTURE(Plane, "singular curves have CGAL's topology") {
  const std::vector<Polynomial> curves = {y * y,
                                          tacnode,
                                          rose,
                                          node,
                                          cusp,
                                          x * x + y * y,
                                          x * y * y - 1,
                                          (x * x - 2) * cusp,
                                          circle * (x * x + 2 * y * y - 2)};
  for (const Polynomial& f : curves) CHECK(topology<Ours>(f) == topology<Theirs>(f));
  CHECK(topology<Ours>(cusp) == std::vector<std::vector<int>>{{0}, {0, 0, 2}});
}

TEST_CASE_FIXTURE(Plane, "singular and overlapping curves have CGAL's arrangement") {
  const std::vector<std::vector<Polynomial>> scenes = {{tacnode, parabola, y * y},
                                                       {rose, node, cusp},
                                                       {circle, x * x - 2, x * y - 1, circle * y},
                                                       {x * x + y * y, x - 1}};
  for (const auto& scene : scenes) CHECK(arrange<Our_traits>(scene) == arrange<Their_traits>(scene));
  CHECK(arrange<Our_traits>({y * y, circle}) == Structure{{4, 4}, 5, 4});
}

TEST_CASE_FIXTURE(Plane, "segments of curves, and straight ones between points not known to be rational") {
  const Our_traits traits;
  auto point = traits.construct_point_2_object();
  auto segment = traits.construct_x_monotone_segment_2_object();
  const Our_traits::Curve_2 curve = traits.construct_curve_2_object()(parabola);
  const Ours::Polynomial_1 t = support::variable<Ours::Polynomial_1>();
  const auto roots =
      support::solve(Ours::Algebraic_kernel_d_1(), (t * t - 2) * (7 * t - 3) * (t * t * t + 5));
  const Our_traits::Point_2 origin = point(0, 0), rational = point(roots[2].first, curve, 0),
                            irrational = point(roots[3].first, curve, 0);

  std::vector<Our_traits::X_monotone_curve_2> arcs;
  segment(origin, rational, std::back_inserter(arcs));
  REQUIRE(arcs.size() == 1);
  CHECK(arcs[0].curve().polynomial_2() == 7 * y - 6 * x);
  CHECK(support::status_of([&] { segment(origin, irrational, std::back_inserter(arcs)); }) ==
        ALGREAL_INVALID_ARGUMENT);
  segment(curve, origin, irrational, std::back_inserter(arcs));
  segment(curve, origin, Our_traits::MAX_ENDPOINT, std::back_inserter(arcs));
  REQUIRE(arcs.size() == 3);
  CHECK(traits.equal_2_object()(arcs[1].curve_end(CGAL::ARR_MAX_END), irrational));
  CHECK(!arcs[2].is_finite(CGAL::ARR_MIN_END));
}
