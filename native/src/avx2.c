/* The loops for AVX2 and FMA. Compile with -mavx2 -mfma or /arch:AVX2. */
#include "kernel.h"

#ifdef FHRR_X64
#include "isa_avx2.h"
#include "loops.h"

const fhrr_kernel fhrr_avx2_kernel = KERNEL_LOOPS;
#endif
