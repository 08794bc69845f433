/* The complex harmonic sum with subharmonic subtraction: equations 14 to 27 of Hosoda et al. */
#ifndef NP_HARMONIC_SUM_H
#define NP_HARMONIC_SUM_H

#include "dsp/candidates.h"

#define NP_COMPLEX_STRIDE 3 /* 24 candidates to the octave */
#define NP_COMPLEX_CANDIDATES ((NP_CANDIDATE_COUNT - 1) / NP_COMPLEX_STRIDE + 1)
#define NP_COMPLEX_BINS 128 /* up to 2 kHz */
#define NP_ADVANCE_BINS 146 /* zeros follow, for the last subharmonic of pitches above 440 Hz */

/*
 * Takes the previous hop's phase out of each bin of the excitation, which leaves the advance.
 * NANOPITCH_OPTION_NO_PHASE in `options` makes every phase 0, and PHASE_ONLY every length equal.
 */
void np_phase_advances(const np_pair_t *excitation, const np_pair_t *previous, int32_t options,
                       np_pair_t *advances);

/* Writes the span's scores at half scale, less the subharmonics unless `options` has
 * NO_SUBHARMONICS. */
void np_sum_harmonics(const np_pair_t *advances, np_span_t span, int32_t options, int16_t *scores);

/*
 * The best candidate up to 100 Hz, or the span's first. There the window hardly parts the
 * harmonics, and the subharmonic sums hold their leakage; so this sums the first eight harmonics,
 * each only as far as its phase advances as predicted.
 */
int32_t np_best_low_candidate(const np_pair_t *advances, np_span_t span, int32_t options);

#endif
