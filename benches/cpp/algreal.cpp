// algreal through its C++ kernel, under its own traits and under CGAL's, and through its C API.
#include <algreal/Algebraic_kernel_d_1.h>
#include <algreal/Arr_rational_function_traits_2.h>
#include <algreal/algreal.h>

#include <CGAL/Arr_rational_function_traits_2.h>
#include <CGAL/Gmpz.h>

#include "kernel_jobs.h"

#include <stdexcept>

namespace bench {
namespace {

using Kernel = algreal::Algebraic_kernel_d_1<CGAL::Gmpz>;

std::string isolate_in_c(const std::vector<std::vector<CGAL::Gmpz>>& polynomials) {
  std::vector<mpz_srcptr> coefficients;
  std::vector<algreal_root> roots;
  std::size_t total = 0;
  for (const std::vector<CGAL::Gmpz>& line : polynomials) {
    coefficients.clear();
    for (const CGAL::Gmpz& c : line) coefficients.push_back(c.mpz());
    roots.resize(line.size());
    algreal_polynomial* p = nullptr;
    std::size_t count = 0;
    const bool solved = algreal_polynomial_from_mpz(coefficients.data(), line.size(), &p) == ALGREAL_OK &&
                        algreal_solve(p, roots.data(), roots.size(), &count) == ALGREAL_OK;
    algreal_polynomial_free(p);
    if (!solved) throw std::runtime_error(algreal_last_error());
    for (std::size_t i = 0; i < count; ++i) algreal_algebraic_free(roots[i].value);
    total += count;
  }
  return counts({total});
}

}  // namespace

std::unique_ptr<Job> algreal_job(Text solver, Text task, Text input) {
  if (solver == "C") {
    return std::make_unique<Job>([lines = read_lines<CGAL::Gmpz>(input)] { return isolate_in_c(lines); });
  }
  if (solver == "algreal under CGAL's traits") {
    return Kernel_jobs<Kernel, CGAL::Arr_rational_function_traits_2<Kernel>>::make(task, input);
  }
  return Kernel_jobs<Kernel, algreal::Arr_rational_function_traits_2<Kernel>>::make(task, input);
}

}  // namespace bench
