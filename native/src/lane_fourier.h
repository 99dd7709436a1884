/* The steps of a Fourier transform, with a vector in each lane. Each root is then a splat, and nothing is shuffled. */
#ifndef FHRR_LANE_FOURIER_H
#define FHRR_LANE_FOURIER_H

#include "fourier.h"
#include "lane_scan.h"

enum { MAX_LANE_RADIX = 7, MAX_LANE_PAIRS = MAX_LANE_RADIX / 2, COMBINED = 4 };

/* The cosine and sine of 1, 2, ... fifths of a circle, and of sevenths, up to a half. */
static const float fifths[] = {0.30901699F, 0.95105652F, -0.80901699F, 0.58778525F};
static const float sevenths[] = {0.62348980F, 0.78183148F, -0.22252093F, 0.97492791F, -0.90096887F, 0.43388374F};

INLINE cvec splat_element(const float *z, int64_t k) { return (cvec){splat(z[2 * k]), splat(z[(2 * k) + 1])}; }

INLINE cvec add_scaled(float factor, cvec z, cvec sum) {
    return (cvec){mul_add(splat(factor), z.re, sum.re), mul_add(splat(factor), z.im, sum.im)};
}

/* The Fourier transform of an odd number of values. Each shares a cosine and a sine with its mirror image. */
INLINE void odd_butterfly(int64_t radix, const float *circle, cvec *v) {
    const cvec first = v[0];
    cvec sums[MAX_LANE_PAIRS];
    cvec differences[MAX_LANE_PAIRS];
    FOR_UNROLLED(m, radix / 2, MAX_LANE_PAIRS) {
        sums[m] = plus(v[m + 1], v[radix - 1 - m]);
        differences[m] = minus(v[m + 1], v[radix - 1 - m]);
        v[0] = plus(v[0], sums[m]);
    }
    FOR_UNROLLED(l, radix / 2, MAX_LANE_PAIRS) {
        cvec even = first;
        cvec odd = {zero(), zero()};
        FOR_UNROLLED(m, radix / 2, MAX_LANE_PAIRS) {
            const int64_t turn = (l + 1) * (m + 1) % radix;
            const float *root = circle + (2 * (least(turn, radix - turn) - 1));
            even = add_scaled(root[0], sums[m], even);
            odd = add_scaled(2 * turn < radix ? root[1] : -root[1], differences[m], odd);
        }
        v[l + 1] = (cvec){add(even.re, odd.im), sub(even.im, odd.re)};
        v[radix - 1 - l] = (cvec){sub(even.re, odd.im), add(even.im, odd.re)};
    }
}

INLINE void lane_butterfly(int radix, int has_roots, int64_t piece, const float *roots, float *z) {
    cvec v[MAX_LANE_RADIX];
    FOR_UNROLLED(m, radix, MAX_LANE_RADIX) { v[m] = get_complex(z, m * piece); }
    if (radix <= MAX_RADIX) {
        butterfly(radix, v);
    } else {
        odd_butterfly(radix, radix == MAX_LANE_RADIX ? sevenths : fifths, v);
    }
    FOR_UNROLLED(l, radix, MAX_LANE_RADIX) {
        put_complex(z, l * piece, has_roots && l > 0 ? times(v[l], splat_element(roots, l)) : v[l]);
    }
}

INLINE void lane_butterflies(int radix, int64_t blocks, int64_t piece, const float *roots, float *z) {
    for (int64_t block = 0; block < blocks; block++) {
        lane_butterfly(radix, 0, piece, roots, z);
        for (int64_t j = 1; j < piece; j++) {
            lane_butterfly(radix, 1, piece, roots + (2 * j * radix), z + (2 * j * LANES));
        }
        z += 2 * piece * radix * LANES;
    }
}

static void lane_butterflies_loop(int32_t radix, int64_t blocks, int64_t piece, const float *roots, float *z) {
    switch (radix) {
    case 2:
        lane_butterflies(2, blocks, piece, roots, z);
        break;
    case 3:
        lane_butterflies(3, blocks, piece, roots, z);
        break;
    case 4:
        lane_butterflies(4, blocks, piece, roots, z);
        break;
    case 5:
        lane_butterflies(5, blocks, piece, roots, z);
        break;
    default:
        lane_butterflies(MAX_LANE_RADIX, blocks, piece, roots, z);
        break;
    }
}

static void lane_combine_loop(int64_t n, const int32_t *sources, const float *weights, const float *x, float *z) {
    for (int64_t k = 0; k < n; k++) {
        cvec sum = {zero(), zero()};
        UNROLL for (int64_t i = 0; i < COMBINED; i++) {
            const vec value = get(x, sources[(k * COMBINED) + i]);
            const cvec weight = splat_element(weights, (k * COMBINED) + i);
            sum = (cvec){mul_add(weight.re, value, sum.re), mul_add(weight.im, value, sum.im)};
        }
        put_complex(z, k, sum);
    }
}

#endif
