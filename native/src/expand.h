/* From a spectrum to nodes, one axis at a time. A node and its mirror image share their even and odd sums, which
 * halves the work of a matrix product. */
#ifndef FHRR_EXPAND_H
#define FHRR_EXPAND_H

#include "kernel.h"
#include "vectors.h"

/* A strip has an even and an odd sum for each of this many rows. With their operands they fill sixteen registers. */
enum { STRIP = 6 };

typedef struct strip {
    vec even[STRIP];
    vec odd[STRIP];
    const float *rows[STRIP];
} strip;

/* A strip that would pass the last of `count` rows repeats that row. */
INLINE void begin_strip(strip *s, const float *rows, int64_t first, int64_t count, int64_t pairs) {
    UNROLL for (int i = 0; i < STRIP; i++) {
        s->even[i] = zero();
        s->odd[i] = zero();
        s->rows[i] = rows + (least(first + i, count - 1) * 2 * pairs);
    }
}

INLINE void add_to_strip(strip *s, int64_t pair, vec even, vec odd) {
    UNROLL for (int i = 0; i < STRIP; i++) {
        s->even[i] = mul_add(splat(s->rows[i][2 * pair]), even, s->even[i]);
        s->odd[i] = mul_add(splat(s->rows[i][(2 * pair) + 1]), odd, s->odd[i]);
    }
}

/* One vector, from float k of each cell, for a strip of nodes and their mirror images. */
INLINE void expand_strip(fhrr_waves w, int64_t first, int64_t width, int64_t k, const float *cells, float *values) {
    const int64_t half = (w.nodes + 1) / 2;
    strip s;
    begin_strip(&s, w.table, first, half, w.pairs);
    for (int64_t c = 0; c < w.pairs; c++) {
        const float *upper = cells + ((w.pairs + c) * width);
        const float *lower = cells + ((w.pairs - 1 - c) * width);
        add_to_strip(&s, c, add(load(upper + k, LANES), load(lower + k, LANES)),
                     sub(load(upper + partner(k), LANES), load(lower + partner(k), LANES)));
    }
    FOR_UNROLLED(i, half - first, STRIP) {
        const vec odd = times_minus_i(s.odd[i], k);
        store(values + (((w.nodes / 2) + first + i) * width) + k, add(s.even[i], odd), LANES);
        store(values + ((half - 1 - first - i) * width) + k, sub(s.even[i], odd), LANES);
    }
}

static void expand_loop(const fhrr_waves *waves, int64_t outer, int64_t blocks, const float *cells, float *values) {
    const fhrr_waves w = *waves;
    const int64_t width = blocks * FHRR_BLOCK;
    for (int64_t slab = 0; slab < outer; slab++) {
        for (int64_t k = 0; k < width; k += LANES) {
            for (int64_t first = 0; 2 * first < w.nodes; first += STRIP) {
                expand_strip(w, first, width, k, cells + (slab * 2 * w.pairs * width),
                             values + (slab * w.nodes * width));
            }
        }
    }
}

static void expand_real_loop(const fhrr_waves *waves, int64_t rows, const float *modes, float *values,
                             float *extremes) {
    const fhrr_waves w = *waves;
    const int64_t half = w.nodes / 2;
    vec lowest = splat(-minus_infinity());
    vec highest = splat(minus_infinity());
    for (int64_t first = 0; first < rows; first += STRIP) {
        for (int64_t k = 0; k < half; k += LANES) {
            strip s;
            begin_strip(&s, modes, first, rows, w.pairs);
            for (int64_t m = 0; m < w.pairs; m++) {
                const float *wave = w.table + (m * w.nodes) + k;
                add_to_strip(&s, m, load(wave, LANES), load(wave + half, LANES));
            }
            FOR_UNROLLED(i, rows - first, STRIP) {
                float *middle = values + ((first + i) * w.nodes) + half;
                const vec above = add(s.even[i], s.odd[i]);
                const vec below = sub(s.even[i], s.odd[i]);
                store(middle + k, above, LANES);
                store(middle - k - LANES, reversed(below), LANES);
                lowest = lesser_of(lesser_of(above, below), lowest);
                highest = greater_of(greater_of(above, below), highest);
            }
        }
    }
    extremes[0] = -greatest_lane(sub(zero(), lowest));
    extremes[1] = greatest_lane(highest);
}

#endif
