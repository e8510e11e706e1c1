// The univariate kernel: solving, comparing, batches, deadlines, and a coefficient type of one's own.
#include <algreal/Algebraic_kernel_d_1.h>

#include <chrono>
#include <iostream>
#include <iterator>
#include <vector>

using Kernel = algreal::Algebraic_kernel_d_1<CGAL::Gmpz>;  // was CGAL::Algebraic_kernel_d_1
using Roots = std::vector<std::pair<Kernel::Algebraic_real_1, Kernel::Multiplicity_type>>;

template <>
struct algreal::Integer_conversion<long> {
  static void to_mpz(const long& value, mpz_ptr out) { mpz_set_si(out, value); }
  static long from_mpz(mpz_srcptr value) {
    if (!mpz_fits_slong_p(value)) throw std::overflow_error("a coefficient does not fit a long");
    return mpz_get_si(value);
  }
};

int main() {
  const Kernel kernel;
  const Kernel::Polynomial_1 x = CGAL::shift(Kernel::Polynomial_1(1), 1);
  Roots roots;
  kernel.solve_1_object()((x * x - 2) * (x - 1) * (x - 1), std::back_inserter(roots));
  for (const auto& [root, multiplicity] : roots) {
    std::cout << CGAL::to_double(root) << ", multiplicity " << multiplicity << '\n';
  }
  const Kernel::Algebraic_real_1 sqrt2 = roots.back().first;
  std::cout << (sqrt2 < Kernel::Bound(3, 2)) << ' ' << kernel.sign_at_1_object()(x * x * x - 3, sqrt2)
            << '\n';

  const std::vector<Kernel::Polynomial_1> batch = {x * x - 2, x * x + 2, x * x * x - x};
  std::vector<Roots> all;
  kernel.solve_batch_1_object()(batch.begin(), batch.end(), /*threads=*/2, std::back_inserter(all));
  for (const Roots& each : all) std::cout << each.size() << " roots\n";

  try {
    const algreal::Interrupt interrupt(std::chrono::milliseconds(1));  // Or call cancel() from any thread.
    const algreal::Interrupt::Scope scope(interrupt);
    kernel.approximate_absolute_1_object()(sqrt2, 50000000);
  } catch (const algreal::Cancelled& error) {
    std::cout << error.what() << '\n';
  }

  using Small_kernel = algreal::Algebraic_kernel_d_1<long>;
  std::cout << Small_kernel().number_of_solutions_1_object()(Small_kernel::Polynomial_1(-2, 0, 1)) << '\n';
}
