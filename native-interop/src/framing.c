#include "framing.h"

#include <string.h>

#include "pair.h"

void np_push_hop(np_hop_t *ring, int32_t *oldest, const np_frame_shape_t *shape,
                 const np_hop_t *hop)
{
    ring[*oldest] = *hop;
    *oldest = *oldest + 1 == shape->ring_hops ? 0 : *oldest + 1;
}

/* frame = samples * window / 2^shift, for `count` samples and a shift of 15..30. */
static void window_run(const int16_t *samples, const int16_t *window_q15, int32_t count,
                       int32_t shift, int16_t *restrict frame)
{
    int32_t half = 1 << (shift - 1);
#ifdef NP_ARCH_ARM_DSP
    for (const int16_t *end = samples + count; samples != end;
         samples += 8, window_q15 += 8, frame += 8) {
        NP_UNROLL(4)
        for (int32_t n = 0; n < 4; n++) {
            np_pair_t x = ((const np_pair_t *)samples)[n];
            np_pair_t w_q15 = ((const np_pair_t *)window_q15)[n];
            ((np_pair_t *)frame)[n] = np_pair((np_low(x) * np_low(w_q15) + half) >> shift,
                                              (np_high(x) * np_high(w_q15) + half) >> shift);
        }
    }
#else
    for (int32_t n = 0; n < count; n++) {
        frame[n] = np_narrow16((samples[n] * window_q15[n] + half) >> shift);
    }
#endif
}

#include "arch/framing_avx2.h"

int32_t np_window_frame(const np_hop_t *ring, int32_t oldest, const np_frame_shape_t *shape,
                        int16_t *frame)
{
    int32_t exponent = 0;
    for (int32_t index = 0; index < shape->ring_hops; index++) {
        exponent = np_max(exponent, ring[index].exponent);
    }

    int32_t start = -shape->skipped_samples; /* of each hop in turn, within the frame */
    for (int32_t index = oldest; start < shape->frame_samples; start += NP_HOP) {
        const np_hop_t *hop = &ring[index];
        int32_t first = np_max(start, 0);
        int32_t count = np_min(start + NP_HOP, shape->frame_samples) - first;
        if (count > 0) {
            NP_FASTEST(window_run, &hop->samples[first - start], &shape->window_q15[first], count,
                       np_min(15 + exponent - hop->exponent, 30), &frame[first]);
        }
        index = index + 1 == shape->ring_hops ? 0 : index + 1;
    }
    memset(&frame[shape->frame_samples], 0,
           (size_t)(shape->padded_samples - shape->frame_samples) * sizeof *frame);
    return exponent;
}
