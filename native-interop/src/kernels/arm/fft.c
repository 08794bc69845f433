/* The real FFTs in packed butterflies. */
#include "kernels/fft_plan.h"

#ifdef NP_TARGET_ARM

typedef struct {
    np_pair_t even_sum, even_gap, odd_sum, odd_gap;
} halves_t;

NP_INLINE halves_t halves(const np_pair_t *in, int32_t quarter)
{
    np_pair_t a = in[0];
    np_pair_t b = in[quarter];
    np_pair_t c = in[2 * quarter];
    np_pair_t d = in[3 * quarter];
    return (halves_t){np_pair_half_add(a, c), np_pair_half_sub(a, c), np_pair_half_add(b, d),
                      np_pair_half_sub(b, d)};
}

NP_INLINE void twiddled_pass(const np_pair_t *in, np_pair_t *out, int32_t points, int32_t stride)
{
    const int32_t quarter = points / 4;
    for (int32_t group = 0; group < quarter; group += stride, out += 3 * stride) {
        int32_t twiddle = 2 * group;
        np_pair_t first_q15 = NP_TWIDDLES(points)[twiddle];
        np_pair_t second_q15 = NP_TWIDDLES(points)[2 * twiddle];
        np_pair_t third_q15 = NP_TWIDDLES(points)[3 * twiddle];
        NP_UNROLL(4)
        for (int32_t member = 0; member < stride; member++, in++, out++) {
            halves_t h = halves(in, quarter);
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
    const int32_t quarter = NP_FFT_POINTS / 4;
    NP_UNROLL(4)
    for (int32_t n = 0; n < quarter; n++, in++, out++) {
        halves_t h = halves(in, quarter);
        out[0] = np_pair_add(h.even_sum, h.odd_sum);
        out[quarter] = np_pair_sub_i_times(h.even_gap, h.odd_gap);
        out[2 * quarter] = np_pair_sub(h.even_sum, h.odd_sum);
        out[3 * quarter] = np_pair_add_i_times(h.even_gap, h.odd_gap);
    }
}

static void last_short_pass(const np_pair_t *in, np_pair_t *out)
{
    const int32_t half = NP_SHORT_FFT_POINTS / 2;
    NP_UNROLL(4)
    for (int32_t n = 0; n < half; n++, in++, out++) {
        np_pair_t a = in[0];
        np_pair_t b = in[half];
        out[0] = np_pair_add(a, b);
        out[half] = np_pair_sub(a, b);
    }
}

NP_INLINE void split_bin(np_pair_t a, np_pair_t mirror, int32_t k, int32_t points, np_pair_t *out)
{
    np_pair_t b = np_pair_low_and_high(mirror, np_pair_sub(0, mirror));
    np_pair_t even = np_pair_half_add(a, b);
    np_pair_t odd = np_half_product(np_pair_sub(a, b), NP_SPLIT_TWIDDLES(points)[k]);
    out[points - k] = np_pair_low_and_high(np_pair_sub(even, odd), np_pair_sub(odd, even));
    out[k] = np_pair_add(even, odd);
}

NP_INLINE void transform(np_pair_t *frame, np_pair_t *spectrum, int32_t points)
{
    twiddled_pass(frame, spectrum, points, 1);
    twiddled_pass(spectrum, frame, points, 4);
    twiddled_pass(frame, spectrum, points, 16);
    (points == NP_FFT_POINTS ? last_pass : last_short_pass)(spectrum, frame);
    split_bin(frame[0], frame[0], 0, points, spectrum);
    NP_UNROLL(2)
    for (int32_t k = 1; k <= points / 2; k++) {
        split_bin(frame[k], frame[points - k], k, points, spectrum);
    }
}

void np_arm_real_fft(np_pair_t *frame, np_pair_t *spectrum)
{
    transform(frame, spectrum, NP_FFT_POINTS);
}

void np_arm_short_fft(np_pair_t *frame, np_pair_t *spectrum)
{
    transform(frame, spectrum, NP_SHORT_FFT_POINTS);
}

#endif
