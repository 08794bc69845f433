#include "candidate_layer.h"

#include "dot4.h"

/* A sweep reads candidate c in row c + LIFT and writes it to row c; pooling lifts it back. */
#define LIFT 2

NP_INLINE void update_channels(const np_sweep_t *sweep, int32_t width, int16_t *channels_q5)
{
    const int8_t *offsets_q5 = sweep->model->channel_offsets_q5;
    for (int32_t candidate = 0; candidate < NP_GRID_CANDIDATES; candidate++) {
        np_pair_t inputs_q11[NP_CANDIDATE_INPUTS / 2];
        np_candidate_inputs(sweep->cues, sweep->beliefs, candidate, inputs_q11);
        /* The lower neighbour's last channels, its own and the upper one's first lie in a run. */
        const np_pair_t *last_q5 =
            (const np_pair_t *)&channels_q5[LIFT * width - NP_SHARED_CHANNELS];
        const np_pair_t *weights = sweep->model->channel_weights;
        NP_UNROLL_KERNEL(4)
        for (int32_t first = 0; first < width; first += 4) {
            const int32_t *context_q18 = &sweep->context_q18[first];
            int32_t sums[4] = {context_q18[0], context_q18[1], context_q18[2], context_q18[3]};
            weights = np_dot4(sums, weights, NP_MATRIX_STEP, inputs_q11, NP_CANDIDATE_INPUTS / 2);
            weights =
                np_dot4(sums, weights, NP_MATRIX_STEP, last_q5, width / 2 + NP_SHARED_CHANNELS);
            np_rectify4(sums, 18 - 5, &offsets_q5[first], &channels_q5[first]);
        }
        offsets_q5 += width;
        channels_q5 += width;
    }
}

NP_INLINE void count_votes(const np_pair_t *weights_q10, int32_t width, const int16_t *channels_q5,
                           np_tally_t tally_q4, int16_t *saliences_q4)
{
    const int32_t shift = 15 - 4;
    for (int32_t c = 0; c < NP_GRID_CANDIDATES; c++, channels_q5 += width) {
        int32_t votes_q15[NP_VOTES] = {0, 0, 0, 0};
        np_dot4(votes_q15, weights_q10, NP_MATRIX_STEP, (const np_pair_t *)channels_q5, width / 2);
        saliences_q4[c] = np_narrow16(tally_q4[0][c] + (votes_q15[0] >> shift));
        tally_q4[0][c] = np_narrow16(tally_q4[1][c] + (votes_q15[1] >> shift));
        tally_q4[1][c] = np_narrow16(tally_q4[2][c] + (votes_q15[2] >> shift));
        tally_q4[2][c] = np_narrow16(votes_q15[3] >> shift);
    }
}

/* The posterior sums to 256 at most, so one product weighs both halves of a pair. */
NP_INLINE void pool(int32_t width, np_pair_t *channels_q5, const uint16_t *posterior_q8,
                    np_pair_t *pooled_q11)
{
    const int32_t pairs = width / 2;
    uint32_t sums_q13[NP_FULL_CHANNELS / 2] = {0};
    for (int32_t candidate = NP_GRID_CANDIDATES - 1; candidate >= 0; candidate--) {
        np_pair_t *row = &channels_q5[candidate * pairs];
        uint32_t share_q8 = posterior_q8[candidate];
        NP_UNROLL(8)
        for (int32_t n = 0; n < pairs; n++) {
            sums_q13[n] += row[n] * share_q8;
            row[LIFT * pairs + n] = row[n];
        }
    }
    NP_UNROLL(8)
    for (int32_t n = 0; n < pairs; n++) {
        channels_q5[(LIFT - 1) * pairs + n] = 0;
        pooled_q11[n] = sums_q13[n] >> 2 & 0x3FFF3FFFU;
    }
}

/* Both widths are compiled as constants, which lets the kernels unroll. */
void np_sweep_candidates(const np_sweep_t *sweep, int16_t *channels_q5, np_tally_t tally_q4,
                         int16_t saliences_q4[NP_GRID_CANDIDATES])
{
    const np_pair_t *vote_weights_q10 = sweep->model->vote_weights_q10;
    if (sweep->model->channels == NP_FULL_CHANNELS) {
        update_channels(sweep, NP_FULL_CHANNELS, channels_q5);
        count_votes(vote_weights_q10, NP_FULL_CHANNELS, channels_q5, tally_q4, saliences_q4);
    } else {
        update_channels(sweep, NP_LITE_CHANNELS, channels_q5);
        count_votes(vote_weights_q10, NP_LITE_CHANNELS, channels_q5, tally_q4, saliences_q4);
    }
}

void np_pool_channels(const np_model_t *model, int16_t *channels_q5, const uint16_t *posterior_q8,
                      np_pair_t *pooled_q11)
{
    if (model->channels == NP_FULL_CHANNELS) {
        pool(NP_FULL_CHANNELS, (np_pair_t *)channels_q5, posterior_q8, pooled_q11);
    } else {
        pool(NP_LITE_CHANNELS, (np_pair_t *)channels_q5, posterior_q8, pooled_q11);
    }
}
