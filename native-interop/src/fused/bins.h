/* Reads a spectrum up to 2 kHz: each bin's size, phase and excess over the noise. */
#ifndef NP_FUSED_BINS_H
#define NP_FUSED_BINS_H

#include <stdbool.h>

#include "tables.h"

#define NP_LOW_BINS 18 /* below the telephone band */

/* A phase in Q16 turns, whose lowest bits give way to the bit length of the bin's excess. */
typedef uint16_t np_phase_t;
#define NP_PHASE_STRENGTH_MASK 15

/* All zeros to begin with. */
typedef struct {
    uint32_t magnitudes[NP_KEPT_BINS]; /* the exponent taken out */
    int16_t hops_heard;                /* stops counting at 255; digital silence does not count */
    int16_t parity;                    /* of the bins that this hop updates */
} np_noise_floor_t;

/* On the spectrum's own scale. */
typedef struct {
    int32_t magnitude_below[NP_KEPT_BINS + 1]; /* the sum of the bins below each */
    uint16_t excess[NP_KEPT_BINS];             /* half the magnitude, less the floor */
    int32_t greatest_excess;
} NP_MAY_ALIAS np_bins_t;

void np_read_bins(const np_pair_t *spectrum, int32_t exponent, const np_noise_floor_t *noise,
                  np_bins_t *bins, np_phase_t phases[NP_KEPT_BINS]);

/* Not for a hop of digital silence, which tells nothing about the noise. */
void np_follow_noise(np_noise_floor_t *noise, const np_bins_t *bins, int32_t exponent);

#endif
