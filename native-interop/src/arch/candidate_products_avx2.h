/* The products of the candidate layer, with a candidate in each lane. */
#ifndef NP_CANDIDATE_PRODUCTS_AVX2_H
#define NP_CANDIDATE_PRODUCTS_AVX2_H

#include "avx2.h"
#include "dot4.h"
#include "tables.h"

#define NP_CANDIDATE_VECTORS (NP_GRID_CANDIDATES / NP_LANES)

/* Four outputs of every candidate. */
typedef struct {
    np_x8_t outputs[4][NP_CANDIDATE_VECTORS];
} __attribute__((aligned(64))) np_four_sums_t;

NP_AVX2 void np_weigh_rows_avx2(const np_pair_t *weights, const np_pair_t *const *rows,
                                int32_t row_count, const int32_t starts[4], np_four_sums_t *out)
{
    enum { VECTORS = 2 };
    for (int32_t first = 0; first < NP_CANDIDATE_VECTORS; first += VECTORS) {
        np_x8_t sums[4 * VECTORS];
        NP_UNROLL_KERNEL(8)
        for (int32_t n = 0; n < 4 * VECTORS; n++) {
            sums[n] = np_all_x8(starts[n / VECTORS]);
        }
        for (int32_t row = 0; row < row_count; row++) {
            NP_UNROLL_KERNEL(8)
            for (int32_t n = 0; n < 4 * VECTORS; n++) {
                sums[n] += np_dot_x8(np_load_x8(&rows[row][(first + n % VECTORS) * NP_LANES]),
                                     np_all_of_x8(&weights[row * NP_MATRIX_STEP + n / VECTORS]));
            }
        }
        NP_UNROLL_KERNEL(8)
        for (int32_t n = 0; n < 4 * VECTORS; n++) {
            out->outputs[n / VECTORS][first + n % VECTORS] = sums[n];
        }
    }
}

/* AVX-512 multiplies and adds 16 lanes in one instruction, and has registers for all the sums. */
NP_VNNI void np_weigh_rows_vnni(const np_pair_t *weights, const np_pair_t *const *rows,
                                int32_t row_count, const int32_t starts[4], np_four_sums_t *out)
{
    enum { VECTORS = NP_CANDIDATE_VECTORS / 2 };
    __m512i sums[4 * VECTORS];
    NP_UNROLL_KERNEL(20)
    for (int32_t n = 0; n < 4 * VECTORS; n++) {
        sums[n] = _mm512_set1_epi32(starts[n / VECTORS]);
    }
    for (int32_t row = 0; row < row_count; row++) {
        NP_UNROLL_KERNEL(20)
        for (int32_t n = 0; n < 4 * VECTORS; n++) {
            __m512i pairs = _mm512_loadu_si512(&rows[row][n % VECTORS * 2 * NP_LANES]);
            __m512i weight =
                _mm512_set1_epi32((int32_t)weights[row * NP_MATRIX_STEP + n / VECTORS]);
            sums[n] = np_add_dot_x16(sums[n], pairs, weight);
        }
    }
    NP_UNROLL_KERNEL(20)
    for (int32_t n = 0; n < 4 * VECTORS; n++) {
        _mm512_store_si512(&out->outputs[n / VECTORS][n % VECTORS * 2], sums[n]);
    }
}

/* As np_dot4() from `starts`, for every candidate. A row holds one pair of each candidate. */
NP_AVX2_INLINE void np_weigh_rows(const np_pair_t *weights, const np_pair_t *const *rows,
                                  int32_t row_count, const int32_t starts[4], np_four_sums_t *out)
{
    if (NP_HAS_AVX512_VNNI) {
        np_weigh_rows_vnni(weights, rows, row_count, starts, out);
    } else {
        np_weigh_rows_avx2(weights, rows, row_count, starts, out);
    }
}

#endif
