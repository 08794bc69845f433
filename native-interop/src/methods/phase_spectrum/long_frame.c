#include "long_frame.h"

#include "dsp/elementary.h"
#include "dsp/framing.h"

#define RING_HOPS (2 * NP_LONG_DELAY_HOPS)
#define FRAME_SAMPLES 512
#define ROUNDING_POWER 2 /* what the transform's own rounding adds to a bin */

static const np_frame_shape_t shape = {RING_HOPS, (RING_HOPS * NP_HOP - FRAME_SAMPLES) / 2,
                                       FRAME_SAMPLES, NP_LONG_FFT_SIZE, np_hann_512_q15};

const np_pair_t *np_long_spectrum(np_long_frame_t *state, const np_hop_t *hop,
                                  np_long_scratch_t *scratch)
{
    np_pair_t *spectrum = &scratch->pairs[NP_LONG_FFT_SIZE / 2];
    np_push_hop(state->ring, &state->oldest_hop, &shape, hop);
    np_window_frame(state->ring, state->oldest_hop, &shape, (int16_t *)scratch->pairs);
    np_long_fft(scratch->pairs, spectrum);
    return spectrum;
}

void np_log_amplitudes(const np_pair_t *spectrum, int16_t *logs_q10)
{
    int32_t sum_q10 = 0;
    for (int32_t bin = 0; bin < NP_LONG_BINS; bin++) {
        int32_t power = np_dot(spectrum[bin], spectrum[bin], ROUNDING_POWER);
        logs_q10[bin] = np_narrow16(np_log2_q16((uint32_t)power) >> 7);
        sum_q10 += logs_q10[bin];
    }
    int32_t mean_q10 = sum_q10 / NP_LONG_BINS;
    for (int32_t bin = 0; bin < NP_LONG_BINS; bin++) {
        logs_q10[bin] = (int16_t)NP_SATURATE(logs_q10[bin] - mean_q10, 14);
    }
}
