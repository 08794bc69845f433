/* The pitches that the comb methods try, 72 to the octave from 50 Hz. */
#ifndef NP_CANDIDATES_H
#define NP_CANDIDATES_H

#include "hop.h"
#include "peak.h"
#include "tables.h"

/* The fewest of every `stride`-th candidate that cover the pitch range, counted in strides. */
np_span_t np_candidate_span(const nanopitch_config_t *config, int32_t stride);

NP_INLINE int32_t np_candidate_millihz(int32_t candidate)
{
    return np_round_shift(np_candidate_bins_q10[candidate] * NP_BIN_MILLIHZ, 10);
}

#endif
