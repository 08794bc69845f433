/* Logarithms, powers, roots and angles in fixed point. Angles are in Q16 turns and wrap. */
#ifndef NP_ELEMENTARY_H
#define NP_ELEMENTARY_H

#include "fixed.h"
#include "tables.h"

/* Within 0.0001; 0 counts as 1. */
int32_t np_log2_q16(uint32_t value);

/* 2^exponent to the nearest, within 0.01%, for an exponent below 31. */
int32_t np_exp2(int32_t exponent_q16);

/* Rounded down. */
int32_t np_sqrt(uint32_t value);

/* The angle of real + i * imaginary, in -2^15..2^15, within 0.0001 turns; 0 at the origin. */
int32_t np_angle_q16(int32_t real, int32_t imaginary);

#endif
