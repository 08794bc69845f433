/* The gated units that all candidates share. They decide voicing and set the next hop's context. */
#ifndef NP_FUSED_MEMORY_LAYER_H
#define NP_FUSED_MEMORY_LAYER_H

#include "gated_units.h"

#define NP_MOST_MEMORY_COLUMNS NP_MEMORY_COLUMNS(NP_FULL_CHANNELS, NP_FULL_MEMORY)

/* All zeros to begin with. */
typedef struct {
    NP_ALIGNED int16_t units_q11[NP_FULL_MEMORY];
    /* The sums of the terms of each frame's voicing logit, the oldest first; then the context. */
    int32_t heads_q21[NP_TERMS + NP_FULL_CHANNELS];
} np_memory_t;

/* `inputs_q11` holds the frame cues, then the pooled channels, then room for the units. */
void np_update_memory(const np_model_t *model, np_memory_t *memory, int16_t *inputs_q11);

#endif
