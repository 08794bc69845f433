/* 16 kHz to 8 kHz: flat to 3.6 kHz, 75 dB down from 4.4 kHz, and 0.2 ms of delay. */
#ifndef NP_DECIMATOR_H
#define NP_DECIMATOR_H

#include "dsp/tables.h"

/* All zeros to begin with. */
/* The last input of a chain of all-pass sections, then each one's last output. */
typedef struct {
    int32_t taps[NP_DECIMATOR_SECTIONS / 2 + 1];
} np_branch_t;

/* All zeros to begin with. */
typedef struct {
    np_branch_t branches[2];
} np_decimator_t;

/* In place, from 2 * count 24-bit samples to `count`, less `origin` and 8 times as large. */
void np_decimate(np_decimator_t *decimator, int32_t origin, int32_t *samples, int32_t count);

#endif
