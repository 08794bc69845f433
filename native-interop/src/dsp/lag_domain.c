#include "lag_domain.h"

#include "peak.h"

void np_to_lags(int16_t *values, int32_t size, np_transform_t transform, np_symmetry_t symmetry,
                np_pair_t *scratch)
{
    int32_t half = size / 2;
    int16_t *mirrored = (int16_t *)scratch;
    np_pair_t *transformed = scratch + half;
    for (int32_t bin = 0; bin < half; bin++) {
        mirrored[bin] = values[bin];
        mirrored[size - 1 - bin] = np_narrow16(symmetry * values[bin + 1]);
    }
    transform(scratch, transformed);
    for (int32_t lag = 0; lag <= half; lag++) {
        values[lag] =
            np_narrow16(symmetry == NP_EVEN ? np_low(transformed[lag]) : np_high(transformed[lag]));
    }
}

np_lag_peak_t np_find_lag_peak(const int16_t *values, const nanopitch_config_t *config)
{
    np_span_t span = {NP_RATE_HZ / config->max_hz,
                      (NP_RATE_HZ + config->min_hz - 1) / config->min_hz};
    int32_t lag = np_find_peak(values, span);
    int32_t offset_q16 = np_parabola_offset_q16(values[lag - 1], values[lag], values[lag + 1]);
    int32_t lag_q8 = (lag << 8) + np_round_shift(offset_q16, 8);
    return (np_lag_peak_t){(1000 * NP_RATE_HZ << 8) / lag_q8, values[lag]};
}
