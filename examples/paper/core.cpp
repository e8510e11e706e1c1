// core_arrange < FILE counts the cells of an arrangement like `algreal arrange`, but on CGAL's own
// kernel with CORE's integers. It reads only lists of integer coefficients, and lines of comment.
#include <CGAL/Algebraic_kernel_d_1.h>
#include <CGAL/Arr_rational_function_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/CORE_BigInt.h>

#include <iostream>
#include <sstream>
#include <string>
#include <vector>

using Kernel = CGAL::Algebraic_kernel_d_1<CORE::BigInt>;
using Traits = CGAL::Arr_rational_function_traits_2<Kernel>;

int main() {
  Kernel kernel;
  const Traits traits(&kernel);
  std::vector<Traits::Curve_2> curves;
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream words(line);
    std::vector<CORE::BigInt> coefficients;
    for (std::string word; words >> word && word[0] != '#';) coefficients.emplace_back(word.c_str());
    if (coefficients.empty()) continue;
    const Kernel::Polynomial_1 p(coefficients.begin(), coefficients.end());
    curves.push_back(traits.construct_curve_2_object()(p));
  }
  CGAL::Arrangement_2<Traits> arrangement(&traits);
  CGAL::insert(arrangement, curves.begin(), curves.end());
  std::cout << "vertices: " << arrangement.number_of_vertices()
            << "\nedges: " << arrangement.number_of_edges() << "\nfaces: " << arrangement.number_of_faces()
            << '\n';
}
