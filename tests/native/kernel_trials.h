/*
 * Holds this build's kernels to the portable bits, on seeded input that includes the extremes. It
 * needs no C library but memcpy, so that the emulated processors run it too.
 */
#ifndef NP_TEST_KERNEL_TRIALS_H
#define NP_TEST_KERNEL_TRIALS_H

#include <stdbool.h>
#include <string.h>

#include "kernels/layers.h"

#define TRIAL_WORDS 1024

typedef union {
    int16_t halves[2 * TRIAL_WORDS];
    int32_t words[TRIAL_WORDS];
    np_pair_t pairs[TRIAL_WORDS];
    np_dense_row_t rows[TRIAL_WORDS / sizeof(np_dense_row_t) * 4];
} trial_buffer_t;

typedef struct {
    uint32_t seed;
    trial_buffer_t in[3];
    trial_buffer_t out[2]; /* the portable kernel's, then this build's */
} trial_t;

static inline int32_t trial_below(trial_t *trial, int32_t limit)
{
    trial->seed = trial->seed * 1664525U + 1013904223U;
    return (int32_t)((trial->seed >> 8) % (uint32_t)limit);
}

/* Signed values of `bits`, a quarter of them the least or the greatest, and some tiny. */
static inline void trial_fill(trial_t *trial, trial_buffer_t *buffer, int32_t bits)
{
    const int32_t half = 1 << (bits - 1);
    for (int32_t n = 0; n < 2 * TRIAL_WORDS; n++) {
        const int32_t special[] = {-half, half - 1, trial_below(trial, 5) - 2};
        int32_t kind = trial_below(trial, 8);
        buffer->halves[n] =
            (int16_t)(kind < 3 ? special[kind] : trial_below(trial, 2 * half) - half);
    }
}

/* Both outputs start alike, so comparing them whole also finds a write past the end. */
static inline void trial_begin(trial_t *trial, int32_t first_bits, int32_t second_bits,
                               int32_t output_bits)
{
    trial_fill(trial, &trial->in[0], first_bits);
    trial_fill(trial, &trial->in[1], second_bits);
    trial_fill(trial, &trial->out[0], output_bits);
    memcpy(&trial->out[1], &trial->out[0], sizeof *trial->out);
}

static inline bool trial_agrees(const trial_t *trial)
{
    int32_t n = 0;
    while (n < TRIAL_WORDS && trial->out[0].words[n] == trial->out[1].words[n]) {
        n++;
    }
    return n == TRIAL_WORDS;
}

static inline bool try_matrix_product(trial_t *trial)
{
    bool wide_matrix = trial_below(trial, 2);
    trial_begin(trial, wide_matrix ? 16 : 9, wide_matrix ? 9 : 16, 14);
    np_matrix_t matrix = {trial->in[0].halves, 0, 0, 0};
    matrix.columns = 8 + 8 * trial_below(trial, NP_MATRIX_MAX_COLUMNS / 8);
    const int32_t strides[] = {matrix.columns, 2, 2 + 2 * trial_below(trial, 70)};
    matrix.row_stride = strides[trial_below(trial, 3)];
    const int32_t rows_that_fit = (2 * TRIAL_WORDS - matrix.columns) / matrix.row_stride;
    matrix.rows = 4 + 4 * trial_below(trial, np_min(rows_that_fit / 4, 11));
    int32_t count = 1 + trial_below(trial, 9);
    np_portable_matrix_product(&matrix, trial->in[1].halves, count, trial->out[0].words);
    np_matrix_product(&matrix, trial->in[1].halves, count, trial->out[1].words);
    return trial_agrees(trial);
}

static inline bool try_dense_layer(trial_t *trial)
{
    const int32_t weight_bits = 9 + trial_below(trial, 8);
    trial_begin(trial, weight_bits, 25 - weight_bits, 16);
    trial_fill(trial, &trial->in[2], 7 + trial_below(trial, 8));
    np_dense_t layer = {trial->in[0].rows, 8 + 8 * trial_below(trial, 4), 0};
    layer.inputs = 8 + 8 * trial_below(trial, NP_DENSE_MAX_INPUTS / 8);
    const int32_t count = 4 + 4 * trial_below(trial, 4);
    const int32_t *biases = trial->in[2].words;
    const int16_t *offsets = &trial->in[2].halves[TRIAL_WORDS];
    np_portable_dense_layer(&layer, trial->in[1].rows, count, biases, offsets,
                            trial->out[0].halves);
    np_dense_layer(&layer, trial->in[1].rows, count, biases, offsets, trial->out[1].halves);
    return trial_agrees(trial);
}

/* Wide values take small steps, and so every sum stays within 32 bits. */
static inline bool try_byte_product(trial_t *trial)
{
    const int32_t step_bits = 1 + trial_below(trial, 8);
    trial_begin(trial, 16, 17 - step_bits, 14);
    uint8_t steps[32];
    for (size_t n = 0; n < sizeof steps; n++) {
        steps[n] = (uint8_t)trial_below(trial, 1 << step_bits);
    }
    np_byte_matrix_t matrix = {trial->in[0].halves, steps, 4 + 4 * trial_below(trial, 8), 0};
    matrix.columns = 8 + 8 * trial_below(trial, NP_BYTE_MAX_COLUMNS / 8);
    np_portable_byte_product(&matrix, trial->in[1].halves, trial->out[0].words);
    np_byte_product(&matrix, trial->in[1].halves, trial->out[1].words);
    return trial_agrees(trial);
}

static inline bool try_window(trial_t *trial)
{
    trial_begin(trial, 15, 16, 16);
    int32_t count = 8 + 8 * trial_below(trial, 12);
    int32_t shift = 15 + trial_below(trial, 16);
    np_portable_window(trial->in[0].halves, trial->in[1].halves, count, shift,
                       trial->out[0].halves);
    np_window(trial->in[0].halves, trial->in[1].halves, count, shift, trial->out[1].halves);
    return trial_agrees(trial);
}

static inline bool try_real_fft(trial_t *trial)
{
    trial_begin(trial, 4 + trial_below(trial, 11), 16, 16);
    memcpy(&trial->in[1], &trial->in[0], sizeof *trial->in);
    np_portable_real_fft(trial->in[0].pairs, trial->out[0].pairs);
    np_real_fft(trial->in[1].pairs, trial->out[1].pairs);
    return trial_agrees(trial);
}

static inline bool try_short_fft(trial_t *trial)
{
    trial_begin(trial, 4 + trial_below(trial, 11), 16, 16);
    memcpy(&trial->in[1], &trial->in[0], sizeof *trial->in);
    np_portable_short_fft(trial->in[0].pairs, trial->out[0].pairs);
    np_short_fft(trial->in[1].pairs, trial->out[1].pairs);
    return trial_agrees(trial);
}

static inline bool try_to_polar(trial_t *trial)
{
    trial_begin(trial, 16, 16, 3 + trial_below(trial, 14));
    int32_t count = 8 + 8 * trial_below(trial, 60);
    np_portable_to_polar(trial->out[0].pairs, count);
    np_to_polar(trial->out[1].pairs, count);
    return trial_agrees(trial);
}

/* Returns a bit for each kernel that differed, in the order of kernels.h and layers.h. */
static inline int32_t try_kernels(int32_t rounds)
{
    static trial_t trial;
    bool (*const tries[])(trial_t *) = {try_matrix_product, try_window,   try_real_fft,
                                        try_short_fft,      try_to_polar, try_dense_layer,
                                        try_byte_product};
    int32_t differing = 0;
    for (; rounds > 0; rounds--) {
        for (size_t n = 0; n < sizeof tries / sizeof *tries; n++) {
            differing |= !tries[n](&trial) << n;
        }
    }
    return differing;
}

#endif
