/* How periodic a frame is at a given pitch: the evidence of voicing that the paper leaves open. */
#ifndef NP_PERIODICITY_H
#define NP_PERIODICITY_H

#include "harmonic_sum.h"

/* 0..32767, from NP_COMPLEX_BINS bins of a 40 ms Hann frame. */
int32_t np_periodicity_q15(const np_pair_t *spectrum, int32_t pitch_millihz);

#endif
