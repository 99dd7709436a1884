/* Runs every loop on every instruction set that is present. An argument names the one that dispatch must pick. */
#include "harness.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const isa_names[] = {"auto", "scalar", "avx2", "avx512", "neon"};

/* Each tail of a 16-lane loop unrolled four times, then lengths that cross block boundaries. */
enum { EVERY_LENGTH_UP_TO = 66 };
static const int64_t long_lengths[] = {127, 256, 1031, 4099};

static void test_loops(fhrr_isa isa, int64_t n) {
    const long before = failure_count();
    test_angles(isa, n);
    test_algebra(isa, n);
    test_decoding(isa, n);
    test_scan(isa, n);
    test_untangle(isa, n);
    release_buffers();
    if (failure_count() > before) {
        printf("%s fails at length %d\n", isa_names[isa], (int)n);
    }
}

static void test_refusal(fhrr_isa isa) {
    float angle = 7;
    EQUAL(fhrr_wrap(isa, 1, &angle, &angle), FHRR_UNSUPPORTED_ISA);
    EQUAL(angle, 7);
}

static void test_subnormals_survive(void) {
    volatile float least_normal = FLT_MIN;
    volatile float subnormal = least_normal / 4;
    EQUAL(subnormal * 4 == least_normal, 1);
}

int main(int argc, char **argv) {
    srand48(1);
    EQUAL(fhrr_abi_version(), FHRR_ABI_VERSION);
    printf("Dispatch picks %s\n", isa_names[fhrr_best_isa()]);
    if (argc > 1) {
        EQUAL(strcmp(isa_names[fhrr_best_isa()], argv[1]), 0);
    }
    EQUAL(fhrr_supports(FHRR_ISA_SCALAR), 1);
    EQUAL(fhrr_supports(fhrr_best_isa()), 1);
    test_refusal((fhrr_isa)(FHRR_ISA_NEON + 1));
    test_loops(FHRR_ISA_AUTO, EVERY_LENGTH_UP_TO);

    for (fhrr_isa isa = FHRR_ISA_SCALAR; isa <= FHRR_ISA_NEON; isa++) {
        if (!fhrr_supports(isa)) {
            test_refusal(isa);
            continue;
        }
        for (int64_t n = 0; n <= EVERY_LENGTH_UP_TO; n++) {
            test_loops(isa, n);
        }
        for (size_t i = 0; i < sizeof long_lengths / sizeof *long_lengths; i++) {
            test_loops(isa, long_lengths[i]);
        }
        test_convolve(isa);
        test_rader(isa);
        test_four_step(isa);
        test_lanes(isa);
        printf("Ran %s\n", isa_names[isa]);
    }

    test_subnormals_survive();
    printf("%ld assertions failed\n", failure_count());
    return failure_count() == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
