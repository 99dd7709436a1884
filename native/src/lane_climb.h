/* Newton's method on one or two axes, with a vector in each lane. A symmetric matrix is its entries 00, 01 and 11. */
#ifndef FHRR_LANE_CLIMB_H
#define FHRR_LANE_CLIMB_H

#include "lane_scan.h"
#include "objective.h"
#include "trigonometry.h"

/* A start from the scan needs one pass, or three with no noise. */
enum { MOST_LANE_PASSES = 4 };

typedef struct lane_sums {
    vec height;
    vec noise;
    vec gradient[2];
    vec curvature[3];
    vec scatter[3];
} lane_sums;

INLINE int64_t entries_of(int64_t axes) { return (2 * axes) - 1; }
INLINE int64_t factors_of(int64_t axes) { return axes + (2 * entries_of(axes)); }

/* z exp(-i a.y), for y in half-turns. */
INLINE cvec aligned_term(int64_t axes, const float *phases, const vec *y, cvec z) {
    const vec first = mul(splat(phases[0]), y[0]);
    const vec angle = axes == 1 ? first : mul_add(splat(phases[1]), y[1], first);
    return times_conjugate(z, phasor_of_reduced(reduce_half_turns(angle)));
}

/* The means of one pass. One axis is given a second that is just like it, on which the point stays at 0. */
INLINE lane_sums lane_pass(int64_t axes, const fhrr_lane_terms *terms, const float *z, const vec *point,
                           const void *ahead) {
    const int64_t entries = entries_of(axes);
    const vec y[2] = {mul(point[0], splat(INVERSE_PI)), mul(point[1], splat(INVERSE_PI))};
    lane_sums s = {zero(), zero(), {zero(), zero()}, {zero(), zero(), zero()}, {zero(), zero(), zero()}};
    const float *factors = terms->factors;
    for (int64_t k = 0; k < terms->count; k++) {
        const cvec w = aligned_term(axes, factors, y, get_complex(z, k));
        const vec across = mul(w.im, w.im);
        fetch_for_vector((uintptr_t)ahead, k * LANES);
        s.height = add(s.height, w.re);
        s.noise = add(s.noise, across);
        FOR_UNROLLED(j, axes, 2) { s.gradient[j] = mul_add(splat(factors[j]), w.im, s.gradient[j]); }
        FOR_UNROLLED(i, entries, 3) {
            s.curvature[i] = mul_add(splat(factors[axes + i]), w.re, s.curvature[i]);
            s.scatter[i] = mul_add(splat(factors[axes + entries + i]), across, s.scatter[i]);
        }
        factors += factors_of(axes);
    }
    const vec share = splat(1.0F / (float)terms->count);
    s.height = mul(s.height, share);
    s.noise = mul(s.noise, share);
    FOR_UNROLLED(j, axes, 2) { s.gradient[j] = mul(s.gradient[j], share); }
    if (axes == 1) {
        s.curvature[2] = s.curvature[0];
        s.scatter[2] = s.scatter[0];
    }
    return s;
}

INLINE vec dot_of(const vec *a, const vec *b) { return mul_add(a[0], b[0], mul(a[1], b[1])); }

INLINE vec squared_step(const float *metric, const vec *step) {
    const vec bent[2] = {mul_add(splat(2.0F * metric[1]), step[1], mul(splat(metric[0]), step[0])),
                         mul(splat(metric[2]), step[1])};
    return dot_of(step, bent);
}

/* The longest squared step that may be the last. */
INLINE vec last_step(const fhrr_lane_stop *stop, vec power, vec height, vec noise) {
    const vec for_errors = divide(mul(splat(stop->noise_share), noise), power);
    const vec for_point = divide(square_root(mul(splat(stop->error_share), noise)), magnitude(height));
    return greater_of(lesser_of(lesser_of(for_errors, for_point), splat(stop->longest)), splat(stop->shortest));
}

/* A lane that has arrived stays where it is, and so gets the same sums however long the others take. */
INLINE void climb_lanes(int64_t axes, const fhrr_lane_terms *terms, const fhrr_lane_stop *stop, const float *z,
                        float *results, const void *ahead) {
    const vec power = mul(get_result(results, FHRR_LANE_POWER), splat(1.0F / (float)terms->count));
    vec point[2] = {get_result(results, FHRR_LANE_SUMMIT), get_result(results, FHRR_LANE_SUMMIT + 1)};
    vec passes = splat(1.0F);
    for (int pass = 1;; pass++) {
        const lane_sums s = lane_pass(axes, terms, z, point, ahead);
        const vec *h = s.curvature;
        const vec scale = divide(splat((float)terms->count), mul_sub(h[1], h[1], mul(h[0], h[2])));
        const vec step[2] = {mul(mul_sub(h[1], s.gradient[1], mul(h[2], s.gradient[0])), scale),
                             mul(mul_sub(h[1], s.gradient[0], mul(h[0], s.gradient[1])), scale)};
        const vec squared = squared_step(stop->metric, step);
        const vec noise = greater_of(mul_sub(mul(s.height, s.height), squared, s.noise), zero());

        /* A lane with no peak worth the name must not keep the others waiting. */
        const mask is_low = less(mul(s.height, s.height), mul(splat(stop->least_share), power));
        const vec wanted = choose(less(squared, splat(stop->furthest)), choose(is_low, zero(), squared), zero());
        const vec allowed = last_step(stop, power, s.height, noise);
        const mask goes_on = less(allowed, wanted);
        if (lane_bits(goes_on) != 0 && pass < MOST_LANE_PASSES) {
            FOR_UNROLLED(j, axes, 2) { point[j] = choose(goes_on, add(point[j], step[j]), point[j]); }
            passes = choose(goes_on, add(passes, splat(1.0F)), passes);
            continue;
        }

        UNROLL for (int64_t j = 0; j < 2; j++) { put_result(results, FHRR_LANE_POINT + j, add(point[j], step[j])); }
        UNROLL for (int64_t i = 0; i < 3; i++) {
            put_result(results, FHRR_LANE_CURVATURE + i, s.curvature[i]);
            put_result(results, FHRR_LANE_SCATTER + i, s.scatter[i]);
        }
        put_result(results, FHRR_LANE_HEIGHT, mul_add(splat(0.5F), dot_of(s.gradient, step), s.height));
        put_result(results, FHRR_LANE_NOISE, noise);
        put_result(results, FHRR_LANE_STEP, squared);
        put_result(results, FHRR_LANE_PASSES, choose(less(squared, allowed), passes, zero()));
        return;
    }
}

static void lane_climb_loop(const fhrr_lane_terms *terms, const fhrr_lane_stop *stop, const float *z, float *results,
                            const void *ahead) {
    if (terms->axes == 1) {
        climb_lanes(1, terms, stop, z, results, ahead);
    } else {
        climb_lanes(2, terms, stop, z, results, ahead);
    }
}

static void lane_align_loop(const fhrr_lane_terms *terms, const float *results, float *z) {
    const fhrr_lane_terms t = *terms;
    const vec y[2] = {mul(get_result(results, FHRR_LANE_POINT), splat(INVERSE_PI)),
                      mul(get_result(results, FHRR_LANE_POINT + 1), splat(INVERSE_PI))};
    for (int64_t k = 0; k < t.count; k++) {
        put_complex(z, k, aligned_term(t.axes, t.factors + (k * factors_of(t.axes)), y, get_complex(z, k)));
    }
}

#endif
