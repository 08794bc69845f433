#include "memory_layer.h"

#include <string.h>

#include "dsp/elementary.h"

NP_STATIC_ASSERT(NP_LITE_MEMORY <= NP_FULL_MEMORY && NP_FULL_MEMORY % 8 == 0 &&
                     NP_LITE_MEMORY % 8 == 0 && NP_FRAME_INPUTS % 8 == 0 &&
                     NP_MOST_MEMORY_COLUMNS <= NP_BYTE_MAX_COLUMNS &&
                     NP_FULL_MEMORY <= NP_MATRIX_MAX_COLUMNS,
                 sizes_suit_the_kernels);

/* x - x|x| / 4 up to +-2: as smooth as tanh, and exact in integers. */
NP_INLINE int32_t squash_q11(int32_t x_q21)
{
    int32_t x_q11 = NP_SATURATE(x_q21 >> NP_WEIGHT_BITS, NP_VALUE_BITS + 2);
    return x_q11 - (x_q11 * np_abs(x_q11) >> (NP_VALUE_BITS + 2));
}

void np_update_memory(const np_model_t *model, np_memory_t *memory)
{
    const int32_t count = model->head.columns;
    int16_t *units_q11 = &memory->inputs_q11[model->memory.columns - count];
    int32_t sums_q21[2 * NP_FULL_MEMORY];
    memset(sums_q21, 0, (size_t)model->memory.rows * sizeof *sums_q21);
    np_byte_product(&model->memory, memory->inputs_q11, sums_q21);
    for (int32_t unit = 0; unit < count; unit++) {
        int32_t gate_q12 = NP_ONE + squash_q11(sums_q21[unit]);
        int32_t gap_q11 = squash_q11(sums_q21[count + unit]) - units_q11[unit];
        units_q11[unit] =
            np_narrow16(units_q11[unit] + np_round_shift(gap_q11 * gate_q12, NP_VALUE_BITS + 1));
    }

    int32_t *heads_q21 = memory->heads_q21;
    for (int32_t term = 0; term < NP_LOOK_AHEAD_HOPS; term++) {
        heads_q21[term] = heads_q21[term + 1];
    }
    memset(&heads_q21[NP_LOOK_AHEAD_HOPS], 0,
           (size_t)(model->head.rows - NP_LOOK_AHEAD_HOPS) * sizeof *heads_q21);
    np_matrix_product(&model->head, units_q11, 1, heads_q21);
}

int32_t np_probability_q15(int32_t logit, int32_t fraction_bits)
{
    int32_t logit_q16 = np_clamp(logit >> (fraction_bits - 16), -(14 << 16), 15 << 16);
    int32_t odds_against_q15 = np_exp2((15 << 16) - logit_q16);
    return (1 << 30) / ((1 << 15) + odds_against_q15);
}
