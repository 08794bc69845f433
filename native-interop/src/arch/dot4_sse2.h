/* The desktop's forms of dot4.h's operations. */
#ifndef NP_DOT4_SSE2_H
#define NP_DOT4_SSE2_H

#include <string.h>

#include "sse2.h"

NP_INLINE const np_pair_t *np_dot4(int32_t sums[4], const np_pair_t *rows, int32_t step,
                                   const np_pair_t *x, int32_t pair_count)
{
    __m128i even = np_load(sums);
    __m128i odd = _mm_setzero_si128();
    NP_UNROLL_KERNEL(16)
    for (int32_t n = 0; n < pair_count; n += 2, rows += 2 * step) {
        even = _mm_add_epi32(even, _mm_madd_epi16(np_load(rows), _mm_set1_epi32((int)x[n])));
        odd =
            _mm_add_epi32(odd, _mm_madd_epi16(np_load(&rows[step]), _mm_set1_epi32((int)x[n + 1])));
    }
    np_store(sums, _mm_add_epi32(even, odd));
    return rows;
}

NP_INLINE void np_rectify4(const int32_t sums[4], int32_t shift, const int8_t *offsets,
                           int16_t *out)
{
    int32_t packed;
    memcpy(&packed, offsets, sizeof packed);
    __m128i doubled = _mm_unpacklo_epi8(_mm_cvtsi32_si128(packed), _mm_cvtsi32_si128(packed));
    __m128i wide = _mm_add_epi32(_mm_srai_epi32(_mm_unpacklo_epi16(doubled, doubled), 24),
                                 _mm_srai_epi32(np_load(sums), shift));
    __m128i bytes = _mm_packus_epi16(_mm_packs_epi32(wide, wide), wide);
    _mm_storel_epi64((__m128i *)out, _mm_unpacklo_epi8(bytes, _mm_setzero_si128()));
}

#endif
