/* The FhrrNative kernel: the SIMD loops behind encoding and decoding fractional power encodings.
 *
 * Every function is thread-safe, allocates nothing and needs no C library. The caller owns every buffer.
 * Buffers may have any alignment that suits their element type, and any length. A length below 1 is empty,
 * and an empty sum is 0.
 * A "complex" buffer of length n holds 2n floats: real, imaginary, real, ... Angles are in radians.
 * An output may be the very same buffer as an input of the same shape, unless a function says otherwise.
 * NaN in gives NaN out.
 *
 * Compatibility. A program built against this header runs on every later library:
 * - FHRR_ABI_VERSION is 1 for good. No function is removed, or changes its signature or meaning.
 * - Structs are frozen. A function that needs more gets a new name, and a new struct.
 * - Enums may grow, and their values stay. Expect statuses and instruction sets that this header does not name.
 * - A release that adds anything raises FHRR_REVISION. What it adds is marked "Since revision N".
 */
#ifndef FHRR_H
#define FHRR_H

#include <stdint.h>

#if defined(_WIN32) && defined(FHRR_EXPORTS)
#define FHRR_API __declspec(dllexport)
#elif defined(__GNUC__) && defined(FHRR_EXPORTS)
#define FHRR_API __attribute__((visibility("default")))
#else
#define FHRR_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum fhrr_constant {
    FHRR_ABI_VERSION = 1, /* What fhrr_abi_version returns, in every release. */
    FHRR_REVISION = 3,    /* A library has all of this header if fhrr_revision() >= FHRR_REVISION. */
    FHRR_MAX_AXES = 32,
    FHRR_BLOCK = 16 /* Since revision 1. The floats in one block of a spectrum: eight complex numbers. */
} fhrr_constant;

/* The instruction set that a call runs on. */
typedef enum fhrr_isa {
    FHRR_ISA_AUTO = 0, /* The best one that this machine has. */
    FHRR_ISA_SCALAR = 1,
    FHRR_ISA_AVX2 = 2,
    FHRR_ISA_AVX512 = 3,
    FHRR_ISA_NEON = 4
} fhrr_isa;

/* A call that does not return FHRR_OK has written nothing. */
typedef enum fhrr_status {
    FHRR_OK = 0,
    FHRR_UNSUPPORTED_ISA = 1, /* The processor or the operating system lacks the instruction set. */
    FHRR_BAD_AXES = 2,        /* The number of axes is outside 1..FHRR_MAX_AXES. */
    FHRR_BAD_SHAPE = 3        /* Since revision 1. A size is not one that the function lists. */
} fhrr_status;

/* The terms w[k] = z[k] exp(-i a[k].x) of an objective. With a vector's elements and base phases they make the
 * direct objective; with coupling products and the couplings' phase differences they make the coupled one.
 * a[k].x is formed in single precision, and must stay within +-1e7. */
typedef struct fhrr_terms {
    const float *re;     /* Re z[k] */
    const float *im;     /* Im z[k] */
    const float *phases; /* Axis j of a[k] is phases[j * stride + k]. */
    int64_t count;
    int64_t stride;
    int32_t axes;
} fhrr_terms;

/* A row-major matrix whose element (i, j) is data[i * stride + j]. */
typedef struct fhrr_matrix {
    float *data;
    int64_t stride;
} fhrr_matrix;

/* Since revision 1. Where each term goes in a spectrum. Entries are listed in groups that reach the same blocks. */
typedef struct fhrr_spreading {
    const int32_t *terms;   /* The term of each entry. */
    const float *modes;     /* FHRR_BLOCK / 2 weights for each entry: one for each complex number of a block. */
    const float *weights;   /* patch - 1 weights for each entry: one for each block that it reaches but the middle. */
    const int32_t *ends;    /* For each group, the entry after its last. The first group starts at entry 0. */
    const int32_t *corners; /* For each group, the block from which the offsets count. */
    const int32_t *offsets; /* `patch` distinct offsets, in blocks. */
    int64_t groups;
    int64_t blocks; /* The size of the spectrum. */
    int32_t patch;  /* 1, 3 or 9. */
} fhrr_spreading;

/* Since revision 1. The sum from an axis's cells to its nodes, both of which lie symmetrically about 0. */
typedef struct fhrr_waves {
    const float *table; /* Its layout is given with each function. */
    int64_t pairs;
    int64_t nodes;
} fhrr_waves;

/* Since revision 2. What fhrr_rader needs for an odd size n, with H = n / 2, and P that rounded up to whole blocks. */
typedef struct fhrr_rader_tables {
    const int32_t *sources; /* 2 P - FHRR_BLOCK indices, each from 1 to n - 1. */
    const float *roots;     /* For each t < P, a block C[t] and then a block S[t]. From t = H on they are 0. */
    const float *signs;     /* H factors. */
} fhrr_rader_tables;

/* Since revision 2. What fhrr_four_step needs for a size R C. With H = R / 2, a "row" here is H + 1 real parts and then
 * H + 1 imaginary parts, each padded to whole blocks. Its elements are for k = 1 to H, and then for k = 0. */
typedef struct fhrr_four_step_tables {
    const float *row_roots; /* For each r <= H, a row of W(R)^(r k). */
    const float *twiddles;  /* For each c < C, a row of W(R C)^(c k). */
    /* For each c from 1 to C / 2, and within that each l from 1 to (C - 1) / 2, the complex number W(C)^(-c l), halved
     * if 2 c = C. Then a block that may be read, and is ignored. */
    const float *column_roots;
    int64_t rows;    /* R, which is odd and at least 3. */
    int64_t columns; /* C, which is at least 1. */
} fhrr_four_step_tables;

/* Since revision 3. The terms of the lane functions, on one or two axes, sorted by the cells that they reach. A
 * symmetric matrix is its entry 00, or on two axes its entries 00, 01 and 11. */
typedef struct fhrr_lane_terms {
    const float *factors; /* For each term: a, the matrix a a^T, and the matrix S that weighs its scatter. */
    const float
        *spreading; /* For each term: a sign s, two numbers u and v, and a weight for each cell of its window. */
    const int32_t
        *windows; /* For each window of 3 cells, or 3 rows of 3: its first cell, and the term after its last. */
    int64_t count;
    int64_t window_count;
    int64_t rows; /* Of cells. With one axis there is one. */
    int64_t columns;
    int32_t axes;
} fhrr_lane_terms;

/* Since revision 3. One axis of fhrr_lane_scan. */
typedef struct fhrr_lane_axis {
    fhrr_waves waves; /* The table of fhrr_expand, for a multiple of 12 nodes. */
    float step;       /* The distance between nodes. */
    float reach;      /* The half-width of a peak's own lobe, in steps. At least 1. */
} fhrr_lane_axis;

/* Since revision 3. When fhrr_lane_climb stops, in terms of the squared length T = step^T M step of a step, the mean
 * power P, and the results HEIGHT h and NOISE N. */
typedef struct fhrr_lane_stop {
    const float *metric; /* The entries 00, 01 and 11 of M. */
    float shortest;      /* A lane has arrived if T is below this, */
    float longest;       /* or else if T is below this, T P < noise_share N and T^2 h^2 < error_share N. */
    float noise_share;
    float error_share;
    float furthest;    /* It is given up if T is not below this, */
    float least_share; /* or if h^2 < least_share P. */
} fhrr_lane_stop;

/* Since revision 3. The blocks of the lane functions' results. Float i of a block is for lane i. A point takes two
 * blocks and a matrix three: with one axis, the point is (y, 0) and a matrix is (m, 0, m). */
typedef enum fhrr_lane_result {
    FHRR_LANE_POWER = 0, /* From fhrr_lane_spread: the sums of |z|^2, u |z|^2 and v |z|^2. */
    FHRR_LANE_SUMMIT = 3,
    FHRR_LANE_RIVAL = 5,
    FHRR_LANE_LOWEST = 6,
    FHRR_LANE_POINT = 7,
    FHRR_LANE_HEIGHT = 9,     /* The mean of Re w at that point, to second order. */
    FHRR_LANE_NOISE = 10,     /* The mean of (Im w)^2 in the last pass, less T times the squared mean of Re w. */
    FHRR_LANE_CURVATURE = 11, /* The sum of a a^T Re w in the last pass. */
    FHRR_LANE_SCATTER = 14,   /* The sum of S (Im w)^2 in the last pass. */
    FHRR_LANE_STEP = 17,      /* T for the last step. */
    FHRR_LANE_PASSES = 18,    /* How many the lane took to arrive, or 0 if it did not. */
    FHRR_LANE_RESULTS = 19
} fhrr_lane_result;

FHRR_API int32_t fhrr_abi_version(void);

/* The library's FHRR_REVISION. Since revision 1: a library that lacks this function is of revision 0. */
FHRR_API int32_t fhrr_revision(void);

/* The instruction set that FHRR_ISA_AUTO stands for. */
FHRR_API fhrr_isa fhrr_best_isa(void);

/* 1 if calls may name this instruction set, else 0. */
FHRR_API int32_t fhrr_supports(fhrr_isa isa);

/* Angles. Each result is within 1e-6 of the exact one for every finite input; an infinite angle gives NaN.
 * Angles beyond +-131072 take a slower path. */

/* Wraps angles to (-pi, pi], with pi rounded to a float. */
FHRR_API fhrr_status fhrr_wrap(fhrr_isa isa, int64_t n, const float *angles, float *wrapped);

FHRR_API fhrr_status fhrr_sincos(fhrr_isa isa, int64_t n, const float *angles, float *sines, float *cosines);

/* Complex z = exp(i angles). The buffers must not overlap. */
FHRR_API fhrr_status fhrr_polar(fhrr_isa isa, int64_t n, const float *angles, float *z);

/* The angle of each element of complex z, in (-pi, pi]. Zero gives 0. */
FHRR_API fhrr_status fhrr_phase(fhrr_isa isa, int64_t n, const float *z, float *angles);

/* Complex z[k] = exp(i sum_j phases[j * n + k] point[j]). The angle is formed and reduced in double precision,
 * which adds a few parts in 1e16 of its size to the error. */
FHRR_API fhrr_status fhrr_encode(fhrr_isa isa, int64_t n, int32_t axes, const double *phases, const double *point,
                                 float *z);

/* Algebra, on complex buffers. */

/* product = a b, or a conj(b) if conjugate is not 0. */
FHRR_API fhrr_status fhrr_bind(fhrr_isa isa, int64_t n, const float *a, const float *b, int32_t conjugate,
                               float *product);

/* sum += weight z */
FHRR_API fhrr_status fhrr_accumulate(fhrr_isa isa, int64_t n, float weight, const float *z, float *sum);

/* unit = z / |z| at any magnitude. A zero element becomes the real number for_zero. */
FHRR_API fhrr_status fhrr_normalize(fhrr_isa isa, int64_t n, const float *z, float for_zero, float *unit);

/* sums[0..3] = Re and Im of sum a conj(b), sum |a|^2, sum |b|^2. Products are formed in single precision. */
FHRR_API fhrr_status fhrr_dot(fhrr_isa isa, int64_t n, const float *a, const float *b, double *sums);

/* Decoding. These loops keep real and imaginary parts in separate planes. */

/* re + i im = z (by_re + i by_im) for complex z, or just z if by_re is null. *energy = sum |z|^2.
 * z must not overlap the outputs. */
FHRR_API fhrr_status fhrr_split(fhrr_isa isa, int64_t n, const float *z, const float *by_re, const float *by_im,
                                float *re, float *im, double *energy);

/* re + i im *= by_re + i by_im */
FHRR_API fhrr_status fhrr_twiddle(fhrr_isa isa, int64_t n, const float *by_re, const float *by_im, float *re,
                                  float *im);

/* Coupling products of complex z: z[first[k]] z[second[k]] where signs[k] is 1 (a sum of phases), and
 * z[first[k]] conj(z[second[k]]) where it is -1 (a difference). z must not overlap the outputs. */
FHRR_API fhrr_status fhrr_couple(fhrr_isa isa, int64_t n, const float *z, const int32_t *first, const int32_t *second,
                                 const float *signs, float *re, float *im);

/* One pass over the terms at a point. With d axes:
 *   sums[0]                           = sum Re w             the objective
 *   sums[1]                           = sum (Im w)^2         the noise across it
 *   sums[2 + j]                       = sum a[j] Im w        its gradient
 *   sums[2 + d + j (j + 1) / 2 + l]   = sum a[j] a[l] Re w   minus its Hessian, for l <= j, if curvature is not 0 */
FHRR_API fhrr_status fhrr_objective(fhrr_isa isa, const fhrr_terms *terms, const float *point, int32_t curvature,
                                    double *sums);

/* The same, since revision 1. It may also start to fetch 8 bytes for each term into the cache, from `ahead` on: the
 * next vector of a batch then arrives while this one is computed. Those bytes are never read, and need not exist. */
FHRR_API fhrr_status fhrr_objective_ahead(fhrr_isa isa, const fhrr_terms *terms, const float *point, int32_t curvature,
                                          double *sums, const void *ahead);

/* The same with the curvature, since revision 2. `ahead` may be null. After those sums come d (d + 1) / 2 more, in the
 * curvature's order: the scatter of the gradient's terms, which is the middle of a sandwich covariance.
 *   sum a[j] a[l] (weights[k] Im w)^2 */
FHRR_API fhrr_status fhrr_objective_scatter(fhrr_isa isa, const fhrr_terms *terms, const float *point,
                                            const float *weights, double *sums, const void *ahead);

/* For each of `rows` points, stored one after another, writes a row of count values Re w, then count values Im w. */
FHRR_API fhrr_status fhrr_rotate(fhrr_isa isa, const fhrr_terms *terms, int64_t rows, const float *points, float *w);

/* re + i im = z - weight exp(i a.point) */
FHRR_API fhrr_status fhrr_subtract(fhrr_isa isa, const fhrr_terms *terms, const float *point, float weight, float *re,
                                   float *im);

/* c = a b, or c += a b if accumulate is not 0. a is rows x depth and b is depth x columns; c overlaps neither.
 * Grid scans are built on it. */
FHRR_API fhrr_status fhrr_matmul(fhrr_isa isa, int64_t rows, int64_t columns, int64_t depth, const fhrr_matrix *a,
                                 const fhrr_matrix *b, int32_t accumulate, const fhrr_matrix *c);

/* *index = the first position of the greatest value, or -1 if none is above minus infinity. NaN is passed over. */
FHRR_API fhrr_status fhrr_argmax(fhrr_isa isa, int64_t n, const float *values, int64_t *index);

/* The band-limited scan, since revision 1. It gives the objective at every node of a grid for about n + nodes
 * operations: a non-uniform Fourier transform. The terms are spread on a small spectrum, which is then expanded to
 * nodes axis by axis. No output may overlap an input. */

/* Complex z = re + i signs im, or re + i im if signs is null. */
FHRR_API fhrr_status fhrr_join(fhrr_isa isa, int64_t n, const float *re, const float *im, const float *signs, float *z);

/* Zeroes the spectrum. Then for each entry e of each group g, each p < patch and each m < FHRR_BLOCK / 2:
 *   complex number m of block corners[g] + offsets[p]  +=  z[terms[e]] modes[e][m] w[p]
 * where w is the patch - 1 numbers weights[e], with a 1 put in the middle. */
FHRR_API fhrr_status fhrr_spread(fhrr_isa isa, const fhrr_spreading *spreading, const float *z, float *spectrum);

/* The same for a spectrum of one block, which every term reaches. It needs no list, and reads planes:
 *   complex number m of the block = sum over k of (re[k] + i signs[k] im[k]) modes[m * n + k] */
FHRR_API fhrr_status fhrr_project(fhrr_isa isa, int64_t n, const float *re, const float *im, const float *signs,
                                  const float *modes, float *block);

/* Expands the middle axis of complex cells[outer][2 pairs][blocks] to values[outer][nodes][blocks].
 * The table holds C and S for each i < (nodes + 1) / 2, and within that for each c < pairs. With
 * U = cells[pairs + c] and L = cells[pairs - 1 - c]:
 *   values[nodes / 2 + i], values[(nodes - 1) / 2 - i] = sum over c of C (U + L) -+ i S (U - L)
 * The middle node of an odd number must have S = 0. */
FHRR_API fhrr_status fhrr_expand(fhrr_isa isa, const fhrr_waves *waves, int64_t outer, int64_t blocks,
                                 const float *cells, float *values);

/* Expands the last axis of complex modes[rows][pairs] to real values[rows][nodes], for nodes a multiple of
 * 2 FHRR_BLOCK. The table holds, for each m < pairs, a row of C and then a row of S, each for i < nodes / 2:
 *   values[nodes / 2 + i], values[nodes / 2 - 1 - i] = sum over m of C Re modes[m] +- S Im modes[m]
 * extremes[0] and [1] are the least and the greatest value: plus and minus infinity if there is none. */
FHRR_API fhrr_status fhrr_expand_real(fhrr_isa isa, const fhrr_waves *waves, int64_t rows, const float *modes,
                                      float *values, float *extremes);

/* Lists in order the positions in values[layers][rows][columns] that are above `lowest` and are crests: along each
 * axis, above the value before and not below the value after. columns is a multiple of FHRR_BLOCK, and there are
 * under 2^31 values. crests needs room for half of them. */
FHRR_API fhrr_status fhrr_crests(fhrr_isa isa, int64_t layers, int64_t rows, int64_t columns, const float *values,
                                 float lowest, int32_t *crests, int64_t *count);

/* Since revision 2. The cyclic convolution of re + i im with a filter, in place and times n, by fast Fourier
 * transforms. n is 32 2^a 3^b, above 32 and below 2^31. With W(n) = exp(-2 pi i / n):
 * - A pass cuts a length L into r pieces: r = 2 if its a is odd, else 3 if its b is above 0, else 4. Piece p
 *   takes the frequencies that leave p when divided by r. Passes go on until the pieces are 32 long. There, place j
 *   holds the frequency whose five bits are those of j / 16 + 2 (j % 16) in reverse.
 * - `roots` is a list of rows, each of 16 real parts and then 16 imaginary parts. Each pass in turn has, for each 16
 *   values of k < L / r, a row of W(L)^(p k) for each p from 1 to r - 1. Then come four rows, s = 0 to 3, of
 *   W(32)^(k - k % 2^s) for k < 16.
 * - `filter` is the filter's spectrum in that order, as 32 real parts and then 32 imaginary parts for each piece.
 *   If it is null, re + i im becomes its own spectrum, in that order. */
FHRR_API fhrr_status fhrr_convolve(fhrr_isa isa, int64_t n, const float *roots, const float *filter, float *re,
                                   float *im);

/* Since revision 2. The last step of a real vector's transform, after its pairs of values were transformed as complex
 * numbers. With y = re + i im, and A and B from the four rows Re A, Im A, Re B and Im B of the weights:
 *   z_re[k] + i z_im[k] = A[k] y[first + k] + B[k] conj(y[n - 1 - k])
 * The FHRR_BLOCK floats before re and im may be read, and are ignored. No output may overlap an input. */
FHRR_API fhrr_status fhrr_untangle(fhrr_isa isa, int64_t n, int64_t first, const float *re, const float *im,
                                   const fhrr_matrix *weights, float *z_re, float *z_im);

/* Since revision 2. The transform of a real vector x of an odd size n from 3 to 12 FHRR_BLOCK + 1, by Rader's
 * method. For each place q = FHRR_BLOCK b + i below H, with U = x[sources[FHRR_BLOCK b + t]] and
 * L = x[n - that index]:
 *   re[q] = x[0] + sum over t < H of (U + L) C[t][i]
 *   im[q] = signs[q] sum over t < H of (U - L) S[t][i]
 * *total is the sum of x. No output may overlap an input. */
FHRR_API fhrr_status fhrr_rader(fhrr_isa isa, int64_t n, const fhrr_rader_tables *tables, const float *x, float *re,
                                float *im, float *total);

/* Since revision 2. The transform of a real vector x of size n = R C, by the four-step method, with W as for
 * fhrr_convolve. It writes the (n - 1) / 2 bins sum over j of x[j] W(n)^(j f) for these frequencies f, in this order:
 * - 1 to H;
 * - for each l from 1 to (C - 1) / 2: R l + 1 to R l + H, then R l, and then R l - 1 down to R l - H;
 * - if C is even, n / 2 - 1 down to n / 2 - H.
 * real[0] is the bin of frequency 0, and if C is even real[1] is that of n / 2. The scratch holds
 * (C + 1) (R + 1 + 2 FHRR_BLOCK) floats. No two buffers may overlap. */
FHRR_API fhrr_status fhrr_four_step(fhrr_isa isa, const fhrr_four_step_tables *tables, const float *x, float *scratch,
                                    float *re, float *im, float *real);

/* The lane functions, since revision 3. They search L vectors at once, and what one gets never depends on the others.
 * Every real number of x, z, cells and scratch is L floats, one for each vector. No two buffers may overlap. */

/* L: 1 for the scalar loops, 4 for NEON, 8 for AVX2 and 16 for AVX-512. */
FHRR_API fhrr_status fhrr_lane_count(fhrr_isa isa, int32_t *lanes);

/* Real number places[j] of z = column j of the rows, for j < n. There are 1 to L vectors; the last fills the rest. */
FHRR_API fhrr_status fhrr_lane_load(fhrr_isa isa, int64_t vectors, int64_t n, const fhrr_matrix *rows,
                                    const int32_t *places, float *z);

/* One pass of a Fourier transform, in place, for a radix r of 2, 3, 4, 5 or 7. In each block of r pieces of complex z:
 *   z[l][j] = roots[j][l] sum over m of z[m][j] exp(-2 pi i l m / r)       for l < r and j < piece
 * A complex root is two floats, and is taken for 1 if l or j is 0. */
FHRR_API fhrr_status fhrr_lane_butterflies(fhrr_isa isa, int32_t radix, int64_t blocks, int64_t piece,
                                           const float *roots, float *z);

/* Complex z[k] = sum over i < 4 of complex weights[k][i] times real number sources[k][i] of x, for k < n. */
FHRR_API fhrr_status fhrr_lane_combine(fhrr_isa isa, int64_t n, const int32_t *sources, const float *weights,
                                       const float *x, float *z);

/* Complex cells[rows][columns] = the sum of each term's Re z + i s Im z, times its weights. The conjugate of the first
 * column, upside down, is then added to the second. Writes the results POWER. */
FHRR_API fhrr_status fhrr_lane_spread(fhrr_isa isa, const fhrr_lane_terms *terms, const float *z, float *cells,
                                      float *results);

/* Expands all but the first column of those cells to real nodes: by grid[1] as fhrr_expand does, if there are two
 * axes, and then by grid[0] as fhrr_expand_real does. The profile of an axis is the greatest node at each of its
 * places. Writes three results:
 * - SUMMIT: on each axis, the top of the parabola through the profile's greatest inner value and its neighbours;
 * - RIVAL: the greatest value of a profile that is out of reach of that top, or a step from it and above both its
 *   neighbours;
 * - LOWEST: the least node, or 0 if that is less.
 * The scratch holds grid[0]'s nodes, and with two axes 1 + 2 columns numbers more for each of grid[1]'s. */
FHRR_API fhrr_status fhrr_lane_scan(fhrr_isa isa, int32_t axes, const fhrr_lane_axis *grid, const float *cells,
                                    float *scratch, float *results);

/* Takes up to four Newton steps from SUMMIT on the mean of Re w, for w = z exp(-i a.y). Reads POWER too, and writes the
 * results from POINT on. It does not check that the curvature is that of a peak. As many bytes as z has
 * are prefetched from `ahead`, which is never read and may be any address. */
FHRR_API fhrr_status fhrr_lane_climb(fhrr_isa isa, const fhrr_lane_terms *terms, const fhrr_lane_stop *stop,
                                     const float *z, float *results, const void *ahead);

/* z becomes w at POINT. */
FHRR_API fhrr_status fhrr_lane_align(fhrr_isa isa, const fhrr_lane_terms *terms, const float *results, float *z);

#ifdef __cplusplus
}
#endif

#endif
