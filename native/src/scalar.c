/* The loops in plain C. */
#include "kernel.h"

#include "isa_scalar.h"
#include "loops.h"

const fhrr_kernel fhrr_scalar_kernel = KERNEL_LOOPS;
