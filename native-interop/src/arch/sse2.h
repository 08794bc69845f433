/* Four pairs at a time, for the desktop's kernels. */
#ifndef NP_SSE2_H
#define NP_SSE2_H

#include <emmintrin.h>

#include "pair.h"

NP_INLINE __m128i np_load(const void *from)
{
    return _mm_loadu_si128((const __m128i *)from);
}

NP_INLINE void np_store(void *to, __m128i values)
{
    _mm_storeu_si128((__m128i *)to, values);
}

/* The low halves of `low` with the high halves of `high`. */
NP_INLINE __m128i np_lows_and_highs(__m128i low, __m128i high)
{
    __m128i mask = _mm_set1_epi32(0xFFFF);
    return _mm_or_si128(_mm_and_si128(mask, low), _mm_andnot_si128(mask, high));
}

NP_INLINE __m128i np_swap_halves(__m128i pairs)
{
    return _mm_shufflehi_epi16(_mm_shufflelo_epi16(pairs, 0xB1), 0xB1);
}

/* Saturating. */
NP_INLINE __m128i np_conjugates(__m128i pairs)
{
    return np_lows_and_highs(pairs, _mm_subs_epi16(_mm_setzero_si128(), pairs));
}

/* As np_pair_of_tops(). */
NP_INLINE __m128i np_pairs_of_tops(__m128i low, __m128i high)
{
    return np_lows_and_highs(_mm_srli_epi32(low, 16), high);
}

/* As np_half_product(). */
NP_INLINE __m128i np_half_products(__m128i a, __m128i phasors_q15)
{
    __m128i half = _mm_set1_epi32(1 << 15);
    __m128i real = _mm_madd_epi16(a, np_conjugates(phasors_q15));
    __m128i imaginary = _mm_madd_epi16(a, np_swap_halves(phasors_q15));
    return np_pairs_of_tops(_mm_add_epi32(real, half), _mm_add_epi32(imaginary, half));
}

NP_INLINE void np_transpose_pairs(__m128i rows[4])
{
    __m128i top_left = _mm_unpacklo_epi32(rows[0], rows[1]);
    __m128i top_right = _mm_unpackhi_epi32(rows[0], rows[1]);
    __m128i bottom_left = _mm_unpacklo_epi32(rows[2], rows[3]);
    __m128i bottom_right = _mm_unpackhi_epi32(rows[2], rows[3]);
    rows[0] = _mm_unpacklo_epi64(top_left, bottom_left);
    rows[1] = _mm_unpackhi_epi64(top_left, bottom_left);
    rows[2] = _mm_unpacklo_epi64(top_right, bottom_right);
    rows[3] = _mm_unpackhi_epi64(top_right, bottom_right);
}

#endif
