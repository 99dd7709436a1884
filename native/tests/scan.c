/* The loops of the band-limited scan, against the formulas in fhrr.h. */
#include "harness.h"

enum { MODES = FHRR_BLOCK / 2 };

static void test_join(fhrr_isa isa, int64_t n) {
    const float *re = floats(n, 1), *im = floats(n, 1), *signs = floats(n, 1);
    float *plain = floats(2 * n, 1), *scaled = floats(2 * n, 1);
    OK(fhrr_join(isa, n, re, im, NULL, plain));
    OK(fhrr_join(isa, n, re, im, signs, scaled));
    for (int64_t k = 0; k < n; k++) {
        NEAR(element(plain, k), planar(re, im, k), 0);
        NEAR(element(scaled, k), re[k] + I * (double)im[k] * signs[k], ROUNDING);
    }
}

static int32_t *indices(int64_t count, int64_t limit) {
    int32_t *values = buffer(count, sizeof(int32_t));
    for (int64_t k = 0; k < count; k++) {
        values[k] = (int32_t)fabs(uniform((double)limit));
    }
    return values;
}

static void test_spread(fhrr_isa isa, int64_t n, int32_t patch) {
    enum { SIZE = 37, GROUPS = 4, CORNERS = 5, GAP = 2 };
    const int64_t blocks = CORNERS + (int64_t)GAP * (patch - 1);
    const int32_t ends[GROUPS] = {(int32_t)(n / 5), (int32_t)(n / 5), (int32_t)(n / 2), (int32_t)n};
    int32_t *offsets = indices(patch, 1);
    for (int32_t p = 0; p < patch; p++) {
        offsets[p] = GAP * p;
    }
    fhrr_spreading s = {indices(n, SIZE),
                        floats(n * MODES, 1),
                        floats(n * (patch - 1), 1),
                        ends,
                        indices(GROUPS, CORNERS),
                        offsets,
                        GROUPS,
                        blocks,
                        patch};
    const float *z = floats((int64_t)2 * SIZE, 1);
    float *spectrum = floats(blocks * FHRR_BLOCK, 1);
    double complex expected[(CORNERS + GAP * 8) * MODES] = {0};
    OK(fhrr_spread(isa, &s, z, spectrum));
    for (int64_t e = 0, group = 0; e < n; e++) {
        while (e >= ends[group]) {
            group++;
        }
        for (int64_t i = 0; i < (int64_t)patch * MODES; i++) {
            const int64_t p = i / MODES, m = i % MODES, block = s.corners[group] + offsets[p];
            const double weight = p == patch / 2 ? 1 : s.weights[e * (patch - 1) + p - (p > patch / 2)];
            expected[block * MODES + m] += element(z, s.terms[e]) * s.modes[e * MODES + m] * weight;
        }
    }
    for (int64_t i = 0; i < blocks * MODES; i++) {
        NEAR(element(spectrum, i), expected[i], ROUNDING * (double)n);
    }
    s.patch = 2;
    EQUAL(fhrr_spread(isa, &s, z, spectrum), FHRR_BAD_SHAPE);
}

static void test_project(fhrr_isa isa, int64_t n) {
    const float *re = floats(n, 1), *im = floats(n, 1), *signs = floats(n, 1), *modes = floats(MODES * n, 1);
    float *block = floats(FHRR_BLOCK, 1);
    OK(fhrr_project(isa, n, re, im, signs, modes, block));
    for (int64_t m = 0; m < MODES; m++) {
        double complex expected = 0;
        for (int64_t k = 0; k < n; k++) {
            expected += (re[k] + I * (double)im[k] * signs[k]) * modes[m * n + k];
        }
        NEAR(element(block, m), expected, ROUNDING * (double)n);
    }
}

static void test_expand(fhrr_isa isa, int64_t outer, int64_t pairs, int64_t nodes, int64_t blocks) {
    const int64_t half = (nodes + 1) / 2, width = blocks * MODES;
    float *table = floats(2 * half * pairs, 1), *values = floats(2 * outer * nodes * width, 1);
    const float *cells = floats(4 * outer * pairs * width, 1);
    for (int64_t c = 0; c < pairs && nodes % 2; c++) {
        table[2 * c + 1] = 0;
    }
    OK(fhrr_expand(isa, &(fhrr_waves){table, pairs, nodes}, outer, blocks, cells, values));
    for (int64_t at = 0; at < outer * nodes * width; at++) {
        const int64_t k = at % width, node = at / width % nodes, slab = at / width / nodes;
        const int64_t i = node >= nodes / 2 ? node - nodes / 2 : half - 1 - node;
        double complex expected = 0;
        for (int64_t c = 0; c < pairs; c++) {
            const double complex wave = element(table, i * pairs + c);
            const double complex upper = element(cells, (slab * 2 * pairs + pairs + c) * width + k);
            const double complex lower = element(cells, (slab * 2 * pairs + pairs - 1 - c) * width + k);
            expected += node >= nodes / 2 ? upper * conj(wave) + lower * wave : upper * wave + lower * conj(wave);
        }
        NEAR(element(values, at), expected, 2 * ROUNDING * (double)pairs);
    }
}

static void test_expand_real(fhrr_isa isa, int64_t rows, int64_t pairs, int64_t nodes) {
    const int64_t half = nodes / 2;
    const float *table = floats(pairs * nodes, 1), *modes = floats(2 * rows * pairs, 1);
    float *values = floats(rows * nodes, 1), *extremes = floats(2, 1), lowest = INFINITY, highest = -INFINITY;
    OK(fhrr_expand_real(isa, &(fhrr_waves){table, pairs, nodes}, rows, modes, values, extremes));
    for (int64_t at = 0; at < rows * nodes; at++) {
        const int64_t node = at % nodes, i = node >= half ? node - half : half - 1 - node;
        double expected = 0;
        for (int64_t m = 0; m < pairs; m++) {
            const double complex mode = element(modes, at / nodes * pairs + m);
            const double odd = cimag(mode) * table[m * nodes + half + i];
            expected += creal(mode) * table[m * nodes + i] + (node >= half ? odd : -odd);
        }
        NEAR(values[at], expected, ROUNDING * (double)pairs);
        lowest = fminf(lowest, values[at]);
        highest = fmaxf(highest, values[at]);
    }
    EQUAL(extremes[0] == lowest && extremes[1] == highest, 1);
    EQUAL(fhrr_expand_real(isa, &(fhrr_waves){table, pairs, FHRR_BLOCK}, rows, modes, values, extremes),
          FHRR_BAD_SHAPE);
}

static int is_crest_along(const float *value, int64_t stride, int64_t index, int64_t count) {
    return (index == 0 || value[-stride] < *value) && (index == count - 1 || value[stride] <= *value);
}

static void test_crests(fhrr_isa isa, int64_t layers, int64_t rows, int64_t columns) {
    const int64_t size = layers * rows * columns;
    float *values = floats(size, 4);
    int32_t *crests = buffer(size / 2, sizeof(int32_t));
    int64_t count = -1, expected = 0;
    for (int64_t at = 0; at < size; at++) {
        values[at] = roundf(values[at]); /* Neighbours are often equal. */
    }
    OK(fhrr_crests(isa, layers, rows, columns, values, 1, crests, &count));
    for (int64_t at = 0; at < size; at++) {
        if (values[at] > 1 && is_crest_along(values + at, 1, at % columns, columns) &&
            is_crest_along(values + at, columns, at / columns % rows, rows) &&
            is_crest_along(values + at, rows * columns, at / columns / rows, layers)) {
            EQUAL(crests[expected++], at);
        }
    }
    EQUAL(count, expected);
    EQUAL(fhrr_crests(isa, layers, rows, FHRR_BLOCK - 1, values, 1, crests, &count), FHRR_BAD_SHAPE);
}

void test_scan(fhrr_isa isa, int64_t n) {
    test_join(isa, n);
    test_project(isa, n);
    for (int32_t patch = 1; patch <= 9; patch *= 3) {
        test_spread(isa, n, patch);
    }
    test_expand(isa, n % 3, n % 5, n % 29, 1 + n % 2);
    test_expand_real(isa, n % 14, n % 11, (n % 3) * 2 * FHRR_BLOCK);
    test_crests(isa, n % 4, n % 5, (1 + n % 3) * FHRR_BLOCK);
}
