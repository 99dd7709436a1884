/* The vector vocabulary of isa_scalar.h in AVX2 and FMA. */
#ifndef FHRR_ISA_AVX2_H
#define FHRR_ISA_AVX2_H

#include "x64_shared.h"

#define LANES 8
#define TILE_VECTORS 2

typedef __m256 vec;
typedef __m256 mask;
typedef struct wide {
    __m256d low, high;
} wide;
typedef struct cvec {
    vec re, im;
} cvec;

INLINE __m256i first_lanes(int n) {
    return _mm256_cmpgt_epi32(_mm256_set1_epi32(n), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
}

INLINE vec splat(float x) { return _mm256_set1_ps(x); }
INLINE vec load(const float *p, int n) {
    return n >= LANES ? _mm256_loadu_ps(p) : _mm256_maskload_ps(p, first_lanes(n));
}
INLINE void store(float *p, vec v, int n) {
    if (n >= LANES) {
        _mm256_storeu_ps(p, v);
    } else {
        _mm256_maskstore_ps(p, first_lanes(n), v);
    }
}

INLINE vec add(vec a, vec b) { return _mm256_add_ps(a, b); }
INLINE vec sub(vec a, vec b) { return _mm256_sub_ps(a, b); }
INLINE vec mul(vec a, vec b) { return _mm256_mul_ps(a, b); }
INLINE vec divide(vec a, vec b) { return _mm256_div_ps(a, b); }
INLINE vec mul_add(vec a, vec b, vec c) { return _mm256_fmadd_ps(a, b, c); }
INLINE vec mul_sub(vec a, vec b, vec c) { return _mm256_fnmadd_ps(a, b, c); }
INLINE vec magnitude(vec a) { return _mm256_andnot_ps(splat(-0.0F), a); }
INLINE vec fused(vec a, vec b, vec c) { return mul_add(a, b, c); }
INLINE vec square_root(vec a) { return _mm256_sqrt_ps(a); }
INLINE vec greater_of(vec a, vec b) { return _mm256_max_ps(a, b); }
INLINE vec lesser_of(vec a, vec b) { return _mm256_min_ps(a, b); }
INLINE vec negate_if_odd(vec a, vec parity) {
    return _mm256_xor_ps(a, _mm256_castsi256_ps(_mm256_slli_epi32(_mm256_castps_si256(parity), 31)));
}

INLINE mask less(vec a, vec b) { return _mm256_cmp_ps(a, b, _CMP_LT_OQ); }
INLINE mask equal(vec a, vec b) { return _mm256_cmp_ps(a, b, _CMP_EQ_OQ); }
INLINE vec choose(mask m, vec yes, vec no) { return _mm256_blendv_ps(no, yes, m); }
INLINE uint32_t lane_bits(mask m) { return (uint32_t)_mm256_movemask_ps(m); }

INLINE float greatest_lane(vec a) {
    __m128 m = _mm_max_ps(_mm256_castps256_ps128(a), _mm256_extractf128_ps(a, 1));
    m = _mm_max_ps(m, _mm_movehl_ps(m, m));
    return _mm_cvtss_f32(_mm_max_ss(m, _mm_movehdup_ps(m)));
}

INLINE vec fold(vec a, vec b) { return add(_mm256_shuffle_ps(a, b, 0x88), _mm256_shuffle_ps(a, b, 0xDD)); }
INLINE void total4(const vec *v, double *totals) { store_half_sums(fold(fold(v[0], v[1]), fold(v[2], v[3])), totals); }

INLINE vec swap_middle_pairs(vec a) { return _mm256_castpd_ps(_mm256_permute4x64_pd(_mm256_castps_pd(a), 0xD8)); }
INLINE cvec unzip(vec low, vec high) {
    return (cvec){swap_middle_pairs(_mm256_shuffle_ps(low, high, 0x88)),
                  swap_middle_pairs(_mm256_shuffle_ps(low, high, 0xDD))};
}
INLINE vec zip_low(cvec z) { return _mm256_unpacklo_ps(swap_middle_pairs(z.re), swap_middle_pairs(z.im)); }
INLINE vec zip_high(cvec z) { return _mm256_unpackhi_ps(swap_middle_pairs(z.re), swap_middle_pairs(z.im)); }

INLINE vec splat_complex(const float *z, int64_t k) {
    (void)k;
    return _mm256_castpd_ps(_mm256_broadcastsd_pd(_mm_castps_pd(load_one(z))));
}
INLINE vec load_doubled(const float *reals, int64_t k) {
    const __m256i twice = _mm256_setr_epi32(0, 0, 1, 1, 2, 2, 3, 3);
    return _mm256_permutevar8x32_ps(_mm256_castps128_ps256(_mm_loadu_ps(reals + (k / 2))), twice);
}
INLINE int64_t partner(int64_t k) { return k; }
INLINE vec times_minus_i(vec partners, int64_t k) {
    (void)k;
    return mul(_mm256_permute_ps(partners, 0xB1), _mm256_setr_ps(1.0F, -1.0F, 1.0F, -1.0F, 1.0F, -1.0F, 1.0F, -1.0F));
}
INLINE vec reversed(vec a) { return _mm256_permutevar8x32_ps(a, _mm256_set_epi32(0, 1, 2, 3, 4, 5, 6, 7)); }

INLINE cvec gather(const float *z, const int32_t *index) {
    const vec a = load_four(z, index, index + 4);
    const vec b = load_four(z, index + 2, index + 6);
    return (cvec){_mm256_shuffle_ps(a, b, 0x88), _mm256_shuffle_ps(a, b, 0xDD)};
}

INLINE wide wide_zero(void) { return (wide){_mm256_setzero_pd(), _mm256_setzero_pd()}; }
INLINE wide wide_load(const double *p) { return (wide){_mm256_loadu_pd(p), _mm256_loadu_pd(p + 4)}; }
INLINE wide wide_mul_add(wide a, double b, wide c) {
    return (wide){_mm256_fmadd_pd(a.low, _mm256_set1_pd(b), c.low), _mm256_fmadd_pd(a.high, _mm256_set1_pd(b), c.high)};
}
INLINE __m128 half_fraction(__m256d a) {
    return _mm256_cvtpd_ps(_mm256_sub_pd(a, _mm256_round_pd(a, ROUND_TO_NEAREST)));
}
INLINE vec wide_fraction(wide a) { return _mm256_set_m128(half_fraction(a.high), half_fraction(a.low)); }

#endif
