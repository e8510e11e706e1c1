// The lower envelope of three graphs: which is the lowest, from left to right.
#include <algreal/Arr_rational_function_traits_2.h>

#include <CGAL/Envelope_diagram_1.h>
#include <CGAL/Gmpz.h>
#include <CGAL/envelope_2.h>

#include <iostream>
#include <vector>

using Traits = algreal::Arr_rational_function_traits_2<algreal::Algebraic_kernel_d_1<CGAL::Gmpz>>;
using Diagram = CGAL::Envelope_diagram_1<Traits>;
using Polynomial = Traits::Polynomial_1;

int main() {
  const Traits traits;
  const Traits::Construct_x_monotone_curve_2 graph = traits.construct_x_monotone_curve_2_object();
  const Polynomial x = CGAL::shift(Polynomial(1), 1);
  std::vector<Traits::X_monotone_curve_2> curves = {graph(x * x), graph(x * x * x + 2),
                                                    graph(Polynomial(6), x * x + 1)};
  Diagram diagram;
  CGAL::lower_envelope_x_monotone_2(curves.begin(), curves.end(), diagram);

  CGAL::IO::set_pretty_mode(std::cout);
  for (Diagram::Edge_const_handle edge = diagram.leftmost();; edge = edge->right()->right()) {
    std::cout << edge->curve() << '\n';
    if (edge == diagram.rightmost()) return 0;
    std::cout << "  up to " << edge->right()->point() << '\n';
  }
}
