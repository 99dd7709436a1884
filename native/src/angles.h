/* The loops between angles and phasors. */
#ifndef FHRR_ANGLES_H
#define FHRR_ANGLES_H

#include "kernel.h"
#include "trigonometry.h"

static void wrap_loop(int64_t n, const float *angles, float *wrapped) {
    FOR_VECTORS(0, n, { store(wrapped + k, wrapped_angle(load_angles(angles + k, lanes)), lanes); });
}

static void sincos_loop(int64_t n, const float *angles, float *sines, float *cosines) {
    FOR_VECTORS(0, n, { store_planes(cosines, sines, k, phasor_of_radians(load_angles(angles + k, lanes)), lanes); });
}

static void polar_loop(int64_t n, const float *angles, float *z) {
    FOR_VECTORS(0, n, { store_complex(z, k, phasor_of_radians(load_angles(angles + k, lanes)), lanes); });
}

static void phase_loop(int64_t n, const float *z, float *angles) {
    FOR_VECTORS(0, n, { store(angles + k, angle_of(load_complex(z, k, lanes)), lanes); });
}

INLINE wide load_doubles(const double *p, int lanes) {
    if (lanes == LANES) {
        return wide_load(p);
    }
    double padded[LANES];
    UNROLL for (int i = 0; i < LANES; i++) { padded[i] = p[i < lanes ? i : 0]; }
    return wide_load(padded);
}

static void encode_loop(int64_t n, int32_t axes, const double *phases, const double *point, float *z) {
    double scaled[FHRR_MAX_AXES];
    for (int j = 0; j < axes; j++) {
        scaled[j] = point[j] * (0.5 / PI);
    }
    FOR_VECTORS(0, n, {
        wide turns = wide_zero();
        for (int j = 0; j < axes; j++) {
            turns = wide_mul_add(load_doubles(phases + (j * n) + k, lanes), scaled[j], turns);
        }
        const vec fraction = wide_fraction(turns);
        store_complex(z, k, phasor_of_reduced(reduce_half_turns(add(fraction, fraction))), lanes);
    });
}

#endif
