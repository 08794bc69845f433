#include "spectrum.h"

#include <string.h>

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
    uint32_t bits_used = 0;
    for (int32_t n = 0; n < TAIL; n++) {
        sums[n] = (sums[n] >> shift) + tail[n];
        tail[n] = sums[NP_HALF_HOP + n] >> shift;
        bits_used |= (uint32_t)(sums[n] ^ (sums[n] >> 31));
    }
    NP_UNROLL(4)
    for (int32_t n = TAIL; n < NP_HALF_HOP; n++) {
        sums[n] >>= shift;
        bits_used |= (uint32_t)(sums[n] ^ (sums[n] >> 31));
    }

    const int32_t excess_bits = np_max(np_bit_length(bits_used) - MANTISSA_BITS, 0);
    half->exponent = FILTERED_EXPONENT + excess_bits;
    NP_UNROLL(4)
    for (int32_t n = 0; n < NP_HALF_HOP; n++) {
        half->samples[n] = np_narrow16(sums[n] >> excess_bits);
    }
}

int32_t np_next_spectrum(np_half_rate_frame_t *frame, const np_hop_t *hop,
                         np_pair_t scratch[NP_SHORT_FFT_SIZE / 2],
                         np_pair_t spectrum[NP_SHORT_FFT_BINS])
{
    int32_t index = frame->oldest_hop;
    halve_rate(hop, frame->filter_tail, &frame->hops[index]);
    int32_t exponent = 0;
    for (int32_t n = 0; n < NP_WINDOW_HOPS; n++) {
        exponent = np_max(exponent, frame->hops[n].exponent);
    }

    frame->oldest_hop = index + 1 == NP_WINDOW_HOPS ? 0 : index + 1;
    int16_t *samples = (int16_t *)scratch;
    const int32_t length = NP_WINDOW_HOPS * NP_HALF_HOP;
    for (int32_t start = 0; start < length; start += NP_HALF_HOP) {
        index = index + 1 == NP_WINDOW_HOPS ? 0 : index + 1;
        const np_half_hop_t *part = &frame->hops[index];
        np_window(part->samples, &np_hann_200_q15[start], NP_HALF_HOP,
                  np_min(15 + exponent - part->exponent, 30), &samples[start]);
    }
    memset(&samples[length], 0, (size_t)(NP_SHORT_FFT_SIZE - length) * sizeof *samples);
    np_short_fft(scratch, spectrum);
    return exponent;
}
