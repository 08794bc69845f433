#include "excitation.h"

#include "elementary.h"
#include "magnitude.h"

#define GREATEST_GAIN_Q20 (1 << 29)

void np_excitation_spectrum(const np_pair_t *spectrum, int32_t size, const np_lpc_t *lpc,
                            int32_t bin_count, int16_t *amplitudes_q10)
{
    int32_t gains[NP_LPC_BANDS + 1];
    np_lpc_inverse_gains(lpc, gains);

    /* Divides by the residual's RMS, as a 15-bit mantissa and a shift. */
    int32_t width = size / (2 * NP_LPC_BANDS);
    int32_t log2_scale_q16 = (np_log2_q16((uint32_t)size / 2) - lpc->log2_residual_q16) / 2;
    int32_t mantissa_q14 = np_min(np_exp2((14 << 16) + (log2_scale_q16 & 0xFFFF)), INT16_MAX);
    int32_t shift = (log2_scale_q16 >> 16) + 20 - (17 + 14 - 16);
    for (int32_t band = 0; band <= bin_count / width; band++) {
        int32_t gain = np_mul_q16(gains[band], mantissa_q14);
        gains[band] =
            shift < 0 ? gain >> -shift : np_min(gain, GREATEST_GAIN_Q20 >> shift) << shift;
    }

    for (int32_t band = 0; band < bin_count / width; band++) {
        int32_t gain_q20 = gains[band];
        int32_t step_q20 = (gains[band + 1] - gain_q20) / width;
        for (int32_t bin = 0; bin < width; bin++) {
            /* An amplitude is at most about sqrt(size / 2), which leaves the product room. */
            int32_t amplitude_q20 = np_mul(np_pair_magnitude(*spectrum++), gain_q20);
            *amplitudes_q10++ = (int16_t)NP_SATURATE(amplitude_q20 >> 10, 16);
            gain_q20 += step_q20;
        }
    }
}
