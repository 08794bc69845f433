#include "periodicity.h"

#include "dsp/elementary.h"
#include "kernels/sums.h"

/* Gives half a power's share of a total, as (power >> shift) * factor in Q30. */
typedef struct {
    int32_t shift;
    int32_t factor;
} half_share_t;

static half_share_t half_share_of(int32_t total)
{
    int32_t shift = np_max(np_bit_length((uint32_t)total) - 20, 0);
    return (half_share_t){shift, (1 << 29) / ((total >> shift) + 1)};
}

NP_INLINE int32_t half_share_q30(np_pair_t value, half_share_t scale)
{
    return (np_dot(value, value, 0) >> scale.shift) * scale.factor;
}

static NP_NOINLINE int32_t total_power(const np_pair_t *spectrum)
{
    return np_power(spectrum, NP_COMPLEX_BINS);
}

int32_t np_measure_shares(const np_pair_t *spectrum, const np_pair_t *excitation,
                          np_shares_t *shares)
{
    int32_t power = total_power(spectrum);
    half_share_t of_signal = half_share_of(power);
    half_share_t of_excitation = half_share_of(total_power(excitation));
    for (int32_t bin = 0; bin < NP_COMPLEX_BINS; bin++) {
        int32_t share_q30 = half_share_q30(spectrum[bin], of_signal) +
                            half_share_q30(excitation[bin], of_excitation);
        shares->bins_q13[bin] = np_narrow16(np_round_shift(share_q30, 17));
    }
    return power;
}

void np_blend_shares(const np_shares_t *before, const np_shares_t *middle, const np_shares_t *after,
                     np_shares_t *blend)
{
    /* Two bins at a time: four shares fit in half a word, so nothing carries. */
    for (int32_t pair = 0; pair < NP_COMPLEX_BINS / 2; pair++) {
        np_pair_t sums_q15 =
            before->pairs_q13[pair] + 2 * middle->pairs_q13[pair] + after->pairs_q13[pair];
        blend->pairs_q13[pair] = (sums_q15 + 0x00020002U) >> 2 & 0x3FFF3FFFU;
    }
}

/* The window's own autocorrelation is this Gaussian with 6.4 for 5.6. Dividing by all of it would
 * lift chance peaks at the longest lags sixfold. */
static int32_t taper_q15(int32_t lag)
{
    return np_exp2((15 << 16) - lag * lag * NP_Q(5.6, 8) / 256);
}

int32_t np_periodicity_q15(const np_shares_t *shares, int32_t pitch_millihz)
{
    uint32_t step_q16 = 65536U * NP_BIN_MILLIHZ / (uint32_t)pitch_millihz;
    int32_t correlation_q28 = 0;
    /* From half the pitch up: rumble below it would correlate at any short lag. */
    uint32_t first_pair = ((uint32_t)pitch_millihz / NP_BIN_MILLIHZ + 2) / 4;
    uint32_t turns_q16 = 2 * first_pair * step_q16;
    for (uint32_t pair = first_pair; pair < NP_COMPLEX_BINS / 2;
         pair++, turns_q16 += 2 * step_q16) {
        np_pair_t cosines_q15 =
            np_pair(np_low(np_phasor_q15(turns_q16)), np_low(np_phasor_q15(turns_q16 + step_q16)));
        correlation_q28 = np_dot(shares->pairs_q13[pair], cosines_q15, correlation_q28);
    }
    int32_t lag = 1000 * NP_RATE_HZ / pitch_millihz;
    return np_clamp(correlation_q28 / (taper_q15(lag) >> 2), NP_CHANCE_Q15, INT16_MAX);
}
