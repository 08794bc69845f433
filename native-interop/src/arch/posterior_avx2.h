/* The AVX2 kernel of fused/posterior.c. */
#ifdef NP_ARCH_AVX2
#include "avx2.h"

#define VECTORS (NP_GRID_CANDIDATES / NP_LANES)

/* Eight logits that lie four words apart. Each load brings two of them to lanes of their own. */
NP_AVX2_INLINE np_x8_t load_logits(const int32_t *first)
{
    __m256i low =
        _mm256_blend_epi32((__m256i)np_load_x8(first), (__m256i)np_load_x8(first + 7), 0x22);
    __m256i high =
        _mm256_blend_epi32((__m256i)np_load_x8(first + 14), (__m256i)np_load_x8(first + 21), 0x88);
    return np_pick_x8((np_x8_t)_mm256_blend_epi32(low, high, 0xCC),
                      (np_x8_t){0, 4, 1, 5, 2, 6, 3, 7});
}

NP_AVX2 int32_t sum_odds_avx2(const int32_t *logits, int32_t shift,
                              np_posterior_t *restrict posterior)
{
    np_x8_t values[VECTORS];
    np_x8_t greatest = np_all_x8(INT32_MIN);
    for (int32_t n = 0; n < VECTORS; n++) {
        values[n] = load_logits(&logits[n * NP_LANES * NP_VOTES]);
        greatest = np_max_x8(greatest, values[n]);
    }
    greatest = np_all_x8(np_greatest_of_x8(greatest));

    np_x8_t first_halving_q15 = np_load_uint16_x8(np_halvings_q15);
    int32_t *below_q15 = &posterior->odds_below_q15[NP_POSTERIOR_MARGIN];
    np_x8_t total_q15 = np_all_x8(0);
    np_x8_t winners_from_top = np_all_x8(0);
    for (int32_t n = 0; n < VECTORS; n++) {
        np_x8_t gap_q3 = (greatest + np_all_x8(1 << (shift - 1)) - values[n]) >> shift;
        np_x8_t odds_q15 = NP_X8(srlv_epi32, np_pick_x8(first_halving_q15, gap_q3), gap_q3 >> 3);
        np_store_x8(&below_q15[n * NP_LANES], np_running_sum_x8(odds_q15, &total_q15) - odds_q15);
        np_x8_t from_top = NP_GRID_CANDIDATES - n * NP_LANES - NP_LANE_INDICES;
        winners_from_top = np_max_x8(winners_from_top, from_top & (values[n] == greatest));
    }
    posterior->winner = NP_GRID_CANDIDATES - np_greatest_of_x8(winners_from_top);
    return total_q15[0];
}

#endif
