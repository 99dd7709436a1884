#include "harness.h"

#include <string.h>

static float *copy(const float *z, int64_t n) { return memcpy(floats(2 * n, 1), z, 2 * (size_t)n * sizeof(float)); }

static void test_bind_and_accumulate(fhrr_isa isa, int64_t n) {
    const float *a = floats(2 * n, 1), *b = floats(2 * n, 1);
    float *bound = floats(2 * n, 1), *unbound = copy(a, n), *sum = copy(b, n);
    OK(fhrr_bind(isa, n, a, b, 0, bound));
    OK(fhrr_bind(isa, n, unbound, b, 1, unbound));
    OK(fhrr_accumulate(isa, n, -1.5F, a, sum));
    for (int64_t k = 0; k < n; k++) {
        NEAR(element(bound, k), element(a, k) * element(b, k), ROUNDING);
        NEAR(element(unbound, k), element(a, k) * conj(element(b, k)), ROUNDING);
        NEAR(element(sum, k), element(b, k) - 1.5 * element(a, k), ROUNDING);
    }
}

static void test_normalize(fhrr_isa isa, int64_t n) {
    const double magnitudes[] = {1, 1e38, 1e-30, 1e-42, 0};
    float *z = floats(2 * n, 1), *unit = floats(2 * n, 1);
    for (int64_t k = 0; k < 2 * n; k++) {
        z[k] = (float)uniform(magnitudes[k / 2 % 5]);
    }
    OK(fhrr_normalize(isa, n, z, 0.5F, unit));
    for (int64_t k = 0; k < n; k++) {
        const double modulus = cabs(element(z, k));
        NEAR(element(unit, k), modulus == 0 ? 0.5 : element(z, k) / modulus, ROUNDING);
    }
}

static void test_dot(fhrr_isa isa, int64_t n) {
    const float *a = floats(2 * n, 1), *b = floats(2 * n, 1);
    double sums[4] = {0};
    OK(fhrr_dot(isa, n, a, b, sums));
    double complex ab = 0, aa = 0, bb = 0;
    for (int64_t k = 0; k < n; k++) {
        ab += element(a, k) * conj(element(b, k));
        aa += element(a, k) * conj(element(a, k));
        bb += element(b, k) * conj(element(b, k));
    }
    NEAR(sums[0] + I * sums[1], ab, ROUNDING * (double)n);
    NEAR(sums[2], aa, ROUNDING * (double)n);
    double own[4] = {1, 1, 1, 1};
    OK(fhrr_dot(isa, n, a, a, own));
    NEAR(own[0] + I * own[1], aa, ROUNDING * (double)n);
    NEAR(own[2] + I * own[3], aa + I * aa, ROUNDING * (double)n);
    NEAR(sums[3], bb, ROUNDING * (double)n);
}

void test_algebra(fhrr_isa isa, int64_t n) {
    test_bind_and_accumulate(isa, n);
    test_normalize(isa, n);
    test_dot(isa, n);
}
