// Seeded polynomials, and shorthands that work on any algebraic kernel.
#ifndef ALGREAL_TESTS_SUPPORT_KERNEL_H
#define ALGREAL_TESTS_SUPPORT_KERNEL_H

#include <algreal/Error.h>

#include <CGAL/Polynomial.h>

#include <iterator>
#include <random>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace support {

template <class Polynomial>
Polynomial variable() {
  return Polynomial(typename Polynomial::NT(0), typename Polynomial::NT(1));
}

/// The same numbers with every standard library, which its distributions do not promise.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}

  int between(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1));
  }

  /// Exactly this degree, with coefficients of at most `bits` bits.
  template <class Polynomial>
  Polynomial dense(int degree, int bits) {
    std::vector<typename Polynomial::NT> coefficients(degree + 1, typename Polynomial::NT(0));
    for (auto& c : coefficients) {
      for (int bit = 0; bit < bits; ++bit) c = c * 2 + between(0, 1);
      if (between(0, 1) == 1) c = -c;
    }
    if (coefficients.back() == 0) coefficients.back() = 1;
    return Polynomial(coefficients.begin(), coefficients.end());
  }

  /// A product of few tiny factors, so that roots repeat, are shared, and are rational.
  template <class Polynomial>
  Polynomial degenerate(int factors) {
    Polynomial product = dense<Polynomial>(0, 3);
    for (int i = 0; i < factors; ++i) {
      const Polynomial factor = dense<Polynomial>(between(1, 2), 2);
      product *= between(0, 3) == 0 ? factor * factor : factor;
    }
    return product;
  }

 private:
  std::mt19937 engine_;
};

template <class Kernel>
auto solve(const Kernel& kernel, const typename Kernel::Polynomial_1& p) {
  std::vector<std::pair<typename Kernel::Algebraic_real_1, int>> roots;
  kernel.solve_1_object()(p, std::back_inserter(roots));
  return roots;
}

template <class T>
std::string text_of(const T& value) {
  std::ostringstream out;
  out << value;
  return out.str();
}

/// The value that `>>` reads as a To from what `<<` writes.
template <class To, class From>
To through_text(const From& value) {
  std::istringstream in(text_of(value));
  in.exceptions(std::ios::failbit);
  To result;
  in >> result;
  return result;
}

/// The status of the algreal::Error that `call` throws; ALGREAL_OK if it throws none.
template <class Call>
algreal_status status_of(Call call) {
  try {
    call();
  } catch (const algreal::Error& error) {
    return error.status();
  }
  return ALGREAL_OK;
}

}  // namespace support

#endif  // ALGREAL_TESTS_SUPPORT_KERNEL_H
