#include "viterbi.h"

static void spread(const int16_t *paths_q8, int16_t *priors_q8)
{
    int32_t best_q8 = -NP_VITERBI_JUMP_COST_Q8;
    for (int32_t candidate = 0; candidate < NP_COMPLEX_CANDIDATES; candidate++) {
        best_q8 = np_max(best_q8 - NP_VITERBI_STEP_COST_Q8, paths_q8[candidate]);
        priors_q8[candidate] = np_narrow16(best_q8);
    }
    for (int32_t candidate = NP_COMPLEX_CANDIDATES - 1; candidate >= 0; candidate--) {
        best_q8 = np_max(best_q8 - NP_VITERBI_STEP_COST_Q8, priors_q8[candidate]);
        priors_q8[candidate] = np_narrow16(best_q8);
    }
}

void np_viterbi_overrule(np_viterbi_t *viterbi, int32_t candidate)
{
    /* A path worse than a jump from the best one never matters again, so this is the least. */
    for (int32_t other = 0; other < NP_COMPLEX_CANDIDATES; other++) {
        viterbi->paths_q8[other] = -NP_VITERBI_JUMP_COST_Q8;
    }
    viterbi->paths_q8[candidate] = 0;
}

int32_t np_viterbi_step(np_viterbi_t *viterbi, np_span_t span, const int16_t *scores_q8,
                        bool was_voiced)
{
    if (was_voiced) {
        spread(viterbi->paths_q8, viterbi->priors_q8);
    }
    int32_t winner = span.first;
    int32_t best_q8 = INT32_MIN;
    for (int32_t candidate = span.first; candidate <= span.last; candidate++) {
        int32_t path_q8 = viterbi->priors_q8[candidate] + scores_q8[candidate];
        if (path_q8 > best_q8) {
            best_q8 = path_q8;
            winner = candidate;
        }
    }
    np_viterbi_overrule(viterbi, winner);
    for (int32_t candidate = span.first; candidate <= span.last; candidate++) {
        int32_t path_q8 = viterbi->priors_q8[candidate] + scores_q8[candidate];
        viterbi->paths_q8[candidate] =
            np_narrow16(np_max(path_q8 - best_q8, -NP_VITERBI_JUMP_COST_Q8));
    }
    return winner;
}
