/* Sine, cosine, wrapping and the arctangent of one vector. tools/fit_polynomials.py prints the constants.
 *
 * The worst errors against double precision, over every 211th positive float from 5e-10 up, with and without FMA:
 *   sine and cosine    3.2e-7 at 8.55810314e30
 *   wrapping           3.0e-7 at 25864.7324
 *   arctangent         3.1e-7 at an imaginary part of 0.927175105, with real parts of 1 and -1 tried
 */
#ifndef FHRR_TRIGONOMETRY_H
#define FHRR_TRIGONOMETRY_H

#include "vectors.h"

#define PI 3.14159265358979323846
#define PI_HIGH ((float)PI)
#define PI_LOW ((float)(PI - (double)PI_HIGH))
#define INVERSE_PI ((float)(1.0 / PI))

/* Adding this rounds a float below 2^22 to an integer, whose parity is then the lowest bit of the sum. */
#define ROUNDING_SHIFT 0x1.8p23F

/* Up to here, rounding angle / pi in single precision stays inside the range that the polynomials were fitted on. */
#define FAST_ANGLE_LIMIT 131072.0F

/* c[0] + c[1] x + ... */
INLINE vec polynomial(vec x, const float *c, int count) {
    vec sum = splat(c[count - 1]);
    UNROLL for (int i = count - 2; i >= 0; i--) { sum = mul_add(sum, x, splat(c[i])); }
    return sum;
}

/* The angle pi (m + t) for a whole m and |t| <= 0.505, where shifted = m + ROUNDING_SHIFT. */
typedef struct reduced_angle {
    vec t;
    vec shifted;
} reduced_angle;

INLINE cvec phasor_of_reduced(reduced_angle angle) {
    static const float sine[] = {3.1415927F, -5.1677136F, 2.5501144F, -0.598436F, 0.07784493F};
    static const float cosine[] = {1.0F, -4.934795F, 4.0584335F, -1.3319517F, 0.21974565F};
    const vec square = mul(angle.t, angle.t);
    return (cvec){negate_if_odd(polynomial(square, cosine, 5), angle.shifted),
                  mul(polynomial(square, sine, 5), negate_if_odd(angle.t, angle.shifted))};
}

/* pi t for |t| < 2^22. In half-turns the range reduction is exact and needs no multiplication. */
INLINE reduced_angle reduce_half_turns(vec t) {
    const vec shifted = add(t, splat(ROUNDING_SHIFT));
    return (reduced_angle){sub(t, sub(shifted, splat(ROUNDING_SHIFT))), shifted};
}

/* Payne-Hanek reduction to [-pi, pi] of an angle beyond FAST_ANGLE_LIMIT. */
INLINE float reduce_huge(float angle) {
    static const uint64_t inverse_turn[] = {0, 0x28BE60DB9391054A, 0x7F09D5F47D4D3770, 0x36D8A5664F10E410};
    const uint32_t bits = bits_of(angle);
    const uint32_t exponent = (bits >> 23U) & 0xFFU;
    if (exponent == 0xFFU) {
        return angle * 0.0F;
    }

    /* |angle| = mantissa 2^e. The bits of 1 / (2 pi) down to 2^-e give whole turns; the next 64 give the rest. */
    const uint64_t mantissa = (bits & 0x7FFFFFU) | 0x800000U;
    const uint32_t skipped = exponent + 64U - 150U;
    const uint64_t *words = inverse_turn + (skipped / 64U);
    const uint32_t shift = skipped % 64U;
    const uint64_t window = (words[0] << shift) | ((words[1] >> 1U) >> (63U - shift));
    const float reduced = (float)((double)(int64_t)(mantissa * window) * (PI * 0x1p-63));
    return angle < 0.0F ? -reduced : reduced;
}

/* Inline although it is rare: a call would push the fast path's constants out of their registers. */
INLINE void reduce_huge_lanes(float *angles, uint32_t huge) {
    for (; huge != 0; huge &= huge - 1U) {
        float *angle = angles + LOWEST_SET_BIT(huge);
        *angle = reduce_huge(*angle);
    }
}

/* Loads angles, replacing any beyond FAST_ANGLE_LIMIT with a small equivalent. */
INLINE vec load_angles(const float *p, int lanes) {
    const vec angles = load(p, lanes);
    const uint32_t huge = lane_bits(less(splat(FAST_ANGLE_LIMIT), magnitude(angles)));
    if (huge == 0) {
        return angles;
    }
    float copy[LANES];
    store(copy, angles, LANES);
    reduce_huge_lanes(copy, huge);
    return load(copy, LANES);
}

/* angle - m pi, by Cody and Waite's method. */
INLINE vec minus_half_turns(vec angle, vec m) { return mul_add(m, splat(-PI_LOW), fused(m, splat(-PI_HIGH), angle)); }

/* exp(i angle) up to FAST_ANGLE_LIMIT. */
INLINE cvec phasor_of_radians(vec angle) {
    const vec shifted = mul_add(angle, splat(INVERSE_PI), splat(ROUNDING_SHIFT));
    const vec reduced = minus_half_turns(angle, sub(shifted, splat(ROUNDING_SHIFT)));
    return phasor_of_reduced((reduced_angle){mul(reduced, splat(INVERSE_PI)), shifted});
}

/* The equivalent in (-pi, pi] of an angle up to FAST_ANGLE_LIMIT. One already there is unchanged. */
INLINE vec wrapped_angle(vec angle) {
    const vec pi = splat(PI_HIGH);
    const vec turn = splat(2.0F * PI_HIGH);

    /* Twice the shift rounds to an even number of half-turns. */
    const vec even_shift = splat(2.0F * ROUNDING_SHIFT);
    vec r = minus_half_turns(angle, sub(mul_add(angle, splat(INVERSE_PI), even_shift), even_shift));
    r = choose(less(pi, magnitude(angle)), r, angle);
    r = choose(less(pi, r), sub(r, turn), r);
    return choose(less(splat(-PI_HIGH), r), r, add(r, turn));
}

/* atan2(im, re) in (-pi, pi], and 0 for a zero of either sign. */
INLINE vec angle_of(cvec z) {
    static const float arctangent[] = {1.0F,        -0.3333166F,   0.19962709F,  -0.13976602F,
                                       0.09794277F, -0.057774056F, 0.023040392F, -0.004355461F};
    const vec x = magnitude(z.re);
    const vec y = magnitude(z.im);

    /* The angle in the first octant. Equal parts are set apart for the sake of 0 / 0 and inf / inf. */
    const mask steep = less(x, y);
    const vec diagonal = choose(equal(x, zero()), zero(), splat(1.0F));
    const vec t = choose(equal(x, y), diagonal, divide(choose(steep, x, y), choose(steep, y, x)));
    vec angle = mul(t, polynomial(mul(t, t), arctangent, 8));

    /* Reflect it in the diagonal, then in each axis. */
    angle = choose(steep, sub(splat(0.5F * PI_HIGH), angle), angle);
    angle = choose(less(z.re, zero()), sub(splat(PI_HIGH), angle), angle);
    const vec below = choose(equal(angle, splat(PI_HIGH)), angle, sub(zero(), angle));
    return choose(less(z.im, zero()), below, angle);
}

#endif
