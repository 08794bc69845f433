#include "kernels/fft_plan.h"

/* The portable passes read and write parts, which is cheaper than packing without SIMD. */
typedef struct {
    int16_t real;
    int16_t imaginary;
} NP_MAY_ALIAS stored_t;

typedef struct {
    int32_t real;
    int32_t imaginary;
} complex_t;

NP_INLINE complex_t saturate(int32_t real, int32_t imaginary)
{
    /* One well-predicted test, since only oversized input saturates. */
    if ((uint32_t)((real + 0x8000) | (imaginary + 0x8000)) > 0xFFFF) {
        return (complex_t){NP_SATURATE(real, 16), NP_SATURATE(imaginary, 16)};
    }
    return (complex_t){real, imaginary};
}

NP_INLINE void store(stored_t *to, complex_t value)
{
    to->real = np_narrow16(value.real);
    to->imaginary = np_narrow16(value.imaginary);
}

/* value * twiddle / 2, after saturating the value. */
NP_INLINE complex_t half_product(complex_t value, const np_pair_t *twiddle)
{
    const stored_t *twiddle_q15 = (const stored_t *)twiddle;
    complex_t x = saturate(value.real, value.imaginary);
    return (complex_t){
        np_round_shift(x.real * twiddle_q15->real - x.imaginary * twiddle_q15->imaginary, 16),
        np_round_shift(x.real * twiddle_q15->imaginary + x.imaginary * twiddle_q15->real, 16)};
}

/* Half the 4-point transform of in[0], in[step], in[2 * step] and in[3 * step]. */
NP_INLINE void butterfly(const stored_t *in, int32_t step, complex_t out[4])
{
    const stored_t *a = in;
    const stored_t *b = a + step;
    const stored_t *c = b + step;
    const stored_t *d = c + step;
    complex_t even_sum = {(a->real + c->real) >> 1, (a->imaginary + c->imaginary) >> 1};
    complex_t even_gap = {(a->real - c->real) >> 1, (a->imaginary - c->imaginary) >> 1};
    complex_t odd_sum = {(b->real + d->real) >> 1, (b->imaginary + d->imaginary) >> 1};
    complex_t odd_gap = {(b->real - d->real) >> 1, (b->imaginary - d->imaginary) >> 1};
    out[0] = (complex_t){even_sum.real + odd_sum.real, even_sum.imaginary + odd_sum.imaginary};
    out[1] = (complex_t){even_gap.real + odd_gap.imaginary, even_gap.imaginary - odd_gap.real};
    out[2] = (complex_t){even_sum.real - odd_sum.real, even_sum.imaginary - odd_sum.imaginary};
    out[3] = (complex_t){even_gap.real - odd_gap.imaginary, even_gap.imaginary + odd_gap.real};
}

/* Scales by 1/4. `stride` is 1 in the first pass and grows fourfold. */
NP_INLINE void twiddled_pass(const stored_t *in, stored_t *out, int32_t points, int32_t stride)
{
    for (int32_t twiddle = 0; twiddle != points / 2; twiddle += 2 * stride) {
        for (const stored_t *end = in + stride; in != end; in++, out++) {
            complex_t y[4];
            butterfly(in, points / 4, y);
            store(out, (complex_t){y[0].real >> 1, y[0].imaginary >> 1});
            NP_UNROLL(3)
            for (int32_t m = 1; m < 4; m++) {
                store(&out[m * stride], half_product(y[m], &NP_TWIDDLES(points)[m * twiddle]));
            }
        }
        out += 3 * stride;
    }
}

/* Keeps one more bit than the others. */
static void last_pass(const stored_t *in, stored_t *out)
{
    for (int32_t n = 0; n < NP_FFT_POINTS / 4; n++) {
        complex_t y[4];
        butterfly(in + n, NP_FFT_POINTS / 4, y);
        NP_UNROLL(4)
        for (int32_t m = 0; m < 4; m++) {
            store(&out[n + m * (NP_FFT_POINTS / 4)], saturate(y[m].real, y[m].imaginary));
        }
    }
}

static void last_short_pass(const stored_t *in, stored_t *out)
{
    const int32_t half = NP_SHORT_FFT_POINTS / 2;
    for (const stored_t *end = in + half; in != end; in++, out++) {
        complex_t sum = {in->real + in[half].real, in->imaginary + in[half].imaginary};
        complex_t gap = {in->real - in[half].real, in->imaginary - in[half].imaginary};
        store(out, saturate(sum.real, sum.imaginary));
        store(&out[half], saturate(gap.real, gap.imaginary));
    }
}

/* Separates the transforms of the even and the odd samples, and joins them. */
NP_INLINE void split(const stored_t *in, stored_t *out, int32_t points)
{
    for (int32_t k = 0; k <= points / 2; k++) {
        const stored_t *a = &in[k];
        const stored_t *mirror = &in[(points - k) & (points - 1)];
        complex_t b = {mirror->real, np_min(-mirror->imaginary, INT16_MAX)};
        complex_t even = {(a->real + b.real) >> 1, (a->imaginary + b.imaginary) >> 1};
        complex_t odd = half_product((complex_t){a->real - b.real, a->imaginary - b.imaginary},
                                     &NP_SPLIT_TWIDDLES(points)[k]);
        store(&out[points - k], saturate(even.real - odd.real, odd.imaginary - even.imaginary));
        store(&out[k], saturate(even.real + odd.real, even.imaginary + odd.imaginary));
    }
}

NP_INLINE void transform(stored_t *frame, stored_t *spectrum, int32_t points)
{
    twiddled_pass(frame, spectrum, points, 1);
    twiddled_pass(spectrum, frame, points, 4);
    twiddled_pass(frame, spectrum, points, 16);
    (points == NP_FFT_POINTS ? last_pass : last_short_pass)(spectrum, frame);
    split(frame, spectrum, points);
}

void np_portable_real_fft(np_pair_t *frame, np_pair_t *spectrum)
{
    transform((stored_t *)frame, (stored_t *)spectrum, NP_FFT_POINTS);
}

void np_portable_short_fft(np_pair_t *frame, np_pair_t *spectrum)
{
    transform((stored_t *)frame, (stored_t *)spectrum, NP_SHORT_FFT_POINTS);
}
