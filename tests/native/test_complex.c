/* `complex`, stage by stage and whole, against the equations of Hosoda et al. in floating point. */
#include "methods/complex/periodicity.h"
#include "methods/complex/smoothing.h"
#include "methods/complex/viterbi.h"
#include "model.h"

#define CANDIDATES NP_COMPLEX_CANDIDATES
#define PER_OCTAVE 24
#define HARMONICS 4 /* H */

static const np_span_t whole_span = {0, CANDIDATES - 1};

typedef struct {
    spectrum_t excitation; /* U, with the frame's phase */
    spectrum_t previous;
    int32_t options;
} frames_t;

static int nearest_bin(double hz)
{
    return (int)lround(hz * 512 / RATE_HZ);
}

/* Equations 17, 18 and 20, or 22, 23 and 26: the term `above` harmonics over the band's lowest. */
static complex_t shifted_term(const frames_t *frames, double lowest_hz, double above, double hz)
{
    int k = nearest_bin(lowest_hz + above * hz);
    if (k >= NP_COMPLEX_BINS) {
        return polar(0, 0);
    }
    double lead = angle(frames->previous.bins[k]) -
                  angle(frames->previous.bins[nearest_bin(lowest_hz)]) +
                  2 * PI * above * hz * NP_HOP / RATE_HZ;
    return polar(
        frames->options & NANOPITCH_OPTION_PHASE_ONLY ? 4096 : length(frames->excitation.bins[k]),
        frames->options & NANOPITCH_OPTION_NO_PHASE ? 0 : angle(frames->excitation.bins[k]) - lead);
}

/* Equations 14, 15, 21, 24, 25 and 27, for the pitch that the table holds. */
static double score(const frames_t *frames, int candidate)
{
    double hz = np_candidate_bins_q10[candidate * NP_COMPLEX_STRIDE] * RATE_HZ / 512 / 1024;
    double lowest_hz = (floor(300.01 / hz) + 1) * hz;
    complex_t sum = {0, 0};
    for (int h = 1; h <= HARMONICS - 1; h++) {
        sum = plus(sum, shifted_term(frames, lowest_hz, h - 1, hz));
    }
    double result = length(sum);
    for (int overtone = 2; overtone <= 3 && !(frames->options & NANOPITCH_OPTION_NO_SUBHARMONICS);
         overtone++) {
        sum = polar(0, 0);
        for (int r = 1; r < overtone; r++) {
            for (int h = 1; h <= HARMONICS / (overtone - 1); h++) {
                sum = plus(sum, shifted_term(frames, lowest_hz, h - 1 + (double)r / overtone, hz));
            }
        }
        result -= length(sum);
    }
    return result;
}

/* Equation 28. `history` has the two hops before, scaled to 0..1, and moves on. */
static void smooth(double history[2][CANDIDATES], double *scores)
{
    double least = INFINITY;
    double greatest = scores[greatest_at(scores, 0, CANDIDATES - 1)];
    for (int j = 0; j < CANDIDATES; j++) {
        least = fmin(least, scores[j]);
    }
    for (int j = 0; j < CANDIDATES; j++) {
        double newest = (scores[j] - least) / (greatest - least);
        scores[j] = (newest + history[0][j] + history[1][j]) / 3;
        history[1][j] = history[0][j];
        history[0][j] = newest;
    }
}

/* Equation 29, from the paths of the latest voiced frame. Returns the winner, whose path is 1. */
static int viterbi_step(const double *voiced_paths, const double *scores, double *paths)
{
    for (int j = 0; j < CANDIDATES; j++) {
        paths[j] = 0;
        for (int i = 0; i < CANDIDATES; i++) {
            double cost_q8 = fmin(abs(i - j) * NP_VITERBI_STEP_COST_Q8, NP_VITERBI_JUMP_COST_Q8);
            paths[j] = fmax(paths[j], voiced_paths[i] * exp2(-cost_q8 / 256) * scores[j]);
        }
    }
    int winner = greatest_at(paths, 0, CANDIDATES - 1);
    double best = paths[winner];
    for (int j = 0; j < CANDIDATES; j++) {
        paths[j] /= best;
    }
    return winner;
}

static void fill(double *values, double value)
{
    for (int j = 0; j < CANDIDATES; j++) {
        values[j] = value;
    }
}

static void sums_as_the_paper_with_each_ablation(void)
{
    const int32_t options[] = {0, NANOPITCH_OPTION_NO_PHASE, NANOPITCH_OPTION_NO_SUBHARMONICS,
                               NANOPITCH_OPTION_PHASE_ONLY,
                               NANOPITCH_OPTION_NO_PHASE | NANOPITCH_OPTION_NO_SUBHARMONICS};
    uint32_t seed = 1;
    for (int trial = 0; trial < 50; trial++) {
        int16_t voice[VOICE_SAMPLES];
        make_voice(&seed, grid_hz(trial, 15), 5, voice);
        frames_t frames = {hann_spectrum(voice + NP_HOP, 320, 512), hann_spectrum(voice, 320, 512),
                           options[trial % 5]};
        np_pair_t excitation[MOST_BINS];
        np_pair_t previous[MOST_BINS];
        pack(&frames.excitation, excitation);
        pack(&frames.previous, previous);
        np_pair_t advances[NP_ADVANCE_BINS];
        int16_t actual[CANDIDATES];
        np_phase_advances(excitation, previous, frames.options, advances);
        np_sum_harmonics(advances, whole_span, frames.options, actual);
        double expected[CANDIDATES];
        for (int j = 0; j < CANDIDATES; j++) {
            expected[j] = score(&frames, j);
        }
        CHECK_BETWEEN(agreement_db(expected, actual, 2, CANDIDATES), 23, INFINITY);
    }
}

static void smooths_as_the_paper(void)
{
    uint32_t seed = 2;
    np_smoothing_t smoothing = {0};
    double history[2][CANDIDATES] = {{0}};
    for (int hop = 0; hop < 100; hop++) {
        int16_t actual_q8[CANDIDATES];
        double expected[CANDIDATES];
        double reach = 16000.0 / (1 + hop);
        for (int j = 0; j < CANDIDATES; j++) {
            expected[j] = actual_q8[j] = (int16_t)random_between(&seed, -2 * reach, reach);
        }
        np_smooth_scores(&smoothing, whole_span, actual_q8);
        smooth(history, expected);
        for (int j = 0; j < CANDIDATES; j++) {
            CHECK_NEAR((exp2(actual_q8[j] / 256.0) - 1) / (3 * 255), expected[j],
                       0.003 + 0.02 * expected[j]);
        }
    }
}

static void searches_as_the_quadratic_viterbi_and_moves_on_voiced_frames_only(void)
{
    uint32_t seed = 3;
    np_viterbi_t viterbi = {0};
    double voiced_paths[CANDIDATES];
    fill(voiced_paths, 1);
    bool was_voiced = false;
    for (int hop = 0; hop < 200; hop++) {
        int16_t scores_q8[CANDIDATES];
        double scores[CANDIDATES];
        double paths[CANDIDATES];
        for (int j = 0; j < CANDIDATES; j++) {
            scores_q8[j] =
                (int16_t)random_between(&seed, 0, j == hop / 8 * 31 % CANDIDATES ? 2450 : 1000);
            scores[j] = exp2(scores_q8[j] / 256.0);
        }
        int32_t winner = np_viterbi_step(&viterbi, whole_span, scores_q8, was_voiced);
        viterbi_step(voiced_paths, scores, paths);
        was_voiced = random_bits(&seed) % 3;
        for (int j = 0; j < CANDIDATES; j++) {
            CHECK_NEAR(viterbi.paths_q8[j] - viterbi.paths_q8[winner], 256 * log2(paths[j]), 0.001);
            voiced_paths[j] = was_voiced ? paths[j] : voiced_paths[j];
        }
    }
}

/* The normalised autocorrelation of what lies between half the pitch and 2 kHz. */
static double correlation_at(const spectrum_t *spectrum, double hz)
{
    double sum = 0;
    double total = 0;
    for (int k = 0; k < NP_COMPLEX_BINS; k++) {
        double harmonic = k * RATE_HZ / 512 / hz;
        total += power(spectrum->bins[k]);
        sum += harmonic < 0.5 ? 0 : power(spectrum->bins[k]) * cos(2 * PI * harmonic);
    }
    return sum / total;
}

static void measures_periodicity_as_the_mean_of_two_correlations(void)
{
    uint32_t seed = 4;
    for (int trial = 0; trial < 60; trial++) {
        double hz = grid_hz(trial + 6, 20);
        int16_t voice[VOICE_SAMPLES];
        make_voice(&seed, hz, random_between(&seed, -10, 20), voice);
        spectrum_t signal = hann_spectrum(voice, 320, 512);
        spectrum_t excitation = flattened(&signal);
        np_pair_t pairs[2][MOST_BINS];
        pack(&signal, pairs[0]);
        pack(&excitation, pairs[1]);
        np_shares_t shares;
        np_shares_t blend;
        np_measure_shares(pairs[0], pairs[1], &shares);
        np_blend_shares(&shares, &shares, &shares, &blend);
        double taper = exp2(-5.6 * pow(RATE_HZ / hz / 256, 2));
        double expected =
            (correlation_at(&signal, hz) + correlation_at(&excitation, hz)) / 2 / taper;
        CHECK_NEAR(np_periodicity_q15(&blend, (int32_t)(1000 * hz)) / 32768.0,
                   fmin(fmax(expected, NP_CHANCE_Q15 / 32768.0), 1), 0.04);
    }
}

/* The paper's whole chain. The frame for a moment is decided by the window centred two hops later.
 */
static double modelled_hz(const int16_t *voice, int moment)
{
    double history[2][CANDIDATES] = {{0}};
    double paths[2][CANDIDATES];
    fill(paths[0], 1);
    frames_t frames = {.previous = hann_spectrum(voice, 320, 512)};
    int winner = 0;
    for (int hop = 1; hop <= moment; hop++) {
        spectrum_t spectrum = hann_spectrum(voice + hop * NP_HOP, 320, 512);
        frames.excitation = flattened(&spectrum);
        double scores[CANDIDATES];
        for (int j = 0; j < CANDIDATES; j++) {
            scores[j] = score(&frames, j);
        }
        smooth(history, scores);
        winner = viterbi_step(paths[(hop + 1) % 2], scores, paths[hop % 2]);
        frames.previous = spectrum;
    }
    return grid_hz(winner, PER_OCTAVE);
}

/* From 110 Hz up, where the paper's sum needs no alternative. */
static void tracks_as_the_paper_and_then_refines(void)
{
    const int moment = 12;
    uint32_t seed = 5;
    for (int trial = 0; trial < 20; trial++) {
        double hz = 110 * exp2(trial / 9.1);
        int16_t voice[VOICE_SAMPLES];
        make_voice(&seed, hz, 10, voice);
        double actual_hz = frame_at(moment, NANOPITCH_METHOD_COMPLEX, voice).pitch_millihz / 1000.0;
        CHECK_BETWEEN(cents_between(actual_hz, modelled_hz(voice, moment)), 0, 1200.0 / PER_OCTAVE);
        CHECK_BETWEEN(cents_between(actual_hz, hz), 0, 5);
    }
}

int main(void)
{
    sums_as_the_paper_with_each_ablation();
    smooths_as_the_paper();
    searches_as_the_quadratic_viterbi_and_moves_on_voiced_frames_only();
    measures_periodicity_as_the_mean_of_two_correlations();
    tracks_as_the_paper_and_then_refines();
    return 0;
}
