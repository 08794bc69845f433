#include "harmonics.h"

#define NEIGHBOURS 24 /* the bins that a flat weight compares with: 375 Hz */

NP_INLINE void clear_points(np_pair_t *first, const np_pair_t *end)
{
    NP_UNROLL_KERNEL(40)
    for (; first < end; first++) {
        *first = 0;
    }
}

void np_fill_harmonic_grid(const np_bins_t *bins, int32_t loud_excess, const np_phase_t *phases,
                           const np_phase_t *last_phases, np_harmonic_grid_t *grid)
{
    const int32_t *below = bins->magnitude_below;
    /* Keeps the whitening from lifting a stop band. */
    int32_t least_neighbourhood = (below[NP_BINS] >> 6) + 1;
    int32_t excess_scale_q16 = (255 << 16) / np_max(loud_excess, 1);
    np_pair_t *cosines = &grid->cosines[NP_GRID_PER_OCTAVE];

    for (int32_t point = 0; point < NP_GRID_POINTS; point++) {
        int32_t turns_q11 = np_grid_turns_q11[point];
        int32_t k = (turns_q11 * NP_Q(6.4, 9) + (1 << 19)) >> 20; /* 6.4 bins a turn */
        const int32_t *first = &below[np_clamp(k - NEIGHBOURS / 2, 0, NP_BINS - NEIGHBOURS)];
        int32_t flat_q6 = (below[k + 1] - below[k]) * (NEIGHBOURS * 16) /
                          (first[NEIGHBOURS] - first[0] + least_neighbourhood);
        int32_t clear_q6 = np_root_curve_q6[np_mul(bins->excess[k], excess_scale_q16) >> 16];

        uint32_t miss_q16 = (uint32_t)(turns_q11 * 32 - phases[k] + last_phases[k]);
        np_pair_t miss_q15 = np_twiddles_q15[(miss_q16 >> 7) % NP_TWIDDLE_COUNT];
        int32_t weights_q6 = clear_q6 + (NP_SATURATE_UNSIGNED(flat_q6, 6) << 16);
        cosines[point] = (np_pair_t)(weights_q6 * (np_low(miss_q15) >> 10));
        grid->sines[point] = (np_pair_t)(clear_q6 * ((np_high(miss_q15) >> 10) + (32 << 16)));
    }

    clear_points(grid->cosines, cosines);
    clear_points(&cosines[NP_GRID_POINTS],
                 &cosines[NP_GRID_CANDIDATES + NP_HIGHEST_HARMONIC_STEPS]);
    clear_points(&grid->sines[NP_GRID_POINTS],
                 &grid->sines[NP_GRID_CANDIDATES + NP_SIXTH_HARMONIC_STEPS]);
}
