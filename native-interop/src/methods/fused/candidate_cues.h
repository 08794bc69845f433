/* Works out the cues of definition.h for each candidate. */
#ifndef NP_FUSED_CANDIDATE_CUES_H
#define NP_FUSED_CANDIDATE_CUES_H

#include "feedback.h"
#include "front_end.h"

/* Writes the cues of some candidates, each from `stride` values after the last one's start. */
typedef void np_gather_cues_t(const np_features_t *features, const np_feedback_t *feedback,
                              np_candidate_range_t candidates, int32_t stride,
                              int16_t *restrict cues_q11);

np_gather_cues_t np_gather_basic_cues; /* needs neither sines nor correlations */
np_gather_cues_t np_gather_all_cues;

#endif
