/*
 * What every FFT kernel shares: a Stockham radix-4 transform of `points` complex values,
 * which needs no bit reversal, then the split into a real signal's spectrum. The short
 * transform ends on a radix-2 pass.
 */
#ifndef NP_FFT_PLAN_H
#define NP_FFT_PLAN_H

#include "tables.h"

#define NP_FFT_POINTS (NP_FFT_SIZE / 2)
#define NP_SHORT_FFT_POINTS (NP_SHORT_FFT_SIZE / 2)

/* exp(-2 pi i k / (2 * points)). */
#define NP_TWIDDLES(points) ((points) == NP_FFT_POINTS ? np_twiddles_q15 : np_short_twiddles_q15)

/* Those of the split, for each bin: the same times -i. */
#define NP_SPLIT_TWIDDLES(points) (&NP_TWIDDLES(points)[(points) / 2])

#endif
