#include "posterior.h"

#define OUTSIDE_PENALTY_Q3 NP_Q(1, 3) /* more makes noise pass for a voice within the range */
#define PLACE_BITS 6

/* Replaces logits by the running sum of their odds, and writes that as a share of the whole. */
static NP_NOINLINE void accumulate(int32_t *restrict values, int32_t greatest_q3,
                                   int16_t *restrict below_q14)
{
    int32_t total_q14 = 0;
    NP_UNROLL(4)
    for (int32_t c = 0; c < NP_CANDIDATES; c++) {
        total_q14 +=
            np_halvings_q14[NP_SATURATE_UNSIGNED(greatest_q3 - values[c], NP_HALVING_BITS)];
        values[c] = total_q14;
    }
    const int32_t scale_q16 = (1 << 30) / np_max(total_q14, 1);
    NP_UNROLL(4)
    for (int32_t c = 0; c < NP_CANDIDATES; c++) {
        below_q14[c + 1] = np_narrow16(np_mul(values[c], scale_q16) >> 16);
    }
}

void np_softmax(const int32_t *logits, int32_t fraction_bits, np_candidate_range_t favoured,
                np_posterior_t *restrict posterior)
{
    int32_t values[NP_CANDIDATES]; /* logits in Q3, then running sums of odds */
    NP_UNROLL(4)
    for (int32_t c = 0; c < NP_CANDIDATES; c++) {
        values[c] = logits[c] >> (fraction_bits - 3);
    }
    for (int32_t c = 0; c < favoured.first; c++) {
        values[c] -= OUTSIDE_PENALTY_Q3;
    }
    for (int32_t c = favoured.last + 1; c < NP_CANDIDATES; c++) {
        values[c] -= OUTSIDE_PENALTY_Q3;
    }

    /* With the place packed below the logit, one maximum finds both. */
    int32_t packed = INT32_MIN;
    NP_UNROLL(4)
    for (int32_t c = 0; c < NP_CANDIDATES; c++) {
        packed = np_max(packed, values[c] * (1 << PLACE_BITS) - c);
    }
    const int32_t greatest_q3 = -(-packed >> PLACE_BITS);
    posterior->best = -packed & ((1 << PLACE_BITS) - 1);
    posterior->best_logit_q3 = greatest_q3;

    int16_t *below_q14 = &posterior->mass_below_q14[NP_POSTERIOR_MARGIN];
    accumulate(values, greatest_q3, below_q14);
    NP_UNROLL(5)
    for (int32_t n = 0; n <= NP_POSTERIOR_MARGIN; n++) {
        below_q14[-n] = 0;
        below_q14[NP_CANDIDATES + n] = below_q14[NP_CANDIDATES];
    }
}
