/* The 256-bit steps that isa_avx2.h and isa_avx512.h have in common. */
#ifndef FHRR_X64_SHARED_H
#define FHRR_X64_SHARED_H

#include "platform.h"

#include <immintrin.h>

#define ROUND_TO_NEAREST 8 /* _MM_FROUND_TO_NEAREST_INT with _MM_FROUND_NO_EXC */

INLINE void store_half_sums(__m256 v, double *totals) {
    _mm256_storeu_pd(totals, _mm256_cvtps_pd(_mm_add_ps(_mm256_castps256_ps128(v), _mm256_extractf128_ps(v, 1))));
}

INLINE __m128 load_one(const float *z) { return _mm_castsi128_ps(_mm_loadu_si64(z)); }

/* One 64-bit load per complex element, which is faster than the gather instructions. */
INLINE __m128 load_two(const float *z, const int32_t *index) {
    const __m128 first = load_one(z + (2 * (int64_t)index[0]));
    const __m128 second = load_one(z + (2 * (int64_t)index[1]));
    return _mm_movelh_ps(first, second);
}

INLINE __m256 load_four(const float *z, const int32_t *low, const int32_t *high) {
    return _mm256_set_m128(load_two(z, high), load_two(z, low));
}

#endif
