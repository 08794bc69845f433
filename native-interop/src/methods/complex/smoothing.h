/* Scales each hop's scores to 0..1 and averages three hops: equation 28 of Hosoda et al. */
#ifndef NP_SMOOTHING_H
#define NP_SMOOTHING_H

#include "harmonic_sum.h"

typedef struct {
    uint8_t earlier_q8[2][NP_COMPLEX_CANDIDATES]; /* the newer first */
} np_smoothing_t;

/* Replaces the span's scores by the base-2 logarithm of their average, plus a constant. */
void np_smooth_scores(np_smoothing_t *smoothing, np_span_t span, int16_t *scores_q8);

#endif
