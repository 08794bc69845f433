/*
 * The online Viterbi search of Hosoda et al., equation 29, on base-2 logarithms. A move costs in
 * proportion to its interval, up to a limit, so a step is linear in the number of candidates.
 */
#ifndef NP_VITERBI_H
#define NP_VITERBI_H

#include "harmonic_sum.h"

#define NP_VITERBI_STEP_COST_Q8 52 /* to the next candidate: a factor of 29 an octave */
#define NP_VITERBI_JUMP_COST_Q8 NP_Q(5, 8)

typedef struct {
    int16_t priors_q8[NP_COMPLEX_CANDIDATES]; /* the best way in from the last voiced frame */
    int16_t paths_q8[NP_COMPLEX_CANDIDATES];  /* the previous frame's */
    int32_t winner;
} np_viterbi_t;

/* Returns the span's best candidate, for scores from 0 up. The previous frame joins the track only
 * if `was_voiced`. */
int32_t np_viterbi_step(np_viterbi_t *viterbi, np_span_t span, const int16_t *scores_q8,
                        bool was_voiced);

/* Makes `candidate` the only path through the frame just stepped. */
void np_viterbi_overrule(np_viterbi_t *viterbi, int32_t candidate);

#endif
