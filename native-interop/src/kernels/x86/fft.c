/* The real FFTs, eight butterflies at a time. */
#include "kernels/fft_plan.h"
#include "lanes.h"

#ifdef NP_TARGET_X86

/* (a + b) / 2, rounded down. */
NP_INLINE np_x8_t half_add(np_x8_t a, np_x8_t b)
{
    return NP_X8(add_epi16, a & b, _mm256_srai_epi16((__m256i)(a ^ b), 1));
}

NP_INLINE np_x8_t swap_halves(np_x8_t pairs)
{
    return NP_X8(shuffle_epi8, pairs, NP_LANE_INDICES * 0x04040404 + 0x01000302);
}

/* As np_half_product(). */
NP_INLINE np_x8_t half_products(np_x8_t a, np_x8_t phasors_q15)
{
    np_x8_t conjugates = NP_X8(sign_epi16, phasors_q15, np_all_x8((int32_t)np_pair(1, -1)));
    return np_lows_and_highs_x8((np_dot_x8(a, conjugates) + (1 << 15)) >> 16,
                                np_dot_x8(a, swap_halves(phasors_q15)) + (1 << 15));
}

/* Half the 4-point transforms, saturated; the first is halved again unless this pass is `last`. */
NP_INLINE void butterflies(const np_pair_t *in, int32_t quarter, int last, np_x8_t out[4])
{
    np_x8_t c = np_load_x8(&in[2 * quarter]);
    np_x8_t d = np_load_x8(&in[3 * quarter]);
    np_x8_t even_sum = half_add(np_load_x8(in), c);
    np_x8_t odd_sum = half_add(np_load_x8(&in[quarter]), d);
    np_x8_t even_gap = NP_X8(sub_epi16, even_sum, c);
    np_x8_t odd_gap_swapped = swap_halves(NP_X8(sub_epi16, odd_sum, d));
    np_x8_t sums = NP_X8(adds_epi16, even_gap, odd_gap_swapped);
    np_x8_t gaps = NP_X8(subs_epi16, even_gap, odd_gap_swapped);
    out[0] = last ? NP_X8(adds_epi16, even_sum, odd_sum) : half_add(even_sum, odd_sum);
    out[1] = np_lows_and_highs_x8(sums, gaps);
    out[2] = NP_X8(subs_epi16, even_sum, odd_sum);
    out[3] = np_lows_and_highs_x8(gaps, sums);
}

/* Transposes the low halves of four rows, and their high halves. */
NP_INLINE void transpose_halves(np_x8_t rows[4])
{
    np_x8_t top_left = NP_X8(unpacklo_epi32, rows[0], rows[1]);
    np_x8_t top_right = NP_X8(unpackhi_epi32, rows[0], rows[1]);
    np_x8_t bottom_left = NP_X8(unpacklo_epi32, rows[2], rows[3]);
    np_x8_t bottom_right = NP_X8(unpackhi_epi32, rows[2], rows[3]);
    rows[0] = NP_X8(unpacklo_epi64, top_left, bottom_left);
    rows[1] = NP_X8(unpackhi_epi64, top_left, bottom_left);
    rows[2] = NP_X8(unpacklo_epi64, top_right, bottom_right);
    rows[3] = NP_X8(unpackhi_epi64, top_right, bottom_right);
}

/* Puts the four low halves first, then the four high ones. */
NP_INLINE void sort_halves(np_x8_t rows[4])
{
    __m256i old[4] = {(__m256i)rows[0], (__m256i)rows[1], (__m256i)rows[2], (__m256i)rows[3]};
    rows[0] = (np_x8_t)_mm256_permute2x128_si256(old[0], old[1], 0x20);
    rows[1] = (np_x8_t)_mm256_permute2x128_si256(old[2], old[3], 0x20);
    rows[2] = (np_x8_t)_mm256_permute2x128_si256(old[0], old[1], 0x31);
    rows[3] = (np_x8_t)_mm256_permute2x128_si256(old[2], old[3], 0x31);
}

NP_INLINE void twiddled_pass(const np_pair_t *in, np_pair_t *out, int32_t points, int32_t pass)
{
    const int32_t quarter = points / 4;
    const int32_t stride = 1 << 2 * pass;
    const np_pair_t *twiddles_q15 =
        points == NP_FFT_POINTS ? np_pass_twiddles_q15 : np_short_pass_twiddles_q15;
    twiddles_q15 += pass * 3 * quarter;
    for (int32_t n = 0; n < quarter; n += NP_LANES) {
        np_x8_t y[4];
        butterflies(&in[n], quarter, 0, y);
        NP_PRAGMA(GCC unroll 3)
        for (int32_t m = 1; m < 4; m++) {
            y[m] = half_products(y[m], np_load_x8(&twiddles_q15[(m - 1) * quarter + n]));
        }
        if (stride == 1) {
            transpose_halves(y);
        }
        if (stride < NP_LANES) {
            sort_halves(y);
        }
        const int32_t run = np_max(stride, NP_LANES);
        NP_PRAGMA(GCC unroll 4)
        for (int32_t m = 0; m < 4; m++) {
            np_store_x8(&out[4 * n - 3 * (n % run) + m * run], y[m]);
        }
    }
}

NP_INLINE void last_pass(const np_pair_t *in, np_pair_t *out)
{
    const int32_t quarter = NP_FFT_POINTS / 4;
    for (int32_t n = 0; n < quarter; n += NP_LANES) {
        np_x8_t y[4];
        butterflies(&in[n], quarter, 1, y);
        NP_PRAGMA(GCC unroll 4)
        for (int32_t m = 0; m < 4; m++) {
            np_store_x8(&out[n + m * quarter], y[m]);
        }
    }
}

NP_INLINE void last_short_pass(const np_pair_t *in, np_pair_t *out)
{
    const int32_t half = NP_SHORT_FFT_POINTS / 2;
    for (int32_t n = 0; n < half; n += NP_LANES) {
        np_x8_t a = np_load_x8(&in[n]);
        np_x8_t b = np_load_x8(&in[n + half]);
        np_store_x8(&out[n], NP_X8(adds_epi16, a, b));
        np_store_x8(&out[n + half], NP_X8(subs_epi16, a, b));
    }
}

NP_INLINE np_x8_t reversed(np_x8_t pairs)
{
    return NP_X8(permutevar8x32_epi32, pairs, NP_LANES - 1 - NP_LANE_INDICES);
}

/* Bins k..k + 7 and their mirror images. */
NP_INLINE void split_bins(const np_pair_t *in, np_x8_t mirrors, int32_t k, int32_t points,
                          np_pair_t *out)
{
    np_x8_t a = np_load_x8(&in[k]);
    np_x8_t b = np_lows_and_highs_x8(mirrors, NP_X8(subs_epi16, np_all_x8(0), mirrors));
    np_x8_t even = half_add(a, b);
    np_x8_t odd = half_products(NP_X8(subs_epi16, a, b), np_load_x8(&NP_SPLIT_TWIDDLES(points)[k]));
    np_x8_t images =
        np_lows_and_highs_x8(NP_X8(subs_epi16, even, odd), NP_X8(subs_epi16, odd, even));
    np_store_x8(&out[points - k - (NP_LANES - 1)], reversed(images));
    np_store_x8(&out[k], NP_X8(adds_epi16, even, odd));
}

NP_INLINE void transform(np_pair_t *frame, np_pair_t *spectrum, int32_t points)
{
    twiddled_pass(frame, spectrum, points, 0);
    twiddled_pass(spectrum, frame, points, 1);
    twiddled_pass(frame, spectrum, points, 2);
    if (points == NP_FFT_POINTS) {
        last_pass(spectrum, frame);
    } else {
        last_short_pass(spectrum, frame);
    }
    /* Bin 0 is its own mirror; the loop then writes bins 1 to 7 again, with theirs. */
    split_bins(frame, np_load_x8(frame), 0, points, spectrum);
    for (int32_t k = 1; k <= points / 2; k += NP_LANES) {
        split_bins(frame, reversed(np_load_x8(&frame[points - k - (NP_LANES - 1)])), k, points,
                   spectrum);
    }
}

void np_x86_real_fft(np_pair_t *frame, np_pair_t *spectrum)
{
    transform(frame, spectrum, NP_FFT_POINTS);
}

void np_x86_short_fft(np_pair_t *frame, np_pair_t *spectrum)
{
    transform(frame, spectrum, NP_SHORT_FFT_POINTS);
}

#endif
