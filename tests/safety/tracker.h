/* A tracker in memory of exactly its size, and what must hold for every frame that it gives. */
#ifndef NP_TEST_TRACKER_H
#define NP_TEST_TRACKER_H

#include "nanopitch.h"

#define MOST_HOP_SAMPLES (2 * NANOPITCH_HOP_SAMPLES)

/* Aborts, so that a fuzzer keeps the input. */
#define REQUIRE(condition) ((condition) ? (void)0 : abort_with(#condition, __FILE__, __LINE__))
__attribute__((noreturn)) void abort_with(const char *condition, const char *file, int line);

typedef struct {
    nanopitch_config_t config;
    size_t bytes;
    void *state;
} tracker_t;

/* Never null. The sanitizer catches the first byte past `bytes`. */
void *allocate(size_t bytes);

/* The header's rules, written out again. */
bool is_valid(const nanopitch_config_t *config);

/* Maps any bits to valid settings. */
nanopitch_config_t valid_config(int32_t method, uint32_t format_bits, uint32_t range_bits);

tracker_t open_tracker(nanopitch_config_t config);
void close_tracker(tracker_t *tracker);

int32_t samples_in_hop(const nanopitch_config_t *config);
void require_sound_frame(const nanopitch_config_t *config, const nanopitch_frame_t *frame);

/* Packs one hop of samples, whose full scale is 2^31, into every slot, and analyses it. */
nanopitch_frame_t track_hop(tracker_t *tracker, const int32_t *samples, bool was_voiced);

#endif
