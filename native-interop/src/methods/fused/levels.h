/* The frame cues that come from levels. */
#ifndef NP_FUSED_LEVELS_H
#define NP_FUSED_LEVELS_H

#include "dsp/hop.h"
#include "noise_floor.h"

/* Levels are base-2 logarithms of magnitudes. All zeros to begin with. */
typedef struct {
    int32_t last_q16;
    int32_t fast_peak_q16;
    int32_t slow_peak_q16;
    int32_t excess_peak_q16; /* of a single bin */
    int32_t mean_q16;
    int32_t spread_q16;
    int32_t voiced_q16;
    int32_t voiced_frames_q15; /* how many `voiced_q16` is the mean of */
    int32_t voiced_share_q23;
} np_levels_t;

typedef struct {
    const np_hop_t *hop;
    int32_t hop_level_db_q8;
    int32_t last_voicing_q15;
    const np_bins_t *bins;
    const np_noise_floor_t *noise;
} np_level_input_t;

/*
 * Returns the excess that counts as loud in this frame: halfway, in decibels, from its greatest to
 * the recent peak, but never so far above that a quiet voice is lost.
 */
int32_t np_measure_levels(np_levels_t *levels, const np_level_input_t *input,
                          int16_t cues_q11[NP_FRAME_INPUTS]);

#endif
