#include "idle_gate.h"

#include "dsp/fixed.h"

#define CEILING_DB_Q8 NP_Q(-50, 8)
#define RISE_DB_Q8 NP_Q(4, 8)
#define HOLD_HOPS 30 /* longer than any estimator's window and delay together */
#define WAKING_HOPS 16

bool np_is_idle(np_idle_gate_t *gate, int32_t level_db_q8, bool was_voiced)
{
    const bool was_idle = gate->quiet_hops == HOLD_HOPS;
    gate->waking_hops_left =
        np_narrow16(was_idle ? WAKING_HOPS : np_max(gate->waking_hops_left - 1, 0));

    bool quiet = !was_voiced && level_db_q8 < CEILING_DB_Q8 &&
                 level_db_q8 < gate->background_db_q8 + RISE_DB_Q8;
    gate->quiet_hops = np_narrow16(quiet ? np_min(gate->quiet_hops + 1, HOLD_HOPS) : 0);

    /* Rising slowly keeps a gradual onset from being taken for background. */
    int32_t gap_q8 = level_db_q8 - gate->background_db_q8;
    gate->background_db_q8 += gap_q8 >> (gap_q8 < 0 ? 3 : 5);
    return gate->quiet_hops == HOLD_HOPS;
}

bool np_is_waking(const np_idle_gate_t *gate)
{
    return gate->waking_hops_left > 0;
}
