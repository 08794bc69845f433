/* The 512-point real FFT, eight butterflies at a time, bit for bit as fft.c. */
#include "fft_kernels.h"

#ifdef NP_ARCH_AVX2
#include "avx2.h"

#define POINTS 256
#define QUARTER (POINTS / 4)

/* (a + b) / 2, rounded down. */
NP_AVX2_INLINE np_x8_t half_add(np_x8_t a, np_x8_t b)
{
    return NP_X8(add_epi16, a & b, _mm256_srai_epi16((__m256i)(a ^ b), 1));
}

NP_AVX2_INLINE np_x8_t swap_halves(np_x8_t pairs)
{
    return NP_X8(shuffle_epi8, pairs, NP_LANE_INDICES * 0x04040404 + 0x01000302);
}

/* As np_half_product(). */
NP_AVX2_INLINE np_x8_t half_products(np_x8_t a, const np_pair_t *phasors_q15)
{
    np_x8_t phasors = np_load_x8(phasors_q15);
    np_x8_t conjugates = NP_X8(sign_epi16, phasors, np_all_x8((int32_t)np_pair(1, -1)));
    return np_lows_and_highs_x8((np_dot_x8(a, conjugates) + (1 << 15)) >> 16,
                                np_dot_x8(a, swap_halves(phasors)) + (1 << 15));
}

/* Half the 4-point transforms, saturated; the first is halved again unless this pass is `last`. */
NP_AVX2_INLINE void butterflies(const np_pair_t *in, int last, np_x8_t out[4])
{
    np_x8_t c = np_load_x8(&in[2 * QUARTER]);
    np_x8_t d = np_load_x8(&in[3 * QUARTER]);
    np_x8_t even_sum = half_add(np_load_x8(in), c);
    np_x8_t odd_sum = half_add(np_load_x8(&in[QUARTER]), d);
    np_x8_t even_gap = NP_X8(sub_epi16, even_sum, c);
    np_x8_t odd_gap_swapped = swap_halves(NP_X8(sub_epi16, odd_sum, d));
    np_x8_t sums = NP_X8(adds_epi16, even_gap, odd_gap_swapped);
    np_x8_t gaps = NP_X8(subs_epi16, even_gap, odd_gap_swapped);
    out[0] = last ? NP_X8(adds_epi16, even_sum, odd_sum) : half_add(even_sum, odd_sum);
    out[1] = np_lows_and_highs_x8(sums, gaps);
    out[2] = NP_X8(subs_epi16, even_sum, odd_sum);
    out[3] = np_lows_and_highs_x8(gaps, sums);
}

NP_AVX2_INLINE void twiddled_pass(const np_pair_t *in, np_pair_t *out, int32_t pass)
{
    const int32_t stride = 1 << 2 * pass;
    const np_pair_t *twiddles_q15 = &np_pass_twiddles_q15[pass * 3 * QUARTER];
    for (int32_t n = 0; n < QUARTER; n += NP_LANES) {
        np_x8_t y[4];
        butterflies(&in[n], 0, y);
        NP_UNROLL_KERNEL(3)
        for (int32_t m = 1; m < 4; m++) {
            y[m] = half_products(y[m], &twiddles_q15[(m - 1) * QUARTER + n]);
        }
        if (stride == 1) {
            np_transpose_halves_x8(y);
        }
        if (stride < NP_LANES) {
            np_sort_halves_x8(y);
        }
        const int32_t run = np_max(stride, NP_LANES);
        NP_UNROLL_KERNEL(4)
        for (int32_t m = 0; m < 4; m++) {
            np_store_x8(&out[4 * n - 3 * (n % run) + m * run], y[m]);
        }
    }
}

NP_AVX2_INLINE void last_pass(const np_pair_t *in, np_pair_t *out)
{
    for (int32_t n = 0; n < QUARTER; n += NP_LANES) {
        np_x8_t y[4];
        butterflies(&in[n], 1, y);
        NP_UNROLL_KERNEL(4)
        for (int32_t m = 0; m < 4; m++) {
            np_store_x8(&out[n + m * QUARTER], y[m]);
        }
    }
}

NP_AVX2_INLINE np_x8_t reversed(np_x8_t pairs)
{
    return np_pick_x8(pairs, NP_LANES - 1 - NP_LANE_INDICES);
}

/* Bins k..k + 7 and their mirror images. */
NP_AVX2_INLINE void split_bins(const np_pair_t *in, np_x8_t mirrors, int32_t k, np_pair_t *out)
{
    np_x8_t a = np_load_x8(&in[k]);
    np_x8_t b = np_lows_and_highs_x8(mirrors, NP_X8(subs_epi16, np_all_x8(0), mirrors));
    np_x8_t even = half_add(a, b);
    np_x8_t odd = half_products(NP_X8(subs_epi16, a, b), &np_split_twiddles_q15[k]);
    np_x8_t images =
        np_lows_and_highs_x8(NP_X8(subs_epi16, even, odd), NP_X8(subs_epi16, odd, even));
    np_store_x8(&out[POINTS - k - (NP_LANES - 1)], reversed(images));
    np_store_x8(&out[k], NP_X8(adds_epi16, even, odd));
}

__attribute__((target("avx2"))) void np_real_fft_512_avx2(np_pair_t *frame, np_pair_t *spectrum)
{
    twiddled_pass(frame, spectrum, 0);
    twiddled_pass(spectrum, frame, 1);
    twiddled_pass(frame, spectrum, 2);
    last_pass(spectrum, frame);
    /* Bin 0 is its own mirror; the loop then writes bins 1 to 7 again, with theirs. */
    split_bins(frame, np_load_x8(frame), 0, spectrum);
    for (int32_t k = 1; k <= POINTS / 2; k += NP_LANES) {
        split_bins(frame, reversed(np_load_x8(&frame[POINTS - k - (NP_LANES - 1)])), k, spectrum);
    }
}

#endif
