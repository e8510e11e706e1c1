// This must not compile, and the error must say why.
#include <algreal/Algebraic_kernel_d_1.h>

algreal::Algebraic_kernel_d_1<double> kernel;
