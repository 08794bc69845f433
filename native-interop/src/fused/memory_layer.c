#include "memory_layer.h"

#include <string.h>

#include "dot4.h"
#include "elementary.h"

/* x - x|x| / 4 up to +-2: as smooth as tanh, and exact in integers. */
static int32_t squash_q11(int32_t x_q20)
{
    int32_t x_q11 = NP_SATURATE(x_q20 >> 9, 13);
    return x_q11 - (x_q11 * np_abs(x_q11) >> 13);
}

static int32_t probability_q15(int32_t logit_q16)
{
    int32_t odds_against_q15 = np_exp2((15 << 16) - np_clamp(logit_q16, -(15 << 16), 15 << 16));
    return np_min((1 << 30) / ((1 << 15) + odds_against_q15), INT16_MAX);
}

/* The inputs come in multiples of 16, and the outputs of 4. */
static NP_NOINLINE void apply_matrix(const np_pair_t *weights, const int16_t *inputs,
                                     int32_t input_count, int32_t *outputs, int32_t output_count)
{
    NP_CHECK(input_count % 16 == 0 && output_count > 0 && output_count % 4 == 0);
    const int16_t *end = inputs + input_count;
    for (int32_t first = 0; first < output_count; first += 4) {
        int32_t sums[4] = {0, 0, 0, 0};
        for (const int16_t *next = inputs; next != end; next += 16) {
            weights = np_dot4(sums, weights, NP_MATRIX_STEP, (const np_pair_t *)next, 8);
        }
        NP_UNROLL(4)
        for (int32_t i = 0; i < 4; i++) {
            outputs[first + i] = sums[i];
        }
    }
}

NP_INLINE int32_t summary_count(const np_model_t *model)
{
    return NP_FRAME_CUES + NP_WINNER_FACTS + model->inputs + model->channels;
}

static void update_units(const np_model_t *model, const np_summary_t *summary, np_memory_t *memory)
{
    const int32_t count = summary_count(model);
    NP_ALIGNED int16_t inputs_q11[sizeof *summary / sizeof(int16_t) + NP_FULL_MEMORY];
    memcpy(inputs_q11, summary, (size_t)count * sizeof *inputs_q11);
    memcpy(&inputs_q11[count], memory->units_q11, (size_t)model->memory * sizeof *inputs_q11);
    int32_t sums_q20[2 * NP_FULL_MEMORY];
    apply_matrix(model->memory_weights_q9, inputs_q11, count + model->memory, sums_q20,
                 2 * model->memory);
    for (int32_t unit = 0; unit < model->memory; unit++) {
        int32_t gate_q12 = (1 << 11) + squash_q11(sums_q20[unit]);
        int32_t gap_q11 = squash_q11(sums_q20[model->memory + unit]) - memory->units_q11[unit];
        memory->units_q11[unit] =
            np_narrow16(memory->units_q11[unit] + np_round_shift(gap_q11 * gate_q12, 12));
    }
}

NP_INLINE void sum_heads(const np_model_t *model, const np_memory_t *memory, int32_t *heads_q20)
{
    apply_matrix(model->head_weights_q9, memory->units_q11, model->memory, heads_q20,
                 NP_VOTES + model->channels);
}

#include "arch/memory_layer_avx2.h"

np_voicing_t np_update_memory(const np_model_t *model, const np_summary_t *summary,
                              np_memory_t *memory)
{
    NP_FASTEST(update_units, model, summary, memory);

    int32_t heads_q20[NP_VOTES + NP_FULL_CHANNELS] = {0};
    NP_FASTEST(sum_heads, model, memory, heads_q20);
    for (int32_t channel = 0; channel < model->channels; channel++) {
        memory->context_q18[channel] = heads_q20[NP_VOTES + channel] >> 2;
    }

    int32_t *tally_q16 = memory->tally_q16;
    int32_t settled_q16 = tally_q16[0] + (heads_q20[0] >> 4);
    tally_q16[0] = tally_q16[1] + (heads_q20[1] >> 4);
    tally_q16[1] = tally_q16[2] + (heads_q20[2] >> 4);
    tally_q16[2] = heads_q20[3] >> 4;
    /* A frame's own vote is trained to be half of what it knows. */
    return (np_voicing_t){probability_q15(2 * tally_q16[2]), probability_q15(settled_q16)};
}
