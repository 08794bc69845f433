#include "smoothing.h"

#include "elementary.h"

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
        int32_t newest_q8 = np_round_shift((scores_q8[candidate] - least) * scale_q16, 16);
        int32_t sum_q8 =
            newest_q8 + smoothing->earlier_q8[0][candidate] + smoothing->earlier_q8[1][candidate];
        smoothing->earlier_q8[1][candidate] = smoothing->earlier_q8[0][candidate];
        smoothing->earlier_q8[0][candidate] = (uint8_t)newest_q8;
        scores_q8[candidate] = np_narrow16(np_log2_q16((uint32_t)sum_q8 + 1) >> 8);
    }
}
