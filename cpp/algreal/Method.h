// The choice of a solver.
#ifndef ALGREAL_METHOD_H
#define ALGREAL_METHOD_H

#include <algreal/algreal.h>

namespace algreal {

/// How a kernel isolates roots. Every method gives the same roots; the classical ones are slower, use
/// integers only, and serve as independent witnesses.
enum class Method : algreal_method {
  automatic = ALGREAL_METHOD_AUTOMATIC,
  sturm = ALGREAL_METHOD_STURM,
  bernstein = ALGREAL_METHOD_BERNSTEIN,
  continued_fractions = ALGREAL_METHOD_CONTINUED_FRACTIONS
};

}  // namespace algreal

#endif  // ALGREAL_METHOD_H
