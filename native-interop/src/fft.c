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
NP_INLINE complex_t half_turned(complex_t value, int32_t twiddle_index)
{
    const stored_t *twiddle_q15 = (const stored_t *)&np_twiddles_q15[twiddle_index];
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
NP_INLINE void twiddled_pass(const stored_t *in, stored_t *out, int32_t stride)
{
    const int32_t twiddle_step = stride * (NP_TWIDDLE_COUNT / POINTS);
    for (int32_t twiddle = 0; twiddle != NP_TWIDDLE_COUNT / 4; twiddle += twiddle_step) {
        for (const stored_t *end = in + stride; in != end; in++, out++) {
            complex_t y[4];
            butterfly(in, QUARTER, y);
            store(out, (complex_t){y[0].real >> 1, y[0].imaginary >> 1});
            NP_UNROLL(3)
            for (int32_t m = 1; m < 4; m++) {
                store(&out[m * stride], half_turned(y[m], m * twiddle));
            }
        }
        out += 3 * stride;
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
            store(&out[n + m * QUARTER], saturate(y[m].real, y[m].imaginary));
        }
    }
}

/* Separates the transforms of the even and the odd samples, and joins them. */
static void split(const stored_t *in, stored_t *out)
{
    for (int32_t k = 0; k <= POINTS / 2; k++) {
        const stored_t *a = &in[k];
        const stored_t *mirror = &in[(POINTS - k) & (POINTS - 1)];
        complex_t b = {mirror->real, np_min(-mirror->imaginary, INT16_MAX)};
        complex_t even = {(a->real + b.real) >> 1, (a->imaginary + b.imaginary) >> 1};
        complex_t odd = half_turned((complex_t){a->real - b.real, a->imaginary - b.imaginary},
                                    NP_SPLIT_TWIDDLE(k, POINTS));
        store(&out[POINTS - k], saturate(even.real - odd.real, odd.imaginary - even.imaginary));
        store(&out[k], saturate(even.real + odd.real, even.imaginary + odd.imaginary));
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
