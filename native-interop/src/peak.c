#include "peak.h"

int32_t np_find_peak(const int16_t *scores, np_span_t span)
{
    int32_t peak = span.first;
    int32_t greatest = scores[peak];
    for (int32_t index = span.first + 1; index <= span.last; index++) {
        if (scores[index] > greatest) {
            greatest = scores[index];
            peak = index;
        }
    }
    return peak;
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
