// The arrangement of a parabola, a hyperbola, a segment and a vertical line.
#include <algreal/Arr_rational_function_traits_2.h>

#include <CGAL/Arrangement_2.h>
#include <CGAL/Gmpz.h>

#include <iostream>
#include <vector>

using Kernel = algreal::Algebraic_kernel_d_1<CGAL::Gmpz>;
using Traits = algreal::Arr_rational_function_traits_2<Kernel>;
using Arrangement = CGAL::Arrangement_2<Traits>;
using Polynomial = Traits::Polynomial_1;
using Real = Traits::Algebraic_real_1;

int main() {
  const Traits traits;
  const Traits::Construct_curve_2 graph = traits.construct_curve_2_object();
  const Polynomial x = CGAL::shift(Polynomial(1), 1);
  const Real sqrt2 = Kernel().construct_algebraic_real_1_object()(x * x - 2, 1);

  const std::vector<Traits::Curve_2> curves = {
      graph(x * x),                                      // y = x^2
      graph(Polynomial(2), x),                           // y = 2 / x
      graph(Polynomial(2), Real(0), sqrt2),              // y = 2, from x = 0 to sqrt(2)
      traits.construct_vertical_curve_2_object()(sqrt2)  // x = sqrt(2)
  };
  Arrangement arrangement(&traits);
  CGAL::insert(arrangement, curves.begin(), curves.end());

  std::cout << arrangement.number_of_vertices() << " vertices, " << arrangement.number_of_edges()
            << " edges, " << arrangement.number_of_faces() << " faces\n";
  CGAL::IO::set_pretty_mode(std::cout);
  for (const Arrangement::Vertex_handle vertex : arrangement.vertex_handles()) {
    const Traits::Point_2& point = vertex->point();
    std::cout << point << (point.x() == point.y() ? " lies exactly on y = x" : "") << '\n';
  }
  return 0;
}
