#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MAX_BUFFERS = 256, MAX_REPORTS = 20 };

static struct {
    void *start;
    size_t mapped;
} buffers[MAX_BUFFERS];
static int buffer_count;
static long failures;

void expect_near(double complex actual, double complex expected, double tolerance, const char *what, const char *file,
                 int line) {
    const int holds = isnan(creal(expected)) ? isnan(creal(actual)) : cabs(actual - expected) <= tolerance;
    if (!holds && failures++ < MAX_REPORTS) {
        printf("%s:%d: %s is %.9g%+.9gi, not %.9g%+.9gi\n", file, line, what, creal(actual), cimag(actual),
               creal(expected), cimag(expected));
    }
}

long failure_count(void) { return failures; }

/* A buffer ends at a guard page, which stops even a masked overrun, and gives it every alignment as its length varies.
 * FHRR_HEAP_BUFFERS in the environment puts it on the heap instead, where AddressSanitizer watches both ends. */
void *buffer(int64_t count, size_t size) {
    const size_t bytes = (size_t)count * size;
    if (buffer_count == MAX_BUFFERS) {
        abort();
    }
    if (getenv("FHRR_HEAP_BUFFERS")) {
        buffers[buffer_count].mapped = 0;
        return buffers[buffer_count++].start = malloc(bytes);
    }
    const size_t page = (size_t)sysconf(_SC_PAGESIZE), usable = (bytes + page - 1) / page * page;
    char *start = mmap(NULL, usable + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED || mprotect(start + usable, page, PROT_NONE) != 0) {
        abort();
    }
    buffers[buffer_count].start = start;
    buffers[buffer_count++].mapped = usable + page;
    return start + usable - bytes;
}

void release_buffers(void) {
    while (buffer_count > 0) {
        buffer_count--;
        if (buffers[buffer_count].mapped) {
            munmap(buffers[buffer_count].start, buffers[buffer_count].mapped);
        } else {
            free(buffers[buffer_count].start);
        }
    }
}

double uniform(double limit) { return limit * (2 * drand48() - 1); }

float *floats(int64_t count, double limit) {
    float *values = buffer(count, sizeof(float));
    for (int64_t k = 0; k < count; k++) {
        values[k] = (float)uniform(limit);
    }
    return values;
}
