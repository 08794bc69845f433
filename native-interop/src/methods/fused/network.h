/* One hop of the network, which docs/fused.md draws. */
#ifndef NP_FUSED_NETWORK_H
#define NP_FUSED_NETWORK_H

#include "candidate_layer.h"
#include "memory_layer.h"

/* All zeros to begin with. The channels, whose size depends on the model, are kept apart. */
typedef struct {
    np_memory_t memory;
    np_feedback_t feedback;
    int32_t logits_q21[NP_TERMS][NP_CANDIDATES];
} np_network_t;

/* What the network makes of one frame. */
typedef struct {
    np_posterior_t posterior;
    int32_t voicing_q15;
} np_network_output_t;

/* Gives the newest frame, from its own hop's terms alone, and completes the frame cues. */
void np_run_network(const np_candidate_layer_t *layer, np_network_t *network,
                    np_features_t *features, np_candidate_range_t favoured,
                    np_network_output_t *newest);

/* Gives the frame NP_LOOK_AHEAD_HOPS before that one, which has all of its terms. */
void np_read_settled_frame(const np_network_t *network, np_candidate_range_t favoured,
                           np_network_output_t *settled);

#endif
