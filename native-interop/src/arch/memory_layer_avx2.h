/* The AVX2 kernels of fused/memory_layer.c. */
#ifdef NP_ARCH_AVX2
#include "avx2.h"

/* Two pairs of `values` to a vector, each four times, as a matrix for np_dot4() has its weights. */
NP_AVX2_INLINE np_x8_t *spread(const void *values, int32_t count, np_x8_t *out)
{
    for (int32_t n = 0; n < count; n += 4) {
        __m128i pairs = _mm_loadl_epi64((const __m128i *)((const int16_t *)values + n));
        *out++ = np_pick_x8((np_x8_t)_mm256_castsi128_si256(pairs), NP_LANE_INDICES >> 2);
    }
    return out;
}

/* Works out `fours` times four outputs, from the inputs that are spread up to `end`. */
NP_AVX2_INLINE void multiply(const np_pair_t *weights, const np_x8_t *inputs, const np_x8_t *end,
                             int32_t fours, int32_t *sums)
{
    const ptrdiff_t count = end - inputs;
    np_x8_t parts[4] = {{0}};
    for (ptrdiff_t n = 0; n < count; n++) {
        NP_UNROLL_KERNEL(4)
        for (int32_t four = 0; four < fours; four++) {
            parts[four] +=
                np_dot_x8(np_load_x8(&weights[(four * count + n) * NP_LANES]), inputs[n]);
        }
    }
    NP_UNROLL_KERNEL(4)
    for (int32_t four = 0; four < fours; four++) {
        __m256i both = (__m256i)parts[four];
        np_store(&sums[4 * four],
                 _mm_add_epi32(_mm256_castsi256_si128(both), _mm256_extracti128_si256(both, 1)));
    }
}

NP_AVX2_INLINE np_x8_t squash_x8_q11(const int32_t *x_q20)
{
    np_x8_t x_q11 = np_saturate_x8(np_load_halves_x8(x_q20, x_q20 + 4) >> 9, 13);
    return x_q11 - (np_dot_x8(np_abs_x8(x_q11), x_q11) >> 13);
}

NP_AVX2 void update_units_avx2(const np_model_t *model, const np_summary_t *summary,
                               np_memory_t *memory)
{
    np_x8_t inputs[(sizeof *summary + sizeof memory->units_q11) / (2 * sizeof(np_pair_t))];
    const np_x8_t *end =
        spread(memory->units_q11, model->memory, spread(summary, summary_count(model), inputs));
    int32_t sums_q20[2 * NP_FULL_MEMORY];
    for (int32_t first = 0; first < 2 * model->memory; first += 16) {
        multiply(&model->memory_weights_q9[first * 2 * (end - inputs)], inputs, end, 4,
                 &sums_q20[first]);
    }
    for (int32_t unit = 0; unit < model->memory; unit += NP_LANES) {
        np_x8_t units_q11 = np_load_int16_x8(&memory->units_q11[unit]);
        np_x8_t gate_q12 = (1 << 11) + squash_x8_q11(&sums_q20[unit]);
        np_x8_t gap_q11 = squash_x8_q11(&sums_q20[model->memory + unit]) - units_q11;
        np_store_int16_x8(&memory->units_q11[unit],
                          units_q11 + ((np_dot_x8(gate_q12, gap_q11) + (1 << 11)) >> 12));
    }
}

NP_AVX2 void sum_heads_avx2(const np_model_t *model, const np_memory_t *memory, int32_t *heads_q20)
{
    np_x8_t inputs[NP_FULL_MEMORY / 4];
    const np_x8_t *end = spread(memory->units_q11, model->memory, inputs);
    for (int32_t first = 0; first < NP_VOTES + model->channels; first += 4) {
        multiply(&model->head_weights_q9[first * model->memory / 2], inputs, end, 1,
                 &heads_q20[first]);
    }
}

#endif
