#include "harmonics.h"

#include <stdbool.h>
#include <string.h>

#define NEIGHBOURS 24 /* the bins that a flat weight compares with */
#define GROUP 4       /* the bins that share their neighbours */
#define ONE_Q5 32

void np_weigh_bins(const np_bins_t *bins, int32_t loud_excess, np_pair_t *restrict weights_q6)
{
    const int32_t excess_scale_q16 = (NP_ROOT_STEPS << 16) / np_max(loud_excess, 1);
    const int32_t *below = bins->magnitude_below;
    /* Keeps the whitening from lifting a stop band. */
    const uint32_t least = (uint32_t)(below[NP_KEPT_BINS] >> 6) + 1;
    int32_t scales_q28[NP_KEPT_BINS / GROUP];
    for (int32_t k = 0; k < NP_KEPT_BINS; k += GROUP) {
        const int32_t *first =
            &below[np_clamp(k + (GROUP - NEIGHBOURS) / 2, 0, NP_KEPT_BINS - NEIGHBOURS)];
        scales_q28[k / GROUP] =
            (int32_t)((NEIGHBOURS << 26) / ((uint32_t)(first[NEIGHBOURS] - first[0]) + least));
    }
    for (uint32_t k = 0; k < NP_KEPT_BINS; k++) {
        int32_t flat_q6 = np_mul(np_bin_magnitude(bins, (int32_t)k), scales_q28[k / GROUP]) >> 22;
        int32_t clear_q6 = np_root_curve_q6[np_mul(bins->excess[k], excess_scale_q16) >> 16];
        weights_q6[k] = (np_pair_t)(clear_q6 + (NP_SATURATE_UNSIGNED(flat_q6, 6) << 16));
    }
}

NP_INLINE int32_t cosine_q5(int32_t turns_q16)
{
    return (int32_t)np_cosines_q5[np_abs(np_wrap16(turns_q16) >> (16 - NP_COSINE_STEP_BITS))];
}

NP_INLINE void fill_grid(const np_pair_t *weights_q6, const np_phase_t *phases,
                         const np_phase_t *last_phases, bool with_sines,
                         np_harmonic_grid_t *restrict grid)
{
    np_pair_t *cosines = &grid->cosines[NP_GRID_PER_OCTAVE];
    for (int32_t point = 0; point < NP_GRID_POINTS; point++) {
        int32_t k = np_grid_bins[point];
        int32_t miss_q16 = np_grid_turns_q16[point] - phases[k] + last_phases[k];
        int32_t weights = (int32_t)weights_q6[k];
        cosines[point] = (np_pair_t)(weights * cosine_q5(miss_q16));
        if (with_sines) {
            int32_t sine_q5 = cosine_q5(miss_q16 + NP_Q(0.25, 16));
            grid->sines[point] = (np_pair_t)((weights & 0xFFFF) * (sine_q5 + (ONE_Q5 << 16)));
        }
    }
    memset(grid->cosines, 0, NP_GRID_PER_OCTAVE * sizeof *cosines);
    memset(&cosines[NP_GRID_POINTS], 0, (NP_COSINE_POINTS - NP_GRID_POINTS) * sizeof *cosines);
    if (with_sines) {
        memset(&grid->sines[NP_GRID_POINTS], 0,
               (NP_SINE_POINTS - NP_GRID_POINTS) * sizeof *cosines);
    }
}

void np_fill_whole_grid(const np_pair_t *weights_q6, const np_phase_t *phases,
                        const np_phase_t *last_phases, np_harmonic_grid_t *restrict grid)
{
    fill_grid(weights_q6, phases, last_phases, true, grid);
}

void np_fill_cosines(const np_pair_t *weights_q6, const np_phase_t *phases,
                     const np_phase_t *last_phases, np_harmonic_grid_t *restrict grid)
{
    fill_grid(weights_q6, phases, last_phases, false, grid);
}
