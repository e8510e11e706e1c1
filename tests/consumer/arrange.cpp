#include <algreal/Algebraic_kernel_d_1.h>
#include <algreal/Arr_rational_function_traits_2.h>

#include <CGAL/Arrangement_2.h>
#include <CGAL/CORE_BigInt.h>

#include <iostream>
#include <vector>

using Kernel = algreal::Algebraic_kernel_d_1<CORE::BigInt>;
using Traits = algreal::Arr_rational_function_traits_2<Kernel>;

int main() {
  Kernel kernel;
  const Traits traits(&kernel);
  const auto graph = traits.construct_curve_2_object();
  const Kernel::Polynomial_1 x = CGAL::shift(Kernel::Polynomial_1(1), 1);
  const std::vector<Traits::Curve_2> curves = {graph(x * x), graph(Kernel::Polynomial_1(2)), graph(x + 1)};
  CGAL::Arrangement_2<Traits> arrangement(&traits);
  CGAL::insert(arrangement, curves.begin(), curves.end());
  std::cout << arrangement.number_of_vertices() << ' ' << arrangement.number_of_edges() << ' '
            << arrangement.number_of_faces() << '\n';
}
