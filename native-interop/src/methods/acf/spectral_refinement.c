#include "spectral_refinement.h"

#define MIDDLE (NP_REFINEMENT_SPECTRA / 2)
#define HOP_TWIDDLES (NP_HOP * NP_TWIDDLE_COUNT / NP_FFT_SIZE)

/* A hop turns a bin by 5/32 of a turn times its index, so the factors repeat. */
#define PERIOD_BINS 32

NP_INLINE np_pair_t factor_q15(int32_t weight_q15, int32_t hops_later, int32_t bin)
{
    np_pair_t turn_q15 =
        np_twiddles_q15[(uint32_t)(hops_later * bin * HOP_TWIDDLES) % NP_TWIDDLE_COUNT];
    return np_pair(np_mul_q15(np_low(turn_q15), weight_q15),
                   np_mul_q15(np_high(turn_q15), weight_q15));
}

int32_t np_refine_spectrum(const np_short_spectrum_t *const spectra[NP_REFINEMENT_SPECTRA],
                           np_pair_t *refined)
{
    int32_t exponent = 0;
    for (int32_t index = 0; index < NP_REFINEMENT_SPECTRA; index++) {
        exponent = np_max(exponent, spectra[index]->exponent);
    }
    int32_t weights_q15[NP_REFINEMENT_SPECTRA];
    for (int32_t index = 0; index < NP_REFINEMENT_SPECTRA; index++) {
        weights_q15[index] =
            np_round_shift(np_refinement_weights_q15[index], exponent - spectra[index]->exponent);
    }

    for (int32_t first = 0; first < PERIOD_BINS; first++) {
        np_pair_t factors_q15[NP_REFINEMENT_SPECTRA];
        NP_UNROLL(5)
        for (int32_t index = 0; index < NP_REFINEMENT_SPECTRA; index++) {
            factors_q15[index] = factor_q15(weights_q15[index], index - MIDDLE, first);
        }
        for (int32_t bin = first; bin < NP_FFT_BINS; bin += PERIOD_BINS) {
            int32_t real_q15 = 1 << 14;
            int32_t imaginary_q15 = 1 << 14;
            NP_UNROLL(5)
            for (int32_t index = 0; index < NP_REFINEMENT_SPECTRA; index++) {
                np_pair_t value = spectra[index]->bins[bin];
                real_q15 = np_product_real(value, factors_q15[index], real_q15);
                imaginary_q15 = np_product_imaginary(value, factors_q15[index], imaginary_q15);
            }
            refined[bin] =
                np_pair(NP_SATURATE(real_q15 >> 15, 16), NP_SATURATE(imaginary_q15 >> 15, 16));
        }
    }
    return exponent;
}
