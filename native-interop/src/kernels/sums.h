/*
 * Sums of complex products. They are inline, so that a caller's constant count unrolls them and
 * their terms stay in registers.
 */
#ifndef NP_SUMS_H
#define NP_SUMS_H

#include "tables.h"

typedef struct {
    int32_t real;
    int32_t imaginary;
} np_sum_t;

/* The sum of the values' squared lengths. */
NP_INLINE int32_t np_power(const np_pair_t *values, int32_t count)
{
    int32_t total = 0;
    NP_UNROLL(8)
    for (int32_t n = 0; n < count; n++) {
        total = np_dot(values[n], values[n], total);
    }
    return total;
}

/* sum + values[(first + n * step) / 2^10] * factors[n], over n below `count`. */
NP_INLINE np_sum_t np_add_comb(np_sum_t sum, const np_pair_t *values, int32_t first_q10,
                               int32_t step_q10, const np_pair_t *factors, int32_t count)
{
    NP_UNROLL(4)
    for (int32_t n = 0; n < count; n++) {
        np_pair_t value = values[(first_q10 + n * step_q10) >> 10];
        sum.real = np_product_real(value, factors[n], sum.real);
        sum.imaginary = np_product_imaginary(value, factors[n], sum.imaginary);
    }
    return sum;
}

/* The real part of the sum of values[h * step / 2^10] * exp(-2 pi i h * turns), for h from 1. */
NP_INLINE int32_t np_real_harmonic_sum(const np_pair_t *values, int32_t step_q10, int32_t turns_q16,
                                       int32_t count)
{
    int32_t sum = 0;
    int32_t place_q10 = 512; /* so that rounding down finds the nearest */
    uint32_t phase_q16 = 0;
    NP_UNROLL(4)
    for (int32_t h = 1; h <= count; h++) {
        place_q10 += step_q10;
        phase_q16 += (uint32_t)turns_q16;
        sum = np_product_real(values[place_q10 >> 10], np_phasor_q15(phase_q16), sum);
    }
    return sum;
}

/* sum + rows[n][column] * factors[n], over n below `count`. */
NP_INLINE np_sum_t np_add_column(np_sum_t sum, const np_pair_t *const *rows, int32_t column,
                                 const np_pair_t *factors, int32_t count)
{
    NP_UNROLL(5)
    for (int32_t n = 0; n < count; n++) {
        sum.real = np_product_real(rows[n][column], factors[n], sum.real);
        sum.imaginary = np_product_imaginary(rows[n][column], factors[n], sum.imaginary);
    }
    return sum;
}

/* sum + taps[n] * twiddle n * `pace`, over every second n from `first` to `last`. */
NP_INLINE np_sum_t np_add_alternate_taps(np_sum_t sum, const int16_t *taps, uint32_t first,
                                         uint32_t last, uint32_t pace)
{
    NP_UNROLL(6)
    for (uint32_t n = first; n <= last; n += 2) {
        np_pair_t phasor_q15 = np_twiddles_q15[n * pace % NP_TWIDDLE_COUNT];
        sum.real += taps[n] * np_low(phasor_q15);
        sum.imaginary += taps[n] * np_high(phasor_q15);
    }
    return sum;
}

#endif
