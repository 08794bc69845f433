#include "mains.h"

#define HARMONICS 10
#define HOPS_PER_SECOND 100
#define REACH_PER_HARMONIC_Q16 NP_Q(0.04, 16) /* in turns: 1 Hz off the fundamental */

int16_t np_mains_share_q11(int32_t mains_hz, const np_bins_t *bins, const np_phase_t *phases,
                           const np_phase_t *older_phases)
{
    const int32_t advance_q16 = mains_hz * NP_MAINS_HOPS * 65536 / HOPS_PER_SECOND;
    const int32_t bin_q8 = mains_hz * 256000 / NP_BIN_MILLIHZ;
    int32_t total = 0;
    int32_t matched_q8 = 0;
    for (int32_t h = 1; h <= HARMONICS; h++) {
        int32_t k = (h * bin_q8 + 128) >> 8;
        int32_t miss_q16 = np_abs(np_wrap16(phases[k] - older_phases[k] - h * advance_q16));
        int32_t magnitude = np_bin_magnitude(bins, k);
        int32_t match_q8 = 256 - miss_q16 / (h * (REACH_PER_HARMONIC_Q16 >> 8));
        total += magnitude;
        matched_q8 += magnitude * NP_SATURATE_UNSIGNED(match_q8, 8);
    }
    return np_narrow16(matched_q8 * (NP_ONE >> 8) / (total + 1));
}
