/* From a spectrum to nodes, one axis at a time. A node and its mirror image share their even and odd sums, which
 * halves the work of a matrix product. */
#ifndef FHRR_EXPAND_H
#define FHRR_EXPAND_H

#include "kernel.h"
#include "strips.h"

/* Runs a block for each strip of `count` rows, with its first row in `first` and its constant `height`. The last
 * strip is moved back to end with the rows. Fewer rows than a strip go one by one. */
#define FOR_STRIPS(count, ...)                                                                                         \
    do {                                                                                                               \
        for (int64_t next = 0; (count) >= STRIP && next < (count); next += STRIP) {                                    \
            const int64_t first = least(next, (count)-STRIP);                                                          \
            const int64_t height = STRIP;                                                                              \
            __VA_ARGS__                                                                                                \
        }                                                                                                              \
        for (int64_t first = 0; (count) < STRIP && first < (count); first++) {                                         \
            const int64_t height = 1;                                                                                  \
            __VA_ARGS__                                                                                                \
        }                                                                                                              \
    } while (0)

/* One vector, from float k of each cell, for a strip of nodes and their mirror images. */
INLINE void expand_strip(fhrr_waves w, int64_t first, int64_t height, int64_t width, int64_t k, const float *cells,
                         float *values) {
    strip s;
    begin_strip(&s, height, w.table + (2 * first * w.pairs), 2 * w.pairs, zero());
    for (int64_t c = 0; c < w.pairs; c++) {
        const float *upper = cells + ((w.pairs + c) * width);
        const float *lower = cells + ((w.pairs - 1 - c) * width);
        add_to_strip(&s, height, 2 * c, add(load(upper + k, LANES), load(lower + k, LANES)),
                     sub(load(upper + partner(k), LANES), load(lower + partner(k), LANES)));
    }
    float *above = values + (((w.nodes / 2) + first) * width) + k;
    float *below = values + ((((w.nodes - 1) / 2) - first) * width) + k;
    FOR_UNROLLED(i, height, STRIP) {
        const vec odd = times_minus_i(s.odd[i], k);
        store(above + (i * width), add(s.even[i], odd), LANES);
        store(below - (i * width), sub(s.even[i], odd), LANES);
    }
}

static void expand_loop(const fhrr_waves *waves, int64_t outer, int64_t blocks, const float *cells, float *values) {
    const fhrr_waves w = *waves;
    const int64_t width = blocks * FHRR_BLOCK;
    const int64_t half = (w.nodes + 1) / 2;
    for (int64_t slab = 0; slab < outer; slab++) {
        const float *from = cells + (slab * 2 * w.pairs * width);
        float *to = values + (slab * w.nodes * width);
        for (int64_t k = 0; k < width; k += LANES) {
            FOR_STRIPS(half, { expand_strip(w, first, height, width, k, from, to); });
        }
    }
}

typedef struct range {
    vec lowest;
    vec highest;
} range;

/* A strip of rows, whose modes and values start here. */
INLINE void expand_real_strip(fhrr_waves w, int64_t height, const float *modes, float *values, range *r) {
    const int64_t half = w.nodes / 2;
    for (int64_t k = 0; k < half; k += LANES) {
        strip s;
        begin_strip(&s, height, modes, 2 * w.pairs, zero());
        for (int64_t m = 0; m < w.pairs; m++) {
            const float *wave = w.table + (m * w.nodes) + k;
            add_to_strip(&s, height, 2 * m, load(wave, LANES), load(wave + half, LANES));
        }
        FOR_UNROLLED(i, height, STRIP) {
            float *middle = values + (i * w.nodes) + half;
            const vec above = add(s.even[i], s.odd[i]);
            const vec below = sub(s.even[i], s.odd[i]);
            store(middle + k, above, LANES);
            store(middle - k - LANES, reversed(below), LANES);
            r->lowest = lesser_of(lesser_of(above, below), r->lowest);
            r->highest = greater_of(greater_of(above, below), r->highest);
        }
    }
}

INLINE void expand_real_rows(fhrr_waves w, int64_t rows, const float *modes, float *values, float *extremes) {
    range r = {splat(-minus_infinity()), splat(minus_infinity())};
    FOR_STRIPS(rows, { expand_real_strip(w, height, modes + (2 * first * w.pairs), values + (first * w.nodes), &r); });
    extremes[0] = -greatest_lane(sub(zero(), r.lowest));
    extremes[1] = greatest_lane(r.highest);
}

/* Narrow bounds give the smallest shape, whose strips are so short that constant addresses save a third. */
static void expand_real_loop(const fhrr_waves *waves, int64_t rows, const float *modes, float *values,
                             float *extremes) {
    enum { FEWEST_PAIRS = FHRR_BLOCK / 2, FEWEST_NODES = 2 * FHRR_BLOCK };
    if (waves->pairs == FEWEST_PAIRS && waves->nodes == FEWEST_NODES) {
        expand_real_rows((fhrr_waves){waves->table, FEWEST_PAIRS, FEWEST_NODES}, rows, modes, values, extremes);
    } else {
        expand_real_rows(*waves, rows, modes, values, extremes);
    }
}

#endif
