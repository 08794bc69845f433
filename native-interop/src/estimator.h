/* The interface of a pitch estimator. To add one, define an np_estimator_t and list it in
 * methods.c. */
#ifndef NP_ESTIMATOR_H
#define NP_ESTIMATOR_H

#include "hop.h"

typedef struct {
    const nanopitch_config_t *config; /* valid; the pitch range may change between hops */
    const np_hop_t *hop;
    bool was_voiced; /* the caller's decision on the previous frame */
    bool is_waking;  /* the idle gate skipped hops a moment ago */
} np_estimator_input_t;

typedef struct {
    /* The state is aligned to 4, holds no pointers, and starts as all zeros. */
    uint16_t state_bytes;
    uint8_t delay_hops; /* from the moment described to the end of the newest hop */
    bool (*accepts_options)(int32_t options); /* null if the method has none of its own */
    /* Fills the frame's pitch and evidence. The caller clamps the pitch to the range. */
    void (*estimate)(void *state, const np_estimator_input_t *input, nanopitch_frame_t *frame);
} np_estimator_t;

/* Null if the method is unknown or left out of this build. */
const np_estimator_t *np_find_estimator(int32_t method);

#endif
