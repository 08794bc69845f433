#include "candidate_layer.h"

#include <string.h>

#include "kernels/runs.h"

#define BATCH NP_DENSE_BATCH

NP_STATIC_ASSERT(NP_CANDIDATES % BATCH == 0 && NP_FULL_CHANNELS % 8 == 0 &&
                     NP_LITE_CHANNELS % 8 == 0 && NP_LITE_CHANNELS <= NP_FULL_CHANNELS &&
                     NP_FULL_INPUTS % 8 == 0 && NP_LITE_INPUTS % 8 == 0 &&
                     NP_CHANNEL_COLUMNS(NP_FULL_INPUTS, NP_FULL_CHANNELS) <= NP_DENSE_MAX_INPUTS,
                 sizes_suit_the_kernels);

static int16_t *channels_of(const np_candidate_layer_t *layer, int32_t candidate)
{
    return &layer->channels_q11[NP_SHARED_CHANNELS + candidate * layer->model->channel.outputs];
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
        int16_t *channels_q11 = channels_of(layer, first);
        const int16_t *around_q11 = channels_q11 - NP_SHARED_CHANNELS;
        layer->gather_cues(features, feedback, (np_candidate_range_t){first, first + BATCH - 1},
                           inputs_q11);
        for (int32_t c = 0; c < BATCH; c++, around_q11 += width) {
            np_copy_run(&inputs_q11[c].values[cue_count], around_q11, around_count);
        }
        NP_COPY_WORDS(&inputs_q11[0].values[cue_count], lower_q11, sizeof lower_q11);
        NP_COPY_WORDS(lower_q11, around_q11, sizeof lower_q11);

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
    const int32_t width = layer->model->channel.outputs;
    const np_matrix_t channels = {channels_of(layer, 0), NP_CANDIDATES, width, width};
    np_matrix_product(&channels, layer->model->term_weights_q10, NP_TERMS, (int32_t *)logits_q21);
}

void np_pool_channels(const np_candidate_layer_t *layer, const np_posterior_t *posterior,
                      int16_t *pooled_q11)
{
    const int32_t width = layer->model->channel.outputs;
    int32_t sums_q25[NP_FULL_CHANNELS] = {0};
    for (int32_t c = 0; c < NP_CANDIDATES; c++) {
        const int32_t mass_q14 = np_mass_q14(posterior, c, c);
        if (mass_q14 != 0) {
            np_add_weighted(sums_q25, channels_of(layer, c), width, np_narrow16(mass_q14));
        }
    }
    for (int32_t n = 0; n < width; n++) {
        pooled_q11[n] = np_narrow16(sums_q25[n] >> NP_MASS_BITS);
    }
}
