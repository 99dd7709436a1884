/* What gcc and clang may call even in freestanding code, to copy or zero a struct or an array. They do so most when
 * not optimising. Only a library that is linked without a C library has this file, and it does not export it. */
#include <stddef.h>
#include <stdint.h>

/* Link-time optimisation would drop a function before the calls to it are generated. */
#define KEPT __attribute__((used))

#if !defined(__clang__)
/* Otherwise gcc may turn each loop into a call to the function that holds it. */
#pragma GCC optimize("no-tree-loop-distribute-patterns")
#endif

KEPT void *memmove(void *destination, const void *source, size_t size) {
    unsigned char *to = destination;
    const unsigned char *from = source;
    if ((uintptr_t)to <= (uintptr_t)from) {
        for (size_t i = 0; i < size; i++) {
            to[i] = from[i];
        }
    } else {
        for (size_t i = size; i > 0; i--) {
            to[i - 1] = from[i - 1];
        }
    }
    return destination;
}

KEPT void *memcpy(void *destination, const void *source, size_t size) { return memmove(destination, source, size); }

KEPT void *memset(void *destination, int value, size_t size) {
    unsigned char *to = destination;
    for (size_t i = 0; i < size; i++) {
        to[i] = (unsigned char)value;
    }
    return destination;
}
