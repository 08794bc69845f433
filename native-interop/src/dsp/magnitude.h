/* The length of a complex number, without a square root. */
#ifndef NP_MAGNITUDE_H
#define NP_MAGNITUDE_H

#include "fixed.h"

/* One less than the size of a negative value, and cheaper than np_abs(). */
NP_INLINE int32_t np_rough_abs(int32_t value)
{
    return value ^ (value >> 31);
}

/* Within 5.1% and two steps, for parts below 2^30: an octagon stands in for the circle. */
NP_INLINE int32_t np_magnitude(int32_t real, int32_t imaginary)
{
    int32_t sum = np_add(np_rough_abs(real), np_rough_abs(imaginary));
    int32_t gap = np_rough_abs(np_rough_abs(real) - np_rough_abs(imaginary));
    return sum - (sum >> 2) - (sum >> 4) + (gap >> 2) + (gap >> 5);
}

#endif
