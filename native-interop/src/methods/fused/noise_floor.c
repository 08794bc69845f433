#include "noise_floor.h"

#define SETTLING_HOPS 10
#define LEAST_RISE 8 /* lets the floor leave zero */
#define UNLIKELY_VOICE_Q15 8000

/*
 * The floor follows each magnitude down by up to 58 dB a second, but up by only 13, or 3 during a
 * voice. So it rests a little under the noise's RMS whatever speech there is. At the start it
 * follows freely. Frames overlap so much that each bin need only look at every second one.
 */
void np_follow_noise(np_noise_floor_t *noise, const np_bins_t *bins, int32_t last_voicing_q15)
{
    const int32_t exponent = bins->exponent;
    const uint32_t allowance = noise->hops < SETTLING_HOPS ? 1U << 30 : LEAST_RISE;
    const int32_t pace_bits = noise->hops < SETTLING_HOPS ? 2 : 3;
    const int32_t rise_bits = last_voicing_q15 < UNLIKELY_VOICE_Q15 ? 2 : 4;
    const int32_t *below = &bins->magnitude_below[noise->parity];
    uint32_t *levels = &noise->magnitudes[noise->parity];
    for (int32_t k = 0; k < NP_KEPT_BINS; k += 2) {
        uint32_t magnitude = (uint32_t)(below[k + 1] - below[k]) << exponent;
        uint32_t limit = levels[k] + (levels[k] >> rise_bits) + allowance;
        uint32_t target = magnitude < limit ? magnitude : limit;
        levels[k] += (uint32_t)((int32_t)(target - levels[k]) >> pace_bits);
    }
    noise->parity ^= 1;
    noise->hops = (int16_t)np_min(noise->hops + 1, NP_COUNTED_HOPS);
}
