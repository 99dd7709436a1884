#include "harness.h"

/* The angle of a term is summed in single precision, over as many as 32 axes. */
#define TERM_TOLERANCE 2e-5

enum { MAX_SUMS = 2 + FHRR_MAX_AXES + FHRR_MAX_AXES * (FHRR_MAX_AXES + 1) / 2, PADDING = 3 };

static void test_split_and_twiddle(fhrr_isa isa, int64_t n) {
    const float *z = floats(2 * n, 1), *by_re = floats(n, 1), *by_im = floats(n, 1);
    float *re = floats(n, 1), *im = floats(n, 1), *turned_re = floats(n, 1), *turned_im = floats(n, 1);
    double energy = 0, expected_energy = 0;
    OK(fhrr_split(isa, n, z, by_re, by_im, turned_re, turned_im, &energy));
    OK(fhrr_split(isa, n, z, NULL, NULL, re, im, &energy));
    OK(fhrr_twiddle(isa, n, by_re, by_im, re, im));
    for (int64_t k = 0; k < n; k++) {
        const double complex expected = element(z, k) * planar(by_re, by_im, k);
        NEAR(planar(re, im, k), expected, ROUNDING);
        NEAR(planar(turned_re, turned_im, k), expected, ROUNDING);
        expected_energy += pow(cabs(element(z, k)), 2);
    }
    NEAR(energy, expected_energy, ROUNDING * (double)n);
}

static void test_couple(fhrr_isa isa, int64_t n) {
    const int64_t size = 37;
    const float *z = floats(2 * size, 1);
    int32_t *first = buffer(n, sizeof(int32_t)), *second = buffer(n, sizeof(int32_t));
    float *signs = floats(n, 1), *re = floats(n, 1), *im = floats(n, 1);
    for (int64_t k = 0; k < n; k++) {
        first[k] = (int32_t)fabs(uniform((double)size));
        second[k] = (int32_t)fabs(uniform((double)size));
        signs[k] = copysignf(1, signs[k]);
    }
    OK(fhrr_couple(isa, n, z, first, second, signs, re, im));
    for (int64_t k = 0; k < n; k++) {
        const double complex other = element(z, second[k]);
        NEAR(planar(re, im, k), element(z, first[k]) * (signs[k] > 0 ? other : conj(other)), ROUNDING);
    }
}

static double complex phasor(const fhrr_terms *terms, const float *point, int64_t k) {
    double angle = 0;
    for (int32_t j = 0; j < terms->axes; j++) {
        angle += (double)terms->phases[j * terms->stride + k] * point[j];
    }
    return cexp(I * angle);
}

static double complex term(const fhrr_terms *terms, const float *point, int64_t k) {
    return planar(terms->re, terms->im, k) * conj(phasor(terms, point, k));
}

static void test_objective(fhrr_isa isa, const fhrr_terms *terms, int32_t curvature) {
    const int32_t d = terms->axes, count = 2 + d + (curvature ? d * (d + 1) / 2 : 0);
    const float *point = floats(d, 2);
    double expected[MAX_SUMS] = {0}, *sums = buffer(count, sizeof(double));
    for (int32_t i = 0; i < count; i++) {
        sums[i] = NAN;
    }
    OK(fhrr_objective(isa, terms, point, curvature, sums));

    /* What is fetched ahead changes nothing, though all but its first byte is outside the buffer. */
    double *same = buffer(count, sizeof(double));
    OK(fhrr_objective_ahead(isa, terms, point, curvature, same, buffer(1, 1)));
    for (int32_t i = 0; i < count; i++) {
        NEAR(same[i], sums[i], 0);
    }
    for (int64_t k = 0; k < terms->count; k++) {
        const double complex w = term(terms, point, k);
        expected[0] += creal(w);
        expected[1] += cimag(w) * cimag(w);
        for (int32_t j = 0; j < d; j++) {
            const double a = terms->phases[j * terms->stride + k];
            expected[2 + j] += a * cimag(w);
            for (int32_t l = 0; l <= j; l++) {
                expected[2 + d + j * (j + 1) / 2 + l] += a * terms->phases[l * terms->stride + k] * creal(w);
            }
        }
    }
    for (int32_t i = 0; i < count; i++) {
        NEAR(sums[i], expected[i], TERM_TOLERANCE * (double)terms->count);
    }
}

static void test_rotate_and_subtract(fhrr_isa isa, const fhrr_terms *terms) {
    const int64_t n = terms->count, rows = 3;
    const float *points = floats(rows * terms->axes, 2);
    float *w = floats(rows * 2 * n, 1), *re = floats(n, 1), *im = floats(n, 1);
    OK(fhrr_rotate(isa, terms, rows, points, w));
    OK(fhrr_subtract(isa, terms, points, 0.75F, re, im));
    for (int64_t k = 0; k < n; k++) {
        NEAR(planar(re, im, k), planar(terms->re, terms->im, k) - 0.75 * phasor(terms, points, k), TERM_TOLERANCE);
        for (int64_t r = 0; r < rows; r++) {
            const float *row = w + r * 2 * n;
            NEAR(planar(row, row + n, k), term(terms, points + r * terms->axes, k), TERM_TOLERANCE);
        }
    }
}

static void test_scatter(fhrr_isa isa, const fhrr_terms *terms) {
    const int64_t n = terms->count;
    const int32_t d = terms->axes, count = d * (d + 1) / 2, first = 2 + d + count;
    const float *point = floats(d, 2), *weights = floats(n, 1);
    double plain[MAX_SUMS], expected[MAX_SUMS] = {0};
    double *sums = buffer(first + count, sizeof(double));
    OK(fhrr_objective(isa, terms, point, 1, plain));
    OK(fhrr_objective_scatter(isa, terms, point, weights, sums, NULL));
    for (int32_t i = 0; i < first; i++) {
        NEAR(sums[i], plain[i], 0);
    }

    for (int64_t k = 0; k < n; k++) {
        const double u = weights[k] * cimag(term(terms, point, k));
        for (int32_t j = 0, at = 0; j < d; j++) {
            for (int32_t l = 0; l <= j; l++) {
                expected[at++] += u * u * terms->phases[j * terms->stride + k] * terms->phases[l * terms->stride + k];
            }
        }
    }
    for (int32_t i = 0; i < count; i++) {
        NEAR(sums[first + i], expected[i], TERM_TOLERANCE * (double)n);
    }
}

static void test_terms(fhrr_isa isa, int64_t n, int32_t axes) {
    const int64_t stride = n + PADDING;
    const fhrr_terms terms = {floats(n, 1), floats(n, 1), floats(axes * stride - PADDING, 1), n, stride, axes};
    test_objective(isa, &terms, 0);
    test_objective(isa, &terms, 1);
    test_rotate_and_subtract(isa, &terms);
    test_scatter(isa, &terms);
}

static fhrr_matrix matrix(int64_t rows, int64_t columns) {
    return (fhrr_matrix){floats(rows > 0 ? rows * (columns + PADDING) - PADDING : 0, 1), columns + PADDING};
}

static void test_matmul(fhrr_isa isa, int64_t rows, int64_t columns, int64_t depth) {
    const fhrr_matrix a = matrix(rows, depth), b = matrix(depth, columns), c = matrix(rows, columns);
    OK(fhrr_matmul(isa, rows, columns, depth, &a, &b, 0, &c));
    OK(fhrr_matmul(isa, rows, columns, depth, &a, &b, 1, &c));
    for (int64_t i = 0; i < rows; i++) {
        for (int64_t j = 0; j < columns; j++) {
            double product = 0;
            for (int64_t k = 0; k < depth; k++) {
                product += (double)a.data[i * a.stride + k] * b.data[k * b.stride + j];
            }
            NEAR(c.data[i * c.stride + j], 2 * product, ROUNDING * (double)depth);
        }
    }
}

static void test_argmax(fhrr_isa isa, int64_t n) {
    float *values = floats(n, 1);
    int64_t index = n;
    if (n > 0) {
        values[0] = NAN;
        values[n / 2] = values[n - 1] = 2;
        OK(fhrr_argmax(isa, n, values, &index));
        EQUAL(index == n / 2, 1);
    }

    for (int64_t k = 0; k < n; k++) {
        values[k] = k % 2 ? NAN : -INFINITY;
    }
    OK(fhrr_argmax(isa, n, values, &index));
    EQUAL(index, -1);
}

void test_decoding(fhrr_isa isa, int64_t n) {
    test_split_and_twiddle(isa, n);
    test_couple(isa, n);
    for (int32_t axes = 1; axes <= 4; axes++) {
        test_terms(isa, n, axes);
    }
    test_terms(isa, n, FHRR_MAX_AXES - (int32_t)(n % (FHRR_MAX_AXES - 4)));
    test_matmul(isa, 1 + n % 17, n, 1 + n % 7);
    test_matmul(isa, 1 + n % 5, 1 + n % 19, n);
    test_matmul(isa, n % 7, 3, 2);
    test_argmax(isa, n);
}
