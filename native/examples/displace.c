/* Binding two encodings adds their points: exp(iAx) exp(iAy) = exp(iA(x + y)). */
#include <fhrr.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 256, AXES = 2 };

int main(void) {
    if (fhrr_revision() < FHRR_REVISION) {
        fputs("The library is older than fhrr.h.\n", stderr);
        return EXIT_FAILURE;
    }

    double phases[AXES * SIZE];
    for (int k = 0; k < AXES * SIZE; k++) {
        phases[k] = 3.14159265358979 * (2.0 * rand() / RAND_MAX - 1);
    }

    const double start[AXES] = {1.5, -2}, step[AXES] = {0.5, 3}, end[AXES] = {2, 1};
    float moved[2 * SIZE], by[2 * SIZE], expected[2 * SIZE];
    double sums[4];
    if (fhrr_encode(FHRR_ISA_AUTO, SIZE, AXES, phases, start, moved) != FHRR_OK ||
        fhrr_encode(FHRR_ISA_AUTO, SIZE, AXES, phases, step, by) != FHRR_OK ||
        fhrr_encode(FHRR_ISA_AUTO, SIZE, AXES, phases, end, expected) != FHRR_OK ||
        fhrr_bind(FHRR_ISA_AUTO, SIZE, moved, by, 0, moved) != FHRR_OK ||
        fhrr_dot(FHRR_ISA_AUTO, SIZE, moved, expected, sums) != FHRR_OK) {
        return EXIT_FAILURE;
    }

    const double similarity = sums[0] / SIZE;
    printf("Similarity %.4f on instruction set %d\n", similarity, (int)fhrr_best_isa());
    return similarity > 0.999 && similarity < 1.001 ? EXIT_SUCCESS : EXIT_FAILURE;
}
