/*
 * How steadily each bin's phase advances. A note or a test tone holds its frequency, a held vowel
 * wavers a little, speech glides, and noise has no frequency to hold.
 */
#ifndef NP_FUSED_STEADINESS_H
#define NP_FUSED_STEADINESS_H

#include "bins.h"

#define NP_STEADINESS_HOPS 2 /* between each two of the three frames compared */
#define NP_STEADINESS_BITS 3

/* The newest frame's phases first. */
typedef struct {
    const np_phase_t *frames[3];
} np_phase_history_t;

/*
 * A bin's steadiness is how often a quarter turn can be halved and still exceed the change of its
 * phase advance, up to 7. Also writes each band's mean, weighed by the excess, as a frame cue.
 */
void np_measure_steadiness(const np_bins_t *bins, const np_phase_history_t *phases,
                           uint8_t *restrict steadiness, int16_t *restrict cues_q11);

#endif
