/* The 512-point real FFT, four butterflies at a time, bit for bit as fft.c. */
#include "fft_kernels.h"

#ifdef NP_ARCH_SSE2
#include "sse2.h"

#define POINTS 256
#define QUARTER (POINTS / 4)
#define TWIDDLE_STEP (NP_TWIDDLE_COUNT / POINTS)

/* (a + b) / 2, rounded down. */
NP_INLINE __m128i half_add(__m128i a, __m128i b)
{
    return _mm_add_epi16(_mm_and_si128(a, b), _mm_srai_epi16(_mm_xor_si128(a, b), 1));
}

/* Half the 4-point transforms, saturated; the first is halved again unless this pass is `last`. */
NP_INLINE void butterflies(const np_pair_t *in, int last, __m128i out[4])
{
    __m128i c = np_load(&in[2 * QUARTER]);
    __m128i d = np_load(&in[3 * QUARTER]);
    __m128i even_sum = half_add(np_load(in), c);
    __m128i odd_sum = half_add(np_load(&in[QUARTER]), d);
    __m128i even_gap = _mm_sub_epi16(even_sum, c);
    __m128i odd_gap_swapped = np_swap_halves(_mm_sub_epi16(odd_sum, d));
    __m128i sums = _mm_adds_epi16(even_gap, odd_gap_swapped);
    __m128i gaps = _mm_subs_epi16(even_gap, odd_gap_swapped);
    out[0] = last ? _mm_adds_epi16(even_sum, odd_sum) : half_add(even_sum, odd_sum);
    out[1] = np_lows_and_highs(sums, gaps);
    out[2] = _mm_subs_epi16(even_sum, odd_sum);
    out[3] = np_lows_and_highs(gaps, sums);
}

NP_INLINE __m128i twiddles(int32_t first, int32_t step)
{
    return _mm_setr_epi32((int)np_twiddles_q15[first], (int)np_twiddles_q15[first + step],
                          (int)np_twiddles_q15[first + 2 * step],
                          (int)np_twiddles_q15[first + 3 * step]);
}

static void first_pass(const np_pair_t *in, np_pair_t *out)
{
    for (int32_t group = 0; group < QUARTER; group += 4) {
        __m128i y[4];
        butterflies(&in[group], 0, y);
        for (int32_t m = 1; m < 4; m++) {
            y[m] = np_half_products(y[m], twiddles(m * group * TWIDDLE_STEP, m * TWIDDLE_STEP));
        }
        np_transpose_pairs(y);
        for (int32_t m = 0; m < 4; m++) {
            np_store(&out[4 * (group + m)], y[m]);
        }
    }
}

NP_INLINE void middle_pass(const np_pair_t *in, np_pair_t *out, int32_t stride)
{
    for (int32_t group = 0; group < QUARTER; group += stride) {
        for (int32_t member = 0; member < stride; member += 4) {
            __m128i y[4];
            butterflies(&in[group + member], 0, y);
            np_store(&out[4 * group + member], y[0]);
            for (int32_t m = 1; m < 4; m++) {
                np_store(&out[4 * group + member + m * stride],
                         np_half_products(y[m], twiddles(m * group * TWIDDLE_STEP, 0)));
            }
        }
    }
}

static void last_pass(const np_pair_t *in, np_pair_t *out)
{
    for (int32_t n = 0; n < QUARTER; n += 4) {
        __m128i y[4];
        butterflies(&in[n], 1, y);
        for (int32_t m = 0; m < 4; m++) {
            np_store(&out[n + m * QUARTER], y[m]);
        }
    }
}

NP_INLINE __m128i reversed(__m128i pairs)
{
    return _mm_shuffle_epi32(pairs, 0x1B);
}

/* Bins k..k + 3 and their mirror images. */
NP_INLINE void split_bins(const np_pair_t *in, __m128i mirrors, int32_t k, np_pair_t *out)
{
    __m128i a = np_load(&in[k]);
    __m128i b = np_conjugates(mirrors);
    __m128i even = half_add(a, b);
    __m128i odd = np_half_products(_mm_subs_epi16(a, b),
                                   twiddles(NP_SPLIT_TWIDDLE(k, POINTS), TWIDDLE_STEP / 2));
    np_store(&out[POINTS - k - 3],
             reversed(np_lows_and_highs(_mm_subs_epi16(even, odd), _mm_subs_epi16(odd, even))));
    np_store(&out[k], _mm_adds_epi16(even, odd));
}

void np_real_fft_512(np_pair_t *frame, np_pair_t *spectrum)
{
    first_pass(frame, spectrum);
    middle_pass(spectrum, frame, 4);
    middle_pass(frame, spectrum, 16);
    last_pass(spectrum, frame);
    /* Bin 0 is its own mirror; the loop then writes bins 1 to 3 again, with theirs. */
    split_bins(frame, np_load(frame), 0, spectrum);
    for (int32_t k = 1; k <= POINTS / 2; k += 4) {
        split_bins(frame, reversed(np_load(&frame[POINTS - k - 3])), k, spectrum);
    }
}

#endif
