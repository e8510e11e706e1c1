// Random sequences of calls, and the same sequences in every state that a caller may be in.
#include <doctest/doctest.h>

#include <atomic>
#include <cfenv>
#include <fstream>
#include <set>

#include "entries.h"

// It needs <cstdint> and GMP first.
#include <mpfr.h>

namespace {

auto state() {
  void* (*allocate)(size_t) = nullptr;
  void* (*reallocate)(void*, size_t, size_t) = nullptr;
  void (*release)(void*, size_t) = nullptr;
  mp_get_memory_functions(&allocate, &reallocate, &release);
  return std::tuple(control(), std::fegetround(), mpfr_get_emin(), mpfr_get_emax(), allocate, reallocate,
                    release);
}

using Transcript = std::vector<std::string>;
std::set<std::string> succeeded;

Transcript run(unsigned seed) {
  Session s(seed);
  const auto before = state();
  for (int i = 0; i < 8000; ++i) {
    // One step in eight brings fresh solutions or polynomials, which the rest soon wear down to constants.
    const Entry fresh[] = {CALL(polynomial_parse), ADAPTED(multi_polynomial_from_mpq), CALL(polynomial_parse),
                           ADAPTED(system_solve)};
    const Entry& entry = i % 8 == 0 ? fresh[i / 8 % 4] : entries[s.below(entries.size())];
    s.transcript.push_back(entry.name);
    try {
      if (entry.step(s) == ALGREAL_OK) succeeded.insert(entry.name);
      expect(state() == before, "the caller's state is left as it was");
    } catch (const std::exception& error) {
      FAIL("seed " << seed << ", step " << i << ": " << std::string(error.what()) << ": "
                   << s.transcript.back());
    }
  }
  return s.transcript;
}

// Every function of the header has succeeded, except the `_free` functions and those that every step uses.
void check_coverage() {
  std::ifstream header(API_HEADER);
  size_t functions = 0;
  for (std::string line; std::getline(header, line);) {
    const size_t end = line.find('(');
    if (end == std::string::npos || line.find("//") < end || line.rfind("typedef ", 0) == 0) continue;
    const size_t start = line.rfind("algreal_", end) + std::strlen("algreal_");
    const std::string name = line.substr(start, end - start);
    if ((line.rfind("void ", 0) == 0 && name.find("_free") != std::string::npos) || name == "last_error" ||
        name == "interrupt_install")
      continue;
    CHECK_MESSAGE(succeeded.count(name) == 1, name);
    ++functions;
  }
  CHECK(functions == entries.size());
}

// How much of a real is folded into a constant depends on its filter, and so on the mode. Its value does not.
bool hold_equal_reals(const std::string& a, const std::string& b) {
  const size_t start = a.find(" ok {");
  if (start == std::string::npos || a.compare(0, start + 5, b, 0, start + 5) != 0) return false;
  const auto real = [&](const std::string& line) {
    return make<algreal_real>(algreal_real_parse, line.c_str() + start + 4);
  };
  return ask<int>(algreal_real_compare, real(a).get(), real(b).get()) == 0;
}

// Compares runs in the default state with runs between `enter` and `leave`.
template <class Enter, class Leave>
void check_same_results(Enter enter, Leave leave) {
  static std::vector<Transcript> expected;
  while (expected.size() < support::scaled(3)) expected.push_back(run(expected.size()));
  succeeded.clear();
  for (unsigned seed = 0; seed < expected.size(); ++seed) {
    enter();
    const Transcript found = run(seed);
    leave();
    const auto [a, b] = std::mismatch(found.begin(), found.end(), expected[seed].begin());
    if (a != found.end() && !hold_equal_reals(*a, *b)) CHECK(*a == *b);
  }
  if (expected.size() >= 3) check_coverage();
}

// GMP allocators that put a mark and the size before each block.
constexpr size_t MARK = 0x600db10c;
std::atomic<long> allocated, live;

void* allocate(size_t size) {
  size_t* block = static_cast<size_t*>(std::malloc(size + 2 * sizeof(size_t)));
  block[0] = MARK;
  block[1] = size;
  ++allocated;
  ++live;
  return block + 2;
}

void release(void* memory, size_t size) {
  size_t* block = static_cast<size_t*>(memory) - 2;
  if (block[0] != MARK || block[1] != size) std::abort();
  --live;
  std::free(block);
}

void* reallocate(void* memory, size_t old_size, size_t size) {
  void* moved = std::memcpy(allocate(size), memory, std::min(old_size, size));
  release(memory, old_size);
  return moved;
}

}  // namespace

TEST_CASE("random sequences of calls keep the rules of the API" * doctest::test_suite("calls")) {
  const std::vector<unsigned> seeds = support::seeds(5);
  for (const unsigned seed : seeds) run(seed);
  // Fewer sequences may miss a function.
  if (seeds.size() >= 5) check_coverage();
}

TEST_CASE("custom GMP allocators get back each block, with its size" * doctest::test_suite("calls")) {
  check_same_results([] { mp_set_memory_functions(allocate, reallocate, release); },
                     [] { mp_set_memory_functions(nullptr, nullptr, nullptr); });
  CHECK(allocated > 10000);
  CHECK(live == 0);
}

TEST_CASE("the rounding mode changes no result" * doctest::test_suite("modes")) {
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    CAPTURE(mode);
    check_same_results([&] { std::fesetround(mode); }, [] { std::fesetround(FE_TONEAREST); });
  }
}

TEST_CASE("flushing subnormals changes no result" * doctest::test_suite("modes")) {
  const unsigned usual = control();
  for (const unsigned mode : flush_modes) {
    CAPTURE(mode);
    check_same_results([&] { set_control(usual | mode); }, [&] { set_control(usual); });
  }
}

TEST_CASE("no trap is sprung, but for inexact results in reals" * doctest::test_suite("modes")) {
  check_same_results([] { traps = all_traps; }, [] { traps = 0; });
}

TEST_CASE("numbers among the subnormals are compared with every trap on" * doctest::test_suite("modes")) {
  const auto roots = roots_of(polynomial("(10^620 x^2 - 2)(10^620 x^2 - 3)").get());
  REQUIRE(roots.size() == 4);
  const unsigned usual = control();
  std::vector<int> answers;
  set_control(usual ^ all_traps);
  for (size_t i = 0; i + 1 < roots.size(); ++i) {
    Fraction between;
    answers.push_back(ask<int>(algreal_algebraic_compare, roots[i].get(), roots[i + 1].get()));
    ok(algreal_algebraic_rational_between(roots[i].get(), roots[i + 1].get(), between.value));
    answers.push_back(ask<int>(algreal_algebraic_compare_mpq, roots[i + 1].get(), between.value));
    answers.push_back(ask<int>(algreal_algebraic_sign, roots[i].get()));
  }
  set_control(usual);
  CHECK(answers == std::vector<int>{-1, 1, -1, -1, 1, -1, -1, 1, 1});
}

TEST_CASE("a narrow MPFR exponent range changes no result" * doctest::test_suite("modes")) {
  const auto set_range = [](mpfr_exp_t low, mpfr_exp_t high) {
    REQUIRE(mpfr_set_emin(low) + mpfr_set_emax(high) == 0);
  };
  const mpfr_exp_t low = mpfr_get_emin(), high = mpfr_get_emax();
  check_same_results([&] { set_range(-8, 8); }, [&] { set_range(low, high); });
}
