/* The AVX2 kernels of fused/harmonics.c. */
#ifdef NP_ARCH_AVX2
#include "avx2.h"

#define VECTORS (NP_KEPT_BINS / NP_LANES)
#define BYTE_VECTORS (VECTORS / 4)

/* Each lane gets four clear weights, a byte each, for bins that lie eight apart. */
NP_AVX2_INLINE void weigh_excess(const np_bins_t *bins, int32_t excess_scale_q16,
                                 np_x8_t clears_q6[BYTE_VECTORS])
{
    np_x8_t places[BYTE_VECTORS] = {{0}};
    NP_UNROLL_KERNEL(16)
    for (int32_t n = 0; n < VECTORS; n++) {
        np_x8_t place = np_load_uint16_x8(&bins->excess[n * NP_LANES]) * excess_scale_q16 >> 16;
        places[n / 4] |= np_shift_left_x8(place, n % 4 * 8);
        clears_q6[n / 4] = np_all_x8(0);
    }
    /* A shuffle looks up 16 entries, and gives 0 for an index of 128 or more. */
    for (int32_t first = 0; first < 256; first += 16) {
        np_x8_t entries = np_load_halves_x8(&np_root_curve_q6[first], &np_root_curve_q6[first]);
        NP_UNROLL_KERNEL(4)
        for (int32_t n = 0; n < BYTE_VECTORS; n++) {
            np_x8_t indices = NP_X8(adds_epu8, places[n], _mm256_set1_epi8(128 - 16));
            clears_q6[n] |= NP_X8(shuffle_epi8, entries, indices);
            places[n] = NP_X8(sub_epi8, places[n], _mm256_set1_epi8(16));
        }
    }
}

NP_AVX2 void weigh_bins_avx2(const np_bins_t *bins, int32_t excess_scale_q16, np_pair_t *weights_q6)
{
    const int32_t *below = bins->magnitude_below;
    int32_t flat_scales_q28[NP_KEPT_BINS / GROUP];
    NP_UNROLL_KERNEL(32)
    for (int32_t group = 0; group < NP_KEPT_BINS; group += GROUP) {
        flat_scales_q28[group / GROUP] = flat_scale_q28(below, least_neighbourhood(below), group);
    }
    np_x8_t clears_q6[BYTE_VECTORS];
    weigh_excess(bins, excess_scale_q16, clears_q6);
    NP_UNROLL_KERNEL(16)
    for (int32_t n = 0; n < VECTORS; n++) {
        int32_t k = n * NP_LANES;
        np_x8_t scales_q28 =
            np_choose_x8(NP_LANE_INDICES < GROUP, np_all_x8(flat_scales_q28[k / GROUP]),
                         np_all_x8(flat_scales_q28[k / GROUP + 1]));
        np_x8_t flat_q6 = (np_load_x8(&below[k + 1]) - np_load_x8(&below[k])) * scales_q28 >> 22;
        np_store_x8(&weights_q6[k], np_pair_x8(clears_q6[n / 4] >> n % 4 * 8 & 255,
                                               np_min_x8(flat_q6, np_all_x8(63))));
    }
}

NP_AVX2 void fill_points_avx2(const np_pair_t *weights_q6, const np_phase_t *phases,
                              const np_phase_t *last_phases, bool with_sines,
                              np_harmonic_grid_t *grid)
{
    np_x8_t advances_q16[VECTORS];
    for (int32_t n = 0; n < VECTORS; n++) {
        advances_q16[n] = np_load_uint16_x8(&phases[n * NP_LANES]) -
                          np_load_uint16_x8(&last_phases[n * NP_LANES]);
    }
    for (int32_t point = 0; point < NP_GRID_POINTS; point += NP_LANES) {
        np_x8_t k =
            (np_x8_t)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)&np_grid_bins[point]));
        /* Eight points span 16 kept bins at most. */
        int32_t first = np_min(np_grid_bins[point], NP_KEPT_BINS - 2 * NP_LANES);
        np_x8_t miss_q16 = np_load_uint16_x8(&np_grid_turns_q16[point]) -
                           np_pick_near_x8(advances_q16, k, first, 2);
        np_x8_t miss_q15 =
            np_gather_x8(np_twiddles_q15, (miss_q16 & 0xFFFF) * NP_TWIDDLE_COUNT >> 16);
        np_x8_t weights = np_pick_near_x8(weights_q6, k, first, 2);
        np_store_x8(&grid->cosines[NP_GRID_PER_OCTAVE + point],
                    weights * (np_low_x8(miss_q15) >> 10));
        if (with_sines) {
            np_store_x8(&grid->sines[point], (weights & 0xFFFF) * ((miss_q15 >> 26) + (32 << 16)));
        }
    }
}

#endif
