/* The loops that fill, multiply and search planes of real and imaginary parts. */
#ifndef FHRR_PLANES_H
#define FHRR_PLANES_H

#include "vectors.h"

INLINE double split_pass(int64_t n, const float *z, int multiply, const float *by_re, const float *by_im, float *re,
                         float *im) {
    double energy = 0.0;
    for (int64_t start = 0; start < n; start += FLUSH_TERMS) {
        vec partial[4] = {zero(), zero(), zero(), zero()};
        FOR_VECTORS(start, least(n, start + FLUSH_TERMS), {
            const cvec value = load_complex(z, k, lanes);
            partial[0] = add(partial[0], squared_length(value));
            store_planes(re, im, k, multiply ? times(value, load_planes(by_re, by_im, k, lanes)) : value, lanes);
        });
        flush(partial, 1, start, &energy);
    }
    return energy;
}

static double split_loop(int64_t n, const float *z, const float *by_re, const float *by_im, float *re, float *im) {
    return by_re ? split_pass(n, z, 1, by_re, by_im, re, im) : split_pass(n, z, 0, by_re, by_im, re, im);
}

static void join_loop(int64_t n, const float *re, const float *im, const float *signs, float *z) {
    if (signs) {
        FOR_VECTORS(0, n, {
            const cvec value = load_planes(re, im, k, lanes);
            store_complex(z, k, (cvec){value.re, mul(value.im, load(signs + k, lanes))}, lanes);
        });
    } else {
        FOR_VECTORS(0, n, { store_complex(z, k, load_planes(re, im, k, lanes), lanes); });
    }
}

static void twiddle_loop(int64_t n, const float *by_re, const float *by_im, float *re, float *im) {
    FOR_VECTORS(0, n, {
        store_planes(re, im, k, times(load_planes(re, im, k, lanes), load_planes(by_re, by_im, k, lanes)), lanes);
    });
}

INLINE cvec gather_lanes(const float *z, const int32_t *index, int lanes) {
    if (lanes == LANES) {
        return gather(z, index);
    }
    int32_t padded[LANES];
    UNROLL for (int i = 0; i < LANES; i++) { padded[i] = index[i < lanes ? i : 0]; }
    return gather(z, padded);
}

static void couple_loop(int64_t n, const float *z, const int32_t *first, const int32_t *second, const float *signs,
                        float *re, float *im) {
    FOR_VECTORS(0, n, {
        const cvec a = gather_lanes(z, first + k, lanes);
        const cvec b = gather_lanes(z, second + k, lanes);
        store_planes(re, im, k, times(a, (cvec){b.re, mul(b.im, load(signs + k, lanes))}), lanes);
    });
}

/* The greatest of at least LANES values. A value may be seen twice, so the last vector overlaps its neighbour. */
INLINE float greatest_value(int64_t n, const float *values) {
    enum { CHAINS = 4, STEP = CHAINS * LANES }; /* Enough independent maxima to hide the instruction's latency. */
    const vec lowest = splat(minus_infinity());
    vec best[CHAINS] = {lowest, lowest, lowest, greater_of(load(values + n - LANES, LANES), lowest)};
    int64_t k = 0;
    for (; k + STEP <= n; k += STEP) {
        UNROLL for (int64_t i = 0; i < CHAINS; i++) {
            best[i] = greater_of(load(values + k + (i * LANES), LANES), best[i]);
        }
    }
    for (; k + LANES <= n; k += LANES) {
        best[0] = greater_of(load(values + k, LANES), best[0]);
    }
    return greatest_lane(greater_of(greater_of(best[0], best[1]), greater_of(best[2], best[3])));
}

/* Finding the value and then its place is cheaper than carrying an index through the first pass. */
static int64_t argmax_loop(int64_t n, const float *values) {
    float best = minus_infinity();
    if (n >= LANES) {
        best = greatest_value(n, values);
    } else {
        for (int64_t k = 0; k < n; k++) {
            best = values[k] > best ? values[k] : best;
        }
    }
    if (best > minus_infinity()) {
        FOR_VECTORS(0, n, {
            const uint32_t found = lane_bits(equal(load(values + k, lanes), splat(best)));
            if (found != 0) {
                return k + LOWEST_SET_BIT(found);
            }
        });
    }
    return -1;
}

#endif
