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

/* 0 stops at SSE2 and 1 at AVX2, so that tests reach every kernel on one processor. */
#ifndef NANOPITCH_X86_LEVEL
#define NANOPITCH_X86_LEVEL 2
#endif

/* These need GNU C's vectors, and a stack aligned to 32, which GCC for Windows does not give. */
#if defined(NP_ARCH_SSE2) && defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32) &&       \
    NANOPITCH_X86_LEVEL > 0
#define NP_ARCH_AVX2 1
#define NP_HAS_AVX512_VNNI (NANOPITCH_X86_LEVEL > 1 && __builtin_cpu_supports("avx512vnni"))
/* Calls a function, or its twin in an _avx2 file on a processor that can run it. */
#define NP_FASTEST(function, ...)                                                                  \
    (__builtin_cpu_supports("avx2") ? function##_avx2(__VA_ARGS__) : function(__VA_ARGS__))
#else
#define NP_FASTEST(function, ...) function(__VA_ARGS__)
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

/*
 * NP_FINISH has a value complete before the next load. Without it, GCC starts all the products of
 * an unrolled loop at once, and spills them. On the desktop, both would prevent vectorising.
 */
#if defined(__GNUC__) && !defined(__SSE2__) && !defined(__aarch64__)
#define NP_UNROLL(times) NP_PRAGMA(GCC unroll times)
#define NP_FINISH(value) __asm__ volatile("" : "+r"(value) : : "memory")
#define NP_UNROLL_ON_DESKTOP(times)
#else
#define NP_UNROLL(times)
#define NP_UNROLL_ON_DESKTOP(times) NP_UNROLL_KERNEL(times)
#define NP_FINISH(value) ((void)0)
#endif

#endif
