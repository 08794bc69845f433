/* The AVX2 kernels of fused/memory_layer.c. */
#ifdef NP_ARCH_AVX2
#include "avx2.h"

#define MOST_INPUTS (sizeof(np_summary_t) / 2 + NP_FULL_MEMORY)

/* A vector of a matrix for np_dot4() holds four outputs' weights for two pairs of inputs. */
NP_AVX2 void multiply_avx2(const np_pair_t *weights, const int16_t *inputs, int32_t input_count,
                           int32_t output_count, int32_t *sums)
{
    const int32_t vectors = input_count / 4;
    for (int32_t first = 0; first < output_count; first += 8, weights += 2 * vectors * NP_LANES) {
        np_x8_t low = np_all_x8(0);
        np_x8_t high = np_all_x8(0);
        NP_UNROLL_KERNEL(4)
        for (int32_t n = 0; n < vectors; n++) {
            __m256i pairs =
                _mm256_castsi128_si256(_mm_loadl_epi64((const __m128i *)&inputs[4 * n]));
            np_x8_t spread = np_pick_x8((np_x8_t)pairs, NP_LANE_INDICES / 4);
            low += np_dot_x8(np_load_x8(&weights[n * NP_LANES]), spread);
            high += np_dot_x8(np_load_x8(&weights[(vectors + n) * NP_LANES]), spread);
        }
        np_store_x8(&sums[first],
                    (np_x8_t)_mm256_permute2x128_si256((__m256i)low, (__m256i)high, 0x20) +
                        (np_x8_t)_mm256_permute2x128_si256((__m256i)low, (__m256i)high, 0x31));
    }
}

/* The sum of a's even and odd quarters, then of b's. */
NP_VNNI __m512i fold_quarters(__m512i a, __m512i b)
{
    return _mm512_add_epi32(_mm512_shuffle_i32x4(a, b, 0x88), _mm512_shuffle_i32x4(a, b, 0xDD));
}

/* For 16 outputs and 8 inputs at a time. */
NP_VNNI void multiply_vnni(const np_pair_t *weights, const int16_t *inputs, int32_t input_count,
                           int32_t output_count, int32_t *sums)
{
    const __m512i quarters = _mm512_setr_epi32(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3);
    for (int32_t first = 0; first < output_count; first += 16, weights += 8 * input_count) {
        __m512i parts[4] = {{0}};
        for (int32_t n = 0; n < input_count; n += 8) {
            __m512i pairs = _mm512_castsi128_si512(np_load(&inputs[n]));
            __m512i spread = _mm512_permutexvar_epi32(quarters, pairs);
            NP_UNROLL_KERNEL(4)
            for (int32_t four = 0; four < 4; four++) {
                parts[four] =
                    np_add_dot_x16(parts[four], spread,
                                   _mm512_loadu_si512(&weights[2 * (four * input_count + n)]));
            }
        }
        _mm512_storeu_si512(&sums[first], fold_quarters(fold_quarters(parts[0], parts[1]),
                                                        fold_quarters(parts[2], parts[3])));
    }
}

/* Takes multiples of 4 inputs and 8 outputs. */
NP_AVX2_INLINE void multiply(const np_pair_t *weights, const int16_t *inputs, int32_t input_count,
                             int32_t output_count, int32_t *sums)
{
    if (NP_HAS_AVX512_VNNI && input_count % 8 == 0 && output_count % 16 == 0) {
        multiply_vnni(weights, inputs, input_count, output_count, sums);
    } else {
        multiply_avx2(weights, inputs, input_count, output_count, sums);
    }
}

NP_AVX2_INLINE np_x8_t squash_x8_q11(const int32_t *x_q20)
{
    np_x8_t x_q11 = np_saturate_x8(np_load_x8(x_q20) >> 9, 13);
    return x_q11 - (np_dot_x8(np_abs_x8(x_q11), x_q11) >> 13);
}

NP_AVX2 void update_units_avx2(const np_model_t *model, const np_summary_t *summary,
                               np_memory_t *memory)
{
    int16_t inputs_q11[MOST_INPUTS];
    __builtin_memcpy(inputs_q11, summary, sizeof *summary);
    __builtin_memcpy(&inputs_q11[summary_count(model)], memory->units_q11,
                     sizeof memory->units_q11);
    int32_t sums_q20[2 * NP_FULL_MEMORY];
    multiply(model->memory_weights_q9, inputs_q11, summary_count(model) + model->memory,
             2 * model->memory, sums_q20);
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
    multiply(model->head_weights_q9, memory->units_q11, model->memory, NP_VOTES + model->channels,
             heads_q20);
}

#endif
