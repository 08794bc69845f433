#include "candidate_cues.h"

/* Where each harmonic, and each point halfway between two, lies above its pitch. */
#define AT_2 NP_POINTS_UP(1)
#define AT_3 NP_POINTS_UP(NP_LOG2_3)
#define AT_4 NP_POINTS_UP(2)
#define AT_5 NP_POINTS_UP(NP_LOG2_5)
#define AT_6 (AT_3 + AT_2)
#define AT_7 NP_POINTS_UP(NP_LOG2_7)
#define AT_8 NP_POINTS_UP(3)
#define AT_9 NP_POINTS_UP(2 * NP_LOG2_3)
#define AT_10 (AT_5 + AT_2)
#define AT_11 NP_POINTS_UP(NP_LOG2_11)
#define AT_12 (AT_3 + AT_4)
#define AT_13 NP_POINTS_UP(NP_LOG2_13)
#define HALF_OF(points) ((points)-AT_2)

/* Writes two cues at once. The array's size fails the build unless they share a word. */
#define IS_PAIR(first, second) ((first) % 2 == 0 && (second) == (first) + 1)
#define STORE_PAIR(first, second, pair)                                                            \
    np_store_pair(&cues_q11[NP_CUE_##first],                                                       \
                  (np_pair_t[IS_PAIR(NP_CUE_##first, NP_CUE_##second) ? 1 : -1]){pair}[0])

/* Writes the sums of the candidate's grid point that has the greatest, and returns which it is. */
NP_INLINE int32_t sum_harmonics(const np_pair_t *cosines, int16_t *restrict cues_q11)
{
    int32_t best = 0;
    int32_t best_score = INT32_MIN;
    np_pair_t best_sums[3] = {0, 0, 0};
    NP_UNROLL(4)
    for (int32_t fine = 0; fine < NP_GRID_PER_SEMITONE; fine++) {
        const np_pair_t *c = &cosines[fine];
        np_pair_t even = c[AT_2] + c[AT_4];
        np_pair_t odd = c[AT_3] + c[AT_5];
        np_pair_t high = c[AT_6] + c[AT_7] + c[AT_8] + c[AT_9] + c[AT_10] + c[AT_11] + c[AT_12];
        np_pair_t all = c[0] + even + odd + high;
        int32_t score = np_low(all) + np_high(all);
        if (score > best_score) {
            best = fine;
            best_score = score;
            best_sums[0] = even;
            best_sums[1] = odd;
            best_sums[2] = high;
        }
    }
    const np_pair_t *c = &cosines[best];
    STORE_PAIR(CLEAR_1, FLAT_1, c[0]);
    STORE_PAIR(CLEAR_2_4, FLAT_2_4, best_sums[0]);
    STORE_PAIR(CLEAR_3_5, FLAT_3_5, best_sums[1]);
    STORE_PAIR(CLEAR_6_TO_12, FLAT_6_TO_12, best_sums[2]);
    STORE_PAIR(CLEAR_LOW_HALVES, FLAT_LOW_HALVES,
               c[HALF_OF(0)] + c[HALF_OF(AT_3)] + c[HALF_OF(AT_5)]);
    return best;
}

/* Returns the grid point that stands for the candidate. */
NP_INLINE int32_t write_basic_cues(const np_features_t *features, const np_feedback_t *feedback,
                                   int32_t candidate, int16_t *restrict cues_q11)
{
    int32_t first_point = candidate * NP_GRID_PER_SEMITONE;
    int32_t fine =
        sum_harmonics(&features->as.grid.cosines[NP_GRID_PER_OCTAVE + first_point], cues_q11);
    const int16_t *mass_q11 = &feedback->mass_q11[NP_SEMITONES + candidate];
    cues_q11[NP_CUE_LAST_MASS] = mass_q11[0];
    cues_q11[NP_CUE_LAST_MASS_BELOW] = mass_q11[-NP_SEMITONES];
    cues_q11[NP_CUE_LAST_MASS_ABOVE] = mass_q11[NP_SEMITONES];
    cues_q11[NP_CUE_FINE_OFFSET] =
        (int16_t)((2 * fine + 1 - NP_GRID_PER_SEMITONE) * (NP_ONE / NP_GRID_PER_SEMITONE));
    STORE_PAIR(RECENT_RANGE, LONG_RANGE,
               np_load_pair(feedback->ranges_q11[(uint32_t)candidate / NP_RANGE_GROUP]));
    return first_point + fine;
}

NP_INLINE void write_extra_cues(const np_features_t *features, int32_t point,
                                int16_t *restrict cues_q11)
{
    const np_pair_t *c = &features->as.grid.cosines[NP_GRID_PER_OCTAVE + point];
    const np_pair_t *s = &features->as.grid.sines[point];
    STORE_PAIR(CLEAR_HIGH_HALVES, FLAT_HIGH_HALVES,
               c[HALF_OF(AT_7)] + c[HALF_OF(AT_9)] + c[HALF_OF(AT_11)] + c[HALF_OF(AT_13)]);
    STORE_PAIR(CLEAR_2_3, FLAT_2_3, c[AT_2] + c[AT_3]);
    STORE_PAIR(CLEAR_SINES, CLEAR_WEIGHTS, s[0] + s[AT_2] + s[AT_3] + s[AT_4] + s[AT_5] + s[AT_6]);
    cues_q11[NP_CUE_CORRELATION] =
        np_narrow16(np_correlation_at_q11(features->correlations_q11, point));
    cues_q11[NP_CUE_HALF_CORRELATION] =
        np_narrow16(np_correlation_at_q11(features->correlations_q11, point + AT_2));
}

void np_gather_basic_cues(const np_features_t *features, const np_feedback_t *feedback,
                          np_candidate_range_t candidates, np_dense_row_t *restrict rows_q11)
{
    for (int32_t c = candidates.first; c <= candidates.last; c++, rows_q11++) {
        write_basic_cues(features, feedback, c, rows_q11->values);
    }
}

void np_gather_all_cues(const np_features_t *features, const np_feedback_t *feedback,
                        np_candidate_range_t candidates, np_dense_row_t *restrict rows_q11)
{
    for (int32_t c = candidates.first; c <= candidates.last; c++, rows_q11++) {
        int32_t point = write_basic_cues(features, feedback, c, rows_q11->values);
        write_extra_cues(features, point, rows_q11->values);
    }
}
