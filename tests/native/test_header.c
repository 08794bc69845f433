/* What the public header states at compile time holds for the library. */
#include "check.h"
#include "nanopitch.h"

#define CHECK_ROW(NAME, name, number, state_bytes, stack_bytes)                                    \
    check_method(NANOPITCH_METHOD_##NAME, NANOPITCH_STATE_BYTES_##NAME);

static void check_method(int32_t method, size_t stated_bytes)
{
    size_t bytes = nanopitch_state_bytes(method);
    CHECK(stated_bytes % NANOPITCH_STATE_ALIGNMENT == 0);
    CHECK_BETWEEN((double)stated_bytes, (double)bytes, (double)bytes + 128);
}

static void the_low_delay_shows_in_the_trackers_delay(void)
{
    static int32_t state[NANOPITCH_STATE_BYTES_FUSED / 4];
    nanopitch_config_t config = nanopitch_default_config();
    CHECK(nanopitch_tracker_delay_hops(state, sizeof state) == NANOPITCH_ERROR_STATE);
    CHECK(nanopitch_setup(state, sizeof state, &config) == NANOPITCH_OK);
    CHECK(nanopitch_tracker_delay_hops(state, sizeof state) == 5);
    config.options = NANOPITCH_OPTION_LOW_DELAY | NANOPITCH_OPTION_IDLE_GATE;
    CHECK(nanopitch_setup(state, sizeof state, &config) == NANOPITCH_OK);
    CHECK(nanopitch_tracker_delay_hops(state, sizeof state) == 2);
    CHECK(nanopitch_delay_hops(config.method) == 5);
}

int main(void)
{
    NANOPITCH_FOR_EACH_METHOD(CHECK_ROW)
    the_low_delay_shows_in_the_trackers_delay();
    CHECK(nanopitch_version() == NANOPITCH_VERSION);
    CHECK(sizeof(nanopitch_config_t) == 32 && sizeof(nanopitch_frame_t) == 32);
    return 0;
}
