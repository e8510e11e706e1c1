// Seeded sets of curves that are full of degeneracies, described apart from any traits.
#ifndef ALGREAL_TESTS_ARRANGEMENT_SCENES_H
#define ALGREAL_TESTS_ARRANGEMENT_SCENES_H

#include <algreal/Arr_rational_function_traits_2.h>

#include <CGAL/Arrangement_2.h>
#include <CGAL/Gmpz.h>

#include <doctest/doctest.h>

#include <cstdlib>
#include <fstream>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include "support/kernel.h"
#include "support/seeds.h"

namespace scenes {

using Kernel = algreal::Algebraic_kernel_d_1<CGAL::Gmpz>;
using Traits = algreal::Arr_rational_function_traits_2<Kernel>;
using Arrangement = CGAL::Arrangement_2<Traits>;
using Polynomial = Kernel::Polynomial_1;
using Real = Kernel::Algebraic_real_1;
using Rational = Kernel::Bound;
using Point = Traits::Point_2;
using Curve = Traits::Curve_2;
using X_curve = Traits::X_monotone_curve_2;

inline const Traits traits;
inline const auto graph = traits.construct_curve_2_object();
inline const auto branch = traits.construct_x_monotone_curve_2_object();
inline const auto vertical = traits.construct_vertical_curve_2_object();
inline const auto point = traits.construct_point_2_object();
inline const Polynomial x = support::variable<Polynomial>();

inline Real root(const Polynomial& p, int index) { return Kernel::Construct_algebraic_real_1()(p, index); }

inline Real sqrt2() { return root(x * x - 2, 1); }

using support::scaled;

/// The graph of p / q between two x, or the vertical line at `vertical` between two y.
struct Piece {
  Polynomial p = Polynomial(0);
  Polynomial q = Polynomial(1);
  std::optional<Real> vertical;
  std::optional<Real> low;
  std::optional<Real> high;
  bool reversed = false;
};

using Scene = std::vector<Piece>;

/// What a scene may hold.
struct Mix {
  bool poles = true;
  bool verticals = true;
  int most_pieces = 6;
  /// Of five pieces, how many lie on the support of an earlier one.
  int repeats = 1;
};

inline Mix crowded() { return {true, true, 14, 3}; }

inline bool same_support(const Piece& a, const Piece& b) {
  return a.vertical || b.vertical ? a.vertical == b.vertical : a.p * b.q == b.p * a.q;
}

/// Graphs that differ from one base by products of a few factors, and that end at the roots of those. So
/// they meet in common points, touch, share poles, and end on each other.
inline Scene scene(unsigned seed, const Mix& mix) {
  static const std::vector<Polynomial> factors = {x, x - 1, x + 1, x * x - 2, x * x - 2, x * x + 1};
  static const std::vector<Real> places = {Real(-2), Real(-1),           Real(0),           Real(1),
                                           Real(2),  root(x * x - 2, 0), root(x * x - 2, 1)};
  support::Random random(seed);
  const auto place = [&] { return places[random.between(0, 6)]; };
  const auto product = [&](int most) {
    Polynomial p(random.between(1, 2) * (2 * random.between(0, 1) - 1));
    for (int n = random.between(0, most); n > 0; --n) p *= factors[random.between(0, 5)];
    return p;
  };
  const Polynomial base = random.dense<Polynomial>(random.between(0, 2), 1);
  Scene pieces;
  for (const std::size_t count = random.between(2, mix.most_pieces); pieces.size() < count;) {
    Piece piece;
    if (!pieces.empty() && random.between(0, 4) < mix.repeats) {
      piece = pieces[random.between(0, static_cast<int>(pieces.size()) - 1)];
    } else if (mix.verticals && random.between(0, 3) == 0) {
      piece.vertical = place();
    } else {
      if (random.between(0, 2) == 0) piece.q = mix.poles ? product(2) : x * x + 1;
      piece.p = base * piece.q + (random.between(0, 7) == 0 ? Polynomial(0) : product(2));
    }
    for (std::optional<Real>* end : {&piece.low, &piece.high}) {
      *end = random.between(0, 1) == 0 ? std::nullopt : std::optional<Real>(place());
    }
    piece.reversed = random.between(0, 1) == 1;
    bool usable = !(piece.low && piece.high && *piece.low >= *piece.high);
    for (const std::optional<Real>& end : {piece.low, piece.high})
      usable &= !(end && end->is_root_of(piece.q));
    if (usable) pieces.push_back(piece);
  }
  return pieces;
}

/// The graph of a piece, through any Construct_curve_2 and a conversion to its polynomials and numbers.
template <class Construct, class Convert>
auto graph_of(const Piece& piece, const Construct& construct, const Convert& convert) {
  const auto p = convert(piece.p);
  const auto q = convert(piece.q);
  if (piece.low && piece.high) {
    const auto low = convert(*piece.low);
    const auto high = convert(*piece.high);
    return piece.reversed ? construct(p, q, high, low) : construct(p, q, low, high);
  }
  if (piece.low) return construct(p, q, convert(*piece.low), true);
  return piece.high ? construct(p, q, convert(*piece.high), false) : construct(p, q);
}

inline Curve curve_of(const Piece& piece) {
  if (!piece.vertical) return graph_of(piece, graph, [](const auto& v) { return v; });
  const auto at = [&](const Real& y) { return point(*piece.vertical, y); };
  const X_curve curve = piece.low && piece.high ? vertical(at(*piece.low), at(*piece.high))
                        : piece.low             ? vertical(at(*piece.low), true)
                        : piece.high            ? vertical(at(*piece.high), false)
                                                : vertical(*piece.vertical);
  return piece.reversed ? curve.flip() : curve;
}

inline std::vector<Curve> curves_of(const Scene& pieces) {
  std::vector<Curve> curves;
  for (const Piece& piece : pieces) curves.push_back(curve_of(piece));
  return curves;
}

inline std::vector<X_curve> branches_of(const Scene& pieces) {
  std::vector<X_curve> branches;
  for (const Curve& curve : curves_of(pieces)) curve.make_continuous(std::back_inserter(branches));
  return branches;
}

/// Whether `part` lies on `whole`, from their supports and the coordinates of their ends.
inline bool holds(const Traits::Base_curve_2& whole, const X_curve& part) {
  if (whole.is_vertical() != part.is_vertical()) return false;
  if (part.is_vertical()
          ? whole.left_x() != part.left_x()
          : whole.numerator() != part.numerator() || whole.denominator() != part.denominator()) {
    return false;
  }
  const auto place = [](const Traits::Base_curve_2& c, CGAL::Arr_curve_end end) -> std::optional<Real> {
    if (c.is_vertical()) return c.is_point(end) ? std::optional(c.point(end).y()) : std::nullopt;
    return c.parameter_space_in_x(end) == CGAL::ARR_INTERIOR ? std::optional(c.anchor(end).x())
                                                             : std::nullopt;
  };
  const auto reaches = [&](CGAL::Arr_curve_end end, CGAL::Comparison_result short_of) {
    const std::optional<Real> outer = place(whole, end);
    const std::optional<Real> inner = place(part, end);
    return !outer || (inner && outer->compare(*inner) != short_of);
  };
  return reaches(CGAL::ARR_MIN_END, CGAL::LARGER) && reaches(CGAL::ARR_MAX_END, CGAL::SMALLER);
}

inline void sweep(Arrangement& arrangement, const Scene& pieces) {
  const std::vector<Curve> curves = curves_of(pieces);
  CGAL::insert(arrangement, curves.begin(), curves.end());
}

template <class T>
std::string pretty(const T& value) {
  std::ostringstream out;
  CGAL::IO::set_pretty_mode(out);
  out << value;
  return out.str();
}

inline std::string describe(const Scene& pieces) {
  std::string text;
  for (const Curve& curve : curves_of(pieces)) text += pretty(curve) + '\n';
  return text;
}

/// Calls `test` on `count` scenes, and shows the scene on which it fails.
template <class Test>
void for_scenes(unsigned count, const Mix& mix, Test test) {
  for (unsigned seed = 0; seed < scaled(count); ++seed) {
    const Scene pieces = scene(seed, mix);
    INFO("seed ", seed, "\n", describe(pieces));
    CHECK_NOTHROW(test(pieces));
  }
}

/// The text of a file of the project.
inline std::string file_text(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(ALGREAL_ROOT "/" + path).rdbuf();
  return text.str();
}

}  // namespace scenes

#endif  // ALGREAL_TESTS_ARRANGEMENT_SCENES_H
