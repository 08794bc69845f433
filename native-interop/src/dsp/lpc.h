/*
 * Linear prediction of order 12, fitted to a spectrum. The autocorrelation comes from the power in
 * 33 bands, which is cheaper than from the samples and also serves a spectrum that has none.
 */
#ifndef NP_LPC_H
#define NP_LPC_H

#include "fixed.h"

#define NP_LPC_ORDER 12
#define NP_LPC_BANDS 32      /* steps from 0 Hz to 4 kHz */
#define NP_LPC_FLOOR_BITS 13 /* white noise 39 dB down keeps the fit well conditioned */

typedef struct {
    int32_t powers[NP_LPC_BANDS + 1];      /* each bin is shared between the two nearest bands */
    int32_t inverse_q18[NP_LPC_ORDER + 1]; /* the taps of A(z); the first is 1 */
} np_lpc_t;

/* `spectrum` has NP_LPC_BANDS * band_bins + 1 bins, of total power below 2^30; `band_bins` is 8
 * or 16. */
void np_lpc_fit(const np_pair_t *spectrum, int32_t band_bins, np_lpc_t *lpc);

/* |A| at 0, 125, ... 4000 Hz, times a common factor that keeps each below 2^31. */
void np_lpc_inverse_gains(const np_lpc_t *lpc, int32_t gains[NP_LPC_BANDS + 1]);

#endif
