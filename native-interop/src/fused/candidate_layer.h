/* The recurrent channels of each candidate, and the votes that they cast. */
#ifndef NP_FUSED_CANDIDATE_LAYER_H
#define NP_FUSED_CANDIDATE_LAYER_H

#include "beliefs.h"
#include "model.h"

/*
 * Channels are 0..255 in Q5, a row for each candidate. Rows of zeros border them, and one more row
 * lets a hop write its own over the last one's.
 */
#define NP_CHANNEL_ROWS (NP_GRID_CANDIDATES + 3)

/* Base-2 logits in Q4: the votes so far on each frame that is still open, the oldest first. */
typedef int16_t np_tally_t[NP_LOOK_AHEAD_HOPS][NP_GRID_CANDIDATES];

/* Writes NP_CANDIDATE_INPUTS values in Q11. */
NP_INLINE void np_candidate_inputs(const np_cues_t *cues, const np_beliefs_t *beliefs,
                                   int32_t candidate, np_pair_t *inputs)
{
    np_candidate_cues(cues, candidate, inputs);
    np_read_beliefs(beliefs, candidate, &inputs[NP_CANDIDATE_CUES / 2]);
}

typedef struct {
    const np_model_t *model;
    const np_cues_t *cues;
    const np_beliefs_t *beliefs;
    const int32_t *context_q18; /* for each channel */
} np_sweep_t;

/* Updates the channels and the tally, and closes the oldest frame's vote into `saliences_q4`. */
void np_sweep_candidates(const np_sweep_t *sweep, int16_t *channels_q5, np_tally_t tally_q4,
                         int16_t saliences_q4[NP_GRID_CANDIDATES]);

/* Must follow each sweep. Writes the mean of each channel under the posterior. */
void np_pool_channels(const np_model_t *model, int16_t *channels_q5, const uint16_t *posterior_q8,
                      np_pair_t *pooled_q11);

#endif
