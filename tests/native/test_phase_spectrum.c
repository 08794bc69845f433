/* The six methods of Loweimi et al., stage by stage and whole, against their equations in floating
 * point. */
#include "dsp/tables.h"
#include "methods/phase_spectrum/comb.h"
#include "methods/phase_spectrum/minimum_phase.h"
#include "methods/phase_spectrum/residual.h"
#include "model.h"

#define SIZE NP_LONG_FFT_SIZE
#define BINS NP_LONG_BINS
#define MOMENT 8 /* in hops */

/* Logarithms are to base 2, as the library's, which scales the phase and the delay alike. */
typedef struct {
    spectrum_t spectrum;
    double logs[BINS];
    double residual[BINS];
    double phases[BINS];
    double delays[BINS];
} model_t;

static void take_logs(model_t *model)
{
    const int count = BINS;
    double mean = 0;
    for (int k = 0; k < BINS; k++) {
        model->logs[k] = log2(power(model->spectrum.bins[k]) + 2) / 2;
        mean += model->logs[k] / count;
    }
    for (int k = 0; k < BINS; k++) {
        model->logs[k] -= mean;
    }
}

static void take_residual(model_t *model)
{
    spectrum_t flat = flattened(&model->spectrum);
    double mean_power = 0;
    for (int k = 0; k < NP_RESIDUAL_BINS; k++) {
        mean_power += power(flat.bins[k]) / NP_RESIDUAL_BINS;
    }
    for (int k = 0; k < BINS; k++) {
        model->residual[k] = length(flat.bins[k]) / sqrt(mean_power);
    }
}

/* Equation 4 as the discrete Hilbert transform, which needs no cepstrum; then equation 6. */
static void take_source_phase(model_t *model)
{
    double whole[BINS] = {0};
    for (int step = 1; step < SIZE; step += 2) {
        double weight = -2 / tan(PI * step / SIZE) / SIZE;
        for (int k = 0; k < BINS; k++) {
            int other = abs(k - step);
            whole[k] += weight * model->logs[other < BINS ? other : SIZE - other];
        }
    }
    double trend[NP_FIRST_SOURCE_LAG];
    for (int lag = 0; lag < NP_FIRST_SOURCE_LAG; lag++) {
        trend[lag] = 2 * series(whole, SIZE, lag, sin);
    }
    for (int k = 0; k < BINS; k++) {
        model->phases[k] = whole[k];
        for (int lag = 0; lag < NP_FIRST_SOURCE_LAG; lag++) {
            model->phases[k] -= trend[lag] * sin(2 * PI * k * lag / SIZE);
        }
    }
}

static void take_group_delay(model_t *model)
{
    for (int k = 0; k < BINS; k++) {
        double moment = 0;
        double squares = 0;
        for (int step = -NP_REGRESSION_BINS; step <= NP_REGRESSION_BINS; step++) {
            int at = (k + step + SIZE) % SIZE;
            moment += step * (at < BINS ? model->phases[at] : -model->phases[SIZE - at]);
            squares += step * step;
        }
        model->delays[k] = fmax(-moment / squares, 0);
    }
}

static void analyse(const int16_t *voice, model_t *model)
{
    model->spectrum = hann_spectrum(voice + MOMENT * NP_HOP - 256, 512, SIZE);
    take_logs(model);
    take_residual(model);
    take_source_phase(model);
    take_group_delay(model);
}

static void check_stages(const int16_t *voice, const model_t *model)
{
    np_long_frame_t state = {0};
    np_long_scratch_t scratch;
    const np_pair_t *spectrum = NULL;
    for (int index = 0; index < MOMENT + NP_LONG_DELAY_HOPS; index++) {
        np_hop_t hop = hop_of(voice, index);
        spectrum = np_long_spectrum(&state, &hop, &scratch);
    }
    CHECK_BETWEEN(spectral_agreement_db(&model->spectrum, spectrum, 1, BINS), 46, INFINITY);

    int16_t values_q10[BINS];
    int16_t delays_q10[BINS];
    np_residual_amplitudes(spectrum, values_q10);
    CHECK_BETWEEN(agreement_db(model->residual, values_q10, 1.0 / 1024, NP_RESIDUAL_BINS), 30,
                  INFINITY);
    np_log_amplitudes(spectrum, values_q10);
    CHECK_BETWEEN(agreement_db(model->logs, values_q10, 1.0 / 1024, BINS), 22, INFINITY);

    /* From the model's logarithms, so that the transform's rounding of weak bins hides nothing. */
    for (int k = 0; k < BINS; k++) {
        values_q10[k] = (int16_t)lround(1024 * model->logs[k]);
    }
    np_source_phase(values_q10, &scratch);
    CHECK_BETWEEN(agreement_db(model->phases, values_q10, 1.0 / 1024, BINS), 27, INFINITY);
    np_group_delay(values_q10, delays_q10);
    CHECK_BETWEEN(agreement_db(model->delays, delays_q10, 1.0 / 1024, BINS), 30, INFINITY);
}

/* Equation 7 with `wave` = cos, and equation 10 with sin and a `sign` of -1. */
static void check_cepstrum(nanopitch_frame_t frame, const double *values, double (*wave)(double),
                           double sign)
{
    double cepstrum[162];
    for (int lag = 0; lag < 162; lag++) {
        cepstrum[lag] = sign * series(values, SIZE, lag, wave);
    }
    int peak = greatest_at(cepstrum, 16, 160);
    CHECK_BETWEEN(cents_between(frame.pitch_millihz / 1000.0, RATE_HZ / vertex(cepstrum, peak)), 0,
                  2);
    CHECK_NEAR(frame.evidence_q15 / 32768.0, fmin(cepstrum[peak], 1), 0.02);
}

static double value_at(const double *values, double hz)
{
    double position = hz * SIZE / RATE_HZ;
    int below = (int)position;
    return values[below] + (position - below) * (values[below + 1] - values[below]);
}

/* Equations 8 and 17, or with the midpoints 9 and 18. */
static double comb_sum(const double *values, double hz, bool less_midpoints)
{
    double sum = value_at(values, hz);
    for (int h = 2; h <= NP_COMB_HARMONICS; h++) {
        sum += value_at(values, h * hz) - (less_midpoints ? value_at(values, (h - 0.5) * hz) : 0);
    }
    return sum;
}

/* `full_term` is the mean term that gives the greatest evidence. */
static void check_comb(nanopitch_frame_t frame, const double *values, bool less_midpoints,
                       double full_term)
{
    const int last = NP_CANDIDATE_COUNT - 1;
    double sums[NP_CANDIDATE_COUNT];
    for (int j = 0; j <= last; j++) {
        sums[j] = comb_sum(values, grid_hz(j, NP_CANDIDATES_PER_OCTAVE), less_midpoints);
    }
    /* On a flat residual, equation 9 nearly ties a pitch with its triple; rounding may pick either.
     */
    double position = NP_CANDIDATES_PER_OCTAVE * log2(frame.pitch_millihz / 50000.0);
    int peak = greatest_at(sums, np_max((int)position - 2, 1), np_min((int)position + 2, last - 1));
    CHECK_BETWEEN(sums[peak] / sums[greatest_at(sums, 0, last)], 0.95, 1);
    CHECK_NEAR(position, vertex(sums, peak), 0.15);
    double term =
        comb_sum(values, grid_hz(peak, NP_CANDIDATES_PER_OCTAVE), true) / NP_COMB_HARMONICS;
    CHECK_NEAR(frame.evidence_q15 / 32768.0, fmin(term / full_term, 1), 0.03);
}

int main(void)
{
    uint32_t seed = 1;
    for (int trial = 0; trial < 30; trial++) {
        int16_t voice[VOICE_SAMPLES];
        make_voice(&seed, grid_hz(trial + 3, 10), random_between(&seed, 5, 20), voice);
        model_t model;
        analyse(voice, &model);
        check_stages(voice, &model);
        check_cepstrum(frame_at(MOMENT, NANOPITCH_METHOD_CEP, voice), model.logs, cos, 1);
        check_cepstrum(frame_at(MOMENT, NANOPITCH_METHOD_CEP_PHASE, voice), model.phases, sin, -1);
        check_comb(frame_at(MOMENT, NANOPITCH_METHOD_HPS, voice), model.logs, false, 4);
        check_comb(frame_at(MOMENT, NANOPITCH_METHOD_SRH, voice), model.residual, true, 4);
        check_comb(frame_at(MOMENT, NANOPITCH_METHOD_HPS_PHASE, voice), model.delays, false, 2);
        check_comb(frame_at(MOMENT, NANOPITCH_METHOD_SRH_PHASE, voice), model.delays, true, 2);
    }
    return 0;
}
