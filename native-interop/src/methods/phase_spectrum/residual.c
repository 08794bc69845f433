#include "residual.h"

#include "dsp/elementary.h"
#include "dsp/excitation.h"

#define BAND_BINS (NP_LONG_FFT_SIZE / 2 / NP_LPC_BANDS)

void np_residual_amplitudes(const np_pair_t *spectrum, int16_t *amplitudes_q10)
{
    np_lpc_t lpc;
    np_pair_t excitation[NP_RESIDUAL_BINS];
    np_lpc_fit(spectrum, BAND_BINS, &lpc);
    np_excitation_spectrum(spectrum, BAND_BINS, &lpc, NP_RESIDUAL_BINS, excitation);

    int32_t power = 0;
    for (int32_t bin = 0; bin < NP_RESIDUAL_BINS; bin++) {
        power = np_dot(excitation[bin], excitation[bin], power);
    }
    int32_t rms = np_sqrt((uint32_t)power / NP_RESIDUAL_BINS) + 1;
    for (int32_t bin = 0; bin < NP_RESIDUAL_BINS; bin++) {
        int32_t amplitude = np_sqrt((uint32_t)np_dot(excitation[bin], excitation[bin], 0));
        amplitudes_q10[bin] = np_narrow16(amplitude * 1024 / rms);
    }
}
