/* A softmax over the candidates, kept as a running sum so that any run's mass is one subtraction.
 */
#ifndef NP_FUSED_POSTERIOR_H
#define NP_FUSED_POSTERIOR_H

#include "model.h"

#define NP_POSTERIOR_MARGIN 8

typedef struct {
    /* Against the winner, from NP_POSTERIOR_MARGIN below the first candidate. */
    int32_t odds_below_q15[NP_GRID_CANDIDATES + 2 * NP_POSTERIOR_MARGIN + 1];
    int32_t winner_mass_q15;
    int32_t winner; /* the lowest of equals */
} np_posterior_t;

/* Of base-2 logits that lie NP_VOTES apart. */
void np_softmax(const int32_t *logits, int32_t fraction_bits, np_posterior_t *restrict posterior);

/* Of the candidates from `first` to `last`, which may reach into the margins. */
NP_INLINE int32_t np_odds_q15(const np_posterior_t *posterior, int32_t first, int32_t last)
{
    const int32_t *below_q15 = &posterior->odds_below_q15[NP_POSTERIOR_MARGIN];
    return below_q15[last + 1] - below_q15[first];
}

NP_INLINE int32_t np_mass_q30(const np_posterior_t *posterior, int32_t first, int32_t last)
{
    return np_mul(np_odds_q15(posterior, first, last), posterior->winner_mass_q15);
}

#endif
