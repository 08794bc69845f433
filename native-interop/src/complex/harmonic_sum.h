/* The complex harmonic sum with subharmonic subtraction: equations 14 to 27 of Hosoda et al. */
#ifndef NP_HARMONIC_SUM_H
#define NP_HARMONIC_SUM_H

#include "candidates.h"

#define NP_COMPLEX_STRIDE 2 /* 36 candidates to the octave */
#define NP_COMPLEX_CANDIDATES ((NP_CANDIDATE_COUNT - 1) / NP_COMPLEX_STRIDE + 1)
#define NP_COMPLEX_BINS 148 /* up to the highest candidate's last subharmonic */

/*
 * Gives each bin the excitation's amplitude, and as its phase the advance since the previous hop.
 * NANOPITCH_OPTION_NO_PHASE in `options` makes every phase 0, and PHASE_ONLY every amplitude 1.
 */
void np_phase_advances(const np_pair_t *spectrum, const np_pair_t *previous,
                       const int16_t *amplitudes_q10, int32_t options, np_pair_t *advances_q8);

/* Writes the scores of the span, less the subharmonics unless `options` has NO_SUBHARMONICS. */
void np_sum_harmonics(const np_pair_t *advances_q8, np_span_t span, int32_t options,
                      int16_t *scores_q7);

/*
 * The best candidate up to 100 Hz, or the span's first. There the window hardly parts the
 * harmonics, and the subharmonic sums hold their leakage; so this sums the first eight harmonics,
 * each only as far as its phase advances as predicted.
 */
int32_t np_best_low_candidate(const np_pair_t *advances_q8, np_span_t span, int32_t options);

#endif
