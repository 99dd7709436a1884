/* The register tile of a folded product. An index and its mirror image share a cosine and a sine, so each row has an
 * even and an odd sum, and a pair of factors for each step of its depth. */
#ifndef FHRR_STRIPS_H
#define FHRR_STRIPS_H

#include "vectors.h"

typedef struct strip {
    vec even[STRIP];
    vec odd[STRIP];
    const float *factors[STRIP];
} strip;

/* The factors of each row start `stride` floats after those of the row before. */
INLINE void begin_strip(strip *s, int64_t height, const float *factors, int64_t stride, vec even) {
    FOR_UNROLLED(i, height, STRIP) {
        s->even[i] = even;
        s->odd[i] = zero();
        s->factors[i] = factors + (i * stride);
    }
}

/* Adds two vectors, times the pair of factors that is `at` floats along each row. */
INLINE void add_to_strip(strip *s, int64_t height, int64_t at, vec even, vec odd) {
    FOR_UNROLLED(i, height, STRIP) {
        s->even[i] = mul_add(splat(s->factors[i][at]), even, s->even[i]);
        s->odd[i] = mul_add(splat(s->factors[i][at + 1]), odd, s->odd[i]);
    }
}

#endif
