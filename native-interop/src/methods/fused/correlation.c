#include "correlation.h"

#include <string.h>

#include "kernels/runs.h"

#define LENGTH (NP_LONGEST_LAG + NP_CORRELATION_WINDOW)
#define NEW_SAMPLES (NP_HOP / 2)
#define SAMPLE_BITS 11 /* leaves room for the energy of two windows */

/* Halves the rate behind a 1 4 6 4 1 filter, then takes out what lies below about 150 Hz. */
static void append(np_correlator_t *correlator, const np_hop_t *hop)
{
    int32_t *samples = correlator->samples;
    /* In pieces that do not overlap, which keeps memmove() out of the image. */
    for (int32_t n = 0; n < LENGTH - NEW_SAMPLES; n += NEW_SAMPLES) {
        size_t count = (size_t)np_min(LENGTH - NEW_SAMPLES - n, NEW_SAMPLES);
        memcpy(&samples[n], &samples[n + NEW_SAMPLES], count * sizeof *samples);
    }

    int32_t *last = correlator->last_inputs;
    int32_t older_odd = last[0];
    int32_t old_even = last[1];
    int32_t old_odd = last[2];
    int32_t last_smoothed = correlator->last_smoothed;
    int32_t output = samples[LENGTH - 1];
    for (int32_t n = 0; n < NEW_SAMPLES; n++) {
        int32_t even = np_shift_left(hop->samples[2 * n], hop->exponent) >> 6;
        int32_t odd = np_shift_left(hop->samples[2 * n + 1], hop->exponent) >> 6;
        int32_t smoothed = older_odd + 4 * (old_even + even) + 6 * old_odd + odd;
        output = np_add(output - (output >> 2), smoothed - last_smoothed);
        samples[LENGTH - NEW_SAMPLES + n] = output;
        last_smoothed = smoothed;
        older_odd = old_odd;
        old_even = even;
        old_odd = odd;
    }
    last[0] = older_odd;
    last[1] = old_even;
    last[2] = old_odd;
    correlator->last_smoothed = last_smoothed;
}

/*
 * products[0][n] is for the stretch that starts at samples[2n], so for the lag NP_LONGEST_LAG - 2n.
 * Rows must start at even places, so products[1] reaches the odd lags by an earlier window.
 */
static void multiply(const int16_t *samples, int32_t products[2][NP_LAG_COUNT / 2])
{
    NP_ALIGNED int16_t windows[2][NP_CORRELATION_WINDOW];
    for (int32_t n = 0; n < NP_CORRELATION_WINDOW; n++) {
        windows[0][n] = samples[NP_LONGEST_LAG + n];
        windows[1][n] = samples[NP_LONGEST_LAG + n - 1];
    }
    const np_matrix_t stretches = {samples, NP_LAG_COUNT / 2, NP_CORRELATION_WINDOW, 2};
    memset(products, 0, NP_LAG_COUNT * sizeof **products);
    np_matrix_product(&stretches, (const int16_t *)windows, 2, (int32_t *)products);
}

static int32_t window_energy(const int16_t *samples)
{
    return (int32_t)np_energy(samples, NP_CORRELATION_WINDOW, 0);
}

void np_correlate(np_correlator_t *correlator, const np_hop_t *hop,
                  int16_t correlations_q11[NP_LAG_COUNT])
{
    NP_ALIGNED int16_t samples[LENGTH];
    int32_t products[2][NP_LAG_COUNT / 2];
    append(correlator, hop);
    const int32_t excess_bits =
        np_max(np_bits_needed(correlator->samples, LENGTH) - SAMPLE_BITS, 0);
    np_narrow_run(correlator->samples, LENGTH, 0, excess_bits, samples);
    multiply(samples, products);

    /* An odd lag's window is one sample early, and is weighed as if it were not. */
    int32_t energy = window_energy(&samples[NP_LONGEST_LAG]) + window_energy(samples);
    for (int32_t n = 0; n < NP_LAG_COUNT; n++) {
        int32_t ratio_q11 = products[n & 1][n >> 1] / ((energy >> (NP_VALUE_BITS + 1)) + 1);
        correlations_q11[n] = (int16_t)NP_SATURATE(ratio_q11, NP_VALUE_BITS + 2);
        int32_t entering = samples[n + NP_CORRELATION_WINDOW];
        energy += entering * entering - samples[n] * samples[n];
    }
}
