/*
 * Checks the track against other hypotheses. The harmonic sum reads three harmonics above 300 Hz
 * and the Viterbi search is slow to move, so alone they miss steps, pure tones and very low voices.
 */
#ifndef NP_RERANKING_H
#define NP_RERANKING_H

#include "periodicity.h"

#define NP_KEPT_HOPS 3

/* What is kept of a hop until the frame that it is the centre of has been reranked. */
typedef struct {
    np_pair_t spectrum[NP_COMPLEX_BINS];
    np_shares_t shares;
    int32_t power;
} np_kept_hop_t;

typedef struct {
    int32_t tracked;   /* the Viterbi search's candidate */
    int32_t untracked; /* the best smoothed score, whatever went before */
    int32_t low;       /* from np_best_low_candidate() */
} np_hypotheses_t;

typedef struct {
    int32_t candidate;
    int32_t pitch_millihz; /* refined */
    int32_t periodicity_q15;
} np_scored_pitch_t;

/* Keeps the tracked candidate unless the middle hop is clearly more periodic at an alternative. */
np_scored_pitch_t np_rerank(const np_kept_hop_t *const hops[NP_KEPT_HOPS], np_span_t span,
                            np_hypotheses_t hypotheses);

#endif
