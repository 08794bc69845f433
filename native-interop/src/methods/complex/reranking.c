#include "reranking.h"

#include "dsp/elementary.h"
#include "dsp/magnitude.h"
#include "dsp/refine.h"

#define CLEAR_Q15 NP_Q(0.55, 15)  /* an alternative must be this periodic, */
#define MARGIN_Q15 NP_Q(0.25, 15) /* and this much more so than the best so far */
#define STEADY_Q15 NP_Q(0.85, 15) /* one this periodic needs no margin */
#define TIE_Q15 NP_Q(0.05, 15)
#define OCTAVE (NP_CANDIDATES_PER_OCTAVE / NP_COMPLEX_STRIDE)
#define BAND_EDGE_BIN (300 * 1000 / NP_BIN_MILLIHZ + 1)
#define REFINING_HARMONICS 6 /* more add cost but no precision */
#define MOST_ALTERNATIVES 2  /* bounds the worst hop */
#define LOBE_BINS 2          /* either side of a partial's peak */

/* The mean advance into the middle hop and out of it. With its neighbours, it matters little which
 * bin of a harmonic's lobe is asked for. */
static np_advance_t read_advance(const void *frames, int32_t centre)
{
    const np_kept_hop_t *const *hops = frames;
    int32_t real = 0;
    int32_t imaginary = 0;
    for (int32_t bin = centre - 1; bin <= centre + 1; bin++) {
        np_pair_t before = hops[0]->spectrum[bin];
        np_pair_t middle = hops[1]->spectrum[bin];
        np_pair_t after = hops[2]->spectrum[bin];
        real += (np_dot(middle, before, 0) >> 2) + (np_dot(after, middle, 0) >> 2);
        imaginary += (np_cross(middle, before) >> 2) + (np_cross(after, middle) >> 2);
    }
    return (np_advance_t){np_magnitude(real, imaginary), np_angle_q16(real, imaginary)};
}

static np_scored_pitch_t examine(const np_kept_hop_t *const *hops, const np_shares_t *shares,
                                 int32_t candidate)
{
    int32_t coarse_millihz = np_candidate_millihz(candidate * NP_COMPLEX_STRIDE);
    int32_t bin_count =
        np_min((REFINING_HARMONICS + 1) * coarse_millihz / NP_BIN_MILLIHZ, NP_COMPLEX_BINS - 1);
    int32_t pitch_millihz = np_refine_pitch(read_advance, hops, bin_count, coarse_millihz);
    return (np_scored_pitch_t){candidate, pitch_millihz, np_periodicity_q15(shares, pitch_millihz)};
}

NP_INLINE int32_t power_at(const np_kept_hop_t *hop, int32_t bin)
{
    return np_dot(hop->spectrum[bin], hop->spectrum[bin], 0);
}

/* The candidate of a partial below 300 Hz that holds an eighth of the power, or `otherwise`. */
static int32_t strong_partial(const np_kept_hop_t *hop, np_span_t span, int32_t otherwise)
{
    int32_t peak = LOBE_BINS;
    for (int32_t bin = peak + 1; bin <= BAND_EDGE_BIN; bin++) {
        peak = power_at(hop, bin) > power_at(hop, peak) ? bin : peak;
    }
    int32_t lobe = 0;
    for (int32_t bin = peak - LOBE_BINS; bin <= peak + LOBE_BINS; bin++) {
        lobe += power_at(hop, bin);
    }
    if (lobe <= hop->power / 8) {
        return otherwise;
    }
    int32_t offset_q16 = np_parabola_offset_q16(np_log2_q16((uint32_t)power_at(hop, peak - 1)),
                                                np_log2_q16((uint32_t)power_at(hop, peak)),
                                                np_log2_q16((uint32_t)power_at(hop, peak + 1)));
    int32_t octaves_q16 = np_log2_q16((uint32_t)((peak << 10) + (offset_q16 >> 6))) -
                          np_log2_q16(np_candidate_bins_q10[0]);
    int32_t candidate = np_round_shift(octaves_q16 * OCTAVE, 16);
    return candidate >= span.first && candidate <= span.last ? candidate : otherwise;
}

static bool outdoes(np_scored_pitch_t alternative, np_scored_pitch_t best)
{
    int32_t rise = alternative.candidate - best.candidate;
    if (alternative.periodicity_q15 >= STEADY_Q15 && rise > -OCTAVE / 2) {
        /* Whatever repeats after one period repeats after two, so a tie goes to the higher. */
        return alternative.periodicity_q15 >=
               best.periodicity_q15 - (rise > OCTAVE / 3 ? TIE_Q15 : 0);
    }
    return alternative.periodicity_q15 >= np_max(CLEAR_Q15, best.periodicity_q15 + MARGIN_Q15);
}

np_scored_pitch_t np_rerank(const np_kept_hop_t *const hops[NP_KEPT_HOPS], np_span_t span,
                            np_hypotheses_t hypotheses)
{
    np_shares_t shares;
    np_blend_shares(&hops[0]->shares, &hops[1]->shares, &hops[2]->shares, &shares);
    np_scored_pitch_t best = examine(hops, &shares, hypotheses.tracked);
    const int32_t alternatives[] = {strong_partial(hops[1], span, hypotheses.tracked),
                                    hypotheses.untracked, hypotheses.low};
    int32_t examined = 0;
    for (size_t index = 0; index < sizeof alternatives / sizeof *alternatives; index++) {
        /* A neighbouring candidate refines to the same pitch. */
        if (examined < MOST_ALTERNATIVES && np_abs(alternatives[index] - best.candidate) > 1) {
            np_scored_pitch_t alternative = examine(hops, &shares, alternatives[index]);
            best = outdoes(alternative, best) ? alternative : best;
            examined++;
        }
    }
    return best;
}
