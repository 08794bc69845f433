/* Reads 8 kHz 16-bit mono from standard input, and prints when somebody starts and stops talking.
 */
#include <stdio.h>
#include <stdlib.h>

#include "nanopitch.h"

/* The firmware's defaults: probabilities of 0.8 and 0.4, and 200 ms. */
enum { OPENING_Q15 = 27853, RELEASE_Q15 = 19661, HANG_HOPS = 18 };

/* Talk starts when speech is nearly sure, and ends a hang time after it was last plausible. */
static bool is_talking(bool was_talking, int32_t speech_q15, int *quiet_hops)
{
    if (speech_q15 >= (was_talking ? RELEASE_Q15 : OPENING_Q15)) {
        *quiet_hops = 0;
        return true;
    }
    return was_talking && ++*quiet_hops <= HANG_HOPS;
}

int main(void)
{
    static uint32_t state[NANOPITCH_STATE_BYTES_FUSED / sizeof(uint32_t)];
    nanopitch_config_t config = nanopitch_default_config();
    config.options = NANOPITCH_OPTION_SPEECH;
    if (nanopitch_setup(state, sizeof state, &config) != NANOPITCH_OK) {
        (void)fputs("This build lacks the method fused, or its speech network.\n", stderr);
        return EXIT_FAILURE;
    }

    bool talking = false;
    int quiet_hops = 0;
    int16_t hop[NANOPITCH_HOP_SAMPLES];
    for (long count = 1; fread(hop, sizeof hop, 1, stdin) == 1; count++) {
        nanopitch_frame_t frame;
        if (nanopitch_process(state, sizeof state, hop, sizeof hop, false, &frame) !=
            NANOPITCH_OK) {
            return EXIT_FAILURE;
        }
        if (is_talking(talking, nanopitch_speech_q15(state, sizeof state), &quiet_hops) !=
            talking) {
            talking = !talking;
            printf("%ld ms: talk %s\n", 10 * (count - nanopitch_delay_hops(config.method)),
                   talking ? "starts" : "ends");
        }
    }
    return EXIT_SUCCESS;
}
