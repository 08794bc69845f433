#include "candidate_layer.h"

#include <string.h>

#include "dot4.h"

/* A sweep reads candidate c in row c + LIFT and writes it to row c; pooling lifts it back. */
#define LIFT 2
#define BATCH 10 /* candidates whose inputs are gathered together, while registers are free */

NP_INLINE void gather(const np_cues_t *cues, const np_beliefs_t *beliefs, int32_t first,
                      int32_t count, int32_t inputs, np_pair_t *restrict inputs_q11)
{
    for (int32_t candidate = first; candidate != first + count; candidate++) {
        np_read_beliefs(beliefs, candidate, inputs_q11);
        np_candidate_cues(cues, candidate, inputs - NP_BELIEFS, &inputs_q11[NP_BELIEFS / 2]);
        inputs_q11 += inputs / 2;
    }
}

NP_INLINE void update_channels(const np_sweep_t *sweep, np_gather_t *gather_batch, int32_t inputs,
                               int32_t width, int16_t *channels_q5)
{
    const np_pair_t *const first_weights = sweep->model->channel_weights;
    const int8_t *offsets_q5 = sweep->model->channel_offsets_q5;
    int32_t context_q18[NP_FULL_CHANNELS];
    memcpy(context_q18, sweep->context_q18, (size_t)width * sizeof *context_q18);
    for (int32_t batch = 0; batch < NP_GRID_CANDIDATES; batch += BATCH) {
        np_pair_t inputs_q11[BATCH * NP_FULL_INPUTS / 2];
        gather_batch(sweep->cues, sweep->beliefs, batch, BATCH, inputs_q11);
        for (const np_pair_t *own_q11 = inputs_q11; own_q11 != &inputs_q11[BATCH * inputs / 2];
             own_q11 += inputs / 2) {
            /* The lower neighbour's last channels, its own and the upper's first lie in a run. */
            const np_pair_t *last_q5 =
                (const np_pair_t *)&channels_q5[LIFT * width - NP_SHARED_CHANNELS];
            const np_pair_t *weights = first_weights;
            for (int32_t first = 0; first < width; first += 4) {
                const int32_t *start_q18 = &context_q18[first];
                int32_t sums[4] = {start_q18[0], start_q18[1], start_q18[2], start_q18[3]};
                weights = np_dot4(sums, weights, NP_MATRIX_STEP, own_q11, inputs / 2);
                weights =
                    np_dot4(sums, weights, NP_MATRIX_STEP, last_q5, width / 2 + NP_SHARED_CHANNELS);
                np_rectify4(sums, 18 - 5, offsets_q5, channels_q5);
                offsets_q5 += 4;
                channels_q5 += 4;
            }
        }
    }
}

NP_INLINE void count_votes(const np_pair_t *weights_q10, int32_t width, const int16_t *channels_q5,
                           int32_t *tally_q15)
{
    const np_pair_t *own_q5 = (const np_pair_t *)channels_q5;
    for (int32_t *votes_q15 = tally_q15; votes_q15 != tally_q15 + NP_TALLY_SIZE;
         votes_q15 += NP_VOTES, own_q5 += width / 2) {
        int32_t sums_q15[NP_VOTES] = {votes_q15[1], votes_q15[2], votes_q15[3], 0};
        np_dot4(sums_q15, weights_q10, NP_MATRIX_STEP, own_q5, width / 2);
        NP_UNROLL(4)
        for (int32_t vote = 0; vote < NP_VOTES; vote++) {
            votes_q15[vote] = sums_q15[vote];
        }
    }
}

/* The shares sum to 256 at most, so one product weighs both halves of a pair. */
NP_INLINE void pool(int32_t width, np_pair_t *channels_q5, const np_posterior_t *restrict posterior,
                    np_pair_t *pooled_q11)
{
    const int32_t pairs = width / 2;
    uint32_t sums_q13[NP_FULL_CHANNELS / 2] = {0};
    for (int32_t candidate = NP_GRID_CANDIDATES - 1; candidate >= 0; candidate--) {
        np_pair_t *row = &channels_q5[candidate * pairs];
        uint32_t share_q8 = (uint32_t)np_mass_q30(posterior, candidate, candidate) >> 22;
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

NP_INLINE void sweep_all(const np_sweep_t *sweep, np_gather_t *gather_batch, int32_t inputs,
                         int32_t width, int16_t *channels_q5, int32_t *tally_q15)
{
    update_channels(sweep, gather_batch, inputs, width, channels_q5);
    count_votes(sweep->model->vote_weights_q10, width, channels_q5, tally_q15);
}

#include "arch/candidate_layer_avx2.h"

/* The sizes are compiled as constants, which lets the kernels unroll. */
#define DEFINE_LAYER(size, inputs, width)                                                          \
    static NP_NOINLINE void gather_##size(const np_cues_t *cues, const np_beliefs_t *beliefs,      \
                                          int32_t first, int32_t count, np_pair_t *inputs_q11)     \
    {                                                                                              \
        gather(cues, beliefs, first, count, inputs, inputs_q11);                                   \
    }                                                                                              \
    static void sweep_##size(const np_sweep_t *sweep, int16_t *channels_q5, int32_t *tally_q15)    \
    {                                                                                              \
        NP_FASTEST(sweep_all, sweep, gather_##size, inputs, width, channels_q5, tally_q15);        \
    }                                                                                              \
    static void pool_##size(int16_t *channels_q5, const np_posterior_t *restrict posterior,        \
                            np_pair_t *pooled_q11)                                                 \
    {                                                                                              \
        NP_FASTEST(pool, width, (np_pair_t *)channels_q5, posterior, pooled_q11);                  \
    }                                                                                              \
    const np_candidate_layer_t np_##size##_layer = {&np_##size##_model, gather_##size,             \
                                                    sweep_##size, pool_##size};

DEFINE_LAYER(full, NP_FULL_INPUTS, NP_FULL_CHANNELS)
DEFINE_LAYER(lite, NP_LITE_INPUTS, NP_LITE_CHANNELS)
