/* The AVX2 kernels of a network. */
#include <string.h>

#include "kernels/layers.h"
#include "lanes.h"

#ifdef NP_TARGET_X86

#define TILE_VECTORS 4
#define MOST_GROUPS 2 /* of eight outputs, in one tile */

/* Of eight outputs, one in each lane: their weights for each pair of inputs. */
typedef np_x8_t group_t[NP_DENSE_MAX_INPUTS / 2];

NP_INLINE void rectify(np_x8_t sums, const int16_t *offsets, int16_t *out)
{
    __m256i values = (__m256i)((sums >> NP_DENSE_WEIGHT_BITS) +
                               (np_x8_t)_mm256_cvtepi16_epi32(np_load_x4(offsets)));
    __m128i positive =
        _mm_packus_epi32(_mm256_castsi256_si128(values), _mm256_extracti128_si256(values, 1));
    _mm_storeu_si128((__m128i *)out,
                     _mm_min_epu16(positive, _mm_set1_epi16((1 << NP_DENSE_OUTPUT_BITS) - 1)));
}

/* `groups` of eight outputs from `first`, for every vector. */
NP_INLINE void run_groups(np_dense_t layer, int32_t first, int32_t groups,
                          const np_dense_row_t *vectors, int32_t count, const int32_t *biases,
                          const int16_t *offsets, int16_t *out)
{
    group_t weights[MOST_GROUPS];
    for (int32_t g = 0; g < groups; g++) {
        np_transpose_x8((const int16_t *)&layer.weights[first + g * NP_LANES], NP_DENSE_MAX_INPUTS,
                        layer.inputs, weights[g]);
    }
    for (int32_t v = 0; v < count; v += TILE_VECTORS) {
        np_x8_t sums[MOST_GROUPS * TILE_VECTORS];
        NP_PRAGMA(GCC unroll 8)
        for (int32_t i = 0; i < groups * TILE_VECTORS; i++) {
            sums[i] = np_load_x8(&biases[first + i % groups * NP_LANES]);
        }
        for (int32_t pair = 0; pair < layer.inputs / 2; pair++) {
            NP_PRAGMA(GCC unroll 8)
            for (int32_t i = 0; i < groups * TILE_VECTORS; i++) {
                np_pair_t inputs = np_load_pair(&vectors[v + i / groups].values[2 * pair]);
                sums[i] += np_dot_x8(weights[i % groups][pair], np_all_x8((int32_t)inputs));
            }
        }
        NP_PRAGMA(GCC unroll 8)
        for (int32_t i = 0; i < groups * TILE_VECTORS; i++) {
            int32_t n = (v + i / groups) * layer.outputs + first + i % groups * NP_LANES;
            rectify(sums[i], &offsets[n], &out[n]);
        }
    }
}

void np_x86_dense_layer(const np_dense_t *layer, const np_dense_row_t *vectors, int32_t count,
                        const int32_t *biases, const int16_t *offsets, int16_t *out)
{
    int32_t first = 0;
    for (; first + MOST_GROUPS * NP_LANES <= layer->outputs; first += MOST_GROUPS * NP_LANES) {
        run_groups(*layer, first, MOST_GROUPS, vectors, count, biases, offsets, out);
    }
    if (first < layer->outputs) {
        run_groups(*layer, first, 1, vectors, count, biases, offsets, out);
    }
}

NP_INLINE void add_bytes(np_x8_t pairs, np_x8_t values, np_x8_t totals[2])
{
    totals[0] += np_dot_x8(pairs & 0x00FF00FF, values);
    totals[1] += np_dot_x8((np_x8_t)_mm256_srai_epi16((__m256i)pairs, 8), values);
}

/* Four rows at a time. */
void np_x86_byte_product(const np_byte_matrix_t *matrix, const int16_t *vector, int32_t *sums)
{
    const np_byte_matrix_t m = *matrix;
    const int32_t excess = np_even_row_excess(vector, m.columns);
    for (int32_t row = 0; row < m.rows; row += 4) {
        const int16_t *first = &m.pairs[row / 2 * m.columns];
        const int16_t *second = &first[m.columns];
        np_x8_t totals[4] = {{0}};
        int32_t n = 0;
        for (; n + 16 <= m.columns; n += 16) {
            add_bytes(np_load_x8(&first[n]), np_load_x8(&vector[n]), &totals[0]);
            add_bytes(np_load_x8(&second[n]), np_load_x8(&vector[n]), &totals[2]);
        }
        if (n < m.columns) {
            add_bytes(np_load_half_x8(&first[n]), np_load_half_x8(&vector[n]), &totals[0]);
            add_bytes(np_load_half_x8(&second[n]), np_load_half_x8(&vector[n]), &totals[2]);
        }
        __m128i products =
            _mm_sub_epi32(np_totals_x4(totals), _mm_setr_epi32(excess, 0, excess, 0));
        int32_t step_bytes;
        memcpy(&step_bytes, &m.steps[row], sizeof step_bytes);
        __m128i steps = _mm_cvtepu8_epi32(_mm_cvtsi32_si128(step_bytes));
        _mm_storeu_si128((__m128i *)&sums[row],
                         _mm_add_epi32(np_load_x4(&sums[row]), _mm_mullo_epi32(products, steps)));
    }
}

#endif
