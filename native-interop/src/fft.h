/* The FFT of a real frame of 512 samples, on pairs of 16-bit values. */
#ifndef NP_FFT_H
#define NP_FFT_H

#include "pair.h"

/*
 * spectrum[k] = (4 / 512) * sum of x[n] * exp(-2 pi i k n / 512), for k in 0..256, with the
 * real part low and the imaginary part high.
 *
 * frame:    256 pairs (x[2n] low, x[2n + 1] high); overwritten
 * spectrum: room for 257 pairs, apart from `frame`
 *
 * The input is either within 2^13, or within 2^14 under a Hann window. Anything larger saturates.
 */
void np_real_fft(np_pair_t *frame, np_pair_t *spectrum);

#endif
