/*
 * How well the newest 16 ms repeat what came one period before, at 4 kHz. The spectrum's window
 * hardly sees those samples, so this is what times the edges of voicing.
 */
#ifndef NP_FUSED_CORRELATION_H
#define NP_FUSED_CORRELATION_H

#include "dsp/hop.h"
#include "tables.h"

#define NP_CORRELATION_WINDOW 64
#define NP_LONGEST_LAG 82
#define NP_LAG_COUNT 80

/* All zeros to begin with. */
typedef struct {
    int32_t samples[NP_LONGEST_LAG + NP_CORRELATION_WINDOW]; /* the oldest first */
    int32_t last_inputs[3];
    int32_t last_smoothed;
} np_correlator_t;

/* Writes 2 xy / (xx + yy), about -1 to 1, for each lag from NP_LONGEST_LAG down. */
void np_correlate(np_correlator_t *correlator, const np_hop_t *hop,
                  int16_t correlations_q11[NP_LAG_COUNT]);

/* At a grid point's period, by a parabola through the three nearest lags. */
NP_INLINE int32_t np_correlation_at_q11(const int16_t *correlations_q11, int32_t point)
{
    int32_t place_q8 = NP_LONGEST_LAG * 256 + 128 - np_grid_lags_q8[point];
    const int16_t *near = &correlations_q11[place_q8 >> 8];
    int32_t offset_q8 = (place_q8 & 255) - 128;
    int32_t bend = (near[1] + near[-1] - 2 * near[0]) * offset_q8 >> 8;
    return near[0] + ((near[1] - near[-1] + bend) * offset_q8 >> 9);
}

#endif
