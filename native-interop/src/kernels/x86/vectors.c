/* The AVX2 kernels on runs of values. */
#include "kernels/polar_fit.h"
#include "lanes.h"

#ifdef NP_TARGET_X86

void np_x86_window(const int16_t *samples, const int16_t *window_q15, int32_t count, int32_t shift,
                   int16_t *out)
{
    const np_x8_t half = np_all_x8(1 << (shift - 1));
    for (int32_t n = 0; n < count; n += NP_LANES) {
        np_x8_t products = np_dot_x8((np_x8_t)_mm256_cvtepu16_epi32(np_load_x4(&samples[n])),
                                     (np_x8_t)_mm256_cvtepu16_epi32(np_load_x4(&window_q15[n])));
        __m256i rounded = (__m256i)((products + half) >> shift);
        _mm_storeu_si128((__m128i *)&out[n], _mm_packs_epi32(_mm256_castsi256_si128(rounded),
                                                             _mm256_extracti128_si256(rounded, 1)));
    }
}

/* `from` - angles where the mask is set. */
NP_INLINE np_x8_t mirror(np_x8_t angles_q16, np_x8_t mask, int32_t from_q16)
{
    return (angles_q16 ^ mask) + ((from_q16 + 1) & mask);
}

void np_x86_to_polar(np_pair_t *values, int32_t count)
{
    for (int32_t n = 0; n < count; n += NP_LANES) {
        np_x8_t pairs = np_load_x8(&values[n]);
        np_x8_t sizes = (np_x8_t)_mm256_abs_epi16((__m256i)pairs);
        np_x8_t x = sizes & 0xFFFF;
        np_x8_t y = (sizes >> 16) & 0xFFFF;
        np_x8_t larger = NP_X8(max_epi32, x, y);
        np_x8_t smaller = x + y - larger;
        /* There is no vector division of integers. Floats are exact enough to round down alike. */
        np_x8_t ratio_q8 =
            (np_x8_t)_mm256_cvttps_epi32(_mm256_cvtepi32_ps((__m256i)(smaller << 8)) /
                                         _mm256_cvtepi32_ps((__m256i)(larger + 1)));
        np_x8_t angles_q16 = NP_OCTANT_ANGLE_Q16(ratio_q8);
        np_x8_t magnitudes = NP_OCTANT_MAGNITUDE(larger, smaller, angles_q16);
        angles_q16 = mirror(angles_q16, y > x, NP_QUARTER_TURN_Q16);
        angles_q16 = mirror(angles_q16, (pairs & 0x8000) != 0, 2 * NP_QUARTER_TURN_Q16);
        angles_q16 ^= pairs >> 31;
        np_store_x8(&values[n], magnitudes | (np_x8_t)_mm256_slli_epi32((__m256i)angles_q16, 16));
    }
}

#endif
