/* The cues that concern a whole frame: its levels against the loudest speech of late. */
#ifndef NP_FUSED_LEVELS_H
#define NP_FUSED_LEVELS_H

#include "bins.h"
#include "hop.h"

#define NP_FRAME_CUES 12

/* Base-2 logarithms of magnitudes. All zeros to begin with. */
typedef struct {
    int32_t peak_q16;
    int32_t peak_excess_q16; /* of a single bin */
    int32_t last_q16;
} np_levels_t;

typedef struct {
    const np_hop_t *hop;
    int32_t hop_level_db_q8;
    const np_pair_t *spectrum;
    int32_t exponent; /* of the spectrum and the bins */
    const np_bins_t *bins;
    const np_noise_floor_t *noise;
} np_heard_t;

/*
 * Each cue is within +-4, and 1 stands for 24 dB. Returns the excess that counts as loud in this
 * frame: halfway, in decibels, from its greatest to that of the loudest speech.
 */
int32_t np_measure_levels(np_levels_t *levels, const np_heard_t *heard,
                          int16_t cues_q11[NP_FRAME_CUES]);

#endif
