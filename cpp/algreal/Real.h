// algreal::Real, an exact number type for CGAL with arithmetic, roots and algebraic numbers.
#ifndef ALGREAL_REAL_H
#define ALGREAL_REAL_H

#include <algreal/real/io.h>
#include <algreal/real/number.h>
#include <algreal/real/traits.h>

#endif  // ALGREAL_REAL_H
