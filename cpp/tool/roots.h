// What `algreal roots` finds for one polynomial.
#pragma once

#include "library.h"

namespace tool {

struct Root_report {
  std::string decimal;
  unsigned multiplicity;
  // If asked for: a rational root twice, or else the ends of an open interval with no other root.
  std::optional<Interval> isolation;
};

}  // namespace tool
