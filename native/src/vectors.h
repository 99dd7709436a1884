/* Looping, complex numbers and sums, on top of the vocabulary of an isa_*.h header. */
#ifndef FHRR_VECTORS_H
#define FHRR_VECTORS_H

#include "kernel.h"

/* Runs a block for each vector of the range, with its position in `k` and its length in `lanes`. The block is
 * compiled twice, so that only the last, partial vector pays for masking. */
#define FOR_VECTORS(start, end, ...)                                                                                   \
    do {                                                                                                               \
        const int64_t stop = (end);                                                                                    \
        int64_t k = (start);                                                                                           \
        for (; k + LANES <= stop; k += LANES) {                                                                        \
            const int lanes = LANES;                                                                                   \
            __VA_ARGS__                                                                                                \
        }                                                                                                              \
        if (k < stop) {                                                                                                \
            const int lanes = (int)((uint64_t)(stop - k) % LANES);                                                     \
            __VA_ARGS__                                                                                                \
        }                                                                                                              \
    } while (0)

/* i = 0 .. count - 1, for a count that is constant after inlining. With a bound that is constant before it, clang
 * unrolls early enough to keep the sums out of memory. */
#define FOR_UNROLLED(i, count, bound) UNROLL for (int64_t i = 0; (i) < (bound); (i)++) if ((i) < (count))

/* Two multiply-add units with a latency of four need this many independent sums. */
enum { BUSY_SUMS = 8 };

/* A sum moves from float to double after this many terms, which holds its error near 1e-6 for any length. */
enum { FLUSH_TERMS = 128 * LANES };

INLINE int64_t whole_blocks(int64_t n) { return (n + FHRR_BLOCK - 1) / FHRR_BLOCK * FHRR_BLOCK; }

INLINE vec zero(void) { return splat(0.0F); }

INLINE cvec load_planes(const float *re, const float *im, int64_t k, int lanes) {
    return (cvec){load(re + k, lanes), load(im + k, lanes)};
}

INLINE void store_planes(float *re, float *im, int64_t k, cvec z, int lanes) {
    store(re + k, z.re, lanes);
    store(im + k, z.im, lanes);
}

INLINE cvec load_complex(const float *z, int64_t k, int lanes) {
    const float *p = z + (2 * k);
    return unzip(load(p, 2 * lanes), 2 * lanes > LANES ? load(p + LANES, (2 * lanes) - LANES) : zero());
}

INLINE void store_complex(float *z, int64_t k, cvec value, int lanes) {
    float *p = z + (2 * k);
    store(p, zip_low(value), 2 * lanes);
    if (2 * lanes > LANES) {
        store(p + LANES, zip_high(value), (2 * lanes) - LANES);
    }
}

INLINE cvec plus(cvec a, cvec b) { return (cvec){add(a.re, b.re), add(a.im, b.im)}; }
INLINE cvec minus(cvec a, cvec b) { return (cvec){sub(a.re, b.re), sub(a.im, b.im)}; }

INLINE cvec times(cvec a, cvec b) {
    return (cvec){mul_sub(a.im, b.im, mul(a.re, b.re)), mul_add(a.re, b.im, mul(a.im, b.re))};
}

INLINE cvec times_conjugate(cvec a, cvec b) {
    return (cvec){mul_add(a.im, b.im, mul(a.re, b.re)), mul_sub(a.re, b.im, mul(a.im, b.re))};
}

INLINE vec squared_length(cvec z) { return mul_add(z.im, z.im, mul(z.re, z.re)); }

/* Totals the lanes of partial[i] into sums[i] for i < count <= 4. The first block of a range overwrites the sums and
 * later ones add to them. partial has four elements whatever the count. */
INLINE void flush(const vec *partial, int count, int64_t block_start, double *sums) {
    double totals[4];
    total4(partial, totals);
    UNROLL for (int i = 0; i < 4; i++) {
        if (i < count) {
            sums[i] = block_start == 0 ? totals[i] : sums[i] + totals[i];
        }
    }
}

#endif
