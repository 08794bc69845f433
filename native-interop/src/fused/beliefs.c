#include "beliefs.h"

#define NEARBY_REACH 2
#define USUAL_REACH 6
#define USUAL_PACE_BITS 6

int32_t np_winner(const int16_t *values, np_span_t span)
{
    /* The index rides in the low bits, so that one comparison finds both. */
    int32_t best = INT32_MIN;
    NP_UNROLL(4)
    for (int32_t candidate = span.first; candidate <= span.last; candidate++) {
        best = np_max(best, values[candidate] * 256 - candidate);
    }
    return -best & 255;
}

int32_t np_softmax(const int16_t *logits_q3, np_span_t span,
                   uint16_t posterior_q8[NP_GRID_CANDIDATES])
{
    int32_t winner = np_winner(logits_q3, span);
    int32_t greatest_q3 = logits_q3[winner];
    int32_t total_q15 = 0;
    NP_UNROLL(16)
    for (int32_t candidate = 0; candidate < NP_GRID_CANDIDATES; candidate++) {
        posterior_q8[candidate] = 0;
    }
    for (int32_t candidate = span.first; candidate <= span.last; candidate++) {
        int32_t odds_q15 = np_odds_q15(logits_q3[candidate] - greatest_q3);
        posterior_q8[candidate] = (uint16_t)odds_q15;
        total_q15 += odds_q15;
    }
    int32_t scale_q15 = (1 << 30) / np_max(total_q15, 1);
    NP_UNROLL(8)
    for (int32_t candidate = 0; candidate < NP_GRID_CANDIDATES; candidate++) {
        posterior_q8[candidate] = (uint16_t)(posterior_q8[candidate] * scale_q15 >> 22);
    }
    return winner;
}

void np_update_beliefs(np_beliefs_t *beliefs, const uint16_t *posterior_q8, int32_t voicing_q15)
{
    /* below_q11[c] is the mass under candidate c - USUAL_REACH. */
    int16_t below_q11[NP_GRID_CANDIDATES + 2 * USUAL_REACH + 1] = {0};
    int32_t total_q11 = 0;
    NP_UNROLL(8)
    for (int32_t candidate = 0; candidate < NP_GRID_CANDIDATES; candidate++) {
        total_q11 += posterior_q8[candidate] * 8;
        below_q11[candidate + USUAL_REACH + 1] = (int16_t)total_q11;
    }
    for (int32_t beyond = 1; beyond <= USUAL_REACH; beyond++) {
        below_q11[NP_GRID_CANDIDATES + USUAL_REACH + beyond] = (int16_t)total_q11;
    }

    NP_UNROLL(4)
    for (int32_t candidate = 0; candidate < NP_GRID_CANDIDATES; candidate++) {
        const int16_t *here_q11 = &below_q11[candidate + USUAL_REACH];
        beliefs->nearby_q11[NP_GRID_PER_OCTAVE + candidate] =
            (int16_t)(here_q11[NEARBY_REACH + 1] - here_q11[-NEARBY_REACH]);
        int32_t usual_q14 = beliefs->usual_q14[candidate];
        int32_t gap_q14 = (here_q11[USUAL_REACH + 1] - here_q11[-USUAL_REACH]) * 8 - usual_q14;
        beliefs->usual_q14[candidate] =
            np_narrow16(usual_q14 + (gap_q14 * voicing_q15 >> (15 + USUAL_PACE_BITS)));
    }
}
