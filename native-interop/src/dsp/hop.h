/* 10 ms of 8 kHz audio in block floating point: what the input stage hands to an estimator. */
#ifndef NP_HOP_H
#define NP_HOP_H

#include "nanopitch.h"

#define NP_RATE_HZ 8000
#define NP_HOP NANOPITCH_HOP_SAMPLES
#define NP_FULL_SCALE_EXPONENT 28 /* the input's full scale is 2^28 */

/*
 * A sample stands for samples[n] * 2^exponent. |samples[n]| <= 2^14, and the largest is at least
 * 2^13 unless the exponent is 0. All zeros is silence.
 */
typedef struct {
    int32_t exponent;
    int16_t samples[NP_HOP];
} np_hop_t;

#endif
