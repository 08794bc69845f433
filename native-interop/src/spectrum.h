/* The transform that most estimators work on. */
#ifndef NP_SPECTRUM_H
#define NP_SPECTRUM_H

#define NP_FFT_SIZE 512
#define NP_FFT_BINS (NP_FFT_SIZE / 2 + 1)

#endif
