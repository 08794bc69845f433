#include "periodicity.h"

#include "elementary.h"

/* Turns a power into half its share of `total`, as (power >> shift) * factor in Q31. */
typedef struct {
    int32_t shift;
    int32_t factor;
} half_share_t;

static half_share_t half_share_of(uint32_t total)
{
    int32_t shift = np_max(np_bit_length(total) - 20, 0);
    return (half_share_t){shift, ((1 << 30) - 1) / ((int32_t)(total >> shift) + 1)};
}

int32_t np_measure_shares(const np_pair_t *spectrum, const int16_t *amplitudes_q10,
                          np_shares_t *shares)
{
    int32_t signal_total = 0;
    int32_t excitation_total = 0;
    NP_UNROLL(4)
    for (int32_t bin = 0; bin < NP_COMPLEX_BINS; bin++) {
        signal_total = np_dot(spectrum[bin], spectrum[bin], signal_total);
        excitation_total = np_add(excitation_total, amplitudes_q10[bin] * amplitudes_q10[bin] >> 7);
    }
    half_share_t signal = half_share_of((uint32_t)signal_total);
    half_share_t excitation = half_share_of((uint32_t)excitation_total);
    NP_UNROLL(4)
    for (int32_t bin = 0; bin < NP_COMPLEX_BINS; bin++) {
        int32_t signal_power = np_dot(spectrum[bin], spectrum[bin], 0) >> signal.shift;
        int32_t excitation_power =
            amplitudes_q10[bin] * amplitudes_q10[bin] >> (excitation.shift + 7);
        shares->bins_q15[bin] = np_narrow16(
            (signal_power * signal.factor + excitation_power * excitation.factor) >> 16);
    }
    return signal_total;
}

void np_blend_shares(const np_shares_t *before, const np_shares_t *middle, const np_shares_t *after,
                     np_shares_t *blend)
{
    NP_UNROLL(4)
    for (int32_t bin = 0; bin < NP_COMPLEX_BINS; bin++) {
        blend->bins_q15[bin] = np_narrow16(
            (before->bins_q15[bin] + 2 * middle->bins_q15[bin] + after->bins_q15[bin]) >> 2);
    }
}

/* The window's own autocorrelation, within 0.02 up to a lag of 160: a Gaussian. */
static int32_t taper_q15(int32_t lag)
{
    return np_exp2((15 << 16) - lag * lag * NP_Q(6.4, 8) / 256);
}

int32_t np_periodicity_q15(const np_shares_t *shares, int32_t pitch_millihz)
{
    uint32_t step_q16 = 65536U * NP_BIN_MILLIHZ / (uint32_t)pitch_millihz;
    int32_t correlation_q30 = 0;
    NP_UNROLL(4)
    for (uint32_t bin = 0; bin < NP_COMPLEX_BINS; bin++) {
        correlation_q30 += shares->bins_q15[bin] * np_low(np_phasor_q15(bin * step_q16));
    }
    int32_t lag = 1000 * NP_RATE_HZ / pitch_millihz;
    return np_clamp(correlation_q30 / taper_q15(lag), 0, INT16_MAX);
}
