/* After the idle gate, the fused methods give an onset the benefit of the doubt. */
#include "check.h"
#include "input/idle_gate.h"
#include "methods/fused/decision.h"
#include "nanopitch.h"

#define WAKING_HOPS 16
#define PAUSE_HOPS 50

static void the_gate_wakes_for_16_hops_and_only_after_skipping(void)
{
    np_idle_gate_t gate = {0};
    for (int hop = 0; hop < 100; hop++) {
        bool idle = np_is_idle(&gate, (hop < PAUSE_HOPS ? -80 : -30) * 256, false);
        CHECK(idle == (hop >= 29 && hop < PAUSE_HOPS));
        CHECK(idle || np_is_waking(&gate) == (hop >= PAUSE_HOPS && hop < PAUSE_HOPS + WAKING_HOPS));
    }
}

static void only_a_likely_voice_gets_four_times_the_odds(void)
{
    for (int32_t confidence_q15 = 0; confidence_q15 <= INT16_MAX; confidence_q15++) {
        double p = confidence_q15 / 32768.0;
        int32_t waking_q15 = np_waking_confidence_q15(confidence_q15);
        CHECK_NEAR(waking_q15, 32768 * (p < 0.2 ? p : 4 * p / (3 * p + 1)), 1);
        CHECK_BETWEEN(waking_q15, confidence_q15, INT16_MAX);
    }
}

/* Over faint buzzes that end a pause: how many of their first frames fall just short of voiced. */
static int count_near_misses(int32_t method, int32_t options)
{
    static int32_t state[NANOPITCH_STATE_BYTES_FUSED / 4];
    nanopitch_config_t config = nanopitch_default_config();
    config.method = method;
    config.options = options;
    int count = 0;
    uint32_t seed = 1;
    for (int period = 24; period < 84; period++) {
        CHECK(nanopitch_setup(state, sizeof state, &config) == NANOPITCH_OK);
        for (int hop = 0; hop < PAUSE_HOPS + WAKING_HOPS; hop++) {
            int16_t audio[NANOPITCH_HOP_SAMPLES];
            for (int n = 0; n < NANOPITCH_HOP_SAMPLES; n++) {
                double saw = (hop * NANOPITCH_HOP_SAMPLES + n) % period / (double)period - 0.5;
                audio[n] =
                    (int16_t)((hop < PAUSE_HOPS ? 0 : 80 * saw) + random_between(&seed, -8, 8));
            }
            nanopitch_frame_t frame;
            CHECK(nanopitch_process(state, sizeof state, audio, sizeof audio, false, &frame) ==
                  NANOPITCH_OK);
            double p = frame.evidence_q15 / 32768.0;
            count += hop >= PAUSE_HOPS && p >= 0.2 && p < 0.5;
        }
    }
    return count;
}

int main(void)
{
    the_gate_wakes_for_16_hops_and_only_after_skipping();
    only_a_likely_voice_gets_four_times_the_odds();
    for (int32_t method = NANOPITCH_METHOD_FUSED; method <= NANOPITCH_METHOD_FUSED_LITE; method++) {
        CHECK(count_near_misses(method, 0) > 0);
        CHECK(count_near_misses(method, NANOPITCH_OPTION_IDLE_GATE) == 0);
    }
    return 0;
}
