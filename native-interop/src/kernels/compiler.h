/* Hints for the compilers that take them. Any other C99 compiler does without. */
#ifndef NP_COMPILER_H
#define NP_COMPILER_H

#define NP_PRAGMA(text) _Pragma(#text)
#define NP_QUOTED(text) #text
#define NP_TEXT_OF(macro) NP_QUOTED(macro)

#if defined(__GNUC__)
#define NP_INLINE static inline __attribute__((always_inline))
#define NP_NOINLINE __attribute__((noinline))
#define NP_ALIGNED __attribute__((aligned(4)))
#define NP_MAY_ALIAS __attribute__((may_alias))
#elif defined(_MSC_VER)
#define NP_INLINE static __forceinline
#define NP_NOINLINE __declspec(noinline)
#define NP_ALIGNED __declspec(align(4))
#define NP_MAY_ALIAS
#else
/* With no way to align halves or to alias them, np_load_pair() reads them one by one. */
#define NP_PLAIN_C99 1
#define NP_INLINE static inline
#define NP_NOINLINE
#define NP_ALIGNED
#define NP_MAY_ALIAS
#endif

/* For large tables, whose loads as vectors should not span two cache lines. */
#if defined(__GNUC__) && defined(__AVX2__)
#define NP_TABLE_ALIGNED __attribute__((aligned(32)))
#else
#define NP_TABLE_ALIGNED NP_ALIGNED
#endif

/* A short copy of a constant size between places aligned to 4, inline even under -fno-builtin. */
#if defined(__GNUC__)
#define NP_COPY_WORDS(to, from, bytes)                                                             \
    do {                                                                                           \
        typedef struct {                                                                           \
            unsigned char all[bytes];                                                              \
        } NP_ALIGNED NP_MAY_ALIAS words_t;                                                         \
        *(words_t *)(to) = *(const words_t *)(from);                                               \
    } while (0)
#else
#define NP_COPY_WORDS(to, from, bytes) memcpy(to, from, bytes)
#endif

#if defined(__SSE2__) || defined(__aarch64__)
#define NP_HAS_VECTORS 1
#else
#define NP_HAS_VECTORS 0
#endif

/* Where there are vector registers, unrolling first would keep the compiler from using them. */
#if defined(__GNUC__) && !NP_HAS_VECTORS
#define NP_UNROLL(times) NP_PRAGMA(GCC unroll times)
#else
#define NP_UNROLL(times)
#endif

/* For a loop whose copies would cost an ESP32 more in cache misses than they save. */
#if defined(__XTENSA__)
#define NP_UNROLL_IN_FAST_MEMORY(times)
#else
#define NP_UNROLL_IN_FAST_MEMORY NP_UNROLL
#endif

/* Fails the build, with `name` in the message, unless a constant condition holds. */
#define NP_STATIC_ASSERT(condition, name) typedef char np_assert_##name[(condition) ? 1 : -1]

#endif
