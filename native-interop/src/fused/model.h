/*
 * The shape and weights of the network; docs/fused.md draws it. Matrices are stored for np_dot4():
 * for each four outputs, for each pair of inputs, the four pairs of weights.
 */
#ifndef NP_FUSED_MODEL_H
#define NP_FUSED_MODEL_H

#include "cues.h"

#define NP_BELIEFS 4

#define NP_FULL_INPUTS (NP_BELIEFS + NP_FULL_CUES)
#define NP_FULL_CHANNELS 12
#define NP_FULL_MEMORY 32

#define NP_LITE_INPUTS (NP_BELIEFS + NP_LITE_CUES)
#define NP_LITE_CHANNELS 4
#define NP_LITE_MEMORY 16

#define NP_SHARED_CHANNELS 4 /* how many a candidate reads from each neighbour */
#define NP_WINNER_FACTS 4
#define NP_VOTES (NP_LOOK_AHEAD_HOPS + 1) /* a hop votes on its own frame and those before it */

typedef struct {
    int32_t inputs;   /* of each candidate */
    int32_t channels; /* of each candidate */
    int32_t memory;   /* the units that all candidates share */
    /* To channels: from inputs in Q7, then from the last hop's channels in Q13. */
    const np_pair_t *channel_weights;
    const int8_t *channel_offsets_q5; /* for each candidate and channel */
    /* From a candidate's channels to its votes. */
    const np_pair_t *vote_weights_q10;
    /* From the summary and the memory, to each unit's gate and then each unit's target. */
    const np_pair_t *memory_weights_q9;
    /* From the memory to the votes on voicing, then to the context of each channel. */
    const np_pair_t *head_weights_q9;
} np_model_t;

extern const np_model_t np_full_model;
extern const np_model_t np_lite_model;

#endif
