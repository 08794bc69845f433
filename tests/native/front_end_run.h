/* Plays a synthetic voice to the fused methods' front end, one hop at a time. */
#ifndef NP_TEST_FRONT_END_RUN_H
#define NP_TEST_FRONT_END_RUN_H

#include "check.h"
#include "input/input.h"
#include "methods/fused/front_end.h"

/* All zeros but for the sound: harmonics that fall as 1/h, over uniform noise. */
typedef struct {
    double pitch_hz;
    double voice_amplitude;
    double noise_amplitude;
    int32_t voicing_q15; /* what the network would feed back */
    uint32_t seed;
    double turns;
    np_input_t input;
    np_hop_t hop;
    np_front_end_t front_end;
    np_correlator_t correlator;
    np_features_t features;
} front_end_run_t;

static inline void run_hops(front_end_run_t *run, int count)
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
        np_run_front_end(&run->front_end, &run->hop, frame.level_db_q8, run->voicing_q15,
                         np_fill_whole_grid, &run->features);
        np_correlate(&run->correlator, &run->hop, run->features.correlations_q11);
    }
}

static inline double frame_cue(const front_end_run_t *run, int cue)
{
    return (double)run->features.frame_cues_q11[cue] / NP_ONE;
}

/* A grid point lies in the middle of its share of a semitone. */
static inline double grid_hz(double point)
{
    return NANOPITCH_LOWEST_HZ * exp2((point + 0.5) / NP_GRID_PER_OCTAVE);
}

#endif
