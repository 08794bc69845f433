/* Picks a processor's kernels by the compiler's own feature macros. */
#ifndef NP_TARGET_H
#define NP_TARGET_H

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "nanoPitch needs a little-endian target"
#endif

#if defined(NANOPITCH_PORTABLE) || defined(NANOPITCH_RANGE_CHECKS)
#define NP_KERNEL(name) np_portable_##name
#elif defined(__GNUC__) && defined(__ARM_FEATURE_DSP) && defined(__ARM_FEATURE_SIMD32) &&          \
    defined(__thumb2__)
#define NP_TARGET_ARM 1
#define NP_KERNEL(name) np_arm_##name
#elif defined(__GNUC__) && defined(__AVX2__)
#define NP_TARGET_X86 1
#define NP_KERNEL(name) np_x86_##name
#else
#define NP_KERNEL(name) np_portable_##name
#endif

#endif
