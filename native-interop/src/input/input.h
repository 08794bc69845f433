/* The input stage: raw slots to a DC-free 8 kHz hop in block floating point, and its figures. */
#ifndef NP_INPUT_H
#define NP_INPUT_H

#include "decimator.h"
#include "dsp/hop.h"

/* All zeros to begin with. */
typedef struct {
    np_decimator_t decimator;
    int32_t first_sample; /* taken off every sample, so that an offset is no step at the start */
    int32_t last_input;   /* of the DC filter */
    int32_t last_output;
    bool started;
} np_input_t;

size_t np_hop_bytes(const nanopitch_config_t *config);

/* Reads np_hop_bytes() of `audio`, and fills `hop` and the frame's level, clipping and swings. */
void np_read_hop(np_input_t *input, const nanopitch_config_t *config, const uint8_t *audio,
                 np_hop_t *hop, nanopitch_frame_t *frame);

#endif
