#include "levels.h"

#include "dsp/elementary.h"

#define FIRST_BIN 3 /* 47 Hz */
#define DECIBELS_Q16(db) NP_Q((db) / 6.0206, 16)
#define FAST_FALL_Q16 DECIBELS_Q16(0.1) /* in a hop */
#define SLOW_FALL_Q16 DECIBELS_Q16(0.02)
/* A peak further above the frame tells no more, so the network never meets one it has not seen. */
#define PEAK_REACH_Q16 DECIBELS_Q16(36)
#define MEAN_HOPS 100
#define VOICED_MEAN_BITS 6 /* the voiced level forgets over 2^6 voiced hops, or 2^9 others */
#define VOICED_PAUSE_BITS 9
#define VOICED_SHARE_BITS 8

static int32_t level_q16(int32_t magnitude, int32_t exponent)
{
    return np_log2_q16((uint32_t)magnitude) + (exponent << 16);
}

static int16_t to_cue(int32_t log2_ratio_q16)
{
    return (int16_t)NP_SATURATE(log2_ratio_q16 >> (16 + 2 - NP_VALUE_BITS), NP_VALUE_BITS + 2);
}

/* Two bins at a time, from an even `first` to an even `end`. */
static int32_t sum_excess(const np_bins_t *bins, int32_t first, int32_t end)
{
    int32_t sum = 0;
    NP_UNROLL(4)
    for (int32_t k = first; k < end; k += 2) {
        sum = np_dot(np_load_pair(&bins->excess[k]), np_pair(1, 1), sum);
    }
    return sum;
}

/* From every fourth bin, scaled to about the sum of all. */
static int32_t noise_level_q16(const np_noise_floor_t *noise)
{
    uint32_t sum = 0;
    for (int32_t k = NP_LOW_BINS; k < NP_KEPT_BINS; k += 4) {
        sum += noise->magnitudes[k] >> 5;
    }
    return np_log2_q16(sum) + (8 << 16);
}

/* The differences within pairs of samples are all that the network is told of the band above 2 kHz.
 */
static void describe_hop(const np_level_input_t *input, int32_t now_q16, int16_t *cues_q11)
{
    const np_hop_t *hop = input->hop;
    int32_t energy = 0;
    int32_t slope_energy = 0;
    NP_UNROLL(4)
    for (int32_t n = 0; n < NP_HOP; n += 2) {
        np_pair_t pair = np_load_pair(&hop->samples[n]);
        int32_t slope = np_high(pair) - np_low(pair);
        energy += np_dot(pair, pair, 0) >> 5;
        slope_energy += slope * slope >> 5;
    }
    int32_t roughness_q11 = slope_energy / ((energy >> NP_VALUE_BITS) + 1);
    cues_q11[NP_CUE_SMOOTHNESS] = (int16_t)NP_SATURATE(NP_ONE - roughness_q11, NP_VALUE_BITS + 2);
    cues_q11[NP_CUE_HOP_TREBLE] =
        to_cue(np_log2_q16((uint32_t)slope_energy) / 2 + ((hop->exponent + 3) << 16) - now_q16);
    cues_q11[NP_CUE_HOP_LEVEL] =
        to_cue((input->hop_level_db_q8 * DECIBELS_Q16(1) >> 8) + (30 << 16) - now_q16);
}

static void describe_frame(const np_level_input_t *input, int32_t now_q16, int16_t *cues_q11)
{
    const np_bins_t *bins = input->bins;
    const int32_t *below = bins->magnitude_below;
    const int32_t scale_q16 = (bins->exponent << 16) - now_q16;
    const int32_t sums[][2] = {
        {NP_CUE_LOW_BAND, below[NP_LOW_BINS] - below[FIRST_BIN]},
        {NP_CUE_MIDDLE_BAND, below[NP_DENSE_BINS] - below[NP_LOW_BINS]},
        {NP_CUE_UPPER_BAND, below[NP_KEPT_BINS] - below[NP_DENSE_BINS]},
        {NP_CUE_LOW_EXCESS, bins->excess[FIRST_BIN] + sum_excess(bins, FIRST_BIN + 1, NP_LOW_BINS)},
        {NP_CUE_BAND_EXCESS, sum_excess(bins, NP_LOW_BINS, NP_KEPT_BINS)},
    };
    /* Each level is lifted by some bits, which centre its cue in the range. */
    for (size_t n = 0; n < sizeof sums / sizeof *sums; n++) {
        cues_q11[sums[n][0]] = to_cue(level_q16(sums[n][1], 2) + scale_q16);
    }
    cues_q11[NP_CUE_GREATEST_EXCESS] = to_cue(level_q16(bins->greatest_excess, 5) + scale_q16);
    cues_q11[NP_CUE_NOISE_FLOOR] = to_cue(noise_level_q16(input->noise) + (2 << 16) - now_q16);
    cues_q11[NP_CUE_NEWNESS] =
        (int16_t)((NP_COUNTED_HOPS - input->noise->hops) * (NP_ONE / (NP_COUNTED_HOPS + 1)));
}

/* The last frame is the one whose voicing is known. */
static void follow_voice(np_levels_t *levels, int32_t voicing_q15)
{
    /* Squared, so that a long run of doubtful frames does not pass for a voice. */
    int32_t weight_q15 = voicing_q15 * voicing_q15 >> 15;
    int32_t frames_q15 = levels->voiced_frames_q15;
    frames_q15 += weight_q15 - (frames_q15 >> VOICED_PAUSE_BITS) -
                  (np_mul_q16(frames_q15, weight_q15) >> (VOICED_MEAN_BITS - 1));
    levels->voiced_frames_q15 = frames_q15;
    int32_t share_q15 = (weight_q15 << 15) / (np_max(frames_q15, weight_q15) + 1);
    levels->voiced_q16 += np_mul_q16(2 * (levels->last_q16 - levels->voiced_q16), share_q15);
    levels->voiced_share_q23 += voicing_q15 - (levels->voiced_share_q23 >> VOICED_SHARE_BITS);
}

static void follow_level(np_levels_t *levels, int32_t now_q16, int32_t hops_so_far)
{
    int32_t hops = np_clamp(hops_so_far, 1, MEAN_HOPS);
    int32_t gap_q16 = now_q16 - levels->mean_q16;
    levels->mean_q16 += gap_q16 / hops;
    levels->spread_q16 += (np_abs(now_q16 - levels->mean_q16) - levels->spread_q16) / hops;
    levels->fast_peak_q16 = np_max(levels->fast_peak_q16 - FAST_FALL_Q16, now_q16);
    levels->slow_peak_q16 = np_max(levels->slow_peak_q16 - SLOW_FALL_Q16, now_q16);
}

static int16_t peak_cue(int32_t peak_q16, int32_t now_q16)
{
    return to_cue(np_clamp(peak_q16 - now_q16, -PEAK_REACH_Q16, PEAK_REACH_Q16));
}

int32_t np_measure_levels(np_levels_t *levels, const np_level_input_t *input,
                          int16_t cues_q11[NP_FRAME_INPUTS])
{
    const np_bins_t *bins = input->bins;
    const int32_t *below = bins->magnitude_below;
    int32_t now_q16 = level_q16(below[NP_KEPT_BINS] - below[FIRST_BIN], bins->exponent);
    describe_frame(input, now_q16, cues_q11);
    describe_hop(input, now_q16, cues_q11);

    if (input->noise->hops <= 1) {
        levels->voiced_q16 = levels->last_q16 = now_q16;
    }
    follow_voice(levels, input->last_voicing_q15);
    if (input->hop_level_db_q8 != NANOPITCH_SILENCE_DB_Q8) {
        follow_level(levels, now_q16, input->noise->hops);
    }
    cues_q11[NP_CUE_LAST_LEVEL] = to_cue(2 * (levels->last_q16 - now_q16));
    cues_q11[NP_CUE_FAST_PEAK] = peak_cue(levels->fast_peak_q16, now_q16);
    cues_q11[NP_CUE_SLOW_PEAK] = peak_cue(levels->slow_peak_q16, now_q16);
    cues_q11[NP_CUE_VOICED_LEVEL] = peak_cue(levels->voiced_q16, now_q16);
    cues_q11[NP_CUE_MEAN_LEVEL] = peak_cue(levels->mean_q16, now_q16);
    cues_q11[NP_CUE_LEVEL_SPREAD] = to_cue(4 * levels->spread_q16);
    cues_q11[NP_CUE_VOICED_SHARE] = np_narrow16(levels->voiced_share_q23 >> (23 - NP_VALUE_BITS));
    levels->last_q16 = now_q16;

    int32_t excess_q16 = level_q16(bins->greatest_excess, bins->exponent);
    levels->excess_peak_q16 = np_max(levels->excess_peak_q16 - FAST_FALL_Q16, excess_q16);
    int32_t lift_q16 = np_min(levels->excess_peak_q16 - excess_q16, PEAK_REACH_Q16) / 2;
    return np_max(np_exp2(excess_q16 + lift_q16 - (bins->exponent << 16)), bins->greatest_excess);
}
