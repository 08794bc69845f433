#include "levels.h"

#include "elementary.h"

#define FIRST_BIN 3                   /* 47 Hz */
#define LAST_HIGH_BIN 216             /* 3.4 kHz */
#define PEAK_FALL_Q16 NP_Q(0.007, 16) /* 4 dB a second */

static int32_t level_q16(int32_t magnitude, int32_t exponent)
{
    return np_log2_q16((uint32_t)magnitude) + (exponent << 16);
}

static int16_t to_cue(int32_t log2_ratio_q16)
{
    return (int16_t)NP_SATURATE(log2_ratio_q16 >> 7, 14);
}

/* Two bins at a time, from the even bin at or below `first`. */
static int32_t sum_excess(const np_bins_t *bins, int32_t first, int32_t end)
{
    const np_pair_t *pairs = (const np_pair_t *)bins->excess;
    int32_t sum = 0;
    for (int32_t n = first / 2; n < end / 2; n++) {
        sum = np_dot(pairs[n], np_pair(1, 1), sum);
    }
    return sum;
}

NP_INLINE uint32_t sum_even_powers(const np_pair_t *spectrum, int32_t first, int32_t end)
{
    uint32_t power = 0;
    NP_UNROLL(4)
    for (int32_t k = first; k < end; k += 2) {
        power += (uint32_t)np_dot(spectrum[k], spectrum[k], 0);
    }
    return power;
}

#include "arch/levels_avx2.h"

/* Neighbouring bins overlap, so every second one tells the level above 2 kHz. */
static int32_t high_band_level_q16(const np_heard_t *heard)
{
    uint32_t power =
        NP_FASTEST(sum_even_powers, heard->spectrum, NP_LAST_KEPT_BIN + 2, LAST_HIGH_BIN);
    return np_log2_q16(power) / 2 + ((heard->exponent + 3) << 16);
}

static int32_t noise_level_q16(const np_noise_floor_t *noise)
{
    uint32_t sum = 0;
    for (int32_t k = NP_LOW_BINS; k < NP_KEPT_BINS; k += 4) {
        sum += noise->magnitudes[k] >> 5;
    }
    return np_log2_q16(sum) + (8 << 16);
}

/* Near 1 where the newest hop is mostly low frequencies, and below 0 in a hiss. */
static int16_t smoothness_q11(const np_hop_t *hop)
{
    const np_pair_t *pairs = (const np_pair_t *)hop->samples;
    int32_t energy = 0;
    int32_t product = 0;
    NP_UNROLL(4)
    for (int32_t n = 0; n < NP_HOP / 2; n++) {
        energy += np_dot(pairs[n], pairs[n], 0) >> 5;
        product += np_low(pairs[n]) * np_high(pairs[n]) >> 5;
    }
    return (int16_t)NP_SATURATE(product / ((energy >> 12) + 1), 13);
}

int32_t np_measure_levels(np_levels_t *levels, const np_heard_t *heard,
                          int16_t cues_q11[NP_FRAME_CUES])
{
    const np_bins_t *bins = heard->bins;
    const int32_t *below = bins->magnitude_below;
    int32_t exponent = heard->exponent;
    int32_t now_q16 = level_q16(below[NP_KEPT_BINS] - below[FIRST_BIN], exponent);
    int32_t excess_q16 = level_q16(bins->greatest_excess, exponent);

    const int32_t sums[] = {
        below[NP_LOW_BINS] - below[FIRST_BIN], below[NP_DENSE_BINS] - below[NP_LOW_BINS],
        below[NP_KEPT_BINS] - below[NP_DENSE_BINS], sum_excess(bins, FIRST_BIN, NP_LOW_BINS),
        sum_excess(bins, NP_LOW_BINS, NP_KEPT_BINS)};
    /* Through steady noise the peaks are held, or hum would in time become the loudest voice. */
    bool lively = (sums[3] + sums[4]) * 6 > sums[0] + sums[1] + sums[2];
    int32_t fall_q16 = lively ? PEAK_FALL_Q16 : 0;
    int32_t peak_q16 = np_max(levels->peak_q16 - fall_q16, now_q16);
    levels->peak_excess_q16 = np_max(levels->peak_excess_q16 - fall_q16, excess_q16);

    for (int32_t cue = 0; cue < 5; cue++) {
        cues_q11[cue] = to_cue(level_q16(sums[cue], exponent) - peak_q16);
    }
    /* 42.5 is 256 / 6.02 dB; 30 bits bring a hop's RMS near its spectrum's sum. */
    int32_t hop_q16 = heard->hop_level_db_q8 * 85 / 2 + (30 << 16);
    cues_q11[5] = to_cue(high_band_level_q16(heard) - peak_q16);
    cues_q11[6] = to_cue(noise_level_q16(heard->noise) - peak_q16);
    cues_q11[7] = to_cue(excess_q16 - levels->peak_excess_q16);
    cues_q11[8] = to_cue(2 * (now_q16 - levels->last_q16));
    cues_q11[9] = to_cue(hop_q16 - now_q16);
    cues_q11[10] = NP_FASTEST(smoothness_q11, heard->hop);
    cues_q11[11] = (int16_t)((255 - heard->noise->hops_heard) * 8); /* how new the peak is */
    levels->peak_q16 = peak_q16;
    levels->last_q16 = now_q16;

    int32_t loud_q16 = (excess_q16 + levels->peak_excess_q16) / 2 - (exponent << 16);
    return np_max(np_exp2(loud_q16), bins->greatest_excess);
}
