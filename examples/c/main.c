/* Tracks one second of a 200 Hz sawtooth, on a computer or under ESP-IDF. */
#include <stdio.h>
#include <stdlib.h>

#include "nanopitch.h"

#ifdef ESP_PLATFORM
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"
#endif

enum { HOPS = 100, PERIOD_SAMPLES = 40, HALF_Q15 = 16384 };

/* Put your I2S read here. */
static void read_microphone(int16_t hop[NANOPITCH_HOP_SAMPLES])
{
    for (int i = 0; i < NANOPITCH_HOP_SAMPLES; i++) {
        hop[i] = (int16_t)(200 * (i % PERIOD_SAMPLES) - 4000);
    }
}

/* The default method, or if NANOPITCH_METHODS leaves that out, the next one in the build. */
static nanopitch_config_t choose_config(void)
{
    nanopitch_config_t config = nanopitch_default_config();
    while (config.method + 1 < NANOPITCH_METHOD_COUNT &&
           nanopitch_state_bytes(config.method) == 0) {
        config.method++;
    }
    return config;
}

static nanopitch_status_t track(void)
{
    nanopitch_config_t config = choose_config();
    size_t state_bytes = nanopitch_state_bytes(config.method);
    void *state = malloc(state_bytes);
    nanopitch_status_t status = nanopitch_setup(state, state_bytes, &config);

    bool voiced = false;
    for (int count = 1; count <= HOPS && status == NANOPITCH_OK; count++) {
        int16_t hop[NANOPITCH_HOP_SAMPLES];
        nanopitch_frame_t frame;
        read_microphone(hop);
        status = nanopitch_process(state, state_bytes, hop, sizeof hop, voiced, &frame);
        voiced = status == NANOPITCH_OK && frame.evidence_q15 >= HALF_Q15;
        if (voiced) {
            int milliseconds = 10 * (count - (int)nanopitch_delay_hops(config.method));
            printf("%d ms: %d Hz\n", milliseconds, (int)(frame.pitch_millihz + 500) / 1000);
        }
    }
    free(state);
    return status;
}

#ifdef ESP_PLATFORM
/* For printf, and for the register windows that the core spills. */
enum { MARGIN_BYTES = 4096, PRIORITY = 5 };

#define STACK_OF(NAME, name, number, state, stack) [number] = (stack),
static const uint32_t stack_bytes[] = {NANOPITCH_FOR_EACH_METHOD(STACK_OF)};

static void track_task(void *unused)
{
    (void)unused;
    printf("status %d\n", track());
    vTaskDelete(NULL);
}

/* app_main's own stack, about 4 KB, is too small for the analysis. */
void app_main(void)
{
    uint32_t bytes = stack_bytes[choose_config().method] + MARGIN_BYTES;
    if (xTaskCreate(track_task, "pitch", bytes, NULL, PRIORITY, NULL) != pdPASS) {
        printf("no memory for the task\n");
    }
}
#else
int main(void)
{
    return track() == NANOPITCH_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
#endif
