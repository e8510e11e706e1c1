// Numbers shared among threads, and work stopped from outside.
#include <doctest/doctest.h>

#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <random>
#include <thread>

#include "support.h"

namespace {

// The numbers sqrt(2 + rank / 2^200), each from two different polynomials and as two different
// expressions. Doubles separate none of them, and the order is that of index / 2.
struct Numbers {
  static constexpr size_t COUNT = 8;

  Numbers() {
    for (size_t i = 0; i < COUNT; ++i) {
      const std::string square = "(2 + " + std::to_string(i / 2) + "/2^200)";
      const auto p = polynomial("(x^2 - " + square + ")" + (i % 2 == 0 ? "" : "(x^3 + 5)"));
      algebraic.push_back(std::move(roots_of(p.get()).back()));
      const auto x = make<algreal_real>(algreal_real_from_algebraic, algebraic.back().get());
      const auto product = make<algreal_real>(algreal_real_multiply, x.get(), x.get());
      real.push_back(make<algreal_real>(algreal_real_sqrt, product.get()));
    }
  }

  Numbers(const Numbers& other) {
    for (const auto& x : other.algebraic) algebraic.emplace_back(algreal_algebraic_clone(x.get()));
    for (const auto& x : other.real) real.emplace_back(algreal_real_clone(x.get()));
  }

  // Asks about numbers i and j, and tells whether all answers are right.
  bool exercise(size_t i, size_t j, int64_t bits) const {
    const int order = (i / 2 > j / 2) - (i / 2 < j / 2);
    const Own<algreal_algebraic> x(algreal_algebraic_clone(algebraic[i].get()));
    const auto difference = make<algreal_real>(algreal_real_subtract, real[i].get(), real[j].get());
    bool right = ask<int>(algreal_algebraic_compare, x.get(), algebraic[j].get()) == order &&
                 ask<int>(algreal_real_compare, real[i].get(), real[j].get()) == order &&
                 ask<int>(algreal_real_sign, difference.get()) == order;
    Fraction low, high;
    ok(algreal_algebraic_approximate_absolute(x.get(), bits, low.value, high.value));
    ok(algreal_real_approximate_absolute(real[i].get(), bits, low.value, high.value));
    right &= ask<int>(algreal_algebraic_compare_mpq, x.get(), low.value) > 0 &&
             ask<int>(algreal_algebraic_compare_mpq, x.get(), high.value) < 0;
    if (bits % 8 == 0) ok(algreal_algebraic_refine(x.get()));
    return right && ask<double>(algreal_algebraic_to_double, x.get()) == 1.4142135623730951;
  }

  std::vector<Own<algreal_algebraic>> algebraic;
  std::vector<Own<algreal_real>> real;
};

// Repeats `work` until it fails, while another thread or a deadline fires the interrupt.
algreal_status until_stopped(bool by_deadline, const std::function<algreal_status()>& work) {
  const auto interrupt = by_deadline ? make<algreal_interrupt>(algreal_interrupt_after, uint64_t{5})
                                     : make<algreal_interrupt>(algreal_interrupt_new);
  const auto other = std::async(std::launch::async, [&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
    if (!by_deadline) ok(algreal_interrupt_cancel(interrupt.get()));
  });
  const Under scope(interrupt.get());
  algreal_status status = ALGREAL_OK;
  while (status == ALGREAL_OK) status = work();
  return status;
}

}  // namespace

TEST_CASE("eight threads compare, refine, copy and drop the same numbers" * doctest::test_suite("threads")) {
  for (unsigned round = 0; round < support::scaled(40); ++round) {
    auto numbers = std::make_unique<Numbers>();
    std::promise<void> start;
    const std::shared_future<void> started = start.get_future();
    std::vector<std::future<int>> threads;
    for (unsigned thread = 0; thread < 8; ++thread) {
      threads.push_back(
          std::async(std::launch::async, [=, mine = std::make_unique<Numbers>(*numbers)]() mutable {
            // Two threads draw the same pairs, and take them in opposite order.
            std::mt19937 random(4 * round + thread / 2);
            started.wait();
            int wrong = 0;
            for (int step = 0; step < 30; ++step) {
              const size_t pair[] = {random() % Numbers::COUNT, random() % Numbers::COUNT};
              wrong += !mine->exercise(pair[thread % 2], pair[1 - thread % 2], random() % 3000);
              if (step % 4 == 0) std::this_thread::yield();
            }
            mine.reset();
            return wrong;
          }));
    }
    numbers.reset();
    start.set_value();
    for (auto& thread : threads) CHECK(thread.get() == 0);
  }
}

TEST_CASE("cancelled work has its own status, and leaves every handle valid" *
          doctest::test_suite("threads")) {
  const auto cluster = polynomial("x^60 - 2(2^50 x - 1)^2");
  const auto easy = polynomial("x^2 - 2");
  for (const bool by_deadline : {false, true}) {
    CAPTURE(by_deadline);
    std::vector<algreal_root> roots(2000);
    const auto release = [&](algreal_status status, size_t count) {
      for (size_t i = 0; status == ALGREAL_OK && i < count; ++i) algreal_algebraic_free(roots[i].value);
      return status;
    };
    size_t counts[200];
    for (algreal_method method = 0; method <= ALGREAL_METHOD_CONTINUED_FRACTIONS; ++method) {
      const auto solve = [&] {
        return release(algreal_solve_by(cluster.get(), method, nullptr, nullptr, roots.data(), 60, counts),
                       4);
      };
      CHECK(until_stopped(by_deadline, solve) == ALGREAL_CANCELLED);
    }

    // The first half is solved at once, so its roots have to be freed again.
    std::vector<const algreal_polynomial*> batch(100, easy.get());
    batch.resize(200, cluster.get());
    for (const size_t threads : {1, 4}) {
      const auto solve = [&] {
        return release(algreal_solve_batch(batch.data(), 200, threads, roots.data(), 2000, counts), 600);
      };
      CHECK(until_stopped(by_deadline, solve) == ALGREAL_CANCELLED);
    }
    CHECK(roots_of(cluster.get()).size() == 4);

    const Numbers numbers;
    Fraction low, high;
    int64_t bits = 0;
    const auto refine = [&] {
      return algreal_algebraic_approximate_absolute(numbers.algebraic[1].get(), bits += 50000, low.value,
                                                    high.value);
    };
    const auto evaluate = [&] {
      return algreal_real_approximate_absolute(numbers.real[3].get(), bits += 50000, low.value, high.value);
    };
    CHECK(until_stopped(by_deadline, refine) == ALGREAL_CANCELLED);
    CHECK(until_stopped(by_deadline, evaluate) == ALGREAL_CANCELLED);
    for (size_t j = 0; j < 4; ++j) CHECK((numbers.exercise(1, j, 100) && numbers.exercise(3, j, 100)));
  }
}
