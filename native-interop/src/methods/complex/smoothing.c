#include "smoothing.h"

/* Within 0.03. */
NP_INLINE int32_t coarse_log2_q8(uint32_t value)
{
    NP_CHECK(value > 0);
    int32_t whole = np_bit_length(value) - 1;
    uint32_t step = (value << NP_CURVE_STEP_BITS >> whole) - NP_CURVE_STEPS;
    return (whole << 8) + (np_log2_curve_q15[step] >> 7);
}

void np_smooth_scores(np_smoothing_t *smoothing, np_span_t span, int16_t *scores_q8)
{
    int32_t least = INT16_MAX;
    int32_t greatest = INT16_MIN;
    for (int32_t candidate = span.first; candidate <= span.last; candidate++) {
        least = np_min(least, scores_q8[candidate]);
        greatest = np_max(greatest, scores_q8[candidate]);
    }
    int32_t scale_q16 = (UINT8_MAX << 16) / np_max(greatest - least, 1);
    for (int32_t candidate = span.first; candidate <= span.last; candidate++) {
        uint8_t newest_q8 = (uint8_t)np_round_shift((scores_q8[candidate] - least) * scale_q16, 16);
        int32_t sum_q8 =
            newest_q8 + smoothing->earlier_q8[0][candidate] + smoothing->earlier_q8[1][candidate];
        smoothing->earlier_q8[1][candidate] = smoothing->earlier_q8[0][candidate];
        smoothing->earlier_q8[0][candidate] = newest_q8;
        scores_q8[candidate] = np_narrow16(coarse_log2_q8((uint32_t)sum_q8 + 1));
    }
}
