/* Constant tables. tools/generate_tables.c writes tables.c; the linker drops those not used. */
#ifndef NP_TABLES_H
#define NP_TABLES_H

#include "fixed.h"
#include "kernels/tables.h"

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

/* Periodic Hann windows, named for their length in samples. */
extern NP_ALIGNED const int16_t np_hann_256_q15[256];
extern NP_ALIGNED const int16_t np_hann_320_q15[320];
extern NP_ALIGNED const int16_t np_hann_512_q15[512];

#endif
