/* The matrix product, one register tile at a time. Its operands are small enough to need no packing. */
#ifndef FHRR_MATMUL_H
#define FHRR_MATMUL_H

#include "kernel.h"
#include "vectors.h"

enum {
    TILE_ROWS = 6, /* With TILE_VECTORS, this leaves just enough registers for the operands. */
    TILE_COLUMNS = TILE_VECTORS * LANES,
    MAX_SUMS = 24
};

/* The operands of a product, with b and c starting at the first column of a panel. */
typedef struct panel {
    const float *a;
    const float *b;
    float *c;
    int64_t a_stride;
    int64_t b_stride;
    int64_t c_stride;
    int64_t depth;
    int32_t accumulate;
    int32_t lanes; /* The width of a panel that is less than a vector wide. */
} panel;

/* sums += a column of a times a row of b */
INLINE void add_outer_product(const float *a, int64_t a_stride, const float *b, int64_t rows, int64_t vectors,
                              int lanes, vec *sums) {
    vec row[TILE_VECTORS];
    FOR_UNROLLED(v, vectors, TILE_VECTORS) { row[v] = load(b + (v * LANES), lanes); }
    FOR_UNROLLED(i, rows, TILE_ROWS) {
        const vec factor = splat(a[i * a_stride]);
        FOR_UNROLLED(v, vectors, TILE_VECTORS) {
            sums[(i * vectors) + v] = mul_add(factor, row[v], sums[(i * vectors) + v]);
        }
    }
}

INLINE void store_tile(const panel *p, int64_t top, int64_t rows, int64_t vectors, int lanes, const vec *sums) {
    const int64_t stride = p->c_stride;
    const int32_t accumulate = p->accumulate;
    float *c = p->c + (top * stride);
    FOR_UNROLLED(i, rows, TILE_ROWS) {
        FOR_UNROLLED(v, vectors, TILE_VECTORS) {
            float *target = c + (i * stride) + (v * LANES);
            const vec sum = sums[(i * vectors) + v];
            store(target, accumulate ? add(sum, load(target, lanes)) : sum, lanes);
        }
    }
}

/* A tile with too few sums to keep the processor busy deals the depth out among several copies of them. */
INLINE void multiply_tile(const panel *p, int64_t top, int64_t rows, int64_t vectors, int lanes) {
    const int64_t size = rows * vectors;
    const int64_t copies = (BUSY_SUMS + size - 1) / size;
    const float *a = p->a + (top * p->a_stride);
    vec sums[MAX_SUMS];
    FOR_UNROLLED(i, copies * size, MAX_SUMS) { sums[i] = zero(); }
    int64_t k = 0;
    for (; k + copies <= p->depth; k += copies) {
        FOR_UNROLLED(copy, copies, BUSY_SUMS) {
            add_outer_product(a + k + copy, p->a_stride, p->b + ((k + copy) * p->b_stride), rows, vectors, lanes,
                              sums + (copy * size));
        }
    }
    FOR_UNROLLED(i, (copies - 1) * size, BUSY_SUMS) {
        const int64_t last = (copies * size) - 1 - i;
        sums[last - size] = add(sums[last - size], sums[last]);
    }
    for (; copies > 1 && k < p->depth; k++) {
        add_outer_product(a + k, p->a_stride, p->b + (k * p->b_stride), rows, vectors, lanes, sums);
    }
    store_tile(p, top, rows, vectors, lanes, sums);
}

/* tile_R_V is R rows by V vectors, where V = 0 stands for part of one vector. */
#define TILE(rows, vectors)                                                                                            \
    static void tile_##rows##_##vectors(const panel *p, int64_t top) {                                                 \
        multiply_tile(p, top, rows, (vectors) ? (vectors) : 1, (vectors) ? LANES : p->lanes % LANES);                  \
    }
#define TILES(v) TILE(1, v) TILE(2, v) TILE(3, v) TILE(4, v) TILE(5, v) TILE(6, v)
#define TILE_NAMES(v)                                                                                                  \
    { tile_1_##v, tile_2_##v, tile_3_##v, tile_4_##v, tile_5_##v, tile_6_##v }

typedef void tile(const panel *p, int64_t top);

TILES(0)
TILES(1)
TILES(2)
#if TILE_VECTORS == 4
TILES(3)
TILES(4)
static tile *const tiles[][TILE_ROWS] = {TILE_NAMES(0), TILE_NAMES(1), TILE_NAMES(2), TILE_NAMES(3), TILE_NAMES(4)};
#else
static tile *const tiles[][TILE_ROWS] = {TILE_NAMES(0), TILE_NAMES(1), TILE_NAMES(2)};
#endif

static void matmul_loop(int64_t rows, int64_t columns, int64_t depth, const fhrr_matrix *a, const fhrr_matrix *b,
                        int32_t accumulate, const fhrr_matrix *c) {
    panel p = {
        a->data, b->data, c->data, a->stride, b->stride, c->stride, depth, accumulate, (int32_t)(columns % LANES)};
    for (int64_t left = 0; left < columns;) {
        const int64_t vectors = least(columns - left, TILE_COLUMNS) / LANES;
        p.b = b->data + left;
        p.c = c->data + left;
        for (int64_t top = 0; top < rows; top += TILE_ROWS) {
            tiles[vectors][least(rows - top, TILE_ROWS) - 1](&p, top);
        }
        left += (vectors > 0 ? vectors : 1) * LANES;
    }
}

#endif
