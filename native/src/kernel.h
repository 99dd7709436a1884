/* The loops of one instruction set. Each member is the function of fhrr.h with the same name, after its checks. */
#ifndef FHRR_KERNEL_H
#define FHRR_KERNEL_H

#include "../include/fhrr.h"
#include "platform.h"

/* The most blocks of bins that fhrr_rader takes: their sums stay in registers. */
enum { RADER_BLOCKS = 6 };

/* The sums of this many rows of a folded product, with their operands, fill sixteen registers. */
enum { STRIP = 6 };

typedef struct fhrr_kernel {
    void (*wrap)(int64_t n, const float *angles, float *wrapped);
    void (*sincos)(int64_t n, const float *angles, float *sines, float *cosines);
    void (*polar)(int64_t n, const float *angles, float *z);
    void (*phase)(int64_t n, const float *z, float *angles);
    void (*encode)(int64_t n, int32_t axes, const double *phases, const double *point, float *z);
    void (*bind)(int64_t n, const float *a, const float *b, int32_t conjugate, float *product);
    void (*accumulate)(int64_t n, float weight, const float *z, float *sum);
    void (*normalize)(int64_t n, const float *z, float for_zero, float *unit);
    void (*dot)(int64_t n, const float *a, const float *b, double *sums);
    double (*split)(int64_t n, const float *z, const float *by_re, const float *by_im, float *re, float *im);
    void (*twiddle)(int64_t n, const float *by_re, const float *by_im, float *re, float *im);
    void (*couple)(int64_t n, const float *z, const int32_t *first, const int32_t *second, const float *signs,
                   float *re, float *im);
    void (*objective)(const fhrr_terms *terms, const float *point, int32_t curvature, double *sums, const void *ahead,
                      const float *weights);
    void (*rotate)(const fhrr_terms *terms, int64_t rows, const float *points, float *w);
    void (*subtract)(const fhrr_terms *terms, const float *point, float weight, float *re, float *im);
    void (*matmul)(int64_t rows, int64_t columns, int64_t depth, const fhrr_matrix *a, const fhrr_matrix *b,
                   int32_t accumulate, const fhrr_matrix *c);
    int64_t (*argmax)(int64_t n, const float *values);
    void (*join)(int64_t n, const float *re, const float *im, const float *signs, float *z);
    void (*spread)(const fhrr_spreading *spreading, const float *z, float *spectrum);
    void (*project)(int64_t n, const float *re, const float *im, const float *signs, const float *modes, float *block);
    void (*expand)(const fhrr_waves *waves, int64_t outer, int64_t blocks, const float *cells, float *values);
    void (*expand_real)(const fhrr_waves *waves, int64_t rows, const float *modes, float *values, float *extremes);
    int64_t (*crests)(int64_t layers, int64_t rows, int64_t columns, const float *values, float lowest,
                      int32_t *crests);
    void (*convolve)(int64_t n, const float *roots, const float *filter, float *re, float *im);
    void (*untangle)(int64_t n, int64_t first, const float *re, const float *im, const fhrr_matrix *weights,
                     float *z_re, float *z_im);
    float (*rader)(int64_t n, const fhrr_rader_tables *tables, const float *x, float *re, float *im);
    void (*four_step)(const fhrr_four_step_tables *tables, const float *x, float *scratch, float *re, float *im,
                      float *real);
    int32_t lane_count;
    void (*lane_load)(int64_t vectors, int64_t n, const fhrr_matrix *rows, const int32_t *places, float *z);
    void (*lane_butterflies)(int32_t radix, int64_t blocks, int64_t piece, const float *roots, float *z);
    void (*lane_combine)(int64_t n, const int32_t *sources, const float *weights, const float *x, float *z);
    void (*lane_spread)(const fhrr_lane_terms *terms, const float *z, float *cells, float *results);
    void (*lane_scan)(int32_t axes, const fhrr_lane_axis *grid, const float *cells, float *scratch, float *results);
    void (*lane_climb)(const fhrr_lane_terms *terms, const fhrr_lane_stop *stop, const float *z, float *results,
                       const void *ahead);
    void (*lane_align)(const fhrr_lane_terms *terms, const float *results, float *z);
} fhrr_kernel;

extern const fhrr_kernel fhrr_scalar_kernel;
extern const fhrr_kernel fhrr_avx2_kernel;
extern const fhrr_kernel fhrr_avx512_kernel;
extern const fhrr_kernel fhrr_neon_kernel;

#endif
