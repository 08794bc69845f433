#include "harmonic_sum.h"

#include "elementary.h"
#include "magnitude.h"

#define BAND_EDGE_BINS_Q10 NP_Q(300.0 * 1000 / NP_BIN_MILLIHZ, 10)
#define HARMONIC_TERMS 3 /* H - 1 in equation 21, with H = 4 */
#define HALF_TERMS 4     /* H / (R - 1) in equation 25 */
#define THIRD_TERMS 2
#define LOW_TERMS 8
#define LAST_LOW_CANDIDATE (NP_CANDIDATES_PER_OCTAVE / NP_COMPLEX_STRIDE + 1)
#define TURNS_Q16_PER_BIN_Q10 10 /* in one hop: 64 * 80 / 512 */

void np_phase_advances(const np_pair_t *spectrum, const np_pair_t *previous,
                       const int16_t *amplitudes_q10, int32_t options, np_pair_t *advances_q8)
{
    if (options & NANOPITCH_OPTION_NO_PHASE) {
        for (int32_t bin = 0; bin < NP_COMPLEX_BINS; bin++) {
            advances_q8[bin] = np_pair(amplitudes_q10[bin] >> 2, 0);
        }
        return;
    }
    bool phase_only = options & NANOPITCH_OPTION_PHASE_ONLY;
    for (int32_t bin = 0; bin < NP_COMPLEX_BINS; bin++) {
        int32_t real = np_dot(spectrum[bin], previous[bin], 0);
        int32_t imaginary = np_cross(spectrum[bin], previous[bin]);
        int32_t length = np_magnitude(real, imaginary) | 1;
        int32_t shift = np_max(np_bit_length((uint32_t)length) - 15, 0);
        int32_t amplitude_q8 = phase_only ? 256 : amplitudes_q10[bin] >> 2;
        int32_t scale_q16 = amplitude_q8 * 65536 / (length >> shift);
        advances_q8[bin] = np_pair_of_tops(np_mul(real >> shift, scale_q16),
                                           np_mul(imaginary >> shift, scale_q16));
    }
}

typedef struct {
    int32_t real_q23;
    int32_t imaginary_q23;
} sum_t;

/* Adds `count` bins, `step_q10` apart, each turned back by its phasor. */
NP_INLINE sum_t add_comb(sum_t sum, const np_pair_t *advances_q8, int32_t position_q10,
                         int32_t step_q10, const np_pair_t *phasors_q15, int32_t count)
{
    NP_UNROLL(4)
    for (int32_t term = 0; term < count; term++) {
        np_pair_t value = advances_q8[(position_q10 + term * step_q10) >> 10];
        sum.real_q23 = np_product_real(value, phasors_q15[term], sum.real_q23);
        sum.imaginary_q23 = np_product_imaginary(value, phasors_q15[term], sum.imaginary_q23);
    }
    return sum;
}

NP_INLINE int32_t length_q7(sum_t sum)
{
    return np_magnitude(sum.real_q23 >> 16, sum.imaginary_q23 >> 16);
}

/* Only a sum's length counts, so each turns its terms back relative to its own first. */
NP_INLINE int32_t score_q7(const np_pair_t *advances_q8, int32_t step_q10, uint32_t turns_q16,
                           bool subtract)
{
    const sum_t zero = {0, 0};
    const np_pair_t phasors_q15[HALF_TERMS] = {np_pair(INT16_MAX, 0), np_phasor_q15(turns_q16),
                                               np_phasor_q15(2 * turns_q16),
                                               np_phasor_q15(3 * turns_q16)};
    /* Half a bin more, so that rounding down finds the nearest. */
    int32_t first_q10 = (BAND_EDGE_BINS_Q10 / step_q10 + 1) * step_q10 + 512;
    int32_t score =
        length_q7(add_comb(zero, advances_q8, first_q10, step_q10, phasors_q15, HARMONIC_TERMS));
    if (!subtract) {
        return score;
    }

    sum_t halves =
        add_comb(zero, advances_q8, first_q10 + step_q10 / 2, step_q10, phasors_q15, HALF_TERMS);
    const np_pair_t later_phasors_q15[THIRD_TERMS] = {np_phasor_q15(turns_q16 / 3),
                                                      np_phasor_q15(turns_q16 / 3 + turns_q16)};
    sum_t thirds =
        add_comb(zero, advances_q8, first_q10 + step_q10 / 3, step_q10, phasors_q15, THIRD_TERMS);
    thirds = add_comb(thirds, advances_q8, first_q10 + 2 * (step_q10 / 3), step_q10,
                      later_phasors_q15, THIRD_TERMS);
    return score - length_q7(halves) - length_q7(thirds);
}

static int32_t turns_q16_per_bin_q10(int32_t options)
{
    return options & NANOPITCH_OPTION_NO_PHASE ? 0 : TURNS_Q16_PER_BIN_Q10;
}

void np_sum_harmonics(const np_pair_t *advances_q8, np_span_t span, int32_t options,
                      int16_t *scores_q7)
{
    int32_t turn_rate = turns_q16_per_bin_q10(options);
    bool subtract = !(options & NANOPITCH_OPTION_NO_SUBHARMONICS);
    for (int32_t candidate = span.first; candidate <= span.last; candidate++) {
        int32_t step_q10 = np_candidate_bins_q10[(ptrdiff_t)candidate * NP_COMPLEX_STRIDE];
        scores_q7[candidate] = np_narrow16(
            score_q7(advances_q8, step_q10, (uint32_t)(step_q10 * turn_rate), subtract));
    }
}

int32_t np_best_low_candidate(const np_pair_t *advances_q8, np_span_t span, int32_t options)
{
    int32_t turn_rate = turns_q16_per_bin_q10(options);
    int32_t winner = span.first;
    int32_t best_q23 = INT32_MIN;
    for (int32_t candidate = span.first; candidate <= np_min(span.last, LAST_LOW_CANDIDATE);
         candidate++) {
        int32_t step_q10 = np_candidate_bins_q10[(ptrdiff_t)candidate * NP_COMPLEX_STRIDE];
        int32_t sum_q23 = 0;
        NP_UNROLL(8)
        for (int32_t h = 1; h <= LOW_TERMS; h++) {
            sum_q23 = np_product_real(advances_q8[(h * step_q10 + 512) >> 10],
                                      np_phasor_q15((uint32_t)(h * step_q10 * turn_rate)), sum_q23);
        }
        if (sum_q23 > best_q23) {
            best_q23 = sum_q23;
            winner = candidate;
        }
    }
    return winner;
}
