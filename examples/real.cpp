// Exact decisions with algreal::Real, by itself and in a kernel.
#include <algreal/Exact_predicates_exact_constructions_kernel_with_sqrt.h>
#include <algreal/Real.h>

#include <iomanip>
#include <iostream>
#include <sstream>

int main() {
  using algreal::Real;
  const Real sum = sqrt(Real(2)) + sqrt(Real(3));
  const Real nested = sqrt(5 + sqrt(Real(24)));
  std::cout << (sum == nested) << ' ' << (sum < nested + Real("1e-1000")) << '\n';  // 1 1
  std::cout << std::setprecision(30) << sum << '\n';  // 3.14626436994197234232913506572

  using Kernel = algreal::Exact_predicates_exact_constructions_kernel_with_sqrt;
  const Kernel::Circle_2 circle(Kernel::Point_2(0, 0), 10);
  std::cout << circle.has_on_boundary(Kernel::Point_2(sum, sqrt(10 - nested * nested))) << '\n';  // 1

  std::stringstream stream;
  stream << algreal::exact << sum;  // {2;root(2,#0);3;root(2,#2);add(#1,#3)}
  Real copy;
  stream >> copy;
  std::cout << stream.str() << ' ' << (copy == sum) << '\n';

  try {
    std::cout << 1 / (sum - nested) << '\n';
  } catch (const algreal::Error& error) {
    std::cout << error.what() << '\n';
  }
}
