#include "comb.h"

#include "dsp/candidates.h"

/* Between two bins, on a straight line. */
NP_INLINE int32_t value_at(const int16_t *values, int32_t position_q10)
{
    const int16_t *below = &values[position_q10 >> 10];
    return below[0] + ((below[1] - below[0]) * (position_q10 & 1023) >> 10);
}

static int16_t mean_term(const int16_t *values, np_comb_t comb, int32_t candidate)
{
    int32_t half_step_q10 = np_candidate_bins_q10[candidate]; /* these bins are twice as fine */
    int32_t sum = value_at(values, 2 * half_step_q10);
    for (int32_t h = 2; h <= NP_COMB_HARMONICS; h++) {
        sum += value_at(values, 2 * h * half_step_q10);
        if (comb == NP_COMB_LESS_MIDPOINTS) {
            sum -= value_at(values, (2 * h - 1) * half_step_q10);
        }
    }
    return (int16_t)NP_SATURATE(sum / NP_COMB_HARMONICS, 16);
}

void np_search_comb(const int16_t *values, np_comb_t comb, const nanopitch_config_t *config,
                    nanopitch_frame_t *frame)
{
    int16_t scores[NP_CANDIDATE_COUNT];
    np_span_t span = np_candidate_span(config, 1);
    for (int32_t candidate = span.first; candidate <= span.last; candidate++) {
        scores[candidate] = mean_term(values, comb, candidate);
    }
    int32_t best = np_find_peak(scores, span);
    frame->evidence_q15 = mean_term(values, NP_COMB_LESS_MIDPOINTS, best);
    frame->pitch_millihz = np_candidate_millihz(best);
    if (best > span.first && best < span.last) {
        int32_t offset_q16 =
            np_parabola_offset_q16(scores[best - 1], scores[best], scores[best + 1]);
        int32_t step_millihz = np_candidate_millihz(best + 1) - frame->pitch_millihz;
        frame->pitch_millihz += np_round_shift(step_millihz * offset_q16, 16);
    }
}
