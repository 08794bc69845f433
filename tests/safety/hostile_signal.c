#include "hostile_signal.h"

#include "check.h"

static int32_t full_scale(double value)
{
    return (int32_t)(value * INT32_MAX);
}

static int32_t next_sample(hostile_signal_t *signal)
{
    int32_t phase = signal->position % signal->period;
    double angle = 2 * PI * signal->position / signal->period;
    switch (signal->kind) {
    case SIGNAL_SQUARE:
        return 2 * phase < signal->period ? INT32_MAX : INT32_MIN;
    case SIGNAL_IMPULSES:
        return phase == 0 ? INT32_MIN : 0;
    case SIGNAL_RAIL_TO_RAIL_IMPULSES:
        return phase == 0 ? INT32_MIN : INT32_MAX;
    case SIGNAL_ONE_BIT_NOISE:
        return random_bits(&signal->seed) % 2 ? INT32_MAX : INT32_MIN;
    case SIGNAL_RANDOM_BYTES:
        return (int32_t)random_bits(&signal->seed);
    case SIGNAL_SINE:
        return full_scale(cos(angle));
    case SIGNAL_SAWTOOTH:
        return full_scale(2.0 * phase / (signal->period - 1) - 1);
    case SIGNAL_SWEEP:
        return full_scale(sin(angle * signal->position / 80));
    case SIGNAL_TWO_CLOSE_SINES:
        return full_scale((cos(angle) + cos(1.03 * angle)) / 2);
    case SIGNAL_RAIL:
        return signal->period % 2 ? INT32_MAX : INT32_MIN;
    default:
        return 0;
    }
}

void generate(hostile_signal_t *signal, int32_t *samples, int32_t count)
{
    for (int32_t n = 0; n < count; n++, signal->position++) {
        samples[n] = next_sample(signal) >> signal->attenuation_bits;
    }
}
