/* The fast Fourier transform and cyclic convolution, in place. The forward passes decimate in frequency, and the
 * inverse ones undo them in the opposite order, so a convolution never sorts its spectrum. */
#ifndef FHRR_FOURIER_H
#define FHRR_FOURIER_H

#include "kernel.h"
#include "vectors.h"

enum {
    MAX_RADIX = 4,
    LEAF = 2 * FHRR_BLOCK, /* The shortest piece, which is transformed in registers. */
    LEAF_VECTORS = LEAF / LANES,
    LEAF_BUTTERFLIES = LEAF_VECTORS / 2,
    LEAF_SHUFFLES = 4 /* A leaf has one more stage than this. */
};

/* The Fourier transform of `radix` values. */
INLINE void butterfly(int radix, cvec *v) {
    if (radix == 2) {
        const cvec difference = minus(v[0], v[1]);
        v[0] = plus(v[0], v[1]);
        v[1] = difference;
    } else if (radix == 3) {
        const vec half = splat(0.5F);
        const vec sine = splat(0.8660254F); /* of a third of a circle */
        const cvec sum = plus(v[1], v[2]);
        const cvec odd = minus(v[1], v[2]);
        const cvec even = {mul_sub(half, sum.re, v[0].re), mul_sub(half, sum.im, v[0].im)};
        v[0] = plus(v[0], sum);
        v[1] = (cvec){mul_add(sine, odd.im, even.re), mul_sub(sine, odd.re, even.im)};
        v[2] = (cvec){mul_sub(sine, odd.im, even.re), mul_add(sine, odd.re, even.im)};
    } else {
        const cvec even_sum = plus(v[0], v[2]);
        const cvec odd_sum = plus(v[1], v[3]);
        const cvec even = minus(v[0], v[2]);
        const cvec odd = minus(v[1], v[3]);
        v[0] = plus(even_sum, odd_sum);
        v[1] = (cvec){add(even.re, odd.im), sub(even.im, odd.re)};
        v[2] = minus(even_sum, odd_sum);
        v[3] = (cvec){sub(even.re, odd.im), add(even.im, odd.re)};
    }
}

INLINE cvec load_roots(const float *roots, int64_t row, int64_t k) {
    return load_planes(roots + (row * LEAF), roots + (row * LEAF) + FHRR_BLOCK, k, LANES);
}

/* Cuts a transform into `radix` pieces. With the planes exchanged and the roots first, it joins them again. */
INLINE void radix_pass(int radix, int roots_first, int64_t piece, const float *roots, float *re, float *im) {
    for (int64_t block = 0; block < piece; block += FHRR_BLOCK) {
        for (int64_t k = 0; k < FHRR_BLOCK; k += LANES) {
            cvec v[MAX_RADIX];
            FOR_UNROLLED(r, radix, MAX_RADIX) {
                v[r] = load_planes(re, im, (r * piece) + block + k, LANES);
                v[r] = roots_first && r > 0 ? times(v[r], load_roots(roots, r - 1, k)) : v[r];
            }
            butterfly(radix, v);
            FOR_UNROLLED(r, radix, MAX_RADIX) {
                v[r] = !roots_first && r > 0 ? times(v[r], load_roots(roots, r - 1, k)) : v[r];
                store_planes(re, im, (r * piece) + block + k, v[r], LANES);
            }
        }
        roots += (int64_t)(radix - 1) * LEAF;
    }
}

/* The stages of a leaf have Pease's constant geometry: element j meets element j + LEAF / 2, and their results become
 * neighbours. The order is therefore the same for any number of lanes. */
INLINE void shuffle_stage(const float *roots, int64_t stage, cvec *v) {
    cvec next[LEAF_VECTORS];
    UNROLL for (int64_t i = 0; i < LEAF_BUTTERFLIES; i++) {
        const cvec sum = plus(v[i], v[i + LEAF_BUTTERFLIES]);
        const cvec rotated = times(minus(v[i], v[i + LEAF_BUTTERFLIES]), load_roots(roots, stage, i * LANES));
        const cvec reals = {sum.re, rotated.re};
        const cvec imaginaries = {sum.im, rotated.im};
        next[2 * i] = (cvec){zip_low(reals), zip_low(imaginaries)};
        next[(2 * i) + 1] = (cvec){zip_high(reals), zip_high(imaginaries)};
    }
    UNROLL for (int64_t i = 0; i < LEAF_VECTORS; i++) { v[i] = next[i]; }
}

INLINE void unshuffle_stage(const float *roots, int64_t stage, cvec *v) {
    cvec next[LEAF_VECTORS];
    UNROLL for (int64_t i = 0; i < LEAF_BUTTERFLIES; i++) {
        const cvec reals = unzip(v[2 * i].re, v[(2 * i) + 1].re);
        const cvec imaginaries = unzip(v[2 * i].im, v[(2 * i) + 1].im);
        const cvec sum = {reals.re, imaginaries.re};
        const cvec difference = times_conjugate((cvec){reals.im, imaginaries.im}, load_roots(roots, stage, i * LANES));
        next[i] = plus(sum, difference);
        next[i + LEAF_BUTTERFLIES] = minus(sum, difference);
    }
    UNROLL for (int64_t i = 0; i < LEAF_VECTORS; i++) { v[i] = next[i]; }
}

/* The stage whose roots are all 1. It is its own inverse. */
INLINE void plain_stage(cvec *v) {
    UNROLL for (int64_t i = 0; i < LEAF_BUTTERFLIES; i++) {
        const cvec difference = minus(v[i], v[i + LEAF_BUTTERFLIES]);
        v[i] = plus(v[i], v[i + LEAF_BUTTERFLIES]);
        v[i + LEAF_BUTTERFLIES] = difference;
    }
}

/* Each stage waits for the one before it, so the leaves go through it together. */
INLINE void convolve_leaves(int count, const float *roots, const float *filter, float *re, float *im) {
    cvec v[MAX_RADIX][LEAF_VECTORS];
    FOR_UNROLLED(leaf, count, MAX_RADIX) {
        UNROLL for (int64_t i = 0; i < LEAF_VECTORS; i++) {
            v[leaf][i] = load_planes(re, im, (leaf * LEAF) + (i * LANES), LANES);
        }
    }
    for (int64_t stage = 0; stage < LEAF_SHUFFLES; stage++) {
        FOR_UNROLLED(leaf, count, MAX_RADIX) { shuffle_stage(roots, stage, v[leaf]); }
    }
    FOR_UNROLLED(leaf, count, MAX_RADIX) { plain_stage(v[leaf]); }
    if (filter) {
        FOR_UNROLLED(leaf, count, MAX_RADIX) {
            const float *gains = filter + (2 * leaf * LEAF);
            UNROLL for (int64_t i = 0; i < LEAF_VECTORS; i++) {
                v[leaf][i] = times(v[leaf][i], load_planes(gains, gains + LEAF, i * LANES, LANES));
            }
            plain_stage(v[leaf]);
        }
        for (int64_t stage = LEAF_SHUFFLES - 1; stage >= 0; stage--) {
            FOR_UNROLLED(leaf, count, MAX_RADIX) { unshuffle_stage(roots, stage, v[leaf]); }
        }
    }
    FOR_UNROLLED(leaf, count, MAX_RADIX) {
        UNROLL for (int64_t i = 0; i < LEAF_VECTORS; i++) {
            store_planes(re, im, (leaf * LEAF) + (i * LANES), v[leaf][i], LANES);
        }
    }
}

static void convolve_loop(int64_t n, const float *roots, const float *filter, float *re, float *im);

/* Depth first, so that a piece which fits the cache is finished while it is there. */
/* NOLINTNEXTLINE(misc-no-recursion): the depth is the logarithm of n. */
INLINE void convolve_pieces(int radix, int64_t n, const float *roots, const float *filter, float *re, float *im) {
    const int64_t piece = n / radix;
    const float *inner_roots = roots + (2 * (n - piece));
    radix_pass(radix, 0, piece, roots, re, im);
    if (piece == LEAF) {
        convolve_leaves(radix, inner_roots, filter, re, im);
    } else {
        for (int64_t start = 0; start < n; start += piece) {
            convolve_loop(piece, inner_roots, filter ? filter + (2 * start) : filter, re + start, im + start);
        }
    }
    if (filter) {
        radix_pass(radix, 1, piece, roots, im, re); /* NOLINT(readability-suspicious-call-argument) */
    }
}

/* The largest radix comes last, where it sets how many leaves go together. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void convolve_loop(int64_t n, const float *roots, const float *filter, float *re, float *im) {
    if (LOWEST_SET_BIT((uint32_t)(n / LEAF)) % 2 != 0) {
        convolve_pieces(2, n, roots, filter, re, im);
    } else if (n % 3 == 0) {
        convolve_pieces(3, n, roots, filter, re, im);
    } else {
        convolve_pieces(4, n, roots, filter, re, im);
    }
}

static void untangle_loop(int64_t n, int64_t first, const float *re, const float *im, const fhrr_matrix *weights,
                          float *z_re, float *z_im) {
    const float *a = weights->data;
    const int64_t stride = weights->stride;
    const float *b = a + (2 * stride);
    FOR_VECTORS(0, n, {
        const cvec own = times(load_planes(a, a + stride, k, lanes), load_planes(re, im, first + k, lanes));
        const cvec backwards = load_planes(re, im, n - k - LANES, LANES);
        const cvec mirror = {reversed(backwards.re), reversed(backwards.im)};
        store_planes(z_re, z_im, k, plus(own, times_conjugate(load_planes(b, b + stride, k, lanes), mirror)), lanes);
    });
}

#endif
