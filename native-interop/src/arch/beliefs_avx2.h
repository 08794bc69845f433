/* The AVX2 kernel of fused/beliefs.c. */
#ifdef NP_ARCH_AVX2
#include "avx2.h"

NP_RECOMPILED void update_beliefs_avx2(np_beliefs_t *beliefs,
                                       const np_posterior_t *restrict posterior,
                                       int32_t voicing_q15)
{
    update_beliefs(beliefs, posterior, voicing_q15);
}

#endif
