/* Each stage of the fused estimator's cues against its definition in floating point. */
#include <string.h>

#include "fused/phase_advance.h"
#include "fused_listening.h"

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
    np_pair_t spectrum[NP_LAST_KEPT_BIN + 1];
    np_noise_floor_t noise;
    for (int k = 0; k <= NP_LAST_KEPT_BIN; k++) {
        double size = exp2(random_between(seed, 9, 14.9));
        double angle = random_between(seed, 0, 2 * PI);
        spectrum[k] = np_pair((int32_t)(size * cos(angle)), (int32_t)(size * sin(angle)));
        noise.magnitudes[k % NP_KEPT_BINS] = (uint32_t)random_between(seed, 0, 4000 << exponent);
    }
    np_read_bins(spectrum, exponent, &noise, bins, phases);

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

/* Parts 0 to 3 are: clear cosine, flat cosine, clear sine, clear. */
static double model_point(const np_pair_t *weights_q6, np_phase_t phases[2][NP_KEPT_BINS],
                          int point, int part)
{
    if (point < 0 || point >= NP_GRID_POINTS) {
        return 0;
    }
    double bin = grid_hz(point) * 1000 / NP_BIN_MILLIHZ;
    int k = (int)lround(bin < NP_DENSE_BINS ? bin : (bin + NP_DENSE_BINS) / 2);
    double miss = 2 * PI * ((phases[1][k] - phases[0][k]) / 65536.0 - grid_hz(point) / 100);
    double weight = (part == 1 ? np_high(weights_q6[k]) : np_low(weights_q6[k])) / 64.0;
    const double factors[] = {cos(miss), cos(miss), sin(miss), 1};
    return weight * factors[part];
}

typedef struct {
    double first; /* harmonic */
    double last;
    int part;
} sum_t;

static void check_sums(const np_pair_t *weights_q6, np_phase_t phases[2][NP_KEPT_BINS],
                       int candidate, const np_pair_t *cues_q11, const sum_t *sums, int count)
{
    for (int cue = 0; cue < 2 * count; cue++) {
        sum_t sum = sums[cue / 2];
        int terms = (int)(sum.last - sum.first) + 1;
        double expected = 0;
        for (int n = 0; n < terms; n++) {
            int point = candidate + (int)lround(NP_GRID_PER_OCTAVE * log2(sum.first + n));
            expected += model_point(weights_q6, phases, point, sum.part + cue % 2);
        }
        int32_t cue_q11 = cue % 2 ? np_high(cues_q11[cue / 2]) : np_low(cues_q11[cue / 2]);
        CHECK_NEAR(cue_q11 / 2048.0, expected, 0.045 * terms); /* cosines have 5 bits */
    }
}

static void harmonic_sums_match_the_model(uint32_t seed)
{
    static const sum_t fine[] = {{1, 1, 0},     {2, 3, 0},     {4, 6, 0}, {7, 12, 0},
                                 {0.5, 2.5, 0}, {3.5, 6.5, 0}, {1, 6, 2}};
    static const sum_t coarse[] = {{1, 1, 0}, {2, 3, 0}, {4, 9, 0}, {0.5, 4.5, 0}};
    np_bins_t bins;
    np_phase_t phases[2][NP_KEPT_BINS];
    np_pair_t weights_q6[NP_KEPT_BINS];
    read_random_bins(&seed, &bins, phases[0]);
    read_random_bins(&seed, &bins, phases[1]);
    int32_t loud_excess = (int32_t)(bins.greatest_excess * random_between(&seed, 1, 3));
    np_weigh_bins(&bins, loud_excess, weights_q6);
    check_weights(&bins, loud_excess, weights_q6);

    np_harmonic_grid_t grids[2];
    memset(grids, 0x55, sizeof grids);
    np_fill_whole_grid(weights_q6, phases[1], phases[0], &grids[0]);
    np_fill_cosines(weights_q6, phases[1], phases[0], &grids[1]);
    for (int candidate = 0; candidate < NP_GRID_CANDIDATES; candidate++) {
        np_pair_t cues_q11[NP_FINE_SUMS];
        np_sum_finely(&grids[0], candidate, cues_q11);
        check_sums(weights_q6, phases, candidate, cues_q11, fine, NP_FINE_SUMS);
        np_sum_coarsely(&grids[1], candidate, cues_q11);
        check_sums(weights_q6, phases, candidate, cues_q11, coarse, NP_COARSE_SUMS);
    }
}

static double mean_floor(const listening_t *run)
{
    double sum = 0;
    for (int k = NP_LOW_BINS; k < NP_KEPT_BINS; k++) {
        sum += run->listener.noise.magnitudes[k];
    }
    return sum / (NP_KEPT_BINS - NP_LOW_BINS);
}

static void the_floor_rests_on_the_noise_and_not_on_a_syllable(void)
{
    listening_t run = {.pitch_hz = 140, .noise_amplitude = 100};
    /* A sample's step is 2^13, a Hann window keeps 3/8 of the power, and the FFT scales by 4/512.
     */
    const double bin_rms = 100 / sqrt(3) * 8192 * sqrt(400 * 3 / 8.0) * 4 / 512;
    listen_to_hops(&run, 300);
    double resting = mean_floor(&run);
    CHECK_BETWEEN(resting / bin_rms, 0.4, 0.7);

    run.voice_amplitude = 8000;
    listen_to_hops(&run, 20);
    CHECK_BETWEEN(mean_floor(&run) / resting, 1, 1.2);

    run.voice_amplitude = run.noise_amplitude = 0;
    listen_to_hops(&run, 200);
    CHECK_BETWEEN(mean_floor(&run) / resting, 0.5, 1.2);
}

static void levels_are_against_the_peak_which_steady_hum_leaves_alone(void)
{
    listening_t run = {.pitch_hz = 120, .voice_amplitude = 8000};
    listen_to_hops(&run, 30);
    int32_t loud_q11 = run.cues.frame_q11[1];
    run.voice_amplitude /= 16;
    listen_to_hops(&run, 1500);
    CHECK_NEAR((run.cues.frame_q11[1] - loud_q11) / 2048.0, -1, 0.05);
}

static void a_quieter_sound_gives_the_same_frame_cues(void)
{
    listening_t loud = {.pitch_hz = 170, .voice_amplitude = 8000, .noise_amplitude = 3200};
    listening_t quiet = {.pitch_hz = 170, .voice_amplitude = 125, .noise_amplitude = 50};
    for (int hop = 0; hop < 100; hop++) {
        listen_to_hops(&loud, 1);
        listen_to_hops(&quiet, 1);
        for (int cue = 0; cue < NP_FRAME_CUES; cue++) {
            CHECK_NEAR(quiet.cues.frame_q11[cue] / 2048.0, loud.cues.frame_q11[cue] / 2048.0, 0.03);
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

static double interpolated_correlation(double pitch_hz, int candidate)
{
    double lag = 4000 / grid_hz(candidate);
    double offset = lag - round(lag);
    double shorter = model_correlation(pitch_hz, (round(lag) - 1) / 4000);
    double nearest = model_correlation(pitch_hz, round(lag) / 4000);
    double longer = model_correlation(pitch_hz, (round(lag) + 1) / 4000);
    return nearest + offset * (longer - shorter + offset * (longer + shorter - 2 * nearest)) / 2;
}

/* The window holds whole periods of these pitches. */
static void correlations_match_the_model(double pitch_hz)
{
    listening_t run = {.pitch_hz = pitch_hz, .voice_amplitude = 3000};
    listen_to_hops(&run, 10);
    for (int candidate = 0; candidate < NP_CORRELATIONS; candidate++) {
        CHECK_NEAR(run.cues.correlations_q11[candidate] / 2048.0,
                   candidate < NP_GRID_CANDIDATES ? interpolated_correlation(pitch_hz, candidate)
                                                  : 0,
                   0.03);
    }
}

static void refinement_finds_the_pitch_between_candidates(double pitch_hz)
{
    listening_t run = {.pitch_hz = pitch_hz, .voice_amplitude = 3000};
    listen_to_hops(&run, 20);
    for (int cents = -30; cents <= 30; cents += 15) {
        int32_t start_millihz = (int32_t)(1000 * pitch_hz * exp2(cents / 1200.0));
        int32_t millihz = np_refine_settled_pitch(&run.listener, start_millihz);
        CHECK_NEAR(1200 * log2(millihz / 1000.0 / pitch_hz), 0, 3);
    }
}

int main(void)
{
    for (uint32_t seed = 0; seed < 20; seed++) {
        harmonic_sums_match_the_model(seed);
    }
    the_floor_rests_on_the_noise_and_not_on_a_syllable();
    levels_are_against_the_peak_which_steady_hum_leaves_alone();
    a_quieter_sound_gives_the_same_frame_cues();
    for (int periods = 1; periods <= 7; periods++) {
        correlations_match_the_model(62.5 * periods);
    }
    for (int point = 3; point < NP_GRID_CANDIDATES; point += 4) {
        refinement_finds_the_pitch_between_candidates(grid_hz(point + 0.3));
    }
    return 0;
}
