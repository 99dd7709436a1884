/* The vector vocabulary with one lane. The other isa_*.h headers give the same names the same meanings. */
#ifndef FHRR_ISA_SCALAR_H
#define FHRR_ISA_SCALAR_H

#include "platform.h"

#if defined(FHRR_X64)
#include <xmmintrin.h>
#elif defined(FHRR_ARM64)
#include <arm_neon.h>
#endif

#define LANES 1
#define TILE_VECTORS 2 /* The widest matmul tile that fits the registers. */

typedef float vec;
typedef int mask;
typedef double wide; /* As many doubles as a vec has floats. */
typedef struct cvec {
    vec re, im;
} cvec;

INLINE vec splat(float x) { return x; }

/* Memory is touched in the first n lanes only, for any n. The other lanes load as zero. */
INLINE vec load(const float *p, int n) { return n > 0 ? *p : 0.0F; }
INLINE void store(float *p, vec v, int n) {
    if (n > 0) {
        *p = v;
    }
}

INLINE vec add(vec a, vec b) { return a + b; }
INLINE vec sub(vec a, vec b) { return a - b; }
INLINE vec mul(vec a, vec b) { return a * b; }
INLINE vec divide(vec a, vec b) { return a / b; }
INLINE vec mul_add(vec a, vec b, vec c) { return c + (a * b); }
INLINE vec mul_sub(vec a, vec b, vec c) { return c - (a * b); }
INLINE vec magnitude(vec a) { return float_of(bits_of(a) & 0x7FFFFFFFU); }

/* mul_add, where the product must not be rounded. */
INLINE vec fused(vec a, vec b, vec c) { return (float)(((double)a * (double)b) + (double)c); }

/* The instruction is named because sqrtf may call the C library to set errno. */
INLINE vec square_root(vec a) {
#if defined(FHRR_X64)
    return _mm_cvtss_f32(_mm_sqrt_ss(_mm_set_ss(a)));
#elif defined(FHRR_ARM64)
    return vget_lane_f32(vsqrt_f32(vdup_n_f32(a)), 0);
#else
    return __builtin_sqrtf(a);
#endif
}

/* b if either is NaN. */
INLINE vec greater_of(vec a, vec b) { return a > b ? a : b; }
INLINE vec lesser_of(vec a, vec b) { return a < b ? a : b; }

/* -a where the lowest bit of parity is set. */
INLINE vec negate_if_odd(vec a, vec parity) { return float_of(bits_of(a) ^ (bits_of(parity) << 31U)); }

INLINE mask less(vec a, vec b) { return a < b; }
INLINE mask equal(vec a, vec b) { return a == b; }
INLINE vec choose(mask m, vec yes, vec no) { return m ? yes : no; }
INLINE uint32_t lane_bits(mask m) { return (uint32_t)m; }

INLINE float greatest_lane(vec a) { return a; }

/* totals[i] = the sum of the lanes of v[i], for i < 4. */
INLINE void total4(const vec *v, double *totals) {
    UNROLL for (int i = 0; i < 4; i++) { totals[i] = (double)v[i]; }
}

/* Between two vectors of interleaved complex numbers and their real and imaginary parts. */
INLINE cvec unzip(vec low, vec high) { return (cvec){low, high}; }
INLINE vec zip_low(cvec z) { return z.re; }
INLINE vec zip_high(cvec z) { return z.im; }

/* A vector may also hold interleaved complex numbers as they lie in memory, from float k of a block on. With one
 * lane, it then holds a real part if k is even and an imaginary part if k is odd. */

/* One complex number in every pair of lanes. */
INLINE vec splat_complex(const float *z, int64_t k) { return z[k % 2]; }

/* One real number for each complex one, in both of its lanes. */
INLINE vec load_doubled(const float *reals, int64_t k) { return reals[k / 2]; }

/* -i z, given the vector that starts at float partner(k). */
INLINE int64_t partner(int64_t k) { return k ^ 1; }
INLINE vec times_minus_i(vec partners, int64_t k) { return k % 2 ? -partners : partners; }

/* The lanes in the opposite order. */
INLINE vec reversed(vec a) { return a; }

/* Element index[lane] of complex z, in every lane. */
INLINE cvec gather(const float *z, const int32_t *index) {
    const float *element = z + (2 * (int64_t)*index);
    return (cvec){element[0], element[1]};
}

INLINE wide wide_zero(void) { return 0.0; }
INLINE wide wide_load(const double *p) { return *p; }
INLINE wide wide_mul_add(wide a, double b, wide c) { return c + (a * b); }

/* a minus the nearest integer. */
INLINE vec wide_fraction(wide a) {
    const double integral = 0x1p52; /* From here on, every double is an integer. */
    const double shift = a < 0.0 ? -integral : integral;
    return (float)(a > -integral && a < integral ? a - ((a + shift) - shift) : a * 0.0);
}

#endif
