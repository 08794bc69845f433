/* The gated units that all candidates share. They decide voicing and set the next hop's context. */
#ifndef NP_FUSED_MEMORY_LAYER_H
#define NP_FUSED_MEMORY_LAYER_H

#include "model.h"

/* What the memory is told about a hop, in Q11. */
typedef struct {
    np_pair_t frame_cues[NP_FRAME_CUES / 2];
    np_pair_t winner_facts[NP_WINNER_FACTS / 2];
    /* As many of each as the model has. */
    np_pair_t winner_inputs_then_pooled_channels[(NP_FULL_INPUTS + NP_FULL_CHANNELS) / 2];
} np_summary_t;

/* All zeros to begin with. */
typedef struct {
    int32_t context_q18[NP_FULL_CHANNELS];
    int32_t tally_q16[NP_LOOK_AHEAD_HOPS]; /* base-2 logits of the open frames, the oldest first */
    NP_ALIGNED int16_t units_q11[NP_FULL_MEMORY];
} np_memory_t;

/* Probabilities of voicing. */
typedef struct {
    int32_t newest_q15;  /* of this hop's frame, with no look-ahead */
    int32_t settled_q15; /* of the frame NP_LOOK_AHEAD_HOPS before it */
} np_voicing_t;

np_voicing_t np_update_memory(const np_model_t *model, const np_summary_t *summary,
                              np_memory_t *memory);

#endif
