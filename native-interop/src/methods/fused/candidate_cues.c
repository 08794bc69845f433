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

NP_STATIC_ASSERT(NP_GRID_PER_SEMITONE == 2, a_candidate_has_a_lower_and_an_upper_point);

typedef struct {
    np_pair_t first, even, odd, high;
} sums_t;

NP_INLINE sums_t sums_at(const np_pair_t *c)
{
    return (sums_t){c[0], c[AT_2] + c[AT_4], c[AT_3] + c[AT_5],
                    c[AT_6] + c[AT_7] + c[AT_8] + c[AT_9] + c[AT_10] + c[AT_11] + c[AT_12]};
}

NP_INLINE int32_t score_of(sums_t sums)
{
    const np_pair_t all = sums.first + sums.even + sums.odd + sums.high;
    return np_low(all) + np_high(all);
}

/* Writes the sums of the candidate's better grid point, and returns 1 if that is the upper. */
static NP_NOINLINE int32_t sum_harmonics(const np_pair_t *cosines, int16_t *restrict cues_q11)
{
    const sums_t lower = sums_at(&cosines[0]);
    const sums_t upper = sums_at(&cosines[1]);
    const int32_t fine = score_of(upper) > score_of(lower);
    const sums_t best = fine ? upper : lower;
    const np_pair_t *c = &cosines[fine];
    STORE_PAIR(CLEAR_1, FLAT_1, best.first);
    STORE_PAIR(CLEAR_2_4, FLAT_2_4, best.even);
    STORE_PAIR(CLEAR_3_5, FLAT_3_5, best.odd);
    STORE_PAIR(CLEAR_6_TO_12, FLAT_6_TO_12, best.high);
    STORE_PAIR(CLEAR_LOW_HALVES, FLAT_LOW_HALVES,
               c[HALF_OF(0)] + c[HALF_OF(AT_3)] + c[HALF_OF(AT_5)]);
    return fine;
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

NP_INLINE np_pair_t times_steadiness(const np_features_t *features, int32_t point)
{
    /* Off the grid the cosines are 0, so any bin will do. */
    const int32_t bin = np_grid_bins[np_min(point, NP_GRID_POINTS - 1)];
    return features->as.grid.cosines[NP_GRID_PER_OCTAVE + point] * features->steadiness[bin];
}

NP_INLINE void write_extra_cues(const np_features_t *features, int32_t point,
                                int16_t *restrict cues_q11)
{
    const np_pair_t *c = &features->as.grid.cosines[NP_GRID_PER_OCTAVE + point];
    const np_pair_t *s = &features->as.grid.sines[point];
    STORE_PAIR(CLEAR_HIGH_HALVES, FLAT_HIGH_HALVES,
               c[HALF_OF(AT_7)] + c[HALF_OF(AT_9)] + c[HALF_OF(AT_11)] + c[HALF_OF(AT_13)]);
    /* Two such products fit in a half word. */
    const np_pair_t low =
        times_steadiness(features, point + AT_2) + times_steadiness(features, point + AT_3);
    const np_pair_t high =
        times_steadiness(features, point + AT_4) + times_steadiness(features, point + AT_5);
    cues_q11[NP_CUE_CLEAR_STEADY] = np_narrow16((np_low(low) + np_low(high)) >> NP_STEADINESS_BITS);
    cues_q11[NP_CUE_FLAT_STEADY] =
        np_narrow16((np_high(low) + np_high(high)) >> NP_STEADINESS_BITS);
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
