/* The whole FhrrNative decoder as a C library. It needs no .NET runtime, and holds its own kernel.
 *
 * A space encodes a point x of d axes as the n phasors exp(i A (x / length_scales)), and a decoder finds x again.
 * Matrices are row-major, so points lie one after another. The caller owns every buffer, and outputs must not overlap
 * inputs. One call takes under 2^31 elements.
 *
 * A function that can fail returns an fhrr_error, and fhrr_error_message then gives the cause. After an error the
 * outputs hold nothing of use. A pointer may be null only where that is said, or if it points to no elements.
 * Any number of threads may use a space or a decoder at once. The library cannot be unloaded. A forked child must not
 * call the copy that its parent has used: it needs to exec, or to load a copy of the file under another name.
 *
 * The library holds a part of the .NET runtime, which starts at the first call and takes these from the process:
 * - A thread of its own, and more for a batch or a scene on several threads.
 * - Handlers for SIGSEGV, SIGFPE and SIGRTMIN (SIGUSR1 on macOS). They pass on what is not theirs to the handlers that
 *   were there before. Do not replace or block the last, by which it pauses threads. SIGPIPE is left as it was.
 * - Address space for its heap, which is reserved and not used: twice the machine's memory. Under a limit on Linux
 *   (ulimit -v) it takes a quarter of what is free, and work that needs more gives FHRR_ERROR_MEMORY. The environment
 *   variable DOTNET_GCRegionRange sets another size, in hexadecimal bytes.
 * The runtime ends the process if it cannot start, so the first call needs that thread, and 256 MiB of address space.
 *
 * Compatibility. A program built against this header runs on every later library:
 * - No function is removed, or changes its signature or meaning.
 * - Enums may grow, and their values stay.
 * - fhrr_options, fhrr_description, fhrr_result and fhrr_maximum may grow at their ends, so each goes with its size:
 *   pass sizeof. Other structs are frozen.
 * - A release that adds anything raises FHRR_DECODER_REVISION.
 */
#ifndef FHRR_DECODER_H
#define FHRR_DECODER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { FHRR_DECODER_REVISION = 2 };

typedef enum fhrr_error {
    FHRR_ERROR_NONE = 0,
    FHRR_ERROR_ARGUMENT = 1,    /* A null pointer, a freed handle, a bad size or value, or a damaged file. */
    FHRR_ERROR_FILE = 2,        /* The system could not read or write a file. */
    FHRR_ERROR_MEMORY = 3,      /* There is not enough. */
    FHRR_ERROR_CANCELLED = 4,   /* fhrr_cancel_request was called. */
    FHRR_ERROR_UNSUPPORTED = 5, /* An option is from a later revision. */
    FHRR_ERROR_INTERNAL = 6     /* A fault in the library. */
} fhrr_error;

/* How a vector is stored. An HRR is real, and its Fourier transform is the phasors. That needs a conjugate-symmetric
 * basis. Where vectors are written, the form is FHRR_COMPLEX64 or FHRR_HRR32. */
typedef enum fhrr_form {
    FHRR_COMPLEX64 = 0,  /* Pairs of floats: real, imaginary. */
    FHRR_COMPLEX128 = 1, /* Pairs of doubles. */
    FHRR_HRR32 = 2,
    FHRR_HRR64 = 3,
    FHRR_ANGLES32 = 4, /* The phasors' angles, in radians. */
    FHRR_ANGLES64 = 5
} fhrr_form;

/* The order of the rows of A, which matters only for an HRR. */
typedef enum fhrr_spectrum { FHRR_SPECTRUM_FFT = 0, FHRR_SPECTRUM_CENTERED = 1 } fhrr_spectrum;

typedef enum fhrr_method { FHRR_METHOD_AUTO = 0, FHRR_METHOD_CSIM = 1, FHRR_METHOD_GRID = 2 } fhrr_method;

/* Whether a point can be believed, and why. docs/search.md says what to do about each. The command's .npy files
 * number the verdicts the other way round: see docs/command.md. */
typedef enum fhrr_verdict {
    FHRR_VERDICT_INVALID = 0, /* The vector is not finite, and the point is NaN. */
    FHRR_VERDICT_NO_MATCH = 1,
    FHRR_VERDICT_AMBIGUOUS = 2,
    FHRR_VERDICT_OK = 3
} fhrr_verdict;

typedef enum fhrr_reason {
    FHRR_REASON_NONE = 0,
    FHRR_REASON_NOT_FINITE = 1,
    FHRR_REASON_BELOW_NOISE = 2,
    FHRR_REASON_OUTSIDE_BOUNDS = 3,
    FHRR_REASON_ALIAS = 4,
    FHRR_REASON_SECOND_POINT = 5,
    FHRR_REASON_NEGATED = 6,
    FHRR_REASON_SPREAD = 7 /* Since revision 2. */
} fhrr_reason;

/* Handles. Give each to fhrr_free when it is no longer needed. */
typedef struct fhrr_space fhrr_space;
typedef struct fhrr_decoder fhrr_decoder;
typedef struct fhrr_scenes fhrr_scenes; /* Since revision 2. */
typedef struct fhrr_cancel fhrr_cancel; /* Stops the calls that it is given to. It may always be null. */

typedef struct fhrr_vectors {
    const void *data;
    int64_t rows;
    int64_t size; /* The elements in a row. */
    int32_t form; /* An fhrr_form. */
} fhrr_vectors;

/* Zero is the default for each. */
typedef struct fhrr_options {
    double false_alarm_rate; /* How often pure noise may come out ok: 0.001. */
    double budget;           /* The most work for a search, in passes over a vector: 2^30 / n, and at least 20,000. */
    double grid_spacing;     /* For FHRR_METHOD_GRID, in length scales: 0.1. */
    int32_t method;          /* An fhrr_method. */
    int32_t threads;         /* The most for a scene, or a batch without hints: OMP_NUM_THREADS, or one per core. */
    int32_t exhaustive;      /* Not 0 to forbid the statistical shortcut. */
    int32_t ignore_phase;    /* Not 0 if all the elements may be rotated by one unknown phase, or negated. */
    int32_t throughput;      /* Not 0 to decode many vectors at once. Last digits may differ. Since revision 2. */
    int32_t reserved;        /* Must be 0. */
} fhrr_options;

typedef struct fhrr_description {
    double highest_side_lobe; /* The greatest similarity between two separate points in the bounds. */
    double slowest_passes;    /* About the most work that one search takes, or infinity if that is not known. */
} fhrr_description;

typedef struct fhrr_result {
    double similarity;        /* The cosine between the vector and the point's encoding. */
    double weight;            /* The amplitude of that encoding in the vector. */
    double phase;             /* With ignore_phase, its rotation. */
    double passes;            /* The work done. */
    int32_t verdict;          /* An fhrr_verdict. */
    int32_t reason;           /* An fhrr_reason. */
    int32_t budget_exhausted; /* 1 if the budget ended the search. */
    int32_t ruled_out;        /* 1 if a higher peak was ruled out. */
} fhrr_result;

typedef struct fhrr_maximum {
    double value; /* As from fhrr_space_evaluate. With ignore_phase, the modulus of the complex mean. */
    double phase;
    int64_t complete; /* 1 if a higher point was ruled out. */
} fhrr_maximum;

/* The library has all of this header if this is at least FHRR_DECODER_REVISION. */
int32_t fhrr_decoder_revision(void);

/* The loops that run on this processor: "avx512", "avx2", "neon" or "scalar". Since revision 2. */
fhrr_error fhrr_decoder_backend(const char **name);

/* The cause of this thread's last error, in UTF-8. It lasts until the thread's next error, or its end. */
const char *fhrr_error_message(void);

/* Frees any handle. A null or freed one is ignored. A decoder goes on working after its space is freed. */
void fhrr_free(const void *handle);

fhrr_error fhrr_cancel_create(fhrr_cancel **cancel);

/* It may be called from any thread, but not from a signal handler. It cannot be undone. */
fhrr_error fhrr_cancel_request(fhrr_cancel *cancel);

/* Spaces. */

/* From phases[size][axes], and length_scales[axes] or null for 1. */
fhrr_error fhrr_space_create(int64_t size, int64_t axes, const double *phases, const double *length_scales,
                             fhrr_spectrum spectrum, fhrr_space **space);

/* With phases uniform in +-pi, and conjugate-symmetric if real is not 0. A seed gives the same basis everywhere. */
fhrr_error fhrr_space_random(int64_t size, int64_t axes, int64_t seed, int32_t real, fhrr_space **space);

/* The same with standard normal phases, whose similarity is exp(-r^2 / 2) at the distance r. Since revision 2. */
fhrr_error fhrr_space_gaussian(int64_t size, int64_t axes, int64_t seed, int32_t real, fhrr_space **space);

/* As fhrr_space_random, with rows scaled log-uniformly from 1 / ratio to 1. Its slow rows lead to the point, so it
 * bears far more noise on many axes. 16 is a good ratio. Since revision 2. */
fhrr_error fhrr_space_multi_scale(int64_t size, int64_t axes, int64_t seed, int32_t real, double ratio,
                                  fhrr_space **space);

/* A small space in which one of `items` points in bounds[axes][2], each bound to a random key, is ok 99% of the time
 * with that RMS error on each axis. noise is the standard deviation on each real and imaginary part. It may take
 * seconds, and gives FHRR_ERROR_ARGUMENT if no space will do. Since revision 2. */
fhrr_error fhrr_space_design(int64_t axes, const double *bounds, double error, double noise, int64_t items,
                             int64_t seed, int32_t real, const fhrr_cancel *cancel, fhrr_space **space);

/* With rows that point to the corners of a regular simplex, at each of the lengths scales[count] and turned in
 * `rotations` ways, which the seed chooses past two axes. It has m = (axes + 1) count rotations elements, or 2m + 1 if
 * real is not 0. Since revision 2. */
fhrr_error fhrr_space_hexagonal(int64_t axes, const double *scales, int64_t count, int64_t rotations, int64_t seed,
                                int32_t real, fhrr_space **space);

/* From a unitary vector for each axis: the point (x, y) is X^x bound to Y^y. */
fhrr_error fhrr_space_from_axis_vectors(const fhrr_vectors *axes, fhrr_spectrum spectrum, fhrr_space **space);

/* The .npz files of the .NET library and the command. Paths are in UTF-8. */
fhrr_error fhrr_space_load(const char *path, fhrr_space **space);
fhrr_error fhrr_space_save(const fhrr_space *space, const char *path);

/* What fhrr_space_create takes. */
fhrr_error fhrr_space_shape(const fhrr_space *space, int64_t *size, int64_t *axes, fhrr_spectrum *spectrum);
fhrr_error fhrr_space_basis(const fhrr_space *space, double *phases, double *length_scales);

/* Writes a vector for each point. */
fhrr_error fhrr_space_encode(const fhrr_space *space, const double *points, int64_t count, fhrr_form form,
                             void *vectors);

/* Writes one vector: the sum of the points' encodings, times weights[count] unless that is null. */
fhrr_error fhrr_space_encode_sum(const fhrr_space *space, const double *points, const double *weights, int64_t count,
                                 fhrr_form form, void *vector);

/* The value of one vector at each point: the mean over the elements of Re(vector conj(encoding)). */
fhrr_error fhrr_space_evaluate(const fhrr_space *space, const fhrr_vectors *vector, const double *points, int64_t count,
                               double *values);

/* The last two, for work that may have to be stopped. Since revision 2. */
fhrr_error fhrr_space_encode_sum_cancellable(const fhrr_space *space, const double *points, const double *weights,
                                             int64_t count, const fhrr_cancel *cancel, fhrr_form form, void *vector);
fhrr_error fhrr_space_evaluate_cancellable(const fhrr_space *space, const fhrr_vectors *vector, const double *points,
                                           int64_t count, const fhrr_cancel *cancel, double *values);

/* Decoders. */

/* Plans the search within bounds[axes][2], each a lower and an upper end. options may be null. */
fhrr_error fhrr_decoder_create(const fhrr_space *space, const double *bounds, const fhrr_options *options,
                               size_t options_size, const fhrr_cancel *cancel, fhrr_decoder **decoder);

fhrr_error fhrr_decoder_describe(const fhrr_decoder *decoder, fhrr_description *description, size_t description_size);

/* Writes a point, its standard errors and a result for each vector. hints is null, or a point for each vector, near
 * which it is looked for first. One that holds NaN is no hint. */
fhrr_error fhrr_decoder_decode(const fhrr_decoder *decoder, const fhrr_vectors *vectors, const double *hints,
                               const fhrr_cancel *cancel, double *points, double *standard_errors, fhrr_result *results,
                               size_t result_size);

/* Takes one vector apart as a weighted sum of up to `most` points, strongest first. The outputs need room for that
 * many. *count may be 0, and *unexplained is the share of the vector's energy that the points leave. */
fhrr_error fhrr_decoder_peaks(const fhrr_decoder *decoder, const fhrr_vectors *vector, int64_t most,
                              const fhrr_cancel *cancel, double *points, double *standard_errors, fhrr_result *results,
                              size_t result_size, int64_t *count, double *unexplained);

/* Where each vector's value is greatest: for a density or any other function, which has no true point. */
fhrr_error fhrr_decoder_maximize(const fhrr_decoder *decoder, const fhrr_vectors *vectors, const fhrr_cancel *cancel,
                                 double *points, fhrr_maximum *maxima, size_t maximum_size);

/* Writes the encoding of each vector's best point, whatever its verdict, or NaN for one that is not finite. */
fhrr_error fhrr_decoder_clean_up(const fhrr_decoder *decoder, const fhrr_vectors *vectors, const fhrr_cancel *cancel,
                                 fhrr_form form, void *clean);

/* The similarity of one vector along `varied` = 1 or 2 axes, each with its number of samples from its lower bound to
 * its upper. The last varies fastest. The other axes are held at the point `through`, or if null, at the centre. */
fhrr_error fhrr_decoder_map(const fhrr_decoder *decoder, const fhrr_vectors *vector, int64_t varied,
                            const int64_t *axes, const int64_t *samples, const double *through,
                            const fhrr_cancel *cancel, float *values);

/* Scenes, since revision 2. A vocabulary is a set of vectors, its symbols. A scene is a sum of objects, each of which
 * binds one symbol from every vocabulary to the encoding of a point. */

/* Plans the search for vocabularies[count], which are copied, with a decoder's space, bounds and options. The method is
 * always FHRR_METHOD_AUTO, and the false-alarm rate is for a whole scene. */
fhrr_error fhrr_scenes_create(const fhrr_decoder *decoder, const fhrr_vectors *vocabularies, int64_t count,
                              const fhrr_cancel *cancel, fhrr_scenes **scenes);

/* As fhrr_decoder_peaks, for up to `most` objects. symbols[most][vocabularies] receives each object's row in each
 * vocabulary. In the results, passes is NaN, ruled_out is 0, and budget_exhausted is that of the whole call. */
fhrr_error fhrr_scenes_decode(const fhrr_scenes *scenes, const fhrr_vectors *vector, int64_t most,
                              const fhrr_cancel *cancel, int64_t *symbols, double *points, double *standard_errors,
                              fhrr_result *results, size_t result_size, int64_t *count, double *unexplained);

#ifdef __cplusplus
}
#endif

#endif
