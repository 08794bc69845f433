/* Joins the last few hops into one windowed frame with a common exponent. */
#ifndef NP_FRAMING_H
#define NP_FRAMING_H

#include "hop.h"

/* Which samples of a ring of hops make a frame. Sample counts are multiples of 8. */
typedef struct {
    int16_t ring_hops;
    int16_t skipped_samples;   /* from the start of the oldest hop to the start of the frame */
    int16_t frame_samples;     /* skipped + frame <= ring_hops * NP_HOP */
    int16_t padded_samples;    /* zeros follow the frame up to here */
    const int16_t *window_q15; /* frame_samples values, aligned to 4 */
} np_frame_shape_t;

/* Replaces the oldest hop of the ring. `*oldest` starts at 0. */
void np_push_hop(np_hop_t *ring, int32_t *oldest, const np_frame_shape_t *shape,
                 const np_hop_t *hop);

/*
 * Writes padded_samples values to `frame` (aligned to 4), each at most 2^14 in size, as
 * np_real_fft() needs. Returns their exponent, on the scale of np_hop_t.
 */
int32_t np_window_frame(const np_hop_t *ring, int32_t oldest, const np_frame_shape_t *shape,
                        int16_t *frame);

#endif
