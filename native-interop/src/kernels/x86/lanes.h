/* Eight 32-bit lanes of AVX2. C's operators work on each, and a comparison gives -1 where it holds.
 */
#ifndef NP_X86_LANES_H
#define NP_X86_LANES_H

#include "kernels/kernels.h"

#ifdef NP_TARGET_X86
#include <immintrin.h>

#define NP_LANES 8
#define NP_LANE_INDICES ((np_x8_t){0, 1, 2, 3, 4, 5, 6, 7})

typedef int32_t np_x8_t __attribute__((vector_size(32), may_alias));

/* The intrinsic _mm256_NAME on two vectors of any lane type. */
#define NP_X8(name, a, b) ((np_x8_t)_mm256_##name((__m256i)(a), (__m256i)(b)))

NP_INLINE np_x8_t np_all_x8(int32_t value)
{
    return (np_x8_t)_mm256_set1_epi32(value);
}

NP_INLINE np_x8_t np_load_x8(const void *from)
{
    return (np_x8_t)_mm256_loadu_si256((const __m256i *)from);
}

NP_INLINE void np_store_x8(void *to, np_x8_t values)
{
    _mm256_storeu_si256((__m256i *)to, (__m256i)values);
}

NP_INLINE __m128i np_load_x4(const void *from)
{
    return _mm_loadu_si128((const __m128i *)from);
}

/* As np_dot(a, b, 0). */
NP_INLINE np_x8_t np_dot_x8(np_x8_t a, np_x8_t b)
{
    return NP_X8(madd_epi16, a, b);
}

/* The low halves of `low` with the high halves of `high`. */
NP_INLINE np_x8_t np_lows_and_highs_x8(np_x8_t low, np_x8_t high)
{
    return (np_x8_t)_mm256_blend_epi16((__m256i)low, (__m256i)high, 0xAA);
}

NP_INLINE np_x8_t np_load_half_x8(const int16_t *from)
{
    return (np_x8_t)_mm256_zextsi128_si256(np_load_x4(from));
}

/* The total of each vector's lanes. AMD's processors are slower at the instruction for this. */
NP_INLINE __m128i np_totals_x4(const np_x8_t sums[4])
{
    np_x8_t a = NP_X8(unpacklo_epi32, sums[0], sums[1]) + NP_X8(unpackhi_epi32, sums[0], sums[1]);
    np_x8_t b = NP_X8(unpacklo_epi32, sums[2], sums[3]) + NP_X8(unpackhi_epi32, sums[2], sums[3]);
    __m256i halves = (__m256i)(NP_X8(unpacklo_epi64, a, b) + NP_X8(unpackhi_epi64, a, b));
    return _mm_add_epi32(_mm256_castsi256_si128(halves), _mm256_extracti128_si256(halves, 1));
}

/* Of eight rows: transposed[n] gets the nth pair of each. */
NP_INLINE void np_transpose_x8(const int16_t *rows, int32_t stride, int32_t columns,
                               np_x8_t *transposed)
{
    for (int32_t n = 0; n < columns; n += 8, transposed += 4) {
        np_x8_t r[4];
        NP_PRAGMA(GCC unroll 4)
        for (int32_t i = 0; i < 4; i++) {
            r[i] = (np_x8_t)_mm256_set_m128i(np_load_x4(&rows[(i + 4) * stride + n]),
                                             np_load_x4(&rows[i * stride + n]));
        }
        np_x8_t low[2] = {NP_X8(unpacklo_epi32, r[0], r[1]), NP_X8(unpacklo_epi32, r[2], r[3])};
        np_x8_t high[2] = {NP_X8(unpackhi_epi32, r[0], r[1]), NP_X8(unpackhi_epi32, r[2], r[3])};
        transposed[0] = NP_X8(unpacklo_epi64, low[0], low[1]);
        transposed[1] = NP_X8(unpackhi_epi64, low[0], low[1]);
        transposed[2] = NP_X8(unpacklo_epi64, high[0], high[1]);
        transposed[3] = NP_X8(unpackhi_epi64, high[0], high[1]);
    }
}

#endif
#endif
