/* The length of a complex number, without a square root. */
#ifndef NP_MAGNITUDE_H
#define NP_MAGNITUDE_H

#include "pair.h"

/* Within 1.3% and one step, for parts below 2^30: the greater of two chords of the circle. */
NP_INLINE int32_t np_magnitude(int32_t real, int32_t imaginary)
{
    int32_t larger = np_max(np_abs(real), np_abs(imaginary));
    int32_t smaller = np_min(np_abs(real), np_abs(imaginary));
    return np_max(larger + np_mul_q16(smaller, NP_Q(5.0 / 32, 16)),
                  larger + (smaller >> 1) + (smaller >> 4) - np_mul_q16(larger, NP_Q(0.16, 16)));
}

NP_INLINE int32_t np_pair_magnitude(np_pair_t value)
{
    return np_magnitude(np_low(value), np_high(value));
}

#endif
