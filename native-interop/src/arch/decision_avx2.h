/* The AVX2 kernel of fused/decision.c. */
#ifdef NP_ARCH_AVX2
#include "fused_avx2.h"

NP_AVX2 int32_t best_entry_avx2(const np_posterior_t *posterior)
{
    np_x8_t best = np_all_x8(0);
    for (int32_t c = 0; c < NP_GRID_CANDIDATES; c += NP_LANES) {
        np_x8_t worth_q15 = np_odds_x8_q15(posterior, c - REACH_BELOW, c + REACH_ABOVE) +
                            (np_odds_x8_q15(posterior, c - 1, c + 1) >> BONUS_SHARE_BITS);
        best = np_max_x8(best, worth_q15 * 128 + c + NP_LANE_INDICES);
    }
    return np_greatest_of_x8(best & (NP_LANE_INDICES % 2 == 0));
}

#endif
