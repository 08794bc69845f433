/* Picks the tuned kernels for the target, and hides the compilers' differences. */
#ifndef NP_ARCH_SELECT_H
#define NP_ARCH_SELECT_H

#if !defined(NANOPITCH_PORTABLE) && !defined(NANOPITCH_RANGE_CHECKS)
#if defined(__GNUC__) && defined(__ARM_FEATURE_DSP) && defined(__ARM_FEATURE_SIMD32) &&            \
    defined(__thumb2__)
#define NP_ARCH_ARM_DSP 1
#elif defined(__SSE2__) || defined(_M_X64)
#define NP_ARCH_SSE2 1
#endif
#endif

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "nanoPitch needs a little-endian target"
#endif

#ifdef __GNUC__
#define NP_PRAGMA(text) _Pragma(#text)
#define NP_INLINE static inline __attribute__((always_inline))
#define NP_NOINLINE __attribute__((noinline))
#define NP_ALIGNED __attribute__((aligned(4)))
#define NP_MAY_ALIAS __attribute__((may_alias))
#else
#define NP_INLINE static __forceinline
#define NP_NOINLINE __declspec(noinline)
#define NP_ALIGNED __declspec(align(4))
#define NP_MAY_ALIAS
#endif

#ifdef __GNUC__
#define NP_UNROLL_KERNEL(times) NP_PRAGMA(GCC unroll times)
#else
#define NP_UNROLL_KERNEL(times)
#endif

/* On the desktop, unrolling plain loops by hand would keep the compiler from vectorising. */
#if defined(__GNUC__) && !defined(__SSE2__) && !defined(__aarch64__)
#define NP_UNROLL(times) NP_PRAGMA(GCC unroll times)
#else
#define NP_UNROLL(times)
#endif

#endif
