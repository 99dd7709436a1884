/* What only a C program can get wrong, and structs of other revisions. The Python package's tests cover the rest. */
#include "fhrr_decoder.h"

#include <dirent.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 64, BATCH = 20000 };

static int failures;

#define EXPECT(condition) expect(condition, #condition)
#define REFUSED(call, cause) EXPECT((call) == FHRR_ERROR_ARGUMENT && strstr(fhrr_error_message(), cause))

static void expect(int holds, const char *what) {
    if (!holds) {
        printf("%s: %s\n", what, fhrr_error_message());
        failures++;
    }
}

static const double bounds[] = {-5, 5};
static const double truth = 1.5;

static void test_pointers(const fhrr_space *space, const fhrr_decoder *decoder, fhrr_vectors vectors) {
    double x = 0;
    double error = 0;
    fhrr_result result;
    const size_t size = sizeof result;
    REFUSED(fhrr_space_random(SIZE, 1, 1, 0, NULL), "null");
    REFUSED(fhrr_space_save(space, NULL), "null");
    REFUSED(fhrr_space_encode(space, &truth, 1, FHRR_COMPLEX64, NULL), "null");
    REFUSED(fhrr_space_encode(space, &truth, 1, FHRR_COMPLEX128, &x), "written as");
    REFUSED(fhrr_space_encode(space, &truth, -1, FHRR_COMPLEX64, &x), "-1");
    REFUSED(fhrr_decoder_decode(NULL, &vectors, NULL, NULL, &x, &error, &result, size), "decoder is null");
    REFUSED(fhrr_decoder_decode((const void *)space, &vectors, NULL, NULL, &x, &error, &result, size), "another kind");
    REFUSED(fhrr_decoder_decode(decoder, NULL, NULL, NULL, &x, &error, &result, size), "null");
    REFUSED(fhrr_decoder_decode(decoder, &vectors, NULL, NULL, NULL, &error, &result, size), "null");
    REFUSED(fhrr_decoder_decode(decoder, &vectors, NULL, NULL, &x, &error, &result, 0), "sizeof");
    vectors.rows = INT32_MAX;
    REFUSED(fhrr_decoder_decode(decoder, &vectors, NULL, NULL, &x, &error, &result, size), "2^31");
    vectors.size = SIZE - 1;
    REFUSED(fhrr_decoder_decode(decoder, &vectors, NULL, NULL, &x, &error, &result, size), "63 elements");
}

static void test_revisions(const fhrr_space *space, const fhrr_decoder *decoder, fhrr_vectors vectors) {
    double x = 0;
    double error = 0;
    struct {
        fhrr_result known;
        double added;
    } later = {.known.weight = 7, .added = 7};
    EXPECT(!fhrr_decoder_decode(decoder, &vectors, NULL, NULL, &x, &error, &later.known, sizeof(double)));
    EXPECT(later.known.similarity > 0.99 && later.known.weight == 7);
    EXPECT(!fhrr_decoder_decode(decoder, &vectors, NULL, NULL, &x, &error, &later.known, sizeof later));
    EXPECT(later.known.verdict == FHRR_VERDICT_OK && later.added == 0 && x > 1.49 && x < 1.51);

    struct {
        fhrr_options known;
        double added;
    } options = {.added = 0};
    fhrr_decoder *other = NULL;
    EXPECT(!fhrr_decoder_create(space, bounds, &options.known, sizeof options, NULL, &other));
    fhrr_free(other);
    options.added = 1;
    EXPECT(fhrr_decoder_create(space, bounds, &options.known, sizeof options, NULL, &other) == FHRR_ERROR_UNSUPPORTED);
    EXPECT(other == NULL);

    const fhrr_options reserved = {.reserved = 1};
    EXPECT(fhrr_decoder_create(space, bounds, &reserved, sizeof reserved, NULL, &other) == FHRR_ERROR_UNSUPPORTED);
}

static void test_angles_and_cancelling(const fhrr_space *space, const fhrr_decoder *decoder) {
    double angles[SIZE];
    double x = 0;
    fhrr_maximum maximum;
    fhrr_cancel *cancel = NULL;
    const fhrr_vectors one_step = {angles, 1, SIZE, FHRR_ANGLES64};
    EXPECT(!fhrr_space_basis(space, angles, &x) && !fhrr_cancel_create(&cancel));
    EXPECT(!fhrr_decoder_maximize(decoder, &one_step, cancel, &x, &maximum, sizeof maximum) && x > 0.99 && x < 1.01);
    EXPECT(!fhrr_cancel_request(cancel));
    EXPECT(fhrr_decoder_maximize(decoder, &one_step, cancel, &x, &maximum, sizeof maximum) == FHRR_ERROR_CANCELLED);
    fhrr_free(cancel);
}

static void test_cancelled_sums(const fhrr_space *space, fhrr_vectors vectors) {
    float sum[SIZE][2];
    double value = 0;
    fhrr_cancel *cancel = NULL;
    EXPECT(!fhrr_space_evaluate(space, &vectors, &truth, 1, &value) && value > 0.99 && value < 1.01);
    EXPECT(!fhrr_cancel_create(&cancel) && !fhrr_cancel_request(cancel));
    EXPECT(fhrr_space_evaluate_cancellable(space, &vectors, &truth, 1, cancel, &value) == FHRR_ERROR_CANCELLED);
    EXPECT(fhrr_space_encode_sum_cancellable(space, &truth, NULL, 1, cancel, FHRR_COMPLEX64, sum) ==
           FHRR_ERROR_CANCELLED);
    fhrr_free(cancel);
}

/* The one symbol has every angle 0, so the point's encoding is itself a scene. */
static void test_scenes(const fhrr_decoder *decoder, fhrr_vectors scene) {
    const double angles[SIZE] = {0};
    const fhrr_vectors vocabulary = {angles, 1, SIZE, FHRR_ANGLES64};
    fhrr_scenes *scenes = NULL;
    REFUSED(fhrr_scenes_create(decoder, NULL, 1, NULL, &scenes), "null");
    REFUSED(fhrr_scenes_create(decoder, &vocabulary, 0, NULL, &scenes), "at least one");
    EXPECT(!fhrr_scenes_create(decoder, &vocabulary, 1, NULL, &scenes));

    int64_t row = -1;
    int64_t count = 0;
    double x = 0;
    double error = 0;
    double rest = 1;
    fhrr_result result;
    const size_t size = sizeof result;
    REFUSED(fhrr_scenes_decode(scenes, &scene, 1, NULL, NULL, &x, &error, &result, size, &count, &rest), "null");
    EXPECT(!fhrr_scenes_decode(scenes, &scene, 1, NULL, &row, &x, &error, &result, size, &count, &rest));
    EXPECT(count == 1 && row == 0 && x > 1.49 && x < 1.51 && result.verdict == FHRR_VERDICT_OK && rest < 0.01);
    fhrr_free(scenes);
}

/* With "." and "..". */
static int thread_entries(void) {
    DIR *threads = opendir("/proc/self/task");
    int count = 0;
    if (threads == NULL) {
        return 0;
    }
    while (readdir(threads) != NULL) {
        count++;
    }
    (void)closedir(threads);
    return count;
}

static void test_the_hosts_limit_on_threads(const fhrr_space *space) {
    static const float angles[BATCH][SIZE];
    static double points[BATCH];
    static double errors[BATCH];
    static fhrr_result results[BATCH];
    const fhrr_vectors batch = {angles, BATCH, SIZE, FHRR_ANGLES32};
    const int before = thread_entries();
    fhrr_decoder *decoder = NULL;
    EXPECT(!setenv("OMP_NUM_THREADS", "1,4", 1) && !fhrr_decoder_create(space, bounds, NULL, 0, NULL, &decoder));
    EXPECT(!fhrr_decoder_decode(decoder, &batch, NULL, NULL, points, errors, results, sizeof *results));
    EXPECT(before > 0 && thread_entries() == before);
    fhrr_free(decoder);
}

int main(void) {
    (void)signal(SIGPIPE, SIG_DFL);
    fhrr_space *space = NULL;
    fhrr_decoder *decoder = NULL;
    float z[SIZE][2];
    const fhrr_vectors vectors = {z, 1, SIZE, FHRR_COMPLEX64};
    EXPECT(fhrr_decoder_revision() == FHRR_DECODER_REVISION && *fhrr_error_message() == 0);
    EXPECT(!fhrr_space_random(SIZE, 1, 1, 0, &space) && !fhrr_space_encode(space, &truth, 1, FHRR_COMPLEX64, z));
    EXPECT(!fhrr_decoder_create(space, bounds, NULL, 0, NULL, &decoder));
    test_the_hosts_limit_on_threads(space);
    test_pointers(space, decoder, vectors);
    test_revisions(space, decoder, vectors);
    test_angles_and_cancelling(space, decoder);
    test_cancelled_sums(space, vectors);
    test_scenes(decoder, vectors);
    EXPECT(signal(SIGPIPE, SIG_DFL) == SIG_DFL);

    fhrr_free(space);
    fhrr_free(space);
    fhrr_free(NULL);
    REFUSED(fhrr_space_encode(space, &truth, 1, FHRR_COMPLEX64, z), "freed");
    fhrr_free(decoder);
    return failures > 0;
}
