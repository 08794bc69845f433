#include "refine.h"

#include "elementary.h"
#include "magnitude.h"

#define MOST_HARMONICS 12
#define TURN_MILLIHZ 100000 /* the frequency that advances one turn a hop */

typedef struct {
    int32_t real;
    int32_t imaginary;
} advance_t;

/* A quarter of the sum of later * conj(earlier): the power and the advance of one bin. */
static advance_t bin_advance(const np_pair_t *const *spectra, int32_t spectrum_count, int32_t bin)
{
    advance_t sum = {0, 0};
    for (int32_t later = 1; later < spectrum_count; later++) {
        sum.real += np_dot(spectra[later][bin], spectra[later - 1][bin], 0) >> 2;
        sum.imaginary += np_cross(spectra[later][bin], spectra[later - 1][bin]) >> 2;
    }
    return sum;
}

/*
 * A running least-squares fit. Harmonic h measures the pitch h times as finely as the first, so it
 * weighs its power times h^2. Going upwards, the lower ones find the bin and the turn of the next.
 */
int32_t np_refine_pitch(const np_pair_t *const *spectra, int32_t spectrum_count, int32_t bin_count,
                        int32_t pitch_millihz)
{
    const int32_t start_q16 = pitch_millihz * 2048 / (TURN_MILLIHZ / 32); /* in turns a hop */
    const int32_t reach_q16 = start_q16 / 16;
    const int32_t bin_q16 = 65536 * NP_BIN_MILLIHZ / TURN_MILLIHZ;
    int32_t harmonic_count =
        np_min((bin_count - 1) * bin_q16 / (start_q16 + reach_q16), MOST_HARMONICS);

    /* The start weighs enough that a bin of mere noise cannot lead the fit away. */
    int32_t strongest = 0;
    for (int32_t h = 1; h <= harmonic_count; h++) {
        np_pair_t value = spectra[1][(h * start_q16 + bin_q16 / 2) / bin_q16];
        strongest = np_max(strongest, np_dot(value, value, 0) >> 2);
    }
    int32_t shift = np_max(np_bit_length((uint32_t)strongest) - 11, 0);
    int32_t start_weight = (strongest >> shift >> 4) + 1;
    int32_t weight_sum = start_weight;

    int32_t pitch_q16 = start_q16;
    for (int32_t h = 1; h <= harmonic_count; h++) {
        advance_t advance =
            bin_advance(spectra, spectrum_count, (h * pitch_q16 + bin_q16 / 2) / bin_q16);
        int32_t miss_q16 = np_wrap16(np_angle_q16(advance.real, advance.imaginary) - h * pitch_q16);
        int32_t power = np_min(np_magnitude(advance.real, advance.imaginary) >> shift, 1 << 13);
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
