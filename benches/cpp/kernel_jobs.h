// The tasks of a univariate kernel, written against CGAL's concept.
#ifndef ALGREAL_BENCHES_KERNEL_JOBS_H
#define ALGREAL_BENCHES_KERNEL_JOBS_H

#include "common.h"
#include "job.h"

#include <array>
#include <iterator>

namespace bench {

template <class Kernel, class Traits>
class Kernel_jobs {
  using Polynomial = typename Kernel::Polynomial_1;
  using Polynomials = std::vector<Polynomial>;
  using Root = std::pair<typename Kernel::Algebraic_real_1, typename Kernel::Multiplicity_type>;

 public:
  static std::unique_ptr<Job> make(Text task, Text input) {
    std::string (*const work)(const Polynomials&) = task == "isolate"   ? isolate
                                                    : task == "refine"  ? refine
                                                    : task == "compare" ? compare
                                                    : task == "gcd"     ? gcd
                                                    : task == "arrange" ? arrange
                                                                        : nullptr;
    if (work == nullptr) return nullptr;
    Polynomials polynomials;
    for (const std::vector<typename Kernel::Coefficient>& line :
         read_lines<typename Kernel::Coefficient>(input)) {
      polynomials.emplace_back(line.begin(), line.end());
    }
    return std::make_unique<Job>([work, polynomials] { return work(polynomials); });
  }

 private:
  static std::vector<Root> solve(const Polynomial& p) {
    std::vector<Root> roots;
    Kernel().solve_1_object()(p, std::back_inserter(roots));
    return roots;
  }

  static std::string isolate(const Polynomials& polynomials) {
    std::size_t roots = 0;
    for (const Polynomial& p : polynomials) roots += solve(p).size();
    return counts({roots});
  }

  static std::string refine(const Polynomials& polynomials) {
    std::size_t roots = 0;
    for (const Polynomial& p : polynomials) {
      for (const Root& root : solve(p)) {
        const auto [low, high] = Kernel().approximate_relative_1_object()(root.first, 10000);
        roots += low <= high;
      }
    }
    return counts({roots});
  }

  static std::string compare(const Polynomials& pairs) {
    std::array<std::size_t, 3> tally{};
    for (std::size_t i = 0; i < pairs.size(); i += 2) {
      const std::vector<Root> others = solve(pairs[i + 1]);
      for (const Root& a : solve(pairs[i])) {
        for (const Root& b : others) ++tally[1 + Kernel().compare_1_object()(a.first, b.first)];
      }
    }
    return counts({tally[0], tally[1], tally[2]});
  }

  static std::string gcd(const Polynomials& pairs) {
    std::size_t degrees = 0;
    for (std::size_t i = 0; i < pairs.size(); i += 2) {
      Polynomial common, first_rest, second_rest;
      Kernel().make_coprime_1_object()(pairs[i], pairs[i + 1], common, first_rest, second_rest);
      degrees += common.degree();
    }
    return counts({degrees});
  }

  static std::string arrange(const Polynomials& polynomials) {
    Kernel kernel;
    const Traits traits(&kernel);
    std::vector<typename Traits::Curve_2> curves;
    for (const Polynomial& p : polynomials) curves.push_back(traits.construct_curve_2_object()(p));
    return sweep(traits, curves);
  }
};

}  // namespace bench

#endif  // ALGREAL_BENCHES_KERNEL_JOBS_H
