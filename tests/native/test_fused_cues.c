/* Each stage of the fused estimator's cues against its definition in floating point. */
#include <string.h>

#include "front_end_run.h"
#include "methods/fused/candidate_cues.h"
#include "methods/fused/phase_advance.h"

static int spectrum_bin(int kept)
{
    return kept < NP_DENSE_BINS ? kept : 2 * kept - NP_DENSE_BINS;
}

static double magnitude_of(const np_bins_t *bins, int k)
{
    return bins->magnitude_below[k + 1] - bins->magnitude_below[k];
}

static void read_random_bins(uint32_t *seed, np_bins_t *bins, np_phase_t *phases)
{
    const int exponent = 3;
    np_pair_t spectrum[NP_SHORT_FFT_BINS] = {0};
    np_noise_floor_t noise;
    for (int k = 0; k <= NP_LAST_KEPT_BIN; k++) {
        double size = exp2(random_between(seed, 9, 14.9));
        double angle = random_between(seed, 0, 2 * PI);
        spectrum[k] = np_pair((int32_t)(size * cos(angle)), (int32_t)(size * sin(angle)));
        noise.magnitudes[k % NP_KEPT_BINS] = (uint32_t)random_between(seed, 0, 4000 << exponent);
    }
    np_pair_t scratch[NP_SHORT_FFT_BINS];
    memcpy(scratch, spectrum, sizeof scratch);
    np_read_bins(scratch, exponent, noise.magnitudes, bins, phases);

    for (int k = 0; k < NP_KEPT_BINS; k++) {
        double real = np_low(spectrum[spectrum_bin(k)]);
        double imaginary = np_high(spectrum[spectrum_bin(k)]);
        double magnitude = magnitude_of(bins, k);
        CHECK_NEAR(magnitude / hypot(real, imaginary), 1, 0.025);
        CHECK_NEAR(remainder(phases[k] / 65536.0 - atan2(imaginary, real) / (2 * PI), 1), 0, 0.002);
        CHECK_NEAR(bins->excess[k], fmax(magnitude / 2 - noise.magnitudes[k] / 8.0, magnitude / 32),
                   1);
        CHECK((phases[k] & NP_PHASE_STRENGTH_MASK) == (int)log2(bins->excess[k]) + 1);
        CHECK(bins->excess[k] <= bins->greatest_excess);
    }
}

static void check_weights(const np_bins_t *bins, int32_t loud_excess, const np_pair_t *weights_q6)
{
    for (int k = 0; k < NP_KEPT_BINS; k++) {
        int first = (int)fmin(fmax(k - k % 4 - 10, 0), NP_KEPT_BINS - 24);
        double neighbours = bins->magnitude_below[NP_KEPT_BINS] / 64.0;
        for (int n = first; n < first + 24; n++) {
            neighbours += magnitude_of(bins, n);
        }
        double clear = np_low(weights_q6[k]) / 64.0;
        CHECK_NEAR(clear * clear, (double)bins->excess[k] / loud_excess, 0.02);
        CHECK_NEAR(np_high(weights_q6[k]) / 64.0,
                   fmin(magnitude_of(bins, k) / (neighbours / 24) / 4, 1), 0.02);
    }
}

static int bin_of(int point)
{
    double bin = grid_hz(point) * 1000 / NP_BIN_MILLIHZ;
    return (int)lround(fmin(fmin(bin, (bin + NP_DENSE_BINS) / 2), NP_KEPT_BINS - 1));
}

/* Parts 0 to 3 are: clear cosine, flat cosine, clear sine, clear. */
static double model_point(const np_pair_t *weights_q6, np_phase_t phases[2][NP_KEPT_BINS],
                          int point, int part)
{
    if (point < 0 || point >= NP_GRID_POINTS) {
        return 0;
    }
    int k = bin_of(point);
    double miss = 2 * PI * ((phases[1][k] - phases[0][k]) / 65536.0 - grid_hz(point) / 100);
    double weight = (part == 1 ? np_high(weights_q6[k]) : np_low(weights_q6[k])) / 64.0;
    const double factors[] = {cos(miss), cos(miss), sin(miss), 1};
    return weight * factors[part];
}

/* A pair of cues, and the multiples of the pitch that it sums, up to a 0. */
typedef struct {
    int cue;
    int part;
    double multiples[8];
} sum_t;

static const sum_t sums[] = {
    {NP_CUE_CLEAR_1, 0, {1}},
    {NP_CUE_CLEAR_2_4, 0, {2, 4}},
    {NP_CUE_CLEAR_3_5, 0, {3, 5}},
    {NP_CUE_CLEAR_6_TO_12, 0, {6, 7, 8, 9, 10, 11, 12}},
    {NP_CUE_CLEAR_LOW_HALVES, 0, {0.5, 1.5, 2.5}},
    {NP_CUE_CLEAR_HIGH_HALVES, 0, {3.5, 4.5, 5.5, 6.5}},
    {NP_CUE_CLEAR_STEADY, 0, {2, 3, 4, 5}},
    {NP_CUE_CLEAR_SINES, 2, {1, 2, 3, 4, 5, 6}},
};

static void check_sums(const np_pair_t *weights_q6, np_phase_t phases[2][NP_KEPT_BINS],
                       const uint8_t *steadiness, int candidate, const int16_t *cues_q11)
{
    int point = candidate * NP_GRID_PER_SEMITONE + (cues_q11[NP_CUE_FINE_OFFSET] > 0);
    for (size_t n = 0; n < 2 * (sizeof sums / sizeof *sums); n++) {
        const sum_t *sum = &sums[n / 2];
        int half = (int)(n % 2);
        double expected = 0;
        int terms = 0;
        for (; sum->multiples[terms] > 0; terms++) {
            int above = (int)lround(NP_GRID_PER_OCTAVE * log2(sum->multiples[terms]));
            double share =
                sum->cue == NP_CUE_CLEAR_STEADY ? steadiness[bin_of(point + above)] / 8.0 : 1;
            expected += share * model_point(weights_q6, phases, point + above, sum->part + half);
        }
        /* Cosines have 5 bits. */
        CHECK_NEAR(cues_q11[sum->cue + half] / 2048.0, expected, 0.045 * terms);
    }
}

static void harmonic_sums_match_the_model(uint32_t seed)
{
    np_bins_t bins;
    np_phase_t phases[2][NP_KEPT_BINS];
    np_pair_t weights_q6[NP_KEPT_BINS];
    read_random_bins(&seed, &bins, phases[0]);
    read_random_bins(&seed, &bins, phases[1]);
    int32_t loud_excess = (int32_t)(bins.greatest_excess * random_between(&seed, 1, 3));
    np_weigh_bins(&bins, loud_excess, weights_q6);
    check_weights(&bins, loud_excess, weights_q6);

    static const np_feedback_t feedback;
    np_features_t features[2];
    memset(features, 0x55, sizeof features);
    uint8_t *steadiness = features[0].steadiness;
    for (int k = 0; k < NP_KEPT_BINS; k++) {
        steadiness[k] = (uint8_t)(random_bits(&seed) % 8);
    }
    np_fill_whole_grid(weights_q6, phases[1], phases[0], &features[0].as.grid);
    np_fill_cosines(weights_q6, phases[1], phases[0], &features[1].as.grid);
    for (int c = 0; c < NP_CANDIDATES; c++) {
        np_dense_row_t all_q11;
        np_dense_row_t basic_q11;
        np_gather_all_cues(&features[0], &feedback, (np_candidate_range_t){c, c}, &all_q11);
        np_gather_basic_cues(&features[1], &feedback, (np_candidate_range_t){c, c}, &basic_q11);
        check_sums(weights_q6, phases, steadiness, c, all_q11.values);
        CHECK(memcmp(&basic_q11, &all_q11, NP_LITE_INPUTS * sizeof(int16_t)) == 0);
    }
}

static void steadiness_matches_the_model(uint32_t seed)
{
    enum { BAND_BINS = NP_KEPT_BINS / 3 };
    np_bins_t bins;
    np_phase_t phases[3][NP_KEPT_BINS];
    read_random_bins(&seed, &bins, phases[2]);
    read_random_bins(&seed, &bins, phases[1]);
    double expected[NP_KEPT_BINS];
    for (int k = 0; k < NP_KEPT_BINS; k++) {
        int change_q16 = (int)exp2(random_between(&seed, 4, 15));
        phases[0][k] =
            (np_phase_t)(2 * phases[1][k] - phases[2][k] + (k % 2 ? change_q16 : -change_q16));
        expected[k] = fmin(fmax(14 - floor(log2(change_q16)), 0), 7);
    }

    uint8_t steadiness[NP_KEPT_BINS];
    int16_t cues_q11[NP_FRAME_INPUTS];
    const np_phase_history_t history = {{phases[0], phases[1], phases[2]}};
    np_measure_steadiness(&bins, &history, steadiness, cues_q11);
    for (int band = 0; band < 3; band++) {
        double total = 0;
        double weighed = 0;
        for (int k = band * BAND_BINS; k < (band + 1) * BAND_BINS; k++) {
            CHECK(steadiness[k] == expected[k]);
            total += bins.excess[k];
            weighed += bins.excess[k] * expected[k];
        }
        CHECK_NEAR(cues_q11[NP_CUE_LOW_STEADINESS + band] / 2048.0, (weighed / total - 2) / 4,
                   0.01);
    }
}

static double mean_floor(const front_end_run_t *run)
{
    double sum = 0;
    for (int k = NP_LOW_BINS; k < NP_KEPT_BINS; k++) {
        sum += run->front_end.noise.magnitudes[k];
    }
    return sum / (NP_KEPT_BINS - NP_LOW_BINS);
}

static void the_floor_rests_on_the_noise_and_not_on_a_syllable(void)
{
    front_end_run_t run = {.pitch_hz = 140, .noise_amplitude = 100};
    /* A sample's step is 2^13, a Hann window keeps 3/8 of the power, and the FFT scales by 4/512.
     */
    const double bin_rms = 100 / sqrt(3) * 8192 * sqrt(400 * 3 / 8.0) * 4 / 512;
    run_hops(&run, 300);
    double resting = mean_floor(&run);
    CHECK_BETWEEN(resting / bin_rms, 0.4, 0.7);

    /* 3 dB a second under a voice, and 13 under what the network takes for noise. */
    run.voice_amplitude = 8000;
    front_end_run_t taken_for_noise = run;
    run.voicing_q15 = INT16_MAX;
    run_hops(&run, 20);
    CHECK_BETWEEN(mean_floor(&run) / resting, 1, 1.2);
    run_hops(&taken_for_noise, 20);
    CHECK_BETWEEN(mean_floor(&taken_for_noise) / resting, 1.2, 1.4);

    run.voice_amplitude = run.noise_amplitude = 0;
    run_hops(&run, 200);
    CHECK_BETWEEN(mean_floor(&run) / resting, 0.5, 1.2);
}

static void the_peaks_fall_at_their_rates(void)
{
    front_end_run_t run = {.pitch_hz = 100, .voice_amplitude = 8000};
    run_hops(&run, 30);
    run.voice_amplitude /= 16;
    run_hops(&run, 102);
    CHECK_NEAR(24 * frame_cue(&run, NP_CUE_FAST_PEAK), 24 - 10, 1.5);
    CHECK_NEAR(24 * frame_cue(&run, NP_CUE_SLOW_PEAK), 24 - 2, 1.5);
    run_hops(&run, 1300);
    CHECK_NEAR(24 * frame_cue(&run, NP_CUE_SLOW_PEAK), 0, 0.5);
}

static void the_mains_cues_tell_hum_from_a_tone_beside_it(double mains_hz, int cue)
{
    for (int off_hz = -2; off_hz <= 2; off_hz += 2) {
        front_end_run_t run = {.pitch_hz = mains_hz + off_hz, .voice_amplitude = 3000};
        run_hops(&run, 20);
        CHECK_NEAR(frame_cue(&run, cue), off_hz == 0, 0.15);
    }
}

static void a_quieter_sound_gives_the_same_frame_cues(void)
{
    front_end_run_t loud = {.pitch_hz = 170, .voice_amplitude = 8000, .noise_amplitude = 3200};
    front_end_run_t quiet = {.pitch_hz = 170, .voice_amplitude = 125, .noise_amplitude = 50};
    for (int hop = 0; hop < 100; hop++) {
        run_hops(&loud, 1);
        run_hops(&quiet, 1);
        for (int cue = 0; cue < NP_CUE_MAINS_50; cue++) {
            /* Steadiness comes in steps of a quarter, and rounding may tip a strong bin. */
            double tolerance = cue < NP_CUE_LOW_STEADINESS ? 0.03 : 0.15;
            CHECK_NEAR(frame_cue(&quiet, cue), frame_cue(&loud, cue), tolerance);
        }
    }
}

/* The voice's autocorrelation behind the correlator's filters and the input's DC filter. */
static double model_correlation(double pitch_hz, double lag_seconds)
{
    double product = 0;
    double energy = 0;
    for (int h = 1; h * pitch_hz < 3400; h++) {
        double angle = 2 * PI * h * pitch_hz / 4000;
        double high_pass = (2 - 2 * cos(angle)) / (1.5625 - 1.5 * cos(angle));
        double dc_filter = 1 / (1 + pow(40 / (h * pitch_hz), 2));
        double power = pow(cos(angle / 4), 8) * high_pass * dc_filter / (h * h);
        product += power * cos(2 * PI * h * pitch_hz * lag_seconds);
        energy += power;
    }
    return product / energy;
}

static double interpolated_correlation(double pitch_hz, int point)
{
    double lag = 4000 / grid_hz(point);
    double offset = lag - round(lag);
    double shorter = model_correlation(pitch_hz, (round(lag) - 1) / 4000);
    double nearest = model_correlation(pitch_hz, round(lag) / 4000);
    double longer = model_correlation(pitch_hz, (round(lag) + 1) / 4000);
    return nearest + offset * (longer - shorter + offset * (longer + shorter - 2 * nearest)) / 2;
}

/* The window holds whole periods of these pitches. */
static void correlations_match_the_model(double pitch_hz)
{
    front_end_run_t run = {.pitch_hz = pitch_hz, .voice_amplitude = 3000};
    run_hops(&run, 10);
    for (int point = 0; point < NP_PITCH_POINTS + NP_GRID_PER_OCTAVE; point++) {
        CHECK_NEAR(np_correlation_at_q11(run.features.correlations_q11, point) / 2048.0,
                   interpolated_correlation(pitch_hz, point), 0.03);
    }
}

static void refinement_finds_the_pitch_between_candidates(double pitch_hz)
{
    front_end_run_t run = {.pitch_hz = pitch_hz, .voice_amplitude = 3000};
    run_hops(&run, 20);
    for (int cents = -30; cents <= 30; cents += 15) {
        int32_t start_millihz = (int32_t)(1000 * pitch_hz * exp2(cents / 1200.0));
        int32_t millihz = np_refine_by_phase(&run.front_end, 1, start_millihz);
        CHECK_NEAR(1200 * log2(millihz / 1000.0 / pitch_hz), 0, 3);
    }
}

int main(void)
{
    for (uint32_t seed = 0; seed < 20; seed++) {
        harmonic_sums_match_the_model(seed);
        steadiness_matches_the_model(seed);
    }
    the_floor_rests_on_the_noise_and_not_on_a_syllable();
    the_peaks_fall_at_their_rates();
    the_mains_cues_tell_hum_from_a_tone_beside_it(50, NP_CUE_MAINS_50);
    the_mains_cues_tell_hum_from_a_tone_beside_it(60, NP_CUE_MAINS_60);
    a_quieter_sound_gives_the_same_frame_cues();
    for (int periods = 1; periods <= 7; periods++) {
        correlations_match_the_model(62.5 * periods);
    }
    for (int point = 3; point < NP_PITCH_POINTS; point += 4) {
        refinement_finds_the_pitch_between_candidates(grid_hz(point + 0.3));
    }
    return 0;
}
