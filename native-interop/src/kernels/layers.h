/* The kernels of a neural network. As in kernels.h, every processor gives the portable bits. */
#ifndef NP_LAYERS_H
#define NP_LAYERS_H

#include "kernels.h"

#define NP_DENSE_MAX_INPUTS 48
#define NP_DENSE_WEIGHT_BITS 10
#define NP_DENSE_OUTPUT_BITS 14
#define NP_BYTE_MAX_COLUMNS 128

/* Vectors worth one call. AVX2 transposes the weights each time; elsewhere more cost stack. */
#if defined(NP_TARGET_X86)
#define NP_DENSE_BATCH 40
#else
#define NP_DENSE_BATCH 8
#endif

/* Inputs, or one output's weights. With a fixed size, one pointer reaches several of them. */
typedef struct {
    NP_ALIGNED int16_t values[NP_DENSE_MAX_INPUTS];
} np_dense_row_t;

typedef struct {
    const np_dense_row_t *weights; /* for each output */
    int32_t outputs;               /* a multiple of 8 */
    int32_t inputs;                /* a multiple of 8 */
} np_dense_t;

/*
 * One rectified layer on `count` vectors, a positive multiple of 4. With n = v * outputs + r,
 *
 *     out[n] = ((biases[r] + weights[r] . vectors[v]) >> NP_DENSE_WEIGHT_BITS) + offsets[n]
 *
 * clamped to NP_DENSE_OUTPUT_BITS unsigned bits, for |offsets[n]| < 2^14. The caller keeps the sum
 * of the products' sizes within 32 bits.
 */
typedef void np_dense_layer_t(const np_dense_t *layer, const np_dense_row_t *vectors, int32_t count,
                              const int32_t *biases, const int16_t *offsets, int16_t *out);

/*
 * One column's weights of an even row and the next, each from -128 to 127. The even one is stored
 * unsigned, so a product with the whole 16 bits is 256 times the odd one's plus the low byte's.
 * Only that byte then needs unpacking.
 */
#define NP_EVEN_BYTE_BIAS 128
#define NP_BYTE_PAIR(even, odd) ((odd)*256 + (even) + NP_EVEN_BYTE_BIAS)

/* Eight-bit weights, for a matrix that is read once for each vector and so costs its size. */
typedef struct {
    const int16_t *pairs; /* NP_BYTE_PAIR, for each two rows and each column */
    const uint8_t *steps; /* what 1 stands for in each row */
    int32_t rows;         /* a multiple of 4 */
    int32_t columns;      /* a multiple of 8, up to NP_BYTE_MAX_COLUMNS */
} np_byte_matrix_t;

/* sums[r] += steps[r] * (row r . vector). The caller keeps that within 32 bits. */
typedef void np_byte_product_t(const np_byte_matrix_t *matrix, const int16_t *vector,
                               int32_t *sums);

/* NOLINTBEGIN(readability-redundant-declaration): both names are one where nothing is tuned. */
NP_DECLARE_KERNEL(dense_layer);
NP_DECLARE_KERNEL(byte_product);
/* NOLINTEND(readability-redundant-declaration) */

#define np_dense_layer NP_KERNEL(dense_layer)
#define np_byte_product NP_KERNEL(byte_product)

/* What NP_EVEN_BYTE_BIAS adds to the product of an even row. */
NP_INLINE int32_t np_even_row_excess(const int16_t *vector, int32_t columns)
{
    int32_t excess = 0;
    for (int32_t n = 0; n < columns; n += 2) {
        excess = np_dot(np_load_pair(&vector[n]), NP_EVEN_BYTE_BIAS * 0x10001U, excess);
    }
    return excess;
}

/* Adds the products of two rows to their sums, each in its own steps. */
NP_INLINE void np_add_row_pair(const uint8_t *steps, int32_t even, int32_t odd, int32_t *sums)
{
    sums[0] = np_add(sums[0], np_mul(even, steps[0]));
    sums[1] = np_add(sums[1], np_mul(odd, steps[1]));
}

#endif
