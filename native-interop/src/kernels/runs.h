/*
 * Loops over runs of values, which the stages share. They are written once for all processors, and
 * unrolled in here, so that a stage is not. One copy of each also costs an ESP32 the fewest misses.
 * As in kernels.h, every array is aligned to 4.
 */
#ifndef NP_RUNS_H
#define NP_RUNS_H

#include "kernels.h"

typedef struct {
    int32_t least;
    int32_t greatest;
} np_extremes_t;

/* Of a positive multiple of 8 values. */
np_extremes_t np_extremes(const int32_t *values, int32_t count);

/* How many of a multiple of 8 values lie further than `limit` from 0. */
int32_t np_count_beyond(const int32_t *values, int32_t count, int32_t limit);

/* The bits, besides the sign, that the largest of an even number of values needs. */
int32_t np_bits_needed(const int32_t *values, int32_t count);

/* out[n] = (values[n] + rounding) >> shift, which must fit, for an even count. */
void np_narrow_run(const int32_t *values, int32_t count, int32_t rounding, int32_t shift,
                   int16_t *restrict out);

/* The sum of a multiple of 8 squares. Each two are added, then shifted down. */
uint32_t np_energy(const int16_t *values, int32_t count, int32_t headroom_bits);

/* out[n] = little-endian 16-bit value n, times 256, for a multiple of 8 that are aligned to 4. */
void np_widen_halves(const uint8_t *bytes, int32_t count, int32_t *restrict out);

/* out[n] = the top 24 bits of word 2n, for a multiple of 8. */
void np_read_even_words(const uint8_t *bytes, int32_t count, int32_t *restrict out);

/*
 * out[n] = the sum over r of shares[r] * row r's value n, for shares that add up to at most 1.
 */
void np_mix_rows(const np_matrix_t *matrix, const int16_t *shares_q14, int16_t *restrict out);

/* Copies `count` runs of `length` values, a multiple of 8. Strides are even. */
void np_copy_runs(int16_t *restrict to, int32_t to_stride, const int16_t *from, int32_t from_stride,
                  int32_t length, int32_t count);

#endif
