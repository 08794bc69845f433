/* The portable kernels on runs of values. */
#include "kernels/kernels.h"

/* Four rows at a time share each load of the vector. */
void np_portable_matrix_product(const np_matrix_t *matrix, const int16_t *vectors, int32_t count,
                                int32_t *sums)
{
    const int32_t stride = matrix->row_stride;
    const int32_t columns = matrix->columns;
    NP_CHECK(matrix->rows % 4 == 0 && columns % 8 == 0 && columns <= NP_MATRIX_MAX_COLUMNS);
    for (; count > 0; count--, vectors += columns) {
        const int16_t *a = matrix->values;
        for (const int32_t *end = sums + matrix->rows; sums != end; sums += 4, a += 4 * stride) {
            const int16_t *b = a + stride;
            const int16_t *c = b + stride;
            const int16_t *d = c + stride;
            int32_t totals[4] = {sums[0], sums[1], sums[2], sums[3]};
            NP_UNROLL(8)
            for (int32_t n = 0; n < columns / 8 * 8; n++) {
                totals[0] = np_add(totals[0], a[n] * vectors[n]);
                totals[1] = np_add(totals[1], b[n] * vectors[n]);
                totals[2] = np_add(totals[2], c[n] * vectors[n]);
                totals[3] = np_add(totals[3], d[n] * vectors[n]);
            }
            NP_UNROLL(4)
            for (int32_t row = 0; row < 4; row++) {
                sums[row] = totals[row];
            }
        }
    }
}

void np_portable_window(const int16_t *samples, const int16_t *window_q15, int32_t count,
                        int32_t shift, int16_t *out)
{
    int32_t half = 1 << (shift - 1);
    NP_UNROLL(4)
    for (int32_t n = 0; n < count; n++) {
        out[n] = np_narrow16((samples[n] * window_q15[n] + half) >> shift);
    }
}
