/* Tells mains hum from a low voice by its frequency, which is far more exact than a voice's. */
#ifndef NP_FUSED_MAINS_H
#define NP_FUSED_MAINS_H

#include "bins.h"

#define NP_MAINS_HOPS 4

/*
 * The share of the first ten harmonics' magnitude whose phase has moved as that of the mains would
 * in NP_MAINS_HOPS hops: 1 for hum, and 0 for a tone 1 Hz away.
 */
int16_t np_mains_share_q11(int32_t mains_hz, const np_bins_t *bins, const np_phase_t *phases,
                           const np_phase_t *older_phases);

#endif
