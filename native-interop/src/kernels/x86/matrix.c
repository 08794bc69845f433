/*
 * The matrix product in AVX2. With a row in each lane no sums need folding, but the matrix must be
 * transposed first: that pays for many vectors, and is free where rows lie one pair apart.
 */
#include "lanes.h"

#ifdef NP_TARGET_X86

#define MANY_VECTORS 4
#define TILE_ROWS 4

/* Four rows by one vector. */
NP_INLINE void multiply_tile(const int16_t *rows, int32_t stride, int32_t columns,
                             const int16_t *vector, int32_t *sums)
{
    np_x8_t totals[TILE_ROWS] = {{0}};
    int32_t n = 0;
    for (; n + 16 <= columns; n += 16) {
        NP_PRAGMA(GCC unroll 4)
        for (int32_t i = 0; i < TILE_ROWS; i++) {
            totals[i] += np_dot_x8(np_load_x8(&rows[i * stride + n]), np_load_x8(&vector[n]));
        }
    }
    if (n < columns) {
        NP_PRAGMA(GCC unroll 4)
        for (int32_t i = 0; i < TILE_ROWS; i++) {
            totals[i] +=
                np_dot_x8(np_load_half_x8(&rows[i * stride + n]), np_load_half_x8(&vector[n]));
        }
    }
    _mm_storeu_si128((__m128i *)sums, _mm_add_epi32(np_load_x4(sums), np_totals_x4(totals)));
}

/* `groups` of eight rows by `count` vectors. Pair n of group g is at pairs[n * step + g * gap]. */
NP_INLINE void multiply_lanes(const int16_t *pairs, int32_t step, int32_t gap, int32_t groups,
                              np_matrix_t m, const int16_t *vectors, int32_t count, int32_t *sums)
{
    np_x8_t totals[2 * MANY_VECTORS];
    NP_PRAGMA(GCC unroll 8)
    for (int32_t i = 0; i < groups * count; i++) {
        totals[i] = np_load_x8(&sums[i / groups * m.rows + i % groups * NP_LANES]);
    }
    for (int32_t n = 0; n < m.columns; n += 2, pairs += step) {
        const np_x8_t weights[2] = {np_load_x8(pairs), np_load_x8(&pairs[(groups - 1) * gap])};
        NP_PRAGMA(GCC unroll 8)
        for (int32_t i = 0; i < groups * count; i++) {
            np_pair_t factors = np_load_pair(&vectors[i / groups * m.columns + n]);
            totals[i] += np_dot_x8(weights[i % groups], np_all_x8((int32_t)factors));
        }
    }
    NP_PRAGMA(GCC unroll 8)
    for (int32_t i = 0; i < groups * count; i++) {
        np_store_x8(&sums[i / groups * m.rows + i % groups * NP_LANES], totals[i]);
    }
}

NP_INLINE void multiply_groups(np_matrix_t m, int32_t row, int32_t groups, const int16_t *vectors,
                               int32_t count, int32_t *sums)
{
    np_x8_t transposed[2][NP_MATRIX_MAX_COLUMNS / 2];
    const int16_t *pairs = &m.values[row * m.row_stride];
    int32_t step = 2;
    int32_t gap = 2 * NP_LANES;
    if (m.row_stride != 2) {
        for (int32_t g = 0; g < groups; g++) {
            np_transpose_x8(&pairs[g * NP_LANES * m.row_stride], m.row_stride, m.columns,
                            transposed[g]);
        }
        pairs = (const int16_t *)transposed;
        step = 2 * NP_LANES;
        gap = NP_LANES * NP_MATRIX_MAX_COLUMNS;
    }
    int32_t v = 0;
    for (; v + MANY_VECTORS <= count; v += MANY_VECTORS) {
        multiply_lanes(pairs, step, gap, groups, m, &vectors[v * m.columns], MANY_VECTORS,
                       &sums[v * m.rows + row]);
    }
    if (v + 2 <= count) {
        multiply_lanes(pairs, step, gap, groups, m, &vectors[v * m.columns], 2,
                       &sums[v * m.rows + row]);
        v += 2;
    }
    if (v < count) {
        multiply_lanes(pairs, step, gap, groups, m, &vectors[v * m.columns], 1,
                       &sums[v * m.rows + row]);
    }
}

void np_x86_matrix_product(const np_matrix_t *matrix, const int16_t *vectors, int32_t count,
                           int32_t *sums)
{
    const np_matrix_t m = *matrix;
    int32_t row = 0;
    if (count >= MANY_VECTORS || m.row_stride == 2) {
        for (; row + 2 * NP_LANES <= m.rows; row += 2 * NP_LANES) {
            multiply_groups(m, row, 2, vectors, count, sums);
        }
        if (row + NP_LANES <= m.rows) {
            multiply_groups(m, row, 1, vectors, count, sums);
            row += NP_LANES;
        }
    }
    for (; row < m.rows; row += TILE_ROWS) {
        for (int32_t v = 0; v < count; v++) {
            multiply_tile(&m.values[row * m.row_stride], m.row_stride, m.columns,
                          &vectors[v * m.columns], &sums[v * m.rows + row]);
        }
    }
}

#endif
