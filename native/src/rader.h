/* Rader's transform of a short real vector. In its order, each row of the Fourier matrix is the one before it moved by
 * a place. So every block of bins can use the same columns, if it starts its sum a block further on. */
#ifndef FHRR_RADER_H
#define FHRR_RADER_H

#include "kernel.h"
#include "vectors.h"

/* Takes the rows t = row, row + FHRR_BLOCK, ... together. Each of their roots and values then serves several blocks,
 * so the loads do not hold up the multiply-adds. */
INLINE void add_rows(int64_t blocks, int64_t n, const int32_t *sources, const float *roots, const float *x,
                     cvec *bins) {
    enum { ROOTS_APART = 2 * FHRR_BLOCK * FHRR_BLOCK };
    FOR_UNROLLED(j, (2 * blocks) - 1, (2 * RADER_BLOCKS) - 1) {
        const int64_t source = sources[j * FHRR_BLOCK];
        vec value = splat(x[source]);
        HIDE_SPLAT(value);
        const vec sum = add(value, splat(x[n - source]));
        const vec difference = sub(value, splat(x[n - source]));
        FOR_UNROLLED(b, blocks, RADER_BLOCKS) {
            if (b <= j && j - b < blocks) {
                const cvec root = load_planes(roots, roots + FHRR_BLOCK, (j - b) * ROOTS_APART, LANES);
                bins[b] = (cvec){mul_add(sum, root.re, bins[b].re), mul_add(difference, root.im, bins[b].im)};
            }
        }
    }
}

INLINE void rader_blocks(int64_t blocks, int64_t n, fhrr_rader_tables t, const float *x, float *re, float *im) {
    for (int64_t k = 0; k < FHRR_BLOCK; k += LANES) {
        cvec bins[RADER_BLOCKS];
        FOR_UNROLLED(b, blocks, RADER_BLOCKS) { bins[b] = (cvec){splat(x[0]), zero()}; }
        for (int64_t row = 0; row < FHRR_BLOCK; row++) {
            add_rows(blocks, n, t.sources + row, t.roots + (2 * row * FHRR_BLOCK) + k, x, bins);
        }
        FOR_UNROLLED(b, blocks, RADER_BLOCKS) {
            const int64_t q = (b * FHRR_BLOCK) + k;
            const int lanes = b + 1 < blocks ? LANES : (int)least((n / 2) - q, LANES);
            if (lanes > 0) {
                store_planes(re, im, q, (cvec){bins[b].re, mul(bins[b].im, load(t.signs + q, lanes))}, lanes);
            }
        }
    }
}

static float rader_loop(int64_t n, const fhrr_rader_tables *tables, const float *x, float *re, float *im) {
    vec partial[4] = {zero(), zero(), zero(), zero()};
    FOR_VECTORS(0, n, { partial[0] = add(partial[0], load(x + k, lanes)); });
    double total = 0.0;
    flush(partial, 1, 0, &total);
    switch (whole_blocks(n / 2) / FHRR_BLOCK) {
    case 1:
        rader_blocks(1, n, *tables, x, re, im);
        break;
    case 2:
        rader_blocks(2, n, *tables, x, re, im);
        break;
    case 3:
        rader_blocks(3, n, *tables, x, re, im);
        break;
    case 4:
        rader_blocks(4, n, *tables, x, re, im);
        break;
    case 5:
        rader_blocks(5, n, *tables, x, re, im);
        break;
    default:
        rader_blocks(RADER_BLOCKS, n, *tables, x, re, im);
        break;
    }
    return (float)total;
}

#endif
