/* Takes the network's pitch off its grid, with the phases that the listener has kept. */
#ifndef NP_FUSED_PHASE_ADVANCE_H
#define NP_FUSED_PHASE_ADVANCE_H

#include "cues.h"

/* For the moment NP_DELAY_HOPS ago, from the four frames around it. */
int32_t np_refine_settled_pitch(const np_listener_t *listener, int32_t pitch_millihz);

#endif
