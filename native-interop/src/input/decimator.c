#include "decimator.h"

NP_STATIC_ASSERT(NP_DECIMATOR_SECTIONS == 6, a_branch_has_three_sections);

NP_INLINE int32_t all_pass(int32_t input, int32_t last_input, int32_t last_output, int32_t gain_q15)
{
    return np_add(np_mul_q16(np_mul(2, np_add(input, -last_output)), gain_q15), last_input);
}

/* The branch's taps after one more sample. */
NP_INLINE np_branch_t advance(np_branch_t last, int32_t sample, const int32_t gains_q15[3])
{
    np_branch_t now = {{np_mul(sample, 4)}};
    now.taps[1] = all_pass(now.taps[0], last.taps[0], last.taps[1], gains_q15[0]);
    now.taps[2] = all_pass(now.taps[1], last.taps[1], last.taps[2], gains_q15[1]);
    now.taps[3] = all_pass(now.taps[2], last.taps[2], last.taps[3], gains_q15[2]);
    return now;
}

/* Filters every second sample in place. One branch at a time fits in a processor's registers. */
static NP_NOINLINE void filter_branch(np_branch_t *branch, const int16_t *gains_q15, int32_t origin,
                                      int32_t *samples, int32_t count)
{
    const int32_t own_q15[3] = {gains_q15[0], gains_q15[2], gains_q15[4]};
    np_branch_t last = *branch;
    for (int32_t n = 0; n < 2 * count; n += 2) {
        last = advance(last, samples[n] - origin, own_q15);
        samples[n] = last.taps[3];
    }
    *branch = last;
}

/* Two chains of first-order all-pass sections delay far less than a linear-phase filter would. */
void np_decimate(np_decimator_t *decimator, int32_t origin, int32_t *samples, int32_t count)
{
    filter_branch(&decimator->branches[0], &np_decimator_q15[0], origin, samples + 1, count);
    filter_branch(&decimator->branches[1], &np_decimator_q15[1], origin, samples, count);
    for (int32_t n = 0; n < count; n++) {
        samples[n] = np_add(samples[2 * n], samples[2 * n + 1]);
    }
}
