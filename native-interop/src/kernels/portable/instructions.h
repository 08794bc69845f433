/* Operations that some processors have as one instruction. These forms define the results. */
#ifndef NP_PORTABLE_INSTRUCTIONS_H
#define NP_PORTABLE_INSTRUCTIONS_H

#include "packing.h"

/* sum + a.low * b.low + a.high * b.high: also the real part of a * conj(b). */
NP_INLINE int32_t np_dot(np_pair_t a, np_pair_t b, int32_t sum)
{
    return np_add(np_add(sum, np_low(a) * np_low(b)), np_high(a) * np_high(b));
}

/* The imaginary part of a * conj(b). */
NP_INLINE int32_t np_cross(np_pair_t a, np_pair_t b)
{
    return np_add(np_high(a) * np_low(b), -(np_low(a) * np_high(b)));
}

/* sum + the real part of a * b. */
NP_INLINE int32_t np_product_real(np_pair_t a, np_pair_t b, int32_t sum)
{
    return np_add(np_add(sum, np_low(a) * np_low(b)), -(np_high(a) * np_high(b)));
}

/* sum + the imaginary part of a * b. */
NP_INLINE int32_t np_product_imaginary(np_pair_t a, np_pair_t b, int32_t sum)
{
    return np_add(np_add(sum, np_low(a) * np_high(b)), np_high(a) * np_low(b));
}

#endif
