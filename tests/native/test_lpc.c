/* Linear prediction and the excitation spectrum against floating-point models. */
#include "dsp/excitation.h"
#include "model.h"

static void check_taps_and_gains(const spectrum_t *spectrum, const np_lpc_t *lpc)
{
    double expected[NP_LPC_ORDER + 1];
    double actual[NP_LPC_ORDER + 1];
    banded_lpc(spectrum, expected);
    for (int lag = 0; lag <= NP_LPC_ORDER; lag++) {
        actual[lag] = ldexp(lpc->inverse_q18[lag], -18);
        CHECK_NEAR(actual[lag], expected[lag], 0.005);
    }

    int32_t gains[NP_LPC_BANDS + 1];
    np_lpc_inverse_gains(lpc, gains);
    double least = INFINITY;
    double greatest = 0;
    for (int band = 0; band <= NP_LPC_BANDS; band++) {
        double factor = gains[band] / inverse_gain(actual, (double)band / NP_LPC_BANDS);
        least = fmin(least, factor);
        greatest = fmax(greatest, factor);
    }
    CHECK_BETWEEN(greatest / least, 1, 1.11); /* np_magnitude() is within 5.1% either way */
}

/* The textbook's fit leaves the least residual that any can. On a high voice it gains up to a
 * decibel by following single harmonics, which the bands smooth over. */
static void check_against_the_textbook(const spectrum_t *spectrum, const np_lpc_t *lpc)
{
    double powers[MOST_BINS] = {0};
    for (int k = 0; k <= spectrum->size / 2; k++) {
        powers[k] = power(spectrum->bins[k]);
    }
    double correlation[NP_LPC_ORDER + 1];
    double ours[NP_LPC_ORDER + 1];
    for (int lag = 0; lag <= NP_LPC_ORDER; lag++) {
        correlation[lag] = series(powers, spectrum->size, lag, cos);
        ours[lag] = ldexp(lpc->inverse_q18[lag], -18);
    }
    double best[NP_LPC_ORDER + 1];
    levinson(correlation, best);
    double our_residual = 0;
    double least_residual = 0;
    for (int k = 0; k <= spectrum->size / 2; k++) {
        our_residual += powers[k] * pow(inverse_gain(ours, 2.0 * k / spectrum->size), 2);
        least_residual += powers[k] * pow(inverse_gain(best, 2.0 * k / spectrum->size), 2);
    }
    CHECK_BETWEEN(10 * log10(our_residual / least_residual), -0.01, 1.5);
}

static void check_excitation(const spectrum_t *spectrum, const np_pair_t *pairs,
                             const np_lpc_t *lpc)
{
    int count = spectrum->size / 2;
    np_pair_t actual[MOST_BINS];
    np_excitation_spectrum(pairs, count / NP_LPC_BANDS, lpc, count, actual);
    spectrum_t expected = flattened(spectrum);
    double expected_power = 0;
    double actual_power = 0;
    for (int k = 0; k < count; k++) {
        expected_power += power(expected.bins[k]);
        actual_power += power(unpacked(actual[k]));
        CHECK_BETWEEN(length(unpacked(actual[k])), 0, 6000);
    }
    CHECK_BETWEEN(
        spectral_agreement_db(&expected, actual, sqrt(expected_power / actual_power), count), 30,
        INFINITY);
}

static void silence_gets_a_flat_envelope(void)
{
    const np_pair_t silence[MOST_BINS] = {0};
    np_lpc_t lpc;
    np_lpc_fit(silence, 8, &lpc);
    for (int lag = 0; lag <= NP_LPC_ORDER; lag++) {
        CHECK_NEAR(ldexp(lpc.inverse_q18[lag], -18), lag == 0, 0.05);
    }
}

int main(void)
{
    uint32_t seed = 1;
    for (int trial = 0; trial < 60; trial++) {
        int16_t voice[VOICE_SAMPLES];
        make_voice(&seed, grid_hz(trial, 18), random_between(&seed, 0, 50), voice);
        spectrum_t spectrum =
            trial % 2 ? hann_spectrum(voice, 320, 512) : hann_spectrum(voice, 512, 1024);
        np_pair_t pairs[MOST_BINS];
        pack(&spectrum, pairs);
        np_lpc_t lpc;
        np_lpc_fit(pairs, spectrum.size / 2 / NP_LPC_BANDS, &lpc);
        check_taps_and_gains(&spectrum, &lpc);
        check_against_the_textbook(&spectrum, &lpc);
        check_excitation(&spectrum, pairs, &lpc);
    }
    silence_gets_a_flat_envelope();
    return 0;
}
