/* The estimators `fused` and `fused-lite`: cues, a small recurrent network, and refinement. */
#include "elementary.h"
#include "estimator.h"
#include "network.h"
#include "phase_advance.h"

#define LOWEST_LOG2_HZ_Q16 NP_Q(5.643856, 16)
#define LOWEST_LOG2_MILLIHZ_Q16 NP_Q(15.609640, 16)

typedef struct {
    np_listener_t listener;
    np_network_t network;
    int32_t last_refined_millihz;
} common_t;

typedef struct {
    common_t common;
    np_correlator_t correlator;
    NP_ALIGNED int16_t channels_q5[NP_CHANNEL_ROWS * NP_FULL_CHANNELS];
} full_t;

typedef struct {
    common_t common;
    NP_ALIGNED int16_t channels_q5[NP_CHANNEL_ROWS * NP_LITE_CHANNELS];
} lite_t;

static int32_t nearest_candidate(int32_t hz)
{
    int32_t octaves_q16 = np_log2_q16((uint32_t)hz) - LOWEST_LOG2_HZ_Q16;
    return np_clamp(np_round_shift(octaves_q16 * NP_GRID_PER_OCTAVE, 16), 0,
                    NP_GRID_CANDIDATES - 1);
}

/*
 * The phases are exact for a steady voice. Where the pitch moves by 0.5% a hop or more, the network
 * is the nearer of the two, and where there is no voice the phases are noise.
 */
static int32_t trust_in_phase_q8(int32_t millihz, int32_t last_millihz, int32_t voicing_q15)
{
    int32_t change_q15 = np_abs(millihz - last_millihz) * 128 / (millihz >> 8);
    return np_clamp(384 - 2 * change_q15, 64, 256) * np_min(voicing_q15 >> 6, 256) >> 8;
}

static void decide(const np_candidate_layer_t *layer, common_t *common, int16_t *channels_q5,
                   const np_cues_t *cues, const np_estimator_input_t *input,
                   nanopitch_frame_t *frame)
{
    const nanopitch_config_t *config = input->config;
    np_span_t span = {nearest_candidate(config->min_hz), nearest_candidate(config->max_hz)};
    np_verdict_t verdict = np_run_network(layer, &common->network, channels_q5, cues, span);
    int32_t octaves_q16 = verdict.candidate_q8 * 256 / NP_GRID_PER_OCTAVE;
    int32_t chosen_millihz = np_exp2(LOWEST_LOG2_MILLIHZ_Q16 + octaves_q16);
    int32_t refined_millihz = np_refine_settled_pitch(&common->listener, chosen_millihz);
    int32_t trust_q8 =
        trust_in_phase_q8(refined_millihz, common->last_refined_millihz, verdict.voicing_q15);
    common->last_refined_millihz = refined_millihz;
    frame->pitch_millihz = chosen_millihz + ((refined_millihz - chosen_millihz) * trust_q8 >> 8);
    /* Skipped hops can cost a doubtful first frame a few hundredths, and so delay the onset. */
    int32_t benefit_q15 =
        input->is_waking ? verdict.voicing_q15 * (INT16_MAX - verdict.voicing_q15) >> 16 : 0;
    frame->evidence_q15 = verdict.voicing_q15 + benefit_q15;
}

static void estimate_full(void *state, const np_estimator_input_t *input, nanopitch_frame_t *frame)
{
    full_t *full = state;
    np_cues_t cues;
    np_listen(&full->common.listener, input->hop, frame->level_db_q8, np_fill_whole_grid, &cues);
    np_correlate(&full->correlator, input->hop, cues.correlations_q11);
    decide(&np_full_layer, &full->common, full->channels_q5, &cues, input, frame);
}

static void estimate_lite(void *state, const np_estimator_input_t *input, nanopitch_frame_t *frame)
{
    lite_t *lite = state;
    np_cues_t cues;
    np_listen(&lite->common.listener, input->hop, frame->level_db_q8, np_fill_cosines, &cues);
    decide(&np_lite_layer, &lite->common, lite->channels_q5, &cues, input, frame);
}

const np_estimator_t np_fused_estimator = {sizeof(full_t), NP_DELAY_HOPS, NULL, estimate_full};
const np_estimator_t np_fused_lite_estimator = {sizeof(lite_t), NP_DELAY_HOPS, NULL, estimate_lite};
