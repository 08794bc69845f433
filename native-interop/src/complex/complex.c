/* The complex-domain estimator of Hosoda, Kawamura and Iiguni (2023). */
#include <string.h>

#include "estimator.h"
#include "excitation.h"
#include "fft.h"
#include "framing.h"
#include "periodicity.h"
#include "refine.h"
#include "smoothing.h"
#include "viterbi.h"

#define FFT_SIZE 512
#define FRAME_SAMPLES 320
#define RING_HOPS (FRAME_SAMPLES / NP_HOP)
#define KEPT_SPECTRA 3
#define LPC_RADIUS_Q15 NP_Q(0.95, 15)

/* Half a frame, one hop for the smoothing, and one for the track to follow a change. */
#define DELAY_HOPS 4

typedef struct {
    np_hop_t ring[RING_HOPS];
    int32_t oldest_hop;
    np_pair_t spectra[KEPT_SPECTRA][NP_COMPLEX_BINS]; /* a ring of the hops before this one */
    int32_t oldest_spectrum;
    np_smoothing_t smoothing;
    np_viterbi_t viterbi;
} state_t;

static const np_frame_shape_t shape = {RING_HOPS, 0, FRAME_SAMPLES, FFT_SIZE, np_hann_320_q15};

static bool accepts_options(int32_t options)
{
    const int32_t exclusive = NANOPITCH_OPTION_NO_PHASE | NANOPITCH_OPTION_PHASE_ONLY;
    return (options & ~(exclusive | NANOPITCH_OPTION_NO_SUBHARMONICS)) == 0 &&
           (options & exclusive) != exclusive;
}

static NP_NOINLINE void transform(const state_t *state, np_pair_t *spectrum)
{
    np_pair_t frame[FFT_SIZE / 2];
    np_window_frame(state->ring, state->oldest_hop, &shape, (int16_t *)frame);
    np_real_fft(frame, FFT_SIZE, spectrum);
}

static NP_NOINLINE int32_t choose_candidate(state_t *state, const np_estimator_input_t *input,
                                            const np_pair_t *spectrum, const np_pair_t *previous)
{
    np_lpc_t lpc;
    int16_t amplitudes_q10[NP_COMPLEX_BINS];
    np_lpc_fit(spectrum, FFT_SIZE, &lpc);
    np_lpc_widen(&lpc, LPC_RADIUS_Q15);
    np_excitation_spectrum(spectrum, FFT_SIZE, &lpc, NP_COMPLEX_BINS, amplitudes_q10);

    np_pair_t advances_q8[NP_COMPLEX_BINS];
    int16_t scores[NP_COMPLEX_CANDIDATES];
    np_span_t span = np_candidate_span(input->config, NP_COMPLEX_STRIDE);
    np_phase_advances(spectrum, previous, amplitudes_q10, input->config->options, advances_q8);
    np_sum_harmonics(advances_q8, span, input->config->options, scores);
    np_smooth_scores(&state->smoothing, span, scores);
    return np_viterbi_step(&state->viterbi, span, scores, input->was_voiced) * NP_COMPLEX_STRIDE;
}

static void estimate(void *memory, const np_estimator_input_t *input, nanopitch_frame_t *frame)
{
    state_t *state = memory;
    np_pair_t spectrum[FFT_SIZE / 2 + 1];
    np_push_hop(state->ring, &state->oldest_hop, &shape, input->hop);
    transform(state, spectrum);

    /* The middle one is centred on the moment that this frame describes. */
    const np_pair_t *kept[KEPT_SPECTRA];
    for (int32_t index = 0; index < KEPT_SPECTRA; index++) {
        kept[index] = state->spectra[(state->oldest_spectrum + index) % KEPT_SPECTRA];
    }
    int32_t candidate = choose_candidate(state, input, spectrum, kept[KEPT_SPECTRA - 1]);
    frame->pitch_millihz =
        np_refine_pitch(kept, KEPT_SPECTRA, NP_COMPLEX_BINS, np_candidate_millihz(candidate));
    frame->evidence_q15 = np_periodicity_q15(kept[1], frame->pitch_millihz);

    memcpy(state->spectra[state->oldest_spectrum], spectrum, sizeof state->spectra[0]);
    state->oldest_spectrum = (state->oldest_spectrum + 1) % KEPT_SPECTRA;
}

const np_estimator_t np_complex_estimator = {sizeof(state_t), DELAY_HOPS, accepts_options,
                                             estimate};
