/* What the speech network is told. It has no front end of its own, but reads the pitch network's.
 */
#ifndef NP_FUSED_SPEECH_CUES_H
#define NP_FUSED_SPEECH_CUES_H

#include "candidate_cues.h"

/* As they are at the end of a hop of the full model. */
typedef struct {
    const np_features_t *features;
    const np_feedback_t *feedback;
    const int32_t *voicing_logits_q21; /* NP_TERMS of them, the oldest frame's first */
} np_speech_input_t;

/*
 * The frame cues, then those of the likeliest candidate. Its first few say nothing new of such a
 * candidate, so the voicing logits stand in their place.
 */
void np_gather_speech_cues(const np_speech_input_t *input, int16_t cues_q11[NP_SPEECH_INPUTS]);

#endif
