/* 16 kHz to 8 kHz: flat to 3.6 kHz, 75 dB down from 4.4 kHz, and 0.2 ms of delay. */
#ifndef NP_DECIMATOR_H
#define NP_DECIMATOR_H

#include "dsp/tables.h"

/* All zeros to begin with. */
typedef struct {
    int32_t inputs[NP_DECIMATOR_SECTIONS];
    int32_t outputs[NP_DECIMATOR_SECTIONS];
} np_decimator_t;

/* Turns 2 * count samples within 2^26 into `count`, in place, with a gain of 2. */
void np_decimate(np_decimator_t *decimator, int32_t *samples, int32_t count);

#endif
