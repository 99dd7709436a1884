/* The four-step transform of a real vector, read as R rows of C columns:
 *   bin k + R l = sum over c of W(C)^(c l) T[c],   T[c] = W(R C)^(c k) sum over r of W(R)^(r k) x[r][c]
 * A real vector needs only k up to R / 2, and those lie along the lanes. Both sums are folded products. */
#ifndef FHRR_FOUR_STEP_H
#define FHRR_FOUR_STEP_H

#include "kernel.h"
#include "strips.h"

/* The floats of one T[c]: a vector of real parts, and one of imaginary parts. */
enum { SPECTRUM = 2 * LANES };

/* The sum and the difference of two vectors, interleaved as a strip's factors. */
INLINE void store_folded(float *factors, vec value, vec mirror) {
    store_complex(factors, 0, (cvec){add(value, mirror), sub(value, mirror)}, LANES);
}

/* Row 0 has no mirror image. Each row spills into the next, which then overwrites that. */
INLINE void fold_rows(int64_t rows, int64_t columns, const float *x, float *folded) {
    FOR_VECTORS(0, columns, { store_folded(folded + (2 * k), load(x + k, lanes), zero()); });
    const float *mirror = x + (rows * columns);
    for (int64_t r = 1; 2 * r < rows; r++) {
        x += columns;
        mirror -= columns;
        folded += 2 * columns;
        FOR_VECTORS(0, columns, { store_folded(folded + (2 * k), load(x + k, lanes), load(mirror + k, lanes)); });
    }
}

/* Every T[c], for the vector of lanes from `lane` on. */
INLINE void transform_columns(fhrr_four_step_tables t, int64_t lane, const float *folded, float *spectra) {
    const int64_t width = whole_blocks((t.rows / 2) + 1);
    for (int64_t first = 0; first < t.columns; first += STRIP) {
        const float *roots = t.row_roots + lane;
        strip s;
        begin_strip(&s, STRIP, folded + (2 * first), 2, zero());
        for (int64_t at = 0; at < t.rows * t.columns; at += 2 * t.columns, roots += 2 * width) {
            add_to_strip(&s, STRIP, at, load(roots, LANES), load(roots + width, LANES));
        }
        const float *twiddles = t.twiddles + (2 * first * width) + lane;
        float *spectrum = spectra + (first * SPECTRUM);
        FOR_UNROLLED(i, t.columns - first, STRIP) {
            const cvec twiddle = load_planes(twiddles, twiddles + width, 2 * i * width, LANES);
            store_planes(spectrum, spectrum + LANES, i * SPECTRUM, times((cvec){s.even[i], s.odd[i]}, twiddle), LANES);
        }
    }
}

/* One part of the bins whose l has sines. With P and Q the products by the cosines and by the sines, bin R l + k is
 * P - i Q, and bin R l - k is the conjugate of P + i Q. */
INLINE void transform_rows(fhrr_four_step_tables t, int64_t lane, int imaginary, const float *spectra, float *bins) {
    const int64_t half = t.rows / 2;
    const int64_t pairs = (t.columns - 1) / 2;
    const int64_t own = imaginary ? LANES : 0;
    const int64_t other = LANES - own;
    const int lanes_above = (int)least(half + 1 - lane, LANES);
    const int lanes_below = (int)least(half - lane, LANES);
    for (int64_t first = 0; first < pairs; first += STRIP) {
        strip s;
        begin_strip(&s, STRIP, t.column_roots + (2 * first), 2, load(spectra + own, LANES));
        const float *low = spectra + SPECTRUM;
        const float *high = spectra + ((t.columns - 1) * SPECTRUM);
        for (int64_t at = 0; low <= high; at += 2 * pairs, low += SPECTRUM, high -= SPECTRUM) {
            add_to_strip(&s, STRIP, at, add(load(low + own, LANES), load(high + own, LANES)),
                         sub(load(low + other, LANES), load(high + other, LANES)));
        }
        FOR_UNROLLED(i, pairs - first, STRIP) {
            float *above = bins + half + ((first + i) * t.rows) + lane;
            const vec sum = add(s.even[i], s.odd[i]);
            const vec difference = sub(s.even[i], s.odd[i]);
            store(above, imaginary ? difference : sum, lanes_above);
            store(above + half + 1, imaginary ? sub(zero(), sum) : difference, lanes_below);
        }
    }
}

/* The bins of l = 0 and l = C / 2, whose roots are 1 and -1. Their real parts are left in the first T, for the sake of
 * the lane of k = 0. */
INLINE void sum_rows(fhrr_four_step_tables t, int64_t lane, float *spectra, float *re, float *im) {
    const int64_t half = t.rows / 2;
    const int lanes = (int)least(half - lane, LANES);
    cvec sum = {zero(), zero()};
    cvec alternating = sum;
    for (int64_t c = t.columns - 1; c >= 0; c--) {
        const cvec spectrum = load_planes(spectra, spectra + LANES, c * SPECTRUM, LANES);
        sum = plus(sum, spectrum);
        alternating = minus(spectrum, alternating);
    }
    store_planes(re, im, lane, sum, lanes);
    if (t.columns % 2 == 0) {
        const int64_t last = (t.rows * t.columns / 2) - 1 - half;
        store_planes(re, im, last + lane, (cvec){alternating.re, sub(zero(), alternating.im)}, lanes);
    }
    store_planes(spectra, spectra + LANES, 0, (cvec){sum.re, alternating.re}, LANES);
}

static void four_step_loop(const fhrr_four_step_tables *tables, const float *x, float *scratch, float *re, float *im,
                           float *real) {
    const fhrr_four_step_tables t = *tables; /* No store can alias a private copy. */
    float *spectra = scratch;
    float *folded = spectra + (t.columns * SPECTRUM);
    fold_rows(t.rows, t.columns, x, folded);
    for (int64_t lane = 0; lane <= t.rows / 2; lane += LANES) {
        transform_columns(t, lane, folded, spectra);
        transform_rows(t, lane, 0, spectra, re);
        transform_rows(t, lane, 1, spectra, im);
        sum_rows(t, lane, spectra, re, im);
    }
    real[0] = spectra[t.rows / 2 % LANES];
    real[1] = spectra[LANES + (t.rows / 2 % LANES)];
}

#endif
