/* The transform of a short real vector, straight from its Fourier matrix. A value and its mirror image share a cosine,
 * which takes their sum, and a sine, which takes their difference. */
#ifndef FHRR_DIRECT_H
#define FHRR_DIRECT_H

#include "kernel.h"
#include "vectors.h"

/* The sums of this many vectors of bins, with their operands, fill sixteen registers. */
enum { SWEPT_VECTORS = 6 };

/* One sweep over x gives `count` vectors of bins from `first` on, and the sum of x. */
INLINE float sweep_rows(int64_t count, int64_t first, int64_t n, fhrr_fourier_rows rows, const float *x, float *re,
                        float *im) {
    const int64_t half = n / 2;
    vec total = splat(x[0]);
    cvec bins[SWEPT_VECTORS];
    FOR_UNROLLED(i, count, SWEPT_VECTORS) { bins[i] = (cvec){total, zero()}; }
    for (int64_t p = 0; p < half; p++) {
        vec value = splat(x[rows.sources[p]]);
        const vec mirror = splat(x[n - rows.sources[p]]);
        HIDE_SPLAT(value);
        const vec sum = add(value, mirror);
        const vec difference = sub(value, mirror);
        const float *cosines = rows.cosines + first + rows.starts[p];
        const float *sines = rows.sines + first + rows.starts[p];
        total = add(total, sum);
        FOR_UNROLLED(i, count, SWEPT_VECTORS) {
            const cvec wave = load_planes(cosines, sines, i * LANES, LANES);
            bins[i] = (cvec){mul_add(sum, wave.re, bins[i].re), mul_add(difference, wave.im, bins[i].im)};
        }
    }
    FOR_UNROLLED(i, count, SWEPT_VECTORS) {
        const int64_t k = first + (i * LANES);
        const int lanes = i + 1 < count ? LANES : (int)least(half - k, LANES);
        store_planes(re, im, k, (cvec){bins[i].re, mul(bins[i].im, load(rows.signs + k, lanes))}, lanes);
    }
    float lanes_of_total[LANES];
    store(lanes_of_total, total, LANES);
    return lanes_of_total[0];
}

static float transform_loop(int64_t n, const fhrr_fourier_rows *rows, const float *x, float *re, float *im) {
    float total = 0.0F;
    for (int64_t first = 0; first < n / 2; first += (int64_t)SWEPT_VECTORS * LANES) {
        switch (((n / 2) - first + LANES - 1) / LANES) {
        case 1:
            total = sweep_rows(1, first, n, *rows, x, re, im);
            break;
        case 2:
            total = sweep_rows(2, first, n, *rows, x, re, im);
            break;
        case 3:
            total = sweep_rows(3, first, n, *rows, x, re, im);
            break;
        case 4:
            total = sweep_rows(4, first, n, *rows, x, re, im);
            break;
        case 5:
            total = sweep_rows(5, first, n, *rows, x, re, im);
            break;
        default:
            total = sweep_rows(SWEPT_VECTORS, first, n, *rows, x, re, im);
            break;
        }
    }
    return total;
}

#endif
