/* What the network made of earlier hops, as it is told on the next. */
#ifndef NP_FUSED_BELIEFS_H
#define NP_FUSED_BELIEFS_H

#include "tables.h"

/* The candidates from `first` to `last`, both included. */
typedef struct {
    int32_t first;
    int32_t last;
} np_span_t;

/* All zeros to begin with. */
typedef struct {
    /* The last posterior's mass within 2 candidates, between two octaves of zeros. */
    int16_t nearby_q11[NP_GRID_CANDIDATES + 2 * NP_GRID_PER_OCTAVE];
    /* Its mass within 6, averaged over 0.6 s of voice: this talker's range. */
    int16_t usual_q14[NP_GRID_CANDIDATES];
} np_beliefs_t;

/* The candidate with the greatest value; the lowest of equals. */
int32_t np_winner(const int16_t *values, np_span_t span);

/* 2^(logit / 8) for a logit of at most 0. */
NP_INLINE int32_t np_odds_q15(int32_t logit_q3)
{
    int32_t mantissa_q15 = (1 << 15) + np_exp2_curve_q15[(logit_q3 & 7) * (NP_CURVE_STEPS / 8)];
    return mantissa_q15 >> NP_SATURATE_UNSIGNED(-(logit_q3 >> 3), 5);
}

/* Rounded down, and 0 outside the span. Returns the winner. */
int32_t np_softmax(const int16_t *logits_q3, np_span_t span,
                   uint16_t posterior_q8[NP_GRID_CANDIDATES]);

void np_update_beliefs(np_beliefs_t *beliefs, const uint16_t *posterior_q8, int32_t voicing_q15);

/* Writes two pairs in Q11: the mass here and an octave below, an octave above and the usual. */
NP_INLINE void np_read_beliefs(const np_beliefs_t *beliefs, int32_t candidate, np_pair_t *out)
{
    const int16_t *nearby_q11 = &beliefs->nearby_q11[NP_GRID_PER_OCTAVE + candidate];
    out[0] = np_pair(nearby_q11[0], nearby_q11[-NP_GRID_PER_OCTAVE]);
    out[1] = np_pair(nearby_q11[NP_GRID_PER_OCTAVE], beliefs->usual_q14[candidate] >> 2);
}

#endif
