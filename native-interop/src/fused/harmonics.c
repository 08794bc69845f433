#include "harmonics.h"

#define NEIGHBOURS 24 /* the bins that a flat weight compares with */
#define GROUP 4       /* the bins that share their neighbours */

/* Keeps the whitening from lifting a stop band. */
NP_INLINE uint32_t least_neighbourhood(const int32_t *below)
{
    return (uint32_t)(below[NP_KEPT_BINS] >> 6) + 1;
}

NP_INLINE int32_t flat_scale_q28(const int32_t *below, uint32_t least, int32_t group)
{
    const int32_t *first =
        &below[np_clamp(group + (GROUP - NEIGHBOURS) / 2, 0, NP_KEPT_BINS - NEIGHBOURS)];
    return (int32_t)((NEIGHBOURS << 26) / ((uint32_t)(first[NEIGHBOURS] - first[0]) + least));
}

NP_INLINE void weigh_bins(const np_bins_t *bins, int32_t excess_scale_q16, np_pair_t *weights_q6)
{
    const int32_t *below = bins->magnitude_below;
    uint32_t least = least_neighbourhood(below);
    for (int32_t group = 0; group < NP_KEPT_BINS; group += GROUP) {
        int32_t scale_q28 = flat_scale_q28(below, least, group);
        NP_UNROLL(4)
        for (int32_t k = group; k < group + GROUP; k++) {
            int32_t flat_q6 = np_mul(below[k + 1] - below[k], scale_q28) >> 22;
            int32_t clear_q6 = np_root_curve_q6[np_mul(bins->excess[k], excess_scale_q16) >> 16];
            weights_q6[k] = (np_pair_t)(clear_q6 + (NP_SATURATE_UNSIGNED(flat_q6, 6) << 16));
        }
    }
}

NP_INLINE void fill_points(const np_pair_t *weights_q6, const np_phase_t *phases,
                           const np_phase_t *last_phases, bool with_sines, np_harmonic_grid_t *grid)
{
    np_pair_t *cosines = &grid->cosines[NP_GRID_PER_OCTAVE];
    NP_UNROLL(2)
    for (int32_t point = 0; point < NP_GRID_POINTS; point++) {
        int32_t k = np_grid_bins[point];
        uint32_t miss_q16 = (uint32_t)(np_grid_turns_q16[point] - phases[k] + last_phases[k]);
        np_pair_t miss_q15 = np_twiddles_q15[(miss_q16 & 0xFFFF) / (65536 / NP_TWIDDLE_COUNT)];
        int32_t weights = (int32_t)weights_q6[k];
        cosines[point] = (np_pair_t)(weights * (np_low(miss_q15) >> 10));
        if (with_sines) {
            grid->sines[point] =
                (np_pair_t)((weights & 0xFFFF) * ((np_high(miss_q15) >> 10) + (32 << 16)));
        }
    }
}

#include "arch/harmonics_avx2.h"

void np_weigh_bins(const np_bins_t *bins, int32_t loud_excess, np_pair_t weights_q6[NP_KEPT_BINS])
{
    NP_FASTEST(weigh_bins, bins, (255 << 16) / np_max(loud_excess, 1), weights_q6);
}

NP_INLINE void clear_points(np_pair_t *first, const np_pair_t *end)
{
    NP_UNROLL_KERNEL(40)
    for (; first < end; first++) {
        *first = 0;
    }
}

NP_INLINE void fill_grid(const np_pair_t *weights_q6, const np_phase_t *phases,
                         const np_phase_t *last_phases, bool with_sines, np_harmonic_grid_t *grid)
{
    np_pair_t *cosines = &grid->cosines[NP_GRID_PER_OCTAVE];
    NP_FASTEST(fill_points, weights_q6, phases, last_phases, with_sines, grid);

    clear_points(grid->cosines, cosines);
    clear_points(&cosines[NP_GRID_POINTS],
                 &cosines[NP_GRID_CANDIDATES + NP_HIGHEST_HARMONIC_STEPS]);
    clear_points(&grid->sines[NP_GRID_POINTS],
                 &grid->sines[NP_GRID_CANDIDATES + NP_SIXTH_HARMONIC_STEPS]);
}

void np_fill_whole_grid(const np_pair_t *weights_q6, const np_phase_t *phases,
                        const np_phase_t *last_phases, np_harmonic_grid_t *grid)
{
    fill_grid(weights_q6, phases, last_phases, true, grid);
}

void np_fill_cosines(const np_pair_t *weights_q6, const np_phase_t *phases,
                     const np_phase_t *last_phases, np_harmonic_grid_t *grid)
{
    fill_grid(weights_q6, phases, last_phases, false, grid);
}
