/* The AVX2 kernels of fused/levels.c. */
#ifdef NP_ARCH_AVX2
#include "avx2.h"

NP_AVX2 uint32_t sum_even_powers_avx2(const np_pair_t *spectrum, int32_t first, int32_t end)
{
    np_unsigned_x8_t powers = {0};
    NP_UNROLL_KERNEL(16)
    for (int32_t k = first; k < end; k += NP_LANES) {
        np_x8_t bins = np_load_x8(&spectrum[k]) & (NP_LANE_INDICES < end - k);
        powers += (np_unsigned_x8_t)np_dot_x8(bins, bins);
    }
    return powers[0] + powers[2] + powers[4] + powers[6];
}

NP_AVX2 int16_t smoothness_q11_avx2(const np_hop_t *hop)
{
    np_x8_t energy = np_all_x8(0);
    np_x8_t product = np_all_x8(0);
    for (int32_t n = 0; n < NP_HOP; n += 2 * NP_LANES) {
        np_x8_t pairs = np_load_x8(&hop->samples[n]);
        energy += np_dot_x8(pairs, pairs) >> 5;
        product += np_dot_x8(pairs, np_shift_left_x8(pairs, 16)) >> 5;
    }
    return (int16_t)NP_SATURATE(np_sum_of_x8(product) / ((np_sum_of_x8(energy) >> 12) + 1), 13);
}

#endif
