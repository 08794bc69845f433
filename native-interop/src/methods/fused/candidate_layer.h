/* The recurrent channels of each candidate, and their terms of the pitch logits. */
#ifndef NP_FUSED_CANDIDATE_LAYER_H
#define NP_FUSED_CANDIDATE_LAYER_H

#include "candidate_cues.h"

/* A row of channels for each candidate, between the zeros that the outermost ones share. */
#define NP_CHANNEL_VALUES(channels) (NP_CANDIDATES * (channels) + 2 * NP_SHARED_CHANNELS)

typedef struct {
    const np_model_t *model;
    np_gather_cues_t *gather_cues;
    int16_t *channels_q11; /* NP_CHANNEL_VALUES, aligned to 4; all zeros to begin with */
} np_candidate_layer_t;

void np_update_channels(const np_candidate_layer_t *layer, const np_features_t *features,
                        const np_feedback_t *feedback, const int32_t *context_q21);

/*
 * `logits_q21` holds the sums of the terms for each of the last NP_TERMS frames. The oldest comes
 * first and has all of its terms; the newest has only its own.
 */
void np_add_terms(const np_candidate_layer_t *layer, int32_t logits_q21[NP_TERMS][NP_CANDIDATES]);

/* Writes the mean of each channel under the posterior. */
void np_pool_channels(const np_candidate_layer_t *layer, const np_posterior_t *posterior,
                      int16_t *pooled_q11);

#endif
