#include "excitation.h"

#define BAND_AMPLITUDE_BITS 12 /* a bin draws on two bands, so may reach sqrt(2) times this */

/* Scales the gains so that the strongest band just fits once flattened. */
static void normalise(const int32_t *powers, int32_t last_band, int32_t *gains_q16)
{
    int32_t power_bits = 0;
    for (int32_t band = 0; band <= last_band; band++) {
        power_bits = np_max(power_bits, np_bit_length((uint32_t)powers[band]) +
                                            2 * np_bit_length((uint32_t)gains_q16[band]));
    }
    int32_t shift = 16 + BAND_AMPLITUDE_BITS - (power_bits + 1) / 2;
    for (int32_t band = 0; band <= last_band; band++) {
        gains_q16[band] = np_shift_left(gains_q16[band] >> np_max(-shift, 0), np_max(shift, 0));
    }
}

void np_excitation_spectrum(const np_pair_t *spectrum, int32_t band_bins, const np_lpc_t *lpc,
                            int32_t bin_count, np_pair_t *excitation)
{
    int32_t band_count = bin_count / band_bins;
    int32_t gains_q16[NP_LPC_BANDS + 1];
    np_lpc_inverse_gains(lpc, gains_q16);
    normalise(lpc->powers, band_count, gains_q16);

    for (int32_t band = 0; band < band_count; band++) {
        int32_t gain_q16 = gains_q16[band];
        int32_t step_q16 = (gains_q16[band + 1] - gain_q16) / band_bins;
        for (int32_t bin = 0; bin < band_bins; bin++) {
            np_pair_t value = *spectrum++;
            *excitation++ =
                np_pair_of_tops(np_mul(np_low(value), gain_q16), np_mul(np_high(value), gain_q16));
            gain_q16 += step_q16;
        }
    }
}
