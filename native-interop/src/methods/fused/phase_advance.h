/* Takes the network's pitch off its grid, with the phases that the front end has kept. */
#ifndef NP_FUSED_PHASE_ADVANCE_H
#define NP_FUSED_PHASE_ADVANCE_H

#include "front_end.h"

/* From four frames, of which the last is `hops_ago` before the newest: 0 or 1. */
int32_t np_refine_by_phase(const np_front_end_t *front_end, int32_t hops_ago,
                           int32_t pitch_millihz);

/* All zeros to begin with. */
typedef struct {
    int32_t last_millihz; /* from the phases */
    int32_t last_step_millihz;
} np_refinement_t;

/* Moves the network's choice as far towards what the phases say as they can be trusted. */
int32_t np_refine_choice(np_refinement_t *refinement, const np_front_end_t *front_end,
                         bool low_delay, int32_t chosen_millihz, int32_t voicing_q15);

#endif
