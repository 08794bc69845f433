#include "candidates.h"

#include "elementary.h"

static int32_t position_q16(int32_t hz, int32_t stride)
{
    int32_t octaves_q16 = np_log2_q16((uint32_t)hz) - np_log2_q16(NANOPITCH_LOWEST_HZ);
    return octaves_q16 * NP_CANDIDATES_PER_OCTAVE / stride;
}

np_span_t np_candidate_span(const nanopitch_config_t *config, int32_t stride)
{
    return (np_span_t){position_q16(config->min_hz, stride) >> 16,
                       (position_q16(config->max_hz, stride) + 0xFFFF) >> 16};
}
