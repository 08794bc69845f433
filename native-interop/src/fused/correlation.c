#include "correlation.h"

#include <string.h>

#include "dot4.h"

#define LENGTH (NP_LONGEST_LAG + NP_CORRELATION_WINDOW)
#define NEW_SAMPLES (NP_HOP / 2)
#define SAMPLE_BITS 11 /* leaves room for the energy of two windows */
#define LAG_COUNT 80   /* from NP_LONGEST_LAG down */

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
    NP_UNROLL(2)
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

static void normalise(const int32_t *samples, int16_t *restrict normalised)
{
    uint32_t bits_used = 0;
    NP_UNROLL(2)
    for (int32_t n = 0; n < LENGTH; n++) {
        bits_used |= (uint32_t)(samples[n] ^ (samples[n] >> 31));
    }
    int32_t shift = np_max(np_bit_length(bits_used) - SAMPLE_BITS, 0);
    NP_UNROLL(2)
    for (int32_t n = 0; n < LENGTH; n++) {
        normalised[n] = np_narrow16(samples[n] >> shift);
    }
}

/* products[n] is for the stretch that starts at samples[n], so for the lag NP_LONGEST_LAG - n. */
static NP_NOINLINE void multiply(const int16_t *samples, int32_t products[LAG_COUNT])
{
    /* Pairs must be aligned, so the odd stretches are reached by starting the window earlier. */
    NP_ALIGNED int16_t windows[2][NP_CORRELATION_WINDOW];
    NP_UNROLL(4)
    for (int32_t n = 0; n < NP_CORRELATION_WINDOW; n++) {
        windows[0][n] = samples[NP_LONGEST_LAG + n];
        windows[1][n] = samples[NP_LONGEST_LAG + n - 1];
    }
    for (int32_t run = 0; run < LAG_COUNT / 4; run++) {
        int32_t odd = run % 2;
        int32_t first = run / 2 * 8;
        int32_t sums[4] = {0, 0, 0, 0};
        NP_UNROLL(1)
        for (int32_t n = 0; n < NP_CORRELATION_WINDOW; n += NP_CORRELATION_WINDOW / 2) {
            np_dot4(sums, (const np_pair_t *)&samples[first + n], NP_SIGNAL_STEP,
                    (const np_pair_t *)&windows[odd][n], NP_CORRELATION_WINDOW / 4);
        }
        NP_UNROLL(4)
        for (int32_t i = 0; i < 4; i++) {
            products[first + odd + 2 * i] = sums[i];
        }
    }
}

static int32_t window_energy(const int16_t *samples)
{
    const np_pair_t *pairs = (const np_pair_t *)samples;
    int32_t energy = 0;
    NP_UNROLL(4)
    for (int32_t n = 0; n < NP_CORRELATION_WINDOW / 2; n++) {
        energy = np_dot(pairs[n], pairs[n], energy);
    }
    return energy;
}

/* In place. An odd product's window is one sample early, and is weighed as if it were not. */
static void divide_by_energy(const int16_t *samples, int32_t products[LAG_COUNT])
{
    int32_t energy = window_energy(&samples[NP_LONGEST_LAG]) + window_energy(samples);
    NP_UNROLL(2)
    for (int32_t n = 0; n < LAG_COUNT; n++) {
        products[n] = NP_SATURATE(products[n] / ((energy >> 12) + 1), 13);
        int32_t entering = samples[n + NP_CORRELATION_WINDOW];
        energy += entering * entering - samples[n] * samples[n];
    }
}

/* A parabola through the three nearest lags. */
NP_INLINE void interpolate(const int32_t *by_lag_q11, int16_t *correlations_q11)
{
    NP_UNROLL(2)
    for (int32_t candidate = 0; candidate < NP_GRID_CANDIDATES; candidate++) {
        int32_t place_q8 = NP_LONGEST_LAG * 256 + 128 - np_grid_lags_q8[candidate];
        const int32_t *near = &by_lag_q11[place_q8 >> 8];
        int32_t offset_q8 = (place_q8 & 255) - 128;
        int32_t bend = (near[1] + near[-1] - 2 * near[0]) * offset_q8 >> 8;
        correlations_q11[candidate] =
            np_narrow16(near[0] + ((near[1] - near[-1] + bend) * offset_q8 >> 9));
    }
}

#include "arch/correlation_avx2.h"

void np_correlate(np_correlator_t *correlator, const np_hop_t *hop,
                  int16_t correlations_q11[NP_CORRELATIONS])
{
    NP_ALIGNED int16_t samples[LENGTH];
    int32_t by_lag_q11[LAG_COUNT];
    NP_FASTEST(append, correlator, hop);
    NP_FASTEST(normalise, correlator->samples, samples);
    NP_FASTEST(multiply, samples, by_lag_q11);
    NP_FASTEST(divide_by_energy, samples, by_lag_q11);
    NP_FASTEST(interpolate, by_lag_q11, correlations_q11);
    memset(&correlations_q11[NP_GRID_CANDIDATES], 0, NP_GRID_PER_OCTAVE * sizeof *correlations_q11);
}
