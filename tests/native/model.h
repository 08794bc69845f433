/* Floating-point building blocks for the models of the estimators, and a voice to try them on. */
#ifndef NP_TEST_MODEL_H
#define NP_TEST_MODEL_H

#include <string.h>

#include "check.h"
#include "dsp/lpc.h"
#include "methods/estimator.h"

#define RATE_HZ 8000.0
#define MOST_BINS 513
#define VOICE_HOPS 16
#define VOICE_SAMPLES (VOICE_HOPS * NP_HOP)

/* MSVC has no C99 complex numbers. */
typedef struct {
    double re;
    double im;
} complex_t;

typedef struct {
    int size; /* of the transform; the bins run from 0 to size / 2 */
    complex_t bins[MOST_BINS];
} spectrum_t;

static inline complex_t polar(double length, double radians)
{
    return (complex_t){length * cos(radians), length * sin(radians)};
}

static inline complex_t plus(complex_t a, complex_t b)
{
    return (complex_t){a.re + b.re, a.im + b.im};
}

static inline complex_t scaled(complex_t a, double gain)
{
    return (complex_t){a.re * gain, a.im * gain};
}

static inline double length(complex_t a)
{
    return hypot(a.re, a.im);
}

static inline double power(complex_t a)
{
    return a.re * a.re + a.im * a.im;
}

static inline double angle(complex_t a)
{
    return atan2(a.im, a.re);
}

static inline complex_t unpacked(np_pair_t pair)
{
    return (complex_t){np_low(pair), np_high(pair)};
}

static inline double cents_between(double hz, double other_hz)
{
    return fabs(1200 * log2(hz / other_hz));
}

static inline double grid_hz(int candidate, int per_octave)
{
    return 50 * exp2((double)candidate / per_octave);
}

static inline int greatest_at(const double *values, int first, int last)
{
    int best = first;
    for (int index = first; index <= last; index++) {
        best = values[index] > values[best] ? index : best;
    }
    return best;
}

/* Where the parabola through a peak and its neighbours has its top, at most half a step away. */
static inline double vertex(const double *values, int peak)
{
    double curvature = 2 * values[peak] - values[peak - 1] - values[peak + 1];
    double offset = curvature > 0 ? (values[peak + 1] - values[peak - 1]) / (2 * curvature) : 0;
    return peak + fmax(-0.5, fmin(0.5, offset));
}

/* How far the expected values' power lies above the error's. */
static inline double agreement_db(const double *expected, const int16_t *actual, double unit,
                                  int count)
{
    double signal = 0;
    double error = 0;
    for (int n = 0; n < count; n++) {
        signal += expected[n] * expected[n];
        error += pow(actual[n] * unit - expected[n], 2);
    }
    return 10 * log10(signal / error);
}

static inline double spectral_agreement_db(const spectrum_t *expected, const np_pair_t *actual,
                                           double unit, int count)
{
    double signal = 0;
    double error = 0;
    for (int k = 0; k < count; k++) {
        signal += power(expected->bins[k]);
        error += power(plus(expected->bins[k], scaled(unpacked(actual[k]), -unit)));
    }
    return 10 * log10(signal / error);
}

/* Harmonics of random phase under two random formants, in white noise, peaking just below 2^14. */
static inline void make_voice(uint32_t *seed, double hz, double snr_db, int16_t *samples)
{
    double first_hz = random_between(seed, 350, 800);
    double second_hz = random_between(seed, 1000, 2300);
    double x[VOICE_SAMPLES] = {0};
    double voice_power = 0;
    for (int h = 1; h * hz < 3800; h++) {
        double size = (1 + 3 / (1 + pow((h * hz - first_hz) / 120, 2)) +
                       3 / (1 + pow((h * hz - second_hz) / 160, 2))) /
                      (1 + h * hz / 400);
        double phase = random_between(seed, 0, 2 * PI);
        voice_power += size * size / 2;
        for (int n = 0; n < VOICE_SAMPLES; n++) {
            x[n] += size * cos(2 * PI * h * hz * n / RATE_HZ + phase);
        }
    }
    double reach = sqrt(3 * voice_power / pow(10, snr_db / 10));
    double peak = 0;
    for (int n = 0; n < VOICE_SAMPLES; n++) {
        x[n] += random_between(seed, -reach, reach);
        peak = fmax(peak, fabs(x[n]));
    }
    for (int n = 0; n < VOICE_SAMPLES; n++) {
        samples[n] = (int16_t)lround(x[n] * 16000 / peak);
    }
}

/* Of `count` samples under a Hann window, padded to `size`, on np_real_fft()'s scale. */
static inline spectrum_t hann_spectrum(const int16_t *samples, int count, int size)
{
    complex_t phasors[2 * MOST_BINS];
    for (int n = 0; n < size; n++) {
        phasors[n] = polar(4.0 / size, -2 * PI * n / size);
    }
    spectrum_t spectrum = {.size = size};
    for (int n = 0; n < count; n++) {
        double value = samples[n] * pow(sin(PI * n / count), 2);
        for (int k = 0; k <= size / 2; k++) {
            spectrum.bins[k] = plus(spectrum.bins[k], scaled(phasors[k * n % size], value));
        }
    }
    return spectrum;
}

/* Rounds the spectrum itself too, so that a stage and its model get the same input. */
static inline void pack(spectrum_t *spectrum, np_pair_t *pairs)
{
    for (int k = 0; k <= spectrum->size / 2; k++) {
        pairs[k] =
            np_pair((int32_t)lround(spectrum->bins[k].re), (int32_t)lround(spectrum->bins[k].im));
        spectrum->bins[k] = unpacked(pairs[k]);
    }
}

/* The inverse transform of an even spectrum, or with `wave` = sin of an odd one, at one lag. */
static inline double series(const double *values, int size, int lag, double (*wave)(double))
{
    double sum = 0;
    for (int k = 0; k <= size / 2; k++) {
        sum += (k == 0 || 2 * k == size ? 1 : 2) * values[k] * wave(2 * PI * k * lag / size);
    }
    return sum / size;
}

/* Levinson's recursion, with the library's floor of white noise. */
static inline void levinson(const double *correlation, double taps[NP_LPC_ORDER + 1])
{
    double error = correlation[0] * (1 + ldexp(1, -NP_LPC_FLOOR_BITS));
    taps[0] = 1;
    for (int order = 1; order <= NP_LPC_ORDER; order++) {
        double reflection = 0;
        for (int lag = 0; lag < order; lag++) {
            reflection -= taps[lag] * correlation[order - lag] / error;
        }
        taps[order] = 0;
        for (int low = 0, high = order; low <= high; low++, high--) {
            double old_low = taps[low];
            double old_high = taps[high];
            taps[low] = old_low + reflection * old_high;
            taps[high] = old_high + reflection * old_low;
        }
        error *= 1 - reflection * reflection;
    }
}

/* LPC on the power in bands, each bin shared between the two nearest. */
static inline void banded_lpc(const spectrum_t *spectrum, double taps[NP_LPC_ORDER + 1])
{
    int last = spectrum->size / 2;
    double correlation[NP_LPC_ORDER + 1] = {0};
    for (int k = 0; k <= last; k++) {
        double band = floor((double)k * NP_LPC_BANDS / last);
        double upward = (double)k * NP_LPC_BANDS / last - band;
        for (int lag = 0; lag <= NP_LPC_ORDER; lag++) {
            correlation[lag] += (k % last ? 1 : 0.5) * (power(spectrum->bins[k]) + 1) *
                                ((1 - upward) * cos(PI * band * lag / NP_LPC_BANDS) +
                                 upward * cos(PI * (band + 1) * lag / NP_LPC_BANDS));
        }
    }
    levinson(correlation, taps);
}

/* |A| at a share of the way from 0 to 4 kHz. */
static inline double inverse_gain(const double *taps, double share)
{
    complex_t sum = {0, 0};
    for (int lag = 0; lag <= NP_LPC_ORDER; lag++) {
        sum = plus(sum, polar(taps[lag], -PI * share * lag));
    }
    return length(sum);
}

/* The spectrum divided by its LPC envelope, which the library knows at the bands and joins by
 * lines. */
static inline spectrum_t flattened(const spectrum_t *spectrum)
{
    double taps[NP_LPC_ORDER + 1];
    banded_lpc(spectrum, taps);
    spectrum_t flat = *spectrum;
    for (int k = 0; k <= flat.size / 2; k++) {
        double position = 2.0 * k * NP_LPC_BANDS / flat.size;
        double band = floor(position);
        double below = inverse_gain(taps, band / NP_LPC_BANDS);
        double above = inverse_gain(taps, (band + 1) / NP_LPC_BANDS);
        flat.bins[k] = scaled(flat.bins[k], below + (position - band) * (above - below));
    }
    return flat;
}

static inline np_hop_t hop_of(const int16_t *samples, int index)
{
    np_hop_t hop = {0};
    memcpy(hop.samples, samples + index * NP_HOP, sizeof hop.samples);
    return hop;
}

/* A method's frame for the start of the hop `moment`, when it is told that the voice is voiced. */
static inline nanopitch_frame_t frame_at(int moment, int32_t method, const int16_t *voice)
{
    const np_estimator_t *estimator = np_find_estimator(method);
    nanopitch_config_t config = nanopitch_default_config();
    nanopitch_frame_t frame = {0};
    void *state = calloc(1, estimator->state_bytes);
    CHECK(state && moment + estimator->delay_hops <= VOICE_HOPS);
    for (int index = 0; index < moment + estimator->delay_hops; index++) {
        np_hop_t hop = hop_of(voice, index);
        np_estimator_input_t input = {&config, &hop, true, false, NULL};
        estimator->estimate(state, &input, &frame);
    }
    free(state);
    return frame;
}

#endif
