#include "bins.h"

#define STEADY_SHARE_BITS 4 /* a held vowel sinks into the floor, but this share of it stays */

void np_read_bins(np_pair_t *spectrum, int32_t exponent, const uint32_t noise_floor[NP_KEPT_BINS],
                  np_bins_t *restrict bins, np_phase_t *restrict phases)
{
    bins->exponent = exponent;
    for (int32_t k = NP_DENSE_BINS; k < NP_KEPT_BINS; k++) {
        spectrum[k] = spectrum[2 * k - NP_DENSE_BINS];
    }
    np_to_polar(spectrum, NP_KEPT_BINS);

    int32_t total = 0;
    bins->magnitude_below[0] = 0;
    int32_t greatest_excess = 0;
    for (int32_t k = 0; k < NP_KEPT_BINS; k++) {
        const np_pair_t polar = spectrum[k];
        total += (uint16_t)polar;
        bins->magnitude_below[k + 1] = total;
        int32_t half = (uint16_t)polar >> 1;
        int32_t excess =
            np_max(half - (int32_t)(noise_floor[k] >> exponent), half >> STEADY_SHARE_BITS);
        bins->excess[k] = np_narrow16(excess);
        greatest_excess = np_max(greatest_excess, excess);
        phases[k] = (np_phase_t)((polar >> 16 & ~(uint32_t)NP_PHASE_STRENGTH_MASK) |
                                 (uint32_t)np_bit_length((uint32_t)excess | 1));
    }
    bins->greatest_excess = greatest_excess;
}
