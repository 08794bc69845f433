#include "decimator.h"

/* Two chains of first-order all-pass sections delay far less than a linear-phase filter would. */
void np_decimate(np_decimator_t *decimator, int32_t *samples, int32_t count)
{
    const int32_t *in = samples;
    for (int32_t n = 0; n < count; n++, in += 2) {
        int32_t branches[2] = {in[1], in[0]};
        NP_UNROLL(6)
        for (int32_t section = 0; section < NP_DECIMATOR_SECTIONS; section++) {
            int32_t input = branches[section % 2];
            int32_t gap = np_mul(2, np_add(input, -decimator->outputs[section]));
            int32_t output =
                np_add(np_mul_q16(gap, np_decimator_q15[section]), decimator->inputs[section]);
            decimator->inputs[section] = input;
            decimator->outputs[section] = output;
            branches[section % 2] = output;
        }
        samples[n] = np_add(branches[0], branches[1]);
    }
}
