/* A softmax over the candidates, kept as a running sum so that a run's mass is one subtraction. */
#ifndef NP_FUSED_POSTERIOR_H
#define NP_FUSED_POSTERIOR_H

#include "tables.h"

#define NP_POSTERIOR_MARGIN 4
#define NP_MASS_BITS 14

/* The candidates from `first` to `last`, both included. */
typedef struct {
    int32_t first;
    int32_t last;
} np_candidate_range_t;

typedef struct {
    /* From NP_POSTERIOR_MARGIN below the first candidate. */
    int16_t mass_below_q14[NP_CANDIDATES + 2 * NP_POSTERIOR_MARGIN + 1];
    int32_t best; /* the lowest of equals */
    int32_t best_logit_q3;
} np_posterior_t;

/*
 * Candidates outside `favoured` are held less likely, but not
 * impossible: a clear voice out there must not be taken for its own octave.
 */
void np_softmax(const int32_t *logits, int32_t fraction_bits, np_candidate_range_t favoured,
                np_posterior_t *restrict posterior);

/* Of the candidates from `first` to `last`, which may reach into the margins. */
NP_INLINE int32_t np_mass_q14(const np_posterior_t *posterior, int32_t first, int32_t last)
{
    const int16_t *below_q14 = &posterior->mass_below_q14[NP_POSTERIOR_MARGIN];
    return below_q14[last + 1] - below_q14[first];
}

#endif
