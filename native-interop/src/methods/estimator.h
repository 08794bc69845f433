/* The interface of a pitch estimator. docs/architecture.md tells how to add one. */
#ifndef NP_ESTIMATOR_H
#define NP_ESTIMATOR_H

#include "dsp/hop.h"
#include "kernels/compiler.h"

#define NP_TRACKER_BYTES 276 /* of a state, before the estimator's own; nanopitch.c checks it */

typedef struct {
    const nanopitch_config_t *config; /* valid; the pitch range may change between hops */
    const np_hop_t *hop;
    bool was_voiced;     /* the caller's decision on the previous frame */
    bool is_waking;      /* the idle gate skipped hops just before these */
    int32_t *speech_q15; /* takes the probability of speech, with NANOPITCH_OPTION_SPEECH */
} np_estimator_input_t;

/* Who decides whether a frame is voiced. */
typedef enum {
    NP_OWN_VOICING,     /* the evidence is a probability */
    NP_CALLERS_VOICING, /* the evidence is a score, which the caller judges */
    NP_FED_BACK_VOICING /* the same, and the estimator reads that judgement at the next hop */
} np_voicing_t;

typedef struct {
    /* The state is aligned to 4, holds no pointers, and starts as all zeros. */
    uint16_t state_bytes;
    uint8_t delay_hops; /* from the moment described to the end of the newest hop */
    uint8_t voicing;    /* an np_voicing_t */
    bool (*accepts_options)(int32_t options); /* null if the method has none of its own */
    /* Fills the frame's pitch and evidence. The caller clamps the pitch to the range. */
    void (*estimate)(void *state, const np_estimator_input_t *input, nanopitch_frame_t *frame);
} np_estimator_t;

#define NP_DECLARE_ESTIMATOR(NAME, name, number, state_bytes, stack_bytes)                         \
    extern const np_estimator_t np_##name##_estimator;
NANOPITCH_FOR_EACH_METHOD(NP_DECLARE_ESTIMATOR)

/* For a row of NANOPITCH_FOR_EACH_METHOD. The build fails if the state outgrows that row's size. */
#define NP_DEFINE_ESTIMATOR(name, NAME, state_t, delay_hops, voicing, accepts_options, estimate)   \
    NP_STATIC_ASSERT(NP_TRACKER_BYTES + sizeof(state_t) <= NANOPITCH_STATE_BYTES_##NAME,           \
                     the_header_has_room_for_##name);                                              \
    const np_estimator_t np_##name##_estimator = {sizeof(state_t), delay_hops, voicing,            \
                                                  accepts_options, estimate}

/* Null if the method is unknown or left out of this build. */
const np_estimator_t *np_find_estimator(int32_t method);

#endif
