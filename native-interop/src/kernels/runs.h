/* Small loops over runs of values, which the stages share. How they are unrolled stays in here. */
#ifndef NP_RUNS_H
#define NP_RUNS_H

#include <string.h>

#include "kernels.h"

/* For a multiple of 8 values, too few to be worth a call of memcpy(). */
NP_INLINE void np_copy_run(int16_t *to, const int16_t *from, int32_t count)
{
    for (const int16_t *end = from + count; from != end; from += 8, to += 8) {
        NP_COPY_WORDS(to, from, 8 * sizeof *to);
    }
}

/* sums[n] += weight * values[n], for a multiple of 8 values. */
NP_INLINE void np_add_weighted(int32_t *restrict sums, const int16_t *values, int32_t count,
                               int16_t weight)
{
    for (const int16_t *end = values + count; values != end; values += 8, sums += 8) {
        NP_UNROLL(8)
        for (int32_t n = 0; n < 8; n++) {
            sums[n] = np_add(sums[n], values[n] * weight);
        }
    }
}

#endif
