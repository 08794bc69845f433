/*
 * The terms of the harmonic sums. On a logarithmic grid a pitch's harmonics lie at fixed distances
 * from it, so each point is worked out once and the sums are plain additions.
 *
 * A point holds its bin's weight times the cosine or sine of how far the bin's phase advance misses
 * the point's own. The `clear` weight is the root of the excess over the noise, 0 to 1; the `flat`
 * one is a quarter of the magnitude against its neighbours' mean, 0 to 1.
 */
#ifndef NP_FUSED_HARMONICS_H
#define NP_FUSED_HARMONICS_H

#include "bins.h"

/* How many points above a pitch a multiple of it lies, from the multiple's base-2 logarithm. */
#define NP_POINTS_UP(octaves) ((NP_Q(octaves, 16) * NP_GRID_PER_OCTAVE + (1 << 15)) >> 16)
#define NP_LOG2_3 1.5849625
#define NP_LOG2_5 2.3219281
#define NP_LOG2_7 2.8073549
#define NP_LOG2_11 3.4594316
#define NP_LOG2_13 3.7004397

/* Up to the highest pitch's twelfth harmonic, and its sixth. */
#define NP_COSINE_POINTS (NP_PITCH_POINTS + NP_GRID_PER_OCTAVE * 11 / 3)
#define NP_SINE_POINTS (NP_PITCH_POINTS + NP_GRID_PER_OCTAVE * 8 / 3)

/*
 * Each word is low + 2^16 * high in Q11, so that one addition sums both. A negative low half takes
 * one step from the high half, which is too little to matter. Zeros stand for points off the grid.
 */
typedef struct {
    np_pair_t cosines[NP_GRID_PER_OCTAVE + NP_COSINE_POINTS]; /* clear and flat, an octave late */
    np_pair_t sines[NP_SINE_POINTS];                          /* clear, and the bare clear weight */
} np_harmonic_grid_t;

/* Clear and flat. `loud_excess` gets a clear weight of 1; it is at least the greatest excess. */
void np_weigh_bins(const np_bins_t *bins, int32_t loud_excess, np_pair_t *restrict weights_q6);

typedef void np_fill_grid_t(const np_pair_t *weights_q6, const np_phase_t *phases,
                            const np_phase_t *last_phases, np_harmonic_grid_t *restrict grid);

np_fill_grid_t np_fill_whole_grid;
np_fill_grid_t np_fill_cosines; /* enough for the basic cues */

#endif
