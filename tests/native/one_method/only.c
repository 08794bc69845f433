/* An image with one method: that one runs, and every other is refused. */
#include "check.h"
#include "nanopitch.h"

int main(void)
{
    static int32_t state[4096];
    const int16_t audio[NANOPITCH_HOP_SAMPLES] = {0};
    int held = 0;
    nanopitch_config_t config = nanopitch_default_config();
    for (config.method = 0; config.method < NANOPITCH_METHOD_COUNT; config.method++) {
        nanopitch_status_t status = nanopitch_setup(state, sizeof state, &config);
        if (nanopitch_state_bytes(config.method) == 0) {
            CHECK(status == NANOPITCH_ERROR_METHOD);
            continue;
        }
        nanopitch_frame_t frame;
        CHECK(status == NANOPITCH_OK);
        CHECK(nanopitch_process(state, sizeof state, audio, sizeof audio, false, &frame) ==
              NANOPITCH_OK);
        held++;
    }
    CHECK(held == 1);

#ifdef NANOPITCH_NO_SPEECH
    config = nanopitch_default_config();
    config.options = NANOPITCH_OPTION_SPEECH;
    CHECK(nanopitch_setup(state, sizeof state, &config) == NANOPITCH_ERROR_OPTIONS);
#endif
    return 0;
}
