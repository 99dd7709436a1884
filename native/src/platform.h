/* What differs between compilers and processors, apart from the vector instructions. */
#ifndef FHRR_PLATFORM_H
#define FHRR_PLATFORM_H

#include <stdint.h>

#if defined(__x86_64__) || defined(_M_X64)
#define FHRR_X64
#elif defined(__aarch64__) || defined(_M_ARM64)
#define FHRR_ARM64
#endif

/* INLINE functions are templates: a constant argument specialises their loops. UNROLL marks a loop that is short and
 * constant after inlining, so that the arrays it indexes live in registers. */
#if defined(__clang__)
#pragma clang diagnostic ignored "-Wpass-failed" /* A sanitizer can prevent unrolling. */
#if __has_feature(address_sanitizer)
#define UNROLL /* With a check at each access, the unrolled loops would take minutes to compile. */
#else
#define UNROLL _Pragma("clang loop unroll(full)")
#endif
#elif defined(__GNUC__)
#define UNROLL _Pragma("GCC unroll 24")
#else
#define UNROLL
#endif

#if defined(__GNUC__) || defined(__clang__)
#define INLINE static inline __attribute__((always_inline, unused))
#define NOINLINE static __attribute__((noinline))
#define LOWEST_SET_BIT(bits) __builtin_ctzll(bits)
#define PREFETCH(address) __builtin_prefetch((const void *)(address), 0, 2) /* To read, from the level 2 cache. */
#else
#include <intrin.h>
#pragma warning(disable : 4127) /* Conditions in templates are constant by design. */
#define INLINE static __forceinline
#define NOINLINE static __declspec(noinline)
#define LOWEST_SET_BIT(bits) scan_forward(bits)
#ifdef FHRR_X64
#define PREFETCH(address) _mm_prefetch((const char *)(address), _MM_HINT_T1)
#else
#define PREFETCH(address) ((void)(address))
#endif

INLINE int scan_forward(uint64_t bits) {
    unsigned long index = 0;
    _BitScanForward64(&index, bits);
    return (int)index;
}
#endif

/* clang would add two splats as scalars and then splat the sum, which takes a slot from the multiply-adds. This hides
 * that a vector is a splat. */
#if defined(__clang__) && defined(FHRR_X64)
#define HIDE_SPLAT(vector) __asm__("" : "+v"(vector))
#else
#define HIDE_SPLAT(vector) ((void)0)
#endif

typedef union float_bits {
    float value;
    uint32_t bits;
} float_bits;

INLINE uint32_t bits_of(float value) { return (float_bits){.value = value}.bits; }

INLINE float float_of(uint32_t bits) { return (float_bits){.bits = bits}.value; }

INLINE float minus_infinity(void) { return float_of(0xFF800000U); }

INLINE int64_t least(int64_t a, int64_t b) { return a < b ? a : b; }

#endif
