#include "flat_correlation.h"

#include "excitation.h"
#include "spectral_refinement.h"

#define LAST_BIN (NP_ACF_BINS - 1)

static void flatten(const np_pair_t *spectrum, int16_t *powers)
{
    np_lpc_t lpc;
    np_lpc_fit(spectrum, NP_ACF_FFT_SIZE, &lpc);
    np_excitation_spectrum(spectrum, NP_ACF_FFT_SIZE, &lpc, LAST_BIN, powers);
    powers[LAST_BIN] = 0;

    /* Fades out towards 4 kHz, where flattening lifts more noise than harmonics. */
    int32_t greatest = 0;
    for (int32_t bin = 0; bin < LAST_BIN; bin++) {
        powers[bin] = np_narrow16(powers[bin] * (LAST_BIN - bin) / LAST_BIN);
        greatest = np_max(greatest, powers[bin]);
    }
    int32_t shift = np_max(np_bit_length((uint32_t)(greatest * greatest)) - 13, 0);
    for (int32_t bin = 0; bin < LAST_BIN; bin++) {
        powers[bin] = np_narrow16(np_round_shift(powers[bin] * powers[bin], shift));
    }
}

np_lag_peak_t np_flat_correlation_peak(const np_pair_t *spectrum, const nanopitch_config_t *config)
{
    int16_t values[NP_ACF_BINS];
    np_pair_t scratch[NP_ACF_FFT_SIZE + 1];
    flatten(spectrum, values);
    np_to_lags(values, NP_ACF_FFT_SIZE, NP_EVEN, scratch);
    np_lag_peak_t peak = np_find_lag_peak(values, config);
    peak.height = NP_SATURATE_UNSIGNED(peak.height * 32768 / np_max(values[0], 1), 15);
    return peak;
}
