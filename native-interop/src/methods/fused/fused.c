/* The estimators `fused` and `fused-lite`: cues, a small recurrent network, and refinement. */
#include "decision.h"
#include "dsp/elementary.h"
#include "methods/estimator.h"
#include "network.h"
#include "phase_advance.h"
#include "placement.h"
#include "speech.h"

#define LOWEST_LOG2_HZ_Q16 NP_Q(5.643856, 16)
#define LOWEST_LOG2_MILLIHZ_Q16 NP_Q(15.609640, 16)
#define RANGE_SLACK_MILLI 10 /* a voice on the edge of the range wavers across it */

typedef struct {
    np_front_end_t front_end;
    np_network_t network;
    np_refinement_t refinement;
} common_t;

typedef struct {
    common_t common;
    np_correlator_t correlator;
    np_speech_t speech;
    NP_ALIGNED int16_t channels_q11[NP_CHANNEL_VALUES(NP_FULL_CHANNELS)];
} full_t;

typedef struct {
    common_t common;
    NP_ALIGNED int16_t channels_q11[NP_CHANNEL_VALUES(NP_LITE_CHANNELS)];
} lite_t;

static int32_t candidate_of(int32_t hz)
{
    int32_t octaves_q16 = np_log2_q16((uint32_t)hz) - LOWEST_LOG2_HZ_Q16;
    return np_clamp(octaves_q16 * NP_SEMITONES >> 16, 0, NP_CANDIDATES - 1);
}

static int32_t millihz_of(int32_t candidate_q8)
{
    return np_exp2(LOWEST_LOG2_MILLIHZ_Q16 + (candidate_q8 + 128) * 256 / NP_SEMITONES);
}

static bool is_in_range(const nanopitch_config_t *config, int32_t millihz)
{
    return millihz >= config->min_hz * (1000 - RANGE_SLACK_MILLI) &&
           millihz <= config->max_hz * (1000 + RANGE_SLACK_MILLI);
}

static void decide(const np_candidate_layer_t *layer, common_t *common, np_features_t *features,
                   const np_estimator_input_t *input, nanopitch_frame_t *frame)
{
    const nanopitch_config_t *config = input->config;
    const bool low_delay = config->options & NANOPITCH_OPTION_LOW_DELAY;
    const np_candidate_range_t range = {candidate_of(config->min_hz), candidate_of(config->max_hz)};
    np_network_output_t output;
    np_run_network(layer, &common->network, features, range, &output);
    if (!low_delay) {
        np_read_settled_frame(&common->network, range, &output);
    }

    const int32_t chosen_q8 = np_choose_candidate_q8(&output.posterior, range);
    frame->pitch_millihz = np_refine_choice(&common->refinement, &common->front_end, low_delay,
                                            millihz_of(chosen_q8), output.voicing_q15);

    int32_t confidence_q15 =
        np_confidence_q15(&output.posterior, range, chosen_q8, output.voicing_q15);
    if (input->is_waking) {
        confidence_q15 = np_waking_confidence_q15(confidence_q15);
    }
    /* The range's edges are finer than the candidates. 0 is kept for a hop that was skipped. */
    frame->evidence_q15 = is_in_range(config, frame->pitch_millihz) ? np_max(confidence_q15, 1) : 1;
}

static void estimate_full(void *state, const np_estimator_input_t *input, nanopitch_frame_t *frame)
{
    full_t *full = state;
    common_t *common = &full->common;
    np_features_t features;
    np_run_front_end(&common->front_end, input->hop, frame->level_db_q8,
                     common->network.feedback.voicing_q15, np_fill_whole_grid, &features);
    np_correlate(&full->correlator, input->hop, features.correlations_q11);
    np_candidate_layer_t layer = {&np_full_model, np_gather_all_cues, full->channels_q11};
    decide(&layer, common, &features, input, frame);
#if NP_HAS_SPEECH
    if (input->config->options & NANOPITCH_OPTION_SPEECH) {
        const np_speech_input_t heard = {&features, &common->network.feedback,
                                         common->network.memory.heads_q21};
        *input->speech_q15 = np_speech_probability_q15(&full->speech, &heard);
    }
#endif
}

static void estimate_lite(void *state, const np_estimator_input_t *input, nanopitch_frame_t *frame)
{
    lite_t *lite = state;
    common_t *common = &lite->common;
    np_features_t features;
    np_run_front_end(&common->front_end, input->hop, frame->level_db_q8,
                     common->network.feedback.voicing_q15, np_fill_cosines, &features);
    np_candidate_layer_t layer = {&np_lite_model, np_gather_basic_cues, lite->channels_q11};
    decide(&layer, common, &features, input, frame);
}

static bool full_accepts(int32_t options)
{
    return !(options &
             ~(NANOPITCH_OPTION_LOW_DELAY | (NP_HAS_SPEECH ? NANOPITCH_OPTION_SPEECH : 0)));
}

static bool lite_accepts(int32_t options)
{
    return options == NANOPITCH_OPTION_LOW_DELAY;
}

NP_STATIC_ASSERT(NP_NEWEST_DELAY_HOPS == NANOPITCH_LOW_DELAY_HOPS, the_header_has_the_delay);
NP_DEFINE_ESTIMATOR(fused, FUSED, full_t, NP_SETTLED_DELAY_HOPS, NP_OWN_VOICING, full_accepts,
                    estimate_full);
NP_DEFINE_ESTIMATOR(fused_lite, FUSED_LITE, lite_t, NP_SETTLED_DELAY_HOPS, NP_OWN_VOICING,
                    lite_accepts, estimate_lite);
