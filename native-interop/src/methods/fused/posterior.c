#include "posterior.h"

#include <stdbool.h>

#include "kernels/ranked.h"

#define OUTSIDE_PENALTY_Q3 NP_Q(0.625, 3) /* more makes noise pass for a voice within the range */
#define SHORTFALL_BITS 7                  /* enough to take the odds to 0 */

/* 2^-shortfall, rounded down. */
NP_INLINE int32_t odds_q14(int32_t shortfall_q3)
{
    const uint32_t steps = (uint32_t)NP_SATURATE_UNSIGNED(shortfall_q3, SHORTFALL_BITS);
    return np_halvings_q14[steps % NP_HALVING_STEPS] >> steps / NP_HALVING_STEPS;
}

void np_softmax(const int32_t *logits, int32_t fraction_bits, np_candidate_range_t favoured,
                np_posterior_t *restrict posterior)
{
    int32_t logits_q3[NP_CANDIDATES];
    int32_t best = INT32_MIN; /* ranked from the top down, so that the lowest of equals wins */
    for (int32_t c = 0; c < NP_CANDIDATES; c++) {
        const bool outside =
            (uint32_t)(c - favoured.first) > (uint32_t)(favoured.last - favoured.first);
        logits_q3[c] = (logits[c] >> (fraction_bits - 3)) - (outside ? OUTSIDE_PENALTY_Q3 : 0);
        best = np_max(best, np_ranked(logits_q3[c], NP_CANDIDATES - 1 - c));
    }
    const int32_t greatest_q3 = np_ranked_score(best);
    posterior->best = NP_CANDIDATES - 1 - np_ranked_place(best);
    posterior->best_logit_q3 = greatest_q3;

    int32_t odds_up_to_q14[NP_CANDIDATES];
    int32_t total_q14 = 0;
    for (int32_t c = 0; c < NP_CANDIDATES; c++) {
        total_q14 += odds_q14(greatest_q3 - logits_q3[c]);
        odds_up_to_q14[c] = total_q14;
    }

    int16_t *below_q14 = &posterior->mass_below_q14[NP_POSTERIOR_MARGIN];
    const int32_t scale_q16 = (1 << 30) / np_max(total_q14, 1);
    for (int32_t c = 0; c < NP_CANDIDATES; c++) {
        below_q14[c + 1] = np_narrow16(np_mul(odds_up_to_q14[c], scale_q16) >> 16);
    }
    for (int32_t n = 0; n <= NP_POSTERIOR_MARGIN; n++) {
        below_q14[-n] = 0;
        below_q14[NP_CANDIDATES + n] = below_q14[NP_CANDIDATES];
    }
}
