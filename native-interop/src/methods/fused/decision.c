#include "decision.h"

#include "kernels/ranked.h"

#define REACH 3 /* in semitones: 19% */
#define BONUS_SHARE_BITS 2
#define CENTRE_REACH 2
#define WAKING_ODDS 4

int32_t np_choose_candidate_q8(const np_posterior_t *posterior, np_candidate_range_t allowed)
{
    int32_t best = 0;
    for (int32_t c = allowed.first; c <= allowed.last; c++) {
        int32_t exact_q14 = np_mass_q14(posterior, c - 1, c + 1) + np_mass_q14(posterior, c, c);
        int32_t worth_q14 =
            np_mass_q14(posterior, c - REACH, c + REACH) + (exact_q14 >> (BONUS_SHARE_BITS + 1));
        best = np_max(best, np_ranked(worth_q14, c));
    }
    const int32_t chosen = np_ranked_place(best);

    /* The centre of mass, over enough that a near tie between neighbours hardly moves it. */
    int32_t moment_q14 = 0;
    for (int32_t step = -CENTRE_REACH; step <= CENTRE_REACH; step++) {
        moment_q14 += step * np_mass_q14(posterior, chosen + step, chosen + step);
    }
    int32_t mass_q14 = np_mass_q14(posterior, chosen - CENTRE_REACH, chosen + CENTRE_REACH);
    return chosen * 256 + moment_q14 * 256 / np_max(mass_q14, 1);
}

int32_t np_confidence_q15(const np_posterior_t *posterior, np_candidate_range_t allowed,
                          int32_t chosen_q8, int32_t voicing_q15)
{
    const int32_t chosen = np_clamp(np_round_shift(chosen_q8, 8), allowed.first, allowed.last);
    int32_t near_q14 = np_mass_q14(posterior, np_max(chosen - REACH, allowed.first),
                                   np_min(chosen + REACH, allowed.last));
    int32_t inside_q14 = (1 << NP_MASS_BITS) - np_mass_q14(posterior, 0, allowed.first - 1) -
                         np_mass_q14(posterior, allowed.last + 1, NP_CANDIDATES - 1);
    int32_t for_q15 = voicing_q15 * near_q14 >> NP_MASS_BITS;
    int32_t against_q15 = (1 << 15) - (voicing_q15 * inside_q14 >> NP_MASS_BITS);
    NP_CHECK(against_q15 > 0);
    return (for_q15 << 15) / (for_q15 + against_q15);
}

int32_t np_waking_confidence_q15(int32_t confidence_q15)
{
    const int32_t for_q15 = WAKING_ODDS * confidence_q15;
    const int32_t against_q15 = (1 << 15) - confidence_q15;
    if (for_q15 < against_q15) {
        return confidence_q15;
    }
    return (1 << 15) - np_max((against_q15 << 15) / (for_q15 + against_q15), 1);
}
