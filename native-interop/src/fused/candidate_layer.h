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

/*
 * The tally holds base-2 logits: for each candidate, the votes on each of the last frames. The
 * oldest comes first and has all of its votes; the newest has only its own.
 */
#define NP_TALLY_SIZE (NP_GRID_CANDIDATES * NP_VOTES)

/* Writes the beliefs and then the cues of `count` candidates, one candidate after another. */
typedef void np_gather_t(const np_cues_t *cues, const np_beliefs_t *beliefs, int32_t first,
                         int32_t count, np_pair_t *inputs_q11);

typedef struct {
    const np_model_t *model;
    const np_cues_t *cues;
    const np_beliefs_t *beliefs;
    const int32_t *context_q18; /* for each channel */
} np_sweep_t;

/* A model, with the code for its sizes. */
typedef struct {
    const np_model_t *model;
    np_gather_t *gather;
    /* Updates the channels and the tally. */
    void (*sweep)(const np_sweep_t *sweep, int16_t *channels_q5, int32_t *tally_q15);
    /* Must follow each sweep. Writes the mean of each channel under the posterior. */
    void (*pool)(int16_t *channels_q5, const np_posterior_t *posterior, np_pair_t *pooled_q11);
} np_candidate_layer_t;

extern const np_candidate_layer_t np_full_layer;
extern const np_candidate_layer_t np_lite_layer;

#endif
