#include "feedback.h"

#define RANGE_REACH 2 /* in semitones, either side of a group */

typedef struct {
    int32_t voiced_leak_bits; /* a voiced hop forgets 2^-bits more than any hop does */
    int32_t leak_q16;
    int32_t prior_frames_q16; /* with less voice than this, the histogram fades out */
} forgetting_t;

static const forgetting_t recent = {5, 65536 / 128, 3 << 16};
static const forgetting_t longer = {9, 65536 / 4096, 10 << 16};

void np_describe_posterior(np_feedback_t *feedback, const np_posterior_t *posterior,
                           int16_t cues_q11[NP_FRAME_INPUTS])
{
    const int32_t best = posterior->best;
    const int32_t mass_q14 = np_mass_q14(posterior, best - 1, best + 1);
    cues_q11[NP_CUE_BEST_MASS] = np_narrow16(mass_q14 >> (NP_MASS_BITS - NP_VALUE_BITS));
    const int32_t lean_q14 =
        np_mass_q14(posterior, best + 1, best + 1) - np_mass_q14(posterior, best - 1, best - 1);
    const int32_t place_q8 = best * 256 + lean_q14 * 256 / (mass_q14 + 1);
    /* In semitones, up to 1: any leap is as good as another. */
    cues_q11[NP_CUE_BEST_STEP] =
        np_narrow16(np_min(np_abs(place_q8 - feedback->peak_place_q8), 256) * (NP_ONE / 256));
    feedback->best = np_narrow16(best);
    feedback->peak_place_q8 = np_narrow16(place_q8);
    cues_q11[NP_CUE_BEST_PLACE] = np_narrow16((best - NP_CANDIDATES / 2) * (NP_ONE / 16));
    /* 1 stands for 16 bits. */
    cues_q11[NP_CUE_BEST_LOGIT] =
        (int16_t)NP_SATURATE(posterior->best_logit_q3 * (NP_ONE / 8 / 16), NP_VALUE_BITS + 2);
    cues_q11[NP_CUE_BIAS] = NP_ONE;
}

/* Writes twice the mean mass near each group to one column of `means_q11`. */
static NP_NOINLINE void update_histogram(np_pitch_histogram_t *histogram,
                                         const forgetting_t *forgetting,
                                         const np_posterior_t *posterior, int32_t voicing_q15,
                                         int16_t means_q11[][2], int32_t column)
{
    const int32_t leak_q16 =
        forgetting->leak_q16 + (2 * voicing_q15 >> forgetting->voiced_leak_bits);
    histogram->frames_q16 += 2 * voicing_q15 - np_mul_q16(histogram->frames_q16, leak_q16);
    const int32_t scale = (1 << 30) / ((histogram->frames_q16 + forgetting->prior_frames_q16) >> 6);
    for (int32_t group = 0; group < NP_CANDIDATES / NP_RANGE_GROUP; group++) {
        int32_t first = group * NP_RANGE_GROUP;
        int32_t near_q14 =
            np_mass_q14(posterior, first - RANGE_REACH, first + NP_RANGE_GROUP - 1 + RANGE_REACH);
        int32_t mass_q16 = histogram->mass_q16[group];
        mass_q16 += (near_q14 * voicing_q15 >> 13) - np_mul_q16(mass_q16, leak_q16);
        histogram->mass_q16[group] = mass_q16;
        means_q11[group][column] =
            np_narrow16(np_mul(mass_q16 >> 6, scale) >> (29 - NP_VALUE_BITS));
    }
}

void np_update_feedback(np_feedback_t *restrict feedback, const np_posterior_t *posterior,
                        int32_t voicing_q15)
{
    feedback->voicing_q15 = voicing_q15;
    for (int32_t c = 0; c < NP_CANDIDATES; c++) {
        feedback->mass_q11[NP_SEMITONES + c] =
            (int16_t)(np_mass_q14(posterior, c - 1, c + 1) >> (NP_MASS_BITS - NP_VALUE_BITS));
    }
    update_histogram(&feedback->recent, &recent, posterior, voicing_q15, feedback->ranges_q11, 0);
    update_histogram(&feedback->longer, &longer, posterior, voicing_q15, feedback->ranges_q11, 1);
}
