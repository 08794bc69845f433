#include "levels.h"

#include "dsp/elementary.h"
#include "kernels/runs.h"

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
#define CUE_UNIT_BITS 2              /* a cue of 1 stands for 2^2 doublings, or 24 dB */
#define CUE_BITS (NP_VALUE_BITS + 2) /* so within +-2 */
#define LAST_LEVEL_GAIN 2
#define SPREAD_GAIN 4
#define NOISE_STRIDE_BITS 2 /* the floor's level is taken from every fourth bin */
#define HEADROOM_BITS 5     /* of the sums of the floor and of squares */

/* The doublings that lift each level, which centres its cue in the range. */
#define BAND_LIFT 3
#define GREATEST_EXCESS_LIFT 5
#define NOISE_LIFT 3
#define HOP_LIFT 2
#define TREBLE_LIFT 0.5

#define BANDS (NP_CUE_BAND_TO_2000_HZ - NP_CUE_BAND_TO_280_HZ + 1)
static const uint8_t band_edges[BANDS + 1] = {FIRST_BIN,     NP_LOW_BINS, 32,          48,
                                              NP_DENSE_BINS, 80,          NP_KEPT_BINS};

static int32_t level_q16(int32_t magnitude, int32_t exponent)
{
    return np_log2_q16((uint32_t)magnitude) + (exponent << 16);
}

static int16_t to_cue(int32_t log2_ratio_q16)
{
    return (int16_t)NP_SATURATE(log2_ratio_q16 >> (16 + CUE_UNIT_BITS - NP_VALUE_BITS), CUE_BITS);
}

static NP_NOINLINE int16_t level_cue(int32_t magnitude, int32_t exponent, int32_t now_q16)
{
    return to_cue(level_q16(magnitude, exponent) - now_q16);
}

static NP_NOINLINE int32_t sum_excess(const np_bins_t *bins, int32_t first, int32_t end)
{
    int32_t sum = 0;
    for (int32_t k = first; k < end; k++) {
        sum += bins->excess[k];
    }
    return sum;
}

static int16_t noise_cue(const np_noise_floor_t *noise, int32_t now_q16)
{
    uint32_t sum = 0;
    for (int32_t k = NP_LOW_BINS; k < NP_KEPT_BINS; k += 1 << NOISE_STRIDE_BITS) {
        sum += noise->magnitudes[k] >> HEADROOM_BITS;
    }
    return level_cue((int32_t)sum, HEADROOM_BITS + NOISE_STRIDE_BITS + NOISE_LIFT, now_q16);
}

/* The differences within pairs of samples are all that the network is told above 2 kHz. */
static void describe_hop(const np_level_input_t *input, int32_t now_q16, int16_t *cues_q11)
{
    const np_hop_t *hop = input->hop;
    const int32_t energy = (int32_t)np_energy(hop->samples, NP_HOP, HEADROOM_BITS);
    int32_t slope_energy = 0;
    for (int32_t n = 0; n < NP_HOP; n += 2) {
        int32_t slope = hop->samples[n + 1] - hop->samples[n];
        slope_energy += slope * slope >> HEADROOM_BITS;
    }
    int32_t roughness_q11 = slope_energy / ((energy >> NP_VALUE_BITS) + 1);
    cues_q11[NP_CUE_SMOOTHNESS] = (int16_t)NP_SATURATE(NP_ONE - roughness_q11, CUE_BITS);

    const int32_t treble_q16 = level_q16(slope_energy, HEADROOM_BITS + 2 * hop->exponent) / 2;
    cues_q11[NP_CUE_HOP_TREBLE] = to_cue(treble_q16 + NP_Q(TREBLE_LIFT, 16) - now_q16);
    const int32_t hop_q16 =
        (input->hop_level_db_q8 * DECIBELS_Q16(1) >> 8) + NP_Q(NP_FULL_SCALE_EXPONENT, 16);
    cues_q11[NP_CUE_HOP_LEVEL] = to_cue(hop_q16 + NP_Q(HOP_LIFT, 16) - now_q16);
}

static void describe_frame(const np_level_input_t *input, int32_t now_q16, int16_t *cues_q11)
{
    const np_bins_t *bins = input->bins;
    const int32_t exponent = bins->exponent + BAND_LIFT;
    NP_UNROLL(1)
    for (int32_t band = 0; band < BANDS; band++) {
        int32_t magnitude =
            bins->magnitude_below[band_edges[band + 1]] - bins->magnitude_below[band_edges[band]];
        cues_q11[NP_CUE_BAND_TO_280_HZ + band] = level_cue(magnitude, exponent, now_q16);
    }
    cues_q11[NP_CUE_LOW_EXCESS] =
        level_cue(sum_excess(bins, FIRST_BIN, NP_LOW_BINS), exponent, now_q16);
    cues_q11[NP_CUE_MIDDLE_EXCESS] =
        level_cue(sum_excess(bins, NP_LOW_BINS, NP_DENSE_BINS), exponent, now_q16);
    cues_q11[NP_CUE_UPPER_EXCESS] =
        level_cue(sum_excess(bins, NP_DENSE_BINS, NP_KEPT_BINS), exponent, now_q16);
    cues_q11[NP_CUE_GREATEST_EXCESS] =
        level_cue(bins->greatest_excess, bins->exponent + GREATEST_EXCESS_LIFT, now_q16);
    cues_q11[NP_CUE_NOISE_FLOOR] = noise_cue(input->noise, now_q16);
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

static NP_NOINLINE int16_t peak_cue(int32_t peak_q16, int32_t now_q16)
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
    cues_q11[NP_CUE_LAST_LEVEL] = to_cue(LAST_LEVEL_GAIN * (levels->last_q16 - now_q16));
    cues_q11[NP_CUE_FAST_PEAK] = peak_cue(levels->fast_peak_q16, now_q16);
    cues_q11[NP_CUE_SLOW_PEAK] = peak_cue(levels->slow_peak_q16, now_q16);
    cues_q11[NP_CUE_VOICED_LEVEL] = peak_cue(levels->voiced_q16, now_q16);
    cues_q11[NP_CUE_MEAN_LEVEL] = peak_cue(levels->mean_q16, now_q16);
    cues_q11[NP_CUE_LEVEL_SPREAD] = to_cue(SPREAD_GAIN * levels->spread_q16);
    cues_q11[NP_CUE_VOICED_SHARE] = np_narrow16(levels->voiced_share_q23 >> (23 - NP_VALUE_BITS));
    levels->last_q16 = now_q16;

    int32_t excess_q16 = level_q16(bins->greatest_excess, bins->exponent);
    levels->excess_peak_q16 = np_max(levels->excess_peak_q16 - FAST_FALL_Q16, excess_q16);
    int32_t lift_q16 = np_min(levels->excess_peak_q16 - excess_q16, PEAK_REACH_Q16) / 2;
    return np_max(np_exp2(excess_q16 + lift_q16 - (bins->exponent << 16)), bins->greatest_excess);
}
