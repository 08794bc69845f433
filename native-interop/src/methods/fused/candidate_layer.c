#include "candidate_layer.h"

#include <string.h>

#include "kernels/runs.h"

#define BATCH NP_DENSE_BATCH

NP_STATIC_ASSERT(NP_CANDIDATES % BATCH == 0 && NP_FULL_CHANNELS % 8 == 0 &&
                     NP_LITE_CHANNELS % 8 == 0 && NP_LITE_CHANNELS <= NP_FULL_CHANNELS &&
                     NP_FULL_INPUTS % 8 == 0 && NP_LITE_INPUTS % 8 == 0 &&
                     NP_CHANNEL_COLUMNS(NP_FULL_INPUTS, NP_FULL_CHANNELS) <= NP_DENSE_MAX_INPUTS,
                 sizes_suit_the_kernels);

static np_matrix_t all_channels(const np_candidate_layer_t *layer)
{
    const int32_t width = layer->model->channel.outputs;
    return (np_matrix_t){&layer->channels_q11[NP_SHARED_CHANNELS], NP_CANDIDATES, width, width};
}

/* channels[c] = rectify(weights . (cues[c], the last hop's channels around c) + context +
 * offsets[c]) */
void np_update_channels(const np_candidate_layer_t *layer, const np_features_t *features,
                        const np_feedback_t *feedback, const int32_t *context_q21)
{
    const np_dense_t *dense = &layer->model->channel;
    const int32_t width = dense->outputs;
    /* The lower neighbour's last channels, its own and the upper's first lie in a run. */
    const int32_t around_count = width + 2 * NP_SHARED_CHANNELS;
    const int32_t cue_count = dense->inputs - around_count;
    np_dense_row_t inputs_q11[BATCH];
    /* What a batch's first candidate reads of its lower neighbour, whose channels are by then new.
     */
    NP_ALIGNED int16_t lower_q11[NP_SHARED_CHANNELS] = {0};

    for (int32_t first = 0; first < NP_CANDIDATES; first += BATCH) {
        int16_t *channels_q11 = &layer->channels_q11[NP_SHARED_CHANNELS + first * width];
        layer->gather_cues(features, feedback, (np_candidate_range_t){first, first + BATCH - 1},
                           inputs_q11);
        np_copy_runs(&inputs_q11[0].values[cue_count], NP_DENSE_MAX_INPUTS,
                     channels_q11 - NP_SHARED_CHANNELS, width, around_count, BATCH);
        NP_COPY_WORDS(&inputs_q11[0].values[cue_count], lower_q11, sizeof lower_q11);
        NP_COPY_WORDS(lower_q11, &channels_q11[BATCH * width - NP_SHARED_CHANNELS],
                      sizeof lower_q11);

        np_dense_layer(dense, inputs_q11, BATCH, context_q21,
                       &layer->model->offsets_q11[first * width], channels_q11);
    }
}

void np_add_terms(const np_candidate_layer_t *layer, int32_t logits_q21[NP_TERMS][NP_CANDIDATES])
{
    for (int32_t frame = 0; frame < NP_LOOK_AHEAD_HOPS; frame++) {
        memcpy(logits_q21[frame], logits_q21[frame + 1], sizeof *logits_q21);
    }
    memset(logits_q21[NP_LOOK_AHEAD_HOPS], 0, sizeof *logits_q21);
    const np_matrix_t channels = all_channels(layer);
    np_matrix_product(&channels, layer->model->term_weights_q10, NP_TERMS, (int32_t *)logits_q21);
}

void np_pool_channels(const np_candidate_layer_t *layer, const np_posterior_t *posterior,
                      int16_t *pooled_q11)
{
    int16_t masses_q14[NP_CANDIDATES];
    for (int32_t c = 0; c < NP_CANDIDATES; c++) {
        masses_q14[c] = np_narrow16(np_mass_q14(posterior, c, c));
    }
    const np_matrix_t channels = all_channels(layer);
    np_mix_rows(&channels, masses_q14, pooled_q11);
}
