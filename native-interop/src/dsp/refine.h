/* Refines a pitch from how far the phase of each harmonic advances in one hop. */
#ifndef NP_REFINE_H
#define NP_REFINE_H

#include <stdint.h>

typedef struct {
    int32_t power; /* from 0 up, on any scale that the bins share; a factor of 2 is near enough */
    int32_t turns_q16; /* from one hop to the next; whole turns do not matter */
} np_advance_t;

/* Measures one bin of a 512-point transform in whatever the estimator keeps of its past frames. */
typedef np_advance_t (*np_advance_reader_t)(const void *frames, int32_t bin);

/*
 * frames:        passed on to `read`
 * bin_count:     how many bins `read` knows; the first 12 harmonics within them are used
 * pitch_millihz: 45 to 560 Hz; it must be within about 3% of the truth, and moves by 6% at most
 */
int32_t np_refine_pitch(np_advance_reader_t read, const void *frames, int32_t bin_count,
                        int32_t pitch_millihz);

#endif
