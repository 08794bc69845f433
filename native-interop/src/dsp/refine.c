#include "refine.h"

#include "tables.h"

#define MOST_HARMONICS 12
#define TURN_MILLIHZ 100000 /* the frequency that advances one turn a hop */
#define BIN_Q16 (65536 * NP_BIN_MILLIHZ / TURN_MILLIHZ)

NP_INLINE int32_t nearest_bin(int32_t turns_q16)
{
    return (turns_q16 + BIN_Q16 / 2) / BIN_Q16;
}

/*
 * A running least-squares fit. Harmonic h measures the pitch h times as finely as the first, so it
 * weighs its power times h^2. Going upwards, the lower ones find the bin and whole turns of the
 * next.
 */
int32_t np_refine_pitch(np_advance_reader_t read, const void *frames, int32_t bin_count,
                        int32_t pitch_millihz)
{
    const int32_t start_q16 = pitch_millihz * 2048 / (TURN_MILLIHZ / 32); /* in turns a hop */
    const int32_t reach_q16 = start_q16 / 16;
    int32_t harmonic_count =
        np_min((bin_count - 1) * BIN_Q16 / (start_q16 + reach_q16), MOST_HARMONICS);

    /* The start weighs enough that a bin of mere noise cannot lead the fit away. */
    np_advance_t advances[MOST_HARMONICS];
    int32_t strongest = 0;
    for (int32_t h = 1; h <= harmonic_count; h++) {
        advances[h - 1] = read(frames, nearest_bin(h * start_q16));
        strongest = np_max(strongest, advances[h - 1].power);
    }
    int32_t shift = np_max(np_bit_length((uint32_t)strongest) - 12, 0);
    int32_t start_weight = (strongest >> shift >> 5) + 1;
    NP_CHECK(start_weight > 0);
    int32_t weight_sum = start_weight;

    int32_t pitch_q16 = start_q16;
    for (int32_t h = 1; h <= harmonic_count; h++) {
        int32_t bin = nearest_bin(h * pitch_q16);
        np_advance_t advance =
            bin == nearest_bin(h * start_q16) ? advances[h - 1] : read(frames, bin);
        int32_t miss_q16 = np_wrap16(advance.turns_q16 - h * pitch_q16);
        int32_t power = np_min(advance.power >> shift, 1 << 13);
        /* A quarter turn or more off, the bin holds something else. */
        int32_t trust_q8 = np_max(256 - np_abs(miss_q16) / 64, 0);
        int32_t weight = power * h * h * trust_q8 >> 8;
        weight_sum += weight;
        int32_t share_q9 = (weight << 9) / weight_sum;
        pitch_q16 += np_round_shift(miss_q16 * share_q9 / h, 9);
        pitch_q16 = np_clamp(pitch_q16, start_q16 - reach_q16, start_q16 + reach_q16);
    }

    /* Takes the start's pull out again, where the harmonics outweigh it. */
    int32_t pull_q9 = (start_weight << 9) / np_max(weight_sum - start_weight, start_weight);
    int32_t move_q16 = np_round_shift((pitch_q16 - start_q16) * (512 + pull_q9), 9);
    pitch_q16 = start_q16 + np_clamp(move_q16, -reach_q16, reach_q16);
    return np_round_shift(pitch_q16 * (TURN_MILLIHZ / 32), 11);
}
