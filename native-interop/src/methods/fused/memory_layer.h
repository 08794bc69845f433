/* The gated units that all candidates share. They decide voicing and set the next hop's context. */
#ifndef NP_FUSED_MEMORY_LAYER_H
#define NP_FUSED_MEMORY_LAYER_H

#include "definition.h"

#define NP_MOST_MEMORY_COLUMNS NP_MEMORY_COLUMNS(NP_FULL_CHANNELS, NP_FULL_MEMORY)

/* All zeros to begin with. */
typedef struct {
    /* The frame cues and the pooled channels, which the caller writes, then the units. */
    NP_ALIGNED int16_t inputs_q11[NP_MOST_MEMORY_COLUMNS];
    /* The sums of the terms of each frame's voicing logit, the oldest first; then the context. */
    int32_t heads_q21[NP_TERMS + NP_FULL_CHANNELS];
} np_memory_t;

void np_update_memory(const np_model_t *model, np_memory_t *memory);

/* From a base-2 logit with at least 16 fraction bits; below 1. */
int32_t np_probability_q15(int32_t logit, int32_t fraction_bits);

#endif
