// How many seeded cases a test takes, and which.
#ifndef ALGREAL_TESTS_SUPPORT_SEEDS_H
#define ALGREAL_TESTS_SUPPORT_SEEDS_H

#include <cmath>
#include <cstdlib>
#include <numeric>
#include <string>
#include <vector>

namespace support {

/// `count` times ALGREAL_TEST_SCALE, which may be a fraction, rounded up.
inline unsigned scaled(unsigned count) {
  const char* const scale = std::getenv("ALGREAL_TEST_SCALE");
  return scale == nullptr ? count : static_cast<unsigned>(std::ceil(count * std::stod(scale)));
}

/// So many seeds, scaled, from ALGREAL_TEST_SEED on.
inline std::vector<unsigned> seeds(unsigned count) {
  const char* const first = std::getenv("ALGREAL_TEST_SEED");
  std::vector<unsigned> all(scaled(count));
  std::iota(all.begin(), all.end(), first == nullptr ? 0 : static_cast<unsigned>(std::stoul(first)));
  return all;
}

}  // namespace support

#endif  // ALGREAL_TESTS_SUPPORT_SEEDS_H
