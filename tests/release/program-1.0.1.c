/*
 * A user's program, written for the header of 1.0.1. It uses what that release added: the version,
 * the table of methods with their sizes, and the low-delay option.
 */
#include <stdio.h>
#include <stdlib.h>

#include "nanopitch.h"

enum { HOPS = 100, PERIOD_SAMPLES = 40, TONE_MILLIHZ = 200000, GUARD = 0x5A5A5A5A };

static void require(bool condition, const char *what)
{
    if (!condition) {
        printf("failed: %s\n", what);
        abort();
    }
}

static void track(void *state, size_t bytes)
{
    struct {
        nanopitch_frame_t frame;
        int32_t guard;
    } out = {.guard = GUARD};
    int16_t hop[NANOPITCH_HOP_SAMPLES];
    for (int i = 0; i < NANOPITCH_HOP_SAMPLES; i++) {
        hop[i] = (int16_t)(250 * (i % PERIOD_SAMPLES) - 5000);
    }
    for (int i = 0; i < HOPS; i++) {
        require(nanopitch_process(state, bytes, hop, sizeof hop, true, &out.frame) == 0, "process");
    }
    require(out.guard == GUARD, "the frame's size");
    require(abs(out.frame.pitch_millihz - TONE_MILLIHZ) < TONE_MILLIHZ / 50, "the pitch");
}

/* A later library may need more state than the header says. It must then refuse the old size. */
static void run(const char *name, int32_t method, size_t stated_bytes)
{
    nanopitch_config_t config = nanopitch_default_config();
    config.method = method;
    bool is_fused = method == NANOPITCH_METHOD_FUSED || method == NANOPITCH_METHOD_FUSED_LITE;
    config.options = is_fused ? NANOPITCH_OPTION_LOW_DELAY : 0;

    size_t bytes = stated_bytes;
    void *state = malloc(bytes);
    if (nanopitch_state_bytes(method) > bytes) {
        require(nanopitch_version() > NANOPITCH_VERSION, "a larger state in the same version");
        require(nanopitch_setup(state, bytes, &config) == NANOPITCH_ERROR_STATE, "the old size");
        bytes = nanopitch_state_bytes(method);
        free(state);
        state = malloc(bytes);
    }
    require(nanopitch_setup(state, bytes, &config) == NANOPITCH_OK, "setup");
    int32_t delay = is_fused ? NANOPITCH_LOW_DELAY_HOPS : nanopitch_delay_hops(method);
    require(nanopitch_tracker_delay_hops(state, bytes) == delay, "the delay");
    track(state, bytes);
    printf("%s, delay %d\n", name, (int)delay);
    free(state);
}

#define RUN(NAME, name, number, state, stack)                                                      \
    run(#name, NANOPITCH_METHOD_##NAME, NANOPITCH_STATE_BYTES_##NAME);

int main(void)
{
    require(nanopitch_version() >= NANOPITCH_VERSION, "the version");
    NANOPITCH_FOR_EACH_METHOD(RUN)
    return EXIT_SUCCESS;
}
