/* The loops for NEON. */
#include "kernel.h"

#ifdef FHRR_ARM64
#include "isa_neon.h"
#include "loops.h"

const fhrr_kernel fhrr_neon_kernel = KERNEL_LOOPS;
#endif
