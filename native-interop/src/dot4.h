/* Four dot products of one vector at a time: the inner loop of network layers and correlations. */
#ifndef NP_DOT4_H
#define NP_DOT4_H

#include "pair.h"

/* The `step` of a matrix stored for np_dot4(), and that of a signal to be correlated. */
#define NP_MATRIX_STEP 4
#define NP_SIGNAL_STEP 1

#if defined(NP_ARCH_ARM_DSP) && defined(__OPTIMIZE__)
#include "arch/dot4_arm_dsp.h"
#elif defined(NP_ARCH_SSE2)
#include "arch/dot4_sse2.h"
#else

/*
 * sums[i] += the dot product of x[n] with rows[n * step + i], over an even `pair_count` of n.
 * Returns rows + pair_count * step.
 */
NP_INLINE const np_pair_t *np_dot4(int32_t sums[4], const np_pair_t *rows, int32_t step,
                                   const np_pair_t *x, int32_t pair_count)
{
    /* Loading halves is cheaper than unpacking them where there are no DSP instructions. */
    const int16_t *parts = (const int16_t *)x;
    NP_UNROLL(16)
    for (int32_t n = 0; n < pair_count; n++, rows += step, parts += 2) {
        const int16_t *row = (const int16_t *)rows;
        int32_t low = parts[0];
        int32_t high = parts[1];
        NP_UNROLL(4)
        for (int32_t i = 0; i < 4; i++, row += 2) {
            sums[i] = np_add(np_add(sums[i], row[0] * low), row[1] * high);
            NP_FINISH(sums[i]);
        }
    }
    return rows;
}

#endif

#ifndef NP_ARCH_SSE2
/* out[i] = sums[i] / 2^shift + offsets[i], rounded down and clamped to 0..255. */
NP_INLINE void np_rectify4(const int32_t sums[4], int32_t shift, const int8_t *offsets,
                           int16_t *out)
{
    NP_UNROLL(4)
    for (int32_t i = 0; i < 4; i++) {
        out[i] = (int16_t)NP_SATURATE_UNSIGNED(offsets[i] + (sums[i] >> shift), 8);
    }
}
#endif

#endif
