/* hostile_audio METHOD: survives every hostile signal, and prints a digest of the frames. */
#include "check.h"
#include "hostile_signal.h"
#include "tracker.h"

static uint32_t digest;

static void play(tracker_t *tracker, hostile_signal_t signal, int32_t hops, bool was_voiced)
{
    int32_t samples[MOST_HOP_SAMPLES];
    for (int32_t hop = 0; hop < hops; hop++) {
        generate(&signal, samples, samples_in_hop(&tracker->config));
        nanopitch_frame_t frame = track_hop(tracker, samples, was_voiced);
        for (size_t at = 0; at < sizeof frame; at++) {
            digest = digest * 16777619U + ((const uint8_t *)&frame)[at];
        }
    }
}

/* One after another, so that each signal also meets the state that the last one left. */
static void every_signal_at_full_scale(int32_t method)
{
    const int32_t periods[] = {2, 3, 4, 16, 17, 80, 160, 161, 999};
    tracker_t tracker = open_tracker(valid_config(method, 0, 0));
    for (size_t index = 0; index < sizeof periods / sizeof *periods; index++) {
        for (signal_kind_t kind = 0; kind < SIGNAL_KINDS; kind++) {
            play(&tracker, (hostile_signal_t){kind, periods[index], 0, 1, 0}, 9, index % 3 != 2);
        }
    }
    close_tracker(&tracker);
}

/* Long enough for trackers, noise floors and recurrent state to run to their limits. */
static void steady_extremes(int32_t method)
{
    tracker_t tracker = open_tracker(valid_config(method, 0, 0));
    play(&tracker, (hostile_signal_t){SIGNAL_SQUARE, 40, 0, 1, 0}, 300, true);
    play(&tracker, (hostile_signal_t){SIGNAL_ONE_BIT_NOISE, 2, 31, 1, 0}, 300, true);
    play(&tracker, (hostile_signal_t){SIGNAL_SQUARE, 2, 0, 1, 0}, 20, true);
    close_tracker(&tracker);
}

static void random_signals_and_settings(int32_t method)
{
    uint32_t seed = 1;
    for (int32_t round = 0; round < 40; round++) {
        uint32_t format_bits = random_bits(&seed);
        tracker_t tracker = open_tracker(valid_config(method, format_bits, random_bits(&seed)));
        for (int32_t part = 0; part < 4; part++) {
            hostile_signal_t signal = {.kind = random_bits(&seed) % SIGNAL_KINDS, .seed = seed};
            signal.period = 2 + (int32_t)(random_bits(&seed) % 330);
            signal.attenuation_bits = part % 2 ? (int32_t)(random_bits(&seed) % 32) : 0;
            play(&tracker, signal, 1 + (int32_t)(random_bits(&seed) % 12), round % 4 != 0);

            nanopitch_config_t next = valid_config(method, format_bits, random_bits(&seed));
            CHECK(nanopitch_set_range(tracker.state, tracker.bytes, next.min_hz, next.max_hz) ==
                  NANOPITCH_OK);
            tracker.config = next;
        }
        close_tracker(&tracker);
    }
}

int main(int count, char **arguments)
{
    CHECK(count == 2);
    int32_t method = (int32_t)strtol(arguments[1], NULL, 10);
    every_signal_at_full_scale(method);
    steady_extremes(method);
    random_signals_and_settings(method);
    printf("%08x\n", digest);
    return 0;
}
