#include "harness.h"

static void test_trigonometry(fhrr_isa isa, int64_t n, const float *angles) {
    float *wrapped = floats(n, 1), *sines = floats(n, 1), *cosines = floats(n, 1), *z = floats(2 * n, 1);
    OK(fhrr_wrap(isa, n, angles, wrapped));
    OK(fhrr_sincos(isa, n, angles, sines, cosines));
    OK(fhrr_polar(isa, n, angles, z));
    for (int64_t k = 0; k < n; k++) {
        const double angle = angles[k], sine = sin(angle), cosine = cos(angle);
        NEAR(sines[k], sine, ANGLE_TOLERANCE);
        NEAR(cosines[k], cosine, ANGLE_TOLERANCE);
        NEAR(z[2 * k], cosine, ANGLE_TOLERANCE);
        NEAR(z[2 * k + 1], sine, ANGLE_TOLERANCE);
        NEAR(cexp(I * (double)wrapped[k]), cosine + I * sine, ANGLE_TOLERANCE);
        EQUAL(wrapped[k] > -(float)M_PI && wrapped[k] <= (float)M_PI, isfinite(angles[k]) != 0);
    }
}

static void test_phase(fhrr_isa isa, int64_t n) {
    float *z = floats(2 * n, 3), *angles = floats(n, 1);
    if (n > 2) {
        z[0] = z[1] = 0;
        z[2] = NAN;
    }
    OK(fhrr_phase(isa, n, z, angles));
    for (int64_t k = 0; k < n; k++) {
        NEAR(angles[k], carg(element(z, k)), ANGLE_TOLERANCE);
    }
}

static void test_encode(fhrr_isa isa, int64_t n) {
    const int32_t axes = 1 + (int32_t)(n % FHRR_MAX_AXES);
    double *phases = buffer(n * axes, sizeof(double)), *point = buffer(axes, sizeof(double));
    for (int32_t j = 0; j < axes; j++) {
        point[j] = uniform(1e6);
        for (int64_t k = 0; k < n; k++) {
            phases[j * n + k] = uniform(M_PI);
        }
    }
    float *z = floats(2 * n, 1);
    OK(fhrr_encode(isa, n, axes, phases, point, z));
    EQUAL(fhrr_encode(isa, n, 0, phases, point, z), FHRR_BAD_AXES);
    EQUAL(fhrr_encode(isa, n, FHRR_MAX_AXES + 1, phases, point, z), FHRR_BAD_AXES);
    for (int64_t k = 0; k < n; k++) {
        double angle = 0;
        for (int32_t j = 0; j < axes; j++) {
            angle += phases[j * n + k] * point[j];
        }
        NEAR(element(z, k), cexp(I * angle), ROUNDING);
    }
}

void test_angles(fhrr_isa isa, int64_t n) {
    test_trigonometry(isa, n, floats(n, 7));
    test_trigonometry(isa, n, floats(n, 131072));

    float *extreme = floats(n, 1);
    const float special[] = {NAN, INFINITY, -INFINITY, (float)M_PI, -(float)M_PI, 0};
    for (int64_t k = 0; k < n; k++) {
        extreme[k] = k % 5 == 4 ? special[k / 5 % 6] : ldexpf(extreme[k], (int)fabs(uniform(127)));
    }
    test_trigonometry(isa, n, extreme);
    test_phase(isa, n);
    test_encode(isa, n);
}
