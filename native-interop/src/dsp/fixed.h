/* Fixed-point constants and products. */
#ifndef NP_FIXED_H
#define NP_FIXED_H

#include "kernels/kernels.h"

/* A real constant in Q format. The compiler folds it, so no floating point reaches the target. */
#define NP_Q(real, q) ((int32_t)((real) * (double)(1LL << (q)) + ((real) < 0 ? -0.5 : 0.5)))

NP_INLINE int32_t np_mul_q15(int32_t a, int32_t b_q15)
{
    return np_round_shift(np_mul(a, b_q15), 15);
}

#endif
