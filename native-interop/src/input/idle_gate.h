/* Says when a hop is silence that the estimator may skip. */
#ifndef NP_IDLE_GATE_H
#define NP_IDLE_GATE_H

#include <stdbool.h>
#include <stdint.h>

/* All zeros to begin with. */
typedef struct {
    int32_t background_db_q8;
    int16_t quiet_hops;
    int16_t waking_hops_left;
} np_idle_gate_t;

/*
 * True after 300 ms of steady, unvoiced audio below -50 dBFS. It judges the newest hop, so the
 * first hop that rises 4 dB over the background is analysed.
 */
bool np_is_idle(np_idle_gate_t *gate, int32_t level_db_q8, bool was_voiced);

/* Whether the hop that np_is_idle() just let through is one of the first 16 after a skipped one. */
bool np_is_waking(const np_idle_gate_t *gate);

#endif
