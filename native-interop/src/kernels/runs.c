#include "runs.h"

#include <string.h>

#define RUN 8

np_extremes_t np_extremes(const int32_t *values, int32_t count)
{
    np_extremes_t found = {values[0], values[0]};
    for (const int32_t *end = values + count; values != end; values += RUN) {
        NP_UNROLL(8)
        for (int32_t n = 0; n < RUN; n++) {
            found.least = np_min(found.least, values[n]);
            found.greatest = np_max(found.greatest, values[n]);
        }
    }
    return found;
}

int32_t np_count_beyond(const int32_t *values, int32_t count, int32_t limit)
{
    int32_t beyond = 0;
    for (const int32_t *end = values + count; values != end; values += RUN) {
        NP_UNROLL(8)
        for (int32_t n = 0; n < RUN; n++) {
            beyond += (int32_t)((uint32_t)(limit - np_abs(values[n])) >> 31);
        }
    }
    return beyond;
}

int32_t np_bits_needed(const int32_t *values, int32_t count)
{
    uint32_t used = 0;
    for (int32_t n = 0; n < count; n += 2) {
        used |= (uint32_t)(values[n] ^ (values[n] >> 31)) |
                (uint32_t)(values[n + 1] ^ (values[n + 1] >> 31));
    }
    return np_bit_length(used);
}

void np_narrow_run(const int32_t *values, int32_t count, int32_t rounding, int32_t shift,
                   int16_t *restrict out)
{
    NP_UNROLL_IN_FAST_MEMORY(4)
    for (const int32_t *end = values + count; values != end; values += 2, out += 2) {
        np_store_pair(out, np_pair(np_add(values[0], rounding) >> shift,
                                   np_add(values[1], rounding) >> shift));
    }
}

uint32_t np_energy(const int16_t *values, int32_t count, int32_t headroom_bits)
{
    uint32_t energy = 0;
    for (const int16_t *end = values + count; values != end; values += RUN) {
        NP_UNROLL(4)
        for (int32_t n = 0; n < RUN; n += 2) {
            np_pair_t pair = np_load_pair(&values[n]);
            energy += (uint32_t)np_dot(pair, pair, 0) >> headroom_bits;
        }
    }
    return energy;
}

void np_widen_halves(const uint8_t *bytes, int32_t count, int32_t *restrict out)
{
    for (const int32_t *end = out + count; out != end; out += RUN, bytes += 2 * RUN) {
        NP_UNROLL(4)
        for (int32_t n = 0; n < RUN; n += 2) {
            np_pair_t pair;
            NP_COPY_WORDS(&pair, &bytes[2 * n], sizeof pair);
            out[n] = np_low(pair) * 256;
            out[n + 1] = np_high(pair) * 256;
        }
    }
}

void np_read_even_words(const uint8_t *bytes, int32_t count, int32_t *restrict out)
{
    for (const int32_t *end = out + count; out != end; out += RUN, bytes += 8 * RUN) {
        NP_UNROLL(8)
        for (int32_t n = 0; n < RUN; n++) {
            int32_t word;
            NP_COPY_WORDS(&word, &bytes[8 * n], sizeof word);
            out[n] = word >> 8;
        }
    }
}

void np_mix_rows(const np_matrix_t *matrix, const int16_t *shares_q14, int16_t *restrict out)
{
    const np_matrix_t m = *matrix;
    for (int32_t first = 0; first < m.columns; first += RUN) {
        const int16_t *row = &m.values[first];
        int32_t sums_q14[RUN] = {0};
        for (int32_t r = 0; r < m.rows; r++, row += m.row_stride) {
            const int16_t share_q14 = shares_q14[r];
            /* With vectors, a mispredicted branch costs more than a row. */
            if (!NP_HAS_VECTORS && share_q14 == 0) {
                continue;
            }
            NP_UNROLL(4)
            for (int32_t n = 0; n < RUN; n += 2) {
                np_pair_t pair = np_load_pair(&row[n]);
                sums_q14[n] += np_low(pair) * share_q14;
                sums_q14[n + 1] += np_high(pair) * share_q14;
            }
        }
        NP_UNROLL(8)
        for (int32_t n = 0; n < RUN; n++) {
            out[first + n] = np_narrow16(sums_q14[n] >> 14);
        }
    }
}

void np_copy_runs(int16_t *restrict to, int32_t to_stride, const int16_t *from, int32_t from_stride,
                  int32_t length, int32_t count)
{
    for (int32_t first = 0; first < length; first += RUN) {
        int16_t *target = &to[first];
        const int16_t *source = &from[first];
        for (int32_t left = count; left > 0; left--, target += to_stride, source += from_stride) {
            NP_COPY_WORDS(target, source, RUN * sizeof *to);
        }
    }
}
