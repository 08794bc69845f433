/* The complex-domain estimator of Hosoda, Kawamura and Iiguni (2023). */
#include <string.h>

#include "dsp/excitation.h"
#include "dsp/framing.h"
#include "kernels/kernels.h"
#include "methods/estimator.h"
#include "reranking.h"
#include "smoothing.h"
#include "viterbi.h"

#define BAND_BINS (NP_FFT_SIZE / 2 / NP_LPC_BANDS)
#define FRAME_SAMPLES 320
#define RING_HOPS (FRAME_SAMPLES / NP_HOP)

/* Half a frame, one hop for the smoothing, and one for the track to follow a change. */
#define DELAY_HOPS 4

typedef struct {
    np_hop_t ring[RING_HOPS];
    int32_t oldest_hop;
    np_kept_hop_t kept[NP_KEPT_HOPS]; /* a ring of the hops before this one */
    int32_t oldest_kept;
    np_smoothing_t smoothing;
    np_viterbi_t viterbi;
} state_t;

static const np_frame_shape_t shape = {RING_HOPS, 0, FRAME_SAMPLES, NP_FFT_SIZE, np_hann_320_q15};

static bool accepts_options(int32_t options)
{
    const int32_t exclusive = NANOPITCH_OPTION_NO_PHASE | NANOPITCH_OPTION_PHASE_ONLY;
    return (options & ~(exclusive | NANOPITCH_OPTION_NO_SUBHARMONICS)) == 0 &&
           (options & exclusive) != exclusive;
}

static NP_NOINLINE void transform(const state_t *state, np_pair_t *spectrum)
{
    np_pair_t frame[NP_FFT_SIZE / 2];
    np_window_frame(state->ring, state->oldest_hop, &shape, (int16_t *)frame);
    np_real_fft(frame, spectrum);
}

static NP_NOINLINE void flatten(const np_pair_t *spectrum, np_pair_t *excitation)
{
    np_lpc_t lpc;
    np_lpc_fit(spectrum, BAND_BINS, &lpc);
    np_excitation_spectrum(spectrum, BAND_BINS, &lpc, NP_COMPLEX_BINS, excitation);
}

static NP_NOINLINE np_hypotheses_t find_hypotheses(state_t *state,
                                                   const np_estimator_input_t *input,
                                                   np_span_t span, const np_pair_t *excitation)
{
    int32_t options = input->config->options;
    const np_kept_hop_t *previous =
        &state->kept[(state->oldest_kept + NP_KEPT_HOPS - 1) % NP_KEPT_HOPS];
    np_pair_t advances[NP_ADVANCE_BINS];
    int16_t scores[NP_COMPLEX_CANDIDATES];
    np_phase_advances(excitation, previous->spectrum, options, advances);
    np_sum_harmonics(advances, span, options, scores);
    np_smooth_scores(&state->smoothing, span, scores);
    return (np_hypotheses_t){.tracked =
                                 np_viterbi_step(&state->viterbi, span, scores, input->was_voiced),
                             .untracked = np_find_peak(scores, span),
                             .low = np_best_low_candidate(advances, span, options)};
}

static void keep(state_t *state, const np_pair_t *spectrum, const np_pair_t *excitation)
{
    np_kept_hop_t *hop = &state->kept[state->oldest_kept];
    memcpy(hop->spectrum, spectrum, sizeof hop->spectrum);
    hop->power = np_measure_shares(spectrum, excitation, &hop->shares);
    state->oldest_kept = (state->oldest_kept + 1) % NP_KEPT_HOPS;
}

static void estimate(void *memory, const np_estimator_input_t *input, nanopitch_frame_t *frame)
{
    state_t *state = memory;
    np_pair_t spectrum[NP_FFT_BINS];
    np_pair_t excitation[NP_COMPLEX_BINS];
    np_push_hop(state->ring, &state->oldest_hop, &shape, input->hop);
    transform(state, spectrum);
    flatten(spectrum, excitation);

    np_span_t span = np_candidate_span(input->config, NP_COMPLEX_STRIDE);
    np_hypotheses_t hypotheses = find_hypotheses(state, input, span, excitation);

    /* The middle one is centred on the moment that this frame describes. */
    const np_kept_hop_t *kept[NP_KEPT_HOPS];
    for (int32_t index = 0; index < NP_KEPT_HOPS; index++) {
        kept[index] = &state->kept[(state->oldest_kept + index) % NP_KEPT_HOPS];
    }
    np_scored_pitch_t best = np_rerank(kept, span, hypotheses);
    if (best.candidate != hypotheses.tracked) {
        np_viterbi_overrule(&state->viterbi, best.candidate);
    }
    frame->pitch_millihz = best.pitch_millihz;
    frame->evidence_q15 = best.periodicity_q15;
    keep(state, spectrum, excitation);
}

NP_DEFINE_ESTIMATOR(complex, COMPLEX, state_t, DELAY_HOPS, NP_FED_BACK_VOICING, accepts_options,
                    estimate);
