/* Which x86-64 instruction sets the processor has and the operating system saves the registers of. */
#ifndef FHRR_X64_FEATURES_H
#define FHRR_X64_FEATURES_H

#include "kernel.h"

/* /arch:AVX2 lets a compiler use all of x86-64-v3, and a virtual machine may offer AVX2 without the rest. */
#define LEAF1_ECX_V3 0x38C01000U /* FMA, MOVBE, POPCNT, OSXSAVE, AVX and F16C */
#define LEAF7_EBX_V3 0x00000128U /* BMI1, AVX2 and BMI2 */
#define EXTENDED_LEAF1 0x80000001U
#define EXTENDED_LEAF1_ECX_V3 0x00000020U /* LZCNT */
#define LEAF7_EBX_AVX512 0xD0030000U      /* F, and the DQ, CD, BW and VL that /arch:AVX512 lets a compiler use */
#define XCR0_AVX 0x06U                    /* XMM and YMM state */
#define XCR0_AVX512 0xE0U /* Mask and ZMM state. macOS sets these only once a thread has used AVX-512. */

typedef struct cpuid_leaf {
    uint32_t eax, ebx, ecx, edx;
} cpuid_leaf;

#if defined(__GNUC__) || defined(__clang__)
#define LOAD_RELAXED(p) __atomic_load_n(p, __ATOMIC_RELAXED)
#define STORE_RELAXED(p, value) __atomic_store_n(p, value, __ATOMIC_RELAXED)

INLINE cpuid_leaf read_leaf(uint32_t leaf) {
    cpuid_leaf r;
    __asm__ volatile("cpuid" : "=a"(r.eax), "=b"(r.ebx), "=c"(r.ecx), "=d"(r.edx) : "a"(leaf), "c"(0));
    return r;
}

INLINE uint32_t read_xcr0(void) {
    uint32_t low = 0;
    __asm__ volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
    return low;
}
#else
/* MSVC makes aligned volatile accesses atomic. */
#define LOAD_RELAXED(p) (*(p))
#define STORE_RELAXED(p, value) (*(p) = (value))

INLINE cpuid_leaf read_leaf(uint32_t leaf) {
    int r[4];
    __cpuidex(r, (int)leaf, 0);
    return (cpuid_leaf){(uint32_t)r[0], (uint32_t)r[1], (uint32_t)r[2], (uint32_t)r[3]};
}

INLINE uint32_t read_xcr0(void) { return (uint32_t)_xgetbv(0); }
#endif

INLINE int has_all(uint32_t bits, uint32_t wanted) { return (bits & wanted) == wanted; }

/* Inline although it runs once: around a call, each exported function would save all its arguments every time. */
INLINE fhrr_isa detect_isa(void) {
    if (read_leaf(0).eax < 7 || !has_all(read_leaf(1).ecx, LEAF1_ECX_V3)) {
        return FHRR_ISA_SCALAR;
    }
    const uint32_t saved = read_xcr0();
    const uint32_t features = read_leaf(7).ebx;
    if (!has_all(saved, XCR0_AVX) || !has_all(features, LEAF7_EBX_V3) ||
        !has_all(read_leaf(EXTENDED_LEAF1).ecx, EXTENDED_LEAF1_ECX_V3)) {
        return FHRR_ISA_SCALAR;
    }
    return has_all(saved, XCR0_AVX512) && has_all(features, LEAF7_EBX_AVX512) ? FHRR_ISA_AVX512 : FHRR_ISA_AVX2;
}

#endif
