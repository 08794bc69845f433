#include "periodicity.h"

#include "elementary.h"

/* The window's own autocorrelation, within 0.02 up to a lag of 160: a Gaussian. */
static int32_t taper_q15(int32_t lag)
{
    return np_exp2((15 << 16) - lag * lag * NP_Q(6.45, 8) / 256);
}

int32_t np_periodicity_q15(const np_pair_t *spectrum, int32_t pitch_millihz)
{
    uint32_t step_q16 = 65536U * NP_BIN_MILLIHZ / (uint32_t)pitch_millihz;
    int32_t total = 0;
    int32_t at_period = 0;
    for (uint32_t bin = 0; bin < NP_COMPLEX_BINS; bin++) {
        int32_t power = np_dot(spectrum[bin], spectrum[bin], 0);
        total = np_add(total, power);
        at_period += np_mul_q16(power, np_low(np_phasor_q15(bin * step_q16)));
    }
    int32_t shift = np_max(np_bit_length((uint32_t)total) - 15, 0);
    int32_t correlation_q15 = np_max(at_period >> shift, 0) * 65536 / ((total >> shift) + 1);
    int32_t lag = 1000 * NP_RATE_HZ / pitch_millihz;
    return np_min(np_min(correlation_q15, INT16_MAX) * 32768 / taper_q15(lag), INT16_MAX);
}
