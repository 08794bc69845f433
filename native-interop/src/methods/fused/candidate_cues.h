/* Works out the cues of definition.h for each candidate. */
#ifndef NP_FUSED_CANDIDATE_CUES_H
#define NP_FUSED_CANDIDATE_CUES_H

#include "feedback.h"
#include "front_end.h"

/* Writes the cues of some candidates, each to the start of a row. */
typedef void np_gather_cues_t(const np_features_t *features, const np_feedback_t *feedback,
                              np_candidate_range_t candidates, np_dense_row_t *restrict rows_q11);

np_gather_cues_t np_gather_basic_cues; /* needs neither sines nor correlations */
np_gather_cues_t np_gather_all_cues;

#endif
