/* What the network made of earlier hops, as it is told on the next. */
#ifndef NP_FUSED_BELIEFS_H
#define NP_FUSED_BELIEFS_H

#include "posterior.h"

#define NP_NEARBY_REACH 2
#define NP_USUAL_GROUP 4 /* the candidates that share one usual mass */

/* All zeros to begin with. */
typedef struct {
    /* The last posterior's mass within NP_NEARBY_REACH, between two octaves of zeros. */
    int16_t nearby_q11[NP_GRID_CANDIDATES + 2 * NP_GRID_PER_OCTAVE];
    /* Its mass in the half octave around, averaged over 0.6 s of voice: this talker's range. */
    int16_t usual_q14[NP_GRID_CANDIDATES / NP_USUAL_GROUP];
} np_beliefs_t;

NP_INLINE int32_t np_nearby_mass_q11(const np_posterior_t *posterior, int32_t candidate)
{
    return np_mass_q30(posterior, candidate - NP_NEARBY_REACH, candidate + NP_NEARBY_REACH) >> 19;
}

void np_update_beliefs(np_beliefs_t *beliefs, const np_posterior_t *restrict posterior,
                       int32_t voicing_q15);

/* Writes two pairs in Q11: the mass here and an octave below, an octave above and twice the usual.
 */
NP_INLINE void np_read_beliefs(const np_beliefs_t *beliefs, int32_t candidate, np_pair_t *out)
{
    const int16_t *nearby_q11 = &beliefs->nearby_q11[NP_GRID_PER_OCTAVE + candidate];
    out[0] = np_pair(nearby_q11[0], nearby_q11[-NP_GRID_PER_OCTAVE]);
    out[1] = np_pair(nearby_q11[NP_GRID_PER_OCTAVE],
                     beliefs->usual_q14[(uint32_t)candidate / NP_USUAL_GROUP] >> 2);
}

#endif
