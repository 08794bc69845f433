/*
 * Harmonic sums for every candidate. On a logarithmic grid a candidate's harmonics lie at fixed
 * distances from it, so each point is worked out once and the sums are plain additions.
 *
 * A point holds its bin's weight times the cosine or sine of how far the bin's phase advance misses
 * the point's own. The `clear` weight is the root of the excess over the noise, 0 to 1; the `flat`
 * one is a quarter of the magnitude against its neighbours' mean, 0 to 1.
 */
#ifndef NP_FUSED_HARMONICS_H
#define NP_FUSED_HARMONICS_H

#include "bins.h"
#include "tables.h"

#define NP_FINE_SUMS 7
#define NP_COARSE_SUMS 4
#define NP_HIGHEST_HARMONIC_STEPS 86 /* the twelfth */
#define NP_SIXTH_HARMONIC_STEPS 62

/*
 * Each word is low + 2^16 * high in Q11, so that one addition sums both. A negative low half takes
 * one step from the high half, which is too little to matter.
 */
typedef struct {
    /* Clear and flat, after an octave of zeros. Zeros stand for the points above the grid too. */
    np_pair_t cosines[NP_GRID_PER_OCTAVE + NP_GRID_CANDIDATES + NP_HIGHEST_HARMONIC_STEPS];
    /* Clear, and the bare clear weight. */
    np_pair_t sines[NP_GRID_CANDIDATES + NP_SIXTH_HARMONIC_STEPS];
} np_harmonic_grid_t;

/* Clear and flat. `loud_excess` gets a clear weight of 1; it is at least the greatest excess. */
void np_weigh_bins(const np_bins_t *bins, int32_t loud_excess, np_pair_t weights_q6[NP_KEPT_BINS]);

typedef void np_fill_grid_t(const np_pair_t *weights_q6, const np_phase_t *phases,
                            const np_phase_t *last_phases, np_harmonic_grid_t *grid);

np_fill_grid_t np_fill_whole_grid;
np_fill_grid_t np_fill_cosines; /* enough for np_sum_coarsely() */

/* Writes NP_FINE_SUMS pairs of cues. Harmonic h lies 24 * log2(h) points above its candidate. */
NP_INLINE void np_sum_finely(const np_harmonic_grid_t *grid, int32_t candidate, np_pair_t *cues)
{
    const np_pair_t *c = &grid->cosines[NP_GRID_PER_OCTAVE + candidate];
    const np_pair_t *s = &grid->sines[candidate];
    cues[0] = c[0];
    cues[1] = c[24] + c[38];                                 /* 2, 3 */
    cues[2] = c[48] + c[56] + c[62];                         /* 4 to 6 */
    cues[3] = c[67] + c[72] + c[76] + c[80] + c[83] + c[86]; /* 7 to 12 */
    cues[4] = c[-24] + c[14] + c[32];                        /* 0.5 to 2.5 */
    cues[5] = c[43] + c[52] + c[59] + c[65];                 /* 3.5 to 6.5 */
    cues[6] = s[0] + s[24] + s[38] + s[48] + s[56] + s[62];  /* 1 to 6 */
}

/* Writes NP_COARSE_SUMS pairs of cues. */
NP_INLINE void np_sum_coarsely(const np_harmonic_grid_t *grid, int32_t candidate, np_pair_t *cues)
{
    const np_pair_t *c = &grid->cosines[NP_GRID_PER_OCTAVE + candidate];
    cues[0] = c[0];
    cues[1] = c[24] + c[38];                                 /* 2, 3 */
    cues[2] = c[48] + c[56] + c[62] + c[67] + c[72] + c[76]; /* 4 to 9 */
    cues[3] = c[-24] + c[14] + c[32] + c[43] + c[52];        /* 0.5 to 4.5 */
}

#endif
