/*
 * How periodic the signal is at a given pitch: the evidence of voicing that the paper leaves open.
 * It is the mean of two autocorrelations: the signal's, which stands up to noise, and the
 * excitation's, which one strong harmonic cannot deceive.
 */
#ifndef NP_PERIODICITY_H
#define NP_PERIODICITY_H

#include "harmonic_sum.h"

/* Each bin's share of the power, as the mean over the signal and its excitation. */
typedef union {
    int16_t bins_q13[NP_COMPLEX_BINS];
    np_pair_t pairs_q13[NP_COMPLEX_BINS / 2];
} np_shares_t;

/* `spectrum` is of a 40 ms Hann frame. Returns its power in these bins. */
int32_t np_measure_shares(const np_pair_t *spectrum, const np_pair_t *excitation,
                          np_shares_t *shares);

/* Weighs three hops 1:2:1. One frame of a low voice depends on where its few pulses fall. */
void np_blend_shares(const np_shares_t *before, const np_shares_t *middle, const np_shares_t *after,
                     np_shares_t *blend);

/* Noise reaches this at any pitch, so differences below it would only make the voicing flicker. */
#define NP_CHANCE_Q15 NP_Q(0.15, 15)

/* The autocorrelation at the pitch's period, freed of the window's taper: NP_CHANCE_Q15..32767. */
int32_t np_periodicity_q15(const np_shares_t *shares, int32_t pitch_millihz);

#endif
