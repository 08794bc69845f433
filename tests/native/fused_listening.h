/* Plays a synthetic voice to the fused estimator's cue code, one hop at a time. */
#ifndef NP_TEST_FUSED_LISTENING_H
#define NP_TEST_FUSED_LISTENING_H

#include "check.h"
#include "fused/cues.h"
#include "input.h"

/* All zeros but for the sound: harmonics that fall as 1/h, over uniform noise. */
typedef struct {
    double pitch_hz;
    double voice_amplitude;
    double noise_amplitude;
    uint32_t seed;
    double turns;
    np_input_t input;
    np_hop_t hop;
    np_listener_t listener;
    np_correlator_t correlator;
    np_cues_t cues;
} listening_t;

static inline void listen_to_hops(listening_t *run, int count)
{
    const nanopitch_config_t config = nanopitch_default_config();
    for (int hop = 0; hop < count; hop++) {
        int16_t pcm[NP_HOP];
        for (int n = 0; n < NP_HOP; n++) {
            double sample = run->noise_amplitude * random_between(&run->seed, -1, 1);
            for (int h = 1; h * run->pitch_hz < 3400; h++) {
                sample += run->voice_amplitude * sin(2 * PI * h * run->turns) / h;
            }
            run->turns += run->pitch_hz / NP_RATE_HZ;
            pcm[n] = (int16_t)lround(sample);
        }
        nanopitch_frame_t frame;
        np_read_hop(&run->input, &config, (const uint8_t *)pcm, &run->hop, &frame);
        np_listen(&run->listener, &run->hop, frame.level_db_q8, np_fill_whole_grid, &run->cues);
        np_correlate(&run->correlator, &run->hop, run->cues.correlations_q11);
    }
}

static inline double grid_hz(double point)
{
    return 50 * exp2(point / NP_GRID_PER_OCTAVE);
}

#endif
