/* Framing and the FFT against a floating-point transform. */
#include <string.h>

#include "check.h"
#include "dsp/framing.h"
#include "dsp/tables.h"
#include "kernels/kernels.h"

/* The ratio of the true spectrum's power to the error's, where `spectrum` is scaled by `gain`. */
static double precision_db(const double *x, int size, const np_pair_t *spectrum, double gain)
{
    double power = 0;
    double error = 0;
    for (int k = 0; k <= size / 2; k++) {
        double real = 0;
        double imaginary = 0;
        for (int n = 0; n < size; n++) {
            real += x[n] * cos(2 * PI * k * n / size) * 4 / size;
            imaginary -= x[n] * sin(2 * PI * k * n / size) * 4 / size;
        }
        power += real * real + imaginary * imaginary;
        error += pow(np_low(spectrum[k]) * gain - real, 2) +
                 pow(np_high(spectrum[k]) * gain - imaginary, 2);
    }
    return 10 * log10(power / error);
}

static void transforms_noise_and_extremes(np_real_fft_t *transform, int size)
{
    uint32_t seed = 2;
    for (int kind = 0; kind < 4; kind++) {
        double x[512];
        np_pair_t frame[256];
        np_pair_t spectrum[257];
        for (int n = 0; n < size; n++) {
            double hann = 0.5 - 0.5 * cos(2 * PI * n / size);
            double kinds[] = {random_between(&seed, -8192, 8192), n % 2 ? -8191 : 8191,
                              (n / 9 % 2 ? -16384 : 16384) * hann, 16383 * hann};
            x[n] = round(kinds[kind]);
            ((int16_t *)frame)[n] = (int16_t)x[n];
        }
        transform(frame, spectrum);
        CHECK_BETWEEN(precision_db(x, size, spectrum, 1), 52, INFINITY);
    }
}

/* Block floating point makes the precision the same at every level. */
static void frames_hops_of_any_level(void)
{
    const np_frame_shape_t shape = {5, 48, 320, 512, np_hann_320_q15};
    for (int base_exponent = 0; base_exponent <= 12; base_exponent += 6) {
        np_hop_t ring[5] = {{0}};
        int32_t oldest = 0;
        double x[512] = {0};
        for (int index = -2; index < 5; index++) {
            np_hop_t hop = {.exponent = base_exponent + (index == 2)};
            for (int n = 0; n < NP_HOP; n++) {
                int at = index * NP_HOP + n - shape.skipped_samples;
                hop.samples[n] = (int16_t)(9000 * sin(0.21 * at) + 5000 * sin(0.63 * at));
                if (at >= 0 && at < 320) {
                    x[at] = ldexp(hop.samples[n], hop.exponent) * pow(sin(PI * at / 320), 2);
                }
            }
            np_push_hop(ring, &oldest, &shape, &hop);
        }
        np_pair_t frame[256];
        np_pair_t spectrum[257];
        memset(frame, 0x55, sizeof frame);
        int32_t exponent = np_window_frame(ring, oldest, &shape, (int16_t *)frame);
        np_real_fft(frame, spectrum);
        /* One step of rounding error in each bin, against this frame's spectrum, is 51 dB. */
        CHECK_NEAR(precision_db(x, 512, spectrum, exp2(exponent)), 51.3, 0.3);
    }
}

int main(void)
{
    transforms_noise_and_extremes(np_real_fft, NP_FFT_SIZE);
    transforms_noise_and_extremes(np_short_fft, NP_SHORT_FFT_SIZE);
    frames_hops_of_any_level();
    return 0;
}
