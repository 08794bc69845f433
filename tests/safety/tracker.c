#include "tracker.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FULL_SWING ((1 << 24) - 1)
#define ABLATIONS                                                                                  \
    (NANOPITCH_OPTION_NO_PHASE | NANOPITCH_OPTION_NO_SUBHARMONICS | NANOPITCH_OPTION_PHASE_ONLY)

void abort_with(const char *condition, const char *file, int line)
{
    (void)fprintf(stderr, "%s:%d: %s does not hold\n", file, line, condition);
    abort();
}

void *allocate(size_t bytes)
{
    void *memory = calloc(bytes > 0 ? bytes : 1, 1);
    REQUIRE(memory);
    return memory;
}

static bool has_valid_options(const nanopitch_config_t *config)
{
    int32_t own = config->options & ~NANOPITCH_OPTION_IDLE_GATE;
    int32_t ablation = own & ~NANOPITCH_OPTION_NO_SUBHARMONICS;
    if (config->method == NANOPITCH_METHOD_FUSED) {
        return (own & ~(NANOPITCH_OPTION_LOW_DELAY | NANOPITCH_OPTION_SPEECH)) == 0;
    }
    if (config->method == NANOPITCH_METHOD_FUSED_LITE) {
        return own == 0 || own == NANOPITCH_OPTION_LOW_DELAY;
    }
    return own == 0 || (config->method == NANOPITCH_METHOD_COMPLEX &&
                        (ablation == 0 || ablation == NANOPITCH_OPTION_NO_PHASE ||
                         ablation == NANOPITCH_OPTION_PHASE_ONLY));
}

bool is_valid(const nanopitch_config_t *config)
{
    return nanopitch_state_bytes(config->method) > 0 &&
           (config->sample_rate_hz == 8000 || config->sample_rate_hz == 16000) &&
           (config->slot_bits == 16 || config->slot_bits == 24 || config->slot_bits == 32) &&
           (config->slot_count == 1 || config->slot_count == 2) && config->slot >= 0 &&
           config->slot < config->slot_count && config->min_hz >= NANOPITCH_LOWEST_HZ &&
           config->min_hz < config->max_hz && config->max_hz <= NANOPITCH_HIGHEST_HZ &&
           has_valid_options(config);
}

static int32_t take_choice(uint32_t *bits, int32_t choices)
{
    int32_t choice = (int32_t)(*bits % (uint32_t)choices);
    *bits /= (uint32_t)choices;
    return choice;
}

nanopitch_config_t valid_config(int32_t method, uint32_t format_bits, uint32_t range_bits)
{
    nanopitch_config_t config = {.method = method};
    config.sample_rate_hz = 8000 << take_choice(&format_bits, 2);
    config.slot_bits = 16 + 8 * take_choice(&format_bits, 3);
    config.slot_count = 1 + take_choice(&format_bits, 2);
    config.slot = take_choice(&format_bits, config.slot_count);
    config.options = take_choice(&format_bits, 2 * NANOPITCH_OPTION_SPEECH);
    if (!has_valid_options(&config)) {
        config.options &= method == NANOPITCH_METHOD_FUSED ? ~ABLATIONS : ~NANOPITCH_OPTION_SPEECH;
    }
    if (!has_valid_options(&config)) {
        config.options &= NANOPITCH_OPTION_IDLE_GATE | NANOPITCH_OPTION_LOW_DELAY;
    }
    if (!has_valid_options(&config)) {
        config.options &= NANOPITCH_OPTION_IDLE_GATE;
    }

    /* The ends of the range, and ranges narrower than a candidate step, are the risky ones. */
    int32_t lowest_min = take_choice(&range_bits, 4) == 3 ? 499 : NANOPITCH_LOWEST_HZ;
    int32_t min_choices = take_choice(&range_bits, 2) ? NANOPITCH_HIGHEST_HZ - lowest_min : 1;
    int32_t width_kind = take_choice(&range_bits, 3);
    config.min_hz = lowest_min + take_choice(&range_bits, min_choices);
    int32_t widest = NANOPITCH_HIGHEST_HZ - config.min_hz;
    const int32_t widths[] = {widest, 1, 1 + take_choice(&range_bits, widest)};
    config.max_hz = config.min_hz + widths[width_kind];
    return config;
}

tracker_t open_tracker(nanopitch_config_t config)
{
    size_t bytes = nanopitch_state_bytes(config.method);
    tracker_t tracker = {config, bytes, allocate(bytes)};
    memset(tracker.state, 0xA5, bytes);
    REQUIRE(nanopitch_setup(tracker.state, bytes, &config) == NANOPITCH_OK);
    return tracker;
}

void close_tracker(tracker_t *tracker)
{
    free(tracker->state);
    tracker->state = NULL;
}

int32_t samples_in_hop(const nanopitch_config_t *config)
{
    return config->sample_rate_hz / 100;
}

static bool is_within(int32_t value, int32_t least, int32_t greatest)
{
    return value >= least && value <= greatest;
}

void require_sound_frame(const nanopitch_config_t *config, const nanopitch_frame_t *frame)
{
    int32_t least_millihz = 1000 * config->min_hz;
    int32_t greatest_millihz = 1000 * config->max_hz;
    REQUIRE(is_within(frame->pitch_millihz, least_millihz, greatest_millihz));
    REQUIRE(frame->second_pitch_millihz == 0 ||
            is_within(frame->second_pitch_millihz, least_millihz, greatest_millihz));
    REQUIRE(is_within(frame->evidence_q15, 0, 32767));
    REQUIRE(is_within(frame->second_evidence_q15, 0, 32767));
    /* A step from one rail to the other leaves the DC filter at twice full scale, and it rings. */
    REQUIRE(is_within(frame->level_db_q8, NANOPITCH_SILENCE_DB_Q8, 9 * 256));
    REQUIRE(is_within(frame->clipped_samples, 0, samples_in_hop(config)));
    REQUIRE(is_within(frame->swing, 0, FULL_SWING));
    REQUIRE(is_within(frame->other_swing, 0, config->slot_count == 2 ? FULL_SWING : 0));
}

nanopitch_frame_t track_hop(tracker_t *tracker, const int32_t *samples, bool was_voiced)
{
    const nanopitch_config_t *config = &tracker->config;
    size_t slot_bytes = (size_t)config->slot_bits / 8;
    size_t hop_bytes = nanopitch_hop_bytes(tracker->state, tracker->bytes);
    uint8_t *audio = allocate(hop_bytes);
    for (size_t slot = 0; slot < hop_bytes / slot_bytes; slot++) {
        const uint8_t *sample = (const uint8_t *)&samples[slot / (size_t)config->slot_count];
        memcpy(&audio[slot * slot_bytes], sample + sizeof *samples - slot_bytes, slot_bytes);
    }

    nanopitch_frame_t frame;
    uint8_t pcm[2 * NANOPITCH_HOP_SAMPLES];
    REQUIRE(nanopitch_process(tracker->state, tracker->bytes, audio, hop_bytes, was_voiced,
                              &frame) == NANOPITCH_OK);
    REQUIRE(nanopitch_copy_audio(tracker->state, tracker->bytes, pcm, sizeof pcm) == NANOPITCH_OK);
    require_sound_frame(config, &frame);
    REQUIRE(!(config->options & NANOPITCH_OPTION_SPEECH) ||
            is_within(nanopitch_speech_q15(tracker->state, tracker->bytes), 0, 32767));
    free(audio);
    return frame;
}
