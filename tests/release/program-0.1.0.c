/*
 * A user's program, written for the first release's header. It makes every call of that header with
 * every method, and prints a digest of the frames, which must be the same on every platform.
 */
#include <stdio.h>
#include <stdlib.h>

#include "nanopitch.h"

enum { HOPS = 100, PERIOD_SAMPLES = 50, TONE_MILLIHZ = 160000, GUARD = 0x5A5A5A5A };

static void require(bool condition, const char *what)
{
    if (!condition) {
        printf("failed: %s\n", what);
        abort();
    }
}

/* A sawtooth over noise in the second of two slots. */
static void fill_hop(int16_t slots[2 * NANOPITCH_HOP_SAMPLES], int hop, uint32_t *noise)
{
    for (int i = 0; i < NANOPITCH_HOP_SAMPLES; i++) {
        int phase = (hop * NANOPITCH_HOP_SAMPLES + i) % PERIOD_SAMPLES;
        *noise = *noise * 1664525U + 1013904223U;
        *slots++ = 0;
        *slots++ = (int16_t)(200 * phase - 5000 + (int)(*noise >> 24));
    }
}

static uint32_t track(void *state, size_t state_bytes)
{
    struct {
        nanopitch_frame_t frame;
        int32_t guard;
    } out = {.guard = GUARD};
    int16_t slots[2 * NANOPITCH_HOP_SAMPLES];
    uint32_t noise = 1;
    uint32_t digest = 0;
    for (int hop = 0; hop < HOPS; hop++) {
        fill_hop(slots, hop, &noise);
        require(nanopitch_process(state, state_bytes, slots, sizeof slots, true, &out.frame) == 0,
                "process");
        digest = digest * 31U + (uint32_t)out.frame.pitch_millihz;
        digest = digest * 31U + (uint32_t)out.frame.evidence_q15;
    }
    require(out.guard == GUARD, "the frame's size");
    require(abs(out.frame.pitch_millihz - TONE_MILLIHZ) < TONE_MILLIHZ / 50, "the pitch");
    require(out.frame.evidence_q15 > 0 && out.frame.clipped_samples == 0, "the evidence");
    require(abs(out.frame.level_db_q8 / 256 + 21) <= 1, "the level");
    require(out.frame.swing > 0 && out.frame.other_swing == 0, "the swings");
    require(nanopitch_copy_audio(state, state_bytes, slots, sizeof slots) == 0, "copy_audio");
    return digest;
}

int main(void)
{
    for (int32_t method = 0; method <= NANOPITCH_METHOD_ACF_ADAPTIVE; method++) {
        nanopitch_config_t config = nanopitch_default_config();
        require(config.max_hz == NANOPITCH_HIGHEST_HZ && config.options == 0, "the defaults");
        config.method = method;
        config.slot_count = 2;
        config.options = NANOPITCH_OPTION_IDLE_GATE;

        size_t bytes = nanopitch_state_bytes(method);
        void *state = malloc(bytes);
        require(nanopitch_setup(state, bytes - 1, &config) == NANOPITCH_ERROR_STATE, "its size");
        require(nanopitch_setup(state, bytes, &config) == NANOPITCH_OK, "setup");
        require(nanopitch_set_range(state, bytes, 9, 8) == NANOPITCH_ERROR_RANGE, "a bad range");
        require(nanopitch_set_range(state, bytes, 100, 300) == NANOPITCH_OK, "set_range");
        require(nanopitch_select_slot(state, bytes, 1) == NANOPITCH_OK, "select_slot");
        require(nanopitch_reset(state, bytes) == NANOPITCH_OK, "reset");
        require(nanopitch_hop_bytes(state, bytes) == sizeof(int16_t[2 * NANOPITCH_HOP_SAMPLES]),
                "hop_bytes");
        printf("method %d, delay %d: %08x\n", (int)method, (int)nanopitch_delay_hops(method),
               (unsigned)track(state, bytes));
        free(state);
    }
    return EXIT_SUCCESS;
}
