/* The portable kernels of a network. */
#include "kernels/layers.h"

#define TILE 4 /* rows that share each load of the vector */

void np_portable_dense_layer(const np_dense_t *layer, const np_dense_row_t *vectors, int32_t count,
                             const int32_t *biases, const int16_t *offsets, int16_t *out)
{
    const int32_t inputs = layer->inputs;
    NP_CHECK(layer->outputs % 8 == 0 && inputs % 8 == 0 && inputs <= NP_DENSE_MAX_INPUTS);
    for (; count > 0; count--, vectors++) {
        for (int32_t first = 0; first < layer->outputs; first += TILE) {
            const np_dense_row_t *rows = &layer->weights[first];
            int32_t sums[TILE] = {biases[first], biases[first + 1], biases[first + 2],
                                  biases[first + 3]};
            NP_UNROLL(8)
            for (int32_t n = 0; n < inputs / 8 * 8; n++) {
                sums[0] = np_add(sums[0], rows[0].values[n] * vectors->values[n]);
                sums[1] = np_add(sums[1], rows[1].values[n] * vectors->values[n]);
                sums[2] = np_add(sums[2], rows[2].values[n] * vectors->values[n]);
                sums[3] = np_add(sums[3], rows[3].values[n] * vectors->values[n]);
            }
            NP_UNROLL(4)
            for (int32_t row = 0; row < TILE; row++) {
                int32_t value = (sums[row] >> NP_DENSE_WEIGHT_BITS) + *offsets++;
                *out++ = (int16_t)NP_SATURATE_UNSIGNED(value, NP_DENSE_OUTPUT_BITS);
            }
        }
    }
}

void np_portable_byte_product(const np_byte_matrix_t *matrix, const int16_t *vector, int32_t *sums)
{
    const int32_t columns = matrix->columns;
    const int32_t excess = np_even_row_excess(vector, columns);
    const int16_t *pairs = matrix->pairs;
    for (int32_t row = 0; row < matrix->rows; row += 2, pairs += columns) {
        int32_t low = 0;
        int32_t odd = 0;
        NP_UNROLL(8)
        for (int32_t n = 0; n < columns / 8 * 8; n++) {
            low += (int16_t)(pairs[n] & 0xFF) * vector[n];
            odd += (int16_t)(pairs[n] >> 8) * vector[n];
        }
        np_add_row_pair(&matrix->steps[row], low - excess, odd, &sums[row]);
    }
}
