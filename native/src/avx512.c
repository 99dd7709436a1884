/* The loops for AVX-512. Compile with -mavx512f -mfma or /arch:AVX512. */
#include "kernel.h"

#ifdef FHRR_X64
#include "isa_avx512.h"
#include "loops.h"

const fhrr_kernel fhrr_avx512_kernel = KERNEL_LOOPS;
#endif
