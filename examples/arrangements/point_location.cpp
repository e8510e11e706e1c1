// Locating points among the graphs of x^2 and 2 - x^2.
#include <algreal/Arr_rational_function_traits_2.h>

#include <CGAL/Arr_walk_along_line_point_location.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Gmpz.h>
#include <CGAL/Object.h>

#include <iostream>

using Traits = algreal::Arr_rational_function_traits_2<algreal::Algebraic_kernel_d_1<CGAL::Gmpz>>;
using Arrangement = CGAL::Arrangement_2<Traits>;
using Polynomial = Traits::Polynomial_1;
using Rational = Traits::Rational;

int main() {
  const Traits traits;
  const Polynomial x = CGAL::shift(Polynomial(1), 1);
  Arrangement arrangement(&traits);
  CGAL::insert(arrangement, traits.construct_curve_2_object()(x * x));
  CGAL::insert(arrangement, traits.construct_curve_2_object()(2 - x * x));

  const CGAL::Arr_walk_along_line_point_location<Arrangement> locator(arrangement);
  const Traits::Construct_point_2 point = traits.construct_point_2_object();
  CGAL::IO::set_pretty_mode(std::cout);
  for (const Traits::Point_2& query :
       {point(0, 1), point(Rational(1, 3), Rational(1, 9)), point(1, 1), point(5, 0)}) {
    const CGAL::Object found = locator.locate(query);
    Arrangement::Face_const_handle face;
    Arrangement::Halfedge_const_handle edge;
    if (CGAL::assign(face, found)) {
      std::cout << query << " is in " << (face->is_unbounded() ? "an unbounded" : "a bounded") << " face\n";
    } else if (CGAL::assign(edge, found)) {
      std::cout << query << " is on " << edge->curve() << '\n';
    } else {
      std::cout << query << " is a vertex\n";
    }
  }
  return 0;
}
