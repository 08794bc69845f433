#include "harmonic_sum.h"

#include <string.h>

#include "dsp/elementary.h"
#include "dsp/magnitude.h"
#include "kernels/sums.h"

#define BAND_EDGE_BINS_Q10 NP_Q(300.0 * 1000 / NP_BIN_MILLIHZ, 10)
#define HARMONIC_TERMS 3 /* H - 1 in equation 21, with H = 4 */
#define HALF_TERMS 4     /* H / (R - 1) in equation 25 */
#define THIRD_TERMS 2
#define LOW_TERMS 8
#define LAST_LOW_CANDIDATE (NP_CANDIDATES_PER_OCTAVE / NP_COMPLEX_STRIDE + 1)
#define TURNS_Q16_PER_BIN_Q10 10 /* in one hop: 64 * 80 / 512 */
#define EQUAL_LENGTH 4096

/* Never 0, and never far short. */
NP_INLINE int32_t length_of(np_pair_t value)
{
    return np_magnitude(np_low(value), np_high(value)) + 2;
}

static void drop_amplitudes(np_pair_t *advances)
{
    for (int32_t bin = 0; bin < NP_COMPLEX_BINS; bin++) {
        int32_t length = length_of(advances[bin]);
        advances[bin] = np_pair(np_low(advances[bin]) * EQUAL_LENGTH / length,
                                np_high(advances[bin]) * EQUAL_LENGTH / length);
    }
}

void np_phase_advances(const np_pair_t *excitation, const np_pair_t *previous, int32_t options,
                       np_pair_t *advances)
{
    /* Against itself, a bin does not advance. */
    const np_pair_t *origin = options & NANOPITCH_OPTION_NO_PHASE ? excitation : previous;
    for (int32_t bin = 0; bin < NP_COMPLEX_BINS; bin++) {
        int32_t length = length_of(origin[bin]);
        advances[bin] = np_pair(np_dot(excitation[bin], origin[bin], 0) / length,
                                np_cross(excitation[bin], origin[bin]) / length);
    }
    if (options & NANOPITCH_OPTION_PHASE_ONLY) {
        drop_amplitudes(advances);
    }
    memset(&advances[NP_COMPLEX_BINS], 0, (NP_ADVANCE_BINS - NP_COMPLEX_BINS) * sizeof *advances);
}

NP_INLINE int32_t length_q15(np_sum_t sum)
{
    return np_magnitude(sum.real, sum.imaginary);
}

/* Only a sum's length counts, so each rotates its terms back relative to its own first. */
NP_INLINE int32_t score_q15(const np_pair_t *advances, int32_t step_q10, uint32_t turns_q16,
                            bool subtract)
{
    const np_sum_t zero = {0, 0};
    const np_pair_t phasors_q15[HALF_TERMS] = {np_pair(INT16_MAX, 0), np_phasor_q15(turns_q16),
                                               np_phasor_q15(2 * turns_q16),
                                               np_phasor_q15(3 * turns_q16)};
    /* Half a bin more, so that rounding down finds the nearest. */
    int32_t first_q10 = (BAND_EDGE_BINS_Q10 / step_q10 + 1) * step_q10 + 512;
    int32_t score =
        length_q15(np_add_comb(zero, advances, first_q10, step_q10, phasors_q15, HARMONIC_TERMS));
    if (!subtract) {
        return score;
    }

    np_sum_t halves =
        np_add_comb(zero, advances, first_q10 + step_q10 / 2, step_q10, phasors_q15, HALF_TERMS);
    const np_pair_t later_phasors_q15[THIRD_TERMS] = {np_phasor_q15(turns_q16 / 3),
                                                      np_phasor_q15(turns_q16 / 3 + turns_q16)};
    np_sum_t thirds =
        np_add_comb(zero, advances, first_q10 + step_q10 / 3, step_q10, phasors_q15, THIRD_TERMS);
    thirds = np_add_comb(thirds, advances, first_q10 + 2 * (step_q10 / 3), step_q10,
                         later_phasors_q15, THIRD_TERMS);
    return score - length_q15(halves) - length_q15(thirds);
}

static int32_t turns_q16_per_bin_q10(int32_t options)
{
    return options & NANOPITCH_OPTION_NO_PHASE ? 0 : TURNS_Q16_PER_BIN_Q10;
}

void np_sum_harmonics(const np_pair_t *advances, np_span_t span, int32_t options, int16_t *scores)
{
    int32_t turn_rate = turns_q16_per_bin_q10(options);
    bool subtract = !(options & NANOPITCH_OPTION_NO_SUBHARMONICS);
    for (int32_t candidate = span.first; candidate <= span.last; candidate++) {
        int32_t step_q10 = np_candidate_bins_q10[(ptrdiff_t)candidate * NP_COMPLEX_STRIDE];
        scores[candidate] = np_narrow16(
            score_q15(advances, step_q10, (uint32_t)(step_q10 * turn_rate), subtract) >> 16);
    }
}

int32_t np_best_low_candidate(const np_pair_t *advances, np_span_t span, int32_t options)
{
    int32_t turn_rate = turns_q16_per_bin_q10(options);
    int32_t winner = span.first;
    int32_t best_q15 = INT32_MIN;
    for (int32_t candidate = span.first; candidate <= np_min(span.last, LAST_LOW_CANDIDATE);
         candidate++) {
        int32_t step_q10 = np_candidate_bins_q10[(ptrdiff_t)candidate * NP_COMPLEX_STRIDE];
        int32_t sum_q15 = np_real_harmonic_sum(advances, step_q10, step_q10 * turn_rate, LOW_TERMS);
        if (sum_q15 > best_q15) {
            best_q15 = sum_q15;
            winner = candidate;
        }
    }
    return winner;
}
