#include "spectrum.h"

#include <string.h>

#include "kernels/runs.h"

#define TAIL (NP_LOW_PASS_TAPS / 2)
#define LEAD (NP_LOW_PASS_TAPS - 2) /* so that a hop's last output reads its last sample */
#define TAP_BITS 14
#define MANTISSA_BITS 14
#define FILTERED_EXPONENT 3 /* of a filtered sample: it leaves room for the loudest hop */

/* Filters the hop between zeros and adds the last one's tail, since their exponents differ. */
static void halve_rate(const np_hop_t *hop, int32_t tail[TAIL], np_half_hop_t *restrict half)
{
    NP_ALIGNED int16_t padded[LEAD + NP_HOP + NP_LOW_PASS_TAPS];
    int32_t sums[NP_HALF_HOP + TAIL] = {0};
    memset(padded, 0, LEAD * sizeof *padded);
    memcpy(&padded[LEAD], hop->samples, sizeof hop->samples);
    memset(&padded[LEAD + NP_HOP], 0, NP_LOW_PASS_TAPS * sizeof *padded);
    const np_matrix_t stretches = {padded, NP_HALF_HOP + TAIL, NP_LOW_PASS_TAPS, 2};
    np_matrix_product(&stretches, np_low_pass_q14, 1, sums);

    const int32_t shift = TAP_BITS + FILTERED_EXPONENT - hop->exponent;
    for (int32_t n = 0; n < NP_HALF_HOP; n++) {
        sums[n] >>= shift;
        if (n < TAIL) {
            sums[n] += tail[n];
            tail[n] = sums[NP_HALF_HOP + n] >> shift;
        }
    }

    const int32_t excess_bits = np_max(np_bits_needed(sums, NP_HALF_HOP) - MANTISSA_BITS, 0);
    half->exponent = FILTERED_EXPONENT + excess_bits;
    np_narrow_run(sums, NP_HALF_HOP, 0, excess_bits, half->samples);
}

int32_t np_next_spectrum(np_half_rate_frame_t *frame, const np_hop_t *hop,
                         np_pair_t scratch[NP_SHORT_FFT_SIZE / 2],
                         np_pair_t spectrum[NP_SHORT_FFT_BINS])
{
    const int32_t newest = frame->oldest_hop;
    int32_t index = newest;
    halve_rate(hop, frame->filter_tail, &frame->hops[newest]);
    int32_t exponent = 0;
    for (int32_t n = 0; n < NP_WINDOW_HOPS; n++) {
        exponent = np_max(exponent, frame->hops[n].exponent);
    }

    frame->oldest_hop = index + 1 == NP_WINDOW_HOPS ? 0 : index + 1;
    int16_t *samples = (int16_t *)scratch;
    const int32_t length = NP_WINDOW_HOPS * NP_HALF_HOP;
    int16_t *next = samples;
    do {
        index = index + 1 == NP_WINDOW_HOPS ? 0 : index + 1;
        const np_half_hop_t *part = &frame->hops[index];
        np_window(part->samples, &np_hann_200_q15[next - samples], NP_HALF_HOP,
                  np_min(15 + exponent - part->exponent, 30), next);
        next += NP_HALF_HOP;
    } while (index != newest);
    memset(&samples[length], 0, (size_t)(NP_SHORT_FFT_SIZE - length) * sizeof *samples);
    np_short_fft(scratch, spectrum);
    return exponent;
}
