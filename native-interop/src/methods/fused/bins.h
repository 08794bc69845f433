/* Reads a spectrum up to 2 kHz: each bin's size, phase and excess over the noise. */
#ifndef NP_FUSED_BINS_H
#define NP_FUSED_BINS_H

#include "tables.h"

#define NP_LOW_BINS 18 /* below the telephone band */

/* A phase in Q16 turns, whose lowest bits are replaced by the bit length of the bin's excess. */
typedef uint16_t np_phase_t;
#define NP_PHASE_STRENGTH_MASK 15

/* A magnitude stands for itself times 2^exponent. */
typedef struct {
    int32_t exponent;
    int32_t magnitude_below[NP_KEPT_BINS + 1]; /* the sum of the bins below each */
    int16_t excess[NP_KEPT_BINS];              /* half the magnitude, less the floor */
    int32_t greatest_excess;
} NP_MAY_ALIAS np_bins_t;

/* Overwrites the spectrum. `noise_floor` has the exponent multiplied out. */
void np_read_bins(np_pair_t *spectrum, int32_t exponent, const uint32_t noise_floor[NP_KEPT_BINS],
                  np_bins_t *restrict bins, np_phase_t *restrict phases);

NP_INLINE int32_t np_bin_magnitude(const np_bins_t *bins, int32_t bin)
{
    return bins->magnitude_below[bin + 1] - bins->magnitude_below[bin];
}

#endif
