/* Picks a processor's kernels by the compiler's own feature macros. */
#ifndef NP_TARGET_H
#define NP_TARGET_H

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "nanoPitch needs a little-endian target"
#endif

/*
 * ESP-IDF's header states an Xtensa core's options. GCC does too from version 13, but denies CLAMPS
 * if it was configured from an older description of the core, so the header comes first.
 */
#if defined(__GNUC__) && defined(__XTENSA__) && !defined(NANOPITCH_PORTABLE)
#if __has_include(<xtensa/config/core-isa.h>)
#include <xtensa/config/core-isa.h>
#define NP_XTENSA_HAS(option) XCHAL_HAVE_##option
#elif defined(__XCHAL_HAVE_MAC16)
#define NP_XTENSA_HAS(option) __XCHAL_HAVE_##option
#endif
#endif
#ifndef NP_XTENSA_HAS
#define NP_XTENSA_HAS(option) 0
#endif

#if defined(NANOPITCH_PORTABLE) || defined(NANOPITCH_RANGE_CHECKS)
#define NP_KERNEL(name) np_portable_##name
#elif defined(__GNUC__) && defined(__ARM_FEATURE_DSP) && defined(__ARM_FEATURE_SIMD32) &&          \
    defined(__thumb2__)
#define NP_TARGET_ARM 1
#define NP_KERNEL(name) np_arm_##name
#elif NP_XTENSA_HAS(MAC16) && NP_XTENSA_HAS(LOOPS) && NP_XTENSA_HAS(CLAMPS) &&                     \
    NP_XTENSA_HAS(NSA) && NP_XTENSA_HAS(MINMAX) && NP_XTENSA_HAS(MUL32) && NP_XTENSA_HAS(DIV32)
#define NP_TARGET_XTENSA 1
#define NP_KERNEL(name) np_xtensa_##name
#elif defined(__GNUC__) && defined(__AVX2__)
#define NP_TARGET_X86 1
#define NP_KERNEL(name) np_x86_##name
#else
#define NP_KERNEL(name) np_portable_##name
#endif

#endif
