/* The last 50 ms under a Hann window, up to 2 kHz: a transform at half the rate costs half. */
#ifndef NP_FUSED_SPECTRUM_H
#define NP_FUSED_SPECTRUM_H

#include "dsp/hop.h"
#include "tables.h"

#define NP_WINDOW_HOPS 5
#define NP_HALF_HOP (NP_HOP / 2)

/* As np_hop_t, at 4 kHz. */
typedef struct {
    int32_t exponent;
    int16_t samples[NP_HALF_HOP];
} np_half_hop_t;

/* All zeros to begin with. */
typedef struct {
    np_half_hop_t hops[NP_WINDOW_HOPS];
    int32_t oldest_hop;
    int32_t filter_tail[NP_LOW_PASS_TAPS / 2]; /* what the last hop adds to the next one's start */
} np_half_rate_frame_t;

/*
 * Takes in a hop, and returns the spectrum's exponent. Bins are NP_BIN_MILLIHZ apart. The filter
 * delays the frame by 0.8 ms.
 */
int32_t np_next_spectrum(np_half_rate_frame_t *frame, const np_hop_t *hop,
                         np_pair_t scratch[NP_SHORT_FFT_SIZE / 2],
                         np_pair_t spectrum[NP_SHORT_FFT_BINS]);

#endif
