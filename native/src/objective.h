/* The loops over the terms w[k] = z[k] exp(-i a[k].x) of an objective. */
#ifndef FHRR_OBJECTIVE_H
#define FHRR_OBJECTIVE_H

#include "kernel.h"
#include "trigonometry.h"

enum {
    FEW_AXES = 3,     /* Up to here, all the sums of a pass stay in registers. */
    FEW_SUMS = 20,    /* The sums of FEW_AXES axes, rounded up to whole calls of flush. */
    BLOCK_TERMS = 256 /* With more axes, this many terms wait on the stack: the frame must stay under one page. */
};

/* What a pass gives. Each adds a triangle of sums to the one before. */
enum { GRADIENT, CURVATURE, SCATTER };

/* A private copy of the terms, which no store can alias, with the point scaled to give angles in half-turns. */
typedef struct pass {
    const float *re;
    const float *im;
    const float *phases;
    int64_t count;
    int64_t stride;
    uintptr_t ahead;      /* What to fetch. It is not a pointer, since it may run past its object. */
    const float *weights; /* Those of the scatter. */
    float point[FHRR_MAX_AXES];
} pass;

INLINE void begin_pass(pass *p, const fhrr_terms *terms, int axes, const float *point) {
    p->re = terms->re;
    p->im = terms->im;
    p->phases = terms->phases;
    p->count = terms->count;
    p->stride = terms->stride;
    p->point[0] = point[0] * INVERSE_PI;
    for (int j = 1; j < axes; j++) {
        p->point[j] = point[j] * INVERSE_PI;
    }
}

INLINE vec load_axis(const pass *p, int axis, int64_t k, int lanes) {
    return load(p->phases + (axis * p->stride) + k, lanes);
}

/* a[k] times the pass's point */
INLINE vec dot_point(const pass *p, int axes, int64_t k, int lanes) {
    vec sum = mul(load_axis(p, 0, k, lanes), splat(p->point[0]));
    for (int j = 1; j < axes; j++) {
        sum = mul_add(load_axis(p, j, k, lanes), splat(p->point[j]), sum);
    }
    return sum;
}

INLINE reduced_angle angle_at(const pass *p, int axes, int64_t k, int lanes) {
    return reduce_half_turns(dot_point(p, axes, k, lanes));
}

INLINE cvec encoding_at(const pass *p, int axes, int64_t k, int lanes) {
    return phasor_of_reduced(angle_at(p, axes, k, lanes));
}

INLINE cvec term_at(const pass *p, int axes, int64_t k, int lanes) {
    return times_conjugate(load_planes(p->re, p->im, k, lanes), encoding_at(p, axes, k, lanes));
}

INLINE int triangle(int n) { return n * (n + 1) / 2; }

INLINE void add_value_and_noise(cvec w, vec *partial) {
    partial[0] = add(partial[0], w.re);
    partial[1] = mul_add(w.im, w.im, partial[1]);
}

/* A line at a time, these cost a pass nothing. All at once, they would take as long as the misses that they save. */
INLINE void fetch_for_vector(uintptr_t ahead, int64_t k) {
    enum { BYTES_PER_TERM = 8, CACHE_LINE = 64 };
    UNROLL for (uintptr_t byte = 0; byte < (uintptr_t)LANES * BYTES_PER_TERM; byte += CACHE_LINE) {
        PREFETCH(ahead + ((uintptr_t)k * BYTES_PER_TERM) + byte); /* NOLINT(performance-no-int-to-ptr) */
    }
}

INLINE void add_scatter(const pass *p, int axes, int64_t k, int lanes, vec across, vec *partial) {
    const vec residual = mul(load(p->weights + k, lanes), across);
    vec scores[FEW_AXES];
    FOR_UNROLLED(j, axes, FEW_AXES) {
        scores[j] = mul(load_axis(p, (int)j, k, lanes), residual);
        FOR_UNROLLED(l, j + 1, FEW_AXES) {
            vec *sum = partial + triangle((int)j) + l;
            *sum = mul_add(scores[j], scores[l], *sum);
        }
    }
}

INLINE void add_terms(const pass *p, int axes, int output, int64_t k, int lanes, cvec encoding, vec *partial) {
    const cvec w = times_conjugate(load_planes(p->re, p->im, k, lanes), encoding);
    fetch_for_vector(p->ahead, k);

    add_value_and_noise(w, partial);
    UNROLL for (int j = 0; j < axes; j++) {
        const vec a = load_axis(p, j, k, lanes);
        partial[2 + j] = mul_add(a, w.im, partial[2 + j]);
        const vec weighted = mul(a, w.re);
        UNROLL for (int l = 0; l < FEW_AXES; l++) {
            if (output != GRADIENT && l <= j) {
                vec *sum = partial + 2 + axes + triangle(j) + l;
                *sum = mul_add(load_axis(p, l, k, lanes), weighted, *sum);
            }
        }
    }
    if (output == SCATTER) {
        add_scatter(p, axes, k, lanes, w.im, partial + 2 + axes + triangle(axes));
    }
}

/* One vector's chain of angle, phasor and sums is longer than the processor looks ahead. So each turn of the loop does
 * one of the three for each of three vectors, which is a sixth faster. */
INLINE void add_range(const pass *p, int axes, int output, int64_t start, int64_t end, vec *partial) {
    enum { AHEAD = 2 * LANES };
    if (start + AHEAD <= end) {
        cvec encoding = encoding_at(p, axes, start, LANES);
        reduced_angle next = angle_at(p, axes, start + LANES, LANES);
        for (; start + AHEAD + LANES <= end; start += LANES) {
            const reduced_angle after = angle_at(p, axes, start + AHEAD, LANES);
            const cvec following = phasor_of_reduced(next);
            add_terms(p, axes, output, start, LANES, encoding, partial);
            encoding = following;
            next = after;
        }
        add_terms(p, axes, output, start, LANES, encoding, partial);
        add_terms(p, axes, output, start + LANES, LANES, phasor_of_reduced(next), partial);
        start += AHEAD;
    }
    FOR_VECTORS(start, end, { add_terms(p, axes, output, k, lanes, encoding_at(p, axes, k, lanes), partial); });
}

INLINE void objective_of_few(const fhrr_terms *terms, int axes, const float *point, int output, double *sums,
                             const void *ahead, const float *weights) {
    pass p;
    begin_pass(&p, terms, axes, point);
    p.weights = weights;
    p.ahead = (uintptr_t)(ahead ? ahead : terms->re);
    const int count = 2 + axes + (output * triangle(axes));
    for (int64_t start = 0; start == 0 || start < p.count; start += FLUSH_TERMS) {
        vec partial[FEW_SUMS];
        UNROLL for (int i = 0; i < FEW_SUMS; i++) { partial[i] = zero(); }
        add_range(&p, axes, output, start, least(p.count, start + FLUSH_TERMS), partial);
        UNROLL for (int i = 0; i < count; i += 4) { flush(partial + i, count - i, start, sums + i); }
    }
}

/* Over one block, sums[l] takes a[l] w for each l < axes, times a[scale_axis] too unless that is negative. */
INLINE void project_block(const pass *p, int64_t start, int64_t end, const float *w, int scale_axis, int axes,
                          double *sums) {
    for (int l = 0; l < axes; l += 4) {
        vec partial[4] = {zero(), zero(), zero(), zero()};
        FOR_VECTORS(start, end, {
            const vec plain = load(w + (k - start), LANES);
            const vec weight = scale_axis < 0 ? plain : mul(plain, load_axis(p, scale_axis, k, lanes));
            UNROLL for (int i = 0; i < 4; i++) {
                partial[i] = mul_add(load_axis(p, (int)least(l + i, axes - 1), k, lanes), weight, partial[i]);
            }
        });
        flush(partial, axes - l, start, sums + l);
    }
}

/* It overwrites the block's values of Im w. */
INLINE void scatter_block(const pass *p, int64_t start, int64_t end, const float *weights, float *across, int axes,
                          double *sums) {
    FOR_VECTORS(start, end, {
        const vec residual = mul(load(weights + k, lanes), load(across + (k - start), LANES));
        store(across + (k - start), mul(residual, residual), LANES);
    });
    for (int j = 0; j < axes; j++) {
        project_block(p, start, end, across, j, j + 1, sums + triangle(j));
    }
}

NOINLINE void objective_of_many(const fhrr_terms *terms, const float *point, int curvature, double *sums,
                                const float *weights) {
    const int axes = terms->axes;
    pass p;
    begin_pass(&p, terms, axes, point);
    _Alignas(vec) float w_re[BLOCK_TERMS];
    _Alignas(vec) float w_im[BLOCK_TERMS];
    for (int64_t start = 0; start == 0 || start < p.count; start += BLOCK_TERMS) {
        const int64_t end = least(p.count, start + BLOCK_TERMS);
        vec partial[4] = {zero(), zero(), zero(), zero()};
        FOR_VECTORS(start, end, {
            const cvec w = term_at(&p, axes, k, lanes);
            add_value_and_noise(w, partial);
            store_planes(w_re, w_im, k - start, w, LANES);
        });
        flush(partial, 2, start, sums);
        project_block(&p, start, end, w_im, -1, axes, sums + 2);
        for (int j = 0; curvature && j < axes; j++) {
            project_block(&p, start, end, w_re, j, j + 1, sums + 2 + axes + triangle(j));
        }
        if (weights) {
            scatter_block(&p, start, end, weights, w_im, axes, sums + 2 + axes + triangle(axes));
        }
    }
}

/* Each case is a function of its own, so that a short pass saves only the registers that it uses. */
#define OBJECTIVE_CASE(name, axes, output)                                                                             \
    static void name(const fhrr_terms *terms, const float *point, double *sums, const void *ahead,                     \
                     const float *weights) {                                                                           \
        objective_of_few(terms, axes, point, output, sums, ahead, weights);                                            \
    }

OBJECTIVE_CASE(gradient_1, 1, GRADIENT)
OBJECTIVE_CASE(gradient_2, 2, GRADIENT)
OBJECTIVE_CASE(gradient_3, 3, GRADIENT)
OBJECTIVE_CASE(hessian_1, 1, CURVATURE)
OBJECTIVE_CASE(hessian_2, 2, CURVATURE)
OBJECTIVE_CASE(hessian_3, 3, CURVATURE)
OBJECTIVE_CASE(scatter_1, 1, SCATTER)
OBJECTIVE_CASE(scatter_2, 2, SCATTER)
OBJECTIVE_CASE(scatter_3, 3, SCATTER)

static void objective_loop(const fhrr_terms *terms, const float *point, int32_t curvature, double *sums,
                           const void *ahead, const float *weights) {
    typedef void objective_case(const fhrr_terms *, const float *, double *, const void *, const float *);
    static objective_case *const cases[FEW_AXES][SCATTER + 1] = {
        {gradient_1, hessian_1, scatter_1}, {gradient_2, hessian_2, scatter_2}, {gradient_3, hessian_3, scatter_3}};
    if (terms->axes <= FEW_AXES) {
        cases[terms->axes - 1][weights ? SCATTER : curvature != 0](terms, point, sums, ahead, weights);
    } else {
        objective_of_many(terms, point, curvature, sums, weights);
    }
}

INLINE void rotate_rows(const fhrr_terms *terms, int axes, int64_t rows, const float *points, float *w) {
    for (int64_t row = 0; row < rows && terms->count > 0; row++) {
        pass p;
        begin_pass(&p, terms, axes, points + (row * axes));
        float *re = w + (2 * row * p.count);
        FOR_VECTORS(0, p.count, { store_planes(re, re + p.count, k, term_at(&p, axes, k, lanes), lanes); });
    }
}

static void rotate_loop(const fhrr_terms *terms, int64_t rows, const float *points, float *w) {
    switch (terms->axes) {
    case 1:
        rotate_rows(terms, 1, rows, points, w);
        break;
    case 2:
        rotate_rows(terms, 2, rows, points, w);
        break;
    case 3:
        rotate_rows(terms, 3, rows, points, w);
        break;
    default:
        rotate_rows(terms, terms->axes, rows, points, w);
        break;
    }
}

static void subtract_loop(const fhrr_terms *terms, const float *point, float weight, float *re, float *im) {
    const int axes = terms->axes;
    const vec scale = splat(weight);
    pass p;
    begin_pass(&p, terms, axes, point);
    FOR_VECTORS(0, p.count, {
        const cvec z = load_planes(p.re, p.im, k, lanes);
        const cvec e = encoding_at(&p, axes, k, lanes);
        store_planes(re, im, k, (cvec){mul_sub(scale, e.re, z.re), mul_sub(scale, e.im, z.im)}, lanes);
    });
}

#endif
