/* The amplitude spectrum of the LPC residual, which `srh` sums. */
#ifndef NP_RESIDUAL_H
#define NP_RESIDUAL_H

#include "dsp/long_fft.h"

#define NP_RESIDUAL_BINS 336 /* up to the highest candidate's last harmonic, in whole LPC bands */

/* `spectrum` has NP_LONG_BINS bins. The amplitudes' mean square is 1, whatever the level. */
void np_residual_amplitudes(const np_pair_t *spectrum, int16_t *amplitudes_q10);

#endif
