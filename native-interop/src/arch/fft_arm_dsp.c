/* The 512-point real FFT in packed butterflies, bit for bit as fft.c. */
#include "fft_kernels.h"

#ifdef NP_ARCH_ARM_DSP

#define POINTS 256
#define QUARTER (POINTS / 4)

typedef struct {
    np_pair_t even_sum, even_gap, odd_sum, odd_gap;
} halves_t;

NP_INLINE halves_t halves(const np_pair_t *in)
{
    np_pair_t a = in[0];
    np_pair_t b = in[QUARTER];
    np_pair_t c = in[2 * QUARTER];
    np_pair_t d = in[3 * QUARTER];
    return (halves_t){np_pair_half_add(a, c), np_pair_half_sub(a, c), np_pair_half_add(b, d),
                      np_pair_half_sub(b, d)};
}

NP_INLINE void twiddled_pass(const np_pair_t *in, np_pair_t *out, int32_t stride)
{
    for (int32_t group = 0; group < QUARTER; group += stride, out += 3 * stride) {
        int32_t twiddle = group * (NP_TWIDDLE_COUNT / POINTS);
        np_pair_t first_q15 = np_twiddles_q15[twiddle];
        np_pair_t second_q15 = np_twiddles_q15[2 * twiddle];
        np_pair_t third_q15 = np_twiddles_q15[3 * twiddle];
        NP_UNROLL(4)
        for (int32_t member = 0; member < stride; member++, in++, out++) {
            halves_t h = halves(in);
            out[0] = np_pair_half_add(h.even_sum, h.odd_sum);
            out[2 * stride] = np_half_product(np_pair_sub(h.even_sum, h.odd_sum), second_q15);
            out[stride] = np_half_product(np_pair_sub_i_times(h.even_gap, h.odd_gap), first_q15);
            out[3 * stride] =
                np_half_product(np_pair_add_i_times(h.even_gap, h.odd_gap), third_q15);
        }
    }
}

static void last_pass(const np_pair_t *in, np_pair_t *out)
{
    NP_UNROLL(4)
    for (int32_t n = 0; n < QUARTER; n++, in++, out++) {
        halves_t h = halves(in);
        out[0] = np_pair_add(h.even_sum, h.odd_sum);
        out[QUARTER] = np_pair_sub_i_times(h.even_gap, h.odd_gap);
        out[2 * QUARTER] = np_pair_sub(h.even_sum, h.odd_sum);
        out[3 * QUARTER] = np_pair_add_i_times(h.even_gap, h.odd_gap);
    }
}

NP_INLINE void split_bin(np_pair_t a, np_pair_t mirror, int32_t k, np_pair_t *out)
{
    np_pair_t b = np_pair_low_and_high(mirror, np_pair_sub(0, mirror));
    np_pair_t even = np_pair_half_add(a, b);
    np_pair_t odd =
        np_half_product(np_pair_sub(a, b), np_twiddles_q15[NP_SPLIT_TWIDDLE(k, POINTS)]);
    out[POINTS - k] = np_pair_low_and_high(np_pair_sub(even, odd), np_pair_sub(odd, even));
    out[k] = np_pair_add(even, odd);
}

void np_real_fft_512(np_pair_t *frame, np_pair_t *spectrum)
{
    twiddled_pass(frame, spectrum, 1);
    twiddled_pass(spectrum, frame, 4);
    twiddled_pass(frame, spectrum, 16);
    last_pass(spectrum, frame);
    split_bin(frame[0], frame[0], 0, spectrum);
    NP_UNROLL(2)
    for (int32_t k = 1; k <= POINTS / 2; k++) {
        split_bin(frame[k], frame[POINTS - k], k, spectrum);
    }
}

#endif
