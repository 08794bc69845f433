/* The greatest of a run of scores, and where it lies between its neighbours. */
#ifndef NP_PEAK_H
#define NP_PEAK_H

#include "fixed.h"

/* Both ends included. */
typedef struct {
    int32_t first;
    int32_t last;
} np_span_t;

/* The first index of the greatest score. */
int32_t np_find_peak(const int16_t *scores, np_span_t span);

/* The top of the parabola through three values below 2^28, within half a step of the middle. */
int32_t np_parabola_offset_q16(int32_t before, int32_t middle, int32_t after);

#endif
