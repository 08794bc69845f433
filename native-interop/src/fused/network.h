/* One hop of the network: from the cues to a candidate and a probability of voicing. */
#ifndef NP_FUSED_NETWORK_H
#define NP_FUSED_NETWORK_H

#include "candidate_layer.h"
#include "memory_layer.h"

/* All zeros to begin with, as are the channels, whose size depends on the model. */
typedef struct {
    np_memory_t memory;
    np_beliefs_t beliefs;
    int32_t tally_q15[NP_TALLY_SIZE];
} np_network_t;

/* The candidates from `first` to `last`, both included. */
typedef struct {
    int32_t first;
    int32_t last;
} np_span_t;

/* For the frame NP_LOOK_AHEAD_HOPS before the newest. */
typedef struct {
    int32_t candidate_q8;
    int32_t voicing_q15;
} np_verdict_t;

/* `channels_q5` has NP_CHANNEL_ROWS rows and is aligned to 4. Only the span's candidates can win.
 */
np_verdict_t np_run_network(const np_candidate_layer_t *layer, np_network_t *network,
                            int16_t *channels_q5, const np_cues_t *cues, np_span_t span);

#endif
