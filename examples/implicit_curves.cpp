// Solves a system of two equations, of which both are singular at the origin.
#include <algreal/Algebraic_kernel_d_2.h>

#include <CGAL/CORE_BigInt.h>

#include <iostream>
#include <iterator>
#include <utility>
#include <vector>

int main() {
  using Kernel = algreal::Algebraic_kernel_d_2<CORE::BigInt>;  // was CGAL::Algebraic_kernel_d_2
  using Polynomial = Kernel::Polynomial_2;
  const Kernel kernel;
  const Polynomial x = CGAL::shift(Polynomial(1), 1, 0), y = CGAL::shift(Polynomial(1), 1, 1);
  const Polynomial rose = CGAL::ipower(x * x + y * y, 3) - 4 * x * x * y * y;
  std::vector<std::pair<Kernel::Algebraic_real_2, int>> solutions;
  kernel.solve_2_object()(rose, y * y - x * x + x * x * x, std::back_inserter(solutions));
  for (const auto& [point, multiplicity] : solutions) {
    std::cout << point.x().to_double() << ' ' << point.y().to_double() << ", " << multiplicity << '\n';
  }
}
