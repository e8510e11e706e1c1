// The kernel that stands in for CGAL's of the same name.
#ifndef ALGREAL_EXACT_PREDICATES_EXACT_CONSTRUCTIONS_KERNEL_WITH_SQRT_H
#define ALGREAL_EXACT_PREDICATES_EXACT_CONSTRUCTIONS_KERNEL_WITH_SQRT_H

#include <algreal/Real.h>

#include <CGAL/Simple_cartesian.h>

namespace algreal {

/// Its numbers also have k-th roots and roots of polynomials.
using Exact_predicates_exact_constructions_kernel_with_sqrt = CGAL::Simple_cartesian<Real>;

}  // namespace algreal

#endif  // ALGREAL_EXACT_PREDICATES_EXACT_CONSTRUCTIONS_KERNEL_WITH_SQRT_H
