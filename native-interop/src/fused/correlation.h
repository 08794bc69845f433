/*
 * How well the newest 16 ms repeat what came one period before, at 4 kHz. The spectrum's window
 * hardly sees those samples, so this is what times the edges of voicing.
 */
#ifndef NP_FUSED_CORRELATION_H
#define NP_FUSED_CORRELATION_H

#include "hop.h"
#include "tables.h"

#define NP_CORRELATION_WINDOW 64
#define NP_LONGEST_LAG 82
#define NP_CORRELATIONS (NP_GRID_CANDIDATES + NP_GRID_PER_OCTAVE)

/* All zeros to begin with. */
typedef struct {
    int32_t samples[NP_LONGEST_LAG + NP_CORRELATION_WINDOW]; /* the oldest first */
    int32_t last_inputs[3];
    int32_t last_smoothed;
} np_correlator_t;

/* Writes 2 xy / (xx + yy), about -1 to 1, at each candidate's period, then an octave of zeros. */
void np_correlate(np_correlator_t *correlator, const np_hop_t *hop,
                  int16_t correlations_q11[NP_CORRELATIONS]);

#endif
