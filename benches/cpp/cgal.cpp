// CGAL's two univariate kernels.
#include <CGAL/Algebraic_kernel_d_1.h>

#include <CGAL/Algebraic_kernel_d/Algebraic_real_quadratic_refinement_rep_bfi.h>
#include <CGAL/Algebraic_kernel_d/Bitstream_coefficient_kernel.h>
#include <CGAL/Algebraic_kernel_d/Bitstream_descartes.h>
#include <CGAL/Algebraic_kernel_d/Bitstream_descartes_rndl_tree_traits.h>
#include <CGAL/Arr_rational_function_traits_2.h>
#include <CGAL/CORE_BigInt.h>
#include <CGAL/Gmpz.h>

#include "kernel_jobs.h"

namespace bench {
namespace {

namespace parts = CGAL::internal;
using Core_kernel = CGAL::Algebraic_kernel_d_1<CORE::BigInt>;
/// CGAL's kernel at its best: bitstream Descartes and quadratic refinement.
using Bitstream_kernel = CGAL::Algebraic_kernel_d_1<
    CGAL::Gmpz, CGAL::Gmpq, parts::Algebraic_real_quadratic_refinement_rep_bfi<CGAL::Gmpz, CGAL::Gmpq>,
    parts::Bitstream_descartes<
        parts::Bitstream_descartes_rndl_tree_traits<parts::Bitstream_coefficient_kernel<CGAL::Gmpz>>>>;

template <class Kernel>
using Jobs = Kernel_jobs<Kernel, CGAL::Arr_rational_function_traits_2<Kernel>>;

}  // namespace

std::unique_ptr<Job> cgal_job(Text solver, Text task, Text input) {
  return solver == "CGAL CORE" ? Jobs<Core_kernel>::make(task, input)
                               : Jobs<Bitstream_kernel>::make(task, input);
}

std::unique_ptr<std::string> cgal_version() { return std::make_unique<std::string>(CGAL_VERSION_STR); }

}  // namespace bench
