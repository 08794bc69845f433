/* The AVX2 kernels of fused/correlation.c. */
#ifdef NP_ARCH_AVX2
#include "avx2.h"

#define LAG_VECTORS (LAG_COUNT / NP_LANES)

NP_AVX2 void append_avx2(np_correlator_t *correlator, const np_hop_t *hop)
{
    int32_t *last = correlator->last_inputs;
    np_x8_t last_old_odd = np_all_x8(last[0]);
    np_x8_t last_even = np_all_x8(last[1]);
    np_x8_t last_odd = np_all_x8(last[2]);
    np_x8_t last_smoothed = np_all_x8(correlator->last_smoothed);
    int32_t steps[NEW_SAMPLES];
    for (int32_t n = 0; n < NEW_SAMPLES; n += NP_LANES) {
        np_x8_t pairs = np_load_x8(&hop->samples[2 * n]);
        np_x8_t even = np_shift_left_x8(np_low_x8(pairs), hop->exponent) >> 6;
        np_x8_t odd = np_shift_left_x8(pairs >> 16, hop->exponent) >> 6;
        np_x8_t old_odd = np_delayed_x8(odd, last_odd);
        np_x8_t smoothed = np_delayed_x8(old_odd, last_old_odd) +
                           4 * (np_delayed_x8(even, last_even) + even) + 6 * old_odd + odd;
        np_store_x8(&steps[n], smoothed - np_delayed_x8(smoothed, last_smoothed));
        last_old_odd = old_odd;
        last_even = even;
        last_odd = odd;
        last_smoothed = smoothed;
    }
    last[0] = last_old_odd[NP_LANES - 1];
    last[1] = last_even[NP_LANES - 1];
    last[2] = last_odd[NP_LANES - 1];
    correlator->last_smoothed = last_smoothed[NP_LANES - 1];

    int32_t *samples = correlator->samples;
    int32_t output = samples[LENGTH - 1];
    __builtin_memmove(samples, &samples[NEW_SAMPLES], (LENGTH - NEW_SAMPLES) * sizeof *samples);
    NP_UNROLL_KERNEL(8)
    for (int32_t n = 0; n < NEW_SAMPLES; n++) {
        output = np_leak(output, 2, steps[n]);
        samples[LENGTH - NEW_SAMPLES + n] = output;
    }
}

NP_RECOMPILED void normalise_avx2(const int32_t *samples, int16_t *restrict normalised)
{
    normalise(samples, normalised);
}

/* The last of three wide vectors overlaps the second, so that it reads no further than the lags. */
NP_VNNI void sum_products_vnni(const int16_t *samples, np_x8_t *even, np_x8_t *odd)
{
    const int32_t firsts[3] = {0, 2, LAG_VECTORS / 2 - 2};
    __m512i sums[3][2] = {{{0}}};
    NP_UNROLL_KERNEL(32)
    for (int32_t at = 0; at < NP_CORRELATION_WINDOW; at += 2) {
        __m512i window = _mm512_set1_epi32(np_all_of_x8(&samples[NP_LONGEST_LAG + at])[0]);
        __m512i early_window =
            _mm512_set1_epi32(np_all_of_x8(&samples[NP_LONGEST_LAG + at - 1])[0]);
        NP_UNROLL_KERNEL(3)
        for (int32_t n = 0; n < 3; n++) {
            __m512i stretches = _mm512_loadu_si512(&samples[at + firsts[n] * 2 * NP_LANES]);
            sums[n][0] = np_add_dot_x16(sums[n][0], stretches, window);
            sums[n][1] = np_add_dot_x16(sums[n][1], stretches, early_window);
        }
    }
    NP_UNROLL_KERNEL(3)
    for (int32_t n = 0; n < 3; n++) {
        _mm512_storeu_si512(&even[firsts[n]], sums[n][0]);
        _mm512_storeu_si512(&odd[firsts[n]], sums[n][1]);
    }
}

NP_AVX2_INLINE void sum_products(const int16_t *samples, np_x8_t *restrict even,
                                 np_x8_t *restrict odd)
{
    for (int32_t at = 0; at < NP_CORRELATION_WINDOW; at += 2) {
        np_x8_t window = np_all_of_x8(&samples[NP_LONGEST_LAG + at]);
        np_x8_t early_window = np_all_of_x8(&samples[NP_LONGEST_LAG + at - 1]);
        NP_UNROLL_KERNEL(8)
        for (int32_t n = 0; n < LAG_VECTORS / 2; n++) {
            np_x8_t stretches = np_load_x8(&samples[at + n * 2 * NP_LANES]);
            even[n] += np_dot_x8(stretches, window);
            odd[n] += np_dot_x8(stretches, early_window);
        }
    }
}

NP_AVX2 void multiply_avx2(const int16_t *samples, int32_t products[LAG_COUNT])
{
    np_x8_t even[LAG_VECTORS / 2] = {{0}};
    np_x8_t odd[LAG_VECTORS / 2] = {{0}};
    if (NP_HAS_AVX512_VNNI) {
        sum_products_vnni(samples, even, odd);
    } else {
        sum_products(samples, even, odd);
    }
    NP_UNROLL_KERNEL(8)
    for (int32_t n = 0; n < LAG_VECTORS / 2; n++) {
        __m256i low = (__m256i)NP_X8(unpacklo_epi32, even[n], odd[n]);
        __m256i high = (__m256i)NP_X8(unpackhi_epi32, even[n], odd[n]);
        int32_t *out = &products[n * 2 * NP_LANES];
        np_store_x8(out, (np_x8_t)_mm256_permute2x128_si256(low, high, 0x20));
        np_store_x8(out + NP_LANES, (np_x8_t)_mm256_permute2x128_si256(low, high, 0x31));
    }
}

NP_AVX2 void divide_by_energy_avx2(const int16_t *samples, int32_t products[LAG_COUNT])
{
    np_x8_t energy = np_all_x8(0);
    for (int32_t n = 0; n < NP_CORRELATION_WINDOW; n += 2 * NP_LANES) {
        np_x8_t oldest = np_load_x8(&samples[n]);
        np_x8_t newest = np_load_x8(&samples[NP_LONGEST_LAG + n]);
        energy += np_dot_x8(oldest, oldest) + np_dot_x8(newest, newest);
    }
    energy = np_all_x8(np_sum_of_x8(energy));

    np_x8_t sizes[LAG_VECTORS];
    np_x8_t divisors[LAG_VECTORS];
    NP_UNROLL_KERNEL(10)
    for (int32_t n = 0; n < LAG_VECTORS; n++) {
        np_x8_t entering = np_load_int16_x8(&samples[n * NP_LANES + NP_CORRELATION_WINDOW]);
        np_x8_t leaving = np_load_int16_x8(&samples[n * NP_LANES]);
        np_x8_t change = (entering - leaving) * (entering + leaving);
        divisors[n] = ((np_running_sum_x8(change, &energy) - change) >> 12) + 1;
        sizes[n] = np_abs_x8(np_load_x8(&products[n * NP_LANES]));
    }
    np_divide_x8(sizes, divisors, LAG_VECTORS, 13);
    NP_UNROLL_KERNEL(10)
    for (int32_t n = 0; n < LAG_VECTORS; n++) {
        int32_t *out = &products[n * NP_LANES];
        np_store_x8(out, np_saturate_x8(NP_X8(sign_epi32, sizes[n], np_load_x8(out)), 13));
    }
}

NP_AVX2 void interpolate_avx2(const int32_t *by_lag_q11, int16_t *correlations_q11)
{
    for (int32_t candidate = 0; candidate < NP_GRID_CANDIDATES; candidate += NP_LANES) {
        np_x8_t place_q8 =
            NP_LONGEST_LAG * 256 + 128 - np_load_uint16_x8(&np_grid_lags_q8[candidate]);
        /* Eight candidates span 16 lags at most. */
        int32_t first = np_min(place_q8[0] >> 8, LAG_COUNT - 1 - 2 * NP_LANES) - 1;
        np_x8_t places = (place_q8 >> 8) - 1;
        np_x8_t before = np_pick_near_x8(by_lag_q11, places, first, 2);
        np_x8_t nearest = np_pick_near_x8(by_lag_q11 + 1, places, first, 2);
        np_x8_t after = np_pick_near_x8(by_lag_q11 + 2, places, first, 2);
        np_x8_t offset_q8 = (place_q8 & 255) - 128;
        np_x8_t bend = np_dot_x8(after + before - 2 * nearest, offset_q8 & 0xFFFF) >> 8;
        np_store_int16_x8(&correlations_q11[candidate],
                          nearest + ((after - before + bend) * offset_q8 >> 9));
    }
}

#endif
