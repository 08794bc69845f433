/*
 * Linear prediction of order 12, fitted to a spectrum. The autocorrelation comes from the power in
 * 65 bands, which is cheaper than from the samples and also serves a spectrum that has none.
 */
#ifndef NP_LPC_H
#define NP_LPC_H

#include "pair.h"

#define NP_LPC_ORDER 12
#define NP_LPC_BANDS 64      /* steps from 0 Hz to 4 kHz */
#define NP_LPC_FLOOR_BITS 13 /* white noise 39 dB down keeps the fit well conditioned */

typedef struct {
    int32_t inverse_q18[NP_LPC_ORDER + 1]; /* the taps of A(z); the first is 1 */
    int32_t log2_residual_q16;             /* of the sum of |spectrum * A|^2 over the bins */
} np_lpc_t;

/* `spectrum` is np_real_fft()'s, of `size` points. Its total power is below 2^30. */
void np_lpc_fit(const np_pair_t *spectrum, int32_t size, np_lpc_t *lpc);

/* Moves the zeros of A(z) towards the origin, so that it flattens the formants only in part. */
void np_lpc_widen(np_lpc_t *lpc, int32_t radius_q15);

/* |A| at 0, 62.5, ... 4000 Hz. */
void np_lpc_inverse_gains(const np_lpc_t *lpc, int32_t gains_q17[NP_LPC_BANDS + 1]);

#endif
