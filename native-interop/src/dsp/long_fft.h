/* A real FFT of twice np_real_fft()'s size, made of two of them. */
#ifndef NP_LONG_FFT_H
#define NP_LONG_FFT_H

#include "kernels/kernels.h"

#define NP_LONG_FFT_SIZE 1024
#define NP_LONG_BINS (NP_LONG_FFT_SIZE / 2 + 1)

/* As np_real_fft(), with this size in its formula. */
void np_long_fft(np_pair_t *frame, np_pair_t *spectrum);

#endif
