/* The spectrum of the excitation: a spectrum divided by its LPC envelope, with its phase kept. */
#ifndef NP_EXCITATION_H
#define NP_EXCITATION_H

#include "lpc.h"

/*
 * Writes the first `bin_count` bins, a multiple of `band_bins`. `lpc` was fitted to `spectrum`.
 * The scale is arbitrary: each bin's length is below 6000, and their power below 2^31.
 */
void np_excitation_spectrum(const np_pair_t *spectrum, int32_t band_bins, const np_lpc_t *lpc,
                            int32_t bin_count, np_pair_t *excitation);

#endif
