#include "lpc.h"

#include "elementary.h"
#include "magnitude.h"

#define BAND_TWIDDLES (NP_TWIDDLE_COUNT / (2 * NP_LPC_BANDS))
#define NORMALISED_BITS 29

NP_INLINE np_pair_t band_twiddle_q15(uint32_t band, uint32_t lag)
{
    return np_twiddles_q15[band * lag * BAND_TWIDDLES % NP_TWIDDLE_COUNT];
}

/* Shares each bin between the bands on either side of it. Returns the total. */
NP_INLINE int32_t gather_bands(const np_pair_t *spectrum, int32_t width, int32_t *powers)
{
    int32_t total = 0;
    int32_t from_below = 0;
    for (int32_t band = 0; band < NP_LPC_BANDS; band++) {
        int32_t sum = width; /* one step a bin stands for rounding, and keeps silence positive */
        uint32_t moment = 0;
        NP_UNROLL(4)
        for (int32_t bin = width - 1; bin > 0; bin--) {
            sum = np_dot(spectrum[bin], spectrum[bin], sum);
            moment += (uint32_t)sum >> 1;
        }
        /* 0 Hz has no mirror image, so it counts half. */
        sum += np_dot(spectrum[0], spectrum[0], 0) >> (band == 0);
        int32_t upward = (int32_t)(moment / (uint32_t)(width / 2));
        powers[band] = from_below + sum - upward;
        from_below = upward;
        total = np_add(total, sum);
        spectrum += width;
    }
    int32_t last = np_dot(spectrum[0], spectrum[0], 0) >> 1;
    powers[NP_LPC_BANDS] = from_below + last;
    return np_add(total, last);
}

/* Bands that mirror each other about 2 kHz share a cosine, up to the sign at odd lags. */
static void correlate(const int32_t *powers, int32_t shift, int32_t *correlation)
{
    int32_t sums[NP_LPC_ORDER + 1] = {0};
    for (int32_t band = 0; band <= NP_LPC_BANDS / 2; band++) {
        int32_t low = np_shift_left(powers[band], shift);
        int32_t high =
            band < NP_LPC_BANDS / 2 ? np_shift_left(powers[NP_LPC_BANDS - band], shift) : 0;
        sums[0] += (low + high) >> 1;
        NP_UNROLL(12)
        for (int32_t lag = 1; lag <= NP_LPC_ORDER; lag++) {
            sums[lag] += np_mul_q16(lag % 2 ? low - high : low + high,
                                    np_low(band_twiddle_q15((uint32_t)band, (uint32_t)lag)));
        }
    }
    for (int32_t lag = 0; lag <= NP_LPC_ORDER; lag++) {
        correlation[lag] = sums[lag];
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

/* Schur's recursion, whose terms stay within the first lag's size. Returns the residual. */
static int32_t solve(int32_t *forward, int32_t *inverse_q18)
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
    return np_max(backward[0], 1);
}

void np_lpc_fit(const np_pair_t *spectrum, int32_t size, np_lpc_t *lpc)
{
    int32_t powers[NP_LPC_BANDS + 1];
    /* A constant width unrolls, for the method with the tightest budget. */
    int32_t total = size == 512 ? gather_bands(spectrum, 512 / (2 * NP_LPC_BANDS), powers)
                                : gather_bands(spectrum, size / (2 * NP_LPC_BANDS), powers);
    int32_t shift = NORMALISED_BITS + 1 - np_bit_length((uint32_t)total);

    int32_t correlation[NP_LPC_ORDER + 1];
    correlate(powers, shift, correlation);
    correlation[0] += correlation[0] >> NP_LPC_FLOOR_BITS;
    int32_t residual = solve(correlation, lpc->inverse_q18);
    lpc->log2_residual_q16 = np_log2_q16((uint32_t)residual) + (1 - shift) * 65536;
}

void np_lpc_widen(np_lpc_t *lpc, int32_t radius_q15)
{
    int32_t power_q15 = radius_q15;
    for (int32_t lag = 1; lag <= NP_LPC_ORDER; lag++) {
        lpc->inverse_q18[lag] = reflect(0, lpc->inverse_q18[lag], power_q15);
        power_q15 = np_mul_q15(power_q15, radius_q15);
    }
}

void np_lpc_inverse_gains(const np_lpc_t *lpc, int32_t gains_q17[NP_LPC_BANDS + 1])
{
    for (int32_t band = 0; band <= NP_LPC_BANDS / 2; band++) {
        int32_t real_q17[2] = {1 << 17, 0}; /* of the even and the odd taps */
        int32_t imaginary_q17[2] = {0, 0};
        NP_UNROLL(12)
        for (int32_t lag = 1; lag <= NP_LPC_ORDER; lag++) {
            np_pair_t twiddle_q15 = band_twiddle_q15((uint32_t)band, (uint32_t)lag);
            real_q17[lag % 2] += np_mul_q16(lpc->inverse_q18[lag], np_low(twiddle_q15));
            imaginary_q17[lag % 2] += np_mul_q16(lpc->inverse_q18[lag], np_high(twiddle_q15));
        }
        gains_q17[band] =
            np_magnitude(real_q17[0] + real_q17[1], imaginary_q17[0] + imaginary_q17[1]);
        gains_q17[NP_LPC_BANDS - band] =
            np_magnitude(real_q17[0] - real_q17[1], imaginary_q17[0] - imaginary_q17[1]);
    }
}
