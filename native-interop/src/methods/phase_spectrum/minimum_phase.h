/* The source's part of the minimum-phase spectrum, and its group delay. */
#ifndef NP_MINIMUM_PHASE_H
#define NP_MINIMUM_PHASE_H

#include "long_frame.h"

#define NP_FIRST_SOURCE_LAG 15 /* lower quefrencies are the vocal tract's */
#define NP_REGRESSION_BINS 4   /* either side of a bin */

/*
 * Replaces np_log_amplitudes() by the minimum phase (equation 4 of Loweimi et al.) less its
 * cepstrally smoothed trend (equation 6), in units of ln 2 radians and within +-2^13.
 */
void np_source_phase(int16_t *values_q10, np_long_scratch_t *scratch);

/*
 * The fall of the phase from bin to bin, as the slope of a regression line, or 0 where it rises.
 * It rises steeply at any chance zero of the spectrum, and equation 18 would count that as a gain.
 */
void np_group_delay(const int16_t *phases_q10, int16_t *delays_q10);

#endif
