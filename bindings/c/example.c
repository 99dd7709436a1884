/* Encodes two points, decodes them, and takes their sum apart. It exits with 1 if an answer is wrong. */
#include "fhrr_decoder.h"

#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 151, AXES = 2, POINTS = 2, COORDINATES = POINTS * AXES };

static void check(fhrr_error error) {
    if (error != FHRR_ERROR_NONE) {
        (void)fprintf(stderr, "error %d: %s\n", error, fhrr_error_message());
        exit(EXIT_FAILURE);
    }
}

static int are_near(const double *found, const double *truth) {
    const double tolerance = 1e-3;
    int near = 1;
    for (int i = 0; i < COORDINATES; i++) {
        near &= found[i] - truth[i] < tolerance && truth[i] - found[i] < tolerance;
    }
    printf("(%.3f, %.3f) and (%.3f, %.3f)\n", found[0], found[1], found[2], found[3]);
    return near;
}

int main(void) {
    const double truth[COORDINATES] = {1.5, -2.3, -0.7, 0.3};
    const double weights[POINTS] = {2, 1};
    const double bounds[AXES][2] = {{-5, 5}, {-5, 5}};
    const fhrr_options options = {.threads = 1};
    fhrr_space *space = NULL;
    fhrr_decoder *decoder = NULL;
    check(fhrr_space_random(SIZE, AXES, 1, 1, &space));
    check(fhrr_decoder_create(space, bounds[0], &options, sizeof options, NULL, &decoder));

    float hrr[POINTS][SIZE];
    double points[COORDINATES];
    double errors[COORDINATES];
    fhrr_result results[POINTS];
    const fhrr_vectors each = {hrr, POINTS, SIZE, FHRR_HRR32};
    check(fhrr_space_encode(space, truth, POINTS, FHRR_HRR32, hrr));
    check(fhrr_decoder_decode(decoder, &each, NULL, NULL, points, errors, results, sizeof *results));
    int right = are_near(points, truth) && results[1].verdict == FHRR_VERDICT_OK;

    const fhrr_vectors sum = {hrr, 1, SIZE, FHRR_HRR32};
    int64_t count = 0;
    double unexplained = 0;
    check(fhrr_space_encode_sum(space, truth, weights, POINTS, FHRR_HRR32, hrr));
    check(fhrr_decoder_peaks(decoder, &sum, POINTS, NULL, points, errors, results, sizeof *results, &count,
                             &unexplained));
    right &= count == POINTS && are_near(points, truth);

    fhrr_free(decoder);
    fhrr_free(space);
    return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
