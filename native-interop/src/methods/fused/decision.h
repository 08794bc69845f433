/* Picks one pitch from a frame's posterior, and says how likely a voice is there. */
#ifndef NP_FUSED_DECISION_H
#define NP_FUSED_DECISION_H

#include "posterior.h"

/*
 * The place, at or next to one of `allowed`, that is likeliest to be within 20% of the truth, with
 * a bonus for being exact. In a weak frame that is the middle of a broad hump, and not a stray
 * spike beside it. A candidate's middle is a whole number.
 */
int32_t np_choose_candidate_q8(const np_posterior_t *posterior, np_candidate_range_t allowed);

/*
 * The probability of a voice within 20% of the choice, given either that or no voice among
 * `allowed`. A voice at another pitch is an error whatever the frame is called, so it counts for
 * neither side, and a threshold of one half then makes the fewest wrong frames.
 */
int32_t np_confidence_q15(const np_posterior_t *posterior, np_candidate_range_t allowed,
                          int32_t chosen_q8, int32_t voicing_q15);

/*
 * After the idle gate the network has not seen the pause, and may be less sure of the onset that
 * ends it. So a likely voice gets four times the odds, and anything less likely stays as it is.
 */
int32_t np_waking_confidence_q15(int32_t confidence_q15);

#endif
