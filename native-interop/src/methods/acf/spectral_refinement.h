/*
 * Spectral refinement (Madhu and Krini, equation 1): the spectrum under a 64 ms window, from five
 * successive spectra under a 32 ms one. Weighted and shifted, the short windows add up to the long
 * one, so each refined bin is a sum of the same bin of each short spectrum.
 */
#ifndef NP_SPECTRAL_REFINEMENT_H
#define NP_SPECTRAL_REFINEMENT_H

#include "dsp/hop.h"
#include "dsp/tables.h"
#include "kernels/kernels.h"

typedef struct {
    np_pair_t bins[NP_FFT_BINS];
    int32_t exponent;
} np_short_spectrum_t;

/*
 * `spectra` are one hop apart, the oldest first. The result has np_real_fft()'s scale, and the
 * time origin of the middle spectrum. Returns its exponent.
 */
int32_t np_refine_spectrum(const np_short_spectrum_t *const spectra[NP_REFINEMENT_SPECTRA],
                           np_pair_t *refined);

#endif
