#include "beliefs.h"

#define USUAL_PACE_BITS 6

NP_INLINE void update_beliefs(np_beliefs_t *beliefs, const np_posterior_t *restrict posterior,
                              int32_t voicing_q15)
{
    NP_UNROLL(8)
    for (int32_t candidate = 0; candidate < NP_GRID_CANDIDATES; candidate++) {
        beliefs->nearby_q11[NP_GRID_PER_OCTAVE + candidate] =
            (int16_t)np_nearby_mass_q11(posterior, candidate);
    }

    for (int32_t group = 0; group < NP_GRID_CANDIDATES / NP_USUAL_GROUP; group++) {
        int32_t first = group * NP_USUAL_GROUP;
        int32_t mass_q14 =
            np_mass_q30(posterior, first - NP_USUAL_GROUP, first + 2 * NP_USUAL_GROUP - 1) >> 16;
        int32_t usual_q14 = beliefs->usual_q14[group];
        usual_q14 += (mass_q14 - usual_q14) * voicing_q15 >> (15 + USUAL_PACE_BITS);
        beliefs->usual_q14[group] = np_narrow16(usual_q14);
    }
}

#include "arch/beliefs_avx2.h"

void np_update_beliefs(np_beliefs_t *beliefs, const np_posterior_t *restrict posterior,
                       int32_t voicing_q15)
{
    NP_FASTEST(update_beliefs, beliefs, posterior, voicing_q15);
}
