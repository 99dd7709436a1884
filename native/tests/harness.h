/* Buffers and assertions for tests that compare the kernel with the C library's double precision. */
#ifndef FHRR_TESTS_HARNESS_H
#define FHRR_TESTS_HARNESS_H

#include <complex.h>
#include <fhrr.h>
#include <math.h>
#include <stddef.h>

/* The accuracy that fhrr.h promises for angles. */
#define ANGLE_TOLERANCE 1e-6
/* A few float roundings of values near 1. */
#define ROUNDING 2e-6

#define NEAR(actual, expected, tolerance) expect_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)
#define EQUAL(actual, expected) NEAR((double)(actual), (double)(expected), 0)
#define OK(call) EQUAL(call, FHRR_OK)

void expect_near(double complex actual, double complex expected, double tolerance, const char *what, const char *file,
                 int line);
long failure_count(void);

/* A buffer whose overrun stops the program. It lasts until release_buffers. */
void *buffer(int64_t count, size_t size);
void release_buffers(void);

/* Seeded, and uniform in +-limit. */
double uniform(double limit);
float *floats(int64_t count, double limit);

static inline double complex element(const float *z, int64_t k) { return z[2 * k] + I * (double)z[2 * k + 1]; }
static inline double complex planar(const float *re, const float *im, int64_t k) { return re[k] + I * (double)im[k]; }

void test_angles(fhrr_isa isa, int64_t n);
void test_algebra(fhrr_isa isa, int64_t n);
void test_decoding(fhrr_isa isa, int64_t n);
void test_scan(fhrr_isa isa, int64_t n);
void test_untangle(fhrr_isa isa, int64_t n);
void test_rader(fhrr_isa isa);
void test_four_step(fhrr_isa isa);
void test_convolve(fhrr_isa isa);
void test_lanes(fhrr_isa isa);

#endif
