/* The vector vocabulary of isa_scalar.h in 64-bit Arm NEON. */
#ifndef FHRR_ISA_NEON_H
#define FHRR_ISA_NEON_H

#include "platform.h"

#include <arm_neon.h>

#define LANES 4
#define TILE_VECTORS 4

typedef float32x4_t vec;
typedef uint32x4_t mask;
typedef struct wide {
    float64x2_t low, high;
} wide;
typedef struct cvec {
    vec re, im;
} cvec;

INLINE vec splat(float x) { return vdupq_n_f32(x); }

INLINE vec load(const float *p, int n) {
    if (n >= LANES) {
        return vld1q_f32(p);
    }
    vec v = splat(0.0F);
    if (n > 0) {
        v = vld1q_lane_f32(p, v, 0);
    }
    if (n > 1) {
        v = vld1q_lane_f32(p + 1, v, 1);
    }
    if (n > 2) {
        v = vld1q_lane_f32(p + 2, v, 2);
    }
    return v;
}

INLINE void store(float *p, vec v, int n) {
    if (n >= LANES) {
        vst1q_f32(p, v);
        return;
    }
    if (n > 0) {
        vst1q_lane_f32(p, v, 0);
    }
    if (n > 1) {
        vst1q_lane_f32(p + 1, v, 1);
    }
    if (n > 2) {
        vst1q_lane_f32(p + 2, v, 2);
    }
}

INLINE mask less(vec a, vec b) { return vcltq_f32(a, b); }
INLINE mask equal(vec a, vec b) { return vceqq_f32(a, b); }
INLINE vec choose(mask m, vec yes, vec no) { return vbslq_f32(m, yes, no); }
INLINE uint32_t lane_bits(mask m) {
    static const uint32_t bits[LANES] = {1, 2, 4, 8};
    return vaddvq_u32(vandq_u32(m, vld1q_u32(bits)));
}

INLINE vec add(vec a, vec b) { return vaddq_f32(a, b); }
INLINE vec sub(vec a, vec b) { return vsubq_f32(a, b); }
INLINE vec mul(vec a, vec b) { return vmulq_f32(a, b); }
INLINE vec divide(vec a, vec b) { return vdivq_f32(a, b); }
INLINE vec mul_add(vec a, vec b, vec c) { return vfmaq_f32(c, a, b); }
INLINE vec mul_sub(vec a, vec b, vec c) { return vfmsq_f32(c, a, b); }
INLINE vec magnitude(vec a) { return vabsq_f32(a); }
INLINE vec fused(vec a, vec b, vec c) { return mul_add(a, b, c); }
INLINE vec square_root(vec a) { return vsqrtq_f32(a); }
INLINE vec greater_of(vec a, vec b) { return choose(less(b, a), a, b); }
INLINE vec lesser_of(vec a, vec b) { return choose(less(a, b), a, b); }
INLINE vec negate_if_odd(vec a, vec parity) {
    return vreinterpretq_f32_u32(veorq_u32(vreinterpretq_u32_f32(a), vshlq_n_u32(vreinterpretq_u32_f32(parity), 31)));
}

INLINE float greatest_lane(vec a) { return vmaxvq_f32(a); }

INLINE void total4(const vec *v, double *totals) {
    const vec sums = vpaddq_f32(vpaddq_f32(v[0], v[1]), vpaddq_f32(v[2], v[3]));
    vst1q_f64(totals, vcvt_f64_f32(vget_low_f32(sums)));
    vst1q_f64(totals + 2, vcvt_high_f64_f32(sums));
}

INLINE cvec unzip(vec low, vec high) { return (cvec){vuzp1q_f32(low, high), vuzp2q_f32(low, high)}; }
INLINE vec zip_low(cvec z) { return vzip1q_f32(z.re, z.im); }
INLINE vec zip_high(cvec z) { return vzip2q_f32(z.re, z.im); }

INLINE vec splat_complex(const float *z, int64_t k) {
    (void)k;
    return vcombine_f32(vld1_f32(z), vld1_f32(z));
}
INLINE vec load_doubled(const float *reals, int64_t k) {
    const vec twice = splat_complex(reals + (k / 2), 0);
    return vzip1q_f32(twice, twice);
}
INLINE int64_t partner(int64_t k) { return k; }
INLINE vec times_minus_i(vec partners, int64_t k) {
    static const float signs[LANES] = {1.0F, -1.0F, 1.0F, -1.0F};
    (void)k;
    return mul(vrev64q_f32(partners), vld1q_f32(signs));
}
INLINE vec reversed(vec a) {
    const vec pairs = vrev64q_f32(a);
    return vextq_f32(pairs, pairs, 2);
}

INLINE vec load_two(const float *z, const int32_t *index) {
    return vcombine_f32(vld1_f32(z + (2 * (int64_t)index[0])), vld1_f32(z + (2 * (int64_t)index[1])));
}
INLINE cvec gather(const float *z, const int32_t *index) { return unzip(load_two(z, index), load_two(z, index + 2)); }

INLINE wide wide_zero(void) { return (wide){vdupq_n_f64(0.0), vdupq_n_f64(0.0)}; }
INLINE wide wide_load(const double *p) { return (wide){vld1q_f64(p), vld1q_f64(p + 2)}; }
INLINE wide wide_mul_add(wide a, double b, wide c) {
    return (wide){vfmaq_f64(c.low, a.low, vdupq_n_f64(b)), vfmaq_f64(c.high, a.high, vdupq_n_f64(b))};
}
INLINE float32x2_t half_fraction(float64x2_t a) { return vcvt_f32_f64(vsubq_f64(a, vrndnq_f64(a))); }
INLINE vec wide_fraction(wide a) { return vcombine_f32(half_fraction(a.low), half_fraction(a.high)); }

#endif
