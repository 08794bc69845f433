/* The AVX2 kernels of fused/bins.c. */
#ifdef NP_ARCH_AVX2
#include "avx2.h"

#define VECTORS (NP_KEPT_BINS / NP_LANES)
#define RUN_VECTORS 6

NP_AVX2_INLINE np_x8_t load_kept_bins(const np_pair_t *spectrum, int32_t k)
{
    if (k < NP_DENSE_BINS) {
        return np_load_x8(&spectrum[k]);
    }
    const np_pair_t *first = &spectrum[2 * k - NP_DENSE_BINS];
    np_x8_t mixed =
        np_choose_x8(NP_LANE_INDICES % 2 == 0, np_load_x8(first), np_load_x8(first + 7));
    return np_pick_x8(mixed, (np_x8_t){0, 2, 4, 6, 1, 3, 5, 7});
}

typedef struct {
    np_x8_t smaller;
    np_x8_t larger;
    np_x8_t is_steep;
} octant_t;

NP_AVX2_INLINE octant_t to_first_octant(np_x8_t pairs)
{
    np_unsigned_x8_t sizes = (np_unsigned_x8_t)_mm256_abs_epi16((__m256i)pairs);
    np_x8_t x = (np_x8_t)(sizes & 0xFFFF);
    np_x8_t y = (np_x8_t)(sizes >> 16);
    return (octant_t){np_min_x8(x, y), np_max_x8(x, y), y > x};
}

NP_AVX2_INLINE np_x8_t arctangents_q16(np_x8_t steps)
{
    np_x8_t pairs = np_pick_near_x8(np_arctangent_curve_q16, steps >> 1, 0, NP_CURVE_STEPS / 16);
    return np_choose_x8(steps == NP_CURVE_STEPS, np_all_x8(np_arctangent_curve_q16[NP_CURVE_STEPS]),
                        pairs >> (steps & 1) * 16 & 0xFFFF);
}

/* As to_polar(), for a run of kept bins from `k`. */
NP_AVX2_INLINE void convert_run(const np_pair_t *spectrum, int32_t k, np_x8_t *magnitudes,
                                np_x8_t *angles_q16)
{
    np_x8_t pairs[RUN_VECTORS];
    np_x8_t steps[RUN_VECTORS];
    np_x8_t divisors[RUN_VECTORS];
    NP_UNROLL_KERNEL(8)
    for (int32_t n = 0; n < RUN_VECTORS; n++) {
        pairs[n] = load_kept_bins(spectrum, k + n * NP_LANES);
        octant_t octant = to_first_octant(pairs[n]);
        steps[n] = octant.smaller * NP_CURVE_STEPS + (octant.larger >> 1);
        divisors[n] = octant.larger + 1;
    }
    np_divide_x8(steps, divisors, RUN_VECTORS, NP_CURVE_STEP_BITS + 1);
    NP_UNROLL_KERNEL(8)
    for (int32_t n = 0; n < RUN_VECTORS; n++) {
        octant_t octant = to_first_octant(pairs[n]);
        np_x8_t angle_q16 = arctangents_q16(steps[n]);
        magnitudes[n] = octant.larger + (octant.smaller * angle_q16 * 7 >> 17);
        angle_q16 = np_choose_x8(octant.is_steep, NP_Q(0.25, 16) - angle_q16, angle_q16);
        angle_q16 = np_choose_x8(np_shift_left_x8(pairs[n], 16) >> 31, NP_Q(0.5, 16) - angle_q16,
                                 angle_q16);
        angles_q16[n] = angle_q16 ^ pairs[n] >> 31;
    }
}

/* For lanes within 0..2^16 - 1. */
NP_AVX2_INLINE np_x8_t bit_lengths(np_x8_t values)
{
    const np_x8_t of_nibbles = {0x02020100, 0x03030303, 0x04040404, 0x04040404,
                                0x02020100, 0x03030303, 0x04040404, 0x04040404};
    np_x8_t skipped = (values > 0xFF) & 8;
    values >>= skipped;
    np_x8_t more = (values > 0xF) & 4;
    return skipped + more + NP_X8(shuffle_epi8, of_nibbles, values >> more);
}

NP_AVX2 void read_bins_avx2(const np_pair_t *spectrum, int32_t exponent,
                            const np_noise_floor_t *noise, np_bins_t *bins, np_phase_t *phases)
{
    np_x8_t magnitudes[VECTORS];
    np_x8_t angles_q16[VECTORS];
    NP_UNROLL_KERNEL(2)
    for (int32_t n = 0; n < VECTORS; n += RUN_VECTORS) {
        convert_run(spectrum, n * NP_LANES, &magnitudes[n], &angles_q16[n]);
    }

    np_x8_t total = np_all_x8(0);
    np_x8_t greatest_excess = np_all_x8(0);
    bins->magnitude_below[0] = 0;
    for (int32_t n = 0; n < VECTORS; n++) {
        int32_t k = n * NP_LANES;
        np_store_x8(&bins->magnitude_below[k + 1], np_running_sum_x8(magnitudes[n], &total));
        np_x8_t floor = (np_x8_t)((np_unsigned_x8_t)np_load_x8(&noise->magnitudes[k]) >> exponent);
        np_x8_t excess =
            np_max_x8((magnitudes[n] >> 1) - floor, magnitudes[n] >> (1 + STEADY_SHARE_BITS));
        np_store_int16_x8(&bins->excess[k], excess);
        greatest_excess = np_max_x8(greatest_excess, excess);
        np_x8_t phase = (angles_q16[n] & ~NP_PHASE_STRENGTH_MASK) | bit_lengths(excess | 1);
        np_store_int16_x8(&phases[k], np_low_x8(phase));
    }
    bins->greatest_excess = np_greatest_of_x8(greatest_excess);
}

NP_AVX2 void move_floor_avx2(np_noise_floor_t *noise, const np_bins_t *bins, int32_t exponent,
                             uint32_t allowance, int32_t pace_bits)
{
    np_x8_t is_due = NP_LANE_INDICES % 2 == noise->parity;
    const int32_t *below = bins->magnitude_below;
    for (int32_t k = 0; k < NP_KEPT_BINS; k += NP_LANES) {
        np_unsigned_x8_t level = (np_unsigned_x8_t)np_load_x8(&noise->magnitudes[k]);
        np_x8_t heard =
            np_shift_left_x8(np_load_x8(&below[k + 1]) - np_load_x8(&below[k]), exponent);
        np_unsigned_x8_t target =
            (np_unsigned_x8_t)NP_X8(min_epu32, heard, level + (level >> 3) + allowance);
        level += (np_unsigned_x8_t)((np_x8_t)(target - level) >> pace_bits & is_due);
        np_store_x8(&noise->magnitudes[k], (np_x8_t)level);
    }
}

#endif
