/* The three estimators of Madhu and Krini. The caller chooses between acf-adaptive's two results.
 */
#include "dsp/framing.h"
#include "flat_correlation.h"
#include "kernels/kernels.h"
#include "methods/estimator.h"
#include "spectral_refinement.h"

#define FRAME_SAMPLES 256
#define SHORT_DELAY_HOPS 2
#define RING_HOPS (2 * SHORT_DELAY_HOPS)
#define MIDDLE (NP_REFINEMENT_SPECTRA / 2)

typedef struct {
    np_hop_t ring[RING_HOPS];
    int32_t oldest_hop;
} short_state_t;

typedef struct {
    short_state_t frames;
    np_short_spectrum_t spectra[NP_REFINEMENT_SPECTRA]; /* a ring */
    int32_t oldest_spectrum;
} refined_state_t;

/* Padded, or the transform would fold lags beyond 16 ms back onto shorter ones. */
static const np_frame_shape_t shape = {RING_HOPS, (RING_HOPS * NP_HOP - FRAME_SAMPLES) / 2,
                                       FRAME_SAMPLES, NP_FFT_SIZE, np_hann_256_q15};

static NP_NOINLINE void transform(short_state_t *state, const np_hop_t *hop,
                                  np_short_spectrum_t *spectrum)
{
    np_pair_t frame[NP_FFT_SIZE / 2];
    np_push_hop(state->ring, &state->oldest_hop, &shape, hop);
    spectrum->exponent = np_window_frame(state->ring, state->oldest_hop, &shape, (int16_t *)frame);
    np_real_fft(frame, spectrum->bins);
}

static const np_short_spectrum_t *spectrum_at(const refined_state_t *state, int32_t index)
{
    return &state->spectra[(state->oldest_spectrum + index) % NP_REFINEMENT_SPECTRA];
}

static np_lag_peak_t refined_peak(refined_state_t *state, const np_estimator_input_t *input)
{
    transform(&state->frames, input->hop, &state->spectra[state->oldest_spectrum]);
    state->oldest_spectrum = (state->oldest_spectrum + 1) % NP_REFINEMENT_SPECTRA;

    const np_short_spectrum_t *spectra[NP_REFINEMENT_SPECTRA];
    for (int32_t index = 0; index < NP_REFINEMENT_SPECTRA; index++) {
        spectra[index] = spectrum_at(state, index);
    }
    np_pair_t refined[NP_FFT_BINS];
    np_refine_spectrum(spectra, refined);
    return np_flat_correlation_peak(refined, input->config);
}

static void report(np_lag_peak_t peak, nanopitch_frame_t *frame)
{
    frame->pitch_millihz = peak.pitch_millihz;
    frame->evidence_q15 = peak.height;
}

static void estimate_short(void *state, const np_estimator_input_t *input, nanopitch_frame_t *frame)
{
    np_short_spectrum_t spectrum;
    transform(state, input->hop, &spectrum);
    report(np_flat_correlation_peak(spectrum.bins, input->config), frame);
}

static void estimate_refined(void *state, const np_estimator_input_t *input,
                             nanopitch_frame_t *frame)
{
    report(refined_peak(state, input), frame);
}

/* Both windows are centred on the moment described. */
static void estimate_both(void *state, const np_estimator_input_t *input, nanopitch_frame_t *frame)
{
    np_lag_peak_t second = refined_peak(state, input);
    frame->second_pitch_millihz = second.pitch_millihz;
    frame->second_evidence_q15 = second.height;
    report(np_flat_correlation_peak(spectrum_at(state, MIDDLE)->bins, input->config), frame);
}

NP_DEFINE_ESTIMATOR(acf_short, ACF_SHORT, short_state_t, SHORT_DELAY_HOPS, NP_CALLERS_VOICING, NULL,
                    estimate_short);
NP_DEFINE_ESTIMATOR(acf_refined, ACF_REFINED, refined_state_t, SHORT_DELAY_HOPS + MIDDLE,
                    NP_CALLERS_VOICING, NULL, estimate_refined);
NP_DEFINE_ESTIMATOR(acf_adaptive, ACF_ADAPTIVE, refined_state_t, SHORT_DELAY_HOPS + MIDDLE,
                    NP_CALLERS_VOICING, NULL, estimate_both);
