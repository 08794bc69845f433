#include "candidate_layer.h"

#include <string.h>

#define BATCH NP_MATRIX_BATCH /* candidates in one matrix product */
#define MOST_COLUMNS NP_CHANNEL_COLUMNS(NP_FULL_INPUTS, NP_FULL_CHANNELS)
#define RUN 8 /* channels, and so their copies and sums, come in multiples of this */

NP_STATIC_ASSERT(NP_CANDIDATES % BATCH == 0 && BATCH % 2 == 0 && NP_FULL_CHANNELS % RUN == 0 &&
                     NP_LITE_CHANNELS % RUN == 0 && NP_LITE_CHANNELS <= NP_FULL_CHANNELS &&
                     NP_FULL_INPUTS % RUN == 0 && NP_LITE_INPUTS % RUN == 0,
                 sizes_suit_the_kernels);

/* Copies one run of 16 bytes for each candidate of a batch. Strides are in bytes. */
NP_INLINE void copy_to_batch(void *to, int32_t to_stride, const void *from, int32_t from_stride)
{
    uint8_t *target = to;
    const uint8_t *source = from;
    for (int32_t left = BATCH; left > 0; left -= 2) {
        NP_COPY_WORDS(target, source, 16);
        NP_COPY_WORDS(target + to_stride, source + from_stride, 16);
        target += 2 * to_stride;
        source += 2 * from_stride;
    }
}

void np_update_channels(const np_candidate_layer_t *layer, const np_features_t *features,
                        const np_feedback_t *feedback, const int32_t *context_q21)
{
    const np_matrix_t *weights = &layer->model->channel;
    const int32_t width = weights->rows;
    const int32_t columns = weights->columns;
    const int32_t inputs = columns - NP_CHANNEL_COLUMNS(0, width);
    NP_ALIGNED int16_t vectors_q11[BATCH * MOST_COLUMNS];
    int32_t sums_q21[BATCH * NP_FULL_CHANNELS];
    /* What a batch's first candidate reads of its lower neighbour, whose row is by then new. */
    NP_ALIGNED int16_t lower_q11[NP_SHARED_CHANNELS] = {0};

    for (int32_t first = 0; first < NP_CANDIDATES; first += BATCH) {
        int16_t *rows_q11 = &layer->channels_q11[NP_SHARED_CHANNELS + first * width];
        layer->gather_cues(features, feedback, (np_candidate_range_t){first, first + BATCH - 1},
                           columns, vectors_q11);
        /* The lower neighbour's last channels, its own and the upper's first lie in a run. */
        for (int32_t n = 0; n <= width; n += RUN) {
            copy_to_batch(&vectors_q11[inputs + n], 2 * columns, &rows_q11[n - NP_SHARED_CHANNELS],
                          2 * width);
        }
        NP_COPY_WORDS(&vectors_q11[inputs], lower_q11, sizeof lower_q11);
        NP_COPY_WORDS(lower_q11, &rows_q11[BATCH * width - NP_SHARED_CHANNELS], sizeof lower_q11);

        for (int32_t n = 0; n < width; n += RUN / 2) {
            copy_to_batch(&sums_q21[n], 4 * width, &context_q21[n], 0);
        }
        np_matrix_product(weights, vectors_q11, BATCH, sums_q21);
        np_rectify(sums_q21, &layer->model->offsets_q11[first * width], BATCH * width, rows_q11);
    }
}

void np_add_terms(const np_candidate_layer_t *layer, int32_t logits_q21[NP_TERMS][NP_CANDIDATES])
{
    for (int32_t frame = 0; frame < NP_LOOK_AHEAD_HOPS; frame++) {
        memcpy(logits_q21[frame], logits_q21[frame + 1], sizeof *logits_q21);
    }
    memset(logits_q21[NP_LOOK_AHEAD_HOPS], 0, sizeof *logits_q21);
    const int32_t width = layer->model->channel.rows;
    const np_matrix_t channels = {&layer->channels_q11[NP_SHARED_CHANNELS], NP_CANDIDATES, width,
                                  width};
    np_matrix_product(&channels, layer->model->term_weights_q10, NP_TERMS, (int32_t *)logits_q21);
}

void np_pool_channels(const np_candidate_layer_t *layer, const np_posterior_t *posterior,
                      int16_t *pooled_q11)
{
    const int32_t width = layer->model->channel.rows;
    for (int32_t first = 0; first < width; first += RUN) {
        const int16_t *row_q11 = &layer->channels_q11[NP_SHARED_CHANNELS + first];
        int32_t sums_q25[RUN] = {0};
        for (int32_t c = 0; c < NP_CANDIDATES; c++, row_q11 += width) {
            int16_t mass_q14 = (int16_t)np_mass_q14(posterior, c, c);
            NP_UNROLL(4)
            for (int32_t n = 0; n < RUN; n += 2) {
                np_pair_t pair_q11 = np_load_pair(&row_q11[n]);
                sums_q25[n] += np_low(pair_q11) * mass_q14;
                sums_q25[n + 1] += np_high(pair_q11) * mass_q14;
            }
        }
        NP_UNROLL(8)
        for (int32_t n = 0; n < RUN; n++) {
            pooled_q11[first + n] = np_narrow16(sums_q25[n] >> NP_MASS_BITS);
        }
    }
}
