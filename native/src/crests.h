/* The local maxima of a grid of values. Few vectors hold a value high enough to matter, but no predictor can learn
 * which. So they are marked without a branch, and only then compared with their neighbours. */
#ifndef FHRR_CRESTS_H
#define FHRR_CRESTS_H

#include "kernel.h"
#include "vectors.h"

enum { MARKED_VECTORS = 64 }; /* The bits of one word. */

/* The lanes of the vector at p that are crests along an axis, on which it has this index. */
INLINE uint32_t crests_along(const float *p, int64_t stride, uint32_t index, int64_t count) {
    const vec value = load(p, LANES);
    const uint32_t rises = lane_bits(less(load(index > 0 ? p - stride : p, LANES), value));
    const uint32_t goes_on = lane_bits(less(value, load(index + 1 < count ? p + stride : p, LANES)));
    return (rises | (0U - (index == 0))) & ~goes_on;
}

/* The same along its own row. A lane rises if the one before it goes on. */
INLINE uint32_t crests_of_row(const float *p, uint32_t column, int64_t columns) {
    const uint32_t last = 1U << (LANES - 1U);
    const uint32_t within = lane_bits(less(load(p, LANES), load(p + 1, LANES - 1))) & (last - 1U);
    const uint32_t first_rises = (uint32_t)(column == 0) | (uint32_t)(p[column > 0 ? -1 : 0] < p[0]);
    const uint32_t last_goes_on = p[LANES - 1] < p[column + LANES < columns ? LANES : LANES - 1];
    return ((within << 1U) | first_rises) & ~(within | (last_goes_on * last));
}

static int64_t crests_loop(int64_t layers, int64_t rows, int64_t columns, const float *values, float lowest,
                           int32_t *crests) {
    const int64_t size = layers > 0 && rows > 0 && columns > 0 ? layers * rows * columns : 0;
    int64_t count = 0;
    for (int64_t start = 0; start < size; start += (int64_t)MARKED_VECTORS * LANES) {
        uint64_t marks = 0;
        for (int64_t k = least(size, start + ((int64_t)MARKED_VECTORS * LANES)) - LANES; k >= start; k -= LANES) {
            marks = (2 * marks) + (lane_bits(less(splat(lowest), load(values + k, LANES))) != 0);
        }
        for (; marks != 0; marks &= marks - 1U) {
            const uint32_t at = (uint32_t)start + ((uint32_t)LOWEST_SET_BIT(marks) * LANES);
            const float *p = values + at;
            const uint32_t row = at / (uint32_t)columns;
            uint32_t found = lane_bits(less(splat(lowest), load(p, LANES))) &
                             crests_of_row(p, at % (uint32_t)columns, columns) &
                             crests_along(p, columns, row % (uint32_t)rows, rows) &
                             crests_along(p, rows * columns, row / (uint32_t)rows, layers);
            for (; found != 0; found &= found - 1U) {
                crests[count++] = (int32_t)at + LOWEST_SET_BIT(found);
            }
        }
    }
    return count;
}

#endif
