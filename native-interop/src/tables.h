/* Constant tables. tools/generate_tables.c writes tables.c; the linker drops those not used. */
#ifndef NP_TABLES_H
#define NP_TABLES_H

#include "pair.h"

/* exp(-2 pi i k / NP_TWIDDLE_COUNT), each part within +-32767. */
#define NP_TWIDDLE_COUNT 512
extern const np_pair_t np_twiddles_q15[NP_TWIDDLE_COUNT];

/* The same values, in the order in which a vectorised 512-point FFT takes them. */
extern const np_pair_t np_pass_twiddles_q15[3 * 3 * 64];
extern const np_pair_t np_split_twiddles_q15[129];

/* log2(1 + x), 2^x - 1 and atan(x) in turns, for x from 0 to 1. */
#define NP_CURVE_STEP_BITS 6
#define NP_CURVE_STEPS (1 << NP_CURVE_STEP_BITS)
extern const uint16_t np_log2_curve_q15[NP_CURVE_STEPS + 1];
extern const uint16_t np_exp2_curve_q15[NP_CURVE_STEPS + 1];
extern const uint16_t np_arctangent_curve_q16[NP_CURVE_STEPS + 1];

/* The all-pass coefficients of the half-band decimator, alternating between its two branches. */
#define NP_DECIMATOR_SECTIONS 6
extern const int16_t np_decimator_q15[NP_DECIMATOR_SECTIONS];

/* exp(-2 pi i k / 1024) over a quarter turn, for np_long_fft(). */
extern const np_pair_t np_long_twiddles_q15[257];

/* The pitches of candidates.h, in bins of a 512-point transform. */
#define NP_BIN_MILLIHZ 15625
#define NP_CANDIDATES_PER_OCTAVE 72
#define NP_CANDIDATE_COUNT 241
extern const uint16_t np_candidate_bins_q10[NP_CANDIDATE_COUNT];

/* The weights with which 256-sample Hann windows, a hop apart, best add up to a 512-sample one. */
#define NP_REFINEMENT_SPECTRA 5
extern const int16_t np_refinement_weights_q15[NP_REFINEMENT_SPECTRA];

/* The fused estimator keeps every bin up to 1 kHz, and every second one from there to 2 kHz. */
#define NP_DENSE_BINS 64
#define NP_KEPT_BINS 96
#define NP_LAST_KEPT_BIN (2 * (NP_KEPT_BINS - 1) - NP_DENSE_BINS)

/*
 * Its grid from 50 Hz up: each point's kept bin and phase advance in a hop, and, for the points
 * that are candidates, its period in samples at 4 kHz. Then sqrt(x) for x from 0 to 1.
 */
#define NP_GRID_PER_OCTAVE 24
#define NP_GRID_POINTS 128
#define NP_GRID_CANDIDATES 80
extern const uint8_t np_grid_bins[NP_GRID_POINTS];
extern const uint16_t np_grid_turns_q16[NP_GRID_POINTS];
extern const uint16_t np_grid_lags_q8[NP_GRID_CANDIDATES];
extern const uint8_t np_root_curve_q6[256];

/* 2^(-n / 8), rounded down to 0 at the end. */
#define NP_HALVING_BITS 7
extern const uint16_t np_halvings_q15[1 << NP_HALVING_BITS];

/* Periodic Hann windows, named for their length in samples. */
extern NP_ALIGNED const int16_t np_hann_256_q15[256];
extern NP_ALIGNED const int16_t np_hann_320_q15[320];
extern NP_ALIGNED const int16_t np_hann_400_q15[400];
extern NP_ALIGNED const int16_t np_hann_512_q15[512];

#endif
