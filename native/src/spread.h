/* The first step of the band-limited scan: each term is added to the few blocks of a spectrum near its phases. */
#ifndef FHRR_SPREAD_H
#define FHRR_SPREAD_H

#include "kernel.h"
#include "vectors.h"

enum { MODES = FHRR_BLOCK / 2, LARGEST_PATCH = 9 };

/* sums[p] += z modes w[p] for one entry, in the lanes from float k of a block. */
INLINE void add_entry(const fhrr_spreading *s, int64_t patch, const float *z, int64_t entry, int64_t k, vec *sums) {
    const vec term = splat_complex(z + (2 * (int64_t)s->terms[entry]), k);
    const vec modes = load_doubled(s->modes + (entry * MODES), k);
    if (patch == 1) {
        sums[0] = mul_add(term, modes, sums[0]);
        return;
    }
    const vec block = mul(term, modes);
    const float *weights = s->weights + (entry * (patch - 1));
    FOR_UNROLLED(p, patch, LARGEST_PATCH) {
        sums[p] = p == patch / 2 ? add(block, sums[p]) : mul_add(block, splat(weights[p - (p > patch / 2)]), sums[p]);
    }
}

/* A group's sums stay in registers. A small patch deals the entries out among several copies of them. */
INLINE void add_group(const fhrr_spreading *s, int64_t patch, const float *z, int64_t start, int64_t end, int64_t k,
                      const int64_t *offsets, float *corner) {
    const int64_t copies = patch < BUSY_SUMS ? BUSY_SUMS / patch : 1;
    vec sums[LARGEST_PATCH];
    FOR_UNROLLED(i, copies * patch, LARGEST_PATCH) { sums[i] = zero(); }
    int64_t entry = start;
    for (const int64_t whole = end - (copies - 1); entry < whole; entry += copies) {
        FOR_UNROLLED(copy, copies, BUSY_SUMS) { add_entry(s, patch, z, entry + copy, k, sums + (copy * patch)); }
    }
    FOR_UNROLLED(copy, copies - 1, BUSY_SUMS) {
        if (entry + copy < end) {
            add_entry(s, patch, z, entry + copy, k, sums);
        }
    }
    FOR_UNROLLED(i, (copies - 1) * patch, BUSY_SUMS) {
        const int64_t last = (copies * patch) - 1 - i;
        sums[last - patch] = add(sums[last - patch], sums[last]);
    }
    FOR_UNROLLED(p, patch, LARGEST_PATCH) {
        float *target = corner + offsets[p] + k;
        store(target, add(sums[p], load(target, LANES)), LANES);
    }
}

INLINE void add_groups(const fhrr_spreading *spreading, int64_t patch, const float *z, float *spectrum) {
    const fhrr_spreading s = *spreading; /* No store can alias a private copy. */
    int64_t offsets[LARGEST_PATCH];
    FOR_UNROLLED(p, patch, LARGEST_PATCH) { offsets[p] = (int64_t)s.offsets[p] * FHRR_BLOCK; }
    int64_t start = 0;
    for (int64_t group = 0; group < s.groups; group++) {
        const int64_t end = s.ends[group];
        float *corner = spectrum + ((int64_t)s.corners[group] * FHRR_BLOCK);
        for (int64_t k = 0; k < FHRR_BLOCK; k += LANES) {
            add_group(&s, patch, z, start, end, k, offsets, corner);
        }
        start = end;
    }
}

static void spread_loop(const fhrr_spreading *spreading, const float *z, float *spectrum) {
    const int64_t floats = spreading->blocks * FHRR_BLOCK;
    for (int64_t k = 0; k < floats; k += LANES) {
        store(spectrum + k, zero(), LANES);
    }
    switch (spreading->patch) {
    case 1:
        add_groups(spreading, 1, z, spectrum);
        break;
    case 3:
        add_groups(spreading, 3, z, spectrum);
        break;
    default:
        add_groups(spreading, LARGEST_PATCH, z, spectrum);
        break;
    }
}

/* One sweep over the terms takes as many modes as leave their sums in registers. */
enum { SWEPT_MODES = 2 * TILE_VECTORS, SWEPT_SUMS = 2 * SWEPT_MODES };

static void project_loop(int64_t n, const float *re, const float *im, const float *signs, const float *modes,
                         float *block) {
    double sums[FHRR_BLOCK];
    for (int64_t start = 0; start == 0 || start < n; start += FLUSH_TERMS) {
        for (int64_t first = 0; first < MODES; first += SWEPT_MODES) {
            vec partial[SWEPT_SUMS];
            UNROLL for (int i = 0; i < SWEPT_SUMS; i++) { partial[i] = zero(); }
            FOR_VECTORS(start, least(n, start + FLUSH_TERMS), {
                const vec x = load(re + k, lanes);
                const vec y = mul(load(im + k, lanes), load(signs + k, lanes));
                UNROLL for (int64_t m = 0; m < SWEPT_MODES; m++) {
                    const vec mode = load(modes + ((first + m) * n) + k, lanes);
                    partial[2 * m] = mul_add(x, mode, partial[2 * m]);
                    partial[(2 * m) + 1] = mul_add(y, mode, partial[(2 * m) + 1]);
                }
            });
            UNROLL for (int i = 0; i < SWEPT_SUMS; i += 4) { flush(partial + i, 4, start, sums + (2 * first) + i); }
        }
    }
    UNROLL for (int i = 0; i < FHRR_BLOCK; i++) { block[i] = (float)sums[i]; }
}

#endif
