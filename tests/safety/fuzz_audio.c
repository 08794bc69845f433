/* Fuzzes the signal path: any method and valid settings, on stretches of hostile or free audio. */
#include "fuzz_input.h"
#include "hostile_signal.h"
#include "tracker.h"

#define MOST_HOPS 48
#define MOST_CYCLE_SAMPLES 200

static int32_t play_stretch(tracker_t *tracker, fuzz_input_t *input)
{
    int32_t hops = 1 + take_below(input, 12);
    uint32_t voicing_bits = ~take_bytes(input, 2);
    hostile_signal_t signal = {.kind = (signal_kind_t)take_below(input, SIGNAL_KINDS)};
    signal.period = 2 + take_below(input, 1000);
    signal.attenuation_bits = take_below(input, 32);

    /* A cycle of the fuzzer's own samples is laid over the signal, and wraps. */
    uint32_t cycle[MOST_CYCLE_SAMPLES] = {0};
    int32_t cycle_samples = 1 + take_below(input, MOST_CYCLE_SAMPLES);
    int32_t given_samples = take_below(input, 256) % cycle_samples;
    int32_t cycle_shift = 24 - take_below(input, 25);
    for (int32_t n = 0; n < given_samples; n++) {
        cycle[n] = (uint32_t)(take_below(input, 256) - 128) << cycle_shift;
    }

    int32_t count = samples_in_hop(&tracker->config);
    for (int32_t hop = 0; hop < hops; hop++) {
        int32_t samples[MOST_HOP_SAMPLES];
        generate(&signal, samples, count);
        for (int32_t n = 0; n < count; n++) {
            samples[n] = (int32_t)((uint32_t)samples[n] + cycle[(hop * count + n) % cycle_samples]);
        }
        track_hop(tracker, samples, voicing_bits >> hop & 1);
    }
    return hops;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_input_t input = {data, data + size};
    int32_t method = take_below(&input, NANOPITCH_METHOD_COUNT);
    uint32_t format_bits = take_bytes(&input, 2);
    if (nanopitch_state_bytes(method) == 0) { /* NANOPITCH_METHODS narrows a run */
        return 0;
    }
    tracker_t tracker = open_tracker(valid_config(method, format_bits, take_bytes(&input, 3)));
    for (int32_t hops = 0; hops < MOST_HOPS && input.next < input.end;) {
        hops += play_stretch(&tracker, &input);
    }
    close_tracker(&tracker);
    return 0;
}
