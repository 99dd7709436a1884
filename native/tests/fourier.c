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

/* Any numbers will do for the tables. The rows overlap, and the last is read to the end of its block. */
void test_transform(fhrr_isa isa, int64_t half) {
    const int64_t n = 2 * half + 1, length = half - 1 + (half + FHRR_BLOCK - 1) / FHRR_BLOCK * FHRR_BLOCK;
    float total = 0;
    EQUAL(fhrr_transform(isa, 2 * half, NULL, NULL, NULL, NULL, &total), FHRR_BAD_SHAPE);
    if (half < 1) {
        EQUAL(fhrr_transform(isa, n, NULL, NULL, NULL, NULL, &total), FHRR_BAD_SHAPE);
        return;
    }
    int32_t *sources = buffer(half, sizeof(int32_t)), *starts = buffer(half, sizeof(int32_t));
    for (int64_t p = 0; p < half; p++) {
        sources[p] = (int32_t)(p % 3 ? p + 1 : n - p - 1);
        starts[p] = (int32_t)(half - 1 - p);
    }
    const fhrr_fourier_rows rows = {sources, starts, floats(length, 1), floats(length, 1), floats(half, 1)};
    const float *x = floats(n, 1);
    float *re = floats(half, 1), *im = floats(half, 1);
    OK(fhrr_transform(isa, n, &rows, x, re, im, &total));
    double sum = x[0];
    for (int64_t k = 0; k < half; k++) {
        double complex bin = x[0];
        for (int64_t p = 0; p < half; p++) {
            const double value = x[sources[p]], mirror = x[n - sources[p]];
            bin += (value + mirror) * rows.cosines[starts[p] + k];
            bin += I * rows.signs[k] * (value - mirror) * rows.sines[starts[p] + k];
        }
        NEAR(planar(re, im, k), bin, ROUNDING * (double)n);
        sum += (double)x[k + 1] + x[n - k - 1];
    }
    NEAR(total, sum, ROUNDING * (double)n);
}
