/* The scatter of the gradient's terms, for the standard errors. */
#ifndef FHRR_SCATTER_H
#define FHRR_SCATTER_H

#include "objective.h"

enum { FEW_SCATTERS = 8 }; /* The sums of FEW_AXES axes, rounded up to whole calls of flush. */

/* The pass's point holds the step, in radians. */
INLINE void begin_scatter(pass *p, const fhrr_terms *terms, int axes, const float *step) {
    begin_pass(p, terms, axes, step);
    for (int j = 0; j < axes; j++) {
        p->point[j] = step[j];
    }
}

/* u = weight (Im w - (a.step) Re w) */
INLINE vec residual_at(const pass *p, int axes, const float *weights, int64_t k, int lanes) {
    const cvec w = load_planes(p->re, p->im, k, lanes);
    return mul(load(weights + k, lanes), mul_sub(dot_point(p, axes, k, lanes), w.re, w.im));
}

INLINE void scatter_of_few(const fhrr_terms *terms, int axes, const float *weights, const float *step, double *sums) {
    pass p;
    begin_scatter(&p, terms, axes, step);
    for (int64_t start = 0; start == 0 || start < p.count; start += FLUSH_TERMS) {
        vec partial[FEW_SCATTERS];
        UNROLL for (int i = 0; i < FEW_SCATTERS; i++) { partial[i] = zero(); }
        FOR_VECTORS(start, least(p.count, start + FLUSH_TERMS), {
            const vec u = residual_at(&p, axes, weights, k, lanes);
            vec scores[FEW_AXES];
            FOR_UNROLLED(j, axes, FEW_AXES) {
                scores[j] = mul(load_axis(&p, (int)j, k, lanes), u);
                FOR_UNROLLED(l, j + 1, FEW_AXES) {
                    vec *sum = partial + triangle((int)j) + l;
                    *sum = mul_add(scores[j], scores[l], *sum);
                }
            }
        });
        UNROLL for (int i = 0; i < triangle(axes); i += 4) { flush(partial + i, triangle(axes) - i, start, sums + i); }
    }
}

NOINLINE void scatter_of_many(const fhrr_terms *terms, const float *weights, const float *step, double *sums) {
    const int axes = terms->axes;
    pass p;
    begin_scatter(&p, terms, axes, step);
    _Alignas(vec) float squares[BLOCK_TERMS];
    for (int64_t start = 0; start == 0 || start < p.count; start += BLOCK_TERMS) {
        const int64_t end = least(p.count, start + BLOCK_TERMS);
        FOR_VECTORS(start, end, {
            const vec u = residual_at(&p, axes, weights, k, lanes);
            store(squares + (k - start), mul(u, u), LANES);
        });
        for (int j = 0; j < axes; j++) {
            project_block(&p, start, end, squares, j, j + 1, sums + triangle(j));
        }
    }
}

static void scatter_loop(const fhrr_terms *terms, const float *weights, const float *step, double *sums) {
    switch (terms->axes) {
    case 1:
        scatter_of_few(terms, 1, weights, step, sums);
        break;
    case 2:
        scatter_of_few(terms, 2, weights, step, sums);
        break;
    case 3:
        scatter_of_few(terms, 3, weights, step, sums);
        break;
    default:
        scatter_of_many(terms, weights, step, sums);
        break;
    }
}

#endif
