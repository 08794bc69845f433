#include "spectral_refinement.h"

#include "kernels/sums.h"

#define MIDDLE (NP_REFINEMENT_SPECTRA / 2)
#define HOP_TWIDDLES (NP_HOP * NP_TWIDDLE_COUNT / NP_FFT_SIZE)

/* A hop advances a bin by 5/32 of a turn times its index, so the factors repeat. */
#define PERIOD_BINS 32

NP_INLINE np_pair_t factor_q15(int32_t weight_q15, int32_t hops_later, int32_t bin)
{
    np_pair_t phasor_q15 =
        np_twiddles_q15[(uint32_t)(hops_later * bin * HOP_TWIDDLES) % NP_TWIDDLE_COUNT];
    return np_pair(np_mul_q15(np_low(phasor_q15), weight_q15),
                   np_mul_q15(np_high(phasor_q15), weight_q15));
}

int32_t np_refine_spectrum(const np_short_spectrum_t *const spectra[NP_REFINEMENT_SPECTRA],
                           np_pair_t *refined)
{
    int32_t exponent = 0;
    for (int32_t index = 0; index < NP_REFINEMENT_SPECTRA; index++) {
        exponent = np_max(exponent, spectra[index]->exponent);
    }
    const np_pair_t *bins[NP_REFINEMENT_SPECTRA];
    int32_t weights_q15[NP_REFINEMENT_SPECTRA];
    for (int32_t index = 0; index < NP_REFINEMENT_SPECTRA; index++) {
        bins[index] = spectra[index]->bins;
        weights_q15[index] =
            np_round_shift(np_refinement_weights_q15[index], exponent - spectra[index]->exponent);
    }

    const np_sum_t rounding_q15 = {1 << 14, 1 << 14};
    for (int32_t first = 0; first < PERIOD_BINS; first++) {
        np_pair_t factors_q15[NP_REFINEMENT_SPECTRA];
        for (int32_t index = 0; index < NP_REFINEMENT_SPECTRA; index++) {
            factors_q15[index] = factor_q15(weights_q15[index], index - MIDDLE, first);
        }
        for (int32_t bin = first; bin < NP_FFT_BINS; bin += PERIOD_BINS) {
            const np_sum_t sum_q15 =
                np_add_column(rounding_q15, bins, bin, factors_q15, NP_REFINEMENT_SPECTRA);
            refined[bin] = np_pair(NP_SATURATE(sum_q15.real >> 15, 16),
                                   NP_SATURATE(sum_q15.imaginary >> 15, 16));
        }
    }
    return exponent;
}
