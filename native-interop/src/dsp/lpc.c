#include "lpc.h"

#include "kernels/sums.h"
#include "magnitude.h"
#include "tables.h"

#define BAND_TWIDDLES (NP_TWIDDLE_COUNT / (2 * NP_LPC_BANDS))
#define MIDDLE_BAND (NP_LPC_BANDS / 2)
#define NORMALISED_BITS 30

NP_INLINE np_pair_t twiddle_q15(uint32_t index)
{
    return np_twiddles_q15[index % NP_TWIDDLE_COUNT];
}

/* Returns the total. */
static int32_t gather_bands(const np_pair_t *spectrum, int32_t band_bins, int32_t *powers)
{
    NP_CHECK(band_bins == 8 || band_bins == 16);
    int32_t total = 0;
    int32_t from_below = -(np_dot(spectrum[0], spectrum[0], 0) >> 1); /* the ends count half */
    for (int32_t band = 0; band < NP_LPC_BANDS; band++) {
        int32_t sum =
            band_bins; /* one step a bin stands for rounding, and keeps silence positive */
        int32_t moment = 0;
        for (int32_t bin = band_bins - 1; bin > 0; bin--) {
            sum = np_dot(spectrum[bin], spectrum[bin], sum);
            moment = np_add(moment, sum >> 3);
        }
        int32_t upward = moment / (band_bins / 8);
        powers[band] = np_dot(spectrum[0], spectrum[0], from_below + sum - upward);
        total = np_add(total, powers[band]);
        from_below = upward;
        spectrum += band_bins;
    }
    powers[NP_LPC_BANDS] = from_below + (np_dot(spectrum[0], spectrum[0], 0) >> 1);
    return np_add(total, powers[NP_LPC_BANDS]);
}

/* Bands that mirror each other about 2 kHz share a cosine, up to the sign at odd lags. */
static void correlate(const int32_t *powers, int32_t shift, int32_t *correlation)
{
    int32_t folded[2][MIDDLE_BAND + 1]; /* for even and for odd lags */
    for (int32_t band = 0; band <= MIDDLE_BAND; band++) {
        int32_t high = band < MIDDLE_BAND ? powers[NP_LPC_BANDS - band] : 0;
        folded[0][band] = np_shift_left(powers[band] + high, shift);
        folded[1][band] = np_shift_left(powers[band] - high, shift);
    }
    for (uint32_t lag = 0; lag <= NP_LPC_ORDER; lag++) {
        int32_t sum = 0;
        for (uint32_t band = 0; band <= MIDDLE_BAND; band++) {
            sum +=
                np_mul_q16(folded[lag % 2][band], np_low(twiddle_q15(band * lag * BAND_TWIDDLES)));
        }
        correlation[lag] = sum;
    }
}

NP_INLINE int32_t reflect(int32_t value, int32_t other, int32_t reflection_q15)
{
    return np_add(value, np_mul(np_mul_q16(other, reflection_q15), 2));
}

/* -correlation / error, kept inside the unit circle. */
static int32_t reflection_q15(int32_t correlation, int32_t error)
{
    const int32_t limit_q15 = NP_Q(0.9995, 15);
    int32_t excess_bits = np_max(np_bit_length((uint32_t)error) - 16, 0);
    int32_t divisor = np_max(error >> excess_bits, 1);
    int32_t dividend = np_clamp(correlation >> excess_bits, -divisor, divisor);
    return np_clamp(-dividend * 32768 / divisor, -limit_q15, limit_q15);
}

/* Schur's recursion, whose terms stay within the first lag's size. */
static void solve(int32_t *forward, int32_t *inverse_q18)
{
    int32_t backward[NP_LPC_ORDER + 1];
    for (int32_t lag = 0; lag <= NP_LPC_ORDER; lag++) {
        backward[lag] = forward[lag];
    }
    inverse_q18[0] = 1 << 18;
    for (int32_t order = 1; order <= NP_LPC_ORDER; order++) {
        int32_t k_q15 = reflection_q15(forward[order], np_max(backward[0], 1));
        for (int32_t n = 0; n + order <= NP_LPC_ORDER; n++) {
            int32_t ahead = forward[n + order];
            forward[n + order] = reflect(ahead, backward[n], k_q15);
            backward[n] = reflect(backward[n], ahead, k_q15);
        }
        for (int32_t low = 1, high = order - 1; low <= high; low++, high--) {
            int32_t low_q18 = inverse_q18[low];
            int32_t high_q18 = inverse_q18[high];
            inverse_q18[low] = reflect(low_q18, high_q18, k_q15);
            inverse_q18[high] = reflect(high_q18, low_q18, k_q15);
        }
        inverse_q18[order] = k_q15 * 8;
    }
}

void np_lpc_fit(const np_pair_t *spectrum, int32_t band_bins, np_lpc_t *lpc)
{
    int32_t total = gather_bands(spectrum, band_bins, lpc->powers);
    int32_t correlation[NP_LPC_ORDER + 1];
    correlate(lpc->powers, NORMALISED_BITS - np_bit_length((uint32_t)total), correlation);
    correlation[0] += correlation[0] >> NP_LPC_FLOOR_BITS;
    solve(correlation, lpc->inverse_q18);
}

/* Scales the taps to 16 bits, so that their sizes add up to less than 2^15. */
static void narrow_taps(const np_lpc_t *lpc, int16_t *taps)
{
    int32_t sum_q18 = 0;
    for (int32_t lag = 0; lag <= NP_LPC_ORDER; lag++) {
        sum_q18 = np_add(sum_q18, np_abs(lpc->inverse_q18[lag]));
    }
    int32_t divisor = sum_q18 / (INT16_MAX - NP_LPC_ORDER) + 1;
    for (int32_t lag = 0; lag <= NP_LPC_ORDER; lag++) {
        taps[lag] = np_narrow16(np_round_shift(2 * lpc->inverse_q18[lag] / divisor, 1));
    }
}

void np_lpc_inverse_gains(const np_lpc_t *lpc, int32_t gains[NP_LPC_BANDS + 1])
{
    int16_t taps[NP_LPC_ORDER + 1];
    narrow_taps(lpc, taps);
    for (uint32_t band = 0; band <= MIDDLE_BAND; band++) {
        const uint32_t pace = band * BAND_TWIDDLES;
        const np_sum_t first = {taps[0] * INT16_MAX, 0};
        const np_sum_t even = np_add_alternate_taps(first, taps, 2, NP_LPC_ORDER, pace);
        const np_sum_t odd = np_add_alternate_taps((np_sum_t){0, 0}, taps, 1, NP_LPC_ORDER, pace);
        gains[band] = np_magnitude(even.real + odd.real, even.imaginary + odd.imaginary);
        gains[NP_LPC_BANDS - band] =
            np_magnitude(even.real - odd.real, even.imaginary - odd.imaginary);
    }
}
