/*
 * The passes of np_real_fft(): a Stockham radix-4 transform of `points` complex values, which
 * needs no bit reversal, then the split into a real signal's spectrum.
 */
#ifndef NP_FFT_KERNELS_H
#define NP_FFT_KERNELS_H

#include "tables.h"

/* The twiddle index of bin `k` in the split: -i * exp(-2 pi i k / (2 * points)). */
#define NP_SPLIT_TWIDDLE(k, points) (NP_TWIDDLE_COUNT / 4 + (k) * (NP_TWIDDLE_COUNT / 2 / (points)))

#if defined(NP_ARCH_ARM_DSP) || defined(NP_ARCH_SSE2)
#define NP_HAS_TUNED_FFT_512 1
void np_real_fft_512(np_pair_t *frame, np_pair_t *spectrum);
void np_real_fft_512_avx2(np_pair_t *frame, np_pair_t *spectrum);
#endif

#endif
