/* Everything that the network is told about a hop. The trainer runs this same code. */
#ifndef NP_FUSED_CUES_H
#define NP_FUSED_CUES_H

#include "correlation.h"
#include "harmonics.h"
#include "levels.h"

#define NP_FULL_CUES (2 * NP_FINE_SUMS + 2)
#define NP_LITE_CUES (2 * NP_COARSE_SUMS) /* these need no correlations */
#define NP_WINDOW_HOPS 5
#define NP_LOOK_AHEAD_HOPS 3
#define NP_DELAY_HOPS 5 /* from the moment described to the end of the newest hop */
/* Back to the frame whose middle lies a hop and a half before that moment. */
#define NP_KEPT_FRAMES (NP_DELAY_HOPS - NP_WINDOW_HOPS / 2 + 2)

/* All zeros to begin with. */
typedef struct {
    np_hop_t hops[NP_WINDOW_HOPS];
    int32_t oldest_hop;
    np_noise_floor_t noise;
    np_levels_t levels;
    np_phase_t phases[NP_KEPT_FRAMES][NP_KEPT_BINS];
    int32_t newest_frame;
} np_listener_t;

typedef struct {
    np_harmonic_grid_t grid;
    int16_t correlations_q11[NP_CORRELATIONS];
    NP_ALIGNED int16_t frame_q11[NP_FRAME_CUES];
} np_cues_t;

/* Fills all of `cues` but the correlations. */
void np_listen(np_listener_t *listener, const np_hop_t *hop, int32_t hop_level_db_q8,
               np_fill_grid_t *fill_grid, np_cues_t *cues);

/* The phases of the frame `hops_ago` before the newest, up to NP_KEPT_FRAMES - 1. */
NP_INLINE const np_phase_t *np_past_phases(const np_listener_t *listener, int32_t hops_ago)
{
    int32_t frame = listener->newest_frame - hops_ago;
    return listener->phases[frame < 0 ? frame + NP_KEPT_FRAMES : frame];
}

/* Writes NP_FULL_CUES or NP_LITE_CUES values in Q11, each within +-6. */
NP_INLINE void np_candidate_cues(const np_cues_t *cues, int32_t candidate, int32_t count,
                                 np_pair_t *out)
{
    if (count == NP_LITE_CUES) {
        np_sum_coarsely(&cues->grid, candidate, out);
    } else {
        np_sum_finely(&cues->grid, candidate, out);
        const int16_t *correlation_q11 = &cues->correlations_q11[candidate];
        out[NP_FINE_SUMS] = np_pair(correlation_q11[0], correlation_q11[NP_GRID_PER_OCTAVE]);
    }
}

#endif
