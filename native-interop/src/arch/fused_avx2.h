/* What the fused estimator's AVX2 kernels share. */
#ifndef NP_FUSED_AVX2_H
#define NP_FUSED_AVX2_H

#include "avx2.h"
#include "fused/posterior.h"

/* As np_odds_q15(), with the run one candidate higher in each lane. */
NP_AVX2_INLINE np_x8_t np_odds_x8_q15(const np_posterior_t *posterior, int32_t first, int32_t last)
{
    const int32_t *below_q15 = &posterior->odds_below_q15[NP_POSTERIOR_MARGIN];
    return np_load_x8(&below_q15[last + 1]) - np_load_x8(&below_q15[first]);
}

#endif
