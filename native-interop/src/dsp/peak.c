#include "peak.h"

int32_t np_find_peak(const int16_t *scores, np_span_t span)
{
    /* One comparison serves for both: the score is high in the word, and the distance to the end
     * low. */
    int32_t best = INT32_MIN;
    for (int32_t left = span.last - span.first; left >= 0; left--) {
        best = np_max(best, scores[span.last - left] * 65536 + left);
    }
    return span.last - (best & 0xFFFF);
}

int32_t np_parabola_offset_q16(int32_t before, int32_t middle, int32_t after)
{
    int32_t curvature = 2 * middle - before - after;
    if (curvature <= 0) {
        return 0;
    }
    int32_t shift = np_max(np_bit_length((uint32_t)curvature) - 15, 0);
    int32_t slope = np_clamp(after - before, -curvature, curvature);
    return (slope >> shift) * 32768 / (curvature >> shift);
}
