/* Audio that is meant to overflow fixed-point arithmetic. Full scale is 2^31. */
#ifndef NP_TEST_HOSTILE_SIGNAL_H
#define NP_TEST_HOSTILE_SIGNAL_H

#include <stdint.h>

typedef enum {
    SIGNAL_SQUARE, /* alternating extremes at a period of 2 */
    SIGNAL_IMPULSES,
    SIGNAL_RAIL_TO_RAIL_IMPULSES,
    SIGNAL_ONE_BIT_NOISE, /* the sign bit alone; the lowest bit when attenuated */
    SIGNAL_RANDOM_BYTES,
    SIGNAL_SINE,
    SIGNAL_SAWTOOTH,
    SIGNAL_SWEEP,
    SIGNAL_TWO_CLOSE_SINES, /* nearly singular for linear prediction */
    SIGNAL_RAIL,
    SIGNAL_SILENCE,
    SIGNAL_KINDS
} signal_kind_t;

typedef struct {
    signal_kind_t kind;
    int32_t period;           /* in samples, from 2 */
    int32_t attenuation_bits; /* 0..31 */
    uint32_t seed;
    int32_t position;
} hostile_signal_t;

void generate(hostile_signal_t *signal, int32_t *samples, int32_t count);

#endif
