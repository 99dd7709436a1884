/* The loops on interleaved complex buffers. */
#ifndef FHRR_ALGEBRA_H
#define FHRR_ALGEBRA_H

#include "vectors.h"

static void bind_loop(int64_t n, const float *a, const float *b, int32_t conjugate, float *product) {
    FOR_VECTORS(0, n, {
        const cvec x = load_complex(a, k, lanes);
        const cvec y = load_complex(b, k, lanes);
        store_complex(product, k, conjugate ? times_conjugate(x, y) : times(x, y), lanes);
    });
}

static void accumulate_loop(int64_t n, float weight, const float *z, float *sum) {
    FOR_VECTORS(0, n > 0 ? 2 * n : 0,
                { store(sum + k, mul_add(splat(weight), load(z + k, lanes), load(sum + k, lanes)), lanes); });
}

INLINE cvec unit_of(cvec z, float for_zero) {
    /* A power of two brings any float to where its square neither overflows nor loses precision. */
    const vec size = add(magnitude(z.re), magnitude(z.im));
    vec scale = choose(less(size, splat(0x1p-40F)), splat(0x1p100F), splat(1.0F));
    scale = choose(less(splat(0x1p40F), size), splat(0x1p-80F), scale);
    const cvec scaled = {mul(z.re, scale), mul(z.im, scale)};

    const vec length = square_root(squared_length(scaled));
    const mask empty = equal(length, zero());
    return (cvec){choose(empty, splat(for_zero), divide(scaled.re, length)),
                  choose(empty, zero(), divide(scaled.im, length))};
}

static void normalize_loop(int64_t n, const float *z, float for_zero, float *unit) {
    FOR_VECTORS(0, n, { store_complex(unit, k, unit_of(load_complex(z, k, lanes), for_zero), lanes); });
}

/* A vector's product with itself needs one sum, and no sorting into real and imaginary parts. */
INLINE double energy_of(int64_t n, const float *z) {
    double energy = 0.0;
    for (int64_t start = 0; start < n; start += FLUSH_TERMS) {
        vec low = zero();
        vec high = zero();
        FOR_VECTORS(start, least(n, start + FLUSH_TERMS), {
            const vec first = load(z + (2 * k), 2 * lanes);
            const vec second = 2 * lanes > LANES ? load(z + (2 * k) + LANES, (2 * lanes) - LANES) : zero();
            low = mul_add(first, first, low);
            high = mul_add(second, second, high);
        });
        const vec partial[4] = {add(low, high), zero(), zero(), zero()};
        flush(partial, 1, start, &energy);
    }
    return energy;
}

static void dot_loop(int64_t n, const float *a, const float *b, double *sums) {
    if (a == b) {
        sums[0] = sums[2] = sums[3] = energy_of(n, a);
        sums[1] = sums[0] - sums[2]; /* 0, or NaN. */
        return;
    }
    for (int64_t start = 0; start == 0 || start < n; start += FLUSH_TERMS) {
        vec partial[4] = {zero(), zero(), zero(), zero()};
        FOR_VECTORS(start, least(n, start + FLUSH_TERMS), {
            const cvec x = load_complex(a, k, lanes);
            const cvec y = load_complex(b, k, lanes);
            const cvec product = times_conjugate(x, y);
            partial[0] = add(partial[0], product.re);
            partial[1] = add(partial[1], product.im);
            partial[2] = add(partial[2], squared_length(x));
            partial[3] = add(partial[3], squared_length(y));
        });
        flush(partial, 4, start, sums);
    }
}

#endif
