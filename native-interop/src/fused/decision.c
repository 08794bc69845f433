#include "decision.h"

/* A guess is within 20% of any pitch from 6 candidates below it to 7 above. */
#define REACH_BELOW 6
#define REACH_ABOVE 7
#define BONUS_SHARE_BITS 2
#define CENTRE_REACH 5

NP_INLINE int32_t best_entry(const np_posterior_t *posterior)
{
    /* Every second candidate will do. Its number rides in the low bits. */
    int32_t best = 0;
    NP_UNROLL(2)
    for (int32_t c = 0; c < NP_GRID_CANDIDATES; c += 2) {
        int32_t worth_q15 = np_odds_q15(posterior, c - REACH_BELOW, c + REACH_ABOVE) +
                            (np_odds_q15(posterior, c - 1, c + 1) >> BONUS_SHARE_BITS);
        best = np_max(best, worth_q15 * 128 + c);
    }
    return best;
}

#include "arch/decision_avx2.h"

int32_t np_choose_candidate_q8(const np_posterior_t *posterior)
{
    int32_t chosen = NP_FASTEST(best_entry, posterior) & 127;

    /* The centre of mass, over enough that a near tie between neighbours hardly moves it. */
    int32_t last = chosen + CENTRE_REACH;
    int32_t mass_q15 = np_odds_q15(posterior, chosen - CENTRE_REACH, last);
    int32_t moment_q15 = -CENTRE_REACH * mass_q15;
    for (int32_t first = chosen - CENTRE_REACH + 1; first <= last; first++) {
        moment_q15 += np_odds_q15(posterior, first, last);
    }
    return chosen * 256 + moment_q15 * 256 / np_max(mass_q15, 1);
}
