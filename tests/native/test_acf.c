/* The three methods of Madhu and Krini against the long-window transform and their equations in
 * floating point. */
#include "methods/acf/spectral_refinement.h"
#include "model.h"

#define MOMENT 8 /* in hops */

static spectrum_t centred_spectrum(const int16_t *voice, int hop, int count)
{
    return hann_spectrum(voice + hop * NP_HOP - count / 2, count, NP_FFT_SIZE);
}

/* Equation 1 gives what a transform of 64 ms would, whatever the short spectra's exponents, as
 * nearly as five short windows add up to the long one. */
static void check_refinement(const int16_t *voice, uint32_t *seed)
{
    np_short_spectrum_t shorts[NP_REFINEMENT_SPECTRA];
    const np_short_spectrum_t *spectra[NP_REFINEMENT_SPECTRA];
    for (int index = 0; index < NP_REFINEMENT_SPECTRA; index++) {
        spectrum_t spectrum =
            centred_spectrum(voice, MOMENT + index - NP_REFINEMENT_SPECTRA / 2, 256);
        shorts[index].exponent = (int32_t)(random_bits(seed) % 3);
        for (int k = 0; k < NP_FFT_BINS; k++) {
            spectrum.bins[k] = scaled(spectrum.bins[k], exp2(-shorts[index].exponent));
        }
        pack(&spectrum, shorts[index].bins);
        spectra[index] = &shorts[index];
    }
    np_pair_t refined[NP_FFT_BINS];
    int32_t exponent = np_refine_spectrum(spectra, refined);

    /* The middle short window starts 128 samples after the long one. */
    spectrum_t expected = centred_spectrum(voice, MOMENT, 512);
    for (int k = 0; k < NP_FFT_BINS; k++) {
        expected.bins[k] = polar(length(expected.bins[k]),
                                 angle(expected.bins[k]) + 2 * PI * k * 128 / NP_FFT_SIZE);
    }
    CHECK_BETWEEN(spectral_agreement_db(&expected, refined, exp2(exponent), NP_FFT_BINS), 30,
                  INFINITY);
}

/* Equations 2 to 5, with the library's fade towards 4 kHz. */
static void check_estimate(const int16_t *voice, int window_samples, int32_t pitch_millihz,
                           int32_t evidence_q15)
{
    spectrum_t spectrum = centred_spectrum(voice, MOMENT, window_samples);
    spectrum_t flat = flattened(&spectrum);
    double powers[NP_FFT_BINS];
    for (int k = 0; k < NP_FFT_BINS; k++) {
        powers[k] = power(flat.bins[k]) * pow(1 - k / 256.0, 2);
    }
    double correlation[162];
    for (int lag = 0; lag < 162; lag++) {
        correlation[lag] = series(powers, NP_FFT_SIZE, lag, cos);
    }
    int peak = greatest_at(correlation, 16, 160);
    CHECK_BETWEEN(cents_between(pitch_millihz / 1000.0, RATE_HZ / vertex(correlation, peak)), 0, 3);
    CHECK_NEAR(evidence_q15 / 32768.0, correlation[peak] / correlation[0], 0.02);
}

int main(void)
{
    uint32_t seed = 1;
    for (int trial = 0; trial < 40; trial++) {
        int16_t voice[VOICE_SAMPLES];
        make_voice(&seed, grid_hz(trial + 8, 15), random_between(&seed, 5, 30), voice);
        check_refinement(voice, &seed);

        nanopitch_frame_t first = frame_at(MOMENT, NANOPITCH_METHOD_ACF_SHORT, voice);
        nanopitch_frame_t second = frame_at(MOMENT, NANOPITCH_METHOD_ACF_REFINED, voice);
        check_estimate(voice, 256, first.pitch_millihz, first.evidence_q15);
        check_estimate(voice, 512, second.pitch_millihz, second.evidence_q15);

        nanopitch_frame_t both = frame_at(MOMENT, NANOPITCH_METHOD_ACF_ADAPTIVE, voice);
        CHECK(both.pitch_millihz == first.pitch_millihz && both.evidence_q15 == first.evidence_q15);
        CHECK(both.second_pitch_millihz == second.pitch_millihz &&
              both.second_evidence_q15 == second.evidence_q15);
    }
    return 0;
}
