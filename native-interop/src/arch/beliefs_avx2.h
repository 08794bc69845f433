/* The AVX2 kernels of fused/beliefs.c. */
#ifdef NP_ARCH_AVX2
#include "avx2.h"

#define VECTORS (NP_GRID_CANDIDATES / NP_LANES)

NP_AVX2_INLINE np_x8_t is_outside(np_x8_t candidates, np_span_t span)
{
    return (candidates < span.first) | (candidates > span.last);
}

NP_AVX2 int32_t best_entry_avx2(const int16_t *values, np_span_t span)
{
    np_x8_t best = np_all_x8(INT32_MIN);
    for (int32_t first = 0; first < NP_GRID_CANDIDATES; first += NP_LANES) {
        np_x8_t candidates = NP_LANE_INDICES + first;
        np_x8_t entries = np_load_int16_x8(&values[first]) * 256 - candidates;
        best = np_max_x8(best,
                         np_choose_x8(is_outside(candidates, span), np_all_x8(INT32_MIN), entries));
    }
    return np_greatest_of_x8(best);
}

NP_AVX2 void share_out_avx2(const int16_t *logits_q3, int32_t greatest_q3, np_span_t span,
                            uint16_t posterior_q8[NP_GRID_CANDIDATES])
{
    const np_x8_t mantissas_q15 =
        (1 << 15) +
        (np_gather_x8(np_exp2_curve_q15, NP_LANE_INDICES * (NP_CURVE_STEPS / 16)) & 0xFFFF);
    np_x8_t odds_q15[VECTORS];
    np_x8_t total_q15 = np_all_x8(0);
    for (int32_t n = 0; n < VECTORS; n++) {
        np_x8_t logit_q3 = np_load_int16_x8(&logits_q3[n * NP_LANES]) - greatest_q3;
        odds_q15[n] = NP_X8(srlv_epi32, np_pick_x8(mantissas_q15, logit_q3), -(logit_q3 >> 3)) &
                      ~is_outside(NP_LANE_INDICES + n * NP_LANES, span);
        total_q15 += odds_q15[n];
    }
    int32_t scale_q15 = (1 << 30) / np_max(np_sum_of_x8(total_q15), 1);
    for (int32_t n = 0; n < VECTORS; n++) {
        np_store_int16_x8(&posterior_q8[n * NP_LANES], odds_q15[n] * scale_q15 >> 22);
    }
}

NP_AVX2 void update_beliefs_avx2(np_beliefs_t *beliefs, const uint16_t *posterior_q8,
                                 int32_t voicing_q15)
{
    /* The mass up to each candidate, with a vector to spare at either end. */
    np_x8_t sums_q11[1 + VECTORS + 1];
    np_x8_t total_q11 = np_all_x8(0);
    sums_q11[0] = total_q11;
    for (int32_t n = 0; n < VECTORS; n++) {
        sums_q11[1 + n] =
            np_running_sum_x8(np_load_uint16_x8(&posterior_q8[n * NP_LANES]) * 8, &total_q11);
    }
    sums_q11[1 + VECTORS] = total_q11;

    for (int32_t first = 0; first < NP_GRID_CANDIDATES; first += NP_LANES) {
        const int32_t *here_q11 = (const int32_t *)sums_q11 + NP_LANES + first;
        np_store_int16_x8(&beliefs->nearby_q11[NP_GRID_PER_OCTAVE + first],
                          np_load_x8(here_q11 + NEARBY_REACH) -
                              np_load_x8(here_q11 - NEARBY_REACH - 1));
        np_x8_t usual_q14 = np_load_int16_x8(&beliefs->usual_q14[first]);
        np_x8_t mass_q11 =
            np_load_x8(here_q11 + USUAL_REACH) - np_load_x8(here_q11 - USUAL_REACH - 1);
        np_x8_t gap_q14 = mass_q11 * 8 - usual_q14;
        np_store_int16_x8(&beliefs->usual_q14[first],
                          usual_q14 + (gap_q14 * voicing_q15 >> (15 + USUAL_PACE_BITS)));
    }
}

#endif
