#include "viterbi.h"

#include <string.h>

/* The best way into each candidate: from below, from above, or by a jump from the best path. */
static void spread(np_viterbi_t *viterbi)
{
    int32_t way_q8 = INT16_MIN;
    for (int32_t candidate = 0; candidate < NP_COMPLEX_CANDIDATES; candidate++) {
        way_q8 = np_max(way_q8 - NP_VITERBI_STEP_COST_Q8, viterbi->paths_q8[candidate]);
        viterbi->priors_q8[candidate] = np_narrow16(way_q8);
    }
    int32_t best_q8 = viterbi->paths_q8[viterbi->winner];
    for (int32_t candidate = NP_COMPLEX_CANDIDATES - 1; candidate >= 0; candidate--) {
        way_q8 = np_max(way_q8 - NP_VITERBI_STEP_COST_Q8, viterbi->priors_q8[candidate]);
        viterbi->priors_q8[candidate] =
            np_narrow16(np_max(way_q8 - best_q8 + NP_VITERBI_JUMP_COST_Q8, 0));
    }
}

int32_t np_viterbi_step(np_viterbi_t *viterbi, np_span_t span, const int16_t *scores_q8,
                        bool was_voiced)
{
    if (was_voiced) {
        spread(viterbi);
    }
    memset(viterbi->paths_q8, 0, sizeof viterbi->paths_q8);
    for (int32_t candidate = span.first; candidate <= span.last; candidate++) {
        viterbi->paths_q8[candidate] =
            np_narrow16(viterbi->priors_q8[candidate] + scores_q8[candidate]);
    }
    viterbi->winner = np_find_peak(viterbi->paths_q8, span);
    return viterbi->winner;
}

void np_viterbi_overrule(np_viterbi_t *viterbi, int32_t candidate)
{
    int32_t best_q8 = viterbi->paths_q8[viterbi->winner];
    viterbi->paths_q8[candidate] = np_narrow16(best_q8 + NP_VITERBI_JUMP_COST_Q8);
    viterbi->winner = candidate;
}
