/* The fused methods' tables. tools/generate_tables.c writes tables.c. */
#ifndef NP_FUSED_TABLES_H
#define NP_FUSED_TABLES_H

#include "definition.h"
#include "dsp/tables.h"

/* The filter that halves the rate, and the window at the halved rate. */
#define NP_LOW_PASS_TAPS 16
extern NP_ALIGNED const int16_t np_low_pass_q14[NP_LOW_PASS_TAPS];
extern NP_ALIGNED const int16_t np_hann_200_q15[200];

/* Every bin is kept up to 1 kHz, and every second one from there to 2 kHz. */
#define NP_DENSE_BINS 64
#define NP_KEPT_BINS 96
#define NP_LAST_KEPT_BIN (2 * (NP_KEPT_BINS - 1) - NP_DENSE_BINS)

/*
 * A logarithmic grid up to 2 kHz, whose points cut each semitone evenly. For each point: its kept
 * bin, its phase advance in a hop and, up to an octave above the candidates, its period at 4 kHz.
 */
#define NP_GRID_PER_SEMITONE 2
#define NP_GRID_PER_OCTAVE (NP_SEMITONES * NP_GRID_PER_SEMITONE)
#define NP_GRID_POINTS (64 * NP_GRID_PER_SEMITONE)
#define NP_PITCH_POINTS (NP_CANDIDATES * NP_GRID_PER_SEMITONE)
extern const uint8_t np_grid_bins[NP_GRID_POINTS];
extern const uint16_t np_grid_turns_q16[NP_GRID_POINTS];
extern const uint16_t np_grid_lags_q8[NP_PITCH_POINTS + NP_GRID_PER_OCTAVE];

/* sqrt(x) for x from 0 to 1. */
#define NP_ROOT_STEPS 255
extern const uint8_t np_root_curve_q6[NP_ROOT_STEPS + 1];

/* Half a turn of the cosine, rounded down. */
#define NP_COSINE_STEP_BITS 9
#define NP_COSINE_STEPS (1 << NP_COSINE_STEP_BITS) /* in a whole turn */
extern const int8_t np_cosines_q5[NP_COSINE_STEPS / 2 + 1];

/* 2^(-n / 8), rounded down. */
#define NP_HALVING_STEPS 8
extern const uint16_t np_halvings_q14[NP_HALVING_STEPS];

#endif
