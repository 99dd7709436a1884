/* The exported functions: each checks its arguments and calls the loop of the chosen instruction set. */
#include "kernel.h"

#include <stddef.h>

#if defined(FHRR_X64)
#include "x64_features.h"

static const fhrr_kernel *const kernels[FHRR_ISA_NEON + 1] = {[FHRR_ISA_SCALAR] = &fhrr_scalar_kernel,
                                                              [FHRR_ISA_AVX2] = &fhrr_avx2_kernel,
                                                              [FHRR_ISA_AVX512] = &fhrr_avx512_kernel};

/* CPUID is slow in a virtual machine, so the answer is kept. Threads that race here all store the same value. */
INLINE fhrr_isa best_isa(void) {
    static volatile int32_t known = FHRR_ISA_AUTO;
    int32_t best = LOAD_RELAXED(&known);
    if (best == FHRR_ISA_AUTO) {
        best = (int32_t)detect_isa();
        STORE_RELAXED(&known, best);
    }
    return (fhrr_isa)best;
}
#elif defined(FHRR_ARM64)
static const fhrr_kernel *const kernels[FHRR_ISA_NEON + 1] = {
    [FHRR_ISA_SCALAR] = &fhrr_scalar_kernel, [FHRR_ISA_NEON] = &fhrr_neon_kernel};

INLINE fhrr_isa best_isa(void) { return FHRR_ISA_NEON; }
#else
static const fhrr_kernel *const kernels[FHRR_ISA_NEON + 1] = {[FHRR_ISA_SCALAR] = &fhrr_scalar_kernel};

INLINE fhrr_isa best_isa(void) { return FHRR_ISA_SCALAR; }
#endif

/* Null if the machine lacks the instruction set. Within an architecture, each set implies those numbered below it. */
INLINE const fhrr_kernel *kernel_for(fhrr_isa isa) {
    const fhrr_isa best = best_isa();
    return (uint32_t)isa > (uint32_t)best ? NULL : kernels[isa == FHRR_ISA_AUTO ? best : isa];
}

/* The body of an exported function: `call` uses `kernel`, and is made only if `sound` holds. */
#define DISPATCH_IF(isa, sound, fault, call)                                                                           \
    const fhrr_kernel *kernel = kernel_for(isa);                                                                       \
    if (!kernel) {                                                                                                     \
        return FHRR_UNSUPPORTED_ISA;                                                                                   \
    }                                                                                                                  \
    if (!(sound)) {                                                                                                    \
        return fault;                                                                                                  \
    }                                                                                                                  \
    (call);                                                                                                            \
    return FHRR_OK
#define DISPATCH_ON_AXES(isa, axes, call) DISPATCH_IF(isa, (axes) >= 1 && (axes) <= FHRR_MAX_AXES, FHRR_BAD_AXES, call)
#define DISPATCH(isa, call) DISPATCH_IF(isa, 1, FHRR_OK, call)

int32_t fhrr_abi_version(void) { return FHRR_ABI_VERSION; }

int32_t fhrr_revision(void) { return FHRR_REVISION; }

fhrr_isa fhrr_best_isa(void) { return best_isa(); }

int32_t fhrr_supports(fhrr_isa isa) { return kernel_for(isa) != NULL; }

fhrr_status fhrr_wrap(fhrr_isa isa, int64_t n, const float *angles, float *wrapped) {
    DISPATCH(isa, kernel->wrap(n, angles, wrapped));
}

fhrr_status fhrr_sincos(fhrr_isa isa, int64_t n, const float *angles, float *sines, float *cosines) {
    DISPATCH(isa, kernel->sincos(n, angles, sines, cosines));
}

fhrr_status fhrr_polar(fhrr_isa isa, int64_t n, const float *angles, float *z) {
    DISPATCH(isa, kernel->polar(n, angles, z));
}

fhrr_status fhrr_phase(fhrr_isa isa, int64_t n, const float *z, float *angles) {
    DISPATCH(isa, kernel->phase(n, z, angles));
}

fhrr_status fhrr_encode(fhrr_isa isa, int64_t n, int32_t axes, const double *phases, const double *point, float *z) {
    DISPATCH_ON_AXES(isa, axes, kernel->encode(n, axes, phases, point, z));
}

fhrr_status fhrr_bind(fhrr_isa isa, int64_t n, const float *a, const float *b, int32_t conjugate, float *product) {
    DISPATCH(isa, kernel->bind(n, a, b, conjugate, product));
}

fhrr_status fhrr_accumulate(fhrr_isa isa, int64_t n, float weight, const float *z, float *sum) {
    DISPATCH(isa, kernel->accumulate(n, weight, z, sum));
}

fhrr_status fhrr_normalize(fhrr_isa isa, int64_t n, const float *z, float for_zero, float *unit) {
    DISPATCH(isa, kernel->normalize(n, z, for_zero, unit));
}

fhrr_status fhrr_dot(fhrr_isa isa, int64_t n, const float *a, const float *b, double *sums) {
    DISPATCH(isa, kernel->dot(n, a, b, sums));
}

fhrr_status fhrr_split(fhrr_isa isa, int64_t n, const float *z, const float *by_re, const float *by_im, float *re,
                       float *im, double *energy) {
    DISPATCH(isa, *energy = kernel->split(n, z, by_re, by_im, re, im));
}

fhrr_status fhrr_twiddle(fhrr_isa isa, int64_t n, const float *by_re, const float *by_im, float *re, float *im) {
    DISPATCH(isa, kernel->twiddle(n, by_re, by_im, re, im));
}

fhrr_status fhrr_couple(fhrr_isa isa, int64_t n, const float *z, const int32_t *first, const int32_t *second,
                        const float *signs, float *re, float *im) {
    DISPATCH(isa, kernel->couple(n, z, first, second, signs, re, im));
}

fhrr_status fhrr_objective(fhrr_isa isa, const fhrr_terms *terms, const float *point, int32_t curvature, double *sums) {
    DISPATCH_ON_AXES(isa, terms->axes, kernel->objective(terms, point, curvature, sums, NULL, NULL));
}

fhrr_status fhrr_objective_ahead(fhrr_isa isa, const fhrr_terms *terms, const float *point, int32_t curvature,
                                 double *sums, const void *ahead) {
    DISPATCH_ON_AXES(isa, terms->axes, kernel->objective(terms, point, curvature, sums, ahead, NULL));
}

fhrr_status fhrr_objective_scatter(fhrr_isa isa, const fhrr_terms *terms, const float *point, const float *weights,
                                   double *sums, const void *ahead) {
    DISPATCH_ON_AXES(isa, terms->axes, kernel->objective(terms, point, 1, sums, ahead, weights));
}

fhrr_status fhrr_rotate(fhrr_isa isa, const fhrr_terms *terms, int64_t rows, const float *points, float *w) {
    DISPATCH_ON_AXES(isa, terms->axes, kernel->rotate(terms, rows, points, w));
}

fhrr_status fhrr_subtract(fhrr_isa isa, const fhrr_terms *terms, const float *point, float weight, float *re,
                          float *im) {
    DISPATCH_ON_AXES(isa, terms->axes, kernel->subtract(terms, point, weight, re, im));
}

fhrr_status fhrr_matmul(fhrr_isa isa, int64_t rows, int64_t columns, int64_t depth, const fhrr_matrix *a,
                        const fhrr_matrix *b, int32_t accumulate, const fhrr_matrix *c) {
    DISPATCH(isa, kernel->matmul(rows, columns, depth, a, b, accumulate, c));
}

fhrr_status fhrr_argmax(fhrr_isa isa, int64_t n, const float *values, int64_t *index) {
    DISPATCH(isa, *index = kernel->argmax(n, values));
}

fhrr_status fhrr_join(fhrr_isa isa, int64_t n, const float *re, const float *im, const float *signs, float *z) {
    DISPATCH(isa, kernel->join(n, re, im, signs, z));
}

fhrr_status fhrr_spread(fhrr_isa isa, const fhrr_spreading *spreading, const float *z, float *spectrum) {
    const int32_t patch = spreading->patch;
    DISPATCH_IF(isa, patch == 1 || patch == 3 || patch == 9, FHRR_BAD_SHAPE, kernel->spread(spreading, z, spectrum));
}

fhrr_status fhrr_project(fhrr_isa isa, int64_t n, const float *re, const float *im, const float *signs,
                         const float *modes, float *block) {
    DISPATCH(isa, kernel->project(n, re, im, signs, modes, block));
}

fhrr_status fhrr_expand(fhrr_isa isa, const fhrr_waves *waves, int64_t outer, int64_t blocks, const float *cells,
                        float *values) {
    DISPATCH(isa, kernel->expand(waves, outer, blocks, cells, values));
}

fhrr_status fhrr_expand_real(fhrr_isa isa, const fhrr_waves *waves, int64_t rows, const float *modes, float *values,
                             float *extremes) {
    DISPATCH_IF(isa, waves->nodes % ((int64_t)2 * FHRR_BLOCK) == 0, FHRR_BAD_SHAPE,
                kernel->expand_real(waves, rows, modes, values, extremes));
}

fhrr_status fhrr_crests(fhrr_isa isa, int64_t layers, int64_t rows, int64_t columns, const float *values, float lowest,
                        int32_t *crests, int64_t *count) {
    DISPATCH_IF(isa, columns % FHRR_BLOCK == 0, FHRR_BAD_SHAPE,
                *count = kernel->crests(layers, rows, columns, values, lowest, crests));
}

static int is_fourier_length(int64_t n) {
    const int64_t leaf = (int64_t)2 * FHRR_BLOCK;
    if (n <= leaf || n > INT32_MAX || n % leaf != 0) {
        return 0;
    }
    while (n % 3 == 0) {
        n /= 3;
    }
    return (n & (n - 1)) == 0;
}

fhrr_status fhrr_convolve(fhrr_isa isa, int64_t n, const float *roots, const float *filter, float *re, float *im) {
    DISPATCH_IF(isa, is_fourier_length(n), FHRR_BAD_SHAPE, kernel->convolve(n, roots, filter, re, im));
}

fhrr_status fhrr_untangle(fhrr_isa isa, int64_t n, int64_t first, const float *re, const float *im,
                          const fhrr_matrix *weights, float *z_re, float *z_im) {
    DISPATCH(isa, kernel->untangle(n, first, re, im, weights, z_re, z_im));
}

fhrr_status fhrr_rader(fhrr_isa isa, int64_t n, const fhrr_rader_tables *tables, const float *x, float *re, float *im,
                       float *total) {
    DISPATCH_IF(isa, n > 1 && n % 2 != 0 && n / 2 <= (int64_t)RADER_BLOCKS * FHRR_BLOCK, FHRR_BAD_SHAPE,
                *total = kernel->rader(n, tables, x, re, im));
}

fhrr_status fhrr_four_step(fhrr_isa isa, const fhrr_four_step_tables *tables, const float *x, float *scratch, float *re,
                           float *im, float *real) {
    DISPATCH_IF(isa, tables->rows > 1 && tables->rows % 2 != 0 && tables->columns > 0, FHRR_BAD_SHAPE,
                kernel->four_step(tables, x, scratch, re, im, real));
}

fhrr_status fhrr_lane_count(fhrr_isa isa, int32_t *lanes) { DISPATCH(isa, *lanes = kernel->lane_count); }

fhrr_status fhrr_lane_load(fhrr_isa isa, int64_t vectors, int64_t n, const fhrr_matrix *rows, const int32_t *places,
                           float *z) {
    DISPATCH_IF(isa, vectors >= 1 && vectors <= kernel->lane_count, FHRR_BAD_SHAPE,
                kernel->lane_load(vectors, n, rows, places, z));
}

INLINE int is_lane_radix(int32_t radix) { return (radix >= 2 && radix <= 5) || radix == 7; }

fhrr_status fhrr_lane_butterflies(fhrr_isa isa, int32_t radix, int64_t blocks, int64_t piece, const float *roots,
                                  float *z) {
    DISPATCH_IF(isa, is_lane_radix(radix) && piece >= 1, FHRR_BAD_SHAPE,
                kernel->lane_butterflies(radix, blocks, piece, roots, z));
}

fhrr_status fhrr_lane_combine(fhrr_isa isa, int64_t n, const int32_t *sources, const float *weights, const float *x,
                              float *z) {
    DISPATCH(isa, kernel->lane_combine(n, sources, weights, x, z));
}

INLINE int fits_lanes(int32_t axes) { return axes == 1 || axes == 2; }

INLINE int is_lane_axis(const fhrr_lane_axis *axis) {
    return axis->waves.nodes > 0 && axis->waves.nodes % (2 * (int64_t)STRIP) == 0;
}

fhrr_status fhrr_lane_spread(fhrr_isa isa, const fhrr_lane_terms *terms, const float *z, float *cells, float *results) {
    DISPATCH_IF(isa, fits_lanes(terms->axes), FHRR_BAD_SHAPE, kernel->lane_spread(terms, z, cells, results));
}

fhrr_status fhrr_lane_scan(fhrr_isa isa, int32_t axes, const fhrr_lane_axis *grid, const float *cells, float *scratch,
                           float *results) {
    DISPATCH_IF(isa, fits_lanes(axes) && is_lane_axis(grid) && is_lane_axis(grid + axes - 1), FHRR_BAD_SHAPE,
                kernel->lane_scan(axes, grid, cells, scratch, results));
}

fhrr_status fhrr_lane_climb(fhrr_isa isa, const fhrr_lane_terms *terms, const fhrr_lane_stop *stop, const float *z,
                            float *results, const void *ahead) {
    DISPATCH_IF(isa, fits_lanes(terms->axes), FHRR_BAD_SHAPE, kernel->lane_climb(terms, stop, z, results, ahead));
}

fhrr_status fhrr_lane_align(fhrr_isa isa, const fhrr_lane_terms *terms, const float *results, float *z) {
    DISPATCH_IF(isa, fits_lanes(terms->axes), FHRR_BAD_SHAPE, kernel->lane_align(terms, results, z));
}
