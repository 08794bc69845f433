/* A running estimate of the noise in each bin. */
#ifndef NP_FUSED_NOISE_FLOOR_H
#define NP_FUSED_NOISE_FLOOR_H

#include "bins.h"

#define NP_COUNTED_HOPS 255

/* All zeros to begin with. */
typedef struct {
    uint32_t magnitudes[NP_KEPT_BINS]; /* with the exponent multiplied out */
    int16_t hops;                      /* followed so far, up to NP_COUNTED_HOPS */
    int16_t parity;                    /* of the bins that the next hop updates */
} np_noise_floor_t;

/* Not for a hop of digital silence, which tells nothing about the noise. */
void np_follow_noise(np_noise_floor_t *noise, const np_bins_t *bins, int32_t last_voicing_q15);

#endif
