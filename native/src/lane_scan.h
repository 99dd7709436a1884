/* The scan of as many vectors as there are lanes, one in each. Every table's entry is then a splat, and no sum crosses
 * lanes. Lists here are of vecs, and a complex number takes two. */
#ifndef FHRR_LANE_SCAN_H
#define FHRR_LANE_SCAN_H

#include "kernel.h"
#include "strips.h"

/* A term reaches this many cells on each axis. Its weights follow its sign and its two moments of rank. */
enum { WINDOW = 3, PATCH = WINDOW * WINDOW, BEFORE_WEIGHTS = 3 };

INLINE vec get(const float *list, int64_t i) { return load(list + (i * LANES), LANES); }
INLINE void put(float *list, int64_t i, vec v) { store(list + (i * LANES), v, LANES); }
INLINE cvec get_complex(const float *list, int64_t i) { return (cvec){get(list, 2 * i), get(list, (2 * i) + 1)}; }

INLINE void put_complex(float *list, int64_t i, cvec z) {
    put(list, 2 * i, z.re);
    put(list, (2 * i) + 1, z.im);
}

INLINE void fill(float *list, int64_t count, vec v) {
    for (int64_t i = 0; i < count; i++) {
        HIDE_SPLAT(v); /* Or the loop becomes a call to memset. */
        put(list, i, v);
    }
}

/* Results take a block each, whatever the number of lanes. */
INLINE vec get_result(const float *results, int64_t i) { return load(results + (i * FHRR_BLOCK), LANES); }
INLINE void put_result(float *results, int64_t i, vec v) { store(results + (i * FHRR_BLOCK), v, LANES); }

/* A perfect shuffle rotates the bits of an element's place by one, so log2(LANES) of them swap row and column. */
INLINE void transpose(vec *rows) {
    UNROLL for (int shuffled = 1; shuffled < LANES; shuffled *= 2) {
        cvec pairs[(LANES + 1) / 2];
        UNROLL for (int64_t i = 0; i < LANES / 2; i++) { pairs[i] = (cvec){rows[i], rows[i + (LANES / 2)]}; }
        UNROLL for (int64_t i = 0; i < LANES / 2; i++) {
            rows[2 * i] = zip_low(pairs[i]);
            rows[(2 * i) + 1] = zip_high(pairs[i]);
        }
    }
}

static void lane_load_loop(int64_t vectors, int64_t n, const fhrr_matrix *rows, const int32_t *places, float *z) {
    const float *starts[LANES];
    for (int64_t lane = 0; lane < LANES; lane++) {
        starts[lane] = rows->data + (least(lane, vectors - 1) * rows->stride);
    }
    FOR_VECTORS(0, n, {
        vec square[LANES];
        UNROLL for (int64_t i = 0; i < LANES; i++) { square[i] = load(starts[i] + k, lanes); }
        transpose(square);
        FOR_UNROLLED(i, lanes, LANES) { put(z, places[k + i], square[i]); }
    });
}

/* The real or the imaginary parts of all terms. One part at a time, a window's sums fit sixteen registers. */
INLINE void spread_part(fhrr_lane_terms t, int64_t rows, int64_t part, const float *z, float *cells, vec *powers) {
    const float *entry = t.spreading;
    int64_t k = 0;
    for (int64_t w = 0; w < t.window_count; w++) {
        float *corner = cells + (((2 * (int64_t)t.windows[2 * w]) + part) * LANES);
        vec sums[PATCH];
        FOR_UNROLLED(i, rows * WINDOW, PATCH) {
            sums[i] = get(corner, 2 * (((i / WINDOW) * t.columns) + (i % WINDOW)));
        }
        for (; k < t.windows[(2 * w) + 1]; k++) {
            const vec value = part == 0 ? get(z, 2 * k) : mul(get(z, (2 * k) + 1), splat(entry[0]));
            const vec square = mul(value, value);
            powers[0] = add(powers[0], square);
            powers[1] = mul_add(square, splat(entry[1]), powers[1]);
            powers[2] = mul_add(square, splat(entry[2]), powers[2]);
            FOR_UNROLLED(i, rows * WINDOW, PATCH) {
                sums[i] = mul_add(value, splat(entry[BEFORE_WEIGHTS + i]), sums[i]);
            }
            entry += BEFORE_WEIGHTS + (rows * WINDOW);
        }
        FOR_UNROLLED(i, rows * WINDOW, PATCH) { put(corner, 2 * (((i / WINDOW) * t.columns) + (i % WINDOW)), sums[i]); }
    }
}

static void lane_spread_loop(const fhrr_lane_terms *terms, const float *z, float *cells, float *results) {
    const fhrr_lane_terms t = *terms;
    vec powers[3] = {zero(), zero(), zero()};
    fill(cells, 2 * t.rows * t.columns, zero());
    if (t.axes == 1) {
        spread_part(t, 1, 0, z, cells, powers);
        spread_part(t, 1, 1, z, cells, powers);
    } else {
        spread_part(t, WINDOW, 0, z, cells, powers);
        spread_part(t, WINDOW, 1, z, cells, powers);
    }

    /* The first column lies below frequency 0. Only a real part is wanted, so it may join its mirror image. */
    for (int64_t row = 0; row < t.rows; row++) {
        const int64_t image = ((t.rows - 1 - row) * t.columns) + 1;
        const cvec below = get_complex(cells, row * t.columns);
        const cvec above = get_complex(cells, image);
        put_complex(cells, image, (cvec){add(above.re, below.re), sub(above.im, below.im)});
    }
    UNROLL for (int64_t i = 0; i < 3; i++) { put_result(results, FHRR_LANE_POWER + i, powers[i]); }
}

/* One part of one column of cells, to a strip of nodes and their mirror images, as fhrr_expand does. */
INLINE void expand_column(fhrr_waves w, int64_t first, int64_t width, int64_t part, const float *cells, float *modes) {
    strip s;
    begin_strip(&s, STRIP, w.table + (2 * first * w.pairs), 2 * w.pairs, zero());
    for (int64_t c = 0; c < w.pairs; c++) {
        const cvec upper = get_complex(cells, (w.pairs + c) * width);
        const cvec lower = get_complex(cells, (w.pairs - 1 - c) * width);
        add_to_strip(&s, STRIP, 2 * c, part == 0 ? add(upper.re, lower.re) : add(upper.im, lower.im),
                     part == 0 ? sub(upper.im, lower.im) : sub(lower.re, upper.re));
    }
    UNROLL for (int64_t i = 0; i < STRIP; i++) {
        put(modes, (2 * ((w.nodes / 2) + first + i) * width) + part, add(s.even[i], s.odd[i]));
        put(modes, (2 * ((w.nodes / 2) - 1 - first - i) * width) + part, sub(s.even[i], s.odd[i]));
    }
}

/* One row of nodes, as fhrr_expand_real gives them. They raise each column's maximum, and are not kept. */
INLINE vec expand_row(fhrr_waves w, const float *modes, float *column_maxima, vec *lowest) {
    const int64_t half = w.nodes / 2;
    vec highest = splat(minus_infinity());
    for (int64_t first = 0; first < half; first += STRIP) {
        strip s;
        begin_strip(&s, STRIP, w.table + (2 * first * w.pairs), 2 * w.pairs, zero());
        for (int64_t c = 0; c < w.pairs; c++) {
            add_to_strip(&s, STRIP, 2 * c, get(modes, 2 * c), get(modes, (2 * c) + 1));
        }
        UNROLL for (int64_t i = 0; i < STRIP; i++) {
            const vec above = add(s.even[i], s.odd[i]);
            const vec below = sub(s.even[i], s.odd[i]);
            put(column_maxima, half + first + i, greater_of(above, get(column_maxima, half + first + i)));
            put(column_maxima, half - 1 - first - i, greater_of(below, get(column_maxima, half - 1 - first - i)));
            highest = greater_of(highest, greater_of(above, below));
            *lowest = lesser_of(*lowest, lesser_of(above, below));
        }
    }
    return highest;
}

/* The top of the parabola through the highest inner maximum of an axis and its neighbours. Any maximum that is out of
 * reach of that, or is another crest, raises the rival. */
INLINE vec find_summit(const fhrr_lane_axis *axis, const float *maxima, vec *rival) {
    const int64_t last = axis->waves.nodes - 1;
    vec before = get(maxima, 0);
    vec best = get(maxima, 1);
    vec after = get(maxima, 2);
    vec node = splat(1.0F);
    vec i_now = splat(1.0F);
    for (int64_t i = 2; i < last; i++) {
        const mask higher = less(best, get(maxima, i));
        i_now = add(i_now, splat(1.0F));
        before = choose(higher, get(maxima, i - 1), before);
        after = choose(higher, get(maxima, i + 1), after);
        node = choose(higher, i_now, node);
        best = greater_of(best, get(maxima, i));
    }
    const vec bend = add(sub(best, before), sub(best, after));
    const vec top = mul_add(splat(0.5F), divide(sub(after, before), bend), node);

    vec offset = top;
    for (int64_t i = 0; i <= last; i++) {
        const vec value = get(maxima, i);
        const vec beside = greater_of(get(maxima, i > 0 ? i - 1 : 1), get(maxima, i < last ? i + 1 : last - 1));
        const vec reach = choose(less(beside, value), splat(1.0F), splat(axis->reach));
        *rival = greater_of(*rival, choose(less(magnitude(offset), reach), splat(minus_infinity()), value));
        offset = sub(offset, splat(1.0F));
    }
    return mul(sub(top, splat(0.5F * (float)last)), splat(axis->step));
}

static void lane_scan_loop(int32_t axes, const fhrr_lane_axis *grid, const float *cells, float *scratch,
                           float *results) {
    const fhrr_waves along = grid[0].waves;
    const int64_t width = along.pairs + 1;
    const int64_t second_column = 2 * (int64_t)LANES;
    float *column_maxima = scratch;
    vec lowest = zero();
    vec rival = splat(minus_infinity());
    fill(column_maxima, along.nodes, rival);
    if (axes == 1) {
        expand_row(along, cells + second_column, column_maxima, &lowest);
        put_result(results, FHRR_LANE_SUMMIT + 1, zero());
    } else {
        const fhrr_waves across = grid[1].waves;
        float *row_maxima = column_maxima + (along.nodes * LANES);
        float *modes = row_maxima + (across.nodes * LANES);
        for (int64_t at = second_column; at < width * second_column; at += second_column) {
            for (int64_t first = 0; first < across.nodes / 2; first += STRIP) {
                expand_column(across, first, width, 0, cells + at, modes + at);
                expand_column(across, first, width, 1, cells + at, modes + at);
            }
        }
        for (int64_t row = 0; row < across.nodes; row++) {
            put(row_maxima, row, expand_row(along, modes + (((row * width) + 1) * second_column), scratch, &lowest));
        }
        put_result(results, FHRR_LANE_SUMMIT + 1, find_summit(grid + 1, row_maxima, &rival));
    }
    put_result(results, FHRR_LANE_SUMMIT, find_summit(grid, column_maxima, &rival));
    put_result(results, FHRR_LANE_RIVAL, rival);
    put_result(results, FHRR_LANE_LOWEST, lowest);
}

#endif
