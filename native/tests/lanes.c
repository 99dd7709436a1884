/* The loops with a vector in each lane, against the formulas in fhrr.h. */
#include "harness.h"

enum { TERMS = 37, PAIRS = 3, COLUMNS = PAIRS + 1, NODES = 12, WINDOW = 3, ENTRY = 3 };

static double result(const float *results, int block, int lane) { return results[block * FHRR_BLOCK + lane]; }

static double complex in_lane(const float *z, int64_t k, int lanes, int lane) {
    return z[2 * k * lanes + lane] + I * (double)z[(2 * k + 1) * lanes + lane];
}

static void test_load(fhrr_isa isa, int lanes, int vectors) {
    const fhrr_matrix rows = {floats((int64_t)vectors * TERMS, 1), TERMS};
    int32_t *places = buffer(TERMS, sizeof(int32_t));
    for (int j = 0; j < TERMS; j++) {
        places[j] = TERMS - 1 - j;
    }
    float *z = floats((int64_t)TERMS * lanes, 1);
    OK(fhrr_lane_load(isa, vectors, TERMS, &rows, places, z));
    for (int i = 0; i < TERMS * lanes; i++) {
        const int row = i % lanes < vectors ? i % lanes : vectors - 1;
        EQUAL(z[places[i / lanes] * lanes + i % lanes], rows.data[row * TERMS + i / lanes]);
    }
    EQUAL(fhrr_lane_load(isa, lanes + 1, TERMS, &rows, places, z), FHRR_BAD_SHAPE);
}

static void test_butterflies(fhrr_isa isa, int lanes, int radix, int64_t piece) {
    enum { BLOCKS = 2 };
    const int64_t count = BLOCKS * piece * radix;
    const float *before = floats(2 * count * lanes, 1), *roots = floats(2 * piece * radix, 1);
    float *z = floats(2 * count * lanes, 1);
    for (int64_t i = 0; i < 2 * count * lanes; i++) {
        z[i] = before[i];
    }
    OK(fhrr_lane_butterflies(isa, radix, BLOCKS, piece, roots, z));
    for (int64_t i = 0; i < count * lanes; i++) {
        const int64_t k = i / lanes, j = k % piece, l = k / piece % radix;
        double complex sum = 0;
        for (int m = 0; m < radix; m++) {
            const double complex wave = cexp(-2 * acos(-1) * I * (double)(l * m) / radix);
            sum += wave * in_lane(before, k + (m - l) * piece, lanes, (int)(i % lanes));
        }
        const double complex root = l == 0 || j == 0 ? 1 : element(roots, j * radix + l);
        NEAR(in_lane(z, k, lanes, (int)(i % lanes)), root * sum, 10 * ROUNDING);
    }
    EQUAL(fhrr_lane_butterflies(isa, 6, BLOCKS, piece, roots, z), FHRR_BAD_SHAPE);
    EQUAL(fhrr_lane_butterflies(isa, radix, BLOCKS, 0, roots, z), FHRR_BAD_SHAPE);
}

static void test_combine(fhrr_isa isa, int lanes) {
    enum { COMBINED = 4, ENTRIES = COMBINED * TERMS };
    const float *x = floats((int64_t)TERMS * lanes, 1), *weights = floats(2L * ENTRIES, 1);
    int32_t *sources = buffer(ENTRIES, sizeof(int32_t));
    for (int i = 0; i < ENTRIES; i++) {
        sources[i] = i * i % TERMS;
    }
    float *z = floats(2L * TERMS * lanes, 1);
    OK(fhrr_lane_combine(isa, TERMS, sources, weights, x, z));
    for (int i = 0; i < TERMS * lanes; i++) {
        double complex sum = 0;
        for (int entry = i / lanes * COMBINED; entry < (i / lanes + 1) * COMBINED; entry++) {
            sum += element(weights, entry) * x[sources[entry] * lanes + i % lanes];
        }
        NEAR(in_lane(z, i / lanes, lanes, i % lanes), sum, 10 * ROUNDING);
    }
}

static void test_spread(fhrr_isa isa, int lanes, int axes) {
    const int rows = axes == 1 ? 1 : 2 * PAIRS, patch = axes == 1 ? WINDOW : WINDOW * WINDOW;
    const int32_t windows[] = {0, 10, axes == 1 ? 1 : 2 * COLUMNS + 1, TERMS};
    const fhrr_lane_terms t = {NULL, floats((int64_t)TERMS * (ENTRY + patch), 1), windows, TERMS, 2, rows, COLUMNS,
                               axes};
    const float *z = floats(2L * TERMS * lanes, 1);
    float *cells = floats(2L * rows * COLUMNS * lanes, 1),
          *results = floats((int64_t)FHRR_LANE_RESULTS * FHRR_BLOCK, 1);
    OK(fhrr_lane_spread(isa, &t, z, cells, results));
    for (int lane = 0; lane < lanes; lane++) {
        double complex wanted[2 * PAIRS * COLUMNS] = {0};
        double powers[3] = {0};
        for (int k = 0; k < TERMS; k++) {
            const float *entry = t.spreading + (int64_t)k * (ENTRY + patch);
            const double complex term = in_lane(z, k, lanes, lane), value = creal(term) + I * entry[0] * cimag(term);
            for (int p = 0; p < patch; p++) {
                wanted[windows[k < windows[1] ? 0 : 2] + p / WINDOW * COLUMNS + p % WINDOW] += value * entry[ENTRY + p];
            }
            for (int i = 0; i < 3; i++) {
                powers[i] += cabs(value) * cabs(value) * (i == 0 ? 1 : entry[i]);
            }
        }
        for (int i = 0; i < rows * COLUMNS; i++) {
            const double complex image =
                i % COLUMNS == 1 ? conj(wanted[(int64_t)(rows - 1 - i / COLUMNS) * COLUMNS]) : 0;
            NEAR(in_lane(cells, i, lanes, lane), wanted[i] + image, 10 * ROUNDING);
        }
        for (int i = 0; i < 3; i++) {
            NEAR(result(results, FHRR_LANE_POWER + i, lane), powers[i], 10 * ROUNDING);
        }
    }
}

/* C - i S for a node and a cell above 0. */
static double complex wave(const float *table, int node, int cell) {
    const int above = node >= NODES / 2;
    const double complex pair =
        element(table, (int64_t)(above ? node - NODES / 2 : NODES / 2 - 1 - node) * PAIRS + cell);
    return above ? conj(pair) : pair;
}

static double node_value(int axes, const fhrr_lane_axis *grid, const float *cells, int lanes, int lane, int x, int y) {
    double value = 0;
    for (int c = 0; c < PAIRS; c++) {
        double complex mode = axes == 1 ? in_lane(cells, 1 + c, lanes, lane) : 0;
        for (int r = 0; r < PAIRS && axes == 2; r++) {
            const double complex factor = wave(grid[1].waves.table, y, r);
            mode += factor * in_lane(cells, (PAIRS + r) * COLUMNS + 1 + c, lanes, lane);
            mode += conj(factor) * in_lane(cells, (PAIRS - 1 - r) * COLUMNS + 1 + c, lanes, lane);
        }
        value += creal(mode * wave(grid[0].waves.table, x, c));
    }
    return value;
}

static double summit(const fhrr_lane_axis *axis, const double *profile, double *rival) {
    int best = 1;
    for (int i = 2; i < NODES - 1; i++) {
        best = profile[i] > profile[best] ? i : best;
    }
    const double *p = profile + best, top = best + (p[1] - p[-1]) / (2 * (2 * p[0] - p[-1] - p[1]));
    for (int i = 0; i < NODES; i++) {
        const int is_crest = (i == 0 || profile[i] > profile[i - 1]) && (i == NODES - 1 || profile[i] > profile[i + 1]);
        *rival = fabs(i - top) >= (is_crest ? 1 : axis->reach) ? fmax(*rival, profile[i]) : *rival;
    }
    return (top - (NODES - 1) / 2.0) * axis->step;
}

static void test_lane_scan(fhrr_isa isa, int lanes, int axes) {
    fhrr_lane_axis grid[] = {{{floats((int64_t)NODES * PAIRS, 1), PAIRS, NODES}, 0.5F, 2.5F},
                             {{floats((int64_t)NODES * PAIRS, 1), PAIRS, NODES}, 0.7F, 1.5F}};
    const float *cells = floats(4L * PAIRS * COLUMNS * lanes, 1);
    float *scratch = floats((int64_t)lanes * NODES * (axes == 1 ? 1 : 2 + 2 * COLUMNS), 1);
    float *results = floats((int64_t)FHRR_LANE_RESULTS * FHRR_BLOCK, 1);
    OK(fhrr_lane_scan(isa, axes, grid, cells, scratch, results));
    for (int lane = 0; lane < lanes; lane++) {
        double profiles[2][NODES], lowest = 0, rival = -INFINITY;
        for (int i = 0; i < NODES; i++) {
            profiles[0][i] = profiles[1][i] = -INFINITY;
        }
        for (int i = 0; i < NODES * NODES; i++) {
            const double value = node_value(axes, grid, cells, lanes, lane, i % NODES, i / NODES);
            profiles[0][i % NODES] = fmax(profiles[0][i % NODES], value);
            profiles[1][i / NODES] = fmax(profiles[1][i / NODES], value);
            lowest = fmin(lowest, value);
        }
        for (int j = 0; j < 2; j++) {
            const double wanted = j < axes ? summit(grid + j, profiles[j], &rival) : 0;
            NEAR(result(results, FHRR_LANE_SUMMIT + j, lane), wanted, 1e-3 * (1 + wanted * wanted));
        }
        NEAR(result(results, FHRR_LANE_RIVAL, lane), rival, 10 * ROUNDING);
        NEAR(result(results, FHRR_LANE_LOWEST, lane), lowest, 10 * ROUNDING);
    }
    grid[axes - 1].waves.nodes = NODES - 2;
    EQUAL(fhrr_lane_scan(isa, axes, grid, cells, scratch, results), FHRR_BAD_SHAPE);
}

/* Each lane holds a clean point of weight 2, and starts a little further from it than the one before. */
static void test_climb(fhrr_isa isa, int lanes, int axes) {
    const int entries = 2 * axes - 1, each = axes + 2 * entries;
    float *factors = floats((int64_t)TERMS * each, 1.7), *z = floats(2L * TERMS * lanes, 1);
    float *results = floats((int64_t)FHRR_LANE_RESULTS * FHRR_BLOCK, 9);
    const float *points = floats(2L * lanes, 9), metric[] = {1, 0, 1};
    double curvature = 0;
    for (int64_t k = 0; k < TERMS; k++) {
        float *a = factors + k * each;
        for (int i = 0; i < entries; i++) {
            a[axes + i] = a[i / 2] * a[(i + 1) / 2];
        }
        curvature += 2.0 * a[axes];
        for (int64_t lane = 0; lane < lanes; lane++) {
            const double angle =
                (double)a[0] * points[2 * lane] + (axes == 2 ? (double)a[1] * points[2 * lane + 1] : 0);
            z[2 * k * lanes + lane] = (float)(2 * cos(angle));
            z[(2 * k + 1) * lanes + lane] = (float)(2 * sin(angle));
        }
    }
    for (int64_t lane = 0; lane < lanes; lane++) {
        results[lane] = 4 * TERMS;
        results[(int64_t)FHRR_LANE_SUMMIT * FHRR_BLOCK + lane] = points[2 * lane] + 0.015F * (float)lane;
        results[(FHRR_LANE_SUMMIT + 1L) * FHRR_BLOCK + lane] = axes == 2 ? points[2 * lane + 1] : 0;
    }
    fhrr_lane_terms t = {factors, NULL, NULL, TERMS, 0, 0, 0, axes};
    const fhrr_lane_stop stop = {metric, 1e-10F, 0, 0, 0, 1, 0};
    OK(fhrr_lane_climb(isa, &t, &stop, z, results, NULL));
    OK(fhrr_lane_align(isa, &t, results, z));
    for (int lane = 0; lane < lanes; lane++) {
        for (int j = 0; j < 2; j++) {
            NEAR(result(results, FHRR_LANE_POINT + j, lane), j < axes ? points[2 * lane + j] : 0, 1e-5);
        }
        NEAR(result(results, FHRR_LANE_HEIGHT, lane), 2, 1e-5);
        NEAR(result(results, FHRR_LANE_CURVATURE, lane), curvature, 1e-3);
        EQUAL(result(results, FHRR_LANE_PASSES, lane) > 1, lane > 0);
        NEAR(in_lane(z, TERMS - 1, lanes, lane), 2, 1e-4);
    }
    t.axes = 3;
    EQUAL(fhrr_lane_climb(isa, &t, &stop, z, results, NULL), FHRR_BAD_SHAPE);
}

void test_lanes(fhrr_isa isa) {
    int32_t lanes = 0;
    OK(fhrr_lane_count(isa, &lanes));
    for (int vectors = 1; vectors <= lanes; vectors++) {
        test_load(isa, lanes, vectors);
    }
    const int radices[] = {2, 3, 4, 5, 7};
    for (size_t i = 0; i < sizeof radices / sizeof *radices; i++) {
        test_butterflies(isa, lanes, radices[i], 1);
        test_butterflies(isa, lanes, radices[i], 3);
    }
    test_combine(isa, lanes);
    for (int axes = 1; axes <= 2; axes++) {
        test_spread(isa, lanes, axes);
        test_lane_scan(isa, lanes, axes);
        test_climb(isa, lanes, axes);
    }
    release_buffers();
}
