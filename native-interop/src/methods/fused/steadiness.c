#include "steadiness.h"

#define BANDS 3
#define BAND_BINS (NP_KEPT_BINS / BANDS)
#define QUARTER_TURN_BITS 15 /* the bit length of 0.25 in Q16 */
#define USUAL_STEADINESS 2   /* a cue of 0; each step adds a quarter */

/* Anything smaller is as steady as can be told. */
#define LEAST_CHANGE_Q16 (1U << (QUARTER_TURN_BITS - (1 << NP_STEADINESS_BITS)))

NP_STATIC_ASSERT(NP_CUE_UPPER_STEADINESS == NP_CUE_LOW_STEADINESS + BANDS - 1, the_cues_are_a_run);

/* Returns the band's cue. It is called three times, and code that runs from flash must be short. */
static NP_NOINLINE int16_t measure_band(const np_bins_t *bins, const np_phase_history_t *phases,
                                        int32_t first_bin, uint8_t *restrict steadiness)
{
    const np_phase_t *newest = phases->frames[0];
    const np_phase_t *middle = phases->frames[1];
    const np_phase_t *oldest = phases->frames[2];
    int32_t total = 0;
    int32_t weighed = 0;
    for (int32_t k = first_bin; k < first_bin + BAND_BINS; k++) {
        int32_t change_q16 = np_abs(np_wrap16(newest[k] - 2 * middle[k] + oldest[k]));
        int32_t halvings =
            np_max(QUARTER_TURN_BITS - np_bit_length((uint32_t)change_q16 | LEAST_CHANGE_Q16), 0);
        steadiness[k] = (uint8_t)halvings;
        total += bins->excess[k];
        weighed += bins->excess[k] * halvings;
    }
    int32_t mean_q7 = (weighed << 7) / (total + 1);
    return np_narrow16((mean_q7 - (USUAL_STEADINESS << 7)) * (NP_ONE / 4 >> 7));
}

void np_measure_steadiness(const np_bins_t *bins, const np_phase_history_t *phases,
                           uint8_t *restrict steadiness, int16_t *restrict cues_q11)
{
    for (int32_t band = 0; band < BANDS; band++) {
        cues_q11[NP_CUE_LOW_STEADINESS + band] =
            measure_band(bins, phases, band * BAND_BINS, steadiness);
    }
}
