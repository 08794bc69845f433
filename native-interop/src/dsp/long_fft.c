#include "long_fft.h"

#include <stddef.h>

#include "tables.h"

void np_long_fft(np_pair_t *frame, np_pair_t *spectrum)
{
    np_pair_t odd_samples[NP_FFT_SIZE / 2];
    for (size_t n = 0; n < NP_FFT_SIZE / 2; n++) {
        np_pair_t first = frame[2 * n];
        np_pair_t second = frame[2 * n + 1];
        frame[n] = np_pair(np_low(first), np_low(second));
        odd_samples[n] = np_pair(np_high(first), np_high(second));
    }
    np_pair_t *odd_spectrum = frame;
    np_real_fft(frame, spectrum);
    np_real_fft(odd_samples, odd_spectrum);

    for (int32_t bin = 0; bin < NP_FFT_BINS; bin++) {
        int32_t even_real = np_low(spectrum[bin]) * 16384 + 16384;
        int32_t even_imaginary = np_high(spectrum[bin]) * 16384;
        int32_t odd_real = np_product_real(odd_spectrum[bin], np_long_twiddles_q15[bin], 0) >> 1;
        int32_t odd_imaginary =
            np_product_imaginary(odd_spectrum[bin], np_long_twiddles_q15[bin], 0) >> 1;
        spectrum[NP_FFT_SIZE - bin] =
            np_pair(NP_SATURATE((even_real - odd_real) >> 15, 16),
                    NP_SATURATE((odd_imaginary - even_imaginary + 16384) >> 15, 16));
        spectrum[bin] = np_pair(NP_SATURATE((even_real + odd_real) >> 15, 16),
                                NP_SATURATE((odd_imaginary + even_imaginary + 16384) >> 15, 16));
    }
}
