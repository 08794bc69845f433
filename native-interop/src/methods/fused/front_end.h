/* From a hop to what the cues are read from. The trainer runs this same code. */
#ifndef NP_FUSED_FRONT_END_H
#define NP_FUSED_FRONT_END_H

#include "correlation.h"
#include "harmonics.h"
#include "levels.h"
#include "spectrum.h"
#include "steadiness.h"

#define NP_SETTLED_DELAY_HOPS (NP_NEWEST_DELAY_HOPS + NP_LOOK_AHEAD_HOPS)
/* Back to the frame whose middle lies a hop and a half before the settled moment. */
#define NP_KEPT_FRAMES (NP_SETTLED_DELAY_HOPS - NP_WINDOW_HOPS / 2 + 2)

/* All zeros to begin with. */
typedef struct {
    np_half_rate_frame_t frame;
    np_noise_floor_t noise;
    np_levels_t levels;
    np_phase_t phases[NP_KEPT_FRAMES][NP_KEPT_BINS];
    int32_t newest_frame;
} np_front_end_t;

typedef struct {
    union {
        np_pair_t spectrum[NP_SHORT_FFT_BINS]; /* scratch, until the grid is filled */
        np_harmonic_grid_t grid;
    } as;
    uint8_t steadiness[NP_KEPT_BINS];
    int16_t correlations_q11[NP_LAG_COUNT];
    /* With room for the rest of what the memory layer reads. */
    NP_ALIGNED int16_t frame_cues_q11[NP_MEMORY_COLUMNS(NP_FULL_CHANNELS, NP_FULL_MEMORY)];
} np_features_t;

/* Fills the grid, and the frame cues but for those of the posterior. */
void np_run_front_end(np_front_end_t *front_end, const np_hop_t *hop, int32_t hop_level_db_q8,
                      int32_t last_voicing_q15, np_fill_grid_t *fill_grid, np_features_t *features);

/* The phases of the frame `hops_ago` before the newest, up to NP_KEPT_FRAMES - 1. */
NP_INLINE const np_phase_t *np_past_phases(const np_front_end_t *front_end, int32_t hops_ago)
{
    int32_t frame = front_end->newest_frame - hops_ago;
    return front_end->phases[frame < 0 ? frame + NP_KEPT_FRAMES : frame];
}

#endif
