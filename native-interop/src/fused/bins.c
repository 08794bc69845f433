#include "bins.h"

#define SETTLING_HOPS 10
#define STEADY_SHARE_BITS 4 /* a held vowel sinks into the floor, but this share of it stays */

typedef struct {
    int32_t magnitude; /* within 1.4% */
    int32_t angle_q16; /* within 0.0007 turns */
} polar_t;

/* Cruder than np_angle_q16() and np_magnitude(), since one division has to give both. */
NP_INLINE polar_t to_polar(np_pair_t value)
{
    int32_t real = np_low(value);
    int32_t imaginary = np_high(value);
    int32_t x = np_abs(real);
    int32_t y = np_abs(imaginary);
    int32_t smaller = np_min(x, y);
    int32_t larger = x + y - smaller;
    int32_t ratio_q14 = (int32_t)((uint32_t)(smaller << 14) / (uint32_t)np_max(larger, 1));
    int32_t angle_q16 = ratio_q14 * (11039 - (ratio_q14 * 2847 >> 14)) >> 14;
    angle_q16 = y > x ? NP_Q(0.25, 16) - angle_q16 : angle_q16;
    angle_q16 = real < 0 ? NP_Q(0.5, 16) - angle_q16 : angle_q16;
    return (polar_t){larger + ((smaller * ratio_q14 >> 14) * NP_Q(0.43, 8) >> 8),
                     imaginary < 0 ? -angle_q16 : angle_q16};
}

/*
 * The floor follows each magnitude down by up to 55 dB a second but up by only 7, so it rests at
 * about half the noise's RMS whatever speech there is. At the start it follows freely. Digital
 * silence tells nothing about the noise, and leaves it where it is.
 */
void np_read_bins(const np_pair_t *spectrum, int32_t exponent, bool is_silent,
                  np_noise_floor_t *noise, np_bins_t *bins, np_phase_t phases[NP_BINS])
{
    bool settling = noise->hops_heard < SETTLING_HOPS;
    uint32_t allowance = settling ? 1U << 30 : 16;
    int32_t pace_bits = is_silent ? 31 : 4 - settling;
    int32_t total = 0;
    int32_t greatest_excess = 0;
    bins->magnitude_below[0] = 0;
    for (int32_t k = 0; k < NP_BINS; k++) {
        polar_t bin = to_polar(spectrum[k]);
        total += bin.magnitude;
        bins->magnitude_below[k + 1] = total;

        uint32_t level = noise->magnitudes[k];
        int32_t excess = np_max((bin.magnitude >> 1) - (int32_t)(level >> exponent),
                                bin.magnitude >> (1 + STEADY_SHARE_BITS));
        bins->excess[k] = (uint16_t)excess;
        greatest_excess = np_max(greatest_excess, excess);
        phases[k] = (np_phase_t)((bin.angle_q16 & ~NP_PHASE_STRENGTH_MASK) |
                                 np_bit_length((uint32_t)excess));

        uint32_t heard = (uint32_t)bin.magnitude << exponent;
        uint32_t limit = level + (level >> 3) + allowance;
        uint32_t target = heard < limit ? heard : limit;
        noise->magnitudes[k] = level + (uint32_t)((int32_t)(target - level) >> pace_bits);
    }
    bins->greatest_excess = greatest_excess;
    noise->hops_heard = np_min(noise->hops_heard + !is_silent, 255);
}
