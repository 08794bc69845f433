/* The six estimators of Loweimi, Barker and Hain (2018): three on amplitude, three on phase. */
#include "comb.h"
#include "dsp/lag_domain.h"
#include "methods/estimator.h"
#include "minimum_phase.h"
#include "residual.h"

/* Scales a score so that clear voicing comes near the top of the evidence's range. */
static void scale_evidence(nanopitch_frame_t *frame, int32_t gain)
{
    frame->evidence_q15 = NP_SATURATE_UNSIGNED(frame->evidence_q15 * gain, 15);
}

static void search_cepstrum(int16_t *values_q10, np_symmetry_t symmetry,
                            const nanopitch_config_t *config, np_long_scratch_t *scratch,
                            nanopitch_frame_t *frame)
{
    np_to_lags(values_q10, NP_LONG_FFT_SIZE, np_long_fft, symmetry, scratch->pairs);
    np_lag_peak_t peak = np_find_lag_peak(values_q10, config);
    frame->pitch_millihz = peak.pitch_millihz;
    frame->evidence_q15 = peak.height;
    scale_evidence(frame, 8);
}

static void search_group_delay(const int16_t *phases_q10, np_comb_t comb,
                               const nanopitch_config_t *config, np_long_scratch_t *scratch,
                               nanopitch_frame_t *frame)
{
    int16_t *delays_q10 = (int16_t *)scratch->pairs;
    np_group_delay(phases_q10, delays_q10);
    np_search_comb(delays_q10, comb, config, frame);
    scale_evidence(frame, 16);
}

static void measure_logs(void *state, const np_hop_t *hop, np_long_scratch_t *scratch,
                         int16_t *logs_q10)
{
    np_log_amplitudes(np_long_spectrum(state, hop, scratch), logs_q10);
}

static void measure_phases(void *state, const np_hop_t *hop, np_long_scratch_t *scratch,
                           int16_t *phases_q10)
{
    measure_logs(state, hop, scratch, phases_q10);
    np_source_phase(phases_q10, scratch);
}

static void estimate_cep(void *state, const np_estimator_input_t *input, nanopitch_frame_t *frame)
{
    np_long_scratch_t scratch;
    int16_t logs_q10[NP_LONG_BINS];
    measure_logs(state, input->hop, &scratch, logs_q10);
    search_cepstrum(logs_q10, NP_EVEN, input->config, &scratch, frame);
}

static void estimate_hps(void *state, const np_estimator_input_t *input, nanopitch_frame_t *frame)
{
    np_long_scratch_t scratch;
    int16_t logs_q10[NP_LONG_BINS];
    measure_logs(state, input->hop, &scratch, logs_q10);
    np_search_comb(logs_q10, NP_COMB_HARMONICS_ONLY, input->config, frame);
    scale_evidence(frame, 8);
}

static void estimate_srh(void *state, const np_estimator_input_t *input, nanopitch_frame_t *frame)
{
    np_long_scratch_t scratch;
    int16_t amplitudes_q10[NP_RESIDUAL_BINS];
    np_residual_amplitudes(np_long_spectrum(state, input->hop, &scratch), amplitudes_q10);
    np_search_comb(amplitudes_q10, NP_COMB_LESS_MIDPOINTS, input->config, frame);
    scale_evidence(frame, 8);
}

static void estimate_cep_phase(void *state, const np_estimator_input_t *input,
                               nanopitch_frame_t *frame)
{
    np_long_scratch_t scratch;
    int16_t phases_q10[NP_LONG_BINS];
    measure_phases(state, input->hop, &scratch, phases_q10);
    search_cepstrum(phases_q10, NP_ODD, input->config, &scratch, frame);
}

static void estimate_hps_phase(void *state, const np_estimator_input_t *input,
                               nanopitch_frame_t *frame)
{
    np_long_scratch_t scratch;
    int16_t phases_q10[NP_LONG_BINS];
    measure_phases(state, input->hop, &scratch, phases_q10);
    search_group_delay(phases_q10, NP_COMB_HARMONICS_ONLY, input->config, &scratch, frame);
}

static void estimate_srh_phase(void *state, const np_estimator_input_t *input,
                               nanopitch_frame_t *frame)
{
    np_long_scratch_t scratch;
    int16_t phases_q10[NP_LONG_BINS];
    measure_phases(state, input->hop, &scratch, phases_q10);
    search_group_delay(phases_q10, NP_COMB_LESS_MIDPOINTS, input->config, &scratch, frame);
}

#define ESTIMATOR(name, NAME)                                                                      \
    NP_DEFINE_ESTIMATOR(name, NAME, np_long_frame_t, NP_LONG_DELAY_HOPS, NP_CALLERS_VOICING, NULL, \
                        estimate_##name)

ESTIMATOR(cep, CEP);
ESTIMATOR(hps, HPS);
ESTIMATOR(srh, SRH);
ESTIMATOR(cep_phase, CEP_PHASE);
ESTIMATOR(hps_phase, HPS_PHASE);
ESTIMATOR(srh_phase, SRH_PHASE);
