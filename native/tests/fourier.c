/* The transform's loops, from the layouts that fhrr.h states. */
#include "harness.h"

enum { LEAF = 2 * FHRR_BLOCK, LEAF_ROWS = 4, LEAF_BITS = 5 };

/* Every order of the radices 2, 3 and 4. */
static const int64_t lengths[] = {64, 96, 128, 192, 256, 288, 384, 768};

static double complex root(int64_t numerator, int64_t denominator) {
    return cexp(-2 * I * M_PI * (double)(numerator % denominator) / (double)denominator);
}

static int64_t radix_of(int64_t length) {
    return __builtin_ctzll((unsigned long long)(length / LEAF)) % 2 ? 2 : length % 3 == 0 ? 3 : 4;
}

static void put(float *re, int64_t to_imaginary, double complex value) {
    re[0] = (float)creal(value);
    re[to_imaginary] = (float)cimag(value);
}

static const float *roots_for(int64_t n) {
    float *roots = buffer(2 * (n - LEAF) + (int64_t)LEAF_ROWS * LEAF, sizeof(float)), *row = roots;
    for (int64_t length = n; length > LEAF; length /= radix_of(length)) {
        for (int64_t start = 0; start < length / radix_of(length); start += FHRR_BLOCK) {
            for (int64_t p = 1; p < radix_of(length); p++, row += LEAF) {
                for (int64_t k = 0; k < FHRR_BLOCK; k++) {
                    put(row + k, FHRR_BLOCK, root(p * (start + k), length));
                }
            }
        }
    }
    for (int s = 0; s < LEAF_ROWS; s++, row += LEAF) {
        for (int64_t k = 0; k < FHRR_BLOCK; k++) {
            put(row + k, FHRR_BLOCK, root(k - k % (1 << s), LEAF));
        }
    }
    return roots;
}

static int64_t frequency_at(int64_t place, int64_t length) {
    int64_t residue = 0, modulus = 1;
    for (; length > LEAF; length /= radix_of(length)) {
        const int64_t piece = length / radix_of(length);
        residue += modulus * (place / piece);
        modulus *= radix_of(length);
        place %= piece;
    }
    const int64_t bits = place / FHRR_BLOCK + 2 * (place % FHRR_BLOCK);
    int64_t reversed = 0;
    for (int bit = 0; bit < LEAF_BITS; bit++) {
        reversed = 2 * reversed + ((bits >> bit) & 1);
    }
    return residue + modulus * reversed;
}

/* The spectrum of two impulses, and a filter that delays by three. */
static void test_length(fhrr_isa isa, int64_t n) {
    enum { FIRST = 1, SECOND = 38, DELAY = 3 };
    const float *roots = roots_for(n), *x = floats(2 * n, 1);
    float *re = floats(n, 0), *im = floats(n, 0), *filter = floats(2 * n, 0);
    re[FIRST] = 1;
    im[SECOND] = 1;
    OK(fhrr_convolve(isa, n, roots, NULL, re, im));
    for (int64_t place = 0; place < n; place++) {
        const int64_t frequency = frequency_at(place, n);
        NEAR(planar(re, im, place), root(FIRST * frequency, n) + I * root(SECOND * frequency, n), ROUNDING);
        put(filter + 2 * place - place % LEAF, LEAF, root(DELAY * frequency, n) / (double)n);
        re[place] = x[place];
        im[place] = x[n + place];
    }
    OK(fhrr_convolve(isa, n, roots, filter, re, im));
    for (int64_t k = 0; k < n; k++) {
        NEAR(planar(re, im, (k + DELAY) % n), planar(x, x + n, k), ROUNDING);
    }
}

void test_convolve(fhrr_isa isa) {
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++) {
        test_length(isa, lengths[i]);
    }
    const int64_t refused[] = {-64, 0, 32, 65, 160, (int64_t)1 << 31};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        EQUAL(fhrr_convolve(isa, refused[i], NULL, NULL, NULL, NULL), FHRR_BAD_SHAPE);
    }
    release_buffers();
}

void test_untangle(fhrr_isa isa, int64_t n) {
    const int64_t first = n / 2;
    const float *re = floats(FHRR_BLOCK + first + n, 1) + FHRR_BLOCK;
    const float *im = floats(FHRR_BLOCK + first + n, 1) + FHRR_BLOCK;
    float *w = floats(4 * n, 1), *z_re = floats(n, 1), *z_im = floats(n, 1);
    OK(fhrr_untangle(isa, n, first, re, im, &(fhrr_matrix){w, n}, z_re, z_im));
    for (int64_t k = 0; k < n; k++) {
        const double complex own = planar(w, w + n, k) * planar(re, im, first + k);
        NEAR(planar(z_re, z_im, k), own + planar(w + 2 * n, w + 3 * n, k) * conj(planar(re, im, n - 1 - k)), ROUNDING);
    }
}

static int64_t whole_blocks(int64_t n) { return (n + FHRR_BLOCK - 1) / FHRR_BLOCK * FHRR_BLOCK; }

static double complex bin_of(int64_t n, const float *x, int64_t frequency) {
    double complex sum = 0;
    for (int64_t j = 0; j < n; j++) {
        sum += x[j] * root(j * frequency, n);
    }
    return sum;
}

/* Any numbers will do for the tables. */
static void test_rader_size(fhrr_isa isa, int64_t n) {
    const int64_t half = n / 2, padded = whole_blocks(half);
    int32_t *sources = buffer(2 * padded - FHRR_BLOCK, sizeof(int32_t));
    for (int64_t t = 0; t < 2 * padded - FHRR_BLOCK; t++) {
        sources[t] = (int32_t)(1 + 7 * t % (n - 1));
    }
    float *roots = floats(padded * LEAF, 1), *re = floats(half, 1), *im = floats(half, 1), total = 0;
    for (int64_t i = half * LEAF; i < padded * LEAF; i++) {
        roots[i] = 0;
    }
    const float *x = floats(n, 1), *signs = floats(half, 1);
    OK(fhrr_rader(isa, n, &(fhrr_rader_tables){sources, roots, signs}, x, re, im, &total));
    for (int64_t q = 0; q < half; q++) {
        const int64_t i = q % FHRR_BLOCK;
        double complex bin = x[0];
        for (int64_t t = 0; t < half; t++) {
            const double value = x[sources[q - i + t]], mirror = x[n - sources[q - i + t]];
            bin += (value + mirror) * roots[t * LEAF + i];
            bin += I * signs[q] * (value - mirror) * roots[t * LEAF + FHRR_BLOCK + i];
        }
        NEAR(planar(re, im, q), bin, ROUNDING * (double)n);
    }
    NEAR(total, bin_of(n, x, 0), ROUNDING * (double)n);
    release_buffers();
}

void test_rader(fhrr_isa isa) {
    enum { LARGEST = 12 * FHRR_BLOCK + 1, STEP = 10 };
    for (int64_t n = 3; n <= LARGEST; n += STEP) {
        test_rader_size(isa, n);
    }
    const int64_t refused[] = {-1, 1, 96, LARGEST + 2};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        EQUAL(fhrr_rader(isa, refused[i], NULL, NULL, NULL, NULL, NULL), FHRR_BAD_SHAPE);
    }
}

/* `count` rows of W(n)^(j k), for k = 1 to half and then 0. */
static const float *rows_of_roots(int64_t count, int64_t half, int64_t n) {
    const int64_t width = whole_blocks(half + 1);
    float *rows = floats(2 * count * width, 0);
    for (int64_t j = 0; j < count; j++) {
        for (int64_t lane = 0; lane <= half; lane++) {
            put(rows + 2 * j * width + lane, width, root(j * ((lane + 1) % (half + 1)), n));
        }
    }
    return rows;
}

static void test_four_step_shape(fhrr_isa isa, int64_t rows, int64_t columns) {
    const int64_t n = rows * columns, half = rows / 2, pairs = (columns - 1) / 2, bins = (n - 1) / 2;
    float *column_roots = floats(2 * (columns / 2) * pairs + FHRR_BLOCK, 1);
    for (int64_t c = 1; c <= columns / 2; c++) {
        for (int64_t l = 1; l <= pairs; l++) {
            put(column_roots + 2 * ((c - 1) * pairs + l - 1), 1,
                conj(root(c * l, columns)) / (2 * c == columns ? 2 : 1));
        }
    }
    const fhrr_four_step_tables tables = {rows_of_roots(half + 1, half, rows), rows_of_roots(columns, half, n),
                                          column_roots, rows, columns};
    const float *x = floats(n, 1);
    float *scratch = floats((columns + 1) * (rows + 1 + LEAF), 1), *re = floats(bins, 1), *im = floats(bins, 1);
    float real[2];
    OK(fhrr_four_step(isa, &tables, x, scratch, re, im, real));
    for (int64_t place = 0; place < bins; place++) {
        const int64_t l = (place + half + 1) / rows, along = (place + half + 1) % rows;
        const int64_t k = l == 0 ? place + 1 : l > pairs ? -along - 1 : along < half ? along + 1 : half - along;
        NEAR(planar(re, im, place), bin_of(n, x, rows * l + k), ROUNDING * (double)(rows + columns));
    }
    NEAR(real[0], bin_of(n, x, 0), ROUNDING * (double)(rows + columns));
    if (columns % 2 == 0) {
        NEAR(real[1], bin_of(n, x, n / 2), ROUNDING * (double)(rows + columns));
    }
    release_buffers();
}

void test_four_step(fhrr_isa isa) {
    static const int64_t shapes[][2] = {{3, 1}, {3, 2}, {11, 5}, {5, 16}, {7, 17}, {31, 4}, {33, 7}, {35, 14}, {9, 35}};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        test_four_step_shape(isa, shapes[i][0], shapes[i][1]);
    }
    static const int64_t refused[][2] = {{1, 5}, {4, 5}, {5, 0}};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        const fhrr_four_step_tables tables = {.rows = refused[i][0], .columns = refused[i][1]};
        EQUAL(fhrr_four_step(isa, &tables, NULL, NULL, NULL, NULL, NULL), FHRR_BAD_SHAPE);
    }
}
