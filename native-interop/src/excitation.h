/* The amplitude spectrum of the excitation: a spectrum divided by its LPC envelope. */
#ifndef NP_EXCITATION_H
#define NP_EXCITATION_H

#include "lpc.h"

/*
 * Writes the first `bin_count` amplitudes, a multiple of size / 128 up to size / 2. They do not
 * depend on the level: under the `lpc` fitted to this spectrum, their mean square is about 1.
 */
void np_excitation_spectrum(const np_pair_t *spectrum, int32_t size, const np_lpc_t *lpc,
                            int32_t bin_count, int16_t *amplitudes_q10);

#endif
