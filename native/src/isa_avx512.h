/* The vector vocabulary of isa_scalar.h in AVX-512F. */
#ifndef FHRR_ISA_AVX512_H
#define FHRR_ISA_AVX512_H

#include "x64_shared.h"

#define LANES 16
#define TILE_VECTORS 4

typedef __m512 vec;
typedef __mmask16 mask;
typedef struct wide {
    __m512d low, high;
} wide;
typedef struct cvec {
    vec re, im;
} cvec;

INLINE mask first_lanes(int n) { return (mask)(n > 0 ? (1U << (unsigned)n) - 1U : 0U); }
INLINE vec join(__m256 low, __m256 high) {
    return _mm512_castpd_ps(
        _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_castps_pd(low)), _mm256_castps_pd(high), 1));
}

INLINE vec splat(float x) { return _mm512_set1_ps(x); }
INLINE vec load(const float *p, int n) {
    return n >= LANES ? _mm512_loadu_ps(p) : _mm512_maskz_loadu_ps(first_lanes(n), p);
}
INLINE void store(float *p, vec v, int n) {
    if (n >= LANES) {
        _mm512_storeu_ps(p, v);
    } else {
        _mm512_mask_storeu_ps(p, first_lanes(n), v);
    }
}

INLINE vec add(vec a, vec b) { return _mm512_add_ps(a, b); }
INLINE vec sub(vec a, vec b) { return _mm512_sub_ps(a, b); }
INLINE vec mul(vec a, vec b) { return _mm512_mul_ps(a, b); }
INLINE vec divide(vec a, vec b) { return _mm512_div_ps(a, b); }
INLINE vec mul_add(vec a, vec b, vec c) { return _mm512_fmadd_ps(a, b, c); }
INLINE vec mul_sub(vec a, vec b, vec c) { return _mm512_fnmadd_ps(a, b, c); }
INLINE vec magnitude(vec a) { return _mm512_abs_ps(a); }
INLINE vec fused(vec a, vec b, vec c) { return mul_add(a, b, c); }
INLINE vec square_root(vec a) { return _mm512_sqrt_ps(a); }
INLINE vec greater_of(vec a, vec b) { return _mm512_max_ps(a, b); }
INLINE vec lesser_of(vec a, vec b) { return _mm512_min_ps(a, b); }
INLINE vec negate_if_odd(vec a, vec parity) {
    return _mm512_castsi512_ps(
        _mm512_xor_si512(_mm512_castps_si512(a), _mm512_slli_epi32(_mm512_castps_si512(parity), 31)));
}

INLINE mask less(vec a, vec b) { return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ); }
INLINE mask equal(vec a, vec b) { return _mm512_cmp_ps_mask(a, b, _CMP_EQ_OQ); }
INLINE vec choose(mask m, vec yes, vec no) { return _mm512_mask_blend_ps(m, no, yes); }
INLINE uint32_t lane_bits(mask m) { return m; }

INLINE float greatest_lane(vec a) { return _mm512_reduce_max_ps(a); }

INLINE vec fold(vec a, vec b) { return add(_mm512_shuffle_ps(a, b, 0x88), _mm512_shuffle_ps(a, b, 0xDD)); }
INLINE void total4(const vec *v, double *totals) {
    const vec quarters = fold(fold(v[0], v[1]), fold(v[2], v[3]));
    const __m256 high = _mm256_castpd_ps(_mm512_extractf64x4_pd(_mm512_castps_pd(quarters), 1));
    store_half_sums(_mm256_add_ps(_mm512_castps512_ps256(quarters), high), totals);
}

INLINE cvec unzip(vec low, vec high) {
    const __m512i even = _mm512_set_epi32(30, 28, 26, 24, 22, 20, 18, 16, 14, 12, 10, 8, 6, 4, 2, 0);
    const __m512i odd = _mm512_set_epi32(31, 29, 27, 25, 23, 21, 19, 17, 15, 13, 11, 9, 7, 5, 3, 1);
    return (cvec){_mm512_permutex2var_ps(low, even, high), _mm512_permutex2var_ps(low, odd, high)};
}
INLINE vec zip_low(cvec z) {
    const __m512i order = _mm512_set_epi32(23, 7, 22, 6, 21, 5, 20, 4, 19, 3, 18, 2, 17, 1, 16, 0);
    return _mm512_permutex2var_ps(z.re, order, z.im);
}
INLINE vec zip_high(cvec z) {
    const __m512i order = _mm512_set_epi32(31, 15, 30, 14, 29, 13, 28, 12, 27, 11, 26, 10, 25, 9, 24, 8);
    return _mm512_permutex2var_ps(z.re, order, z.im);
}

INLINE vec splat_complex(const float *z, int64_t k) {
    (void)k;
    return _mm512_castpd_ps(_mm512_broadcastsd_pd(_mm_castps_pd(load_one(z))));
}
INLINE vec load_doubled(const float *reals, int64_t k) {
    const __m512i twice = _mm512_set_epi32(7, 7, 6, 6, 5, 5, 4, 4, 3, 3, 2, 2, 1, 1, 0, 0);
    return _mm512_permutexvar_ps(twice, _mm512_castps256_ps512(_mm256_loadu_ps(reals + (k / 2))));
}
INLINE int64_t partner(int64_t k) { return k; }
INLINE vec times_minus_i(vec partners, int64_t k) {
    (void)k;
    return mul(_mm512_permute_ps(partners, 0xB1), _mm512_set4_ps(-1.0F, 1.0F, -1.0F, 1.0F));
}
INLINE vec reversed(vec a) {
    return _mm512_permutexvar_ps(_mm512_set_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), a);
}

INLINE vec load_eight(const float *z, const int32_t *index) {
    return join(load_four(z, index, index + 2), load_four(z, index + 4, index + 6));
}
INLINE cvec gather(const float *z, const int32_t *index) {
    return unzip(load_eight(z, index), load_eight(z, index + 8));
}

INLINE wide wide_zero(void) { return (wide){_mm512_setzero_pd(), _mm512_setzero_pd()}; }
INLINE wide wide_load(const double *p) { return (wide){_mm512_loadu_pd(p), _mm512_loadu_pd(p + 8)}; }
INLINE wide wide_mul_add(wide a, double b, wide c) {
    return (wide){_mm512_fmadd_pd(a.low, _mm512_set1_pd(b), c.low), _mm512_fmadd_pd(a.high, _mm512_set1_pd(b), c.high)};
}
INLINE __m256 half_fraction(__m512d a) {
    return _mm512_cvtpd_ps(_mm512_sub_pd(a, _mm512_roundscale_pd(a, ROUND_TO_NEAREST)));
}
INLINE vec wide_fraction(wide a) { return join(half_fraction(a.low), half_fraction(a.high)); }

#endif
