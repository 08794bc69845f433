/* Pitch refinement against the truth, and against a floating-point least-squares fit. */
#include "dsp/refine.h"
#include "model.h"

#define BINS 128
#define BIN_HZ (RATE_HZ / 512)
#define HOP_SECONDS (NP_HOP / RATE_HZ)

static np_advance_t read_advance(const void *frames, int32_t bin)
{
    CHECK_BETWEEN(bin, 0, BINS - 1);
    complex_t earlier = ((const spectrum_t *)frames)[0].bins[bin];
    complex_t later = ((const spectrum_t *)frames)[1].bins[bin];
    return (np_advance_t){(int32_t)(length(earlier) * length(later)),
                          (int32_t)lround((angle(later) - angle(earlier)) / (2 * PI) * 65536)};
}

static double refined_hz(const spectrum_t *frames, double start_hz)
{
    return np_refine_pitch(read_advance, frames, BINS, (int32_t)(1000 * start_hz)) / 1000.0;
}

/* Knows the true pitch, so it has each harmonic's bin and its whole turns right. */
static double least_squares_hz(const spectrum_t *frames, double hz)
{
    double sum = 0;
    double weight_sum = 0;
    for (int h = 1; h <= 12 && h * hz * 1.07 < (BINS - 1) * BIN_HZ; h++) {
        np_advance_t advance = read_advance(frames, (int32_t)lround(h * hz / BIN_HZ));
        double miss_turns = remainder(advance.turns_q16 / 65536.0 - h * hz * HOP_SECONDS, 1);
        sum += advance.power * (double)h * miss_turns;
        weight_sum += advance.power * (double)h * h;
    }
    return hz + sum / weight_sum / HOP_SECONDS;
}

static void finds_the_pitch_from_a_start_three_percent_off(void)
{
    uint32_t seed = 1;
    for (int trial = 0; trial < 80; trial++) {
        double hz = grid_hz(trial + 16, 29); /* 73 to 484 Hz, where 40 ms parts the harmonics */
        bool noisy = trial % 2;
        int16_t voice[VOICE_SAMPLES];
        make_voice(&seed, hz, noisy ? 10 : 60, voice);
        spectrum_t frames[2];
        frames[0] = hann_spectrum(voice, 320, 512);
        frames[1] = hann_spectrum(voice + NP_HOP, 320, 512);
        double actual_hz = refined_hz(frames, hz * random_between(&seed, 0.97, 1.03));
        CHECK_BETWEEN(cents_between(actual_hz, hz), 0, noisy ? 5 : 1);
        CHECK_BETWEEN(cents_between(actual_hz, least_squares_hz(frames, hz)), 0, 1.5);
    }
}

static void stays_near_its_start_in_noise_and_at_it_in_silence(void)
{
    uint32_t seed = 2;
    int16_t noise[VOICE_SAMPLES];
    make_voice(&seed, 100, -60, noise);
    spectrum_t noisy[2];
    noisy[0] = hann_spectrum(noise, 320, 512);
    noisy[1] = hann_spectrum(noise + NP_HOP, 320, 512);
    const spectrum_t silent[2] = {{.size = 512}, {.size = 512}};
    for (int hz = 45; hz <= 560; hz++) {
        CHECK_NEAR(refined_hz(noisy, hz), hz, hz / 16.0 + 0.01);
        CHECK_NEAR(refined_hz(silent, hz), hz, 0.01);
    }
}

int main(void)
{
    finds_the_pitch_from_a_start_three_percent_off();
    stays_near_its_start_in_noise_and_at_it_in_silence();
    return 0;
}
