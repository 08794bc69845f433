#include "flat_correlation.h"

#include "dsp/excitation.h"
#include "kernels/kernels.h"

#define LAST_BIN (NP_FFT_BINS - 1)
#define BAND_BINS (LAST_BIN / NP_LPC_BANDS)

/* Fades out towards 4 kHz, where flattening lifts more noise than harmonics. */
NP_INLINE int32_t faded_power(const np_pair_t *excitation, int32_t bin)
{
    int32_t fade_q14 = (LAST_BIN - bin) * (LAST_BIN - bin) >> 2;
    return np_mul_q16(4 * np_dot(excitation[bin], excitation[bin], 0), fade_q14);
}

static void flatten(const np_pair_t *spectrum, np_pair_t *excitation, int16_t *powers)
{
    np_lpc_t lpc;
    np_lpc_fit(spectrum, BAND_BINS, &lpc);
    np_excitation_spectrum(spectrum, BAND_BINS, &lpc, LAST_BIN, excitation);

    int32_t greatest = 0;
    for (int32_t bin = 0; bin < LAST_BIN; bin++) {
        greatest = np_max(greatest, faded_power(excitation, bin));
    }
    int32_t shift = np_max(np_bit_length((uint32_t)greatest) - 13, 0);
    for (int32_t bin = 0; bin < LAST_BIN; bin++) {
        powers[bin] = np_narrow16(np_round_shift(faded_power(excitation, bin), shift));
    }
    powers[LAST_BIN] = 0;
}

np_lag_peak_t np_flat_correlation_peak(const np_pair_t *spectrum, const nanopitch_config_t *config)
{
    int16_t values[NP_FFT_BINS];
    np_pair_t scratch[NP_FFT_SIZE + 1];
    flatten(spectrum, scratch, values);
    np_to_lags(values, NP_FFT_SIZE, np_real_fft, NP_EVEN, scratch);
    np_lag_peak_t peak = np_find_lag_peak(values, config);
    peak.height = NP_SATURATE_UNSIGNED(peak.height * 32768 / np_max(values[0], 1), 15);
    return peak;
}
