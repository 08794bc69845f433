/* Every invalid setting is refused with its own status, and leaves a running tracker as it was. */
#include <string.h>

#include "check.h"
#include "tracker.h"

#define FIELD(name) offsetof(nanopitch_config_t, name)

static const struct {
    size_t offset;
    nanopitch_status_t status;
} fields[] = {
    {FIELD(method), NANOPITCH_ERROR_METHOD},    {FIELD(sample_rate_hz), NANOPITCH_ERROR_RATE},
    {FIELD(slot_bits), NANOPITCH_ERROR_FORMAT}, {FIELD(slot_count), NANOPITCH_ERROR_FORMAT},
    {FIELD(slot), NANOPITCH_ERROR_FORMAT},      {FIELD(min_hz), NANOPITCH_ERROR_RANGE},
    {FIELD(max_hz), NANOPITCH_ERROR_RANGE},     {FIELD(options), NANOPITCH_ERROR_OPTIONS},
};

static const int32_t values[] = {
    INT32_MIN, -8000, -16, -1, 0,  1,  2,   3,   4,    8,    10,    12,    14,    15,    16,
    17,        31,    33,  64, 49, 50, 500, 501, 7999, 8001, 12000, 44100, 65536, 73536, INT32_MAX};

static int32_t refusals_of(int32_t method)
{
    tracker_t tracker = open_tracker(valid_config(method, 0, 0));
    const int32_t samples[MOST_HOP_SAMPLES] = {INT32_MAX};
    track_hop(&tracker, samples, true);
    void *before = memcpy(allocate(tracker.bytes), tracker.state, tracker.bytes);

    int32_t refusals = 0;
    for (size_t field = 0; field < sizeof fields / sizeof *fields; field++) {
        for (size_t value = 0; value < sizeof values / sizeof *values; value++) {
            nanopitch_config_t config = tracker.config;
            memcpy((uint8_t *)&config + fields[field].offset, &values[value], sizeof *values);
            if (is_valid(&config)) {
                continue;
            }
            nanopitch_status_t status = fields[field].status;
            CHECK(nanopitch_setup(tracker.state, tracker.bytes, &config) == status);
            if (status == NANOPITCH_ERROR_RANGE) {
                CHECK(nanopitch_set_range(tracker.state, tracker.bytes, config.min_hz,
                                          config.max_hz) == status);
            }
            if (fields[field].offset == FIELD(slot)) {
                CHECK(nanopitch_select_slot(tracker.state, tracker.bytes, config.slot) == status);
            }
            CHECK(memcmp(tracker.state, before, tracker.bytes) == 0);
            refusals++;
        }
    }
    free(before);
    close_tracker(&tracker);
    return refusals;
}

int main(void)
{
    for (int32_t method = 0; method < NANOPITCH_METHOD_COUNT; method++) {
        CHECK(refusals_of(method) > 150);
    }
    CHECK(nanopitch_state_bytes(NANOPITCH_METHOD_COUNT) == 0 &&
          nanopitch_delay_hops(NANOPITCH_METHOD_COUNT) < 0);
    return 0;
}
