/*
 * All that differs by processor: five kernels on signals, the two of layers.h, and the operations
 * of portable/instructions.h. Each processor's folder gives the bits of portable/, to which
 * tests/native/test_kernels.c holds it. Every array is aligned to 4.
 */
#ifndef NP_KERNELS_H
#define NP_KERNELS_H

#include "target.h"

#if defined(NP_TARGET_ARM)
#include "arm/instructions.h"
#elif defined(NP_TARGET_XTENSA)
#include "xtensa/instructions.h"
#else
#include "portable/instructions.h"
#endif

#define NP_FFT_SIZE 512
#define NP_FFT_BINS (NP_FFT_SIZE / 2 + 1)
#define NP_SHORT_FFT_SIZE 256
#define NP_SHORT_FFT_BINS (NP_SHORT_FFT_SIZE / 2 + 1)
#define NP_MATRIX_MAX_COLUMNS 64

/*
 * Row by row, so that a processor with one accumulator walks two plain runs of memory. Rows may
 * overlap, which makes a product a correlation.
 */
typedef struct {
    const int16_t *values;
    int32_t rows;       /* a multiple of 4 */
    int32_t columns;    /* a multiple of 8, up to NP_MATRIX_MAX_COLUMNS */
    int32_t row_stride; /* even */
} np_matrix_t;

/*
 * sums[v * rows + r] += row r . vector v, for `count` vectors, from 1, that follow one another. The
 * caller keeps the sum of the products' sizes within 32 bits.
 */
typedef void np_matrix_product_t(const np_matrix_t *matrix, const int16_t *vectors, int32_t count,
                                 int32_t *sums);

/*
 * out[n] = samples[n] * window[n] / 2^shift to the nearest, for a shift of 15..30, samples within
 * 2^14 and a positive multiple of 8 values.
 */
typedef void np_window_t(const int16_t *samples, const int16_t *window_q15, int32_t count,
                         int32_t shift, int16_t *out);

/*
 * spectrum[k] = (4 / 512) * sum of x[n] * exp(-2 pi i k n / 512), for k in 0..256.
 *
 * frame:    256 pairs (x[2n] low, x[2n + 1] high); overwritten
 * spectrum: room for 257 pairs, apart from `frame`
 *
 * The input is either within 2^13, or within 2^14 under a Hann window. Anything larger saturates.
 */
typedef void np_real_fft_t(np_pair_t *frame, np_pair_t *spectrum);

/* The same with 256 in place of 512: from 128 pairs to 129. */
typedef void np_short_fft_t(np_pair_t *frame, np_pair_t *spectrum);

/*
 * Replaces each of a positive multiple of 8 complex values by a magnitude within 1.8% (low half,
 * unsigned) and an angle in Q16 turns within 0.001 (high half).
 */
typedef void np_to_polar_t(np_pair_t *values, int32_t count);

#define NP_DECLARE_KERNEL(name) np_##name##_t np_portable_##name, NP_KERNEL(name)
/* NOLINTBEGIN(readability-redundant-declaration): both names are one where nothing is tuned. */
NP_DECLARE_KERNEL(matrix_product);
NP_DECLARE_KERNEL(window);
NP_DECLARE_KERNEL(real_fft);
NP_DECLARE_KERNEL(short_fft);
NP_DECLARE_KERNEL(to_polar);
/* NOLINTEND(readability-redundant-declaration) */

#define np_matrix_product NP_KERNEL(matrix_product)
#define np_window NP_KERNEL(window)
#define np_real_fft NP_KERNEL(real_fft)
#define np_short_fft NP_KERNEL(short_fft)
#define np_to_polar NP_KERNEL(to_polar)

/* a * b / 2 to the nearest, for a phasor b. */
NP_INLINE np_pair_t np_half_product(np_pair_t a, np_pair_t phasor_q15)
{
    return np_pair_of_tops(np_product_real(a, phasor_q15, 1 << 15),
                           np_product_imaginary(a, phasor_q15, 1 << 15));
}

#endif
