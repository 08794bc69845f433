/* The FFT of a real frame, on pairs of 16-bit values. */
#ifndef NP_FFT_H
#define NP_FFT_H

#include "pair.h"

/*
 * spectrum[k] = (4 / size) * sum of x[n] * exp(-2 pi i k n / size), for k in 0..size/2, with the
 * real part low and the imaginary part high.
 *
 * size:     256, 512 or 1024
 * frame:    size / 2 pairs (x[2n] low, x[2n + 1] high); overwritten
 * spectrum: room for size / 2 + 1 pairs, apart from `frame`
 *
 * The input is either within 2^13, or within 2^14 under a Hann window. Anything larger saturates.
 */
void np_real_fft(np_pair_t *frame, int32_t size, np_pair_t *spectrum);

#endif
