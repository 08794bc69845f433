#include "framing.h"

#include <string.h>

#include "fixed.h"

void np_push_hop(np_hop_t *ring, int32_t *oldest, const np_frame_shape_t *shape,
                 const np_hop_t *hop)
{
    ring[*oldest] = *hop;
    *oldest = *oldest + 1 == shape->ring_hops ? 0 : *oldest + 1;
}

int32_t np_window_frame(const np_hop_t *ring, int32_t oldest, const np_frame_shape_t *shape,
                        int16_t *frame)
{
    int32_t exponent = 0;
    for (int32_t index = 0; index < shape->ring_hops; index++) {
        exponent = np_max(exponent, ring[index].exponent);
    }

    int32_t start = -shape->skipped_samples; /* of each hop, within the frame */
    for (int32_t index = oldest; start < shape->frame_samples; start += NP_HOP) {
        const np_hop_t *hop = &ring[index];
        int32_t first = np_max(start, 0);
        int32_t count = np_min(start + NP_HOP, shape->frame_samples) - first;
        if (count > 0) {
            np_window(&hop->samples[first - start], &shape->window_q15[first], count,
                      np_min(15 + exponent - hop->exponent, 30), &frame[first]);
        }
        index = index + 1 == shape->ring_hops ? 0 : index + 1;
    }
    memset(&frame[shape->frame_samples], 0,
           (size_t)(shape->padded_samples - shape->frame_samples) * sizeof *frame);
    return exponent;
}
