/* The public functions: argument checks, and the path from raw bytes to an estimator. */
#include "nanopitch.h"

#include <string.h>

#include "input/idle_gate.h"
#include "input/input.h"
#include "methods/estimator.h"

#define SET_UP_MARK 0x6E506974U
#define PCM_HOP_BYTES (NP_HOP * sizeof(int16_t))
#define FRAME_FIELDS                                                                               \
    (NANOPITCH_FIELD_OTHER_SWING + 1) /* the struct is released, so it never grows */
#define EVEN_ODDS_Q15 (1 << 14)

typedef struct {
    np_input_t input;
    np_idle_gate_t gate;
    np_hop_t hop;
    int32_t last_pitch_millihz;
    int32_t last_evidence_q15;
    int32_t speech_q15;
} history_t;

/* The estimator's state follows this in memory. */
typedef struct {
    uint32_t mark;
    nanopitch_config_t config;
    history_t history;
} tracker_t;

NP_STATIC_ASSERT(sizeof(tracker_t) <= NP_TRACKER_BYTES, estimators_allow_for_the_tracker);
NP_STATIC_ASSERT(sizeof(nanopitch_frame_t) == FRAME_FIELDS * sizeof(int32_t),
                 the_first_fields_are_those_of_a_frame);

static bool accepts_options(const np_estimator_t *estimator, int32_t options)
{
    int32_t own = options & ~NANOPITCH_OPTION_IDLE_GATE;
    return own == 0 || (estimator->accepts_options && estimator->accepts_options(own));
}

static nanopitch_status_t check_config(const nanopitch_config_t *config)
{
    const np_estimator_t *estimator = np_find_estimator(config->method);
    if (!estimator) {
        return NANOPITCH_ERROR_METHOD;
    }
    if (config->sample_rate_hz != NP_RATE_HZ && config->sample_rate_hz != 2 * NP_RATE_HZ) {
        return NANOPITCH_ERROR_RATE;
    }
    if ((config->slot_bits != 16 && config->slot_bits != 24 && config->slot_bits != 32) ||
        config->slot_count > 2 || config->slot < 0 || config->slot >= config->slot_count) {
        return NANOPITCH_ERROR_FORMAT;
    }
    if (config->min_hz < NANOPITCH_LOWEST_HZ || config->min_hz >= config->max_hz ||
        config->max_hz > NANOPITCH_HIGHEST_HZ) {
        return NANOPITCH_ERROR_RANGE;
    }
    return accepts_options(estimator, config->options) ? NANOPITCH_OK : NANOPITCH_ERROR_OPTIONS;
}

static bool has_room(const void *state, size_t state_bytes, size_t needed_bytes)
{
    return state && (uintptr_t)state % NANOPITCH_STATE_ALIGNMENT == 0 &&
           state_bytes >= needed_bytes;
}

static bool is_set_up(const void *state, size_t state_bytes)
{
    const tracker_t *tracker = state;
    return has_room(state, state_bytes, sizeof *tracker) && tracker->mark == SET_UP_MARK &&
           check_config(&tracker->config) == NANOPITCH_OK &&
           state_bytes >= nanopitch_state_bytes(tracker->config.method);
}

int32_t nanopitch_version(void)
{
    return NANOPITCH_VERSION;
}

nanopitch_config_t nanopitch_default_config(void)
{
    return (nanopitch_config_t){.method = NANOPITCH_METHOD_FUSED,
                                .sample_rate_hz = NP_RATE_HZ,
                                .slot_bits = 16,
                                .slot_count = 1,
                                .min_hz = NANOPITCH_LOWEST_HZ,
                                .max_hz = NANOPITCH_HIGHEST_HZ};
}

size_t nanopitch_state_bytes(int32_t method)
{
    const np_estimator_t *estimator = np_find_estimator(method);
    return estimator ? sizeof(tracker_t) + ((size_t)estimator->state_bytes + 3) / 4 * 4 : 0;
}

int32_t nanopitch_delay_hops(int32_t method)
{
    const np_estimator_t *estimator = np_find_estimator(method);
    return estimator ? estimator->delay_hops : NANOPITCH_ERROR_METHOD;
}

nanopitch_status_t nanopitch_setup(void *state, size_t state_bytes,
                                   const nanopitch_config_t *config)
{
    if (!config) {
        return NANOPITCH_ERROR_BUFFER;
    }
    nanopitch_status_t status = check_config(config);
    if (status != NANOPITCH_OK) {
        return status;
    }
    size_t needed_bytes = nanopitch_state_bytes(config->method);
    if (!has_room(state, state_bytes, needed_bytes)) {
        return NANOPITCH_ERROR_STATE;
    }
    tracker_t *tracker = memset(state, 0, needed_bytes);
    tracker->mark = SET_UP_MARK;
    tracker->config = *config;
    return NANOPITCH_OK;
}

nanopitch_status_t nanopitch_reset(void *state, size_t state_bytes)
{
    if (!is_set_up(state, state_bytes)) {
        return NANOPITCH_ERROR_STATE;
    }
    nanopitch_config_t config = ((tracker_t *)state)->config;
    return nanopitch_setup(state, state_bytes, &config);
}

nanopitch_status_t nanopitch_set_range(void *state, size_t state_bytes, int32_t min_hz,
                                       int32_t max_hz)
{
    if (!is_set_up(state, state_bytes)) {
        return NANOPITCH_ERROR_STATE;
    }
    tracker_t *tracker = state;
    nanopitch_config_t config = tracker->config;
    config.min_hz = min_hz;
    config.max_hz = max_hz;
    nanopitch_status_t status = check_config(&config);
    if (status == NANOPITCH_OK) {
        tracker->config = config;
    }
    return status;
}

nanopitch_status_t nanopitch_select_slot(void *state, size_t state_bytes, int32_t slot)
{
    if (!is_set_up(state, state_bytes)) {
        return NANOPITCH_ERROR_STATE;
    }
    nanopitch_config_t config = ((tracker_t *)state)->config;
    config.slot = slot;
    return nanopitch_setup(state, state_bytes, &config);
}

int32_t nanopitch_tracker_delay_hops(const void *state, size_t state_bytes)
{
    if (!is_set_up(state, state_bytes)) {
        return NANOPITCH_ERROR_STATE;
    }
    const nanopitch_config_t *config = &((const tracker_t *)state)->config;
    return config->options & NANOPITCH_OPTION_LOW_DELAY ? NANOPITCH_LOW_DELAY_HOPS
                                                        : nanopitch_delay_hops(config->method);
}

size_t nanopitch_hop_bytes(const void *state, size_t state_bytes)
{
    return is_set_up(state, state_bytes) ? np_hop_bytes(&((const tracker_t *)state)->config) : 0;
}

static int32_t within_range(const nanopitch_config_t *config, int32_t pitch_millihz)
{
    return np_clamp(pitch_millihz, 1000 * config->min_hz, 1000 * config->max_hz);
}

static bool has_idle_gate(const nanopitch_config_t *config)
{
    return config->options & NANOPITCH_OPTION_IDLE_GATE;
}

static void analyse_hop(tracker_t *tracker, const uint8_t *audio, bool was_voiced,
                        nanopitch_frame_t *frame)
{
    const nanopitch_config_t *config = &tracker->config;
    const np_estimator_t *estimator = np_find_estimator(config->method);
    history_t *history = &tracker->history;
    if (estimator->voicing == NP_OWN_VOICING) {
        was_voiced = history->last_evidence_q15 >= EVEN_ODDS_Q15;
    }

    *frame = (nanopitch_frame_t){.pitch_millihz = history->last_pitch_millihz};
    history->speech_q15 = 0;
    np_read_hop(&history->input, config, audio, &history->hop, frame);
    if (!has_idle_gate(config) || !np_is_idle(&history->gate, frame->level_db_q8, was_voiced)) {
        np_estimator_input_t input = {config, &history->hop, was_voiced,
                                      np_is_waking(&history->gate), &history->speech_q15};
        estimator->estimate(tracker + 1, &input, frame);
    }

    frame->pitch_millihz = within_range(config, frame->pitch_millihz);
    if (frame->second_pitch_millihz != 0) {
        frame->second_pitch_millihz = within_range(config, frame->second_pitch_millihz);
    }
    history->last_pitch_millihz = frame->pitch_millihz;
    history->last_evidence_q15 = frame->evidence_q15;
}

nanopitch_status_t nanopitch_process(void *state, size_t state_bytes, const void *audio,
                                     size_t audio_bytes, bool was_voiced, nanopitch_frame_t *frame)
{
    if (!is_set_up(state, state_bytes)) {
        return NANOPITCH_ERROR_STATE;
    }
    tracker_t *tracker = state;
    if (!audio || !frame || audio_bytes < np_hop_bytes(&tracker->config)) {
        return NANOPITCH_ERROR_BUFFER;
    }
    analyse_hop(tracker, audio, was_voiced, frame);
    return NANOPITCH_OK;
}

static void write_pcm(const np_hop_t *hop, uint8_t *pcm)
{
    const int32_t shift = NP_FULL_SCALE_EXPONENT - 15 - hop->exponent;
    const int32_t gain = 1 << np_max(-shift, 0);
    const int32_t loss_bits = np_max(shift, 0);
    for (int32_t n = 0; n < NP_HOP; n++) {
        uint32_t bits =
            (uint32_t)NP_SATURATE(np_round_shift(hop->samples[n] * gain, loss_bits), 16);
        pcm[2 * n] = (uint8_t)bits;
        pcm[2 * n + 1] = (uint8_t)(bits >> 8);
    }
}

static void write_fields(const nanopitch_frame_t *frame, int32_t speech_q15, int32_t *fields,
                         size_t count)
{
    size_t known = count < FRAME_FIELDS ? count : FRAME_FIELDS;
    memcpy(fields, frame, known * sizeof *fields);
    for (size_t field = known; field < count; field++) {
        fields[field] = field == NANOPITCH_FIELD_SPEECH_Q15 ? speech_q15 : 0;
    }
}

static bool needs_each_decision(const nanopitch_config_t *config)
{
    const np_estimator_t *estimator = np_find_estimator(config->method);
    return estimator->voicing == NP_FED_BACK_VOICING ||
           (estimator->voicing == NP_CALLERS_VOICING && has_idle_gate(config));
}

int32_t nanopitch_process_hops(void *state, size_t state_bytes, const void *audio,
                               size_t audio_bytes, bool was_voiced, int32_t *fields,
                               size_t fields_per_hop, size_t hop_count, void *pcm)
{
    if (!is_set_up(state, state_bytes)) {
        return NANOPITCH_ERROR_STATE;
    }
    tracker_t *tracker = state;
    const size_t hop_bytes = np_hop_bytes(&tracker->config);
    if (!audio || !fields || hop_count == 0 || hop_count > audio_bytes / hop_bytes) {
        return NANOPITCH_ERROR_BUFFER;
    }

    const size_t most_hops = needs_each_decision(&tracker->config) ? 1 : INT32_MAX;
    const size_t hops = hop_count < most_hops ? hop_count : most_hops;
    for (size_t hop = 0; hop < hops; hop++) {
        nanopitch_frame_t frame;
        analyse_hop(tracker, (const uint8_t *)audio + hop * hop_bytes, was_voiced, &frame);
        write_fields(&frame, tracker->history.speech_q15, &fields[hop * fields_per_hop],
                     fields_per_hop);
        if (pcm) {
            write_pcm(&tracker->history.hop, (uint8_t *)pcm + hop * PCM_HOP_BYTES);
        }
    }
    return (int32_t)hops;
}

int32_t nanopitch_speech_q15(const void *state, size_t state_bytes)
{
    if (!is_set_up(state, state_bytes)) {
        return NANOPITCH_ERROR_STATE;
    }
    const tracker_t *tracker = state;
    return tracker->config.options & NANOPITCH_OPTION_SPEECH ? tracker->history.speech_q15
                                                             : NANOPITCH_ERROR_OPTIONS;
}

nanopitch_status_t nanopitch_copy_audio(const void *state, size_t state_bytes, void *pcm,
                                        size_t pcm_bytes)
{
    if (!is_set_up(state, state_bytes)) {
        return NANOPITCH_ERROR_STATE;
    }
    if (!pcm || pcm_bytes < PCM_HOP_BYTES) {
        return NANOPITCH_ERROR_BUFFER;
    }
    write_pcm(&((const tracker_t *)state)->history.hop, pcm);
    return NANOPITCH_OK;
}
