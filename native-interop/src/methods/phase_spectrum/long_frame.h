/* The 64 ms frame of Loweimi et al., and its spectrum. */
#ifndef NP_LONG_FRAME_H
#define NP_LONG_FRAME_H

#include "dsp/hop.h"
#include "dsp/long_fft.h"

#define NP_LONG_DELAY_HOPS 4

/* The state of every method in this folder. */
typedef struct {
    np_hop_t ring[2 * NP_LONG_DELAY_HOPS];
    int32_t oldest_hop;
} np_long_frame_t;

/* Room for one transform's input and output. */
typedef struct {
    np_pair_t pairs[NP_LONG_FFT_SIZE + 1];
} np_long_scratch_t;

/* Takes in a hop. Returns NP_LONG_BINS bins, which lie in `scratch`. */
const np_pair_t *np_long_spectrum(np_long_frame_t *state, const np_hop_t *hop,
                                  np_long_scratch_t *scratch);

/* The base-2 logarithm of each bin's amplitude, less their mean, within +-2^13. */
void np_log_amplitudes(const np_pair_t *spectrum, int16_t *logs_q10);

#endif
