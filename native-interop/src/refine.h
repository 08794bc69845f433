/* Refines a pitch from how far the phase of each harmonic advances in one hop. */
#ifndef NP_REFINE_H
#define NP_REFINE_H

#include "pair.h"

/*
 * spectra:       `spectrum_count` (2 or 3) 512-point spectra, one hop apart, the oldest first, each
 *                of any exponent; the result describes the middle of their span
 * bin_count:     how many bins of each to read; the first 12 harmonics within them are used
 * pitch_millihz: 45 to 560 Hz; it must be within about 3% of the truth, and moves by 6% at most
 */
int32_t np_refine_pitch(const np_pair_t *const *spectra, int32_t spectrum_count, int32_t bin_count,
                        int32_t pitch_millihz);

#endif
