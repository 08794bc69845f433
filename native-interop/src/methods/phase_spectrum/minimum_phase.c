#include "minimum_phase.h"

#include <string.h>

#include "dsp/lag_domain.h"

#define LAST_BIN (NP_LONG_BINS - 1)

void np_source_phase(int16_t *values_q10, np_long_scratch_t *scratch)
{
    np_to_lags(values_q10, NP_LONG_FFT_SIZE, np_long_fft, NP_EVEN, scratch->pairs);
    const int16_t *cepstrum_q12 = values_q10;

    /* The Hilbert transform: the spectrum of the cepstrum's causal half has the phase as its
     * imaginary part. The half is scaled up first, since the transform divides by 256. */
    int32_t greatest = 1 << 6;
    for (int32_t lag = NP_FIRST_SOURCE_LAG; lag < LAST_BIN; lag++) {
        greatest = np_max(greatest, np_abs(cepstrum_q12[lag]));
    }
    int32_t gain_bits = 13 - np_bit_length((uint32_t)greatest);
    int16_t *causal = (int16_t *)scratch->pairs;
    memset(causal, 0, NP_LONG_FFT_SIZE * sizeof *causal);
    for (int32_t lag = NP_FIRST_SOURCE_LAG; lag < LAST_BIN; lag++) {
        causal[lag] = np_narrow16(np_shift_left(cepstrum_q12[lag], gain_bits + 3) >> 3);
    }
    np_pair_t *transformed = &scratch->pairs[NP_LONG_FFT_SIZE / 2];
    np_long_fft(scratch->pairs, transformed);

    /* Twice the result, for the half that was folded over, from Q4 to Q10. */
    for (int32_t bin = 0; bin < NP_LONG_BINS; bin++) {
        int32_t phase_q10 = np_shift_left(np_high(transformed[bin]), 7 - gain_bits);
        values_q10[bin] = (int16_t)NP_SATURATE(phase_q10, 14);
    }
}

/* The phase is odd about both ends. */
NP_INLINE int32_t phase_at(const int16_t *phases_q10, int32_t bin)
{
    if (bin < 0) {
        return -phases_q10[-bin];
    }
    return bin > LAST_BIN ? -phases_q10[2 * LAST_BIN - bin] : phases_q10[bin];
}

void np_group_delay(const int16_t *phases_q10, int16_t *delays_q10)
{
    const int32_t reach = NP_REGRESSION_BINS;
    const int32_t sum_of_squares = reach * (reach + 1) * (2 * reach + 1) / 3;
    for (int32_t bin = 0; bin < NP_LONG_BINS; bin++) {
        int32_t fall_q10 = 0;
        for (int32_t step = 1; step <= reach; step++) {
            fall_q10 +=
                step * (phase_at(phases_q10, bin - step) - phase_at(phases_q10, bin + step));
        }
        delays_q10[bin] = np_narrow16(np_max(fall_q10, 0) / sum_of_squares);
    }
}
