#include "gated_units.h"

#include <string.h>

#include "dsp/elementary.h"

/* x - x|x| / 4 up to +-2: as smooth as tanh, and exact in integers. */
NP_INLINE int32_t squash_q11(int32_t x_q21)
{
    int32_t x_q11 = NP_SATURATE(x_q21 >> NP_WEIGHT_BITS, NP_VALUE_BITS + 2);
    return x_q11 - (x_q11 * np_abs(x_q11) >> (NP_VALUE_BITS + 2));
}

void np_update_units(const np_byte_matrix_t *weights, int16_t *inputs_q11, int16_t *units_q11,
                     int32_t count)
{
    const int32_t gate_count = weights->rows - count;
    int32_t sums_q21[NP_MOST_GATED_ROWS];
    memcpy(&inputs_q11[weights->columns - count], units_q11, (size_t)count * sizeof *units_q11);
    memset(sums_q21, 0, (size_t)weights->rows * sizeof *sums_q21);
    np_byte_product(weights, inputs_q11, sums_q21);

    const int32_t *targets_q21 = &sums_q21[gate_count];
    for (int32_t gate = 0; gate < gate_count; gate++) {
        const int32_t gate_q12 = NP_ONE + squash_q11(sums_q21[gate]);
        for (int32_t unit = gate; unit < count; unit += gate_count) {
            int32_t gap_q11 = squash_q11(targets_q21[unit]) - units_q11[unit];
            units_q11[unit] = np_narrow16(units_q11[unit] +
                                          np_round_shift(gap_q11 * gate_q12, NP_VALUE_BITS + 1));
        }
    }
}

int32_t np_probability_q15(int32_t logit, int32_t fraction_bits)
{
    int32_t logit_q16 = np_clamp(logit >> (fraction_bits - 16), -(14 << 16), 15 << 16);
    int32_t odds_against_q15 = np_exp2((15 << 16) - logit_q16);
    return (1 << 30) / ((1 << 15) + odds_against_q15);
}
