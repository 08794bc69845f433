/* Everything that the network is told about a hop. The trainer runs this same code. */
#ifndef NP_FUSED_CUES_H
#define NP_FUSED_CUES_H

#include "correlation.h"
#include "harmonics.h"
#include "levels.h"

#define NP_CANDIDATE_CUES (2 * NP_HARMONIC_PAIRS + 2)
#define NP_WINDOW_HOPS 4
#define NP_LOOK_AHEAD_HOPS 3
#define NP_KEPT_FRAMES (NP_LOOK_AHEAD_HOPS + 2) /* back to the one before the frame described */

/* All zeros to begin with. */
typedef struct {
    np_hop_t hops[NP_WINDOW_HOPS];
    int32_t oldest_hop;
    np_noise_floor_t noise;
    np_levels_t levels;
    np_phase_t phases[NP_KEPT_FRAMES][NP_BINS];
    int32_t newest_frame;
} np_listener_t;

typedef struct {
    np_harmonic_grid_t grid;
    int16_t correlations_q11[NP_GRID_CANDIDATES + NP_GRID_PER_OCTAVE];
    NP_ALIGNED int16_t frame_q11[NP_FRAME_CUES];
} np_cues_t;

/* Fills all of `cues`, with zeros for the correlations, which np_correlate() may then write. */
void np_listen(np_listener_t *listener, const np_hop_t *hop, int32_t hop_level_db_q8,
               np_cues_t *cues);

/* The phases of the frame `hops_ago` before the newest, up to NP_KEPT_FRAMES - 1. */
NP_INLINE const np_phase_t *np_past_phases(const np_listener_t *listener, int32_t hops_ago)
{
    int32_t frame = listener->newest_frame - hops_ago;
    return listener->phases[frame < 0 ? frame + NP_KEPT_FRAMES : frame];
}

/* Writes NP_CANDIDATE_CUES values in Q11, each within +-6. */
NP_INLINE void np_candidate_cues(const np_cues_t *cues, int32_t candidate, np_pair_t *out)
{
    np_sum_harmonics(&cues->grid, candidate, out);
    const int16_t *correlation_q11 = &cues->correlations_q11[candidate];
    out[NP_HARMONIC_PAIRS] = np_pair(correlation_q11[0], correlation_q11[NP_GRID_PER_OCTAVE]);
}

#endif
