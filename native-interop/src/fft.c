#include "fft.h"

#include "fft_kernels.h"

#ifndef NP_HAS_TUNED_FFT_512

#define POINTS 256
#define QUARTER (POINTS / 4)

/* The portable passes read and write parts, which is cheaper than packing without SIMD. */
typedef struct {
    int16_t real;
    int16_t imaginary;
} NP_MAY_ALIAS stored_t;

typedef struct {
    int32_t real;
    int32_t imaginary;
} complex_t;

NP_INLINE int16_t saturate(int32_t value)
{
    /* One well-predicted test, since only oversized input saturates. */
    if ((int16_t)value != value) {
        return value < 0 ? INT16_MIN : INT16_MAX;
    }
    return (int16_t)value;
}

NP_INLINE stored_t saturated(int32_t real, int32_t imaginary)
{
    return (stored_t){saturate(real), saturate(imaginary)};
}

/* value * twiddle / 2, after saturating the value. */
NP_INLINE stored_t half_turned(complex_t value, int32_t twiddle_index)
{
    const stored_t *twiddle_q15 = (const stored_t *)&np_twiddles_q15[twiddle_index];
    int32_t real = saturate(value.real);
    int32_t imaginary = saturate(value.imaginary);
    return (stored_t){np_narrow16(np_round_shift(
                          real * twiddle_q15->real - imaginary * twiddle_q15->imaginary, 16)),
                      np_narrow16(np_round_shift(
                          real * twiddle_q15->imaginary + imaginary * twiddle_q15->real, 16))};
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
static void twiddled_pass(const stored_t *in, stored_t *out, int32_t stride)
{
    int32_t twiddle_step = NP_TWIDDLE_COUNT / POINTS;
    for (int32_t group = 0; group < QUARTER; group += stride) {
        int32_t twiddle = group * twiddle_step;
        for (int32_t member = 0; member < stride; member++) {
            complex_t y[4];
            butterfly(in + group + member, QUARTER, y);
            int32_t at = 4 * group + member;
            out[at] = (stored_t){np_narrow16(y[0].real >> 1), np_narrow16(y[0].imaginary >> 1)};
            out[at + stride] = half_turned(y[1], twiddle);
            out[at + 2 * stride] = half_turned(y[2], 2 * twiddle);
            out[at + 3 * stride] = half_turned(y[3], 3 * twiddle);
        }
    }
}

/* Keeps one more bit than the others. */
static void last_pass(const stored_t *in, stored_t *out)
{
    for (int32_t n = 0; n < QUARTER; n++) {
        complex_t y[4];
        butterfly(in + n, QUARTER, y);
        NP_UNROLL(4)
        for (int32_t m = 0; m < 4; m++) {
            out[n + m * QUARTER] = saturated(y[m].real, y[m].imaginary);
        }
    }
}

/* Separates the transforms of the even and the odd samples, and joins them. */
static void split(const stored_t *in, stored_t *out)
{
    for (int32_t k = 0; k <= POINTS / 2; k++) {
        const stored_t *a = &in[k];
        const stored_t *mirror = &in[(POINTS - k) & (POINTS - 1)];
        complex_t b = {mirror->real, saturate(-mirror->imaginary)};
        complex_t even = {(a->real + b.real) >> 1, (a->imaginary + b.imaginary) >> 1};
        stored_t odd = half_turned((complex_t){a->real - b.real, a->imaginary - b.imaginary},
                                   NP_SPLIT_TWIDDLE(k, POINTS));
        out[POINTS - k] = saturated(even.real - odd.real, odd.imaginary - even.imaginary);
        out[k] = saturated(even.real + odd.real, even.imaginary + odd.imaginary);
    }
}

void np_real_fft(np_pair_t *frame, np_pair_t *spectrum)
{
    stored_t *first = (stored_t *)frame;
    stored_t *second = (stored_t *)spectrum;
    twiddled_pass(first, second, 1);
    twiddled_pass(second, first, 4);
    twiddled_pass(first, second, 16);
    last_pass(second, first);
    split(first, second);
}

#else

void np_real_fft(np_pair_t *frame, np_pair_t *spectrum)
{
    NP_FASTEST(np_real_fft_512, frame, spectrum);
}

#endif
